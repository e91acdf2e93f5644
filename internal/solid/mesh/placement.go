package mesh

import (
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/solid/geom"
)

// Placement says where a mesh lies in a solid texture, and how the eye sees it.
type Placement struct {
	Size  float32    // the longest side of the mesh's box
	Scale float32    // units of p for each unit of the mesh
	Eye   geom.Frame // the eye's right, up and back, in the mesh's axes

	middle          geom.Vec3
	anchor, anchorP geom.Vec3 // a point of the mesh, and its p
}

// Place returns the mesh's placement, seen from +z. With a scale of 0 its longest side spans 0..1
// and its middle is at 0.5, except that a mesh with no depth lies at w = 0 as a flat render does.
// With any other scale its origin is at 0, so that several meshes can be cut from one block.
func (m *Mesh) Place(scale float32) *Placement {
	low, high := m.Bounds()
	sides := high.Sub(low)
	p := &Placement{Size: max(sides.X, sides.Y, sides.Z), Scale: scale, middle: low.Mix(high, 0.5)}
	p.Eye = geom.Orbit(0, 0)
	p.anchorP = solidAxes(geom.V3(float32(m.Origin[0]), float32(m.Origin[1]), float32(m.Origin[2]))).Scale(scale)
	if scale == 0 {
		p.Scale, p.anchor, p.anchorP = 1/p.Size, p.middle, geom.V3(0.5, 0.5, 0.5)
		if sides.Z <= p.Size*1e-6 {
			p.anchorP.Z = 0
		}
	}
	return p
}

// EyePosition returns a point of the mesh in eye space.
func (p *Placement) EyePosition(position geom.Vec3) geom.Vec3 {
	return p.Eye.In(position.Sub(p.middle)).Scale(1 / p.Size).Sub(geom.V3(0, 0, surface.EyeDistance))
}

// solidAxes turns a direction from the mesh's axes to those of p.
func solidAxes(v geom.Vec3) geom.Vec3 { return geom.V3(v.X, 0-v.Y, 0-v.Z) }

// Spot is one sample on a triangle.
type Spot struct {
	Triangle   int32
	Weights    geom.Vec2 // of the second and third corners
	PerX, PerY geom.Vec2 // how they change from this sample to the next
}

// At returns the vertex interpolated at a spot. Its vectors are not normalised.
func (m *Mesh) At(s *Spot) Vertex {
	a, b, c := m.Corners(int(s.Triangle))
	return Vertex{
		Position: a.Position.Add(change(a.Position, b.Position, c.Position, s.Weights)),
		Normal:   a.Normal.Add(change(a.Normal, b.Normal, c.Normal, s.Weights)),
		Tangent:  a.Tangent.Add(change(a.Tangent, b.Tangent, c.Tangent, s.Weights)),
		UV:       a.UV.Add(m.UVChange(s.Triangle, s.Weights)),
		Sign:     a.Sign,
	}
}

// change returns how much an attribute of three corners changes when the weights change by step.
func change(a, b, c geom.Vec3, step geom.Vec2) geom.Vec3 {
	return b.Sub(a).Scale(step.X).Add(c.Sub(a).Scale(step.Y))
}

// UVChange returns how far the UV moves when the weights on a triangle change by step.
func (m *Mesh) UVChange(triangle int32, step geom.Vec2) geom.Vec2 {
	a, b, c := m.Corners(int(triangle))
	return b.UV.Sub(a.UV).Scale(step.X).Add(c.UV.Sub(a.UV).Scale(step.Y))
}

// BumpFrame returns the axes in which a solid gives its normals at an interpolated vertex: its
// tangent frame, at right angles and unit length.
func (v *Vertex) BumpFrame() geom.Frame {
	normal := v.Normal.Unit()
	if normal == (geom.Vec3{}) {
		normal.Z = 1
	}
	right := v.Tangent.Flatten(normal)
	if right.Dot(right) < 1e-6 {
		right = normal.Perpendicular()
	}
	right = right.Unit()
	return geom.Frame{X: right, Y: normal.Cross(right).Scale(v.Sign), Z: normal}
}

// Point describes a spot to a solid. It also returns the vertex there, and its BumpFrame.
func (p *Placement) Point(point *surface.Point, m *Mesh, s *Spot) (Vertex, geom.Frame) {
	v := m.At(s)
	frame := v.BumpFrame()
	point.Place = surface.Place{
		Position:    solidAxes(v.Position.Sub(p.anchor)).Scale(p.Scale).Add(p.anchorP).Array(),
		UV:          [2]float32{v.UV.X, v.UV.Y},
		Normal:      solidAxes(frame.Z).Array(),
		EyePosition: p.EyePosition(v.Position).Array(),
		EyeNormal:   p.Eye.In(frame.Z).Array(),
	}

	// Lengths below are in longest sides, so that their fourth powers fit a float32.
	a, b, c := m.Corners(int(s.Triangle))
	ab, ac := b.Position.Sub(a.Position).Scale(1/p.Size), c.Position.Sub(a.Position).Scale(1/p.Size)
	perX, perY := change(geom.Vec3{}, ab, ac, s.PerX), change(geom.Vec3{}, ab, ac, s.PerY)
	var towardB, towardC geom.Vec3 // the gradients of the weights
	if face := ab.Cross(ac); face.Dot(face) > 1e-30 {
		face = face.Scale(1 / face.Dot(face))
		towardB, towardC = ac.Cross(face), face.Cross(ab)
	}
	along := func(axis geom.Vec3) surface.Place {
		const shortest, longest = 1e-6, 0.25
		step := axis.Scale(min(max(geom.V2(perX.Dot(axis), perY.Dot(axis)).Length(), shortest), longest))
		weights := geom.V2(step.Dot(towardB), step.Dot(towardC))
		uv, turn := m.UVChange(s.Triangle, weights), change(a.Normal, b.Normal, c.Normal, weights)
		return surface.Place{
			Position:    solidAxes(step).Scale(p.Size * p.Scale).Array(),
			UV:          [2]float32{uv.X, uv.Y},
			Normal:      solidAxes(turn).Array(),
			EyePosition: p.Eye.In(step).Array(),
			EyeNormal:   p.Eye.In(turn).Array(),
		}
	}
	point.DX, point.DY = along(frame.X), along(frame.Y.Scale(-1))
	return v, frame
}

// Spread returns a few points of the mesh, each with the footprint of about one texel of a picture of a width.
func (p *Placement) Spread(m *Mesh, width int) []surface.Point {
	points, texel := make([]surface.Point, 8), 1/float32(width)
	for i := range points {
		p.Point(&points[i], m, &Spot{Triangle: int32(i * len(m.Triangles) / len(points)), Weights: geom.V2(0.27, 0.41)})
		step := 2 * texel * p.Size * p.Scale // a mesh's surface is a few times as wide as its longest side
		points[i].DX = surface.Place{Position: [3]float32{step, 0, step}, UV: [2]float32{texel, 0}}
		points[i].DY = surface.Place{Position: [3]float32{0, step, 0}, UV: [2]float32{0, texel}}
	}
	return points
}
