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

// Step is a step of a flat render with one sample a texel, as seen from the step before it.
type Step struct {
	Roots  []ir.Ref
	Shared func(ir.Ref) bool      // an earlier step computes this op anyway
	Late   func(ir.SourceID) bool // the step before cannot read this source yet
}

// Choose returns the values that the step before should compute, and this one read with ir.Stored.
// They are a minimum cut between the roots and the shared ops: cutting a value costs a plane, and
// leaving a shared op uncut costs computing it again.
func Choose(b *ir.Builder, s Step) []ir.Ref {
	g := newGraph(b, s.Roots)
	costly := g.perTexel()
	for i, r := range g.refs {
		costly[i] = costly[i] && s.Shared(r)
	}
	late := g.spread(g.users, g.where(func(_ int, n ir.Node) bool {
		return (n.Op == ir.Stored || n.Op == ir.Gather) && s.Late(ir.SourceID(n.Imm))
	}), nil)

	flow := newNetwork(2 * len(g.refs))
	wanted, computed := func(i int) int { return 2 * i }, func(i int) int { return 2*i + 1 }
	for _, root := range s.Roots {
		flow.connect(flow.source, wanted(g.places[root]), endless)
	}
	ops := 0
	for i, r := range g.refs {
		n := b.Node(r)
		if late[i] || n.Loop != 0 || n.Uniform {
			flow.connect(wanted(i), computed(i), endless)
		} else {
			flow.connect(wanted(i), computed(i), planeUnits)
		}
		for _, operand := range g.operands[i] {
			flow.connect(computed(i), wanted(operand), endless)
		}
		if costly[i] {
			if ops++; n.Loop != 0 {
				ops += loopRounds - 1
			}
			if ops >= opsPerUnit {
				ops -= opsPerUnit
				flow.connect(computed(i), flow.sink, 1)
			}
		}
	}
	near := flow.minimumCut(mostUnits)
	var chosen []ir.Ref
	for i, r := range g.refs {
		if near != nil && near[wanted(i)] && !near[computed(i)] {
			chosen = append(chosen, r)
		}
	}
	return chosen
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
