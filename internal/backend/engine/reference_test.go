package engine_test

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
)

// reference evaluates a program one lane at a time, straight from the definitions of its ops.
type reference struct {
	b      *ir.Builder
	grid   engine.Grid
	inputs func(number int) []float32
	texels map[[2]int]*scope
}

// scope holds the values of one round of a loop, or those outside all loops.
type scope struct {
	loop   ir.LoopID
	outer  *scope
	x, y   int
	values map[ir.Ref]uint32
}

func (e *reference) at(r ir.Ref, x, y int) uint32 {
	if e.texels == nil {
		e.texels = map[[2]int]*scope{}
	}
	s := e.texels[[2]int{x, y}]
	if s == nil {
		s = &scope{x: x, y: y, values: map[ir.Ref]uint32{}}
		e.texels[[2]int{x, y}] = s
	}
	return e.value(s, r)
}

func (e *reference) value(s *scope, r ir.Ref) uint32 {
	if r == 0 {
		return 0
	}
	n := e.b.Node(r)
	for s.loop != n.Loop {
		s = s.outer
	}
	bits, ok := s.values[r]
	if !ok {
		bits = e.compute(s, n)
		s.values[r] = bits
	}
	return bits
}

func (e *reference) compute(s *scope, n ir.Node) uint32 {
	switch n.Op {
	case ir.Const:
		return n.Imm
	case ir.Column:
		return math.Float32bits(e.grid.Column(int(n.Imm), s.x))
	case ir.Row:
		return math.Float32bits(e.grid.Row(int(n.Imm), s.y))
	case ir.Input:
		return math.Float32bits(e.inputs(int(n.Imm))[s.x])
	case ir.Stored:
		id, w, h := ir.SourceID(n.Imm), e.grid.Width, e.grid.Height
		x, y := min(max(s.x, 0), w-1), min(max(s.y, 0), h-1)
		if e.grid.Wraps(id).Along(0) {
			x = (s.x + 100*w) % w
		}
		if e.grid.Wraps(id).Along(1) {
			y = (s.y + 100*h) % h
		}
		return math.Float32bits(e.grid.Sources(id)[y*w+x])
	case ir.Shift:
		dx, dy := n.Offset()
		return e.at(n.Args[0], s.x+dx, s.y+dy)
	case ir.Result:
		return e.runLoop(s, e.b.Loop(e.b.Node(n.Args[0]).Loop)).values[n.Args[0]]
	}
	a := e.value(s, n.Args[0])
	switch n.Op {
	case ir.Pin:
		return a
	case ir.Lookup:
		return e.b.Table(n.Imm)[a%8]
	case ir.Gather:
		data := e.b.Sources()[n.Imm].Data
		if data == nil {
			data = e.grid.Sources(ir.SourceID(n.Imm))
		}
		return math.Float32bits(data[min(a, uint32(len(data)-1))])
	}
	return ir.Apply(n.Op, a, e.value(s, n.Args[1]), e.value(s, n.Args[2]), n.Imm)
}

// runLoop returns the first round that the lane does not take.
func (e *reference) runLoop(outer *scope, l *ir.Loop) *scope {
	newRound := func(value func(ir.LoopVar) uint32) *scope {
		round := &scope{loop: l.ID, outer: outer, x: outer.x, y: outer.y, values: map[ir.Ref]uint32{}}
		for _, v := range l.Vars {
			round.values[v.Ref] = value(v)
		}
		return round
	}
	round := newRound(func(v ir.LoopVar) uint32 { return e.value(outer, v.Init) })
	for e.value(round, l.While) != 0 {
		round = newRound(func(v ir.LoopVar) uint32 { return e.value(round, v.Next) })
	}
	return round
}

// same reports whether two floats have the same bits, taking all NaNs as one.
func same(got float32, want uint32) bool {
	return math.Float32bits(got) == want || math.IsNaN(float64(got)) && math.IsNaN(float64(math.Float32frombits(want)))
}
