package kernel

import "github.com/texgraph/texgraph/internal/backend/ir"

// skipping returns a graph with the same results, in which costly nodes that a lane may not need lie
// together in regions. It returns nil if there are none.
func (g *graph) skipping() *graph {
	weights := g.guessWeights()
	rs := g.findRegions(weights)
	if rs.costly && len(weights) > 0 {
		weights = g.provenWeights(weights, rs)
		rs = g.findRegions(weights)
	}
	if !rs.costly {
		return nil
	}
	r := &regrouper{old: g, regions: rs, weights: weights, ids: make([]id, len(g.nodes)), copies: map[*region]*region{}, products: map[id]id{}}
	r.b, r.nodes = g.b, make([]node, 1, len(g.nodes)+len(g.nodes)/16)
	for _, l := range g.loops {
		r.loops = append(r.loops, loop{limit: l.limit, listed: l.listed})
	}
	for i := id(1); int(i) < len(g.nodes); i++ {
		if rs.of[i] == nil && g.nodes[i].loop == 0 {
			r.place(i)
		}
	}
	for _, root := range g.roots {
		r.roots = append(r.roots, r.value(root, nil))
	}
	return &r.graph
}

// regrouper copies a graph. A region's nodes wait until one of them is needed outside it.
type regrouper struct {
	graph
	old      *graph
	regions  *regions
	weights  map[id]*weight
	ids      []id                // of the copies
	copies   map[*region]*region // whose gates are masks of the new graph
	products map[id]id           // for each that may vanish, what stands for it outside its region
	farthest id                  // the largest of the coordinates, without its sign
}

// value returns what stands for an old node in a region, and places it if need be.
func (r *regrouper) value(old id, in *region) id {
	if old == 0 {
		return 0
	}
	r.place(old)
	w, home := r.weights[old], r.regions.of[old]
	if w == nil || home == nil || home.weight != w || in.passes(home.gate) {
		return r.ids[old]
	}
	if r.products[old] == 0 {
		vanished := r.constant(0)
		if w.keepsSign[old] {
			vanished = r.value(w.value, nil)
		}
		r.products[old] = r.add(node{op: ir.Select, args: [3]id{r.hidden(w), vanished, r.ids[old]}, region: r.copyOf(home.parent)})
	}
	return r.products[old]
}

func (r *regrouper) place(old id) {
	if r.ids[old] != 0 {
		return
	}
	n, home := r.old.nodes[old], r.regions.of[old]
	added := node{op: n.op, uniform: n.uniform, imm: n.imm, loop: n.loop, dx: n.dx, dy: n.dy, region: r.copyOf(home)}
	r.old.inputs(old, func(arg id) { r.gather(arg, home, old) })
	if r.ids[old] != 0 { // it was gathered with another
		return
	}
	if n.op == Loop {
		r.placeLoop(&r.old.loops[n.imm], &r.loops[n.imm])
	}
	for i, arg := range n.args {
		added.args[i] = r.value(arg, home)
	}
	if r.ids[old] = r.add(added); n.op == Loop {
		r.loops[n.imm].node = r.ids[old]
	}
}

// gather places a value, and with it all of its region that comes before its user, so that one branch serves them.
func (r *regrouper) gather(value id, in *region, user id) {
	if r.ids[value] != 0 {
		return
	}
	outermost, around := r.regions.of[value], meet(r.regions.of[value], in)
	for outermost != around && outermost.parent != around {
		outermost = outermost.parent
	}
	for outermost != around && len(outermost.nodes) > 0 && outermost.nodes[0] < user {
		next := outermost.nodes[0]
		outermost.nodes = outermost.nodes[1:]
		r.place(next)
	}
	r.place(value)
}

func (r *regrouper) placeLoop(old, l *loop) {
	for _, v := range old.vars {
		r.place(v.self)
	}
	for _, member := range old.members {
		if r.regions.of[member] == nil {
			r.place(member)
		}
	}
	l.while = r.value(old.while, nil)
	for _, v := range old.vars {
		l.vars = append(l.vars, loopVar{r.ids[v.self], r.value(v.init, nil), r.value(v.next, nil)})
	}
	for _, pin := range old.pins {
		l.pins = append(l.pins, r.value(pin, nil))
	}
	for _, v := range old.results {
		l.results = append(l.results, r.ids[v])
	}
}

// copyOf returns a region of the new graph, whose mask it places.
func (r *regrouper) copyOf(old *region) *region {
	if old != nil && r.copies[old] == nil {
		copied := &region{parent: r.copyOf(old.parent), depth: old.depth, gate: gate{mask: r.value(old.mask, nil), clear: old.clear}}
		if old.weight != nil {
			copied.gate = gate{mask: r.hidden(old.weight), clear: true}
		}
		r.copies[old] = copied
	}
	return r.copies[old]
}

func (r *regrouper) constant(bits uint32) id {
	return r.add(node{op: ir.Const, uniform: true, imm: bits})
}

func (r *regrouper) apply(op ir.Op, x, y id) id { return r.add(node{op: op, args: [3]id{x, y}}) }

// hidden returns the mask of lanes in which a weight is 0, and what its proof takes for granted is so.
func (r *regrouper) hidden(w *weight) id {
	if w.hidden != 0 {
		return w.hidden
	}
	if r.farthest == 0 {
		r.farthest = r.largest(r.constant(0), r.old.coordinates())
	}
	granted := r.apply(ir.LessEqual, r.largest(r.farthest, w.modest), r.constant(modestBits))
	for _, value := range w.notMinusZero {
		differs := r.apply(ir.MinU, r.apply(ir.Xor, r.value(value, nil), r.constant(ir.SignBit)), r.constant(modestBits))
		granted = r.apply(ir.And, granted, r.apply(ir.Less, r.constant(0), differs))
	}
	w.hidden = r.apply(ir.And, granted, r.apply(ir.Equal, r.value(w.value, nil), r.constant(0)))
	return w.hidden
}

// largest returns the largest of a size and those of some old values. A NaN is the largest of all.
func (r *regrouper) largest(size id, values []id) id {
	for _, value := range values {
		size = r.apply(ir.MaxU, size, r.apply(ir.And, r.value(value, nil), r.constant(ir.SignBit-1)))
	}
	return size
}
