package kernel

import (
	"maps"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// weight is a factor that is often 0, such as a layer's mask. Where it is, its products need not be computed,
// provided that their other factors are finite, and that the sign of the zeros is known or cannot show.
// Where that is not proven, the weight lists what must be tested as the program runs.
type weight struct {
	value        id
	keepsSign    map[id]bool // those products that are the weight itself where it is 0; the rest can be +0
	modest       []id        // values that must lie within modestSpan
	notMinusZero []id
	hidden       id // see regrouper.hidden
}

func (w *weight) inputs(visit func(id)) {
	visit(w.value)
	for _, value := range w.modest {
		visit(value)
	}
	for _, value := range w.notMinusZero {
		visit(value)
	}
}

// coordinates returns the leaves that say where a texel is.
func (g *graph) coordinates() (leaves []id) {
	for i := range g.nodes {
		if g.nodes[i].isCoordinate() {
			leaves = append(leaves, id(i))
		}
	}
	return leaves
}

func (n *node) isCoordinate() bool { return n.op == ir.Column || n.op == ir.Row || n.op == ir.Input }

func (n *node) is(x float32) bool { return n.op == ir.Const && n.imm == bitsOf(x) }

// plateau says whether a value is likely to rest at 0, or at 1, over whole areas.
type plateau struct{ zero, one bool }

func (g *graph) plateauOf(n *node, x, y, z plateau) plateau {
	switch n.op {
	case ir.Const:
		return plateau{n.is(0), n.is(1)}
	case ir.Stored, ir.Gather, ir.Result, ir.Floor:
		return plateau{true, true}
	case ir.Min, ir.Max, ir.Mul:
		return plateau{x.zero || y.zero, x.one || y.one}
	case ir.Select:
		return plateau{y.zero || z.zero, y.one || z.one}
	case ir.Sub:
		if g.nodes[n.args[0]].is(1) {
			return plateau{y.one, y.zero}
		}
		fallthrough
	case ir.Add:
		return plateau{x.zero && y.zero, x.one && y.zero}
	case ir.Div, ir.Sqrt:
		return x
	}
	return plateau{}
}

// guessWeights returns the weight of each product that may have one. Of two, it takes the cheaper.
func (g *graph) guessWeights() map[id]*weight {
	uses := make([]int32, len(g.nodes))
	for i := range g.nodes {
		g.operands(&g.nodes[i], func(arg id) { uses[arg]++ })
	}
	plateaus, shares := make([]plateau, len(g.nodes)), make([]float32, len(g.nodes))
	byValue, weights := map[id]*weight{}, map[id]*weight{}
	for i := range g.nodes {
		n := &g.nodes[i]
		plateaus[i] = g.plateauOf(n, plateaus[n.args[0]], plateaus[n.args[1]], plateaus[n.args[2]])
		if !n.ownedBySweep() {
			continue
		}
		// A node's share is its cost, with that of what it needs, divided among its users.
		g.operands(n, func(arg id) { shares[i] += shares[arg] })
		shares[i] = (shares[i] + 1) / float32(max(uses[i], 1))
		other, factor := n.args[0], n.args[1]
		if !plateaus[factor].zero || plateaus[other].zero && shares[other] < shares[factor] {
			other, factor = factor, other
		}
		if n.op == ir.Mul && n.loop == 0 && plateaus[factor].zero && other != factor && g.nodes[other].ownedBySweep() {
			if byValue[factor] == nil {
				byValue[factor] = &weight{value: factor}
			}
			weights[id(i)] = byValue[factor]
		}
	}
	return weights
}

// provenWeights keeps the products that would save work, and whose value is certain where their weight is 0.
func (g *graph) provenWeights(guessed map[id]*weight, rs *regions) map[id]*weight {
	saving := slices.DeleteFunc(slices.Sorted(maps.Keys(guessed)), func(product id) bool {
		w := guessed[product]
		return !rs.of[g.nodes[product].factorBeside(w.value)].passes(gate{weight: w})
	})
	if len(saving) == 0 {
		return nil
	}
	users := make(map[id][]id, len(saving))
	for _, product := range saving {
		users[product] = nil
	}
	for _, root := range g.roots {
		users[root] = append(users[root], 0)
	}
	for i := range g.nodes {
		g.operands(&g.nodes[i], func(arg id) {
			if list, wanted := users[arg]; wanted {
				users[arg] = append(list, id(i))
			}
		})
	}
	known, proofs, proven := g.spans(), map[*weight]*proof{}, map[id]*weight{}
	steps := 8 * len(g.nodes)
	for _, product := range saving {
		w := guessed[product]
		if proofs[w] == nil {
			w.keepsSign = map[id]bool{}
			proofs[w] = &proof{graph: g, weight: w, regions: rs, known: known, first: product, steps: &steps}
		}
		if proofs[w].vanishes(product, users[product]) {
			proven[product] = w
		}
	}
	return proven
}

// proof finds what a weight's products are where it is 0.
type proof struct {
	*graph
	weight  *weight
	regions *regions
	known   []span      // with nothing granted but modest coordinates
	found   map[id]span // with the weight's modest values granted too
	first   id          // the weight's first product
	steps   *int        // how many more spans may be found, by all proofs
}

// vanishes reports whether a product can be skipped. If so, it adds to the weight what that takes for granted.
func (p *proof) vanishes(product id, users []id) bool {
	w, before := p.weight, *p.weight
	if p.found == nil {
		p.found = map[id]span{}
	}
	factor := p.spanOf(p.nodes[product].factorBeside(w.value))
	w.keepsSign[product] = factor.lo >= 0 && !factor.minusZero
	if factor.finite() && (w.keepsSign[product] || !slices.ContainsFunc(users, func(user id) bool { return !p.hidesSign(user, product) })) {
		return true
	}
	*w, p.found = before, nil
	return false
}

// canTest reports whether a value is there to be tested before the weight's first product, at no cost in sweeps.
func (p *proof) canTest(value id) bool {
	n := &p.nodes[value]
	return value < p.first && n.loop == 0 && n.level <= p.nodes[p.weight.value].level && !p.regions.of[value].passes(gate{weight: p.weight})
}

func (p *proof) spanOf(value id) span {
	s, ok := p.found[value]
	switch {
	case ok:
		return s
	case p.known[value].finite() || *p.steps <= 0:
		return p.known[value]
	case p.canTest(value):
		s, p.weight.modest = modestSpan, append(p.weight.modest, value)
	case p.nodes[value].loop != 0 || p.regions.of[value].passes(gate{weight: p.weight}):
		*p.steps--
		s = p.spanFrom(value, p.spanOf)
	default:
		s = p.known[value]
	}
	p.found[value] = s
	return s
}

// hidesSign reports whether a user adds a product to what is not -0, and so gives the same for either zero.
func (p *proof) hidesSign(user, product id) bool {
	n, w := &p.nodes[user], p.weight
	if n.op != ir.Add && (n.op != ir.Sub || n.args[1] != product) || n.args[0] == n.args[1] {
		return false
	}
	term, isTop := n.factorBeside(product), true
	// In a mix, the other side has a weight of 1.
	complements := func(a, b id) bool {
		n := &p.nodes[a]
		return n.op == ir.Sub && p.nodes[n.args[0]].is(1) && n.args[1] == b
	}
	if t := &p.nodes[term]; t.op == ir.Mul {
		for _, share := range t.args[:2] {
			if complements(share, w.value) || complements(w.value, share) {
				term, isTop = t.factorBeside(share), complements(share, w.value)
				break
			}
		}
	}
	switch {
	case !p.known[term].minusZero || slices.Contains(w.notMinusZero, term):
	case isTop && p.canTest(term): // if each side were tested for the other, neither could be skipped
		w.notMinusZero = append(w.notMinusZero, term)
	default:
		return false
	}
	return true
}
