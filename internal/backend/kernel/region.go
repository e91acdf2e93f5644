package kernel

import "github.com/texgraph/texgraph/internal/backend/ir"

const (
	// leastSkipped is the fewest ops that are worth a branch.
	leastSkipped = 48
	// leastRun is the same for a further part of a region, whose branch is as good as foreseen.
	leastRun = 16
	// deepestRegion bounds the work of finding where two regions meet. A deeper one stands beside its parent.
	deepestRegion = 6
	// guessedRounds is how often a loop's ops are taken to run.
	guessedRounds = 4
)

// gate is a condition under which a value is needed.
type gate struct {
	mask   id
	clear  bool    // it is needed where the mask is not set
	weight *weight // or, in place of a mask, where this is not 0
}

// region is the nodes that a lane needs only if it passes a gate, and those of the regions around. A nil
// region is all the rest. Those inside a loop are apart from those outside it.
type region struct {
	gate
	parent *region
	depth  int
	cost   int  // in ops, with the regions within it
	nodes  []id // its own, in order
}

func (r *region) level() int {
	if r == nil {
		return 0
	}
	return r.depth
}

// meet returns the innermost region that holds both.
func meet(a, b *region) *region {
	for a != b {
		if a.level() < b.level() {
			a, b = b, a
		}
		a = a.parent
	}
	return a
}

func (r *region) holds(inner *region) bool { return meet(r, inner) == r }

// passes reports whether a gate is that of the region, or of one around it.
func (r *region) passes(g gate) bool {
	for ; r != nil; r = r.parent {
		if r.gate == g {
			return true
		}
	}
	return false
}

// regions says where each node of a graph is needed.
type regions struct {
	of       []*region
	children map[regionName]*region
	costly   bool // some region is worth a branch
}

type regionName struct {
	parent *region
	gate   gate
	loop   int32
}

func (rs *regions) child(parent *region, g gate, loop int32) *region {
	if parent.passes(g) {
		return parent
	}
	if parent.level() == deepestRegion {
		parent = parent.parent
	}
	name := regionName{parent, g, loop}
	if rs.children[name] == nil {
		rs.children[name] = &region{gate: g, parent: parent, depth: parent.level() + 1}
	}
	return rs.children[name]
}

// findRegions puts each node that runs for every texel in the innermost region that holds all its uses. A
// Select needs each side only under its mask, and a product in weights needs its other factor only where
// that weight is not 0. Regions too cheap for a branch are left out.
func (g *graph) findRegions(weights map[id]*weight) *regions {
	rs := &regions{of: make([]*region, len(g.nodes)), children: map[regionName]*region{}}
	used := make([]bool, len(g.nodes))
	use := func(value id, in *region) {
		if used[value] {
			in = meet(in, rs.of[value])
		}
		used[value], rs.of[value] = true, in
	}
	for _, root := range g.roots {
		use(root, nil)
	}
	costs := g.costs()
	for i := id(len(g.nodes) - 1); i > 0; i-- {
		n := &g.nodes[i]
		if !n.ownedBySweep() || n.op == ir.Var {
			rs.of[i] = nil
			g.operands(n, func(arg id) { use(arg, nil) })
			continue
		}
		home := rs.of[i]
		need := func(arg id, in *region) {
			if g.nodes[arg].loop == n.loop { // its loop stands for it outside
				use(arg, in)
			}
		}
		switch w := weights[i]; {
		case w != nil:
			rs.of[i] = rs.child(home, gate{weight: w}, n.loop)
			need(n.factorBeside(w.value), rs.of[i])
			w.inputs(func(arg id) { need(arg, home) })
		case n.op == ir.Select && g.nodes[n.args[2]].op != ir.Var: // a loop tests that mask itself
			need(n.args[0], home)
			need(n.args[1], rs.child(home, gate{mask: n.args[0]}, n.loop))
			need(n.args[2], rs.child(home, gate{mask: n.args[0], clear: true}, n.loop))
		case n.op == Loop:
			g.inputs(i, func(arg id) { need(arg, home) })
			g.operands(n, func(arg id) {
				if g.nodes[arg].loop == int32(n.imm) {
					use(arg, nil)
				}
			})
		default:
			g.operands(n, func(arg id) { need(arg, home) })
		}
		for r := rs.of[i]; r != nil; r = r.parent {
			r.cost += costs[i]
		}
	}
	for i, r := range rs.of {
		if n := &g.nodes[i]; n.op == ir.Result {
			r = rs.of[n.args[1]]
		}
		for r != nil && r.cost < leastSkipped {
			r = r.parent
		}
		if rs.of[i] = r; r != nil {
			r.nodes, rs.costly = append(r.nodes, id(i)), true
		}
	}
	return rs
}

// costs guesses the ops that each node stands for.
func (g *graph) costs() []int {
	costs := make([]int, len(g.nodes))
	for i := range g.nodes {
		switch n := &g.nodes[i]; n.op {
		case Loop:
			for _, member := range g.loops[n.imm].members {
				costs[i] = min(costs[i]+guessedRounds*costs[member], 1<<20)
			}
		case ir.Gather:
			costs[i] = 12
		case ir.Div, ir.Sqrt:
			costs[i] = 4
		default:
			costs[i] = 1
		}
	}
	return costs
}

func (n *node) factorBeside(factor id) id { return n.args[0] + n.args[1] - factor }

// computeAll writes some nodes, or some members of a loop, each within the Ifs of its region.
func (w *writer) computeAll(values []id) {
	outside := w.region
	w.region = nil
	for i, value := range values {
		r := w.nodes[value].region
		for !r.holds(w.region) && !w.worthIf(r, values[i:]) {
			r = r.parent
		}
		w.enter(r)
		w.compute(value)
	}
	w.enter(nil)
	w.region = outside
}

// worthIf reports whether enough of the next values lie in a region.
func (w *writer) worthIf(r *region, values []id) bool {
	for i, value := range values {
		if n := &w.nodes[value]; !r.holds(n.region) || n.op == Loop || i+1 == leastRun {
			return r.holds(n.region)
		}
	}
	return false
}

// enter closes and opens Ifs until the block being written is in a region.
func (w *writer) enter(r *region) {
	for around := meet(w.region, r); w.region != around; w.region = w.region.parent {
		w.emit(EndIf, 0)
	}
	if r == w.region {
		return
	}
	w.enter(r.parent)
	mask := w.operand(r.mask)
	if r.clear {
		mask = w.emit(ir.Xor, 0, mask, Operand{Const, -1})
	}
	w.emit(If, 0, mask)
	w.region = r
}
