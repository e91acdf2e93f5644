package view

import (
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// bandGrid is the side of the grid on which distances to the outline are kept.
const bandGrid = 256

// An outlineBand is the part of a mesh that the eye sees near its outline. It depends on position
// alone, so the two sides of a seam or a hard edge always agree.
type outlineBand struct {
	place       *mesh.Placement
	lens        lens
	distances   []float32 // in cells
	whole, none float32   // the distances within which the surface moves fully, and beyond which not at all
}

func newOutlineBand(m *mesh.Mesh, place *mesh.Placement, depth float32) *outlineBand {
	// No point of the mesh is further than √3/2 from its middle, which is 0.302 at unit distance.
	const focal = bandGrid / 2 / 0.31
	b := &outlineBand{place: place, lens: lens{focal, geom.V2(bandGrid/2, bandGrid/2)}, distances: make([]float32, bandGrid*bandGrid)}
	b.whole = float32(depth/place.Size*(focal/lensDistance)) + 2
	b.none = float32(2*b.whole) + 4
	for i := range b.distances {
		b.distances[i] = 2 * bandGrid
	}
	b.drawOutline(m)
	b.spread()
	return b
}

func (b *outlineBand) project(position geom.Vec3) geom.Vec2 {
	return b.lens.project(fromLens(b.place, position))
}

func (b *outlineBand) cell(p geom.Vec2) *float32 {
	return &b.distances[int(within(p.Y, 0, bandGrid-1))*bandGrid+int(within(p.X, 0, bandGrid-1))]
}

// drawOutline marks the edges that have more triangles on one side than the other, as the eye sees them.
func (b *outlineBand) drawOutline(m *mesh.Mesh) {
	place, places := m.Weld()
	points := make([]geom.Vec2, places)
	for i, p := range place {
		points[p] = b.project(m.Vertices[i].Position)
	}
	balance := map[[2]uint32]int{}
	for _, t := range m.Triangles {
		for i := range t {
			from, to, apex := place[t[i]], place[t[(i+1)%3]], place[t[(i+2)%3]]
			from, to = min(from, to), max(from, to)
			if points[to].Sub(points[from]).Cross(points[apex].Sub(points[from])) > 0 {
				balance[[2]uint32{from, to}]++
			} else {
				balance[[2]uint32{from, to}]--
			}
		}
	}
	for edge, excess := range balance {
		if excess == 0 {
			continue
		}
		from, along := points[edge[0]], points[edge[1]].Sub(points[edge[0]])
		steps := int(along.Length()) + 1
		for i := range steps + 1 {
			*b.cell(from.Add(along.Scale(float32(i) / float32(steps)))) = 0
		}
	}
}

// spread turns the marks into distances, with one chamfer pass down the grid and one back up.
func (b *outlineBand) spread() {
	d := b.distances
	for _, step := range []int{1, -1} {
		for n := bandGrid + 1; n < len(d); n++ {
			i := n
			if step < 0 {
				i = len(d) - 1 - n
			}
			if column := n % bandGrid; column > 0 && column < bandGrid-1 {
				above := i - step*bandGrid
				d[i] = min(d[i], d[i-step]+1, d[above]+1, d[above-1]+1.414, d[above+1]+1.414)
			}
		}
	}
}

// share returns how much of its displacement a point gets.
func (b *outlineBand) share(position geom.Vec3) float32 {
	x := saturate((b.none - *b.cell(b.project(position))) / (b.none - b.whole))
	return x * x * (3 - float32(2*x))
}

// touches reports whether any point of an edge may be in the band.
func (b *outlineBand) touches(from, to geom.Vec3) bool {
	p, q := b.project(from), b.project(to)
	return min(*b.cell(p), *b.cell(q)) < b.none+p.Sub(q).Length()
}
