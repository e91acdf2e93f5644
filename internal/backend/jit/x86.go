package jit

import (
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

var (
	avx512 = Target{"avx512", func(k *kernel.Kernel, l *layout) emitter { return newX86(k, l, true) },
		tuning{alone: model{320, true}, paired: model{32, true}, pairsAtIfs: true}}
	avx2 = Target{"avx2", func(k *kernel.Kernel, l *layout) emitter { return newX86(k, l, false) },
		tuning{alone: model{window: 64}, paired: model{window: 40}}}
)

// The general registers. Rax is scratch; rsp, rbp, r14 and r15 are Go's.
const (
	x86Frame    = rdi
	x86Kept     = rsi
	x86Pool     = rbx
	x86Alarm    = rdx
	x86Cursor   = rcx
	x86Column   = r8
	x86Row      = r9
	x86Plane    = r10
	x86Output   = r11
	x86RowsLeft = r12
	x86Fuel     = r13
)

// x86Saved lists the registers that a pause must keep.
var x86Saved = [...]gpr{x86Column, x86Row, x86Plane, x86Output, x86RowsLeft, x86Cursor}

// x86 emits AVX-512 if it is wide, and AVX2 if not.
type x86 struct {
	x86Assembler
	kernel  *kernel.Kernel
	layout  *layout
	wide    bool
	scratch reg
}

func newX86(k *kernel.Kernel, l *layout, wide bool) *x86 {
	x := &x86{kernel: k, layout: l, wide: wide, scratch: 15}
	x.code = make([]byte, 0, 8*k.Len()+1024)
	if wide {
		x.scratch = 31
	} else if usesGather(k) {
		x.scratch = 14 // the last register is the gather's mask
	}
	return x
}

func (x *x86) lanes() int {
	if x.wide {
		return 16
	}
	return 8
}

func (x *x86) registers() int { return int(x.scratch) }

// keptBias moves the pointer to the space Kept, so that more of it lies within a one-byte offset.
func (x *x86) keptBias() int32 {
	if x.wide {
		return 128 * 64
	}
	return 128
}

func (x *x86) enter() {
	x.load64(x86Pool, at(x86Frame, framePool))
	x.load64(x86Kept, at(x86Frame, frameKept))
	x.add64(direct(x86Kept), x.keptBias())
	x.load64(x86Fuel, at(x86Frame, frameFuel))
	x.load64(x86Alarm, at(x86Frame, frameAlarm))
}

func (x *x86) beginColumn() {
	x.load64(x86Column, at(x86Frame, frameColumns))
	x.load64(x86Row, at(x86Frame, frameRows))
	x.load64(x86Plane, at(x86Frame, framePlanes))
	x.load64(x86Output, at(x86Frame, frameOutputs))
	x.load64(x86RowsLeft, at(x86Frame, frameHeight))
}

func (x *x86) nextRow() label {
	x.add64(direct(x86Row), 4)
	x.add64(direct(x86Plane), int32(4*x.kernel.PlaneStride))
	x.scalar64(0x03, x86Output, at(x86Frame, frameOutputStride)) // add
	x.add64(direct(x86RowsLeft), -1)
	return x.branch(ifZero)
}

func (x *x86) nextColumn(lanes int) label {
	for _, pointer := range [...]int32{frameColumns, framePlanes, frameOutputs} {
		x.add64(at(x86Frame, pointer), int32(4*lanes))
	}
	x.add64(at(x86Frame, frameVectors), -1)
	return x.branch(ifZero)
}

func (x *x86) placeCursor(vectors int32) {
	x.load64(x86Cursor, at(x86Frame, frameEntries))
	x.moveCursor(vectors)
}

func (x *x86) moveCursor(vectors int32) { x.add64(direct(x86Cursor), vectors*int32(4*x.lanes())) }

func (x *x86) skipUnlessFlag(flag kernel.Operand) label {
	x.scalar32(7, x.address(flag), 0x83) // cmp
	x.put(0)
	return x.branch(ifZero)
}

func (x *x86) skipUnlessAny(mask reg) label {
	if x.wide {
		x.vector(vptestmd, k1, mask, direct(mask))
		x.vex(kortestw, 0, k1, 0, direct(k1))
	} else {
		x.vector(vptest, mask, 0, direct(mask))
	}
	return x.branch(ifZero)
}

func (x *x86) repeat(top, pause label, cost int) {
	x.add64(direct(x86Fuel), int32(-cost))
	x.put(0x0f, 0x80|ifNotNegative)
	x.relative(top)
	x.put(0x48, 0x8d, 0x05) // lea rax
	x.relative(top)
	x.put(0xe9) // jmp
	x.relative(pause)
}

func (x *x86) leave() {
	x.store64(at(x86Frame, frameAlarm), x86Alarm)
	x.put(0xc5, 0xf8, 0x77, 0xc3) // vzeroupper; ret
}

func (x *x86) suspend() {
	x.store64(at(x86Frame, frameResume), rax)
	for i, r := range x86Saved {
		x.store64(at(x86Frame, frameSaved+8*int32(i)), r)
	}
	x.leave()
}

func (x *x86) resume() {
	for i, r := range x86Saved {
		x.load64(r, at(x86Frame, frameSaved+8*int32(i)))
	}
	x.load64(rax, at(x86Frame, frameResume))
	x.scalar64(0x31, rax, at(x86Frame, frameResume)) // xor
	x.scalar32(4, direct(rax), 0xff)                 // jmp
}
