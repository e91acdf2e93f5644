package tone

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
)

const channelHelp = "A color's r, g and b are adjusted as sRGB, as in a paint program, and its alpha is kept."

var tonedInput = kind.Input{Name: "input", Help: "The number, vector or color to adjust."}

func toneKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "levels", Tiles: true, Random: true,
		Summary: "Stretches a range of values over another, held at both ends.",
		Help:    "Either range may run downwards. " + channelHelp,
		Inputs: []kind.Input{
			tonedInput,
			{Name: "from", Type: value.Vec2, Default: "[0, 1]", Help: "The input's low and high."},
			{Name: "to", Type: value.Vec2, Default: "[0, 1]", Help: "What they become."},
			{Name: "gamma", Type: value.Number, Default: "1", Help: "Above 1 moves the middle towards the high end: the power is 1 / gamma."},
		},
		Example: `
clouds: {type: fbm, octaves: 7}
patches: {type: levels, input: clouds, from: [0.45, 0.65]}`,
		Lower: func(c *kind.Call) value.Record {
			b, from, to, gamma := c.B, c.Vec2("from"), c.Vec2("to"), c.Number("gamma")
			span := b.Sub(from[1], from[0])
			return eachChannel(c, func(x ir.Ref) ir.Ref {
				t := b.Select(b.Equal(span, ir.Zero), fmath.Step(b, from[0], x), b.Saturate(b.Div(b.Sub(x, from[0]), span)))
				if gamma != ir.One {
					t = fmath.Pow(b, t, b.Div(ir.One, gamma))
				}
				return b.Mix(to[0], to[1], t)
			})
		},
	}, {
		Name: "curve", Tiles: true, Random: true,
		Summary: "Passes values through a smooth curve, held at both ends.",
		Help: "The curve is a cubic through the points that never overshoots them: the slope at a point is the harmonic mean of the " +
			"chords on its two sides, or 0 at a peak. " + channelHelp,
		Inputs: []kind.Input{tonedInput, {Name: "points", Form: kind.Pairs, Help: "[[input, output], …], from low to high."}},
		Example: `
clouds: {type: fbm, octaves: 6}
chrome: {type: curve, input: clouds, points: [[0.1, 0], [0.4, 0.9], [0.55, 0.1], [0.9, 1]]}`,
		Lower: lowerCurve,
	}, {
		Name: "posterize", Tiles: true, Random: true,
		Summary: "Cuts 0..1 into a few equal steps, from 0 up to 1.",
		Help:    channelHelp,
		Inputs:  []kind.Input{tonedInput, {Name: "steps", Type: value.Number, Default: "4", Help: "How many values are left, at least 2."}},
		Example: `
land: {type: fbm, octaves: 4}
terraces: {type: posterize, input: land, steps: 6}`,
		Lower: func(c *kind.Call) value.Record {
			b := c.B
			steps := b.Max(b.Float(2), fmath.Round(b, c.Number("steps")))
			return eachChannel(c, func(x ir.Ref) ir.Ref { return b.Saturate(b.Div(b.Floor(b.Mul(x, steps)), b.Plus(steps, -1))) })
		},
	}, {
		Name: "hsv_adjust", Tiles: true, Random: true,
		Summary: "Shifts a color's hue, and scales its saturation and value.",
		Help:    "HSV is taken of the sRGB color. Alpha is kept.",
		Inputs: []kind.Input{
			{Name: "input", Type: value.Color, Help: "The color."},
			{Name: "hue", Type: value.Number, Default: "0", Help: "Turns to add."},
			{Name: "saturation", Type: value.Number, Default: "1", Help: "A factor; the result is held within 0..1."},
			{Name: "value", Type: value.Number, Default: "1", Help: "A factor."},
		},
		Example: `
cells: {type: worley, dims: 2, scale: 6}
glaze: {type: hsv_adjust, input: "#2f7f8f", hue: 0.15 * cells.id, value: 0.8 + 0.7 * random(cells.id)}`,
		Lower: func(c *kind.Call) value.Record {
			return value.Plain(onRGB(c.B, c.Value("input"), func(b *ir.Builder, rgb [3]ir.Ref) [3]ir.Ref {
				hsv := colors.ToHSV(b, colors.ToSRGB(b, rgb))
				hue, saturation := b.Fract(b.Add(hsv[0], c.Number("hue"))), b.Saturate(b.Mul(hsv[1], c.Number("saturation")))
				return colors.FromSRGB(b, colors.FromHSV(b, [3]ir.Ref{hue, saturation, b.Mul(hsv[2], c.Number("value"))}))
			}))
		},
	}}
}

// eachChannel returns the input with each component adjusted, and a color's as sRGB.
func eachChannel(c *kind.Call, adjust func(ir.Ref) ir.Ref) value.Record {
	v := c.Value("input")
	if v.Type != value.Color {
		return value.Plain(v.Map(adjust))
	}
	return value.Plain(onRGB(c.B, v, func(b *ir.Builder, rgb [3]ir.Ref) [3]ir.Ref {
		rgb = colors.ToSRGB(b, rgb)
		return colors.FromSRGB(b, [3]ir.Ref{adjust(rgb[0]), adjust(rgb[1]), adjust(rgb[2])})
	}))
}

func lowerCurve(c *kind.Call) value.Record {
	b := c.B
	xs, ys := c.Pairs("points")
	if ys[0].Type != value.Number {
		c.Fail(kind.Mismatch(c.Arg("points").Pos(), "each point's output", ys[0].Type, value.Number))
	}
	last := len(xs) - 1
	run := func(i, next int) ir.Ref { return b.Sub(xs[next], xs[i]) }
	rise := func(i, next int) ir.Ref { return b.Sub(ys[next].C[0], ys[i].C[0]) }
	chord := func(i int) ir.Ref { return b.Div(rise(i, min(i+1, last)), fmath.NonZero(b, run(i, min(i+1, last)))) }
	slope := func(i int) ir.Ref {
		before, after := chord(max(i-1, 0)), chord(min(i, max(last-1, 0)))
		product := b.Mul(before, after)
		return b.Select(b.Less(ir.Zero, product), b.Div(b.Times(product, 2), b.Add(before, after)), ir.Zero)
	}
	return eachChannel(c, func(x ir.Ref) ir.Ref {
		s := newSpans(b, x, xs)
		t, whole := s.along(), s.choose(rise)
		// Hermite's cubic, as the chord and its two departures from it.
		start := s.choose(func(i, next int) ir.Ref { return b.Sub(b.Mul(slope(i), run(i, next)), rise(i, next)) })
		end := s.choose(func(i, next int) ir.Ref { return b.Sub(rise(i, next), b.Mul(slope(next), run(i, next))) })
		bend := b.Mul(b.Sub(ir.One, t), b.Lerp(start, end, t))
		return b.Add(s.choose(func(i, _ int) ir.Ref { return ys[i].C[0] }), b.Mul(t, b.Add(whole, bend)))
	})
}
