package mesh

import (
	"testing"

	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/solid/geom"
)

func TestPlacementFitsTheLongestSide(t *testing.T) {
	const wedge = "v 10 0 0\nv 14 2 1\nv 10 2 0\nf 1 2 3\n"
	for _, c := range []struct {
		obj   string
		scale float32
		want  [3]float32 // p at the second corner
	}{
		{wedge, 0, [3]float32{1, 0.25, 0.375}},
		{wedge, 0.5, [3]float32{7, -1, -0.5}},
		{quad, 0, [3]float32{1, 1, 0}},
	} {
		m := parse(t, c.obj)
		var point surface.Point
		m.Place(c.scale).Point(&point, m, &Spot{Weights: geom.V2(1, 0)})
		if point.Position != c.want {
			t.Errorf("%q at scale %v: p is %v, want %v", c.obj, c.scale, point.Position, c.want)
		}
	}
}

func TestAPlaneHasAFlatRendersPoints(t *testing.T) {
	m := parse(t, quad)
	var got surface.Point
	// The first triangle runs from the bottom left to the bottom right, then to the top right.
	m.Place(0).Point(&got, m, &Spot{Weights: geom.V2(0.5, 0.25), PerX: geom.V2(0.125, 0), PerY: geom.V2(0.0625, -0.0625)})
	want := surface.Point{
		Place: surface.Place{
			Position: [3]float32{0.75, 0.75, 0}, UV: [2]float32{0.75, 0.75}, Normal: [3]float32{0, 0, -1},
			EyePosition: [3]float32{0.25, -0.25, -surface.EyeDistance}, EyeNormal: [3]float32{0, 0, 1},
		},
		DX: surface.Place{Position: [3]float32{0.125, 0, 0}, UV: [2]float32{0.125, 0}, EyePosition: [3]float32{0.125, 0, 0}},
		DY: surface.Place{Position: [3]float32{0, 0.0625, 0}, UV: [2]float32{0, 0.0625}, EyePosition: [3]float32{0, -0.0625, 0}},
	}
	if got != want {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}
