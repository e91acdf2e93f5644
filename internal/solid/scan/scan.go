// Package scan finds the samples of a regular grid that triangles cover. Sample (x, y) lies at
// (x + 0.5, y + 0.5). Coverage is worked out in whole numbers, so it is the same everywhere, and a
// sample on an edge belongs to exactly one of the two triangles that share it.
package scan

import (
	"image"
	"math"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

const (
	shift = 8 // corners are snapped to 1/256 of a sample
	one   = 1 << shift
	reach = 1<<30 - 1 // products of two differences must fit in 63 bits
)

// Point is a position on the grid.
type Point struct{ x, y int32 }

// At returns the point nearest to (x, y). Positions more than four million samples out are drawn in.
func At(x, y float64) Point {
	snap := func(v float64) int32 {
		if v = math.Round(v * one); v > -reach {
			return int32(min(v, reach))
		}
		return -reach // NaN too
	}
	return Point{snap(x), snap(y)}
}

// From returns the point's position relative to an origin.
func (p Point) From(origin image.Point) geom.Vec2 {
	return geom.V2(float32(int(p.x)-origin.X*one), float32(int(p.y)-origin.Y*one)).Scale(1.0 / one)
}

// Triangle is three corners, in either order.
type Triangle [3]Point

func (t *Triangle) area() int64 {
	return int64(t[1].x-t[0].x)*int64(t[2].y-t[0].y) - int64(t[1].y-t[0].y)*int64(t[2].x-t[0].x)
}

// Clockwise reports whether the corners run clockwise, with y down.
func (t *Triangle) Clockwise() bool { return t.area() > 0 }

// Bounds returns a rectangle that holds every sample within margin of the triangle.
func (t *Triangle) Bounds(margin int) image.Rectangle {
	first := func(a, b, c int32) int { return int(min(a, b, c)+one/2-1)>>shift - margin }
	end := func(a, b, c int32) int { return int(max(a, b, c)+one/2)>>shift + margin }
	return image.Rectangle{
		Min: image.Pt(first(t[0].x, t[1].x, t[2].x), first(t[0].y, t[1].y, t[2].y)),
		Max: image.Pt(end(t[0].x, t[1].x, t[2].x), end(t[0].y, t[1].y, t[2].y)),
	}
}

// Spans calls visit for each row of covered samples within clip, from x0 up to but not including x1.
func (t *Triangle) Spans(clip image.Rectangle, visit func(y, x0, x1 int)) {
	area := t.area()
	if clip = clip.Intersect(t.Bounds(0)); area == 0 || clip.Empty() {
		return
	}
	// A sample is inside an edge where level + x·perX ≥ 0, with x counted from the clip's left.
	var edges [3]struct{ level, perX, perY int64 }
	for i := range edges {
		a, b := t[i], t[(i+1)%3]
		if area < 0 {
			a, b = b, a
		}
		dx, dy := int64(b.x-a.x), int64(b.y-a.y)
		e := &edges[i]
		e.perX, e.perY = -dy*one, dx*one
		e.level = dx*(int64(clip.Min.Y)*one+one/2-int64(a.y)) - dy*(int64(clip.Min.X)*one+one/2-int64(a.x))
		if topOrLeft := dy < 0 || dy == 0 && dx > 0; !topOrLeft {
			e.level--
		}
	}
	for y := clip.Min.Y; y < clip.Max.Y; y++ {
		first, last := int64(0), int64(clip.Dx()-1)
		for i := range edges {
			e := &edges[i]
			switch atFirst, atLast := e.level+first*e.perX, e.level+last*e.perX; {
			case first > last || atFirst < 0 && atLast < 0:
				last = -1
			case atFirst < 0:
				first = (e.perX - 1 - e.level) / e.perX
			case atLast < 0:
				last = e.level / -e.perX
			}
			e.level += e.perY
		}
		if first <= last {
			visit(y, clip.Min.X+int(first), clip.Min.X+int(last)+1)
		}
	}
}

// Weights gives the weights of a triangle's second and third corners, as X and Y, at any position.
type Weights struct {
	corner     geom.Vec2
	PerX, PerY geom.Vec2
}

// Weights returns the triangle's weights for positions relative to an origin. They are zero if it
// has no area.
func (t *Triangle) Weights(origin image.Point) Weights {
	area := t.area()
	if area == 0 {
		return Weights{}
	}
	scale := one / float32(area)
	return Weights{
		corner: t[0].From(origin),
		PerX:   geom.V2(float32(t[2].y-t[0].y), float32(t[0].y-t[1].y)).Scale(scale),
		PerY:   geom.V2(float32(t[0].x-t[2].x), float32(t[1].x-t[0].x)).Scale(scale),
	}
}

// At returns the weights at a position.
func (w *Weights) At(p geom.Vec2) geom.Vec2 {
	p = p.Sub(w.corner)
	return w.PerX.Scale(p.X).Add(w.PerY.Scale(p.Y))
}

// Clamp moves weights that lie outside their triangle onto its edge.
func Clamp(w geom.Vec2) geom.Vec2 {
	if w.X < 0 {
		w.X = 0
	}
	if w.Y < 0 {
		w.Y = 0
	}
	if sum := w.X + w.Y; sum > 1 {
		return w.Scale(1 / sum)
	}
	return w
}
