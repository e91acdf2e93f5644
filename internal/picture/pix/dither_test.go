package pix

import (
	"math"
	"slices"
	"testing"
)

// ditheredCodes dithers a square whose value, as a code of the depth, depends on the column.
func ditheredCodes(side int, space Space, depth int, code func(x int) float64) (codes []float64) {
	m, top := New(side, side, 1), float64(int(1)<<depth-1)
	for i := range m.Planes[0] {
		v := code(i%side) / top
		m.Planes[0][i] = float32([]float64{Data: v, SRGB: SRGBToLinear(v), Normal: 2*v - 1}[space])
	}
	m = Dithered(0, m, Spec{Channels: 1, Depth: depth, Space: space, Dither: [4]bool{true}})
	row := make([]byte, 2*side)
	for y := range side {
		QuantiseRow(row, m, y, space, depth)
		for x := range side {
			if depth == 8 {
				codes = append(codes, float64(row[x]))
			} else {
				codes = append(codes, float64(row[2*x])*256+float64(row[2*x+1]))
			}
		}
	}
	return codes
}

func TestDitherKeepsEachColumnsMean(t *testing.T) {
	const side = 256
	level := func(x int) float64 { return 22 + 8*(float64(x)+0.5)/side }
	for _, space := range spaces {
		for _, depth := range []int{8, 16} {
			var means [side]float64
			for i, code := range ditheredCodes(side, space, depth, level) {
				if means[i%side] += code / side; math.Abs(code-level(i%side)) >= 1 {
					t.Fatalf("%s at %d bits: %v became %v", space, depth, level(i%side), code)
				}
			}
			for x, mean := range means {
				if math.Abs(mean-level(x)) > 0.1 {
					t.Fatalf("%s at %d bits: column %d has the mean %v, want %v", space, depth, x, mean, level(x))
				}
			}
		}
	}
}

func TestDitherLeavesLevelsAndFlatNormalsClean(t *testing.T) {
	for _, space := range spaces {
		for depth, step := range map[int]float64{8: 1, 16: 257} {
			for i, code := range ditheredCodes(256, space, depth, func(x int) float64 { return float64(x) * step }) {
				if code != float64(i%256)*step {
					t.Fatalf("%s at %d bits: the level %v became %v", space, depth, float64(i%256)*step, code)
				}
			}
		}
	}
	if flat := ditheredCodes(16, Normal, 8, func(int) float64 { return 127.5 }); slices.Min(flat) != 128 {
		t.Errorf("a flat normal has the code %v", slices.Min(flat))
	}
}

// White noise would leave a deviation of sqrt(p(1-p)/64) in the mean of 8×8 texels.
func TestDitherIsEvenAndDoesNotRepeat(t *testing.T) {
	const side, block = 128, 8
	for _, p := range []float64{0.1, 0.25, 0.5, 0.8} {
		codes := ditheredCodes(side, Data, 8, func(int) float64 { return p })
		var means [side / block * side / block]float64
		for i, code := range codes {
			means[i/side/block*(side/block)+i%side/block] += code / (block * block)
		}
		var variance float64
		for _, mean := range means {
			variance += (mean - p) * (mean - p) / float64(len(means))
		}
		if white := p * (1 - p) / (block * block); variance > white/3 {
			t.Errorf("at %v, blocks vary by %v, and white noise by %v", p, variance, white)
		}
		if slices.Equal(codes[:noiseSide], codes[noiseSide:side]) {
			t.Errorf("at %v, the pattern repeats", p)
		}
	}
}
