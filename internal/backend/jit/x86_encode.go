package jit

import "encoding/binary"

// gpr is an x86 general register, by its number in an instruction.
type gpr uint8

const (
	rax gpr = iota
	rcx
	rdx
	rbx
	rsp // as an index, it means none
	_
	rsi
	rdi
	r8
	r9
	r10
	r11
	r12
	r13
)

// rm is the operand of an x86 instruction that may be a register or memory.
type rm struct {
	direct    bool
	base      gpr // or the register itself, of any kind, if direct
	indexed   bool
	index     uint8 // a general register, or a gather's vector register
	scale     uint8 // of the index, as a power of two
	offset    int32
	scalar    bool // the instruction reads 4 bytes
	broadcast bool // and repeats them, by EVEX's own means
}

func direct[R reg | gpr](r R) rm   { return rm{direct: true, base: gpr(r)} }
func at(base gpr, offset int32) rm { return rm{base: base, offset: offset} }

// opcode is a vector instruction: its prefix and map as VEX numbers them, and its byte.
type opcode struct{ prefix, space, code byte }

const (
	plain, x66, xF3   = 0, 1, 2
	x0F, x0F38, x0F3A = 1, 2, 3
)

// Conditions of a branch.
const (
	ifNotBelow    = 0x3
	ifZero        = 0x4
	ifNotZero     = 0x5
	ifNotNegative = 0x9
)

// x86Assembler encodes instructions.
type x86Assembler struct {
	code []byte
}

func (x *x86Assembler) bytes() []byte { return x.code }
func (x *x86Assembler) here() label   { return label(len(x.code)) }
func (x *x86Assembler) put(b ...byte) { x.code = append(x.code, b...) }
func (x *x86Assembler) put32(n int32) { x.code = binary.LittleEndian.AppendUint32(x.code, uint32(n)) }

// extension returns the bits R, X and B that reach registers 8 to 15.
func extension(r uint8, m rm) byte { return r>>3&1<<2 | m.index>>3&1<<1 | uint8(m.base)>>3&1 }

// operands encodes r and m. A one-byte offset counts units of the given size.
func (x *x86Assembler) operands(r uint8, m rm, unit int32) {
	r, base := r&7<<3, uint8(m.base)&7
	if m.direct {
		x.put(0xc0 | r | base)
		return
	}
	mode := byte(0x80)
	if short := m.offset / unit; m.offset == 0 && base != 5 {
		mode = 0
	} else if short*unit == m.offset && short == int32(int8(short)) {
		mode = 0x40
	}
	switch {
	case m.indexed:
		x.put(mode|r|4, m.scale<<6|m.index&7<<3|base)
	case base == uint8(rsp):
		x.put(mode|r|4, 0x24)
	default:
		x.put(mode | r | base)
	}
	switch mode {
	case 0x40:
		x.put(byte(m.offset / unit))
	case 0x80:
		x.put32(m.offset)
	}
}

// scalar64 and scalar32 encode an instruction on general registers. For some, r extends the opcode.
func (x *x86Assembler) scalar64(code byte, r gpr, m rm) {
	x.put(0x48|extension(uint8(r), m), code)
	x.operands(uint8(r), m, 1)
}

func (x *x86Assembler) scalar32(r gpr, m rm, code ...byte) {
	if bits := extension(uint8(r), m); bits != 0 {
		x.put(0x40 | bits)
	}
	x.put(code...)
	x.operands(uint8(r), m, 1)
}

func (x *x86Assembler) load64(dst gpr, from rm) { x.scalar64(0x8b, dst, from) }
func (x *x86Assembler) store64(to rm, src gpr)  { x.scalar64(0x89, src, to) }

func (x *x86Assembler) add64(to rm, n int32) {
	x.scalar64(0x81, 0, to)
	x.put32(n)
}

// vex encodes an instruction on 256 bits if long is 1, or on 128 bits or masks if it is 0.
func (x *x86Assembler) vex(op opcode, long byte, r, v reg, m rm) {
	bits, tail := ^extension(uint8(r), m)<<5, ^byte(v)&15<<3|long<<2|op.prefix
	if op.space == x0F && bits&0x60 == 0x60 {
		x.put(0xc5, bits&0x80|tail, op.code)
	} else {
		x.put(0xc4, bits|op.space, tail, op.code)
	}
	x.operands(uint8(r), m, 1)
}

// Lengths of an EVEX instruction.
const (
	evex128 = 0x00
	evex512 = 0x40
)

// evex encodes an AVX-512 instruction. Options holds its length, and its mask register if it has one.
func (x *x86Assembler) evex(op opcode, options byte, r, v reg, m rm) {
	bits, high := extension(uint8(r), m), byte(v)>>4|m.index>>4
	if m.direct {
		bits |= uint8(m.base) >> 4 << 1
	}
	unit := int32(64)
	if m.scalar {
		unit = 4
	}
	if m.broadcast {
		options |= 0x10
	}
	x.put(0x62, ^(bits<<1|byte(r)>>4)<<4|op.space, ^byte(v)&15<<3|4|op.prefix, options|^high&1<<3, op.code)
	x.operands(uint8(r), m, unit)
}

// branch encodes a conditional branch whose target is set later.
func (x *x86Assembler) branch(condition byte) label {
	x.put(0x0f, 0x80|condition, 0, 0, 0, 0)
	return x.here()
}

func (x *x86Assembler) jump() label {
	x.put(0xe9, 0, 0, 0, 0)
	return x.here()
}

func (x *x86Assembler) land(branch label) {
	binary.LittleEndian.PutUint32(x.code[branch-4:], uint32(x.here()-branch))
}

// relative ends an instruction with the distance to a label.
func (x *x86Assembler) relative(to label) { x.put32(int32(to - x.here() - 4)) }
