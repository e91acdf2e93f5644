package kernel

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

const (
	// maxEntries bounds the vectors that one kernel keeps for its lists.
	maxEntries = 1 << 14
	// leastBreaking is how many a list must have to be worth ending tiles for.
	leastBreaking = 500
)

// list is a loop in two. The first runs only when a pinned value changes, and writes the entries: for each
// round, the values that nearby texels share, such as where a copy of a stamp lies. The second runs for each
// texel. It reads the entries, and skips most of a round that applies to no lane.
type list struct {
	*loop
	graph   *graph
	roles   map[id]role // of its members and variables
	entries []id
	applies id // the mask under which the gated variables change
}

// role says when a part of a list is computed.
type role uint8

const (
	fixed  role = iota // once for the whole list
	steady             // once for each round
	tested             // in each round of each texel
	gated              // likewise, if the round applies to some lane
)

// listOf divides a loop. It returns nil if the loop must stay whole.
func (w *writer) listOf(n *node) *list {
	if !w.loops[n.imm].listed || n.loop != 0 {
		return nil
	}
	l := &list{loop: &w.loops[n.imm], graph: w.graph, roles: map[id]role{}}
	if l.findSteady(); !l.findGate() {
		return nil
	}
	if l.findTested(); w.kernel.Entries+l.size() > maxEntries {
		return nil
	}
	return l
}

// size counts the entries of every round, and of the test that ends the last.
func (l *list) size() int { return (l.limit + 1) * len(l.entries) }

func (l *list) roleOf(value id) role {
	switch n := &l.graph.nodes[value]; {
	case n.loop != 0:
		return l.roles[value]
	case n.uniform || slices.Contains(l.pins, value):
		return fixed
	}
	return gated
}

// findSteady finds what is fixed or steady, and calls the rest gated. A variable is steady until shown not to be.
func (l *list) findSteady() {
	for _, v := range l.vars {
		if l.roles[v.self] = steady; l.roleOf(v.init) != fixed || slices.Contains(l.results, v.self) {
			l.roles[v.self] = gated
		}
	}
	for settled := false; !settled; {
		for _, member := range l.members {
			latest := fixed
			l.graph.inputs(member, func(arg id) { latest = max(latest, l.roleOf(arg)) })
			l.roles[member] = latest
		}
		settled = true
		for _, v := range l.vars {
			if l.roles[v.self] == steady && l.roleOf(v.next) > steady {
				l.roles[v.self], settled = gated, false
			}
		}
	}
}

// findGate reports whether the variables that are not steady change under one mask.
func (l *list) findGate() bool {
	for _, v := range l.vars {
		switch next := &l.graph.nodes[v.next]; {
		case l.roles[v.self] == steady:
		case v.next == v.self || v.next == l.while:
			l.roles[v.self] = tested
		case next.op == ir.Select && next.args[2] == v.self && (l.applies == 0 || l.applies == next.args[0]):
			l.applies = next.args[0]
		default:
			return false
		}
	}
	return l.applies != 0
}

// findTested finds what the two tests of a round need, and the entries.
func (l *list) findTested() {
	need := func(value id, by role) {
		switch n := &l.graph.nodes[value]; {
		case n.loop == 0:
		case l.roles[value] <= steady:
			l.entries = append(l.entries, value)
		case n.op != ir.Var:
			l.roles[value] = min(l.roles[value], by)
		}
	}
	need(l.while, tested)
	need(l.applies, tested)
	for _, member := range slices.Backward(l.members) {
		if by := l.roles[member]; by > steady {
			l.graph.inputs(member, func(arg id) { need(arg, by) })
		}
	}
	for _, v := range l.varsOf(gated) {
		need(v.next, gated)
	}
	slices.Sort(l.entries)
	l.entries = slices.Compact(l.entries)
}

func (l *list) membersOf(r role) []id {
	return slices.DeleteFunc(slices.Clone(l.members), func(member id) bool { return l.roles[member] != r })
}

func (l *list) varsOf(r role) []loopVar {
	return slices.DeleteFunc(slices.Clone(l.vars), func(v loopVar) bool { return l.roles[v.self] != r })
}

// steadyTerms returns the terms of a conjunction that the first loop can test. The loop's limit is among
// those of its condition, so the second loop never reads past the entries.
func (l *list) steadyTerms(mask id) []id {
	if l.roleOf(mask) <= steady {
		return []id{mask}
	}
	if n := &l.graph.nodes[mask]; n.op == ir.And && n.loop != 0 {
		return append(l.steadyTerms(n.args[0]), l.steadyTerms(n.args[1])...)
	}
	return nil
}

func (w *writer) writeList(l *list) {
	first := w.kernel.Entries
	w.kernel.Entries += l.size()
	w.writeEntries(l, first)

	for _, v := range l.varsOf(gated) {
		w.marks[v.self].at = w.newKept()
		w.emit(Store, 0, w.operand(v.init), w.operand(v.self))
	}
	w.beginLoop(l.varsOf(tested), first)
	w.computeAll(l.membersOf(tested))
	w.emit(While, 0, w.operand(l.while))
	w.emit(If, 0, w.operand(l.applies))
	w.computeAll(l.membersOf(gated))
	for _, v := range l.varsOf(gated) {
		w.emit(Store, 0, w.operand(v.next), w.operand(v.self))
	}
	w.emit(EndIf, 0)
	w.endLoop(l.varsOf(tested), len(l.entries))
}

// writeEntries writes the first loop, which runs if the pinned values are not those that it last saw.
func (w *writer) writeEntries(l *list, first int) {
	unseen := w.newKept()
	w.kernel.Start = append(w.kernel.Start, Instr{Op: Store, Args: [3]Operand{{Const, -1}, unseen}})
	changed, seen := unseen, make([]Operand, len(l.pins))
	for i, pin := range l.pins {
		if at := w.operand(pin); at.Space == Row && w.Apron == 0 && l.size() > max(w.longest, leastBreaking) {
			w.Breaks, w.longest = new(int(at.Index)/w.RowPitch), l.size()
		}
		seen[i] = w.newKept()
		changed = w.emit(ir.Or, 0, changed, w.emit(ir.Xor, 0, w.operand(pin), seen[i]))
	}
	w.emit(If, 0, changed)
	w.emit(Store, 0, Operand{Const, 0}, unseen)
	for i, pin := range l.pins {
		w.emit(Store, 0, w.operand(pin), seen[i])
	}
	for _, member := range l.membersOf(fixed) { // not in their regions, whose masks are each texel's own
		w.compute(member)
	}
	w.beginLoop(l.varsOf(steady), first)
	for _, member := range l.membersOf(steady) {
		w.compute(member)
	}
	for i, value := range l.entries {
		w.emit(Store, 0, w.operand(value), Operand{Entry, int32(i)})
	}
	terms := l.steadyTerms(l.while)
	more := w.operand(terms[0])
	for _, term := range terms[1:] {
		more = w.emit(ir.And, 0, more, w.operand(term))
	}
	w.emit(While, 0, more)
	w.endLoop(l.varsOf(steady), len(l.entries))
	w.emit(EndIf, 0)
	for i, value := range l.entries {
		w.marks[value].at = Operand{Entry, int32(i)}
	}
}
