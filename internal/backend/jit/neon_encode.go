package jit

import (
	"encoding/binary"
	"math/bits"
)

// xreg is a general register of AArch64.
type xreg uint32

// The assembler's own registers, for offsets and jumps that do not fit in one instruction.
const (
	a64Address xreg = 16
	a64Number  xreg = 17
)

// Instructions on four 32-bit lanes, with all register fields 0.
const (
	a64Fadd     = 0x4e20d400
	a64Fsub     = 0x4ea0d400
	a64Fmul     = 0x6e20dc00
	a64FmulLane = 0x4f809000 // by the last register's first lane
	a64Fdiv     = 0x6e20fc00
	a64Fmin     = 0x4ea0f400
	a64Fmax     = 0x4e20f400
	a64Fminnm   = 0x4ea0c400
	a64Fmaxnm   = 0x4e20c400
	a64Fsqrt    = 0x6ea1f800
	a64Frintm   = 0x4e219800
	a64Fcmeq    = 0x4e20e400
	a64Fcmge    = 0x6e20e400
	a64Fcmgt    = 0x6ea0e400
	a64Fcvtzs   = 0x4ea1b800
	a64Scvtf    = 0x4e21d800
	a64Add      = 0x4ea08400
	a64Sub      = 0x6ea08400
	a64Mul      = 0x4ea09c00
	a64Mla      = 0x4ea09400
	a64Umin     = 0x6ea06c00
	a64Umax     = 0x6ea06400
	a64Umaxp    = 0x6ea0a400
	a64And      = 0x4e201c00
	a64Orr      = 0x4ea01c00
	a64Eor      = 0x6e201c00
	a64Bsl      = 0x6e601c00
	a64Bit      = 0x6ea01c00
	a64Bif      = 0x6ee01c00
	a64Tbl2     = 0x4e002000 // from the middle register and the one after it
	a64Zero     = 0x6f00e400
)

// access is a load or store, in its form with a scaled 12-bit offset.
type access struct {
	word  uint32
	scale uint // log₂ of the size in bytes
}

var (
	ldrQ, strQ = access{0x3dc00000, 4}, access{0x3d800000, 4}
	ldrX, strX = access{0xf9400000, 3}, access{0xf9000000, 3}
	ldrS, ldrW = access{0xbd400000, 2}, access{0xb9400000, 2}
)

// test is a conditional branch with its offset left 0.
type test uint32

const (
	ifEqual       test = 0x54000000
	ifNonNegative test = 0x54000005
)

func ifRegisterZero(r xreg) test { return 0xb4000000 | test(r) }

func (t test) opposite() test {
	if t>>24 == ifEqual>>24 {
		return t ^ 1
	}
	return t ^ 1<<24
}

// How far a branch reaches, in bytes either way.
const (
	testReach = 1 << 20
	jumpReach = 1 << 27
)

const a64Nop = 0xd503201f

// a64Assembler encodes AArch64 instructions. Any offset, number or distance within 32 bits works.
type a64Assembler struct {
	code []byte
	far  bool // the code may outgrow jumpReach, so jumps go through a register
}

func (a *a64Assembler) bytes() []byte { return a.code }

func (a *a64Assembler) put(word uint32) { a.code = binary.LittleEndian.AppendUint32(a.code, word) }

// vector encodes an instruction with a destination and up to two sources.
func (a *a64Assembler) vector(op uint32, d, n, m reg) {
	a.put(op | uint32(m)<<16 | uint32(n)<<5 | uint32(d))
}

func (a *a64Assembler) scalar(op uint32, d, n, m xreg) {
	a.put(op | uint32(m)<<16 | uint32(n)<<5 | uint32(d))
}

// shiftLeft and shiftRight move each lane by 1 to 31 bits.
func (a *a64Assembler) shiftLeft(d, n reg, by uint32)  { a.vector(0x4f005400|(32+by)<<16, d, n, 0) }
func (a *a64Assembler) shiftRight(d, n reg, by uint32) { a.vector(0x6f000400|(64-by)<<16, d, n, 0) }

// half copies the lower (0) or upper (1) 64 bits of a vector.
func (a *a64Assembler) half(d xreg, n reg, which uint32) {
	a.scalar(0x4e083c00|which<<20, d, xreg(n), 0)
}

// upperWord moves the upper 32 bits of a register down.
func (a *a64Assembler) upperWord(d, n xreg) { a.scalar(0xd360fc00, d, n, 0) }

// element gives the address of the float that the lower 32 bits of index name.
func (a *a64Assembler) element(d, base, index xreg) { a.scalar(0x8b204800, d, base, index) }

// loadAll copies one float to every lane.
func (a *a64Assembler) loadAll(d reg, base xreg, offset int32) {
	if offset != 0 {
		a.addNumber(a64Address, base, offset)
		base = a64Address
	}
	a.scalar(0x4d40c800, xreg(d), base, 0)
}

// loadLane replaces one lane.
func (a *a64Assembler) loadLane(d reg, lane uint32, address xreg) {
	a.scalar(0x0d408000|lane>>1<<30|lane&1<<12, xreg(d), address, 0)
}

// transfer loads or stores register t, which is of the kind that op takes.
func (a *a64Assembler) transfer(op access, t, base xreg, offset int32) {
	unscaled := op.word &^ (1 << 24)
	switch steps := uint32(offset) >> op.scale; {
	case steps < 1<<12 && int32(steps<<op.scale) == offset:
		a.scalar(op.word|steps<<10, t, base, 0)
	case -256 <= offset && offset < 256:
		a.scalar(unscaled|uint32(offset)&0x1ff<<12, t, base, 0)
	default:
		a.number(a64Number, offset)
		a.scalar(unscaled|0x0020c800, t, base, a64Number)
	}
}

// number sets the lower half of a register, and clears the upper.
func (a *a64Assembler) number(d xreg, n int32) {
	a.put(0x52800000 | uint32(n)&0xffff<<5 | uint32(d))
	if high := uint32(n) >> 16; high != 0 {
		a.put(0x72a00000 | high<<5 | uint32(d))
	}
}

func (a *a64Assembler) add(d, n, m xreg) { a.scalar(0x8b000000, d, n, m) }
func (a *a64Assembler) or(d, n, m xreg)  { a.scalar(0xaa000000, d, n, m) }

func (a *a64Assembler) addNumber(d, n xreg, number int32) { a.withNumber(0, d, n, number) }

// countDown subtracts a number and sets the flags.
func (a *a64Assembler) countDown(r xreg, number int32) { a.withNumber(3<<29, r, r, number) }

// withNumber encodes an addition, or the variant that kind selects.
func (a *a64Assembler) withNumber(kind uint32, d, n xreg, number int32) {
	if bits.Len32(uint32(number)) <= 12 {
		a.scalar(kind|0x91000000|uint32(number)<<10, d, n, 0)
		return
	}
	a.number(a64Number, number)
	a.scalar(kind|0x8b20c000, d, n, a64Number)
}

func (a *a64Assembler) jumpThrough(r xreg) { a.scalar(0xd61f0000, 0, r, 0) }

func (a *a64Assembler) ret() { a.put(0xd65f03c0) }

func (a *a64Assembler) distance(to label) int32 { return int32(int(to) - len(a.code)) }

// locate gives the address of a label, in three instructions.
func (a *a64Assembler) locate(d xreg, to label) {
	distance := uint32(a.distance(to))
	a.put(0x10000000 | distance&0xffff>>2<<5 | uint32(d))
	a.put(0x52a00000 | distance>>16<<5 | uint32(a64Number))
	a.scalar(0x8b20c000, d, d, a64Number)
}

// jumpSize is the size of a jump, in bytes.
func (a *a64Assembler) jumpSize() int {
	if a.far {
		return 16
	}
	return 4
}

func (a *a64Assembler) jump(to label) {
	if a.far {
		a.locate(a64Address, to)
		a.jumpThrough(a64Address)
		return
	}
	a.put(0x14000000 | uint32(a.distance(to)>>2)&(1<<26-1))
}

// jumpIf is one instruction if the label is near, and skips over a jump if not.
func (a *a64Assembler) jumpIf(t test, to label) {
	if distance := a.distance(to); !a.far && -testReach <= distance && distance < testReach {
		a.put(uint32(t) | uint32(distance>>2)&(1<<19-1)<<5)
		return
	}
	a.put(uint32(t.opposite()) | uint32(1+a.jumpSize()/4)<<5)
	a.jump(to)
}

// branch leaves room for the longest jumpIf, which patch fills in.
func (a *a64Assembler) branch(t test) label {
	at := label(len(a.code))
	a.put(uint32(t))
	for range a.jumpSize() / 4 {
		a.put(a64Nop)
	}
	return at
}

// patch makes a branch arrive at the end of the code.
func (a *a64Assembler) patch(branch label) {
	over := a64Assembler{a.code[:branch], a.far} // it appends within the same memory
	over.jumpIf(test(binary.LittleEndian.Uint32(a.code[branch:])), label(len(a.code)))
}
