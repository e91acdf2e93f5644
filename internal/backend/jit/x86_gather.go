package jit

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

var (
	vpbroadcastd = opcode{x66, x0F38, 0x7c}
	vpermt2ps    = opcode{x66, x0F38, 0x7f}
)

// gather reads a source. Neighbouring lanes mostly read neighbouring elements, and with AVX-512 two
// loads and a shuffle then do in a few cycles what takes the gather instruction fifty.
func (x *x86) gather(dst, index reg, source uint32) {
	if !x.wide {
		x.gatherEach(dst, index, source)
		return
	}
	x.firstLane(index)
	x.scalar32(5, direct(rax), 0x83) // sub
	x.put(gatherWindow / 4)
	x.scalar32(rax, at(x86Frame, x.layout.sourceWindows(source)), 0x3b) // cmp
	outside := x.branch(ifNotBelow)
	x.vector(vpbroadcastd, x.scratch, 0, direct(rax))
	x.vector(x86Ops[ir.ISub], x.scratch, index, direct(x.scratch))
	x.vector(vptestmd, k1, x.scratch, x.operand(place{noReg, kernel.Operand{Space: kernel.Const, Index: -gatherWindow}}))
	x.vex(kortestw, 0, k1, 0, direct(k1))
	apart := x.branch(ifNotZero)
	x.element(source)
	x.vector(vmovupsLoad, dst, 0, at(rax, 0))
	x.vector(vpermt2ps, dst, x.scratch, at(rax, 4*gatherWindow/2))
	x.prefetchBeside(at(rax, 4*gatherWindow/2))
	done := x.jump()
	x.land(outside)
	x.land(apart)
	x.gatherEach(dst, index, source)
	x.land(done)
}

func (x *x86) gatherEach(dst, index reg, source uint32) {
	x.vector(vbroadcastss, x.scratch, 0, rm{base: x86Frame, offset: x.layout.sourceLast(source), scalar: true})
	x.vector(x86Ops[ir.MinU], x.scratch, x.scratch, direct(index))
	x.load64(rax, at(x86Frame, x.layout.sourceData(source)))
	x.vector(x86Ops[ir.Xor], dst, dst, direct(dst)) // or the gather would wait for the old value
	elements := rm{base: rax, indexed: true, index: uint8(x.scratch), scale: 2, scalar: true}
	if x.wide {
		x.vex(kxnorw, 1, k1, 0, direct(reg(0)))
		x.evex(vgatherdps, evex512|byte(k1), dst, 0, elements)
		return
	}
	mask := x.scratch + 1
	x.vector(vpcmpeqd, mask, mask, direct(mask))
	x.vector(vgatherdps, dst, mask, elements)
}

func (x *x86) broadcast(dst, index reg, source uint32) {
	x.firstLane(index)
	last := at(x86Frame, x.layout.sourceLast(source))
	x.scalar32(rax, last, 0x3b)       // cmp
	x.scalar32(rax, last, 0x0f, 0x47) // cmova
	x.element(source)
	x.vector(vbroadcastss, dst, 0, rm{base: rax, scalar: true})
}

// firstLane copies a vector's first lane to rax.
func (x *x86) firstLane(from reg) {
	if x.wide {
		x.evex(vmovd, evex128, from, 0, direct(rax))
	} else {
		x.vex(vmovd, 0, from, 0, direct(rax))
	}
}

// element turns the index in rax into the address of that element of a source.
func (x *x86) element(source uint32) {
	x.scalar64(0xc1, 4, direct(rax)) // shl
	x.put(2)
	x.scalar64(0x03, rax, at(x86Frame, x.layout.sourceData(source))) // add
}

func usesGather(k *kernel.Kernel) bool {
	return slices.ContainsFunc(k.Blocks(), func(b kernel.Block) bool {
		return slices.ContainsFunc(b, func(in kernel.Instr) bool { return in.Op == ir.Gather })
	})
}
