package bake

import (
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/scan"
)

const (
	tileSide = 64
	// rim is how far outside a triangle texels are evaluated at its nearest point, rather than
	// copied from a neighbour. It gives a face that is thinner than a texel its own color.
	rim = 2
)

// A layout is a mesh's triangles on the grid of texels.
type layout struct {
	mesh     *mesh.Mesh
	pieces   []piece
	bins     *scan.Bins // of pieces
	rim      int
	unmapped int  // triangles that have area, but none in UV
	wraps    bool // some UVs lie outside 0..1
}

// A piece is a triangle, moved by whole UV squares so that some of it lies on the picture.
type piece struct {
	corners  scan.Triangle
	triangle int32
}

// newLayout wraps UVs outside 0..1 as a repeating sampler does. Such pieces come last, so they give
// way: artists move mirrored and stacked islands one square aside to keep them out of a bake.
func newLayout(m *mesh.Mesh, width, height, rim int) (*layout, error) {
	l := &layout{mesh: m, rim: rim, bins: scan.NewBins(width, height, tileSide)}
	var wrapped []piece
	var area float64 // in UV squares
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		doubleArea := math.Abs(float64(b.UV.Sub(a.UV).Cross(c.UV.Sub(a.UV))))
		if doubleArea == 0 {
			if b.Position.Sub(a.Position).Cross(c.Position.Sub(a.Position)) != (geom.Vec3{}) {
				l.unmapped++
			}
			continue
		}
		var squares image.Rectangle
		squares.Min.X, squares.Max.X = span(a.UV.X, b.UV.X, c.UV.X)
		squares.Min.Y, squares.Max.Y = span(a.UV.Y, b.UV.Y, c.UV.Y)
		if max(squares.Dx(), squares.Dy()) > limits.BakeRepeats {
			return nil, fmt.Errorf("a face spans more than %d UV squares, so its UVs are made for a repeating texture: unwrap the mesh into 0..1", limits.BakeRepeats)
		}
		if area += float64(doubleArea / 2); area > limits.BakeOverlap {
			return nil, fmt.Errorf("the UVs overlap more than %d deep: unwrap the mesh so that each face has its own texels", limits.BakeOverlap)
		}
		for y := squares.Min.Y; y < squares.Max.Y; y++ {
			for x := squares.Min.X; x < squares.Max.X; x++ {
				at := func(uv geom.Vec2) scan.Point {
					return scan.At((float64(uv.X)-float64(x))*float64(width), (float64(uv.Y)-float64(y))*float64(height))
				}
				p := piece{scan.Triangle{at(a.UV), at(b.UV), at(c.UV)}, int32(i)}
				if x == 0 && y == 0 {
					l.pieces = append(l.pieces, p)
				} else {
					wrapped = append(wrapped, p)
				}
			}
		}
	}
	l.wraps = len(wrapped) > 0
	if l.pieces = append(l.pieces, wrapped...); len(l.pieces) == 0 {
		return nil, errors.New("the mesh's UVs have no area to bake into: unwrap it, and export it again")
	}
	for i := range l.pieces {
		l.bins.Add(i, l.pieces[i].corners.Bounds(rim))
	}
	return l, nil
}

// span returns the range of UV squares that three coordinates reach into, by more than an exporter's rounding.
func span(a, b, c float32) (first, end int) {
	const slack = 1e-5
	first = int(math.Floor(float64(min(a, b, c)) + slack))
	return first, max(int(math.Ceil(float64(max(a, b, c))-slack)), first+1)
}

// nearestEdge returns the squared distance from p to a triangle's outline, and the weights of its
// second and third corners at the nearest point.
func nearestEdge(corners *[3]geom.Vec2, p geom.Vec2) (squared float32, weights geom.Vec2) {
	atCorner := [3]geom.Vec2{{}, {X: 1}, {Y: 1}}
	squared = math.MaxFloat32
	for i, from := range corners {
		j := (i + 1) % 3
		edge, toP := corners[j].Sub(from), p.Sub(from)
		var t float32
		if along, whole := toP.Dot(edge), edge.Dot(edge); along >= whole {
			t = 1
		} else if along > 0 {
			t = along / whole
		}
		if miss := toP.Sub(edge.Scale(t)); miss.Dot(miss) < squared {
			squared, weights = miss.Dot(miss), atCorner[i].Add(atCorner[j].Sub(atCorner[i]).Scale(t))
		}
	}
	return squared, weights
}
