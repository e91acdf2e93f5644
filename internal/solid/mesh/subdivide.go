package mesh

import (
	"context"
	"fmt"
	"slices"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/solid/geom"
)

// Tessellation is a mesh cut finely enough to be displaced.
type Tessellation struct {
	Mesh
	// Place numbers each vertex's position. Vertices that differ only in normal or UV share a
	// place, and so move as one and open no crack.
	Place []uint32
	// Lift is, for each place, the move that raises the surface there by one unit. It leans toward
	// hard edges, so that the faces on both sides rise fully and neither cuts through the other.
	Lift []geom.Vec3
}

// maxCuts bounds how often one triangle is halved.
const maxCuts = 48

// Tessellate halves edges for as long as tooLong says so. That must not depend on the order of
// its arguments, so that neighbouring triangles agree.
func (m *Mesh) Tessellate(ctx context.Context, tooLong func(a, b geom.Vec3) bool) (*Tessellation, error) {
	place, places := m.Weld()
	c := cutter{ctx: ctx, tooLong: tooLong, halved: map[uint64]halvedEdge{}}
	c.Mesh = Mesh{Vertices: slices.Clone(m.Vertices), HasUV: m.HasUV, Origin: m.Origin}
	c.Place, c.Lift = place, m.lifts(place, places)
	for _, t := range m.Triangles {
		c.cut(t, 0)
	}
	if c.err != nil {
		return nil, c.err
	}
	return &c.Tessellation, nil
}

func (m *Mesh) lifts(place []uint32, places int) []geom.Vec3 {
	lifts := make([]geom.Vec3, places)
	for i, t := range m.Triangles {
		face := m.faceNormal(i)
		for corner, v := range t {
			lifts[place[v]] = lifts[place[v]].Add(m.Vertices[v].Normal.Scale(m.cornerAngle(t, corner, face)))
		}
	}
	// Each side of a hard edge in turn pulls the lift until it rises by exactly one.
	const rounds, longest = 8, 2
	for i := range lifts {
		lifts[i] = lifts[i].Unit()
	}
	for range rounds {
		for i, p := range place {
			normal := m.Vertices[i].Normal
			lifts[p] = lifts[p].Add(normal.Scale(1 - normal.Dot(lifts[p])))
		}
	}
	for i, lift := range lifts {
		if lift.Length() > longest {
			lifts[i] = lift.Unit().Scale(longest)
		}
	}
	return lifts
}

type cutter struct {
	Tessellation
	ctx     context.Context
	tooLong func(a, b geom.Vec3) bool
	halved  map[uint64]halvedEdge // by the places at its ends, until its other side is cut too
	err     error
}

type halvedEdge struct {
	ends   uint64
	middle uint32
}

func (c *cutter) cut(t [3]uint32, cuts int) {
	if c.err != nil {
		return
	}
	longest, edge := float32(0), -1
	for i := range t {
		a, b := c.Vertices[t[i]].Position, c.Vertices[t[(i+1)%3]].Position
		if length := a.Sub(b).Dot(a.Sub(b)); length > longest && c.tooLong(a, b) {
			longest, edge = length, i
		}
	}
	if edge >= 0 && cuts < maxCuts {
		a, b, apex := t[edge], t[(edge+1)%3], t[(edge+2)%3]
		middle := c.middle(a, b)
		c.cut([3]uint32{a, middle, apex}, cuts+1)
		c.cut([3]uint32{middle, b, apex}, cuts+1)
		return
	}
	c.Triangles = append(c.Triangles, t)
	if len(c.Triangles) > limits.Triangles {
		c.err = fmt.Errorf("displacing this mesh needs more than %d triangles", limits.Triangles)
	} else if len(c.Triangles)%4096 == 0 {
		c.err = c.ctx.Err()
	}
}

func edgeKey(a, b uint32) uint64 { return uint64(min(a, b))<<32 | uint64(max(a, b)) }

// middle returns the vertex halfway between two. Across a seam it is a new one at the same place.
func (c *cutter) middle(i, j uint32) uint32 {
	key, index := edgeKey(c.Place[i], c.Place[j]), uint32(len(c.Vertices))
	if other, found := c.halved[key]; found {
		delete(c.halved, key)
		if other.ends == edgeKey(i, j) {
			return other.middle
		}
		c.Place = append(c.Place, c.Place[other.middle])
	} else {
		c.halved[key] = halvedEdge{edgeKey(i, j), index}
		c.Place = append(c.Place, uint32(len(c.Lift)))
		c.Lift = append(c.Lift, c.Lift[c.Place[i]].Add(c.Lift[c.Place[j]]).Scale(0.5))
	}
	a, b := &c.Vertices[i], &c.Vertices[j]
	c.Vertices = append(c.Vertices, Vertex{
		Position: a.Position.Add(b.Position).Scale(0.5), Normal: a.Normal.Add(b.Normal).Scale(0.5),
		UV: a.UV.Add(b.UV).Scale(0.5), Tangent: a.Tangent.Add(b.Tangent).Scale(0.5), Sign: a.Sign,
	})
	return index
}

// Moved returns the mesh with its vertices at new positions, and normals that suit them. Edges
// that were hard stay hard.
func (t *Tessellation) Moved(positions []geom.Vec3) *Mesh {
	m := &Mesh{Vertices: slices.Clone(t.Vertices), Triangles: slices.Clone(t.Triangles), HasUV: t.HasUV, Origin: t.Origin}
	type side struct {
		place  uint32
		normal geom.Vec3
	}
	sides, group := map[side]uint32{}, make([]uint32, len(positions))
	for i, p := range positions {
		group[i], _ = number(sides, side{t.Place[i], m.Vertices[i].Normal})
		m.Vertices[i].Position = p
	}
	normals := m.meanNormals(group, len(sides))
	for i := range m.Vertices {
		m.Vertices[i].Normal = normals[group[i]]
	}
	m.setTangents()
	return m
}
