// Package common has what kinds of several families share: antialiased edges, placing in the plane,
// and the maps of a material.
package common

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/kind"
)

// hairline stands in for a length of 0 in a divisor.
const hairline = 1e-12

// ProfileInput declares the curve of a bevel.
var ProfileInput = kind.Input{Name: "profile", Form: kind.Choice, Choices: []string{"round", "linear", "smooth", "circular"},
	Help: "The bevel's curve, for t from 0 at the border to 1: t(2 - t), t, smoothstep, or a quarter circle."}

// PerLength returns x / length, for a length that may be 0.
func PerLength(b *ir.Builder, x, length ir.Ref) ir.Ref {
	length = b.Max(b.Float(hairline), length)
	if _, ok := b.Constant(length); ok {
		return b.Mul(x, b.Div(ir.One, length))
	}
	return b.Div(x, length)
}

// EdgeCover returns how much of a sample lies within a straight edge, given how far within its middle lies.
func EdgeCover(b *ir.Builder, inside, footprint ir.Ref) ir.Ref {
	return b.Saturate(b.Plus(PerLength(b, inside, footprint), 0.5))
}

// StripCover is EdgeCover for a strip, which fades once it is thinner than a sample.
func StripCover(b *ir.Builder, inside, thickness, footprint ir.Ref) ir.Ref {
	return b.Sub(EdgeCover(b, inside, footprint), EdgeCover(b, b.Sub(inside, thickness), footprint))
}

// LengthOf returns a number input, held at 0 or above.
func LengthOf(c *kind.Call, name string) ir.Ref { return c.B.Max(ir.Zero, c.Number(name)) }

// Bevelled returns the height at a depth within a border, by the inputs bevel and profile. A bevel
// narrower than a sample gives way to the mask.
func Bevelled(c *kind.Call, inside, mask ir.Ref) ir.Ref {
	b, bevel := c.B, LengthOf(c, "bevel")
	t := b.Saturate(PerLength(b, inside, bevel))
	switch round := b.Mul(t, b.Sub(b.Float(2), t)); c.Chosen("profile") {
	case "round":
		t = round
	case "smooth":
		t = Eased(b, t)
	case "circular":
		t = b.Sqrt(round)
	}
	return b.Mix(mask, t, b.Saturate(PerLength(b, bevel, c.Texel())))
}

// Eased is smoothstep for t within 0..1.
func Eased(b *ir.Builder, t ir.Ref) ir.Ref { return b.Mul(b.Mul(t, t), b.Sub(b.Float(3), b.Add(t, t))) }
