package jit

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// neonOps lists the ops that are one instruction, with the arguments in order.
var neonOps = [ir.OpCount]uint32{
	ir.Add:     a64Fadd,
	ir.Sub:     a64Fsub,
	ir.Mul:     a64Fmul,
	ir.Div:     a64Fdiv,
	ir.Sqrt:    a64Fsqrt,
	ir.Floor:   a64Frintm,
	ir.Equal:   a64Fcmeq,
	ir.IAdd:    a64Add,
	ir.ISub:    a64Sub,
	ir.IMul:    a64Mul,
	ir.MinU:    a64Umin,
	ir.MaxU:    a64Umax,
	ir.And:     a64And,
	ir.Or:      a64Orr,
	ir.Xor:     a64Eor,
	ir.ToFloat: a64Scvtf,
}

// fact is what is known of a register's value.
type fact struct {
	quiet    bool // it is no signalling NaN, as no result of arithmetic is
	constant bool // it is bits in all lanes, and no NaN
	bits     uint32
}

func constantOperand(bits uint32) kernel.Operand {
	return kernel.Operand{Space: kernel.Const, Index: int32(bits)}
}

// wrote notes a register's new value.
func (n *neonEmitter) wrote(r reg, f fact) {
	if n.facts[r] = f; n.selected == r {
		n.selected = noReg
	}
}

// address locates an operand. Constants are whole vectors, which load with no work for the vector units.
func (n *neonEmitter) address(o kernel.Operand) (base xreg, offset int32) {
	switch o.Space {
	case kernel.Const:
		return neonPool, n.layout.constant(o, n.lanes(), uint32(o.Index))
	case table:
		return neonPool, n.layout.constant(o, 2*n.lanes(), n.kernel.Tables[o.Index][:]...)
	case kernel.Kept:
		return neonKept, o.Index * int32(4*n.lanes())
	case kernel.Entry:
		return neonCursor, o.Index * int32(4*n.lanes())
	case kernel.Column:
		return neonColumn, 4 * o.Index
	case kernel.Row:
		return neonRow, 4 * o.Index
	case kernel.Plane:
		return neonPlane, 4 * o.Index
	}
	if o.Index == 0 {
		return neonOutput, 0
	}
	n.readFrame(a64Address, n.layout.output(o.Index))
	n.add(a64Address, a64Address, neonOutput)
	return a64Address, 0
}

func (n *neonEmitter) combine(block kernel.Block) kernel.Block { return block }

func (n *neonEmitter) keepMasks(kernel.Block) {}

// form lets an argument pass through neonScratch, so that one used once takes no register.
func (n *neonEmitter) form(op ir.Op, arg int, _ kernel.Operand) form {
	switch {
	case arg == 0:
		return inRegister
	case op == ir.Lookup:
		return inMemory
	}
	return inEither
}

func (n *neonEmitter) operand(p place) reg {
	if p.reg != noReg {
		return p.reg
	}
	n.load(neonScratch, p.memory)
	return neonScratch
}

func (n *neonEmitter) move(dst, src reg) {
	n.vector(a64Orr, dst, src, src)
	n.wrote(dst, n.facts[src])
}

func (n *neonEmitter) load(dst reg, from kernel.Operand) {
	if from == constantOperand(0) {
		n.vector(a64Zero, dst, 0, 0)
	} else if base, offset := n.address(from); from.Space == kernel.Row {
		n.loadAll(dst, base, offset)
	} else {
		n.transfer(ldrQ, xreg(dst), base, offset)
	}
	bits := uint32(from.Index)
	number := from.Space == kernel.Const && !math.IsNaN(float64(math.Float32frombits(bits)))
	n.wrote(dst, fact{quiet: number, constant: number, bits: bits})
}

func (n *neonEmitter) store(to kernel.Operand, src reg) {
	base, offset := n.address(to)
	n.transfer(strQ, xreg(src), base, offset)
	if to.Space == kernel.Output {
		n.vector(a64Fsub, neonSpare, src, src) // 0 or a NaN
		n.vector(a64Orr, neonAlarm, neonAlarm, neonSpare)
	}
}

func (n *neonEmitter) compute(op ir.Op, dst reg, args [3]place, imm uint32) {
	a, b := args[0].reg, args[1]
	var result fact
	switch op {
	case ir.Sqrt, ir.Floor, ir.ToFloat:
		n.vector(neonOps[op], dst, a, 0)
		result.quiet = true
	case ir.Add, ir.Sub, ir.Mul, ir.Div:
		n.arithmetic(op, dst, a, b)
		result.quiet = true
	case ir.Min, ir.Max:
		result.quiet = n.extreme(op, dst, a, n.operand(b))
	case ir.Less:
		n.vector(a64Fcmgt, dst, n.operand(b), a)
	case ir.LessEqual:
		n.vector(a64Fcmge, dst, n.operand(b), a)
	case ir.Select:
		n.choose(dst, a, n.operand(b), n.operand(args[2]))
	case ir.ShiftLeft, ir.ShiftRight:
		n.shift(op, dst, a, imm)
	case ir.ToInt:
		n.truncate(dst, a)
	case ir.Lookup:
		n.lookup(dst, a, b.memory)
	case ir.Gather:
		n.gather(dst, a, imm)
	case kernel.Broadcast:
		n.broadcast(dst, a, imm)
	default:
		n.vector(neonOps[op], dst, a, n.operand(b))
	}
	n.wrote(dst, result)
}

func (n *neonEmitter) arithmetic(op ir.Op, dst, a reg, b place) {
	if op == ir.Mul && b.reg == noReg && b.memory.Space == kernel.Row {
		base, offset := n.address(b.memory)
		n.transfer(ldrS, xreg(neonSpare), base, offset)
		n.vector(a64FmulLane, dst, a, neonSpare)
		return
	}
	n.vector(neonOps[op], dst, a, n.operand(b))
}

// extreme emits Min or Max, and reports whether the result is quiet. Both ops give b where there
// is a NaN or the two are equal. The processor's own put −0 below +0, and give either the NaN or
// the number, so they serve only beside a constant for which that comes to the same.
func (n *neonEmitter) extreme(op ir.Op, dst, a, b reg) (quiet bool) {
	keepsNaN, dropsNaN, winningZero := uint32(a64Fmin), uint32(a64Fminnm), uint32(ir.SignBit)
	greater, lesser := b, a
	if op == ir.Max {
		keepsNaN, dropsNaN, winningZero = a64Fmax, a64Fmaxnm, 0
		greater, lesser = a, b
	}
	x, y := n.facts[a], n.facts[b]
	switch {
	case x.constant && x.bits != winningZero:
		n.vector(keepsNaN, dst, a, b)
	case y.constant && y.bits != winningZero^ir.SignBit && x.quiet:
		n.vector(dropsNaN, dst, a, b)
	default:
		mask := dst
		if dst == a || dst == b {
			mask = neonSpare
		}
		n.vector(a64Fcmgt, mask, greater, lesser)
		n.choose(dst, mask, a, b)
		return y.quiet
	}
	return true
}

// choose picks the one of three instructions that overwrites the argument in dst.
func (n *neonEmitter) choose(dst, mask, yes, no reg) {
	switch dst {
	case mask:
		n.vector(a64Bsl, dst, yes, no)
	case yes:
		n.vector(a64Bif, dst, no, mask)
	case no:
		n.vector(a64Bit, dst, yes, mask)
	default:
		n.move(dst, mask)
		n.vector(a64Bsl, dst, yes, no)
	}
}

func (n *neonEmitter) shift(op ir.Op, dst, a reg, by uint32) {
	switch {
	case by == 0:
		n.move(dst, a)
	case by >= 32:
		n.vector(a64Zero, dst, 0, 0)
	case op == ir.ShiftLeft:
		n.shiftLeft(dst, a, by)
	default:
		n.shiftRight(dst, a, by)
	}
}

// truncate mends the conversion, which saturates, and so is right only below 2³¹.
func (n *neonEmitter) truncate(dst, a reg) {
	n.load(neonSpare, constantOperand(math.Float32bits(1<<31)))
	n.load(neonScratch, constantOperand(ir.SignBit))
	n.vector(a64Fcmgt, neonSpare, neonSpare, a)
	n.vector(a64Fcvtzs, dst, a, 0)
	n.vector(a64Bif, dst, neonScratch, neonSpare)
}

// lookup takes bytes 4i to 4i + 3 of a table. Noise reads several tables at one index.
func (n *neonEmitter) lookup(dst, index reg, entries kernel.Operand) {
	if n.selected != index {
		n.load(neonScratch, constantOperand(7))
		n.load(neonSpare, constantOperand(0x04040404))
		n.load(neonSelector, constantOperand(0x03020100))
		n.vector(a64And, neonScratch, neonScratch, index)
		n.vector(a64Mla, neonSelector, neonScratch, neonSpare)
		n.selected = index
	}
	base, offset := n.address(entries)
	n.transfer(ldrQ, xreg(neonScratch), base, offset)
	n.transfer(ldrQ, xreg(neonSpare), base, offset+16)
	n.vector(a64Tbl2, dst, neonScratch, neonSelector)
}

// clamp leaves the indices, clamped, in neonSpare and the source's address in neonA.
func (n *neonEmitter) clamp(index reg, source uint32) {
	n.loadAll(neonSpare, neonFrame, n.layout.sourceLast(source))
	n.vector(a64Umin, neonSpare, neonSpare, index)
	n.readFrame(neonA, n.layout.sourceData(source))
}

// gather moves the indices out two at a time, since a move between register files is the slow part.
func (n *neonEmitter) gather(dst, index reg, source uint32) {
	n.clamp(index, source)
	for half := range uint32(2) {
		n.half(neonB, neonSpare, half)
		n.upperWord(neonC, neonB)
		n.element(neonB, neonA, neonB)
		n.element(neonC, neonA, neonC)
		if half == 0 {
			n.transfer(ldrS, xreg(dst), neonB, 0) // it does not wait for the old value, as loadLane does
		} else {
			n.loadLane(dst, 2, neonB)
		}
		n.loadLane(dst, 2*half+1, neonC)
	}
}

func (n *neonEmitter) broadcast(dst, index reg, source uint32) {
	n.clamp(index, source)
	n.half(neonB, neonSpare, 0)
	n.element(neonB, neonA, neonB)
	n.loadAll(dst, neonB, 0)
}
