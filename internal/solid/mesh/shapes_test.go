package mesh

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

func shape(t testing.TB, name string, segments int) *Mesh {
	t.Helper()
	m, err := Shape(name, segments)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// openEdges counts the edges that no other triangle runs back along.
func openEdges(m *Mesh) int {
	place, _ := m.Weld()
	edges := map[[2]uint32]bool{}
	for _, t := range m.Triangles {
		for i := range t {
			edges[[2]uint32{place[t[i]], place[t[(i+1)%3]]}] = true
		}
	}
	open := 0
	for edge := range edges {
		if !edges[[2]uint32{edge[1], edge[0]}] {
			open++
		}
	}
	return open
}

func volume(m *Mesh) (sum float64) {
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		sum += float64(a.Position.Dot(b.Position.Cross(c.Position))) / 6
	}
	return sum
}

func TestShapesAreClosedAndFaceOut(t *testing.T) {
	for name, want := range map[string]float64{
		"sphere": math.Pi / 6, "cube": 1, "cylinder": math.Pi / 4, "torus": 2 * math.Pi * math.Pi * 0.35 * 0.15 * 0.15,
	} {
		m := shape(t, name, 94)
		if open := openEdges(m); open > 0 {
			t.Errorf("the %s has %d open edges", name, open)
		}
		if got := volume(m); !(math.Abs(got/want-1) <= 0.01) {
			t.Errorf("the %s's volume is %v, want %v", name, got, want)
		}
	}
}

func TestShapesHaveUnmirroredTangentFrames(t *testing.T) {
	for _, name := range Shapes {
		m := shape(t, name, 32)
		for i := range m.Triangles {
			a, b, c := m.Corners(i)
			frame := a.TangentFrame()
			if a.Sign != 1 || !(math.Abs(float64(frame.Y.Length()-1)) <= 1e-5) || a.Normal.Dot(m.faceNormal(i)) < 0.9 {
				t.Fatalf("%s: bad vertex %+v", name, *a)
			}
			for _, other := range []*Vertex{b, c} {
				step, uv := frame.In(other.Position.Sub(a.Position)), other.UV.Sub(a.UV)
				if geom.V2(step.X, -step.Y).Dot(uv) <= 0 {
					t.Fatalf("%s: a step of %v in the tangent frame moves the UV by %v", name, step, uv)
				}
			}
		}
	}
}
