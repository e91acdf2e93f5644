package view

import (
	"testing"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

func TestDisplacementChangesTheOutline(t *testing.T) {
	for _, shape := range []string{"sphere", "cube"} {
		m, o := setUp(t, shape)
		material := Solid(solidOf(heightOf(waves)))
		o.Relief = 0.08
		smooth, _ := draw(t, m, mapsOf(1, constant("base_color", 1)), o)
		bumped, _ := draw(t, m, material, o)
		o.Displace = Real
		displaced, whole := draw(t, m, material, o)
		o.Displace = Silhouette
		hybrid, part := draw(t, m, material, o)

		if worst, _ := difference(smooth, bumped, 3); worst > 0 {
			t.Errorf("%s: bumps changed the outline by %v", shape, worst)
		}
		if worst, mean := difference(bumped, displaced, 3); worst < 1 || mean < 0.02 {
			t.Errorf("%s: displacement changed alpha by at most %v, and %v on average", shape, worst, mean)
		}
		if _, mean := difference(displaced, hybrid, 3); mean > 0.0005 {
			t.Errorf("%s: the hybrid's outline is off by %v", shape, mean)
		}
		if got, want := hybrid.At(0, 44, 52), bumped.At(0, 44, 52); !near(got, want, 0.01) {
			t.Errorf("%s: the hybrid's middle is %v, and the bump map's %v", shape, got, want)
		}
		if len(part.mesh.Triangles) >= len(whole.mesh.Triangles) {
			t.Errorf("%s: the hybrid has %d triangles, and the whole %d", shape, len(part.mesh.Triangles), len(whole.mesh.Triangles))
		}
	}
}

func TestReliefIsInWidthsOfTheMaps(t *testing.T) {
	m, o := setUp(t, "cube")
	o.Displace, o.Relief, o.Tiles, o.Detail = Real, 0.4, 2, 4
	_, scene := draw(t, m, mapsOf(1, constant("height", 1)), o)
	if low, high := scene.Mesh().Bounds(); high.Sub(geom.V3(0.6, 0.6, 0.6)).Length() > 1e-5 || high.Add(low).Length() > 1e-5 {
		t.Errorf("the cube grew to %v..%v, want ±0.6", low, high)
	}
}

func TestDisplacedShapesDoNotCrack(t *testing.T) {
	for _, shape := range []string{"sphere", "cube", "cylinder", "torus"} {
		for _, mode := range []Displacement{Real, Silhouette} {
			m, o := setUp(t, shape)
			o.Displace, o.Detail, o.Width, o.Height = mode, 20, 8, 8
			_, scene := draw(t, m, mapsOf(32, heightOf(waves)), o) // this height does not tile
			edges := map[[2]geom.Vec3]bool{}
			for _, corners := range scene.mesh.Triangles {
				for i := range corners {
					edges[[2]geom.Vec3{scene.positions[corners[i]], scene.positions[corners[(i+1)%3]]}] = true
				}
			}
			for edge := range edges {
				if !edges[[2]geom.Vec3{edge[1], edge[0]}] {
					t.Fatalf("%s, %s: the edge %v is open", shape, mode, edge)
				}
			}
		}
	}
}
