// Package mesh holds triangle meshes: the built-in shapes, OBJ files, tangents and subdivision.
//
// Axes are those of glTF and OBJ: right-handed, +y up, +z toward the viewer. Front faces wind
// anticlockwise.
package mesh

import "github.com/texgraph/texgraph/internal/solid/geom"

// Vertex is one corner, with glTF's meaning for each attribute.
type Vertex struct {
	Position geom.Vec3
	Normal   geom.Vec3
	UV       geom.Vec2 // v runs down the image
	Tangent  geom.Vec3 // MikkTSpace's, along +u
	Sign     float32   // Sign · Normal × Tangent points up the image; -1 where UVs are mirrored
}

// Mesh is an indexed list of triangles.
type Mesh struct {
	Vertices  []Vertex
	Triangles [][3]uint32
	HasUV     bool
	Origin    Origin
}

// Origin is the point, in a file's coordinates, from which a mesh's positions are measured. It is 0
// unless the mesh lies so far away that a float32 would blur its shape, as a surveyed one may.
type Origin [3]float64

// isFar reports whether the mesh lies over 256 times its own size away. Nearer than that, rounding
// moves a vertex by less than 1/65536 of the size.
func (m *Mesh) isFar() bool {
	low, high := m.Bounds()
	sides := high.Sub(low)
	return max(-low.X, -low.Y, -low.Z, high.X, high.Y, high.Z) > 256*max(sides.X, sides.Y, sides.Z)
}

// Corners returns the vertices of one triangle.
func (m *Mesh) Corners(triangle int) (a, b, c *Vertex) {
	t := &m.Triangles[triangle]
	return &m.Vertices[t[0]], &m.Vertices[t[1]], &m.Vertices[t[2]]
}

// Bounds returns the corners of the box around the mesh, which must not be empty.
func (m *Mesh) Bounds() (low, high geom.Vec3) {
	low, high = m.Vertices[0].Position, m.Vertices[0].Position
	for i := range m.Vertices {
		p := m.Vertices[i].Position
		low = geom.V3(min(low.X, p.X), min(low.Y, p.Y), min(low.Z, p.Z))
		high = geom.V3(max(high.X, p.X), max(high.Y, p.Y), max(high.Z, p.Z))
	}
	return low, high
}

// TangentFrame returns the axes in which engines read a normal map at an interpolated vertex. As
// MikkTSpace requires, they are not normalised.
func (v *Vertex) TangentFrame() geom.Frame {
	return geom.Frame{X: v.Tangent, Y: v.Normal.Cross(v.Tangent).Scale(v.Sign), Z: v.Normal}
}

// Weld numbers the distinct positions from 0, and returns each vertex's number and their count.
func (m *Mesh) Weld() (place []uint32, count int) {
	place = make([]uint32, len(m.Vertices))
	seen := make(map[geom.Vec3]uint32, len(m.Vertices))
	for i := range m.Vertices {
		place[i], _ = number(seen, m.Vertices[i].Position)
	}
	return place, len(seen)
}

// number gives keys the numbers 0, 1, 2… in the order in which they are first met.
func number[K comparable](seen map[K]uint32, key K) (n uint32, isNew bool) {
	n, found := seen[key]
	if !found {
		n = uint32(len(seen))
		seen[key] = n
	}
	return n, !found
}

// faceNormal returns a triangle's unit normal, or zero if it has no area.
func (m *Mesh) faceNormal(triangle int) geom.Vec3 {
	a, b, c := m.Corners(triangle)
	return b.Position.Sub(a.Position).Unit().Cross(c.Position.Sub(a.Position).Unit()).Unit()
}

// cornerAngle returns the angle at one corner of a triangle, as seen along normal.
func (m *Mesh) cornerAngle(t [3]uint32, corner int, normal geom.Vec3) float32 {
	edge := func(to int) geom.Vec3 {
		return m.Vertices[t[to%3]].Position.Sub(m.Vertices[t[corner]].Position).Flatten(normal).Unit()
	}
	return geom.Angle(edge(corner+1), edge(corner+2))
}

// meanNormals returns, for each group of vertices, the mean normal of the faces that meet there,
// weighted by angle so that it does not depend on how they were cut into triangles.
func (m *Mesh) meanNormals(group []uint32, groups int) []geom.Vec3 {
	normals := make([]geom.Vec3, groups)
	for i, t := range m.Triangles {
		normal := m.faceNormal(i)
		for corner, v := range t {
			normals[group[v]] = normals[group[v]].Add(normal.Scale(m.cornerAngle(t, corner, normal)))
		}
	}
	for i := range normals {
		if normals[i] = normals[i].Unit(); normals[i] == (geom.Vec3{}) {
			normals[i].Z = 1
		}
	}
	return normals
}
