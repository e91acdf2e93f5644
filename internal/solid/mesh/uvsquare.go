package mesh

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

// NeedsRepeat reports whether any UV lies outside 0..1, by more than an exporter's rounding.
func (m *Mesh) NeedsRepeat() bool {
	const slack = 1e-5
	return slices.ContainsFunc(m.Vertices, func(v Vertex) bool {
		return min(v.UV.X, v.UV.Y) < -slack || max(v.UV.X, v.UV.Y) > 1+slack
	})
}

// Stacked returns a copy whose triangles are moved by whole UV squares into 0..1, so that it
// shows the same picture under a sampler that clamps. No triangle may lie across two squares.
func (m *Mesh) Stacked() *Mesh {
	stacked := &Mesh{HasUV: m.HasUV, Origin: m.Origin, Triangles: make([][3]uint32, len(m.Triangles))}
	seen := map[Vertex]uint32{}
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		sum := a.UV.Add(b.UV).Add(c.UV)
		square := geom.V2(float32(math.Floor(float64(sum.X/3))), float32(math.Floor(float64(sum.Y/3))))
		for corner, v := range [...]Vertex{*a, *b, *c} {
			v.UV = v.UV.Sub(square)
			n, isNew := number(seen, v)
			if stacked.Triangles[i][corner] = n; isNew {
				stacked.Vertices = append(stacked.Vertices, v)
			}
		}
	}
	return stacked
}
