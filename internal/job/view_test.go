package job_test

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/view"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// viewOf draws a graph on a plane, with nothing behind it.
func viewOf(t *testing.T, graph string, change func(*job.View)) *pix.Image {
	t.Helper()
	v := job.View{Options: view.Defaults(), Shape: "plane"}
	v.Width, v.Height, v.Background = 48, 48, view.Background{}
	change(&v)
	r, err := v.Start(load(t, graph))
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	picture, _, err := v.Draw(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestAViewCutsOut(t *testing.T) {
	covered := func(graph string, solid bool) (sum float64) {
		for _, alpha := range viewOf(t, graph, func(v *job.View) { v.Solid = solid }).Planes[3] {
			sum += float64(alpha)
		}
		return sum
	}
	whole := covered("size: 8\noutputs: {opacity: 1}", false)
	for _, c := range []struct {
		graph string
		solid bool
		want  float64
	}{
		{"size: 32\noutputs: {opacity: {value: u, cutoff: 0.25}}", false, 0.75},
		{"outputs: {base_color: {value: 1, cutoff: 0.25}, opacity: surface.uv.x}", true, 0.75},
		{"size: 512\noutputs: {base_color: {value: 'rgb(1, 1, 1, fract(u * 128) < 0.25 ? 0.6 : 0)', cutoff: 0.5}}", false, 0.25}, // finer than a pixel
	} {
		if got := covered(c.graph, c.solid) / whole; math.Abs(got-c.want) > 0.02 {
			t.Errorf("%s\nshows %.3f, want %v", c.graph, got, c.want)
		}
	}
}

func TestAViewTakesThePhysicalReliefUnlessItIsGivenOne(t *testing.T) {
	const bumps, physical = "size: 32\noutputs: {height: sin(u * 20)}\n", "physical: {width: 2, relief: 0.25}"
	usual := func(*job.View) {}
	given := func(relief float32) func(*job.View) {
		return func(v *job.View) { v.Relief, v.FixedRelief = relief, true }
	}
	declared, plain := viewOf(t, bumps+physical, usual), viewOf(t, bumps, usual)
	if rendertest.MaxDifference(declared, viewOf(t, bumps, given(0.125))) != 0 || rendertest.MaxDifference(declared, plain) == 0 {
		t.Error("the view does not take the physical relief")
	}
	if rendertest.MaxDifference(viewOf(t, bumps+physical, given(0.03)), plain) != 0 {
		t.Error("the physical relief wins over the one that is given")
	}
}
