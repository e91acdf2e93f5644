package nodes_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestHSVRampsTakeTheShortWayRound(t *testing.T) {
	for stops, degrees := range map[string][2]float64{
		`[0, "#f00"], [1, "#0f0"]`:                {0, 120},
		`[0, "#f00"], [1, "#00f"]`:                {360, 240},
		`[0, "#f0f"], [1, "#ff0"]`:                {-60, 60},
		`[0, "#f00"], [0.5, "#0f0"], [1, "#00f"]`: {0, 240},
	} {
		rendertest.Agree(t, stops, 5e-5, rendertest.FieldOf(t, "type: ramp, input: u, space: hsv, stops: [%s]", stops), func(u, _, _ float64) []float64 {
			return rendertest.Hue(degrees[0] + u*(degrees[1]-degrees[0]))
		})
	}
}

func TestOKLabRampsAreStraightInOKLab(t *testing.T) {
	// OKLab is a linear map of the cube roots of these cone responses, so lines are straight in both.
	roots := func(c []float64) []float64 {
		return []float64{
			math.Cbrt(0.4122214708*c[0] + 0.5363325363*c[1] + 0.0514459929*c[2]),
			math.Cbrt(0.2119034982*c[0] + 0.6806995451*c[1] + 0.1073969566*c[2]),
			math.Cbrt(0.0883024619*c[0] + 0.2817188376*c[1] + 0.6299787005*c[2]),
		}
	}
	n := rendertest.FieldOf(t, `type: ramp, input: u, space: oklab, stops: [[0.25, "#36c"], [0.75, "#fc3"]]`)
	from, to := roots(rendertest.Color(0.2, 0.4, 0.8)), roots(rendertest.Color(1, 0.8, 0.2))
	rendertest.Agree(t, "the ramp", 1e-5, func(u, v, w float64) []float64 { return roots(n(u, v, w)) }, func(u, _, _ float64) (line []float64) {
		for i := range from {
			line = append(line, from[i]+(to[i]-from[i])*min(max(2*u-0.5, 0), 1))
		}
		return line
	})
}

func TestASliceLiesAtItsW(t *testing.T) {
	m := rendertest.Images(t, "outputs: {out: p}", compile.Options{Width: 4, W: 0.375})[0]
	if got := [3]float32{m.At(0, 1, 3), m.At(1, 1, 3), m.At(2, 1, 3)}; got != [3]float32{0.375, 0.875, 0.375} {
		t.Errorf("texel (1, 3) lies at %v", got)
	}
}

func TestMapsOfEachDimensionAreReadBack(t *testing.T) {
	// Linear filtering restores this field exactly, between the outermost texel centres.
	formula := func(u, v, w float64) []float64 { return []float64{u * v, 1 - w, (u + v + w) / 3, u * v * w} }
	const field = "outputs: {out: {value: '[u * v, 1 - w, (u + v + w) / 3, u * v * w]', depth: 16}}"
	for name, size := range map[string][3]int{"strip": {16, 1, 1}, "picture": {8, 5, 1}, "volume": {8, 5, 6}} {
		path := filepath.Join(t.TempDir(), name+".png")
		o := compile.Options{Width: size[0], Height: size[1], Slices: size[2], W: 0.5}
		file := render.File{Path: path, Options: encode.Options{Format: encode.PNG, Slices: size[2]}}
		r := rendertest.Renderer(t, field, o, render.Options{})
		r.Files = []render.File{file}
		if err := r.Write(t.Context()); err != nil {
			t.Fatal(err)
		}
		held := func(x float64, axis int) float64 {
			half := 0.5 / float64(size[axis])
			return min(max(x, half), 1-half)
		}
		n := rendertest.FieldOf(t, "type: image, path: '%s', space: data, wrap: clamp, slices: %d", path, size[2])
		rendertest.Agree(t, name, 1e-5, n, func(u, v, w float64) []float64 { return formula(held(u, 0), held(v, 1), held(w, 2)) })
	}
}
