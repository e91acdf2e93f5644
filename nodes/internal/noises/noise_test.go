package noises_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func correlationOf(xs, ys []float32) float64 {
	meanX, deviationX := rendertest.MeanAndDeviation(xs)
	meanY, deviationY := rendertest.MeanAndDeviation(ys)
	sum := 0.0
	for i, x := range xs {
		sum += (float64(x) - meanX) * (float64(ys[i]) - meanY)
	}
	return sum / float64(len(xs)) / deviationX / deviationY
}

func TestNoiseFillsItsRange(t *testing.T) {
	places := map[string]string{"w = 0": "p", "slanted": "[0.9 * u + 0.1 * v, 0.8 * v, 0.31 * u + 0.43 * v]"}
	for _, kind := range []string{"noise", "fbm", "turbulence", "fbm, gain: 0.9", "turbulence, gain: 1.5, octaves: 8", "fbm, gain: 0.1"} {
		for _, basis := range []string{"gradient", "value"} {
			for _, fade := range []string{"quintic", "cubic", "linear"} {
				for place, at := range places {
					node := fmt.Sprintf("{type: %s, basis: %s, fade: %s, scale: 150, at: %s}", kind, basis, fade, at)
					values := rendertest.Image(t, rendertest.NodeGraph(node), 1000).Planes[0]
					lo, hi := slices.Min(values), slices.Max(values)
					clipped := 0
					for _, x := range values {
						if x == 0 || x == 1 {
							clipped++
						}
					}
					mean, deviation := rendertest.MeanAndDeviation(values)
					t.Logf("%s %s %s %s: %.3f to %.3f, mean %.3f, deviation %.3f, %d at an end", kind, basis, fade, place, lo, hi, mean, deviation, clipped)
					if lo < 0 || hi > 1 || hi-lo < 0.6 || clipped > 500 {
						t.Errorf("%s runs from %v to %v, with %d of a million samples at an end", node, lo, hi, clipped)
					}
				}
			}
		}
	}
}

// With TestNoiseFillsItsRange, this takes a million samples of every mode of every noise.
func TestOtherNoisesFillTheirRanges(t *testing.T) {
	lowest := map[string]float32{"white_noise, channels: 4": 0, "fbm, channels: 4": 0, "worley": 0, "worley, density: 2, dims: 2": 0}
	for _, basis := range rendertest.Kinds().Lookup("noise").Input("basis").Choices {
		for _, fade := range rendertest.Kinds().Lookup("noise").Input("fade").Choices {
			mode := fmt.Sprintf(", basis: %s, fade: %s", basis, fade)
			lowest["ridged"+mode], lowest["noise, raw: true"+mode] = 0, -1
		}
	}
	for node, floor := range lowest {
		field := "n"
		if strings.HasPrefix(node, "worley") { // its distances have no stated range
			field = "n.id"
		}
		source := fmt.Sprintf("nodes:\n  n: {type: %s, scale: 150, at: [u, v, 0.3 * u]}\noutputs: {out: %s}", node, field)
		for _, values := range rendertest.Image(t, source, 1000).Planes {
			if lo, hi := slices.Min(values), slices.Max(values); lo < floor || hi > 1 || hi-lo < 0.6*(1-floor) {
				t.Errorf("%s runs from %v to %v", node, lo, hi)
			}
		}
	}
}

// As the gain grows, the last octave becomes all of the sum.
func TestAnyPositiveGainWorks(t *testing.T) {
	for _, k := range rendertest.Kinds().All() {
		if k.Input("gain") == nil {
			continue
		}
		with := func(gain string, octaves int) *pix.Image {
			return rendertest.Image(t, rendertest.NodeGraph(fmt.Sprintf("{type: %s, lacunarity: 1, octaves: %d, gain: %s}", k.Name, octaves, gain)), 32)
		}
		for _, octaves := range []int{3, limits.Octaves} {
			last := with("1000", octaves)
			if _, deviation := rendertest.MeanAndDeviation(last.Planes[0]); deviation < 0.1 {
				t.Errorf("%s of %d octaves is flat", k.Name, octaves)
			}
			for _, gain := range []string{"1e10", "3e38", "1000 + 1e12 * u"} {
				if d := rendertest.MaxDifference(with(gain, octaves), last); d > 0.01 {
					t.Errorf("%s of %d octaves is off by %v with a gain of %s", k.Name, octaves, d, gain)
				}
			}
		}
	}
}

func transformRow(x []complex128) {
	n := len(x)
	if n == 1 {
		return
	}
	even, odd := make([]complex128, n/2), make([]complex128, n/2)
	for i := range even {
		even[i], odd[i] = x[2*i], x[2*i+1]
	}
	transformRow(even)
	transformRow(odd)
	for i := range even {
		turned := cmplx.Rect(1, -2*math.Pi*float64(i)/float64(n)) * odd[i]
		x[i], x[i+n/2] = even[i]+turned, even[i]-turned
	}
}

// eachFrequency gives the power of a square picture, under a Hann window, by cycles a picture.
func eachFrequency(m *pix.Image, visit func(fx, fy, power float64)) {
	n := m.Width
	window := func(i int) float64 { return 1 - math.Cos(2*math.Pi*(float64(i)+0.5)/float64(n)) }
	rows := make([][]complex128, n)
	for y := range rows {
		for x, v := range m.Row(0, y) {
			rows[y] = append(rows[y], complex(float64(v)*window(x)*window(y), 0))
		}
		transformRow(rows[y])
	}
	column := make([]complex128, n)
	for x := range n {
		for y := range column {
			column[y] = rows[y][x]
		}
		transformRow(column)
		for y, z := range column {
			visit(float64((x+n/2)%n-n/2), float64((y+n/2)%n-n/2), real(z)*real(z)+imag(z)*imag(z))
		}
	}
}

func TestGradientNoiseIsBandLimitedAndHasNoDirection(t *testing.T) {
	const cells, sectors = 64, 12
	for name, at := range map[string]string{"w = 0": "p", "w = 0.37 cells": "[u, v, 0.37 / 64]", "u = 0": "[0, u, v]", "slanted": "slant"} {
		var total, low, high float64
		var bySector [sectors]float64
		for seed := range 4 {
			source := fmt.Sprintf("nodes:\n  slant: {type: tilt, rotate: [20, 30, 40]}\n  n: {type: noise, raw: true, scale: %d, seed: %d, at: %s}\noutputs: {out: n}\n", cells, seed, at)
			eachFrequency(rendertest.Image(t, source, 512), func(fx, fy, power float64) {
				total += power
				if perCell := math.Hypot(fx, fy) / cells; perCell < 0.125 {
					low += power
				} else if perCell > 1.5 {
					high += power
				}
				bySector[int(math.Atan2(fy, fx)/math.Pi*sectors+2*sectors+0.5)%sectors] += power
			})
		}
		uneven := slices.Max(bySector[:]) / slices.Min(bySector[:])
		t.Logf("%s: %.2f%% of the power below 1/8 cycle a cell, %.2f%% above 1.5; strongest 15° sector %.2f times the weakest",
			name, 100*low/total, 100*high/total, uneven)
		// A slice off the lattice planes also sees frequencies that run across it, as low ones.
		mostLow := 0.05
		if strings.HasSuffix(name, "= 0") {
			mostLow = 0.005
		}
		if low > mostLow*total || high > 0.01*total || uneven > 1.35 {
			t.Errorf("%s: power is %v low and %v high, and varies by %v with direction", name, low/total, high/total, uneven)
		}
	}
}

func TestOctavesAreUnrelated(t *testing.T) {
	const source = `
nodes:
  one: {type: fbm, raw: true, scale: 64, gain: 1, lacunarity: 1, octaves: 1}
  two: {type: fbm, raw: true, scale: 64, gain: 1, lacunarity: 1, octaves: 2}
  three: {type: fbm, raw: true, scale: 64, gain: 1, lacunarity: 1, octaves: 3}
  plain: {type: noise, raw: true, scale: 64}
outputs: {a: one, b: two - one, c: three - two, plain: plain}`
	images := rendertest.Images(t, source, compile.Options{Width: 512})
	for i := range 3 {
		if r := correlationOf(images[i].Planes[0], images[(i+1)%3].Planes[0]); !(math.Abs(r) <= 0.03) {
			t.Errorf("octaves %d and %d correlate by %v", i, (i+1)%3, r)
		}
	}
	if rendertest.MaxDifference(images[0], images[3]) != 0 {
		t.Error("octave 0 is not noise")
	}
}

func TestTurbulenceHasNoGridOfDarkDots(t *testing.T) {
	var points [][3]float32
	for i := range 1024 {
		points = append(points, [3]float32{float32(i % 32), float32(i / 32)})
	}
	sum := float32(0)
	for _, v := range rendertest.Sample(t, rendertest.NodeGraph("{type: turbulence, scale: 1, raw: true}"), "n", compile.Options{}, points...) {
		sum += v[0]
	}
	// Octave 0 is zero there; the other four weigh 15/16 together, and average 0.23 anywhere.
	if mean := sum / 1024; mean < 0.18 {
		t.Errorf("turbulence averages %v on the lattice", mean)
	}
}
