package fmath

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// piHigh is π to so few bits that its product with a count of turns is exact.
const piHigh = 3.140625

// reduce writes x as k·step·π + rest, for the nearest whole k. Step is a power of two.
func reduce(b *ir.Builder, x ir.Ref, step float32) (k, rest ir.Ref) {
	k = Round(b, b.Times(x, 1/math.Pi/step))
	return k, b.Sub(b.Sub(x, b.Times(k, piHigh*step)), b.Times(k, (math.Pi-piHigh)*step))
}

// oddSeries returns x + c[0]x³ + c[1]x⁵ + …
func oddSeries(b *ir.Builder, x ir.Ref, c ...float32) ir.Ref {
	square := b.Mul(x, x)
	return b.Add(x, b.Mul(b.Mul(x, square), polynomial(b, square, c...)))
}

// nearSin is the sine within ±π/2.
func nearSin(b *ir.Builder, x ir.Ref) ir.Ref {
	return oddSeries(b, x, -0.166666571, 0.00833301729, -0.000198066152, 2.60005478e-06)
}

// nearCos is the cosine within ±π/2.
func nearCos(b *ir.Builder, x ir.Ref) ir.Ref {
	return polynomial(b, b.Mul(x, x), 1, -0.499999323, 0.0416639895, -0.00138559274, 2.31943905e-05)
}

// withinOne bounds a polynomial whose argument was too large to reduce.
func withinOne(b *ir.Builder, x ir.Ref) ir.Ref { return b.Clamp(x, b.Float(-1), ir.One) }

// Sin returns the sine of x radians.
func Sin(b *ir.Builder, x ir.Ref) ir.Ref {
	k, rest := reduce(b, x, 1)
	return negateIf(b, isOdd(b, k), withinOne(b, nearSin(b, rest)))
}

// Cos returns the cosine of x radians.
func Cos(b *ir.Builder, x ir.Ref) ir.Ref {
	k, rest := reduce(b, x, 1)
	return negateIf(b, isOdd(b, k), withinOne(b, nearCos(b, rest)))
}

// Tan returns the tangent of x radians.
func Tan(b *ir.Builder, x ir.Ref) ir.Ref {
	k, rest := reduce(b, x, 0.5)
	rest = withinOne(b, rest)
	sin, cos, odd := nearSin(b, rest), nearCos(b, rest), isOdd(b, k)
	return b.Div(b.Select(odd, b.Neg(cos), sin), b.Select(odd, sin, cos))
}

// SinCosDegrees returns the sine and cosine of an angle in degrees, exact at multiples of 90.
func SinCosDegrees(b *ir.Builder, degrees ir.Ref) (sin, cos ir.Ref) {
	quarters := Round(b, b.Times(degrees, 1.0/90))
	rest := withinOne(b, b.Times(b.Sub(degrees, b.Times(quarters, 90)), math.Pi/180))
	sin, cos = nearSin(b, rest), nearCos(b, rest)
	quarterTurn, halfTurn := isOdd(b, quarters), isOdd(b, b.Floor(b.Times(quarters, 0.5)))
	sin, cos = b.Select(quarterTurn, cos, sin), b.Select(quarterTurn, b.Sub(ir.Zero, sin), cos)
	return negateIf(b, halfTurn, sin), negateIf(b, halfTurn, cos)
}

// smallAsin returns asin |x|, except that where steep holds it returns half of acos |x|.
func smallAsin(b *ir.Builder, x ir.Ref) (angle, steep ir.Ref) {
	size := b.Abs(x)
	steep = b.Less(b.Float(0.5), size)
	sine := b.Select(steep, b.Sqrt(b.Times(b.Sub(ir.One, size), 0.5)), size)
	return oddSeries(b, sine, 0.166649262, 0.07554031, 0.0391934194, 0.0515869182), steep
}

// complementIf returns whole - angle where mask holds.
func complementIf(b *ir.Builder, mask ir.Ref, whole float32, angle ir.Ref) ir.Ref {
	return b.Select(mask, b.Sub(b.Float(whole), angle), angle)
}

// Asin returns the arcsine, within ±π/2.
func Asin(b *ir.Builder, x ir.Ref) ir.Ref {
	angle, steep := smallAsin(b, x)
	angle = b.Select(steep, b.Sub(b.Float(math.Pi/2), b.Add(angle, angle)), angle)
	return negateIf(b, b.Less(x, ir.Zero), angle)
}

// Acos returns the arccosine, within 0..π.
func Acos(b *ir.Builder, x ir.Ref) ir.Ref {
	angle, steep := smallAsin(b, x)
	angle = b.Select(steep, b.Add(angle, angle), b.Sub(b.Float(math.Pi/2), angle))
	return complementIf(b, b.Less(x, ir.Zero), math.Pi, angle)
}

// Atan returns the arctangent, within ±π/2.
func Atan(b *ir.Builder, x ir.Ref) ir.Ref { return Atan2(b, x, ir.One) }

// Atan2 returns the angle of the point (x, y), within ±π. It takes -0 as 0, and gives 0 at the origin.
func Atan2(b *ir.Builder, y, x ir.Ref) ir.Ref {
	rise, run := b.Abs(y), b.Abs(x)
	steep := b.Less(run, rise)
	slope := b.Div(b.Select(steep, run, rise), b.Select(steep, rise, NonZero(b, run)))
	angle := oddSeries(b, slope, -0.333316591, 0.199627058, -0.139765932, 0.0979426765, -0.0577741013, 0.0230405282, -0.00435552359)
	angle = complementIf(b, steep, math.Pi/2, angle)
	angle = complementIf(b, b.Less(x, ir.Zero), math.Pi, angle)
	return negateIf(b, b.Less(y, ir.Zero), angle)
}
