package raster

import (
	"math"
	"sync/atomic"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A contour is where a mask passes 0.5, as chains of crossings. Positions are in texels.
type contour struct {
	env       Env
	sides     [2]side
	crossings []crossing
}

// A crossing lies between the centre of a texel and that of the next one along an axis.
type crossing struct {
	at     [2]float64
	texel  [2]int32
	joined [2]int32 // its neighbours on either side of that link; itself where the chain ends
	axis   uint8
}

// traceContour is marching squares.
func (e Env) traceContour(mask *pix.Image) *contour {
	w, h := mask.Width, mask.Height
	xs, ys := e.sides(mask)
	c := &contour{env: e, sides: [2]side{xs, ys}, crossings: memory.Make[crossing](e.Pool, e.countCrossings(mask))[:0]}
	// link lists the crossings from each texel of row y along an axis, with -1 for none.
	link := func(found []int32, y int, axis uint8) []int32 {
		row, next := mask.Row(0, y), mask.Row(0, ys.index(y+int(axis)))
		for x, a := range row {
			found[x] = -1
			if b := next[xs.index(x+1-int(axis))]; (a < threshold) != (b < threshold) {
				id := int32(len(c.crossings))
				p := crossing{[2]float64{float64(x), float64(y)}, [2]int32{int32(x), int32(y)}, [2]int32{id, id}, axis}
				p.at[axis] += (threshold - float64(a)) / (float64(b) - float64(a))
				found[x], c.crossings = id, append(c.crossings, p)
			}
		}
		return found
	}
	first, sides := link(make([]int32, w), 0, 0), make([]int32, w)
	spare := [2][]int32{make([]int32, w), make([]int32, w)}
	cellsX, cellsY := w-1, h-1
	if xs.wraps {
		cellsX = w
	}
	if ys.wraps {
		cellsY = h
	}
	for y, top := 0, first; y < cellsY && e.err() == nil; y++ {
		link(sides, y, 1)
		bottom := first
		if y+1 < h {
			bottom = link(spare[y%2], y+1, 0)
		}
		for x := range cellsX {
			left, right := sides[x], sides[xs.index(x+1)]
			if top[x]&bottom[x]&left >= 0 {
				c.joinCell(top[x], left, right, bottom[x], mask.At(0, x, y) >= threshold)
			}
		}
		top = bottom
	}
	return c
}

// countCrossings returns how many texels lie on the other side of the edge than the next one, along either axis.
func (e Env) countCrossings(mask *pix.Image) int {
	xs, ys := e.sides(mask)
	var total atomic.Int64
	e.rows(mask.Height, func(y int) {
		// The sign of a difference of ranks says which side a value is on, without a branch.
		outside := func(v float32) int64 { return (int64(rank(v)) - int64(rank(threshold))) >> 63 }
		row, count := mask.Row(0, y), int64(0)
		before := outside(row[xs.index(-1)])
		for x, below := range mask.Row(0, ys.index(y+1))[:len(row)] {
			here := outside(row[x])
			count, before = count-(here^before)-(here^outside(below)), here
		}
		total.Add(count)
	})
	return int(total.Load())
}

// joinCell joins the crossings on the sides of one cell. Texels that touch only at a corner stay apart.
func (c *contour) joinCell(top, left, right, bottom int32, topLeftInside bool) {
	type end struct{ id, side int32 }
	ends := [4]end{{top, 1}, {left, 1}, {right, 0}, {bottom, 0}}
	if !topLeftInside {
		ends[1], ends[2] = ends[2], ends[1]
	}
	open := end{id: -1}
	for _, e := range ends {
		switch {
		case e.id < 0:
		case open.id < 0:
			open = e
		default:
			c.crossings[e.id].joined[e.side], c.crossings[open.id].joined[open.side] = open.id, e.id
			open.id = -1
		}
	}
}

// between returns the shortest vector from a to b.
func (c *contour) between(a, b [2]float64) (x, y float64) {
	return c.shortest(b[0]-a[0], 0), c.shortest(b[1]-a[1], 1)
}

func (c *contour) shortest(d float64, axis int) float64 {
	if n := float64(c.sides[axis].n); c.sides[axis].wraps && 2*math.Abs(d) > n {
		return d - math.Copysign(n, d)
	}
	return d
}

// smooth takes out the ripple that the texel grid leaves in the chains. Each crossing slides along
// its link, by no more than slack, to meet a copy of its chain that has been relaxed several times.
func (c *contour) smooth(rounds int, slack float64) {
	relaxed, next := memory.Make[[2]float64](c.env.Pool, len(c.crossings)), memory.Make[[2]float64](c.env.Pool, len(c.crossings))
	for i := range relaxed {
		relaxed[i] = c.crossings[i].at
	}
	for round := 0; round < rounds && c.env.err() == nil; round++ {
		for i, p := range relaxed {
			next[i] = p
			if a, b := c.crossings[i].joined[0], c.crossings[i].joined[1]; int(a) != i && int(b) != i {
				ax, ay := c.between(p, relaxed[a])
				bx, by := c.between(p, relaxed[b])
				next[i] = [2]float64{p[0] + (ax+bx)/3, p[1] + (ay+by)/3}
			}
		}
		relaxed, next = next, relaxed
	}
	for i := range c.crossings {
		p := &c.crossings[i]
		tx, ty := c.between(relaxed[p.joined[0]], relaxed[p.joined[1]])
		dx, dy := c.between(p.at, relaxed[i])
		if p.axis == 1 {
			tx, ty, dx, dy = ty, tx, dy, dx
		}
		if math.Abs(ty) > 1e-6 {
			start := float64(p.texel[p.axis])
			p.at[p.axis] = within(p.at[p.axis]+within(dx-dy*tx/ty, -slack, slack), start, start+1)
		}
	}
}
