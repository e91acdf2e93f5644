package carry

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// graph is the ops that some roots need, numbered from 0 in the order in which they were built.
type graph struct {
	b               *ir.Builder
	refs            []ir.Ref
	places          []int // by Ref
	operands, users [][]int
}

// set has a flag for each op of a graph.
type set []bool

func newGraph(b *ir.Builder, roots []ir.Ref) *graph {
	g := &graph{b: b}
	b.Reach(roots, func(r ir.Ref) { g.refs = append(g.refs, r) })
	slices.Sort(g.refs)
	g.places, g.operands, g.users = make([]int, b.Len()), make([][]int, len(g.refs)), make([][]int, len(g.refs))
	for i, r := range g.refs {
		g.places[r] = i
	}
	// All the lists of each kind share one array.
	links, uses := make([]int, 0, 2*len(g.refs)), make([]int, len(g.refs))
	for i, r := range g.refs {
		first := len(links)
		b.Operands(r, func(operand ir.Ref) {
			links = append(links, g.places[operand])
			uses[g.places[operand]]++
		})
		g.operands[i] = links[first:]
	}
	room := make([]int, len(links))
	for i, count := range uses {
		g.users[i], room = room[:0:count], room[count:]
	}
	for i, operands := range g.operands {
		for _, j := range operands {
			g.users[j] = append(g.users[j], i)
		}
	}
	return g
}

func (g *graph) where(test func(place int, n ir.Node) bool) set {
	found := make(set, len(g.refs))
	for i, r := range g.refs {
		found[i] = test(i, g.b.Node(r))
	}
	return found
}

// spread returns the seeds, and all that links lead to from them without entering barred, which may be nil.
func (g *graph) spread(links [][]int, seeds, barred set) set {
	found := slices.Clone(seeds)
	var pending []int
	for i, seed := range seeds {
		if seed {
			pending = append(pending, i)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, next := range links[pending[0]] {
			if !found[next] && (barred == nil || !barred[next]) {
				found[next], pending = true, append(pending, next)
			}
		}
	}
	return found
}

// perTexel estimates which ops staging leaves to run for every texel.
func (g *graph) perTexel() set {
	leaves := func(op ir.Op) set {
		return g.where(func(_ int, n ir.Node) bool { return n.Op == op || n.Op == ir.Stored || n.Op == ir.Shift })
	}
	byColumn := g.spread(g.users, leaves(ir.Column), nil)
	byRow := g.spread(g.users, leaves(ir.Row), g.where(func(i int, n ir.Node) bool { return n.Op.Steps() && !byColumn[i] }))
	return g.where(func(i int, n ir.Node) bool { return byColumn[i] && byRow[i] && n.Op != ir.Stored && n.Op != ir.Shift })
}
