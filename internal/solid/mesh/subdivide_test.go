package mesh

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

func TestUnevenTessellationStaysClosed(t *testing.T) {
	tooLong := func(a, b geom.Vec3) bool { return a.Sub(b).Length() > 0.05 && max(a.X+a.Y, b.X+b.Y) > 0.3 }
	for _, name := range []string{"sphere", "cube", "cylinder", "torus"} {
		m := shape(t, name, 12)
		cut, err := m.Tessellate(t.Context(), tooLong)
		if err != nil {
			t.Fatal(err)
		}
		if !(math.Abs(volume(&cut.Mesh)-volume(m)) <= 1e-5) {
			t.Errorf("%s: the volume went from %v to %v", name, volume(m), volume(&cut.Mesh))
		}
		for i := range cut.Triangles {
			if a, b, c := cut.Corners(i); tooLong(a.Position, b.Position) || tooLong(b.Position, c.Position) || tooLong(c.Position, a.Position) {
				t.Fatalf("%s: triangle %d is too large", name, i)
			}
		}
		positions := make([]geom.Vec3, len(cut.Vertices))
		for i, place := range cut.Place {
			positions[i] = cut.Vertices[i].Position.Add(cut.Lift[place].Scale(float32(place%7) / 100))
		}
		if open := openEdges(cut.Moved(positions)); open > 0 {
			t.Errorf("%s: %d edges cracked open", name, open)
		}
	}
}

func TestLiftRaisesBothSidesOfAHardEdge(t *testing.T) {
	cut, err := shape(t, "cube", 1).Tessellate(t.Context(), func(a, b geom.Vec3) bool { return a.Sub(b).Length() > 0.3 })
	if err != nil {
		t.Fatal(err)
	}
	for i, v := range cut.Vertices {
		if rise := cut.Lift[cut.Place[i]].Dot(v.Normal); !(math.Abs(float64(rise)-1) <= 1e-5) {
			t.Fatalf("%v rises by %v", v.Position, rise)
		}
	}
}
