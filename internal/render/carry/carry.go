// Package carry chooses the values that one step of a render stores for the next, so that what
// both need is not computed twice. No choice changes a bit of any result.
package carry

import "github.com/texgraph/texgraph/internal/backend/ir"

// Costs are counted in units of about opsPerUnit ops a texel.
const (
	opsPerUnit = 16
	planeUnits = 5   // to allocate, write and read one plane
	loopRounds = 4   // a guess at how often a loop's ops run
	mostUnits  = 500 // a search that finds more cost than this is given up, to bound its time
)

// Step is a step of a flat render as seen from the step before it.
type Step struct {
	Roots   []ir.Ref
	Samples bool                   // each sample has a plane, so that the rows in use outgrow the caches
	Shared  func(ir.Ref) bool      // an earlier step computes this op anyway
	Late    func(ir.SourceID) bool // the step before cannot read this source yet
}

// Choose returns the values that the step before should compute, and this one read with ir.Stored.
func Choose(b *ir.Builder, s Step) (chosen []ir.Ref) {
	c := choice{graph: newGraph(b, s.Roots), planeUnits: planeUnits}
	if s.Samples {
		c.planeUnits *= 3
	}
	for _, root := range s.Roots {
		c.roots = append(c.roots, c.places[root])
	}
	c.varying, c.shared = c.perTexel(), c.where(func(i int, _ ir.Node) bool { return s.Shared(c.refs[i]) })
	late := c.spread(c.users, c.where(func(_ int, n ir.Node) bool {
		return (n.Op == ir.Stored || n.Op == ir.Gather) && s.Late(ir.SourceID(n.Imm))
	}), nil)
	storable := func(i int, n ir.Node) bool { return !late[i] && n.Loop == 0 && !n.Uniform }

	// Of the cheapest cuts, one moves the most work to the step before, and one the least. What is moved and
	// still needed here is computed twice, which a cut does not see. If both do that, one that moves nothing may be better.
	best, least := c.cuts(c.where(storable))
	cost, twice := c.cost(best)
	consider := func(other set) {
		if otherCost, otherTwice := c.cost(other); otherCost < cost {
			best, cost, twice = other, otherCost, otherTwice
		}
	}
	if consider(least); twice {
		unmoved, _ := c.cuts(c.where(func(i int, n ir.Node) bool { return storable(i, n) && c.shared[i] }))
		consider(unmoved)
	}
	for i, r := range c.refs {
		if best[i] {
			chosen = append(chosen, r)
		}
	}
	return chosen
}

// choice is a step's ops, and what is known of each.
type choice struct {
	*graph
	roots           []int
	planeUnits      int
	varying, shared set
}

// weight returns how many ops a texel one op stands for.
func (c choice) weight(i int) int {
	switch {
	case !c.varying[i]:
		return 0
	case c.b.Node(c.refs[i]).Loop != 0:
		return loopRounds
	}
	return 1
}

// cuts returns the minimum cuts that lie nearest to the roots, and to the shared ops. Cutting a value costs
// a plane, and leaving a shared op uncut costs computing it again.
func (c choice) cuts(storable set) (nearRoots, nearShared set) {
	flow := newNetwork(2 * len(c.refs))
	wanted, computed := func(i int) int { return 2 * i }, func(i int) int { return 2*i + 1 }
	for _, root := range c.roots {
		flow.connect(flow.source, wanted(root), endless)
	}
	ops := 0
	for i := range c.refs {
		if storable[i] {
			flow.connect(wanted(i), computed(i), int32(c.planeUnits))
		} else {
			flow.connect(wanted(i), computed(i), endless)
		}
		for _, operand := range c.operands[i] {
			flow.connect(computed(i), wanted(operand), endless)
		}
		if c.shared[i] {
			if ops += c.weight(i); ops >= opsPerUnit {
				ops -= opsPerUnit
				flow.connect(computed(i), flow.sink, 1)
			}
		}
	}
	near := flow.minimumCut(mostUnits)
	if near == nil {
		return make(set, len(c.refs)), make(set, len(c.refs))
	}
	far := flow.sinkSide()
	return c.where(func(i int, _ ir.Node) bool { return near[wanted(i)] && !near[computed(i)] }),
		c.where(func(i int, _ ir.Node) bool { return !far[wanted(i)] && far[computed(i)] })
}

// cost returns what carrying some values costs, in ops, and whether it has work done twice that no
// earlier step does anyway.
func (c choice) cost(carried set) (ops int, twice bool) {
	roots := make(set, len(c.refs))
	for _, root := range c.roots {
		roots[root] = !carried[root]
	}
	here, before := c.spread(c.operands, roots, carried), c.spread(c.operands, carried, nil)
	for i := range c.refs {
		if carried[i] {
			ops += c.planeUnits * opsPerUnit
		} else if here[i] && (before[i] || c.shared[i]) {
			ops, twice = ops+c.weight(i), twice || c.varying[i] && !c.shared[i]
		}
	}
	return ops, twice
}

// Shifted returns the stored sources that roots read at neighbouring texels, and so beyond the picture's border.
func Shifted(b *ir.Builder, roots []ir.Ref) map[ir.SourceID]bool {
	var beneath []ir.Ref
	b.Reach(roots, func(r ir.Ref) {
		if n := b.Node(r); n.Op == ir.Shift {
			beneath = append(beneath, n.Args[0])
		}
	})
	sources := map[ir.SourceID]bool{}
	b.Reach(beneath, func(r ir.Ref) {
		if n := b.Node(r); n.Op == ir.Stored {
			sources[ir.SourceID(n.Imm)] = true
		}
	})
	return sources
}
