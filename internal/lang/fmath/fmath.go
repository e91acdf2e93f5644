// Package fmath writes the functions of shader math on the ops of the scalar program, so that
// they give the same bits on every processor. docs/expressions.md states their accuracy.
//
// ir.Derivative takes bit ops as flat, so these functions scale by multiplying and change sign
// by selecting. The polynomials are minimax fits, found by Lawson's iteration.
package fmath

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// belowOne is the last float before 1. Multiplying by it gives the next float towards zero.
const belowOne = 1 - 0x1p-24

func nan(b *ir.Builder) ir.Ref { return b.Float(float32(math.NaN())) }

func infinity(b *ir.Builder, sign int) ir.Ref { return b.Float(float32(math.Inf(sign))) }

// polynomial returns c[0] + c[1]x + c[2]x² + …
func polynomial(b *ir.Builder, x ir.Ref, c ...float32) ir.Ref {
	sum := b.Float(c[len(c)-1])
	for i := len(c) - 2; i >= 0; i-- {
		sum = b.Plus(b.Mul(sum, x), c[i])
	}
	return sum
}

// negateIf returns -x where mask holds. It never makes a negative zero.
func negateIf(b *ir.Builder, mask, x ir.Ref) ir.Ref { return b.Select(mask, b.Sub(ir.Zero, x), x) }

// isOdd returns the mask of odd numbers, for a whole k.
func isOdd(b *ir.Builder, k ir.Ref) ir.Ref {
	half := b.Times(k, 0.5)
	return b.Less(b.Floor(half), half)
}

// Ceil rounds up.
func Ceil(b *ir.Builder, x ir.Ref) ir.Ref { return b.Sub(ir.Zero, b.Floor(b.Neg(x))) }

// Trunc rounds towards zero.
func Trunc(b *ir.Builder, x ir.Ref) ir.Ref {
	return negateIf(b, b.Less(x, ir.Zero), b.Floor(b.Abs(x)))
}

// Round returns floor(x + 0.5).
func Round(b *ir.Builder, x ir.Ref) ir.Ref { return b.Floor(b.Plus(x, 0.5)) }

// Sign returns -1, 0 or 1.
func Sign(b *ir.Builder, x ir.Ref) ir.Ref {
	zeroOrNaN := b.Floor(x) // Floor keeps both, and has no slope
	return b.Select(b.Less(ir.Zero, x), ir.One, b.Select(b.Less(x, ir.Zero), b.Float(-1), zeroOrNaN))
}

// Mod returns x - y·floor(x/y). It has y's sign and is always smaller than y, even where rounding
// would reach it.
func Mod(b *ir.Builder, x, y ir.Ref) ir.Ref {
	if y == ir.Zero {
		return nan(b)
	}
	negative := b.Less(y, ir.Zero)
	x, y = negateIf(b, negative, x), b.Abs(y)
	rest := b.Sub(x, b.Mul(y, b.Floor(b.Div(x, y))))
	if y != ir.One {
		// The quotient may have been rounded up to a whole number.
		rest = b.Select(b.Less(rest, ir.Zero), b.Max(ir.Zero, b.Add(rest, y)), rest)
	}
	return negateIf(b, negative, b.Min(b.Times(y, belowOne), rest))
}

// Step returns 0 below edge, and 1 from there on.
func Step(b *ir.Builder, edge, x ir.Ref) ir.Ref {
	return b.Select(b.Less(x, edge), ir.Zero, b.Select(b.LessEqual(edge, x), ir.One, nan(b)))
}

// Smoothstep eases from 0 at lo to 1 at hi, whichever is the larger. Equal edges make a Step.
func Smoothstep(b *ir.Builder, lo, hi, x ir.Ref) ir.Ref {
	t := b.Saturate(b.Div(b.Sub(x, lo), b.Sub(hi, lo)))
	eased := b.Mul(b.Mul(t, t), b.Sub(b.Float(3), b.Add(t, t)))
	return b.Select(b.Equal(lo, hi), Step(b, lo, x), eased)
}

// Remap returns the line through (fromLo, toLo) and (fromHi, toHi) at x. It does not clamp.
func Remap(b *ir.Builder, x, fromLo, fromHi, toLo, toHi ir.Ref) ir.Ref {
	return b.Mix(toLo, toHi, b.Div(b.Sub(x, fromLo), b.Sub(fromHi, fromLo)))
}

// Dot returns the dot product of two vectors of one size.
func Dot(b *ir.Builder, xs, ys []ir.Ref) ir.Ref {
	sum := ir.Zero
	for i, x := range xs {
		sum = b.Add(sum, b.Mul(x, ys[i]))
	}
	return sum
}

// Length returns a vector's length.
func Length(b *ir.Builder, xs ...ir.Ref) ir.Ref {
	if len(xs) == 1 {
		return b.Abs(xs[0])
	}
	return b.Sqrt(Dot(b, xs, xs))
}

// Normalize returns a vector scaled to length 1. The zero vector stays zero.
func Normalize(b *ir.Builder, xs []ir.Ref) []ir.Ref {
	length := NonZero(b, Length(b, xs...))
	unit := make([]ir.Ref, len(xs))
	for i, x := range xs {
		unit[i] = b.Div(x, length)
	}
	return unit
}

// NonZero returns x, or 1 in place of 0: a divisor under which 0 / 0 is 0.
func NonZero(b *ir.Builder, x ir.Ref) ir.Ref { return b.Select(b.Equal(x, ir.Zero), ir.One, x) }
