package mesh

import (
	"slices"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

// polygonNormal returns the unit normal of a polygon, which need be neither flat nor convex.
func polygonNormal(corners []Vertex) geom.Vec3 {
	var sum geom.Vec3
	first := corners[0].Position
	for i := 2; i < len(corners); i++ {
		sum = sum.Add(corners[i-1].Position.Sub(first).Cross(corners[i].Position.Sub(first)))
	}
	return sum.Unit()
}

// An earClipper cuts polygons into triangles. It keeps its memory between them.
type earClipper struct {
	points     []geom.Vec2 // the polygon laid flat, anticlockwise
	prev, next []int
	dents      []int // corners that are not convex: only they can lie inside an ear
}

// cut calls emit with the corners of each of len(corners) - 2 triangles. A convex polygon becomes a
// fan from its first corner, as in most importers.
func (e *earClipper) cut(corners []Vertex, normal geom.Vec3, emit func(i, j, k int)) {
	n := len(corners)
	if n == 3 {
		emit(0, 1, 2)
		return
	}
	right := normal.Perpendicular()
	up := normal.Cross(right)
	e.points, e.prev, e.next, e.dents = e.points[:0], e.prev[:0], e.next[:0], e.dents[:0]
	for i, v := range corners {
		p := v.Position.Sub(corners[0].Position)
		e.points = append(e.points, geom.V2(p.Dot(right), p.Dot(up)))
		e.prev, e.next = append(e.prev, (i+n-1)%n), append(e.next, (i+1)%n)
	}
	for i := range n {
		if !e.convex(i) {
			e.dents = append(e.dents, i)
		}
	}
	// An outline that crosses itself may run out of ears. What is left then becomes a fan.
	tangled := false
	for at, misses := 1, 0; n >= 3; at = e.next[at] {
		if tangled = tangled || misses > n; !tangled && n > 3 && !e.isEar(at) {
			misses++
			continue
		}
		before, after := e.prev[at], e.next[at]
		emit(before, at, after)
		e.next[before], e.prev[after] = after, before
		e.dents = slices.DeleteFunc(e.dents, func(i int) bool { return i == at || (i == before || i == after) && e.convex(i) })
		n, misses = n-1, 0
	}
}

func leftOf(a, b, p geom.Vec2) float32 { return b.Sub(a).Cross(p.Sub(a)) }

func (e *earClipper) convex(i int) bool {
	return leftOf(e.points[e.prev[i]], e.points[i], e.points[e.next[i]]) > 0
}

func (e *earClipper) isEar(i int) bool {
	a, b, c := e.points[e.prev[i]], e.points[i], e.points[e.next[i]]
	if a == b || b == c { // a repeated corner can always go
		return true
	}
	return e.convex(i) && !slices.ContainsFunc(e.dents, func(dent int) bool {
		p := e.points[dent]
		return p != a && p != b && p != c && leftOf(a, b, p) >= 0 && leftOf(b, c, p) >= 0 && leftOf(c, a, p) >= 0
	})
}
