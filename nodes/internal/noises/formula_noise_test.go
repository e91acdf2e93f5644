package noises_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

var fadeCurves = map[string]func(float64) float64{
	"linear":  func(t float64) float64 { return t },
	"cubic":   func(t float64) float64 { return 3*t*t - 2*t*t*t },
	"quintic": func(t float64) float64 { return 6*math.Pow(t, 5) - 15*math.Pow(t, 4) + 10*t*t*t },
}

// cornerBlend is lattice noise at 4 p - 2, from each corner's value at an offset from itself.
func cornerBlend(fade func(float64) float64, value func(corner, offset [3]float64) float64) rendertest.Field {
	return func(u, v, w float64) []float64 {
		sum := 0.0
		for i := range 8 {
			var corner, offset [3]float64
			weight := 1.0
			for axis, x := range [3]float64{4*u - 2, 4*v - 2, 4*w - 2} {
				corner[axis] = math.Floor(x) + float64(i>>axis&1)
				offset[axis] = x - corner[axis]
				weight *= 1 - fade(math.Abs(offset[axis]))
			}
			sum += weight * value(corner, offset)
		}
		return []float64{min(max(sum, -1), 1)}
	}
}

func TestGradientNoiseIsTheBlendOfItsCornersSlopes(t *testing.T) {
	// The quintic fade is so flat at a corner that a short step measures the gradient there.
	smooth := rendertest.FieldOf(t, "type: noise, scale: 1, raw: true")
	slope := func(c, d [3]float64) float64 {
		const h = 1.0 / 4096
		x, y, z := smooth(c[0]+h, c[1], c[2])[0]/h, smooth(c[0], c[1]+h, c[2])[0]/h, smooth(c[0], c[1], c[2]+h)[0]/h
		if length := math.Sqrt(x*x + y*y + z*z); length < 1 || length > 2 {
			t.Fatalf("the gradient at %v has length %v", c, length)
		}
		return x*d[0] + y*d[1] + z*d[2]
	}
	for name, fade := range fadeCurves {
		n := rendertest.FieldOf(t, "type: noise, scale: 1, raw: true, fade: %s, at: 4 * p - 2", name)
		rendertest.Agree(t, name, 2e-5, n, cornerBlend(fade, slope))
		for _, p := range rendertest.Points(200) {
			if got := n(math.Floor(200*p[0]-100)/4, math.Floor(200*p[1]-100)/4, math.Floor(200*p[2]-100)/4)[0]; got != 0 {
				t.Fatalf("%s is %v at a lattice point", name, got)
			}
		}
	}
}

func TestValueNoiseInterpolatesItsCorners(t *testing.T) {
	lattice, values := rendertest.FieldOf(t, "type: noise, basis: value, scale: 1, raw: true"), map[float64]bool{}
	value := func(c, _ [3]float64) float64 {
		x := lattice(c[0], c[1], c[2])[0]
		values[x] = true
		return x
	}
	for name, fade := range fadeCurves {
		n := rendertest.FieldOf(t, "type: noise, basis: value, scale: 1, fade: %s, at: 4 * p - 2", name)
		rendertest.Agree(t, name, 1e-5, n, func(u, v, w float64) []float64 {
			return []float64{cornerBlend(fade, value)(u, v, w)[0]/2 + 0.5}
		})
	}
	if len(values) < 120 {
		t.Errorf("125 lattice points hold only %d values", len(values))
	}
}

func TestSumsWeighAndScaleTheirOctaves(t *testing.T) {
	// With a gain and a lacunarity of 1, each octave's own noise is what it adds to the sum.
	sums := []rendertest.Field{func(_, _, _ float64) []float64 { return []float64{0} }, rendertest.FieldOf(t, "type: noise, scale: 1, raw: true")}
	for count := 2; count <= 5; count++ {
		sums = append(sums, rendertest.FieldOf(t, "type: fbm, scale: 1, raw: true, gain: 1, lacunarity: 1, octaves: %d", count))
	}
	octave := func(k int, x, y, z float64) float64 { return sums[k+1](x, y, z)[0] - sums[k](x, y, z)[0] }
	var power [5]float64
	for k := range power {
		for _, p := range rendertest.Points(2000) {
			power[k] += math.Pow(octave(k, 50*p[0], 50*p[1], 50*p[2]), 2)
		}
		if ratio := power[k] / power[0]; !(ratio > 0.85 && ratio < 1.15) {
			t.Errorf("octave %d has %v times the power of noise", k, ratio)
		}
	}
	for kind, shape := range map[string]func(float64) float64{"fbm": func(x float64) float64 { return x }, "turbulence": math.Abs} {
		for keys, c := range map[string]struct{ lacunarity, gain float64 }{"": {2, 0.5}, "lacunarity: 2.5, gain: 1.25": {2.5, 1.25}} {
			rendertest.Agree(t, kind+" "+keys, 2e-4, rendertest.FieldOf(t, "type: %s, scale: 3, raw: true, %s", kind, keys), func(u, v, w float64) []float64 {
				sum := 0.0
				for k := range 5 {
					f := 3 * math.Pow(c.lacunarity, float64(k))
					sum += math.Pow(c.gain, float64(k)) * shape(octave(k, f*u, f*v, f*w))
				}
				return []float64{sum}
			})
		}
	}
}

func TestAutoOctavesFadeWithoutRescalingTheRest(t *testing.T) {
	for _, c := range []struct {
		width, zoom, whole int
		share              float64 // of the next octave, whose cells are 2 + 2 · share texels wide or less
	}{{256, 1, 5, 0}, {1024, 1, 7, 0}, {1024, 4, 5, 0}, {192, 1, 4, 2.0 / 3}} {
		const keys = "type: fbm, at: %d * p, octaves: %v, raw: %v"
		whole, next := rendertest.FieldOf(t, keys, c.zoom, c.whole, true), rendertest.FieldOf(t, keys, c.zoom, c.whole+1, true)
		sum := func(u, v, w float64) float64 { return (1-c.share)*whole(u, v, w)[0] + c.share*next(u, v, w)[0] }
		auto := func(raw bool) rendertest.Field {
			return rendertest.Probe(t, rendertest.LoneNode(fmt.Sprintf(keys, c.zoom, "auto", raw)), "n", compile.Options{Width: c.width})
		}
		rendertest.Agree(t, fmt.Sprint("raw ", c), 1e-5, auto(true), func(u, v, w float64) []float64 { return []float64{sum(u, v, w)} })
		// At every size the divisor is that of all the octaves.
		rendertest.Agree(t, fmt.Sprint(c), 1e-5, auto(false), func(u, v, w float64) []float64 {
			if x := sum(u, v, w) / math.Sqrt(4.0/3); math.Abs(x) < 0.75 {
				return []float64{x/2 + 0.5}
			}
			return nil
		})
	}
}

func TestAutoOctavesKeepTurbulenceAsBright(t *testing.T) {
	mean := func(width int) (sum float64) {
		n := rendertest.Probe(t, rendertest.LoneNode("type: turbulence, scale: 16, gain: 0.8, octaves: auto, raw: true"), "n", compile.Options{Width: width})
		for _, p := range rendertest.Points(2000) {
			sum += n(p[0], p[1], 0)[0] / 2000
		}
		return sum
	}
	if small, large := mean(64), mean(16384); !(math.Abs(small/large-1) <= 0.03) {
		t.Errorf("the mean is %v in a small picture and %v in a large one", small, large)
	}
}

func TestNoiseChannelsAreIndependent(t *testing.T) {
	const count = 4000
	for _, kind := range []string{"noise", "noise, basis: value", "fbm"} {
		n := rendertest.FieldOf(t, "type: %s, scale: 100, raw: true, channels: 4", kind)
		var products [4][4]float64
		for _, p := range rendertest.Points(count) {
			channels := n(p[0], p[1], 0)
			for i := range 16 {
				products[i/4][i%4] += channels[i/4] * channels[i%4]
			}
		}
		for i := range 4 {
			for j := range i {
				if r := products[i][j] / math.Sqrt(products[i][i]*products[j][j]); !(math.Abs(r) < 4/math.Sqrt(count)) {
					t.Errorf("%s: channels %d and %d have a correlation of %v", kind, j, i, r)
				}
			}
		}
	}
}

func TestWorleyDensityGivesPoissonCounts(t *testing.T) {
	for _, c := range []struct {
		dims, cells, width, slices int
		mean                       float64
	}{{2, 42, 420, 1, 0.4}, {2, 32, 640, 1, 3}, {3, 11, 88, 88, 1.5}} {
		source := fmt.Sprintf("nodes:\n  n: {type: worley, dims: %d, scale: %d, density: %v}\noutputs:\n  out: n.center * %[2]d + [0, 0, 0.5]\n  id: n.id\n",
			c.dims, c.cells, c.mean)
		pictures := rendertest.Images(t, source, compile.Options{Width: c.width, Slices: c.slices})
		// Each point is the nearest somewhere. Cells on the border are left out, as only part of them is seen.
		inner, seen, counts := c.cells-2, map[float32]bool{}, map[[3]int]int{}
		for i := range c.width * pictures[0].Height {
			x, y := i%c.width, i/c.width
			id := pictures[1].At(0, x, y)
			if seen[id] {
				continue
			}
			seen[id] = true
			cell, inside := [3]int{}, true
			for axis := range c.dims {
				cell[axis] = int(pictures[0].At(axis, x, y))
				inside = inside && cell[axis] >= 1 && cell[axis] <= inner
			}
			if inside {
				counts[cell]++
			}
		}
		total := math.Pow(float64(inner), float64(c.dims))
		histogram := map[int]float64{0: total - float64(len(counts))}
		for _, m := range counts {
			histogram[m]++
		}
		for m := range 12 {
			chance := math.Pow(c.mean, float64(m)) * math.Exp(-c.mean) / math.Gamma(float64(m+1))
			if want := total * chance; !(math.Abs(histogram[m]-want) <= 4*math.Sqrt(want*(1-chance))+1) {
				t.Errorf("%+v: %v cells hold %d points, want about %.1f", c, histogram[m], m, want)
			}
		}
	}
}
