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
