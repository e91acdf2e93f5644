package nodes

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func init() {
	register(Kind{
		Name: "bump_to_normal", Group: Surfaces, Random: true, Tiles: true,
		Summary: "The normal of a height field.",
		Help: "The value is (-depth · ∂h/∂x, depth · ∂h/∂y, 1), normalised, with x to the right and y down, in widths. " +
			"Slopes are central differences between the output's neighbouring texels, through every enclosing at.",
		Inputs: []Input{
			{Name: "height", Type: value.Number, Help: "The height field."},
			{Name: "depth", Type: value.Number, Default: "0.01", Help: "How tall a height of 1 stands, in widths."},
		},
		Example: `
cells: {type: worley, dims: 2}
dents: {type: bump_to_normal, height: cells * cells, depth: 0.12}`,
		Lower: func(c *Call) value.Record {
			b, depth := c.B, c.Number("depth")
			right, down := c.Difference(c.Number("height"))
			return value.Plain(UnitNormal(b, [3]ir.Ref{b.Sub(ir.Zero, b.Mul(right, depth)), b.Mul(down, depth), ir.One}))
		},
	})
}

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
