package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A lookout is one sample of a horizon search.
type lookout struct {
	heights *flow.Plane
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

// reads names the rows that a viewer reads of the lookout for a band.
func (l *lookout) reads(ys side, band flow.Band, need flow.Need) {
	first, last := l.steps, l.steps
	if l.weights != [4]float32{} {
		first, last = l.steps-1, l.steps+2
	}
	top, bottom := band.Top+min(l.dy*first, l.dy*last), band.Bottom+max(l.dy*first, l.dy*last)
	need(l.heights, top, bottom, ys.wraps)
	if ys.continues { // beyond the border, their mirror images
		need(l.heights, 1-min(bottom, 0), 1-top, false)
		need(l.heights, 2*ys.n-1-bottom, 2*ys.n-1-max(top, ys.n), false)
	}
}

// A viewer reads lookouts, for one thread.
type viewer struct {
	xs, ys  side
	scratch *pix.Image // eight rows
}

// read sets dst to the heights that a row of texels sees. Beyond a border that continues, the ground may fall
// away as it did before it, but does not rise: an even slope stays open, and nothing unseen casts shade.
func (v *viewer) read(dst []float32, l *lookout, y int) {
	if l.weights == [4]float32{} {
		dx, y := l.dx*l.steps, y+l.dy*l.steps
		shift(v.xs, dst, l.heights.Row(v.ys.index(y)), dx)
		if first, end := v.beyond(dx, y); first < end {
			other := v.scratch.Row(0, 1)[first:end]
			v.xs.extendAll(other, v.row(l.heights, y, 0), first+dx)
			l.lower(dst[first:end], other)
		}
		return
	}
	v.interpolate(dst, l, y)
	dx, y := l.dx*(l.steps+1), y+l.dy*(l.steps+1)
	if first, end := v.beyond(dx, y); first < end {
		level, other := side{n: v.xs.n, wraps: v.xs.wraps}, v.scratch.Row(0, 1)[first:end]
		level.extendAll(other, l.heights.Row(v.ys.index(y)), first+dx)
		l.lower(dst[first:end], other)
	}
}

// lower takes other heights where they give a lower horizon.
func (l *lookout) lower(heights, others []float32) {
	var flip int32 // all ones to reverse the order of ranks
	if l.scale < 0 {
		flip = -1
	}
	for x, other := range others[:len(heights)] {
		heights[x] = unrank(min(rank(heights[x])^flip, rank(other)^flip) ^ flip)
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
	first := min(max(-by[0], -by[3], 0), len(dst))
	end := max(len(dst)-max(by[0], by[3], 0), first)
	for _, part := range [3][2]int{{0, first}, {first, end}, {end, len(dst)}} {
		out := dst[part[0]:part[1]]
		if len(out) == 0 {
			continue
		}
		var taps [4][]float32
		for i, row := range rows {
			if from := part[0] + by[i]; from >= 0 && from+len(out) <= len(row) {
				taps[i] = row[from:][:len(out)]
			} else {
				taps[i] = v.scratch.Row(0, len(rows)+i)[:len(out)]
				v.xs.extendAll(taps[i], row, from)
			}
		}
		for x := cubicVectors(out, taps[0], taps[1], taps[2], taps[3], &l.weights); x < len(out); x++ {
			out[x] = cubic(&l.weights, taps[0][x], taps[1][x], taps[2][x], taps[3][x])
		}
	}
}

func cubic(w *[4]float32, a, b, c, d float32) float32 {
	v := float32(w[0]*a) + float32(w[1]*b) + float32(w[2]*c) + float32(w[3]*d)
	lo, hi := min(rank(b), rank(c)), max(rank(b), rank(c))
	return unrank(min(max(rank(v), lo), hi))
}

// row returns any row of a picture. One past a border that continues is made in a row of the scratch.
func (v *viewer) row(m *flow.Plane, y, scratch int) []float32 {
	edge := v.ys.index(y)
	if !v.ys.continues || edge == y {
		return m.Row(edge)
	}
	inner, gain := v.ys.reflect(y)
	out, far := v.scratch.Row(0, scratch), m.Row(inner)
	for x, h := range m.Row(edge) {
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

// extendAll is extend for the positions from one on.
func (s side) extendAll(dst, row []float32, from int) {
	last := s.n - 1
	for i := 0; i < len(dst); i++ {
		switch x := from + i; {
		case x >= 0 && x <= last:
			i += copy(dst[i:], row[x:]) - 1
		case s.wraps:
			i += copy(dst[i:], row[s.index(x):]) - 1
		case s.continues && x < 0 && -x <= last:
			dst[i] = carryOn(row[0], row[-x], 1)
		case s.continues && x > last && x <= 2*last:
			dst[i] = carryOn(row[last], row[2*last-x], 1)
		default:
			dst[i] = s.extend(row, x)
		}
	}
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
	if v > math.MaxFloat32 || v < -math.MaxFloat32 {
		return edge
	}
	return v
}
