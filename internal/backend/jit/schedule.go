package jit

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// issueWidth is how many vector instructions a processor is taken to start in one cycle.
const issueWidth = 4

// window is how far ahead the scheduler looks. Further would need more registers than there are.
const window = 80

// latency returns about how many cycles an op takes. It steers the order alone.
func latency(op ir.Op) int32 {
	switch op {
	case ir.Gather:
		return 20
	case ir.Div, ir.Sqrt, kernel.Broadcast:
		return 12
	case ir.Lookup, ir.Less, ir.LessEqual, ir.Equal:
		return 5
	case ir.Mul, ir.IMul, ir.Floor, ir.ToInt, ir.ToFloat:
		return 3
	}
	return 2
}

// scheduler keeps its memory from one block to the next.
type scheduler struct {
	start, started []int32
	sorted         kernel.Block
}

// schedule interleaves independent chains of instructions, which otherwise fill the processor's
// queues while they wait. It plays the block on a model processor that looks window instructions
// ahead, and returns them in the order in which they start. None crosses a part of a loop.
// The result is valid until the next call.
func (s *scheduler) schedule(block kernel.Block) kernel.Block {
	s.start, s.sorted = resized(s.start, len(block)), resized(s.sorted, len(block))
	start := s.start         // the cycle of each instruction
	started := s.started[:0] // the count in each cycle
	var earliest int32
	for i := range block {
		in := &block[i]
		if i >= window {
			earliest = max(earliest, start[i-window])
		}
		cycle := earliest
		for _, arg := range in.Args {
			if arg.Space == kernel.Temp {
				cycle = max(cycle, start[arg.Index]+latency(block[arg.Index].Op))
			}
		}
		if in.Op >= kernel.Var {
			cycle = int32(len(started))
			earliest = cycle + 1
		}
		for int(cycle) < len(started) && started[cycle] >= issueWidth {
			cycle++
		}
		for int(cycle) >= len(started) {
			started = append(started, 0)
		}
		start[i] = cycle
		started[cycle]++
	}
	var total int32
	for cycle, count := range started {
		started[cycle], total = total, total+count
	}
	sorted, places := s.sorted, start
	s.started = started
	for i, in := range block {
		for j, arg := range in.Args {
			if arg.Space == kernel.Temp {
				in.Args[j].Index = places[arg.Index]
			}
		}
		place := &started[start[i]]
		sorted[*place], places[i] = in, *place
		*place++
	}
	return sorted
}
