package patterns

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func wavesKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "checker", Tiles: true,
		Summary: "A checkerboard, flat or solid.",
		Help: "The value is the parity of the sum of floor(p · scale), antialiased: it is exactly 0 or 1 unless an edge crosses the sample, " +
			"and fades to 0.5 as cells shrink from one sample to half of one. To tile, scale must be even.",
		Inputs:  []kind.Input{{Name: "scale", Default: "8", Help: "Cells for each unit of p: a number or a vec3 for a solid, or a vec2 to ignore w."}},
		Example: "board: {type: checker, scale: 8}",
		Lower:   lowerChecker,
	}, {
		Name: "waves", Tiles: true,
		Summary: "Parallel waves or stripes, within 0..1.",
		Help: "With t = fract(dot(p, frequency) + phase): sine and triangle rise from 0 at t = 0 to 1 at t = duty and fall back, saw is t, " +
			"and square is 1 while t < duty. Steps are antialiased, and waves fade to their mean as they shrink from two samples to one.",
		Inputs: []kind.Input{
			{Name: "frequency", Default: "[8, 0]", Help: "Waves along u, v and w, or one number for u alone. Any whole numbers tile: [5, 3] makes a slant."},
			{Name: "shape", Form: kind.Choice, Choices: []string{"sine", "triangle", "saw", "square"}, Help: "The wave's form."},
			{Name: "duty", Type: value.Number, Default: "0.5", Help: "The part of a wave that rises, or of a square wave that is 1."},
			{Name: "phase", Type: value.Number, Default: "0", Help: "Waves to shift by. A noise here makes them wander."},
		},
		Example: "stripes: {type: waves, frequency: [5, 3], shape: square, duty: 0.35}",
		Lower:   lowerWaves,
	}}
}

func lowerChecker(c *kind.Call) value.Record {
	b, scale, product := c.B, c.Vector("scale", ir.Zero), c.B.Float(0.5)
	for _, axis := range [3]int{2, 0, 1} {
		if axis < 2 {
			requireMultiple(c, "scale", axis, scale[axis], 2)
		}
		x := b.Mul(c.Point()[axis], scale[axis])
		footprint := changeOver(c, x)
		// Just under half, so that rounding cannot blur an edge that lies between two samples.
		reach, edge := b.Times(footprint, 0.499), b.Abs(b.Sub(x, fmath.Round(b, x)))
		strength := ir.One
		if reach != ir.Zero {
			strength = fadeToMean(b, b.Select(b.Less(edge, reach), common.PerLength(b, edge, reach), ir.One), ir.Zero, b.Times(footprint, 0.5))
		}
		product = b.Mul(product, b.Mul(strength, b.Plus(b.Times(parityOf(b, b.Floor(x)), -2), 1)))
	}
	return kind.Number(b.Sub(b.Float(0.5), product))
}

func lowerWaves(c *kind.Call) value.Record {
	b, p, frequency := c.B, c.Point(), c.Vector("frequency", ir.Zero)
	if c.Value("frequency").Type == value.Number {
		frequency[1], frequency[2] = ir.Zero, ir.Zero
	}
	c.Period("frequency", 0, frequency[0])
	c.Period("frequency", 1, frequency[1])
	x := b.Add(fmath.Dot(b, frequency[:], p[:]), c.Number("phase"))
	duty, footprint := b.Saturate(c.Number("duty")), changeOver(c, x)

	var wave ir.Ref
	switch shape := c.Chosen("shape"); shape {
	case "square":
		x = b.Sub(x, b.Times(duty, 0.5))
		return kind.Number(pulseCover(b, b.Abs(b.Sub(x, fmath.Round(b, x))), duty, footprint))
	case "saw":
		x = b.Sub(x, fmath.Round(b, x))
		wave = b.Add(x, common.EdgeCover(b, b.Neg(x), footprint))
	default:
		t := b.Fract(x)
		wave = b.Min(ir.One, b.Min(common.PerLength(b, t, duty), common.PerLength(b, b.Sub(ir.One, t), b.Sub(ir.One, duty))))
		if shape == "sine" {
			wave = b.Plus(b.Times(fmath.Cos(b, b.Times(wave, math.Pi)), -0.5), 0.5)
		}
	}
	return kind.Number(fadeToMean(b, wave, b.Float(0.5), footprint))
}
