package kind

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// UnitNormal returns a vector scaled to length 1. The zero vector becomes the flat normal.
func UnitNormal(b *ir.Builder, n [3]ir.Ref) value.Value {
	length := fmath.Length(b, n[:]...)
	if n[2] != ir.One {
		none := b.Equal(length, ir.Zero)
		length, n[2] = b.Select(none, ir.One, length), b.Select(none, ir.One, n[2])
	}
	scale := b.Div(ir.One, length)
	return value.Value{Type: value.Normal, C: [4]ir.Ref{b.Mul(n[0], scale), b.Mul(n[1], scale), b.Mul(n[2], scale)}}
}

// Bump returns the normal of a height that stands so many widths tall where it is 1.
func (c *Call) Bump(height, depth ir.Ref) value.Value {
	b := c.B
	right, down := c.Difference(height)
	return UnitNormal(b, [3]ir.Ref{b.Sub(ir.Zero, b.Mul(right, depth)), b.Mul(down, depth), ir.One})
}
