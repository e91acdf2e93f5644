package kernel

import (
	"errors"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// id is a node's place in a graph. 0 is no node.
type id int32

// node is an op of the program, or a whole loop, whose op is Loop and whose imm is its number.
// A Result's arguments are its Var and its loop.
type node struct {
	op      ir.Op
	uniform bool
	args    [3]id
	imm     uint32
	loop    int32 // the number of the loop that it runs in, or 0

	stage  stage
	level  int32   // how many Shifts in turn lead to it
	sweep  int32   // the one that computes it, or writes it to a plane
	dx, dy int32   // a Shift's offset
	region *region // see skipping
}

type loop struct {
	limit   int
	listed  bool
	pins    []id
	results []id // the variables that are read afterwards
	node    id
	while   id
	vars    []loopVar
	members []id // the condition's come first
}

type loopVar struct{ self, init, next id }

// graph is the part of a program that its roots need, with every node after its operands.
type graph struct {
	b     *ir.Builder
	nodes []node
	loops []loop
	roots []id

	keySets numbering[keySet]
	motions *motions // nil if there are to be no memos
}

var errLoop = errors.New("kernel: a loop's value is used outside it, or the loop never ended")

// operands calls visit with all that a node needs.
func (g *graph) operands(n *node, visit func(id)) {
	if n.op == Loop {
		l := &g.loops[n.imm]
		visit(l.while)
		for _, v := range l.vars {
			visit(v.self)
			visit(v.init)
			visit(v.next)
		}
	}
	for _, arg := range n.args {
		if arg != 0 {
			visit(arg)
		}
	}
	for r := n.region; r != nil && n.loop == 0; r = r.parent { // within a loop, a Select needs the mask anyway
		visit(r.mask)
	}
}

// inputs is operands, but for a loop it visits all from outside that any of its ops needs.
func (g *graph) inputs(value id, visit func(id)) {
	n := &g.nodes[value]
	outside := func(arg id) {
		if g.nodes[arg].loop <= n.loop {
			visit(arg)
		}
	}
	if g.operands(n, outside); n.op == Loop {
		for _, member := range g.loops[n.imm].members {
			g.inputs(member, outside)
		}
	}
}

// sorter copies a program into a graph. It keeps the order in which the program was built
// wherever it can, since values are then used soon after they are made.
type sorter struct {
	graph
	ids     []id
	members map[ir.LoopID][]ir.Ref
	numbers map[ir.LoopID]int32
}

// task is a node to add, or the loop of a Result.
type task struct {
	ref         ir.Ref
	loop, ready bool
}

const (
	unsorted id = -1
	sorting  id = -2
)

func newGraph(b *ir.Builder, roots []ir.Ref) (*graph, error) {
	s := &sorter{ids: make([]id, b.Len()), members: map[ir.LoopID][]ir.Ref{}, numbers: map[ir.LoopID]int32{}}
	s.b, s.loops = b, make([]loop, 1)
	count := s.reach(roots)
	s.nodes = make([]node, 1, count+len(s.members)) // each loop is a node too
	var stack []task
	for _, r := range s.members[0] {
		for stack = append(stack, task{ref: r}); len(stack) > 0; {
			t := stack[len(stack)-1]
			var err error
			if stack = stack[:len(stack)-1]; t.loop {
				stack, err = s.visitLoop(stack, t)
			} else {
				stack, err = s.visit(stack, t)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	for _, r := range roots {
		if r == 0 || b.Node(r).Loop != 0 {
			return nil, errLoop
		}
		s.roots = append(s.roots, s.ids[r])
	}
	return &s.graph, nil
}

// reach lists what roots need, loop by loop, and returns how many nodes that is.
func (s *sorter) reach(roots []ir.Ref) (count int) {
	var stack []ir.Ref
	push := func(r ir.Ref) {
		if r != 0 && s.ids[r] == 0 {
			s.ids[r], stack = unsorted, append(stack, r)
		}
	}
	for _, r := range roots {
		push(r)
	}
	for ; len(stack) > 0; count++ {
		r := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		s.b.Operands(r, push)
	}
	outside := make([]ir.Ref, 0, count)
	for r, state := range s.ids {
		if state != unsorted {
			continue
		}
		if l := s.b.Node(ir.Ref(r)).Loop; l != 0 {
			s.members[l] = append(s.members[l], ir.Ref(r))
		} else {
			outside = append(outside, ir.Ref(r))
		}
	}
	s.b.Order(outside)
	s.members[0] = outside
	return count
}

func (s *sorter) pushAll(stack []task, refs []ir.Ref) []task {
	for i := len(refs) - 1; i >= 0; i-- {
		if s.ids[refs[i]] < 0 {
			stack = append(stack, task{ref: refs[i]})
		}
	}
	return stack
}

func (s *sorter) visit(stack []task, t task) ([]task, error) {
	if s.ids[t.ref] > 0 {
		return stack, nil
	}
	n := s.b.Node(t.ref)
	var number int32
	if n.Loop != 0 {
		if number = s.numbers[n.Loop]; number == 0 || s.loops[number].node != 0 {
			return nil, errLoop
		}
	}
	if !t.ready && (n.Op == ir.Result || min(s.ids[n.Args[0]], s.ids[n.Args[1]], s.ids[n.Args[2]]) < 0) {
		if s.ids[t.ref] == sorting {
			return nil, errLoop
		}
		s.ids[t.ref] = sorting
		stack = append(stack, task{ref: t.ref, ready: true})
		if n.Op == ir.Result {
			return append(stack, task{ref: t.ref, loop: true}), nil
		}
		return s.pushAll(stack, n.Args[:]), nil
	}
	added := node{op: n.Op, uniform: n.Uniform, imm: n.Imm, loop: number}
	for i, arg := range n.Args {
		added.args[i] = s.ids[arg]
	}
	switch n.Op {
	case ir.Pin: // its users know their loop already
		if s.ids[t.ref] = added.args[0]; s.nodes[added.args[0]].loop == 0 {
			s.loops[number].pins = append(s.loops[number].pins, added.args[0])
		}
		return stack, nil
	case ir.Result:
		if added.args[1] = s.loops[s.nodes[added.args[0]].loop].node; added.args[1] == 0 {
			return nil, errLoop
		}
		l := &s.loops[s.nodes[added.args[0]].loop]
		l.results = append(l.results, added.args[0])
	case ir.Shift:
		if number != 0 {
			return nil, errLoop
		}
		dx, dy := n.Offset()
		added.dx, added.dy = int32(dx), int32(dy)
	}
	s.ids[t.ref] = s.add(added)
	return stack, nil
}

func (s *sorter) visitLoop(stack []task, t task) ([]task, error) {
	result := s.b.Node(t.ref)
	source := s.b.Loop(s.b.Node(result.Args[0]).Loop)
	number, started := s.numbers[source.ID]
	if started && !t.ready {
		return stack, nil
	}
	if source.While == 0 {
		return nil, errLoop
	}
	if !t.ready {
		s.numbers[source.ID] = int32(len(s.loops))
		s.loops = append(s.loops, loop{limit: source.Limit, listed: source.Listed})
		stack = append(stack, task{ref: t.ref, loop: true, ready: true})
		for _, v := range source.Vars {
			if s.ids[v.Ref] != 0 {
				stack = s.pushAll(stack, []ir.Ref{v.Init, v.Next})
			}
		}
		return append(s.pushAll(stack, s.members[source.ID]), task{ref: source.While}), nil
	}
	l := &s.loops[number]
	l.while = s.ids[source.While]
	for _, v := range source.Vars {
		if self := s.ids[v.Ref]; self != 0 {
			l.vars = append(l.vars, loopVar{self, s.ids[v.Init], s.ids[v.Next]})
		}
	}
	l.node = s.add(node{op: Loop, imm: uint32(number), loop: s.numbers[result.Loop]})
	return stack, nil
}

func (g *graph) add(n node) id {
	added := id(len(g.nodes))
	g.nodes = append(g.nodes, n)
	if n.loop != 0 && n.op != ir.Var {
		g.loops[n.loop].members = append(g.loops[n.loop].members, added)
	}
	return added
}

// cost returns how many ops one texel can take at worst.
func (g *graph) cost() float64 {
	rounds := make([]float64, len(g.loops))
	rounds[0] = 1
	total := 0.0
	for i := len(g.nodes) - 1; i > 0; i-- {
		n := &g.nodes[i]
		if total += rounds[n.loop]; n.op == Loop {
			rounds[n.imm] = rounds[n.loop] * float64(max(1, g.loops[n.imm].limit))
		}
	}
	return total
}
