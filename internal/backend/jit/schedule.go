package jit

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// How many vector instructions a processor is taken to start in one cycle: in all, and on one kind of pipe.
const issueWidth, pipeWidth = 4, 2

// model says how eagerly to interleave, which pays only while there are registers for it.
type model struct {
	window int  // how many instructions ahead the scheduler looks
	slack  bool // it allows half as long again for each op, since the processor keeps to no plan
}

// pipe is a kind of vector unit. The model is Zen's, which has two of each.
type pipe uint8

const (
	anyPipe pipe = iota
	adder
	multiplier
	shuffler
	pipes
)

// timing returns where an op runs, and about how many cycles it takes. It steers the order alone.
func timing(op ir.Op) (pipe, int32) {
	switch op {
	case ir.Gather:
		return anyPipe, 24
	case ir.Sqrt, kernel.Broadcast:
		return anyPipe, 14
	case ir.Div:
		return anyPipe, 10
	case ir.Less, ir.LessEqual, ir.Equal:
		return anyPipe, 6
	case ir.Lookup:
		return shuffler, 5
	case mulAdd:
		return multiplier, 4
	case ir.Mul, ir.IMul:
		return multiplier, 3
	case ir.Floor, ir.ToInt, ir.ToFloat:
		return adder, 3
	case ir.Add, ir.Sub, ir.Min, ir.Max, ir.ShiftLeft, ir.ShiftRight:
		return adder, 2
	}
	return anyPipe, 2
}

// steers reports whether an op is a part of a loop or of an If.
func steers(op ir.Op) bool { return op >= kernel.Var && op <= kernel.EndIf }

// cycle counts the instructions that start in one.
type cycle struct {
	all    int32
	byPipe [pipes]uint8
}

// scheduler keeps its memory from one block to the next.
type scheduler struct {
	model
	start    []int32 // the cycle of each instruction
	cycles   []cycle
	lastRead map[kernel.Operand]int32 // the cycle for each kept vector
	sorted   kernel.Block
}

// schedule interleaves independent chains of instructions, which otherwise fill the processor's
// queues while they wait. It plays the block on a model processor that looks window instructions
// ahead, and returns them in the order in which they start. None crosses a part of a loop or of an If.
// It drops those whose op is ir.Invalid. The result is valid until the next call.
func (s *scheduler) schedule(block kernel.Block) kernel.Block {
	s.play(block)
	var total int32
	for i := range s.cycles {
		s.cycles[i].all, total = total, total+s.cycles[i].all
	}
	s.sorted = resized(s.sorted, int(total))
	places := s.start
	for i, in := range block {
		if in.Op == ir.Invalid {
			continue
		}
		for j, arg := range in.Args {
			if arg.Space == kernel.Temp {
				in.Args[j].Index = places[arg.Index]
			}
		}
		place := &s.cycles[s.start[i]].all
		s.sorted[*place], places[i] = in, *place
		*place++
	}
	return s.sorted
}

// play gives each instruction, in turn, the first cycle that has its arguments and room for it.
func (s *scheduler) play(block kernel.Block) {
	s.start, s.cycles = resized(s.start, len(block)), s.cycles[:0]
	clear(s.lastRead)
	var earliest int32
	for i := range block {
		in := &block[i]
		if i >= s.window {
			earliest = max(earliest, s.start[i-s.window])
		}
		if s.start[i] = earliest; in.Op == ir.Invalid {
			continue
		}
		start := earliest
		for _, arg := range in.Args {
			if arg.Space == kernel.Temp {
				start = max(start, s.start[arg.Index]+s.latency(block[arg.Index].Op))
			}
		}
		if in.Op == kernel.Store {
			start = max(start, s.lastRead[in.Args[1]])
		} else if steers(in.Op) {
			start = int32(len(s.cycles))
			earliest = start + 1
		}
		s.start[i] = s.book(start, in.Op)
		for _, arg := range in.Args {
			if arg.Space == kernel.Kept {
				s.lastRead[arg] = max(s.lastRead[arg], s.start[i])
			}
		}
	}
}

func (m model) latency(op ir.Op) int32 {
	_, cycles := timing(op)
	if m.slack {
		return cycles * 3 / 2
	}
	return cycles
}

// book takes a place in the first cycle from start on that has one.
func (s *scheduler) book(start int32, op ir.Op) int32 {
	for unit, _ := timing(op); ; start++ {
		for int(start) >= len(s.cycles) {
			s.cycles = append(s.cycles, cycle{})
		}
		if c := &s.cycles[start]; c.all < issueWidth && (unit == anyPipe || c.byPipe[unit] < pipeWidth) {
			c.all++
			c.byPipe[unit]++
			return start
		}
	}
}
