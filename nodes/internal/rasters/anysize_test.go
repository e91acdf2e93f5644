package rasters_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestIDsAreTheSameAtAnySize(t *testing.T) {
	const source = `
texgraph: 2
tile: true
nodes:
  b: {type: bombing, scale: 16, radius: 0.2, jitter: 0.5}
  f: {type: flood_fill, mask: b.mask, gaps: nearest}
outputs: {o: f.random}`
	small, large := rendertest.Image(t, source, 512), rendertest.Image(t, source, 2048)
	seen := map[float32]bool{}
	for i := range 256 {
		x, y := i%16*32+16, i/16*32+16
		if seen[small.At(0, x, y)] = true; small.At(0, x, y) != large.At(0, 4*x, 4*y) {
			t.Errorf("the dot at %d, %d has another id", x, y)
		}
	}
	if len(seen) != 256 {
		t.Errorf("there are %d ids", len(seen))
	}
}

func TestOcclusionIsTheSameAtAnySize(t *testing.T) {
	for _, height := range []string{"fbm, scale: 4, octaves: 9, gain: 0.6", "noise, scale: 24"} {
		source := fmt.Sprintf("texgraph: 2\ntile: true\nnodes: {h: {type: %s}, ao: {type: ambient_occlusion, height: h}}\noutputs: {ao: ao}", height)
		var shades []float64
		for _, side := range []int{256, 450, 1024} {
			mean, _ := rendertest.MeanAndDeviation(rendertest.Image(t, source, side).Planes[0])
			shades = append(shades, 1-mean)
		}
		if slices.Min(shades) < 0.1 || slices.Max(shades) > 1.04*slices.Min(shades) {
			t.Errorf("%s: the mean shades are %v", height, shades)
		}
	}
}

func TestFiltersOfAnEvenRampAreEvenInVersion2(t *testing.T) {
	for node, want := range map[string]string{
		"ambient_occlusion, height: slope, depth: 1, radius: 0.2": "1",
		"curvature, height: slope, radius: 0.2":                   "0.5",
		"blur, input: slope, sigma: 0.1":                          "slope",
		"sharpen, input: slope, sigma: 0.05":                      "slope",
		"directional_blur, input: slope, angle: 20, length: 0.4":  "slope",
	} {
		for version, even := range map[int]bool{1: false, 2: true} {
			source := fmt.Sprintf("texgraph: %d\nnodes:\n  slope: 0.6 * u + 0.3 * v\n  n: {type: %s}\noutputs: {out: abs(n - %s)}", version, node, want)
			if worst := slices.Max(rendertest.Image(t, source, 48).Planes[0]); (math.Abs(float64(worst)) < 1e-3) != even {
				t.Errorf("version %d: %s is off by %v", version, node, worst)
			}
		}
	}
}

func TestRegionsAreNeverBlended(t *testing.T) {
	for _, tile := range tiling.All {
		for _, field := range []string{"id", "random", "center.x", "size.y", "box.z"} {
			source := fmt.Sprintf(`
texgraph: 2
tile: %v
nodes:
  cells: {type: worley, dims: 2}
  f: {type: flood_fill, mask: cells.edge + 0.45, gaps: nearest}
  shown: f.%s
outputs:
  plain: shown
  smaller: shown.at([7.3 * u + 2 * v - 3, 0.4 * u - 5.1 * v])
  larger: shown.at(0.3 * uv - 0.05)
  nudged: shown.at(uv + 0.007)`, tile, field)
			pictures := rendertest.Images(t, source, compile.Options{Width: 40})
			for i, m := range pictures[1:] {
				if x := slices.IndexFunc(m.Planes[0], func(v float32) bool { return !slices.Contains(pictures[0].Planes[0], v) }); x >= 0 {
					t.Errorf("tile: %v: texel %d of output %d has the %s %v, which no region has", tile, x, i+1, field, m.Planes[0][x])
				}
			}
		}
	}
}
