package jit

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

const (
	// maxPaired is the longest kernel whose code still fits the processor's first cache when it is doubled.
	maxPaired = 2400
	// maxFourfold is the longest texel block that takes four vectors at once.
	maxFourfold = 16
	// busy is how many instructions a cycle, by the scheduler's model, leave a second vector no room.
	busy = 1.7
)

// tuning suits the code to an instruction set. It changes no result.
type tuning struct {
	alone, paired model // without the second, vectors are never paired
	pairsAtIfs    bool  // two vectors' values fit in the registers while one takes an If
}

// tune sets the scheduler's model for a kernel, and returns how many vectors it should compute at once.
func (s *scheduler) tune(t tuning, k *kernel.Kernel) int {
	s.model = t.alone
	hasIf := slices.ContainsFunc(k.Texel, func(in kernel.Instr) bool { return in.Op == kernel.If })
	// Beside a vector with a longer list, another would read on past the end of its own.
	if t.paired.window == 0 || k.Entries > 0 || k.Len() > maxPaired || hasIf && !t.pairsAtIfs {
		return 1
	}
	if s.play(k.Texel); float64(len(k.Texel)) >= busy*float64(len(s.cycles)) {
		return 1
	}
	if s.model = t.paired; len(k.Texel) <= maxFourfold && k.Len() <= maxPaired/4 {
		return 4
	}
	return 2
}

// abreast returns a kernel that computes n vectors side by side, each instruction once for each. Their
// chains of ops fill each other's waits, and they share branches, constants and values of the row.
// Vector v of output i is the new kernel's output i*n + v.
func abreast(k *kernel.Kernel, n, lanes int) *kernel.Kernel {
	if n == 1 {
		return k
	}
	w, wide := widener{n: int32(n), lanes: int32(lanes)}, *k
	wide.Start, wide.Column, wide.Texel, wide.Cells = w.block(k.Start), w.block(k.Column), w.block(k.Texel), nil
	for _, cell := range k.Cells {
		wide.Cells = append(wide.Cells, kernel.Cell{Flag: cell.Flag, Block: w.block(cell.Block)})
	}
	wide.Kept, wide.Outputs = n*k.Kept, n*k.Outputs
	return &wide
}

type widener struct {
	n, lanes int32
	old, new kernel.Block
	places   []int32 // of each old instruction's n copies
}

func (w *widener) block(old kernel.Block) kernel.Block {
	w.old, w.new = old, make(kernel.Block, 0, int(w.n)*len(old))
	w.places = resized(w.places, int(w.n)*len(old))
	w.copy(0, 0, w.n)
	return w.new
}

func (w *widener) emit(op ir.Op, imm uint32, args ...kernel.Operand) kernel.Operand {
	in := kernel.Instr{Op: op, Imm: imm}
	copy(in.Args[:], args)
	w.new = append(w.new, in)
	return kernel.Operand{Space: kernel.Temp, Index: int32(len(w.new) - 1)}
}

// copy writes the old instructions from i on for the vectors first to end-1, and returns the place of the
// EndIf that stopped it. Each vector takes an If by itself, and so runs no more of them than it would alone.
func (w *widener) copy(i, first, end int32) int32 {
	for ; int(i) < len(w.old) && w.old[i].Op != kernel.EndIf; i++ {
		switch in := &w.old[i]; in.Op {
		case kernel.If:
			body := i + 1
			for v := first; v < end; v++ {
				w.emit(kernel.If, 0, w.operand(in.Args[0], v))
				i = w.copy(body, v, v+1)
				w.emit(kernel.EndIf, 0)
			}
		case kernel.While:
			needed := w.operand(in.Args[0], first)
			for v := first + 1; v < end; v++ {
				needed = w.emit(ir.Or, 0, needed, w.operand(in.Args[0], v))
			}
			w.emit(kernel.While, 0, needed)
		case kernel.Loop, kernel.End:
			w.emit(in.Op, 0)
		default:
			for v := first; v < end; v++ {
				w.places[i*w.n+v] = w.emit(in.Op, in.Imm, w.operand(in.Args[0], v), w.operand(in.Args[1], v), w.operand(in.Args[2], v)).Index
			}
		}
	}
	return i
}

// operand returns where vector v finds an old operand.
func (w *widener) operand(o kernel.Operand, v int32) kernel.Operand {
	switch o.Space {
	case kernel.Temp:
		o.Index = w.places[o.Index*w.n+v]
	case kernel.Kept, kernel.Output:
		o.Index = o.Index*w.n + v
	case kernel.Column, kernel.Plane:
		o.Index += v * w.lanes
	}
	return o
}
