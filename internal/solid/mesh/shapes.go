package mesh

import (
	"fmt"
	"strings"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

// Shapes names the built-in shapes. The first is the default.
var Shapes = []string{"sphere", "cube", "cylinder", "torus", "plane"}

// Shape returns a built-in shape, centred on the origin with a longest side of 1. A circle has the
// given number of segments, rounded up to a multiple of 4. Texels are about square and never
// mirrored, so u runs past 1 on the round shapes; the middle of the image faces +z.
func Shape(name string, segments int) (*Mesh, error) {
	segments = (max(segments, 1) + 3) &^ 3
	m := &Mesh{HasUV: true}
	switch name {
	case "sphere":
		m.addSphere(segments)
	case "cube":
		m.addCube()
	case "cylinder":
		m.addCylinder(segments)
	case "torus":
		m.addTorus(segments)
	case "plane":
		m.addSquare(geom.V3(1, 0, 0), geom.V3(0, 1, 0), 0)
	default:
		return nil, fmt.Errorf("there is no shape %q: choose from %s", name, strings.Join(Shapes, ", "))
	}
	m.setTangents()
	return m, nil
}

// addGrid adds the surface that at traces as s runs right and t down, from 0 to 1, seen from the
// front. Triangles that collapse at a pole are left out, with the vertices that only they use.
func (m *Mesh) addGrid(columns, rows int, at func(s, t float64) Vertex) {
	seen := map[Vertex]uint32{}
	first := uint32(len(m.Vertices))
	add := func(corners ...Vertex) {
		var t [3]uint32
		for i, v := range corners {
			if v.Position == corners[(i+1)%3].Position {
				return
			}
		}
		for i, v := range corners {
			n, isNew := number(seen, v)
			if isNew {
				m.Vertices = append(m.Vertices, v)
			}
			t[i] = first + n
		}
		m.Triangles = append(m.Triangles, t)
	}
	corner := func(i, j int) Vertex { return at(float64(i)/float64(columns), float64(j)/float64(rows)) }
	for j := range rows {
		for i := range columns {
			topLeft, bottomRight := corner(i, j), corner(i+1, j+1)
			add(topLeft, corner(i, j+1), bottomRight)
			add(topLeft, bottomRight, corner(i+1, j))
		}
	}
}

// around returns the level direction a fraction s of the way round from the back, and the u there
// of an image repeated so many times.
func around(s float64, repeats float32) (direction geom.Vec3, u float32) {
	sin, cos := geom.SinCos(s - 0.5)
	return geom.V3(sin, 0, cos), float32(float32(s-0.5)*repeats) + 0.5
}

func (m *Mesh) addSphere(segments int) {
	m.addGrid(segments, segments/2, func(s, t float64) Vertex {
		out, u := around(s, 2)
		sin, cos := geom.SinCos(float64(t / 2))
		normal := out.Scale(sin).Add(geom.V3(0, cos, 0))
		return Vertex{Position: normal.Scale(0.5), Normal: normal, UV: geom.V2(u, float32(t))}
	})
}

func (m *Mesh) addSquare(right, up geom.Vec3, lift float32) {
	normal := right.Cross(up)
	m.addGrid(1, 1, func(s, t float64) Vertex {
		position := right.Scale(float32(s - 0.5)).Add(up.Scale(float32(0.5 - t))).Add(normal.Scale(lift))
		return Vertex{Position: position, Normal: normal, UV: geom.V2(float32(s), float32(t))}
	})
}

func (m *Mesh) addCube() {
	for _, right := range []geom.Vec3{{X: 1}, {Z: -1}, {X: -1}, {Z: 1}} {
		m.addSquare(right, geom.V3(0, 1, 0), 0.5)
	}
	m.addSquare(geom.V3(1, 0, 0), geom.V3(0, 0, -1), 0.5)
	m.addSquare(geom.V3(1, 0, 0), geom.V3(0, 0, 1), 0.5)
}

func (m *Mesh) addCylinder(segments int) {
	m.addGrid(segments, 1, func(s, t float64) Vertex {
		out, u := around(s, 3)
		position := out.Scale(0.5).Add(geom.V3(0, float32(0.5-t), 0))
		return Vertex{Position: position, Normal: out, UV: geom.V2(u, float32(t))}
	})
	for _, side := range []float32{1, -1} {
		m.addGrid(segments, 1, func(s, t float64) Vertex {
			if side < 0 {
				t = 1 - t
			}
			out, _ := around(s, 1)
			p := out.Scale(float32(t / 2)).Add(geom.V3(0, side, 0).Scale(0.5))
			return Vertex{Position: p, Normal: geom.V3(0, side, 0), UV: geom.V2(0.5+p.X, 0.5+float32(side*p.Z))}
		})
	}
}

func (m *Mesh) addTorus(segments int) {
	const ring, tube = 0.35, 0.15
	m.addGrid(segments, segments/2, func(s, t float64) Vertex {
		out, u := around(s, 3)
		sin, cos := geom.SinCos(0.5 - t)
		normal := out.Scale(cos).Add(geom.V3(0, sin, 0))
		return Vertex{Position: out.Scale(ring).Add(normal.Scale(tube)), Normal: normal, UV: geom.V2(u, float32(t))}
	})
}
