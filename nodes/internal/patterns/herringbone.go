package patterns

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func herringboneKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "herringbone", Random: true, Tiles: true,
		Summary: "Planks or bricks laid in zigzags, each one's end against the next one's side.",
		Help: "To tile, the pattern is stretched along v to the nearest whole number of repeats, which a square graph with a whole ratio " +
			"never needs. The straight layout rounds ratio to a whole number. For parallel planks, use bricks with bond: random.",
		Inputs: slices.Concat([]kind.Input{
			{Name: "repeats", Type: value.Number, Default: "2", Help: "Zigzags across the image."},
			{Name: "ratio", Type: value.Number, Default: "5", Help: "A plank's length over its breadth, mortar included; at least 1."},
			{Name: "layout", Form: kind.Choice, Choices: []string{"diagonal", "straight"}, Help: "Planks at 45°, or along u and v."},
		}, jointInputs("0.003", "0.004")),
		Fields:  paverFields,
		Example: "parquet: {type: herringbone}\nshaded: parquet.height * (0.4 + 0.6 * parquet.id)",
		Lower:   lowerHerringbone,
	}}
}

// zigzag returns the plank under q, where planks are n by 1. Each band holds a staircase of level
// planks, a step of (1, 1) apart, and one of upright planks; bands are (n, -n) apart.
func zigzag(b *ir.Builder, q [2]ir.Ref, n ir.Ref) (step, band, upright ir.Ref, corner [2]ir.Ref) {
	band = b.Floor(b.Div(b.Sub(b.Plus(q[0], 1), q[1]), b.Times(n, 2)))
	step = b.Floor(b.Add(q[1], b.Mul(band, n)))
	along := b.Sub(b.Sub(q[0], b.Mul(band, n)), step)
	before := b.Less(along, ir.Zero)
	upright = b.Or(before, b.LessEqual(n, along))
	band = b.Select(before, b.Plus(band, -1), band)
	shift := b.Mul(band, n)
	step = b.Select(upright, b.Floor(b.Sub(q[0], b.Add(shift, n))), step)
	shift = b.Select(upright, b.Add(shift, n), shift)
	return step, band, upright, [2]ir.Ref{b.Add(step, shift), b.Sub(b.Select(upright, b.Plus(step, 1), step), shift)}
}

func lowerHerringbone(c *kind.Call) value.Record {
	b, p, diagonal := c.B, c.Point(), c.Chosen("layout") == "diagonal"
	repeats, n := leadingCount(c, "repeats", 0, 1), b.Max(ir.One, c.Number("ratio"))
	for axis := range 2 {
		c.Steady("ratio", axis, n)
	}
	// count is how many of the layout's units a unit of p holds.
	var count, q [2]ir.Ref
	if diagonal {
		count[0] = b.Mul(repeats, n)
		count[1] = fitCount(c, 1, b.Mul(count[0], common.UnitLength(c, 1)), 1)
		x, y := b.Mul(p[0], count[0]), b.Mul(p[1], count[1])
		q = [2]ir.Ref{b.Add(x, y), b.Sub(y, x)}
	} else {
		n = fmath.Round(b, n)
		for axis, times := range [2]ir.Ref{repeats, fitCount(c, 1, b.Mul(repeats, common.UnitLength(c, 1)), 1)} {
			count[axis] = b.Mul(times, b.Times(n, 2))
			q[axis] = b.Mul(p[axis], count[axis])
		}
	}

	step, band, upright, corner := zigzag(b, q, n)
	var parts [2]interval
	for axis, length := range pickPair(b, upright, [2]ir.Ref{ir.One, n}, [2]ir.Ref{n, ir.One}) {
		parts[axis] = interval{corner[axis], b.Add(corner[axis], b.Times(length, 0.5)), length}
	}
	if !diagonal {
		return paverOf(c, q, count, parts).turned(b, upright).rectangle(c)
	}
	t, breadth := paver{angle: ir.Zero}, b.Div(ir.One, fmath.Length(b, count[0], b.Times(count[1], c.Aspect())))
	for axis, part := range parts {
		t.offset[axis], t.size[axis] = b.Mul(b.Sub(q[axis], part.middle), breadth), b.Mul(part.length, breadth)
	}
	x, y := parts[0].middle, parts[1].middle
	t.center = [2]ir.Ref{b.Div(b.Sub(x, y), b.Times(count[0], 2)), b.Div(b.Add(x, y), b.Times(count[1], 2))}
	t.cell = [2]ir.Ref{b.Add(b.Times(wrapCell(c, 0, band, repeats), 2), b.And(upright, ir.One)), wrapCell(c, 1, step, count[1])}
	t = t.turned(b, upright)
	slant := b.Times(fmath.Atan2(b, count[0], b.Times(count[1], c.Aspect())), 180/math.Pi)
	t.angle = b.Select(upright, b.Sub(b.Float(180), slant), slant)
	return t.rectangle(c)
}
