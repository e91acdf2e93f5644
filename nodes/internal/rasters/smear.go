package rasters

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

func smearKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "directional_blur", Tiles: true, Random: true,
		Summary: "Blurs along a straight line, as for brushed metal or motion.",
		Help:    "It is the even mean along a line centred on the point. Colors are blurred premultiplied.",
		Inputs: []kind.Input{
			{Name: "input", Help: "The field to blur."},
			kind.ConstantNumber("length", "0.1", "The line's whole length, in widths."),
			kind.ConstantNumber("angle", "0", "The line's direction, in degrees clockwise from the right."),
		},
		Example: `
grit: {type: fbm, scale: 48, octaves: 3}
streaks: {type: directional_blur, input: 3 * grit - 1, length: 0.2, angle: 30}`,
		Lower: func(c *kind.Call) value.Record {
			length, angle := c.Length("length"), c.Constant("angle")
			return value.Plain(filtered(c, "input", raster.DirectionalBlurFilter{Degrees: angle, Length: length}))
		},
	}, {
		Name: "slope_blur", Tiles: true, Random: true,
		Summary: "Drags a field down the slopes of another, to smear, chip or swell it.",
		Help: "From each point a path climbs the slope, and the input is read at its start and after each step. " +
			"The path has its full length where slope rises by 1 or more in a width, and is shorter in proportion on gentler ground. " +
			"Colors are combined premultiplied.",
		Inputs: []kind.Input{
			{Name: "input", Help: "The field to drag."},
			{Name: "slope", Type: value.Number, Help: "The height field that it runs down."},
			kind.ConstantNumber("length", "0.02", "How far it is dragged, in widths. A negative length drags it uphill."),
			kind.ConstantNumber("steps", "12", "The steps along each path. More are smoother and slower."),
			{Name: "mode", Form: kind.Choice, Choices: []string{"blur", "min", "max"},
				Help: "The mean along the path; the least, which chips edges; or the greatest, which grows them."},
		},
		Example: `
cells: {type: worley, dims: 2}
lumps: {type: fbm, scale: 12, octaves: 3}
worn: {type: slope_blur, input: "smoothstep(0.02, 0.1, cells.edge)", slope: lumps}`,
		Lower: lowerSlopeBlur,
	}, {
		Name: "sharpen", Tiles: true, Random: true,
		Summary: "Strengthens fine detail, with an unsharp mask.",
		Help: "The value is input + amount · (input - blur(input, sigma)). " +
			"A color keeps its alpha, takes nothing from clear texels, and does not go below 0.",
		Inputs: []kind.Input{
			{Name: "input", Help: "The field to sharpen."},
			kind.ConstantNumber("sigma", "0.004", "The size of the detail, in widths."),
			{Name: "amount", Type: value.Number, Default: "1", Help: "How much detail is added. At -1 it is a blur."},
		},
		Example: `
rock: {type: fbm, octaves: 7}
crisp: {type: sharpen, input: rock, sigma: 0.01, amount: 4}`,
		Lower: lowerSharpen,
	}, morphology("dilate", 1,
		"Grows bright areas: the greatest value within a disc.", `
cells: {type: worley, scale: 6, dims: 2}
thick: {type: dilate, input: "smoothstep(0.03, 0.01, cells.edge)", radius: 0.015}`,
	), morphology("erode", -1,
		"Shrinks bright areas: the least value within a disc.", `
land: {type: fbm, scale: 5}
pitted: {type: erode, input: "smoothstep(0.2, 0.6, land)", radius: 0.02}`)}
}

// morphology declares a dilation by the radius times a sign.
func morphology(name string, sign float32, summary, example string) kind.Kind {
	return kind.Kind{
		Name: name, Tiles: true, Random: true, Summary: summary, Example: example,
		Help: "The disc holds the texels whose centres lie within the radius. Each channel is taken alone, and colors are premultiplied. " +
			"To move a mask's edge by a field, or by a part of a texel, compare distance's signed field with a number.",
		Inputs: []kind.Input{
			{Name: "input", Help: "The field to " + name + "."},
			kind.ConstantNumber("radius", "0.01", "The disc's radius, in widths. A negative one does the opposite."),
		},
		Lower: func(c *kind.Call) value.Record {
			return value.Plain(filtered(c, "input", raster.DilateFilter{Radius: sign * c.Constant("radius")}))
		},
	}
}

func lowerSlopeBlur(c *kind.Call) value.Record {
	filter := raster.SlopeBlurFilter{Length: c.Constant("length"), Steps: int32(c.Whole("steps", 1, limits.SlopeSteps)), Mode: raster.SlopeMode(c.Choice("mode"))}
	flat := c.On(c.Flat())
	return value.Plain(filterValue(c, flat.Value("input"), filter, flat.Number("slope")))
}

func lowerSharpen(c *kind.Call) value.Record {
	b, sigma, amount, input := c.B, c.Length("sigma"), c.Number("amount"), c.On(c.Flat()).Value("input")
	plain, soft := filterValue(c, input, raster.CopyFilter{}), filterValue(c, input, raster.BlurFilter{Sigma: sigma})
	sharp := value.Zip(plain, soft, func(x, soft ir.Ref) ir.Ref { return b.Add(x, b.Mul(amount, b.Sub(x, soft))) })
	if sharp.Type == value.Color {
		sharp = sharp.Map(func(x ir.Ref) ir.Ref { return b.Max(ir.Zero, x) })
		sharp.C[3] = plain.C[3]
	}
	return value.Plain(sharp)
}
