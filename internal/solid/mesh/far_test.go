package mesh

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/surface"
)

// wedgeAt returns a small mesh whose box has its middle at a point. One vertex, which no face uses, stays at 0.
func wedgeAt(t *testing.T, middle Origin) *Mesh {
	t.Helper()
	text := "v 0 0 0\n"
	for _, v := range []Origin{{-0.125, -0.25, 0.0625}, {0.125, -0.25, -0.0625}, {0.03125, 0.25, 0}, {-0.0625, 0.1875, -0.046875}} {
		text += fmt.Sprintf("v %f %f %f\n", v[0]+middle[0], v[1]+middle[1], v[2]+middle[2])
	}
	m, err := ParseOBJ("wedge.obj", []byte(text+"vt 0 0\nvt 1 0\nvt 0 1\nf 2/1 3/2 4/3\nf 2/1 4/2 5/3\n"))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestAFarMeshHasTheShapeOfANearOne(t *testing.T) {
	near := wedgeAt(t, Origin{})
	for _, middle := range []Origin{{4500000.25, 300, -5400000.125}, {0, 0, 1000.5}, {-9e8, 9e8, 0}} {
		far := wedgeAt(t, middle)
		if far.Origin != middle || !reflect.DeepEqual(far.Vertices, near.Vertices) {
			t.Errorf("at %v the origin is %v, and the vertices are\n%v, not\n%v", middle, far.Origin, far.Vertices, near.Vertices)
		}
		var saved strings.Builder
		if err := far.WriteOBJ(&saved); err != nil {
			t.Fatal(err)
		}
		if again, err := ParseOBJ("saved.obj", []byte(saved.String())); err != nil || again.Origin != middle || again.Vertices[2].Position != near.Vertices[2].Position {
			t.Errorf("at %v it is saved as\n%s%v", middle, &saved, err)
		}
	}
}

func TestANearMeshKeepsItsCoordinates(t *testing.T) {
	if m := wedgeAt(t, Origin{100, 0, 0}); m.Origin != (Origin{}) || m.Vertices[0].Position.X != 99.875 {
		t.Errorf("the origin is %v, and the first vertex %v", m.Origin, m.Vertices[0].Position)
	}
}

func TestAScaledFarMeshKeepsItsPlaceInTheBlock(t *testing.T) {
	m := wedgeAt(t, Origin{1000, 2000, 3000})
	var point surface.Point
	m.Place(2).Point(&point, m, &Spot{})
	if want := [3]float32{2 * 999.875, -2 * 1999.75, -2 * 3000.0625}; point.Position != want {
		t.Errorf("p is %v, not %v", point.Position, want)
	}
}
