package fmath

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// The layout of a float32.
const (
	fractionBits = 23
	exponentBias = 127
	exponentMask = 0xff << fractionBits
)

const (
	ln2High         = 0.693359375 // ln 2 to so few bits that its product with an exponent is exact
	multipliedPower = 16          // the largest constant exponent that Pow multiplies out
)

// scaledExp2 returns 2^(whole + fraction). Whole runs from -127, which gives 0, to 128, which
// gives infinity.
func scaledExp2(b *ir.Builder, whole, fraction ir.Ref) ir.Ref {
	scale := b.ShiftLeft(b.ToInt(b.Plus(whole, exponentBias)), fractionBits)
	return b.Mul(polynomial(b, fraction, 1, 0.693151312, 0.24016445, 0.0557999143, 0.00901702912, 0.00186713051), scale)
}

// Exp2 returns 2^x, exact for a whole x. A result below 2^-126 is 0.
func Exp2(b *ir.Builder, x ir.Ref) ir.Ref {
	x = b.Clamp(x, b.Float(-127), b.Float(128))
	return scaledExp2(b, b.Floor(x), b.Fract(x))
}

// Exp returns e^x. A result below 2^-126 is 0.
func Exp(b *ir.Builder, x ir.Ref) ir.Ref {
	x = b.Clamp(x, b.Float(-88), b.Float(89))
	whole := b.Floor(b.Times(x, math.Log2E))
	rest := b.Sub(b.Sub(x, b.Times(whole, ln2High)), b.Times(whole, math.Ln2-ln2High))
	return scaledExp2(b, whole, b.Times(rest, math.Log2E))
}

// finiteLog2 is Log2 for a finite x above 0. A NaN's bits reach only the factors of a NaN.
func finiteLog2(b *ir.Builder, x ir.Ref) ir.Ref {
	// Moving towards 1 first leaves no subnormal, and no power of two without a reciprocal.
	small := b.Less(x, ir.One)
	x = b.Mul(x, b.Select(small, b.Float(0x1p24), b.Float(0x1p-24)))
	bias := b.Select(small, b.Float(exponentBias+24), b.Float(exponentBias-24))

	carryAtSqrt2 := math.Float32bits(2) - math.Float32bits(math.Sqrt2)
	power := b.And(b.IAdd(x, b.Int(carryAtSqrt2)), b.Int(exponentMask))
	near1 := b.Mul(x, b.ISub(b.Int(2*exponentBias<<fractionBits), power))
	whole := b.Sub(b.ToFloat(b.ShiftRight(power, fractionBits)), bias)

	s := b.Div(b.Plus(near1, -1), b.Plus(near1, 1))
	return b.Add(whole, b.Mul(s, polynomial(b, b.Mul(s, s), 2.88539042, 0.961588032, 0.595791881)))
}

// Log2 returns the logarithm to base 2, exact for a power of two.
func Log2(b *ir.Builder, x ir.Ref) ir.Ref {
	log := b.Select(b.Less(x, infinity(b, 1)), finiteLog2(b, x), x)
	return b.Select(b.Less(ir.Zero, x), log, b.Select(b.Equal(x, ir.Zero), infinity(b, -1), nan(b)))
}

// LogArgument returns the x of which Log2 made r, or 0.
func LogArgument(b *ir.Builder, r ir.Ref) ir.Ref {
	if n := b.Node(r); n.Op == ir.Select {
		if test := b.Node(n.Args[0]); test.Op == ir.Less && test.Args[0] == ir.Zero {
			return test.Args[1]
		}
	}
	return 0
}

// Log returns the natural logarithm.
func Log(b *ir.Builder, x ir.Ref) ir.Ref { return b.Times(Log2(b, x), math.Ln2) }

// Pow returns x^y. A negative x needs a whole y. Pow(x, 0) and Pow(1, y) are always 1.
func Pow(b *ir.Builder, x, y ir.Ref) ir.Ref {
	if c, ok := b.Constant(y); ok {
		size := math.Abs(float64(c))
		switch whole := math.Floor(size); {
		case size <= multipliedPower && (size == whole || size == whole+0.5):
			return multipliedOut(b, x, c)
		case size > whole:
			return Exp2(b, b.Mul(y, Log2(b, x)))
		}
	}
	size := b.Abs(x)
	exponent := b.Mul(y, Log2(b, size))
	// Mending only a NaN, and not every such point, keeps the slope at x = 1 and at y = 0.
	alwaysOne := b.Or(b.Equal(y, ir.Zero), b.Equal(size, ir.One))
	exponent = b.Select(b.Equal(exponent, exponent), exponent, b.Select(alwaysOne, ir.Zero, exponent))
	sign := b.Select(b.Equal(b.Floor(y), y), negateIf(b, isOdd(b, y), ir.One), nan(b))
	return b.Mul(Exp2(b, exponent), b.Select(b.Less(x, ir.Zero), sign, ir.One))
}

// multipliedOut returns x^y for a y that is a multiple of a half.
func multipliedOut(b *ir.Builder, x ir.Ref, y float32) ir.Ref {
	if y < 0 {
		return b.Div(ir.One, multipliedOut(b, x, -y))
	}
	product, whole := ir.One, int(y)
	if float32(whole) != y {
		product = b.Sqrt(x)
	}
	for ; whole > 0; whole >>= 1 {
		if whole&1 == 1 {
			product = b.Mul(product, x)
		}
		x = b.Mul(x, x)
	}
	return product
}
