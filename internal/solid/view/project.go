package view

import (
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/scan"
)

// tilePixels is the side of the squares that are painted one at a time.
const tilePixels = 16

// A projection is a scene's triangles on a grid of dots. A pixel holds Samples² cells, each shaded
// once for every surface that shows in it, and a cell holds the dots that measure what covers it.
type projection struct {
	*Scene
	cellDots, pixelDots int // along one side
	points              []scan.Point
	nearness            []float32 // one over each vertex's depth; 0 if it is behind the eye
	bins                *scan.Bins
}

func (s *Scene) project() *projection {
	o := &s.options
	p := &projection{Scene: s, cellDots: max(4/o.Samples, 2)}
	p.pixelDots = p.cellDots * o.Samples
	p.points, p.nearness = make([]scan.Point, len(s.positions)), make([]float32, len(s.positions))
	for i, position := range s.positions {
		if eye := fromLens(s.place, position); eye.Z < -0.01 {
			dot := s.lens.project(eye).Scale(float32(p.pixelDots))
			p.points[i], p.nearness[i] = scan.At(float64(dot.X), float64(dot.Y)), -1/eye.Z
		}
	}
	p.bins = scan.NewBins(o.Width*p.pixelDots, o.Height*p.pixelDots, tilePixels*p.pixelDots)
	for i := range s.mesh.Triangles {
		if t, near := p.triangle(int32(i)); min(near.X, near.Y, near.Z) > 0 {
			p.bins.Add(i, t.Bounds(0))
		}
	}
	return p
}

// triangle returns one triangle's corners on the grid, and their nearness.
func (p *projection) triangle(i int32) (scan.Triangle, geom.Vec3) {
	t := &p.mesh.Triangles[i]
	return scan.Triangle{p.points[t[0]], p.points[t[1]], p.points[t[2]]}, geom.V3(p.nearness[t[0]], p.nearness[t[1]], p.nearness[t[2]])
}

// joined reports whether two triangles share a vertex, and so are parts of one smooth surface.
func (p *projection) joined(i, j int32) bool {
	a, b := &p.mesh.Triangles[i], &p.mesh.Triangles[j]
	for _, v := range a {
		if v == b[0] || v == b[1] || v == b[2] {
			return true
		}
	}
	return false
}

// showsBack reports whether the eye sees the side of a triangle that its normals point away from.
func (p *projection) showsBack(i int32, t *scan.Triangle) bool {
	a, b, c := p.mesh.Corners(int(i))
	wound := b.Position.Sub(a.Position).Cross(c.Position.Sub(a.Position))
	return t.Clockwise() != (wound.Dot(a.Normal.Add(b.Normal).Add(c.Normal)) < 0)
}

// A facet is a triangle made ready for shading.
type facet struct {
	triangle int32
	weights  scan.Weights
	near     geom.Vec3
	back     bool
}

// spot returns the point of the facet nearest to a position in dots, with perspective undone.
func (f *facet) spot(at geom.Vec2, cellDots float32) mesh.Spot {
	w := scan.Clamp(f.weights.At(at))
	toward, rise := geom.V2(f.near.Y, f.near.Z), geom.V2(f.near.Y-f.near.X, f.near.Z-f.near.X)
	depth := 1 / (f.near.X + rise.Dot(w))
	w = w.Mul(toward).Scale(depth)
	per := func(step geom.Vec2) geom.Vec2 {
		return step.Mul(toward).Sub(w.Scale(rise.Dot(step))).Scale(depth * cellDots)
	}
	return mesh.Spot{Triangle: f.triangle, Weights: w, PerX: per(f.weights.PerX), PerY: per(f.weights.PerY)}
}
