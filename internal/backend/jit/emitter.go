package jit

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// Target is an instruction set.
type Target struct {
	Name       string
	newEmitter func(k *kernel.Kernel, l *layout) emitter
	tuning     tuning
}

// reg is a vector register, counted from 0.
type reg int8

const noReg reg = -1

// table is the space of a Lookup's second argument, which this package adds: Kernel.Tables[Index].
const table = kernel.Output + 1

// place is where an argument is: in a register, or else in memory.
type place struct {
	reg    reg
	memory kernel.Operand
}

// form says where an instruction can take an argument from.
type form uint8

const (
	inRegister form = iota
	inEither        // at most one argument of an instruction is left in memory this way
	inMemory
)

// label is a place in the code, in bytes. A forward branch is named by a label too, to be passed to land.
type label int

// emitter writes the machine code of one kernel, which must run at any address. The code is entered
// with the address of a frame; see layout. It must leave the stack, and the registers that Go
// reserves, alone.
type emitter interface {
	// lanes is the number of floats in a vector.
	lanes() int
	// registers is how many vector registers, from 0, may be allocated. One more is free for moves
	// between two instructions; it and any beyond it are otherwise the emitter's own.
	registers() int
	bytes() []byte
	here() label

	// combine may return a copy of a block with some instructions joined, and ir.Invalid in place of those
	// that went. KeepMasks may change ops once their order is settled. Both may bring in the emitter's own ops.
	combine(block kernel.Block) kernel.Block
	keepMasks(block kernel.Block)

	form(op ir.Op, arg int, memory kernel.Operand) form
	// compute emits a pure op, Lookup, Gather or Broadcast. Dst may be any argument's register.
	compute(op ir.Op, dst reg, args [3]place, imm uint32)
	move(dst, src reg)
	load(dst reg, from kernel.Operand)
	// store also raises the frame's alarm if it writes a NaN or an infinity to the space Output.
	store(to kernel.Operand, src reg)

	// skipUnlessFlag and skipUnlessAny branch forward if a Row operand, or all of a vector, is 0.
	skipUnlessFlag(flag kernel.Operand) label
	skipUnlessAny(mask reg) label
	// land makes a forward branch arrive here.
	land(branch label)
	// repeat takes cost from the fuel and goes back to top. If the fuel has run out, it goes to
	// pause instead, with the address of top where suspend finds it.
	repeat(top, pause label, cost int)

	// placeCursor and moveCursor put the cursor of the space Entry so many vectors from its start, or further on.
	placeCursor(vectors int32)
	moveCursor(vectors int32)

	// enter loads the pointers that never change, and the fuel.
	enter()
	// beginColumn loads the pointers for the top of a column vector, and the count of rows.
	beginColumn()
	// nextRow and nextColumn advance the pointers, and branch forward if that was the last.
	nextRow() label
	nextColumn(lanes int) label
	// leave returns to Go.
	leave()
	// suspend saves the address to resume at and the emitter's own state in the frame, and leaves.
	suspend()
	// resume restores that state, clears the frame's address, and goes there.
	resume()
}
