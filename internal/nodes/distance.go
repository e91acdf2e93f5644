package nodes

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

var maskInput = Input{Name: "mask", Type: value.Number, Help: "The shapes: inside is where this is 0.5 or more."}

func init() {
	register(Kind{
		Name: "distance", Group: Rasters, Tiles: true, Random: true,
		Summary: "The distance to the edge of a mask, in widths.",
		Help:    "The picture's border is not an edge. Where the mask has no edge at all, the distance is the picture's diagonal.",
		Inputs: []Input{
			maskInput,
			{Name: "edge", Form: Choice, Choices: []string{"smooth", "texel"},
				Help: "smooth measures to the line where the mask passes 0.5, placed between texels and smoothed along its length. " +
					"texel measures exactly to the centre of the nearest texel on the other side."},
		},
		Fields: []Field{
			{"outside", "The distance to the shapes, and 0 within them."},
			{"inside", "The distance within the shapes to their edge, and 0 outside."},
			{"signed", "outside - inside, which is negative within the shapes."},
		},
		Example: `
land: {type: fbm, scale: 3, octaves: 4}
coast: {type: distance, mask: land - 0.12}
ripples: exp(-12 * coast) * (0.6 + 0.4 * cos(220 * coast))`,
		Lower: lowerDistance,
	}, Kind{
		Name: "bevel", Group: Rasters, Tiles: true, Random: true,
		Summary: "Raises a mask into a height: 0 at its edge, and 1 from a width inside.",
		Help:    "With t the distance inside over width, held within 0..1, round is t(2 - t), linear is t, and smooth is 3t² - 2t³.",
		Inputs: []Input{
			maskInput,
			{Name: "width", Type: value.Number, Default: "0.02", Help: "How far the slope reaches in from the edge, in widths."},
			{Name: "profile", Form: Choice, Choices: []string{"round", "linear", "smooth"}, Help: "The slope's shape."},
			constant("soften", "0", "The sigma of a blur of the distance, in widths. It rounds off corners and the creases that run in from them."),
		},
		Example: `
cells: {type: worley, dims: 2}
stones: {type: bevel, mask: cells.edge + 0.47, width: 0.08, soften: 0.005}`,
		Lower: lowerBevel,
	})
}

// filterNumber returns a number after a filter of one plane.
func (c *Call) filterNumber(label string, x ir.Ref, run func(raster.Env, *pix.Image) (*pix.Image, error)) ir.Ref {
	return c.filterValue(label, value.Of(x), run).C[0]
}

func lowerDistance(c *Call) value.Record {
	b, mask, smooth := c.B, c.On(c.Flat()).Number("mask"), c.Chosen("edge") == "smooth"
	return c.Fields(func(name string) value.Value {
		if smooth {
			signed := c.filterNumber("", mask, raster.SignedDistance)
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
			return value.Of(c.filterNumber("", mask, raster.Distance))
		case "inside":
			return value.Of(c.filterNumber("", inverse, raster.Distance))
		}
		return value.Of(b.Sub(c.filterNumber("", mask, raster.Distance), c.filterNumber("", inverse, raster.Distance)))
	})
}

func lowerBevel(c *Call) value.Record {
	b, soften := c.B, c.Length("soften")
	signed := c.filterNumber("", c.On(c.Flat()).Number("mask"), func(env raster.Env, mask *pix.Image) (*pix.Image, error) {
		distance, err := raster.SignedDistance(env, mask)
		if err != nil || soften == 0 {
			return distance, err
		}
		return raster.Blur(env, distance, soften)
	})
	t := b.Saturate(b.Div(b.Sub(ir.Zero, signed), b.Max(b.Float(1e-9), c.Number("width"))))
	switch c.Chosen("profile") {
	case "round":
		t = b.Mul(t, b.Sub(b.Float(2), t))
	case "smooth":
		t = fmath.Smoothstep(b, ir.Zero, ir.One, t)
	}
	return number(t)
}
