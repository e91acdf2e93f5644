package noise

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
)

// Metric is a way to measure distance.
type Metric uint8

// The metrics.
const (
	Euclidean Metric = iota
	Manhattan
	Chebyshev
)

// The range of a Worley density, in points a cell.
const (
	MinDensity = 0.01
	MaxDensity = 32
)

// Worley is cellular noise. Its searches are exact: they go as far out as the answer needs.
type Worley struct {
	Dims    int // 2 or 3
	Metric  Metric
	Period  Period
	Jitter  ir.Ref // held within 0..1
	Density ir.Ref // the mean of a Poisson number of points in each cell; 0 for exactly one
}

// Cells is Worley noise at one point. Its methods give distances and places in cells.
type Cells struct {
	Worley
	b            *ir.Builder
	seed         ir.Ref
	cell, within [3]ir.Ref // the point's cell, and its place there within 0..1
	order        *searchOrder
	nearest      *site
	firstAsked   ir.Ref // see together
}

// site is one of the scattered points.
type site struct {
	hash    ir.Ref
	step    [3]ir.Ref // from the sample's cell to the site's
	delta   [3]ir.Ref // from the sample to the site
	measure ir.Ref    // the distance, squared if it is Euclidean
}

// At returns the noise at q. A layer of cells is centred on z = 0.
func (w Worley) At(b *ir.Builder, seed ir.Ref, q [3]ir.Ref) *Cells {
	w.Jitter = b.Saturate(w.Jitter)
	sparsest := float32(0)
	if w.Density != 0 {
		w.Density = b.Min(b.Max(w.Density, b.Float(MinDensity)), b.Float(MaxDensity))
		var constant bool
		if sparsest, constant = b.Constant(w.Density); !constant {
			sparsest = MinDensity
		}
	}
	c := &Cells{Worley: w, b: b, seed: seed, order: orderFor(w.Dims, w.Metric, sparsest)}
	if q[2] = b.Plus(q[2], 0.5); w.Dims == 2 {
		q[2] = b.Float(0.5)
	}
	for axis, x := range q {
		c.cell[axis], c.within[axis] = b.Floor(x), b.Fract(x)
	}
	return c
}

// together computes every answer beside the first, since they all read the measures of the same sites.
func (c *Cells) together(answer func() ir.Ref) ir.Ref {
	if c.firstAsked == 0 {
		c.firstAsked = answer()
		return c.firstAsked
	}
	return c.b.Beside(c.firstAsked, answer)
}

// Distance returns the distance to the nth nearest point, from 1.
func (c *Cells) Distance(n int) ir.Ref { return c.together(func() ir.Ref { return c.distance(n) }) }

func (c *Cells) distance(n int) ir.Ref {
	b := c.b
	start := make([]ir.Ref, n)
	for i := range start {
		start[i] = b.Float(c.order.horizon)
	}
	best := c.search(start, func(best []ir.Ref) ir.Ref { return best[n-1] }, func(best []ir.Ref, s site) {
		for i := range best {
			best[i], s.measure = b.MinU(best[i], s.measure), b.MaxU(best[i], s.measure)
		}
	})
	return c.distanceOf(best[n-1])
}

// ID returns a number within 0..1 that belongs to the nearest point.
func (c *Cells) ID() ir.Ref {
	return c.together(func() ir.Ref { return Unit(c.b, Scramble(c.b, c.nearestSite().hash)) })
}

// Center returns the nearest point. It has the same bits all over that point's region.
func (c *Cells) Center() [3]ir.Ref {
	c.together(func() ir.Ref { return c.nearestSite().measure })
	b, s := c.b, c.nearestSite()
	center := [3]ir.Ref{2: ir.Zero}
	for axis := range c.Dims {
		center[axis] = b.Add(b.Add(c.cell[axis], s.step[axis]), c.scatter(s.hash, axis))
		if axis < 2 {
			center[axis] = b.Plus(center[axis], 0.5)
		}
	}
	return center
}

// Edge returns the distance to the border of the nearest point's region. Other metrics than the
// Euclidean have bent borders, and give half the difference between the two nearest distances.
func (c *Cells) Edge() ir.Ref { return c.together(c.edge) }

func (c *Cells) edge() ir.Ref {
	b := c.b
	if c.Metric != Euclidean {
		return b.Times(b.Sub(c.Distance(2), c.Distance(1)), 0.5)
	}
	own := c.nearestSite()
	// The state is the square of twice the distance. A point further than f1 plus twice the
	// distance cannot lower it.
	reach := func(best []ir.Ref) ir.Ref {
		limit := b.Add(b.Sqrt(own.measure), b.Sqrt(best[0]))
		return b.Mul(limit, limit)
	}
	best := c.search([]ir.Ref{b.Float(c.order.horizon)}, reach, func(best []ir.Ref, s site) {
		apart := [3]ir.Ref{2: ir.Zero}
		for axis := range c.Dims {
			apart[axis] = b.Sub(s.delta[axis], own.delta[axis])
		}
		further := b.Sub(s.measure, own.measure)
		// The nearest point itself gives 0 / 0, which MinU passes over.
		best[0] = b.MinU(best[0], b.Div(b.Mul(further, further), c.measure(apart)))
	})
	return b.Times(b.Sqrt(best[0]), 0.5)
}

func (c *Cells) nearestSite() site {
	if c.nearest == nil {
		b := c.b
		start := []ir.Ref{b.Float(c.order.horizon), ir.Zero, ir.Zero, ir.Zero, ir.Zero}
		best := c.search(start, func(best []ir.Ref) ir.Ref { return best[0] }, func(best []ir.Ref, s site) {
			closer := b.Less(s.measure, best[0])
			best[0] = b.MinU(best[0], s.measure)
			for i, x := range [...]ir.Ref{s.hash, s.step[0], s.step[1], s.step[2]} {
				best[i+1] = b.Select(closer, x, best[i+1])
			}
		})
		s := c.site(best[1], [3]ir.Ref(best[2:]))
		c.nearest = &s
	}
	return *c.nearest
}

// scatter returns how far a site lies from its cell's middle along an axis.
func (c *Cells) scatter(hash ir.Ref, axis int) ir.Ref {
	b := c.b
	if axis > 0 {
		hash = b.ShiftLeft(hash, uint32(11*axis))
	}
	return b.Mul(b.ToFloat(hash), b.Times(c.Jitter, 1.0/(1<<32)))
}

func (c *Cells) site(hash ir.Ref, step [3]ir.Ref) site {
	b := c.b
	s := site{hash: hash, step: step, delta: [3]ir.Ref{2: ir.Zero}}
	for axis := range c.Dims {
		s.delta[axis] = b.Add(c.scatter(hash, axis), b.Sub(b.Plus(step[axis], 0.5), c.within[axis]))
	}
	s.measure = c.measure(s.delta)
	return s
}

// measure takes y last, so that the rest changes only with the lattice row.
func (c *Cells) measure(d [3]ir.Ref) ir.Ref {
	b := c.b
	switch c.Metric {
	case Manhattan:
		return b.Add(b.Add(b.Abs(d[0]), b.Abs(d[2])), b.Abs(d[1]))
	case Chebyshev:
		return b.MaxU(b.MaxU(b.Abs(d[0]), b.Abs(d[2])), b.Abs(d[1]))
	}
	return b.Add(b.Add(b.Mul(d[0], d[0]), b.Mul(d[2], d[2])), b.Mul(d[1], d[1]))
}

func (c *Cells) distanceOf(measure ir.Ref) ir.Ref {
	if c.Metric == Euclidean {
		return c.b.Sqrt(measure)
	}
	return measure
}
