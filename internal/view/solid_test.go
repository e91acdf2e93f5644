package view

import (
	"math"
	"os"
	"testing"

	"github.com/texgraph/texgraph/internal/bake"
	"github.com/texgraph/texgraph/internal/geom"
	"github.com/texgraph/texgraph/internal/mesh"
	"github.com/texgraph/texgraph/internal/pix"
	"github.com/texgraph/texgraph/internal/surface"
)

// rings is soft-edged wood, with its trunk at a slant.
var rings = field{"base_color", func(p *surface.Point) []float32 {
	radius := vec(p.Position).Sub(geom.V3(0.4, 0.5, 0.3)).Flatten(geom.V3(0.2, 0.9, 0.3).Unit()).Length()
	return []float32{0.5 + 0.4*sin(radius*2*math.Pi*3)}
}}

// steepest returns the largest step between neighbouring pixels that the object covers.
func steepest(m *pix.Image) (step float32) {
	for y := range m.Height - 1 {
		for x := range m.Width - 1 {
			if here := m.At(0, x, y); min(m.At(3, x, y), m.At(3, x+1, y), m.At(3, x, y+1)) == 1 {
				step = max(step, geom.V2(m.At(0, x+1, y)-here, m.At(0, x, y+1)-here).Length())
			}
		}
	}
	return step
}

func TestGrainRunsOverACubesEdges(t *testing.T) {
	m, o := setUp(t, "cube")
	o.Unlit, o.Width, o.Height = true, 400, 400
	solid, _ := draw(t, m, Solid(solidOf(rings)), o)
	mapped, _ := draw(t, m, mapsOf(256, rings), o)
	if steepest(solid) > 0.15 || steepest(mapped) < 0.4 {
		t.Errorf("the steepest step is %v in the solid, and %v where maps meet", steepest(solid), steepest(mapped))
	}
}

// The cube's islands are turned, stretched, sheared and mirrored, and with "s 1" its normals lean too.
func TestABakeLooksLikeItsSolid(t *testing.T) {
	text, err := os.ReadFile("testdata/cube.obj")
	if err != nil {
		t.Fatal(err)
	}
	solid := solidOf(rings, bumpsOf(waves, 0.04), constant("roughness", 0.6))
	for _, smoothing := range []string{"s off\n", "s 1\n"} {
		m, err := mesh.ParseOBJ("cube.obj", append([]byte(smoothing), text...))
		if err != nil {
			t.Fatal(err)
		}
		baked, err := bake.Bake(t.Context(), m, solid, bake.Options{Width: 512, Height: 512, Padding: 8})
		if err != nil || len(baked.Warnings) > 0 {
			t.Fatal(baked, err)
		}
		_, o := setUp(t, "cube")
		o.Width, o.Height = 160, 160
		for _, o.Camera = range []Angles{{35, 25}, {215, -25}} {
			want, _ := draw(t, m, Solid(solid), o)
			got, _ := draw(t, m, Maps(solid.Outputs, baked.Pictures, 1), o)
			if worst, mean := difference(got, want, 0); worst > 0.04 || mean > 0.002 {
				t.Errorf("%q from %v: they differ by up to %v, and %v on average", smoothing, o.Camera, worst, mean)
			}
		}
	}
}
