package jit

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// k1 is the AVX-512 mask register that is scratch.
const k1 reg = 1

var (
	vmovupsLoad  = opcode{plain, x0F, 0x10}
	vmovupsStore = opcode{plain, x0F, 0x11}
	vmovaps      = opcode{plain, x0F, 0x28}
	vmovd        = opcode{x66, x0F, 0x7e}
	vbroadcastss = opcode{x66, x0F38, 0x18}
	vcmpps       = opcode{plain, x0F, 0xc2}
	vpcmpeqd     = opcode{x66, x0F, 0x76}
	vblendvps    = opcode{x66, x0F3A, 0x4a}
	vpternlogd   = opcode{x66, x0F3A, 0x25}
	vblendmps    = opcode{x66, x0F38, 0x65}
	vfmadd132ps  = opcode{x66, x0F38, 0x98}
	vfmadd213ps  = opcode{x66, x0F38, 0xa8}
	vfmadd231ps  = opcode{x66, x0F38, 0xb8}
	vpmovm2d     = opcode{xF3, x0F38, 0x38}
	vpmovmskb    = opcode{x66, x0F, 0xd7}
	vptestmd     = opcode{x66, x0F38, 0x27}
	vptest       = opcode{x66, x0F38, 0x17}
	vfpclassps   = opcode{x66, x0F3A, 0x66}
	vgatherdps   = opcode{x66, x0F38, 0x92}
	vpshiftd     = opcode{x66, x0F, 0x72}
	kortestw     = opcode{plain, x0F, 0x98}
	kxnorw       = opcode{plain, x0F, 0x46}
	kmovw        = opcode{plain, x0F, 0x93}
)

// x86Ops lists the ops that are one instruction in both sets. X86 treats NaN, zeros and overflow
// just as ir.Apply does.
var x86Ops = [ir.OpCount]opcode{
	ir.Add:     {plain, x0F, 0x58},
	ir.Sub:     {plain, x0F, 0x5c},
	ir.Mul:     {plain, x0F, 0x59},
	ir.Div:     {plain, x0F, 0x5e},
	ir.Min:     {plain, x0F, 0x5d},
	ir.Max:     {plain, x0F, 0x5f},
	ir.Sqrt:    {plain, x0F, 0x51},
	ir.Floor:   {x66, x0F3A, 0x08},
	ir.IAdd:    {x66, x0F, 0xfe},
	ir.ISub:    {x66, x0F, 0xfa},
	ir.IMul:    {x66, x0F38, 0x40},
	ir.MinU:    {x66, x0F38, 0x3b},
	ir.MaxU:    {x66, x0F38, 0x3f},
	ir.And:     {x66, x0F, 0xdb},
	ir.Or:      {x66, x0F, 0xeb},
	ir.Xor:     {x66, x0F, 0xef},
	ir.ToInt:   {xF3, x0F, 0x5b},
	ir.ToFloat: {plain, x0F, 0x5b},
	ir.Lookup:  {x66, x0F38, 0x16},
}

var x86Predicates = [ir.OpCount]byte{ir.Equal: 0x00, ir.Less: 0x11, ir.LessEqual: 0x12}

// vector encodes an instruction on whole vectors.
func (x *x86) vector(op opcode, r, v reg, m rm) {
	if x.wide {
		x.evex(op, evex512, r, v, m)
	} else {
		x.vex(op, 1, r, v, m)
	}
}

// address locates an operand. AVX2 cannot broadcast within an op, so its constants are whole vectors.
func (x *x86) address(o kernel.Operand) rm {
	switch o.Space {
	case kernel.Const:
		if x.wide {
			return rm{base: x86Pool, offset: x.layout.constant(o, 1, uint32(o.Index)), scalar: true}
		}
		return at(x86Pool, x.layout.constant(o, x.lanes(), uint32(o.Index)))
	case table:
		return at(x86Pool, x.layout.constant(o, x.lanes(), x.kernel.Tables[o.Index][:]...))
	case kernel.Kept:
		return at(x86Kept, o.Index*int32(4*x.lanes())-x.keptBias())
	case kernel.Entry:
		return at(x86Cursor, o.Index*int32(4*x.lanes()))
	case kernel.Column:
		return at(x86Column, 4*o.Index)
	case kernel.Row:
		return rm{base: x86Row, offset: 4 * o.Index, scalar: true}
	case kernel.Plane:
		return at(x86Plane, 4*o.Index)
	}
	m := at(x86Output, 0)
	if o.Index != 0 {
		x.load64(rax, at(x86Frame, x.layout.output(o.Index)))
		m.indexed, m.index = true, uint8(rax)
	}
	x.prefetchBeside(m)
	return m
}

// prefetchBeside fetches what a later column of vectors will need of a picture. A kernel walks down
// each column, which the processor does not foresee.
func (x *x86) prefetchBeside(m rm) {
	m.offset += 128
	x.scalar32(2, m, 0x0f, 0x18) // prefetcht1
}

func (x *x86) operand(p place) rm {
	if p.reg != noReg {
		return direct(p.reg)
	}
	m := x.address(p.memory)
	m.broadcast = m.scalar
	return m
}

func (x *x86) form(op ir.Op, arg int, memory kernel.Operand) form {
	foldable := arg == 1
	switch op {
	case ir.Sqrt, ir.Floor, ir.ToInt, ir.ToFloat, logic, mulAdd:
		foldable = true
	case ir.ShiftLeft, ir.ShiftRight:
		foldable = x.wide
	case ir.Select:
		foldable = arg == 1 || x.wide && arg == 2
	}
	if foldable && (x.wide || memory.Space != kernel.Row) {
		return inEither
	}
	return inRegister
}

func (x *x86) move(dst, src reg) { x.vector(vmovaps, dst, 0, direct(src)) }

func (x *x86) load(dst reg, from kernel.Operand) {
	if from == (kernel.Operand{Space: kernel.Const}) {
		x.vector(x86Ops[ir.Xor], dst, dst, direct(dst))
	} else if m := x.address(from); m.scalar {
		x.vector(vbroadcastss, dst, 0, m)
	} else {
		x.vector(vmovupsLoad, dst, 0, m)
	}
}

func (x *x86) store(to kernel.Operand, src reg) {
	x.vector(vmovupsStore, src, 0, x.address(to))
	if to.Space != kernel.Output {
		return
	}
	if x.wide {
		const nanOrInfinity = 0x99
		x.vector(vfpclassps, k1, 0, direct(src))
		x.put(nanOrInfinity)
		x.vex(kmovw, 0, reg(rax), 0, direct(k1))
	} else {
		// The difference is 0 or a NaN, which has a byte with its top bit set.
		x.vector(x86Ops[ir.Sub], x.scratch, src, direct(src))
		x.vector(vpmovmskb, reg(rax), 0, direct(x.scratch))
	}
	x.scalar32(x86Alarm, direct(rax), 0x0b) // or
}

func (x *x86) compute(op ir.Op, dst reg, args [3]place, imm uint32) {
	a, b := args[0], args[1]
	switch op {
	case ir.Sqrt, ir.ToInt, ir.ToFloat:
		x.vector(x86Ops[op], dst, 0, x.operand(a))
	case ir.Floor:
		const downQuietly = 0x09
		x.vector(x86Ops[op], dst, 0, x.operand(a))
		x.put(downQuietly)
	case ir.ShiftLeft:
		x.vector(vpshiftd, 6, dst, x.operand(a))
		x.put(byte(min(imm, 32)))
	case ir.ShiftRight:
		x.vector(vpshiftd, 2, dst, x.operand(a))
		x.put(byte(min(imm, 32)))
	case ir.Less, ir.LessEqual, ir.Equal:
		x.compare(x86Predicates[op], dst, a.reg, b)
	case ir.Select:
		x.choose(dst, a.reg, b, args[2])
	case toMask:
		x.vector(vcmpps, reg(imm&0xff), a.reg, x.operand(b))
		x.put(x86Predicates[imm>>8])
	case blend:
		x.evex(vblendmps, evex512|byte(imm), dst, a.reg, x.operand(b))
	case logic:
		x.logic(dst, args, uint8(imm))
	case mulAdd:
		x.mulAdd(dst, args)
	case ir.Gather:
		x.gather(dst, a.reg, imm)
	case kernel.Broadcast:
		x.broadcast(dst, a.reg, imm)
	default:
		x.vector(x86Ops[op], dst, a.reg, x.operand(b))
	}
}

func (x *x86) compare(predicate byte, dst, a reg, b place) {
	if !x.wide {
		x.vector(vcmpps, dst, a, x.operand(b))
		x.put(predicate)
		return
	}
	x.vector(vcmpps, k1, a, x.operand(b))
	x.put(predicate)
	x.vector(vpmovm2d, dst, 0, direct(k1))
}

func (x *x86) choose(dst, mask reg, yes, no place) {
	if !x.wide {
		x.vector(vblendvps, dst, no.reg, x.operand(yes))
		x.put(byte(mask) << 4)
		return
	}
	x.logic(dst, [3]place{{reg: mask}, yes, no}, truths[0]&truths[1]|^truths[0]&truths[2])
}
