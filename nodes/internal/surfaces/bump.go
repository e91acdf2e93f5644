package surfaces

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func bumpKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "bump_to_normal", Random: true, Tiles: true,
		Summary: "The normal of a height field.",
		Help: "The value is (-depth · ∂h/∂x, depth · ∂h/∂y, 1), normalised, with x to the right and y down, in widths. " +
			"Slopes are central differences between the output's neighbouring texels, through every enclosing at.",
		Inputs: []kind.Input{
			{Name: "height", Type: value.Number, Help: "The height field."},
			{Name: "depth", Type: value.Number, Default: "0.01", Help: "How tall a height of 1 stands, in widths."},
		},
		Example: `
cells: {type: worley, dims: 2}
dents: {type: bump_to_normal, height: cells * cells, depth: 0.12}`,
		Lower: func(c *kind.Call) value.Record {
			b, depth := c.B, c.Number("depth")
			right, down := c.Difference(c.Number("height"))
			return value.Plain(kind.UnitNormal(b, [3]ir.Ref{b.Sub(ir.Zero, b.Mul(right, depth)), b.Mul(down, depth), ir.One}))
		},
	}}
}
