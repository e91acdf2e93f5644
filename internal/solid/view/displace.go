package view

import (
	"context"

	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Displacement says what the height output does to the surface.
type Displacement string

// The ways to show height.
const (
	Bump       Displacement = "bump"       // it changes only the shading
	Real       Displacement = "real"       // it moves the whole surface
	Silhouette Displacement = "silhouette" // it moves the surface near the outline
)

// displace cuts the mesh up and moves its vertices by depth · (height − 0.5), in the mesh's units.
func (s *Scene) displace(ctx context.Context, depth float32) error {
	edge := s.place.Size / float32(s.options.Detail)
	tooLong := func(a, b geom.Vec3) bool { return a.Sub(b).Length() > edge }
	share := func(geom.Vec3) float32 { return 1 }
	if s.options.Displace == Silhouette {
		band := newOutlineBand(s.mesh, s.place, depth)
		tooLong = func(a, b geom.Vec3) bool { return a.Sub(b).Length() > edge && band.touches(a, b) }
		share = band.share
	}
	cut, err := s.mesh.Tessellate(ctx, tooLong)
	if err != nil {
		return err
	}
	s.cut, s.mesh = cut, &cut.Mesh
	heights, err := s.heights(ctx, edge)
	if err != nil {
		return err
	}
	s.positions = make([]geom.Vec3, len(cut.Vertices))
	for i, place := range cut.Place {
		position := cut.Vertices[i].Position
		s.positions[i] = position.Add(cut.Lift[place].Scale(depth * (heights[place] - 0.5) * share(position)))
	}
	return nil
}

// heights returns the height at each place, filtered to suit edges of the given length. Where the
// sides of a UV seam disagree it is their mean.
func (s *Scene) heights(ctx context.Context, edge float32) ([]float32, error) {
	const batch, tallest = 1024, 1000
	heights, counts := make([]float32, len(s.cut.Lift)), make([]float32, len(s.cut.Lift))
	read, readings := s.newReader(), make([]reading, batch+2)
	seen := make([]bool, len(s.mesh.Vertices))
	var spots []mesh.Spot
	var places []uint32
	for i, t := range s.mesh.Triangles {
		for corner, v := range t {
			if !seen[v] {
				seen[v] = true
				spots, places = append(spots, cornerSpot(s.mesh, i, corner, edge*0.7)), append(places, s.cut.Place[v])
			}
		}
		if len(spots) == 0 || len(spots) < batch && i < len(s.mesh.Triangles)-1 {
			continue
		}
		if err := read(ctx, s.mesh, spots, readings); err != nil {
			return nil, err
		}
		for j, place := range places {
			heights[place] += within(readings[j].values[heightSlot], -tallest, tallest)
			counts[place]++
		}
		spots, places = spots[:0], places[:0]
	}
	for i, count := range counts {
		heights[i] /= max(count, 1)
	}
	return heights, ctx.Err()
}

// cornerSpot returns a spot at one corner of a triangle, with a square footprint of the given side.
func cornerSpot(m *mesh.Mesh, triangle, corner int, side float32) mesh.Spot {
	s := mesh.Spot{Triangle: int32(triangle), Weights: [...]geom.Vec2{{}, {X: 1}, {Y: 1}}[corner]}
	a, b, c := m.Corners(triangle)
	ab, ac := b.Position.Sub(a.Position), c.Position.Sub(a.Position)
	if base, height := ab.Length(), ac.Flatten(ab.Unit()).Length(); base > 0 && height > 0 {
		s.PerX, s.PerY = geom.V2(side/base, 0), geom.V2(0-ac.Dot(ab.Unit())/base, 1).Scale(side/height)
	}
	return s
}
