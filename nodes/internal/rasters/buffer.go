package rasters

import (
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

func bufferKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "buffer", Tiles: true, Random: true,
		Summary: "Stores a field once, so that reading it at many points is cheap.",
		Help: "Like every raster node, it stores its input as floats at the output's size, over the unit square at the w being rendered. " +
			"Other points are read bilinearly, or averaged where it is drawn smaller. It wraps if it tiles, and clamps if not. " +
			"A node's field id is never blended. Of a material it stores each map that is read.",
		Inputs: []kind.Input{{Name: "input", Help: "The field or material to store."}},
		Example: `
clouds: {type: fbm, octaves: 7}
stored: {type: buffer, input: clouds}
swirl: stored.at(uv + 0.3 * stored.at(uv + 0.3 * stored))`,
		Lower: func(c *kind.Call) value.Record {
			return filteredWhole(c, "input", raster.CopyFilter{})
		},
	}, {
		Name: "blur", Tiles: true, Random: true,
		Summary: "Gaussian blur.",
		Help: "Colors are blurred premultiplied. A narrow kernel is the sampled Gaussian. A wide one is computed on a coarser grid, " +
			"within 0.5% of the Gaussian's peak, so it takes no longer.",
		Inputs: []kind.Input{
			{Name: "input", Help: "The field or material to blur."},
			{Name: "sigma", Form: kind.Constant, Type: value.Number, Default: "0.01", Help: "The standard deviation, in widths."},
		},
		Example: `
cells: {type: worley, dims: 2}
soft: {type: blur, input: cells.id, sigma: 0.015}`,
		Lower: func(c *kind.Call) value.Record {
			return filteredWhole(c, "input", raster.BlurFilter{Sigma: c.Length("sigma")})
		},
	}}
}
