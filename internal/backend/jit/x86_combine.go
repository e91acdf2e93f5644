package jit

import (
	"slices"

	"golang.org/x/sys/cpu"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// Ops that only x86 has. All but mulAdd need AVX-512.
const (
	logic  ir.Op = 128 + iota // any function of three arguments' bits, whose truth table is Imm
	mulAdd                    // a * b + c, rounded once
	toMask                    // a comparison, to a mask register; see maskImm
	blend                     // argument 1 where the mask register Imm is set, and argument 0 elsewhere
)

// truths are the truth tables of logic's three arguments.
var truths = [3]uint8{0xf0, 0xcc, 0xaa}

// combiner joins an instruction with one that it alone reads.
type combiner struct {
	block        kernel.Block
	readers      []int32
	run, written int32 // the places of the last branch or label, and of the last Store to Kept
}

func (x *x86) combine(block kernel.Block) kernel.Block {
	c := combiner{block: slices.Clone(block), readers: countReaders(block), run: none, written: none}
	for i := range c.block {
		switch in := &c.block[i]; {
		case x.wide && (in.Op == ir.And || in.Op == ir.Or || in.Op == ir.Xor):
			c.joinLogic(in)
		case (x.wide || cpu.X86.HasFMA) && (in.Op == ir.Add || in.Op == ir.Sub):
			c.joinProduct(in)
		case in.Op == kernel.Store && in.Args[1].Space == kernel.Kept:
			c.written = int32(i)
		case steers(in.Op):
			c.run = int32(i)
		}
	}
	return c.block
}

func countReaders(block kernel.Block) []int32 {
	readers := make([]int32, len(block))
	for i := range block {
		for _, arg := range block[i].Args {
			if arg.Space == kernel.Temp {
				readers[arg.Index]++
			}
		}
	}
	return readers
}

// joinable returns the instruction behind an operand, if its one reader could do its work.
func (c *combiner) joinable(o kernel.Operand) *kernel.Instr {
	if o.Space != kernel.Temp || c.readers[o.Index] != 1 || o.Index < c.run {
		return nil
	}
	in := &c.block[o.Index]
	if o.Index < c.written && slices.ContainsFunc(in.Args[:], func(arg kernel.Operand) bool { return arg.Space == kernel.Kept }) {
		return nil
	}
	return in
}

func (c *combiner) joinLogic(outer *kernel.Instr) {
	for side := range 2 {
		inner := c.joinable(outer.Args[side])
		if inner == nil || inner.Op != ir.And && inner.Op != ir.Or && inner.Op != ir.Xor {
			continue
		}
		truth := ir.Apply(outer.Op, uint32(truths[0]), ir.Apply(inner.Op, uint32(truths[1]), uint32(truths[2]), 0, 0), 0, 0)
		*outer = kernel.Instr{Op: logic, Args: [3]kernel.Operand{outer.Args[1-side], inner.Args[0], inner.Args[1]}, Imm: truth}
		*inner = kernel.Instr{}
		return
	}
}

// joinProduct fuses a sum with a product by a power of two, where that can change no bit. Such a product
// is exact unless it overflows or underflows. An integer's does neither, and beside a constant of
// moderate size the sum is the same infinity, or that constant, either way.
func (c *combiner) joinProduct(sum *kernel.Instr) {
	for side := range 2 {
		product, term := c.joinable(sum.Args[side]), sum.Args[1-side]
		if product == nil || product.Op != ir.Mul {
			continue
		}
		x, factor := product.Args[0], product.Args[1]
		whole := x.Space == kernel.Temp && c.block[x.Index].Op == ir.ToFloat
		if !isModerate(factor) || factor.Index<<9 != 0 || !whole && !isModerate(term) {
			continue
		}
		switch {
		case sum.Op == ir.Add:
		case side == 1:
			factor = negated(factor)
		case term.Space == kernel.Const:
			term = negated(term)
		default:
			continue
		}
		*sum, *product = kernel.Instr{Op: mulAdd, Args: [3]kernel.Operand{x, factor, term}}, kernel.Instr{}
		return
	}
}

// isModerate reports whether an operand is a constant whose size is from 2⁻⁶⁰ to 2⁶¹.
func isModerate(o kernel.Operand) bool {
	exponent := o.Index>>23&0xff - 127
	return o.Space == kernel.Const && exponent >= -60 && exponent <= 60
}

func negated(constant kernel.Operand) kernel.Operand {
	return constantOperand(uint32(constant.Index) ^ ir.SignBit)
}

// The mask registers that comparisons may keep their results in.
const firstMask, lastMask = k1 + 1, 7

// maskImm packs the comparison and the mask register of a toMask.
func maskImm(comparison ir.Op, mask reg) uint32 { return uint32(comparison)<<8 | uint32(mask) }

// keepMasks leaves a comparison's result in a mask register if only Selects read it, with no branch between.
func (x *x86) keepMasks(block kernel.Block) {
	if !x.wide {
		return
	}
	others, last := countReaders(block), make([]int32, len(block))
	run := int32(none)
	for i := range block {
		if in := &block[i]; steers(in.Op) {
			run = int32(i)
		} else if mask := in.Args[0]; in.Op == ir.Select && mask.Space == kernel.Temp && mask.Index > run {
			others[mask.Index]--
			last[mask.Index] = int32(i)
		}
	}
	var busyUntil [lastMask + 1]int32
	for i := range block {
		switch in := &block[i]; in.Op {
		case ir.Less, ir.LessEqual, ir.Equal:
			free := slices.IndexFunc(busyUntil[firstMask:], func(until int32) bool { return until <= int32(i) })
			if mask := firstMask + reg(free); others[i] == 0 && free >= 0 {
				in.Op, in.Imm, busyUntil[mask] = toMask, maskImm(in.Op, mask), last[i]
			}
		case ir.Select:
			if mask := in.Args[0]; mask.Space == kernel.Temp && block[mask.Index].Op == toMask {
				*in = kernel.Instr{Op: blend, Args: [3]kernel.Operand{in.Args[2], in.Args[1]}, Imm: block[mask.Index].Imm & 0xff}
			}
		}
	}
}

// overwritten orders three arguments for an instruction that overwrites its first operand, and can read
// only its last from memory. It brings the first to dst.
func (x *x86) overwritten(dst reg, args [3]place) (order [3]int) {
	order = [3]int{0, 1, 2}
	first := slices.IndexFunc(args[:], func(p place) bool { return p.reg == dst })
	if first < 0 {
		if first = slices.IndexFunc(args[:], func(p place) bool { return p.reg == noReg }); first >= 0 {
			x.load(dst, args[first].memory)
		} else {
			first = 0
			x.move(dst, args[0].reg)
		}
	}
	order[0], order[first] = first, 0
	if args[order[1]].reg == noReg {
		order[1], order[2] = order[2], order[1]
	}
	return order
}

func (x *x86) logic(dst reg, args [3]place, truth uint8) {
	order := x.overwritten(dst, args)
	var ordered byte
	for row := range 8 {
		old := 0
		for place, arg := range order {
			old |= row >> (2 - place) & 1 << (2 - arg)
		}
		ordered |= truth >> old & 1 << row
	}
	x.vector(vpternlogd, dst, args[order[1]].reg, x.operand(args[order[2]]))
	x.put(ordered)
}

func (x *x86) mulAdd(dst reg, args [3]place) {
	order := x.overwritten(dst, args)
	const term = 2
	byPlaceOfTerm := [3]opcode{vfmadd231ps, vfmadd132ps, vfmadd213ps}
	x.vector(byPlaceOfTerm[slices.Index(order[:], term)], dst, args[order[1]].reg, x.operand(args[order[2]]))
}
