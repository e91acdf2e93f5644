package shapes

import (
	"math"

	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func gradientKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "gradient", Tiles: true,
		Summary: "A slope from 0 to 1: along a line, out from a point, or around it.",
		Help: "linear runs from radius before the center to radius after it. mirrored, radial, square and diamond are 0 at the center " +
			"and 1 from radius on. angular makes one clockwise turn. In a tiling graph it repeats around the nearest copy of its center, " +
			"which leaves a step in linear and angular.",
		Inputs: []kind.Input{
			{Name: "shape", Form: kind.Choice, Choices: []string{"linear", "mirrored", "radial", "angular", "square", "diamond"}, Help: "What it measures."},
			{Name: "radius", Type: value.Number, Default: "0.5", Help: "In widths."},
			common.CenterInput, shapeRotate,
		},
		Example: "glow: {type: gradient, shape: radial}",
		Lower:   lowerGradient,
	}}
}

func lowerGradient(c *kind.Call) value.Record {
	b, radius := c.B, common.LengthOf(c, "radius")
	d := common.IntoFrame(b, common.FromNearest(c, c.Vec2("center")), c.Number("rotate"))
	reach := b.Abs(d[0])
	switch c.Chosen("shape") {
	case "linear":
		reach = b.Times(b.Add(d[0], radius), 0.5)
	case "angular":
		return kind.Number(b.Fract(b.Times(fmath.Atan2(b, d[1], d[0]), 0.5/math.Pi)))
	case "radial":
		reach = fmath.Length(b, d[:]...)
	case "square":
		reach = b.Max(reach, b.Abs(d[1]))
	case "diamond":
		reach = b.Add(reach, b.Abs(d[1]))
	}
	return kind.Number(b.Saturate(common.PerLength(b, reach, radius)))
}
