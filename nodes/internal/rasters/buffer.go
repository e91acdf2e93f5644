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
		Help: "Like every raster node, it stores its input as floats at the output's size, over the unit square at w = 0. " +
			"Other points are read bilinearly, wrapping if it tiles and clamping if not.",
		Inputs: []kind.Input{{Name: "input", Help: "The field to store."}},
		Example: `
clouds: {type: fbm, octaves: 7}
stored: {type: buffer, input: clouds}
swirl: stored.at(uv + 0.3 * stored.at(uv + 0.3 * stored))`,
		Lower: func(c *kind.Call) value.Record {
			return value.Plain(filtered(c, "input", raster.CopyFilter{}))
		},
	}, {
		Name: "blur", Tiles: true, Random: true,
		Summary: "Gaussian blur.",
		Help: "Colors are blurred premultiplied. A narrow kernel is the sampled Gaussian. A wide one is computed on a coarser grid, " +
			"within 0.5% of the Gaussian's peak, so it takes no longer.",
		Inputs: []kind.Input{
			{Name: "input", Help: "The field to blur."},
			{Name: "sigma", Form: kind.Constant, Type: value.Number, Default: "0.01", Help: "The standard deviation, in widths."},
		},
		Example: `
cells: {type: worley, dims: 2}
soft: {type: blur, input: cells.id, sigma: 0.015}`,
		Lower: func(c *kind.Call) value.Record {
			return value.Plain(filtered(c, "input", raster.BlurFilter{Sigma: c.Length("sigma")}))
		},
	}}
}
