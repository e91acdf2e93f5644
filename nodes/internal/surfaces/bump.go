package surfaces

import (
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func bumpKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "bump_to_normal", Random: true, Tiles: true,
		Summary: "The normal of a height field.",
		Help: "The value is (-depth · ∂h/∂x, depth · ∂h/∂y, 1), normalised, with x to the right and y down, in widths. " +
			"Slopes are central differences over one texel. Under an at the normal turns with the picture, and keeps its steepness.",
		Inputs: []kind.Input{
			{Name: "height", Type: value.Number, Help: "The height field."},
			{Name: "depth", Type: value.Number, Default: "0.01", Help: "How tall a height of 1 stands, in widths."},
		},
		Example: `
cells: {type: worley, dims: 2}
dents: {type: bump_to_normal, height: cells * cells, depth: 0.12}`,
		Lower: func(c *kind.Call) value.Record {
			depth := c.Number("depth")
			return value.Plain(c.Bump(c.Number("height"), depth))
		},
	}}
}
