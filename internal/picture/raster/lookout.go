package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A lookout is one sample of a horizon search.
type lookout struct {
	heights *pix.Image
	dx, dy  int // one step
	steps   int
	weights [4]float32 // if it lies between texels: those of the cubic through steps - 1 to steps + 2
	scale   float32    // turns a difference of heights into a slope
}

// between moves the lookout on by a part of a step.
func (l *lookout) between(t float64) {
	l.weights = [4]float32{
		float32(-t * (t - 1) * (t - 2) / 6), float32((t + 1) * (t - 1) * (t - 2) / 2),
		float32(-(t + 1) * t * (t - 2) / 2), float32((t + 1) * t * (t - 1) / 6),
	}
}

// A viewer reads lookouts, for one thread.
type viewer struct {
	xs, ys  side
	scratch *pix.Image // four rows
}

// read sets dst to the heights that a row of texels sees. Beyond a border that continues, the ground may fall
// away as it did before it, but does not rise: an even slope stays open, and nothing unseen casts shade.
func (v *viewer) read(dst []float32, l *lookout, y int) {
	if l.weights == [4]float32{} {
		dx, y := l.dx*l.steps, y+l.dy*l.steps
		shift(v.xs, dst, l.heights.Row(0, v.ys.index(y)), dx)
		row := v.row(l.heights, y, 0)
		for first, end := v.beyond(dx, y); first < end; first++ {
			l.lower(&dst[first], v.xs.extend(row, first+dx))
		}
		return
	}
	v.interpolate(dst, l, y)
	dx, y := l.dx*(l.steps+1), y+l.dy*(l.steps+1)
	row := l.heights.Row(0, v.ys.index(y))
	for first, end := v.beyond(dx, y); first < end; first++ {
		l.lower(&dst[first], row[v.xs.index(first+dx)])
	}
}

// lower takes another height if that gives a lower horizon.
func (l *lookout) lower(height *float32, other float32) {
	if (other < *height) == (l.scale > 0) {
		*height = other
	}
}

// beyond returns the texels which, moved by dx and to row y, lie past a border that continues.
func (v *viewer) beyond(dx, y int) (first, end int) {
	switch n := v.xs.n; {
	case v.ys.continues && v.ys.index(y) != y:
		return 0, n
	case !v.xs.continues:
		return 0, 0
	case dx < 0:
		return 0, min(-dx, n)
	default:
		return max(n-dx, 0), n
	}
}

// interpolate reads a lookout that lies between two texels. It stays within their heights, so that a step does not ring.
func (v *viewer) interpolate(dst []float32, l *lookout, y int) {
	var rows [4][]float32
	var by [4]int
	for i := range rows {
		rows[i], by[i] = v.row(l.heights, y+l.dy*(l.steps+i-1), i), l.dx*(l.steps+i-1)
	}
	one := func(x int) {
		at := func(i int) float32 { return v.xs.extend(rows[i], x+by[i]) }
		dst[x] = cubic(&l.weights, at(0), at(1), at(2), at(3))
	}
	first := min(max(-by[0], -by[3], 0), len(dst))
	end := max(len(dst)-max(by[0], by[3], 0), first)
	if first < end {
		inner := dst[first:end]
		a, b, c, d := rows[0][first+by[0]:][:len(inner)], rows[1][first+by[1]:][:len(inner)], rows[2][first+by[2]:][:len(inner)], rows[3][first+by[3]:][:len(inner)]
		for x := cubicVectors(inner, a, b, c, d, &l.weights); x < len(inner); x++ {
			inner[x] = cubic(&l.weights, a[x], b[x], c[x], d[x])
		}
	}
	for x := range first {
		one(x)
	}
	for x := end; x < len(dst); x++ {
		one(x)
	}
}

func cubic(w *[4]float32, a, b, c, d float32) float32 {
	v := float32(w[0]*a) + float32(w[1]*b) + float32(w[2]*c) + float32(w[3]*d)
	lo, hi := min(rank(b), rank(c)), max(rank(b), rank(c))
	return unrank(min(max(rank(v), lo), hi))
}

// row returns any row of a picture. One past a border that continues is made in a row of the scratch.
func (v *viewer) row(m *pix.Image, y, scratch int) []float32 {
	edge := v.ys.index(y)
	if !v.ys.continues || edge == y {
		return m.Row(0, edge)
	}
	inner, gain := v.ys.reflect(y)
	out, far := v.scratch.Row(0, scratch), m.Row(0, inner)
	for x, h := range m.Row(0, edge) {
		out[x] = carryOn(h, far[x], gain)
	}
	return out
}

// extend returns what shows at any position of a row.
func (s side) extend(row []float32, x int) float32 {
	edge := s.index(x)
	if !s.continues || edge == x {
		return row[edge]
	}
	inner, gain := s.reflect(x)
	return carryOn(row[edge], row[inner], gain)
}

// reflect returns the texel as far within the border as i is beyond it, or the farthest, and how many times further i is.
func (s side) reflect(i int) (inner int, gain float32) {
	edge := s.index(i)
	if inner = s.index(2*edge - i); inner == 2*edge-i || inner == edge {
		return inner, 1
	}
	return inner, float32(i-edge) / float32(edge-inner)
}

// carryOn continues the line from an inner height through that at the edge.
func carryOn(edge, inner, gain float32) float32 {
	v := edge + float32(gain*(edge-inner))
	if math.Abs(float64(v)) > math.MaxFloat32 {
		return edge
	}
	return v
}
