// Package colors converts between color spaces within the scalar program.
package colors

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// FromSRGB decodes sRGB to linear light. The curve's straight part continues below 0.
func FromSRGB(b *ir.Builder, c [3]ir.Ref) [3]ir.Ref {
	for i, x := range c {
		curve := fmath.Pow(b, b.Div(b.Plus(x, 0.055), b.Float(1.055)), b.Float(2.4))
		c[i] = b.Select(b.LessEqual(x, b.Float(0.04045)), b.Times(x, 1/12.92), curve)
	}
	return c
}

// ToSRGB encodes linear light as sRGB, without clamping.
func ToSRGB(b *ir.Builder, c [3]ir.Ref) [3]ir.Ref {
	for i, x := range c {
		root := fmath.Pow(b, x, b.Float(1/2.4))
		curve := b.Add(root, b.Times(b.Plus(root, -1), 0.055)) // so written, 1 stays 1
		c[i] = b.Select(b.LessEqual(x, b.Float(0.0031308)), b.Times(x, 12.92), curve)
	}
	return c
}

// FromHSV returns sRGB-encoded r, g and b for a hue in turns, a saturation and a value.
func FromHSV(b *ir.Builder, hsv [3]ir.Ref) (rgb [3]ir.Ref) {
	sixths := b.Times(b.Fract(hsv[0]), 6)
	fromPeak := func(peak float32) ir.Ref { return b.Abs(b.Plus(sixths, -peak)) }
	lack := [3]ir.Ref{b.Sub(b.Float(2), fromPeak(3)), b.Plus(fromPeak(2), -1), b.Plus(fromPeak(4), -1)}
	for i := range rgb {
		rgb[i] = b.Mul(hsv[2], b.Sub(ir.One, b.Mul(hsv[1], b.Saturate(lack[i]))))
	}
	return rgb
}

// ToHSV returns the hue in turns, saturation and value of sRGB-encoded r, g and b. A grey's hue is 0.
func ToHSV(b *ir.Builder, rgb [3]ir.Ref) [3]ir.Ref {
	red, green, blue := rgb[0], rgb[1], rgb[2]
	high := b.Max(red, b.Max(green, blue))
	chroma := b.Sub(high, b.Min(red, b.Min(green, blue)))
	byLargest := func(ifRed, ifGreen, ifBlue ir.Ref) ir.Ref {
		return b.Select(b.Equal(high, red), ifRed, b.Select(b.Equal(high, green), ifGreen, ifBlue))
	}
	lean := byLargest(b.Sub(green, blue), b.Sub(blue, red), b.Sub(red, green))
	sixths := b.Add(byLargest(ir.Zero, b.Float(2), b.Float(4)), b.Div(lean, fmath.NonZero(b, chroma)))
	hue := fmath.Mod(b, b.Div(sixths, b.Float(6)), ir.One)
	return [3]ir.Ref{hue, b.Div(chroma, fmath.NonZero(b, high)), high}
}

// Luminance returns the Rec. 709 luminance of linear light. A grey's is exactly its level.
func Luminance(b *ir.Builder, c [3]ir.Ref) ir.Ref {
	if c[0] == c[1] && c[1] == c[2] {
		return c[1]
	}
	return b.Add(c[1], b.Add(b.Times(b.Sub(c[0], c[1]), 0.2126), b.Times(b.Sub(c[2], c[1]), 0.0722)))
}

// Premultiply multiplies a color's r, g and b by its alpha. Other types pass unchanged.
func Premultiply(b *ir.Builder, v value.Value) value.Value {
	if v.Type == value.Color {
		for i := range 3 {
			v.C[i] = b.Mul(v.C[i], v.C[3])
		}
	}
	return v
}

// Unpremultiply undoes Premultiply. Where alpha is 0 it leaves r, g and b as they are.
func Unpremultiply(b *ir.Builder, v value.Value) value.Value {
	if v.Type == value.Color {
		for i := range 3 {
			v.C[i] = b.Div(v.C[i], fmath.NonZero(b, v.C[3]))
		}
	}
	return v
}

// Share returns how much the second of two colors counts in their blend by t, when each is weighted by
// its alpha. Where the blend is clear, it is t.
func Share(b *ir.Builder, fromAlpha, toAlpha, t ir.Ref) ir.Ref {
	if fromAlpha == toAlpha {
		return t
	}
	alpha := b.Mix(fromAlpha, toAlpha, t)
	return b.Select(b.Or(b.Equal(alpha, ir.Zero), b.Equal(fromAlpha, toAlpha)), t, b.Div(b.Mul(toAlpha, t), alpha))
}
