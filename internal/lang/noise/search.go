package noise

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
)

// visitor updates a search's state with one site.
type visitor func(state []ir.Ref, s site)

// search visits every site whose measure may be below reach(state), and returns the last state.
// With one point a cell, the adjoining cells are written out, so that staging can share their
// hashes between rows; the loop over the rest then seldom takes a round.
func (c *Cells) search(state []ir.Ref, reach func([]ir.Ref) ir.Ref, visit visitor) []ir.Ref {
	b := c.b
	searched := ir.Zero
	if c.Density == 0 {
		searched = c.visitAdjoining(state, visit)
	}
	loop := b.NewLoop(len(c.order.bounds))
	vars := carry(loop, state)
	step := [3]ir.Ref{2: ir.Zero}
	var axes [3]ir.Ref
	for axis := range axes {
		if axis < c.Dims {
			mirror := b.Select(b.Less(c.within[axis], b.Float(0.5)), ir.One, b.Float(-1))
			step[axis] = b.Mul(b.Gather(b.AddData(c.order.steps[axis]), loop.Index()), mirror)
		}
		axes[axis] = c.Period.axisHash(b, c.seed, axis, b.Add(c.cell[axis], step[axis]), 0)
	}
	hash := joinAxes(b, axes[0], axes[1], axes[2])
	next := slices.Clone(vars)
	if c.Density == 0 {
		visit(next, c.site(hash, step))
	} else {
		next = c.visitPoisson(next, Scramble(b, hash), step, visit)
	}
	bound := b.Max(b.Gather(b.AddData(c.order.bounds), loop.Index()), searched)
	last := finish(loop, vars, next, b.Less(bound, reach(vars)))
	if c.Density == 0 {
		// This changes no value, but is a cheaper way past the loop than its own first test.
		needed := b.Less(b.Max(b.Float(c.order.bounds[0]), searched), reach(state))
		for i := range last {
			last[i] = b.Select(needed, last[i], state[i])
		}
	}
	return last
}

// visitAdjoining visits the 9 or 27 cells around the sample, and returns the measure that they cover.
func (c *Cells) visitAdjoining(state []ir.Ref, visit visitor) ir.Ref {
	b := c.b
	layers := c.Dims - 2
	for z := -layers; z <= layers; z++ {
		for y := -1; y <= 1; y++ {
			for x := -1; x <= 1; x++ {
				var axes, step [3]ir.Ref
				for axis, n := range [3]int{x, y, z} {
					axes[axis], step[axis] = c.Period.axisHash(b, c.seed, axis, c.cell[axis], n), b.Float(float32(n))
				}
				visit(state, c.site(joinAxes(b, axes[0], axes[1], axes[2]), step))
			}
		}
	}
	margin := func(axis int) ir.Ref { return b.Plus(b.Min(c.within[axis], b.Sub(ir.One, c.within[axis])), 1) }
	covered := b.Min(b.Min(margin(0), margin(2)), margin(1))
	if c.Metric == Euclidean {
		return b.Mul(covered, covered)
	}
	return covered
}

// visitPoisson visits a cell's sites. It has an mth one while the chance of fewer than m is
// below the cell's random number.
func (c *Cells) visitPoisson(state []ir.Ref, hash ir.Ref, step [3]ir.Ref, visit visitor) []ir.Ref {
	b := c.b
	none := fmath.Exp(b, b.Neg(c.Density))
	loop := b.NewLoop(3 * MaxDensity)
	vars := carry(loop, state)
	chance, left := loop.Var(none), loop.Var(b.Sub(Unit(b, hash), none))
	count := b.IAdd(loop.Index(), b.Int(1))
	nextChance := b.Mul(chance, b.Div(c.Density, b.ToFloat(count)))
	loop.Set(chance, nextChance)
	loop.Set(left, b.Sub(left, nextChance))
	next := slices.Clone(vars)
	visit(next, c.site(Scramble(b, b.IAdd(hash, b.IMul(count, b.Int(golden)))), step))
	return finish(loop, vars, next, b.LessEqual(ir.Zero, left))
}

func carry(loop *ir.Loop, state []ir.Ref) []ir.Ref {
	vars := make([]ir.Ref, len(state))
	for i, init := range state {
		vars[i] = loop.Var(init)
	}
	return vars
}

func finish(loop *ir.Loop, vars, next []ir.Ref, while ir.Ref) []ir.Ref {
	for i, v := range vars {
		loop.Set(v, next[i])
	}
	loop.End(while)
	for i, v := range vars {
		next[i] = loop.Result(v)
	}
	return next
}

// searchOrder lists cells, nearest first, for a sample in the lower half of its cell on every axis.
type searchOrder struct {
	steps   [3][]float32
	bounds  []float32 // the least measure that a site in each cell can have
	horizon float32   // the measure that the list covers
}

type orderKey struct {
	dims, radius int
	metric       Metric
	adjoining    bool // the adjoining cells are listed too
}

var orders sync.Map // orderKey to *searchOrder

// orderFor returns an order that reaches far enough for a density, or for one point a cell if it is 0.
func orderFor(dims int, metric Metric, density float32) *searchOrder {
	key := orderKey{dims: dims, radius: 5, metric: metric, adjoining: density != 0}
	// The smallest ball, Manhattan's, should expect 40 points: fewer than 4 then come once in 1e13.
	for density != 0 {
		volume := 2 * key.radius * key.radius
		if dims == 3 {
			volume = volume * key.radius * 2 / 3
		}
		if float32(volume)*density >= 40 {
			break
		}
		key.radius++
	}
	order, ok := orders.Load(key)
	if !ok {
		order, _ = orders.LoadOrStore(key, key.build())
	}
	return order.(*searchOrder)
}

func (k orderKey) build() *searchOrder {
	type entry struct {
		step  [3]int
		bound float64
	}
	horizon := k.bound([3]int{-k.radius - 1})
	var entries []entry
	layers := k.radius * (k.dims - 2)
	for z := -layers; z <= layers; z++ {
		for y := -k.radius; y <= k.radius; y++ {
			for x := -k.radius; x <= k.radius; x++ {
				step := [3]int{x, y, z}
				if bound := k.bound(step); bound < horizon && (k.adjoining || max(x*x, y*y, z*z) > 1) {
					entries = append(entries, entry{step, bound})
				}
			}
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.bound, b.bound) })
	order := &searchOrder{horizon: float32(horizon)}
	for _, e := range entries {
		order.bounds = append(order.bounds, float32(e.bound))
		for axis, n := range e.step {
			order.steps[axis] = append(order.steps[axis], float32(n))
		}
	}
	return order
}

// bound is exact in floating point: every gap is a multiple of a half.
func (k orderKey) bound(step [3]int) float64 {
	total := 0.0
	for _, n := range step {
		gap := max(0, float64(n)-0.5, float64(-n-1))
		switch k.metric {
		case Euclidean:
			total += float64(gap * gap)
		case Manhattan:
			total += gap
		case Chebyshev:
			total = math.Max(total, gap)
		}
	}
	return total
}
