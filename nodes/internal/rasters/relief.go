package rasters

import (
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/raster"
	"github.com/texgraph/texgraph/nodes/internal/texture"
)

func reliefKinds() []kind.Kind {
	height := kind.Input{Name: "height", Type: value.Number, Help: "The height field."}
	return []kind.Kind{{
		Name: "ambient_occlusion", Tiles: true, Random: true,
		Summary: "How much of the sky each point of a height field sees: 1 in the open, less in hollows.",
		Help: "It is 1 less the mean sine of the horizon's elevation in 8 directions. A horizon below level makes up for the one opposite, so an even slope is open. " +
			"Each horizon is the steepest of 6 samples, at radius, radius / 2 and so on. " +
			"In version 2, detail finer than radius / 32 casts no shade, so the result is the same at every size; for finer shade, use a smaller radius.",
		Inputs: []kind.Input{
			height,
			kind.ConstantNumber("depth", "0.05", "How tall a height of 1 stands, in widths. More gives darker shade."),
			kind.ConstantNumber("radius", "0.05", "How far away ground can cast shade, in widths."),
		},
		Example: `
cells: {type: worley, scale: 5, dims: 2}
grit: {type: fbm, scale: 24}
stones: (1 - exp(-7 * cells.edge)) * (0.4 + 0.6 * cells.id) + 0.12 * grit
shade: {type: ambient_occlusion, height: stones, depth: 0.1, radius: 0.1}`,
		Lower: func(c *kind.Call) value.Record {
			settings := raster.OcclusionFilter{Depth: c.Constant("depth"), Radius: c.Length("radius")}
			var filter raster.Filter = settings
			if c.Follows(rules.AnySize) {
				filter = raster.SteadyOcclusionFilter(settings)
			}
			return kind.Number(filtered(c, "height", filter).C[0])
		},
	}, {
		Name: "curvature", Tiles: true, Random: true,
		Summary: "Finds the edges and creases of a height field, for wear and dirt: above 0.5 on ridges, below in hollows.",
		Help:    "The value is 0.5 + strength · (height - blur(height, radius / 2)), held within 0..1. The difference counts up to ±0.5.",
		Inputs: []kind.Input{
			height,
			kind.ConstantNumber("radius", "0.02", "The size of the features that it finds, in widths."),
			{Name: "strength", Type: value.Number, Default: "2", Help: "The contrast."},
		},
		Example: `
cells: {type: worley, dims: 2}
edges: {type: curvature, height: "clamp(6 * cells.edge - 0.2, 0, 1)"}`,
		Lower: func(c *kind.Call) value.Record {
			b, radius := c.B, c.Length("radius")
			bend := filtered(c, "height", raster.CurvatureFilter{Radius: radius}).C[0]
			return kind.Number(b.Saturate(b.Plus(b.Mul(b.Plus(bend, -0.5), c.Number("strength")), 0.5)))
		},
	}, {
		Name: "normal_to_height", Tiles: true, Random: true,
		Summary: "The height field that has the given normals: the inverse of bump_to_normal.",
		Help:    "It is the least-squares fit to the normals' slopes, which count up to 100.",
		Inputs: []kind.Input{
			{Name: "normal", Type: value.Normal, Help: "The normals, green up."},
			{Name: "depth", Form: kind.Constant, Type: value.Number, Optional: true,
				Help: "How tall a height of 1 stands, in widths; the mean is then 0.5. Left out, the height is stretched to fill 0..1."},
		},
		Example: `
cells: {type: worley, dims: 2}
dents: {type: bump_to_normal, height: cells * cells, depth: 0.12}
again: {type: normal_to_height, normal: dents}`,
		Lower: lowerNormalToHeight,
	}, {
		Name: "auto_levels", Tiles: true, Random: true,
		Summary: "Stretches a field so that it fills 0..1.",
		Help: "All channels are stretched alike. A color keeps its alpha, and its clear texels do not count. " +
			"The result is held within 0..1, and a flat field is not moved.",
		Inputs: []kind.Input{
			{Name: "input", Help: "The field to stretch."},
			kind.ConstantNumber("clip", "0", "The share of the values, below 0.5, that may be lost at each end. 0.01 ignores stray specks."),
		},
		Example: `
clouds: {type: fbm}
full: {type: auto_levels, input: 0.4 + 0.05 * clouds, clip: 0.01}`,
		Lower: lowerAutoLevels,
	}}
}

func lowerNormalToHeight(c *kind.Call) value.Record {
	filter := raster.HeightFilter{Stretch: true}
	if c.Given("depth") {
		filter = raster.HeightFilter{Depth: c.Constant("depth")}
	}
	normal := c.On(c.Flat()).Vec3("normal")
	return kind.Number(readPlane(c, c.Store(filter, normal[:]), 0, texture.Bilinear))
}

func lowerAutoLevels(c *kind.Call) value.Record {
	clip, input := c.Length("clip"), c.On(c.Flat()).Value("input")
	if clip >= 0.5 {
		c.Fail(c.Errorf("clip", "clip must be below 0.5, not %v", clip).WithFix("it is a share: write 0.01 for 1%%"))
	}
	return value.Plain(filterValue(c, input, raster.StretchFilter{Clip: clip, Premultiplied: translucent(input)}))
}
