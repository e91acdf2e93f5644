package rasters

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

var maskInput = kind.Input{Name: "mask", Type: value.Number, Help: "The shapes: inside is where this is 0.5 or more."}

func distanceKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "distance", Tiles: true, Random: true,
		Summary: "The distance to the edge of a mask, in widths.",
		Help:    "The picture's border is not an edge. Where the mask has no edge at all, the distance is the picture's diagonal.",
		Inputs: []kind.Input{
			maskInput,
			{Name: "edge", Form: kind.Choice, Choices: []string{"smooth", "texel"},
				Help: "smooth measures to the line where the mask passes 0.5, placed between texels and smoothed along its length. " +
					"texel measures exactly to the centre of the nearest texel on the other side."},
		},
		Fields: []kind.Field{
			{Name: "outside", Help: "The distance to the shapes, and 0 within them."},
			{Name: "inside", Help: "The distance within the shapes to their edge, and 0 outside."},
			{Name: "signed", Help: "outside - inside, which is negative within the shapes."},
		},
		Example: `
land: {type: fbm, scale: 3, octaves: 4}
coast: {type: distance, mask: land - 0.12}
ripples: exp(-12 * coast) * (0.6 + 0.4 * cos(220 * coast))`,
		Lower: lowerDistance,
	}, {
		Name: "bevel", Tiles: true, Random: true,
		Summary: "Raises a mask into a height: 0 at its edge, and 1 from a width inside.",
		Help:    "With t the distance inside over width, held within 0..1, round is t(2 - t), linear is t, and smooth is 3t² - 2t³.",
		Inputs: []kind.Input{
			maskInput,
			{Name: "width", Type: value.Number, Default: "0.02", Help: "How far the slope reaches in from the edge, in widths."},
			{Name: "profile", Form: kind.Choice, Choices: []string{"round", "linear", "smooth"}, Help: "The slope's shape."},
			kind.ConstantNumber("soften", "0", "The sigma of a blur of the distance, in widths. It rounds off corners and the creases that run in from them."),
		},
		Example: `
cells: {type: worley, dims: 2}
stones: {type: bevel, mask: cells.edge + 0.47, width: 0.08, soften: 0.005}`,
		Lower: lowerBevel,
	}}
}

func lowerDistance(c *kind.Call) value.Record {
	b, mask, smooth := c.B, c.On(c.Flat()).Number("mask"), c.Chosen("edge") == "smooth"
	return c.Fields(func(name string) value.Value {
		if smooth {
			signed := filterNumber(c, mask, raster.SignedDistanceFilter{})
			switch name {
			case "outside":
				return value.Of(b.Max(signed, ir.Zero))
			case "inside":
				return value.Of(b.Max(b.Neg(signed), ir.Zero))
			}
			return value.Of(signed)
		}
		inverse := b.Select(b.Less(mask, b.Float(0.5)), ir.One, ir.Zero)
		switch name {
		case "outside":
			return value.Of(filterNumber(c, mask, raster.DistanceFilter{}))
		case "inside":
			return value.Of(filterNumber(c, inverse, raster.DistanceFilter{}))
		}
		return value.Of(b.Sub(filterNumber(c, mask, raster.DistanceFilter{}), filterNumber(c, inverse, raster.DistanceFilter{})))
	})
}

func lowerBevel(c *kind.Call) value.Record {
	b, soften := c.B, c.Length("soften")
	signed := filterNumber(c, c.On(c.Flat()).Number("mask"), raster.SignedDistanceFilter{Soften: soften})
	t := b.Saturate(b.Div(b.Sub(ir.Zero, signed), b.Max(b.Float(1e-9), c.Number("width"))))
	switch c.Chosen("profile") {
	case "round":
		t = b.Mul(t, b.Sub(b.Float(2), t))
	case "smooth":
		t = fmath.Smoothstep(b, ir.Zero, ir.One, t)
	}
	return kind.Number(t)
}
