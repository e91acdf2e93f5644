// Package ir is the scalar program: a shared graph of ops on 32-bit lanes.
//
// A lane holds a float, an integer or a mask (all ones or all zeros); the op decides which.
// Apply defines every op once, and each back end must match it bit for bit, except that all
// NaNs count as one. A float that may be NaN therefore passes through Builder.Bits before an
// integer op looks at it.
package ir

import "math"

// Op is an operation on lanes.
type Op uint8

// Leaves and structure.
const (
	Invalid Op = iota
	Const      // Imm holds the bits
	Column     // input Imm, the same down a column of the texel grid
	Row        // input Imm, the same along a row
	Input      // input Imm, given for each point
	Stored     // source Imm, a picture of the grid's size, at this texel
	Shift      // the argument at a neighbouring texel; see Node.Offset
	Var        // variable Imm of the node's loop
	Pin        // the argument, tied to the node's loop
	Result     // the last value of the Var that is the argument
	Lookup     // entry (argument mod 8) of table Imm
	Gather     // element (argument, unsigned, clamped to the last) of source Imm
)

// Pure ops, which Apply defines.
const (
	Add Op = iota + Gather + 1
	Sub
	Mul
	Div
	Min // a < b ? a : b
	Max // a > b ? a : b
	Sqrt
	Floor
	Less
	LessEqual
	Equal
	Select // a ? b : c; a must be a mask
	IAdd
	ISub
	IMul
	MinU
	MaxU
	And
	Or
	Xor
	ShiftLeft  // by Imm
	ShiftRight // by Imm, unsigned
	ToInt      // truncates; NaN and all that does not fit give 0x80000000
	ToFloat    // from a signed integer

	// OpCount is one more than the last op.
	OpCount
)

// Bit patterns.
const (
	SignBit  = 0x8000_0000
	TrueBits = 0xffff_ffff
	nanBits  = 0x7fc0_0000
)

// Commutes reports whether an op's two arguments can swap.
func (op Op) Commutes() bool {
	switch op {
	case Add, Mul, Equal, IAdd, IMul, MinU, MaxU, And, Or, Xor:
		return true
	}
	return false
}

// Apply computes a pure op on one lane.
func Apply(op Op, a, b, c, imm uint32) uint32 {
	x, y := math.Float32frombits(a), math.Float32frombits(b)
	switch op {
	case Add:
		return floatBits(x + y)
	case Sub:
		return floatBits(x - y)
	case Mul:
		return floatBits(x * y)
	case Div:
		return floatBits(x / y)
	case Min:
		return pick(x < y, a, b)
	case Max:
		return pick(x > y, a, b)
	case Sqrt:
		return floatBits(float32(math.Sqrt(float64(x))))
	case Floor:
		return floatBits(float32(math.Floor(float64(x))))
	case Less:
		return pick(x < y, TrueBits, 0)
	case LessEqual:
		return pick(x <= y, TrueBits, 0)
	case Equal:
		return pick(x == y, TrueBits, 0)
	case Select:
		return a&b | ^a&c
	case IAdd:
		return a + b
	case ISub:
		return a - b
	case IMul:
		return a * b
	case MinU:
		return min(a, b)
	case MaxU:
		return max(a, b)
	case And:
		return a & b
	case Or:
		return a | b
	case Xor:
		return a ^ b
	case ShiftLeft:
		return a << imm
	case ShiftRight:
		return a >> imm
	case ToInt:
		return Truncate(x)
	case ToFloat:
		return floatBits(float32(int32(a)))
	}
	panic("ir: Apply needs a pure op")
}

// Truncate is the op ToInt.
func Truncate(x float32) uint32 {
	if x > -(1<<31) && x < 1<<31 {
		return uint32(int32(x))
	}
	return SignBit
}

// floatBits gives every NaN one pattern, so that a folded program is the same on every processor.
func floatBits(x float32) uint32 {
	if math.IsNaN(float64(x)) {
		return nanBits
	}
	return math.Float32bits(x)
}

func pick(cond bool, a, b uint32) uint32 {
	if cond {
		return a
	}
	return b
}

// Steps reports whether the op's result keeps still while its arguments move a little.
func (op Op) Steps() bool {
	return op == Floor || op == ToInt || op == Less || op == LessEqual || op == Equal
}
