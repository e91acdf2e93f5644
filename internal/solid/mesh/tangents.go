package mesh

import "github.com/texgraph/texgraph/internal/solid/geom"

// setTangents gives every vertex its MikkTSpace tangent: the direction of +u on each face, laid
// flat against the vertex's normal and averaged by corner angle. A vertex where mirrored UVs meet
// becomes two.
func (m *Mesh) setTangents() {
	for i := range m.Vertices {
		m.Vertices[i].Tangent, m.Vertices[i].Sign = geom.Vec3{}, 0
	}
	twins := map[uint32]uint32{}
	for i := range m.Triangles {
		tangent, sign := m.faceTangent(i)
		if sign == 0 {
			continue
		}
		t := &m.Triangles[i]
		for corner, index := range t {
			if m.Vertices[index].Sign == -sign {
				if _, found := twins[index]; !found {
					twins[index] = uint32(len(m.Vertices))
					twin := m.Vertices[index]
					twin.Tangent = geom.Vec3{}
					m.Vertices = append(m.Vertices, twin)
				}
				t[corner] = twins[index]
			}
			v := &m.Vertices[t[corner]]
			v.Sign = sign
			v.Tangent = v.Tangent.Add(tangent.Flatten(v.Normal).Unit().Scale(m.cornerAngle(*t, corner, v.Normal)))
		}
	}
	for i := range m.Vertices {
		v := &m.Vertices[i]
		if v.Tangent = v.Tangent.Unit(); v.Tangent == (geom.Vec3{}) {
			v.Tangent = v.Normal.Perpendicular()
		}
		if v.Sign == 0 {
			v.Sign = 1
		}
	}
}

// faceTangent returns the direction of +u on a triangle, and 1, or -1 if its UVs are mirrored, or
// 0 if they have no area.
func (m *Mesh) faceTangent(triangle int) (tangent geom.Vec3, sign float32) {
	a, b, c := m.Corners(triangle)
	ab, ac := b.UV.Sub(a.UV), c.UV.Sub(a.UV)
	switch area := ac.Cross(ab); { // v runs down, so a front face winds the other way
	case area > 0:
		sign = 1
	case area < 0:
		sign = -1
	}
	tangent = c.Position.Sub(a.Position).Scale(ab.Y).Sub(b.Position.Sub(a.Position).Scale(ac.Y))
	return tangent.Unit().Scale(sign), sign
}
