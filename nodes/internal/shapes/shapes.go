package shapes

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

const shapeHelp = "In a tiling graph it repeats, and wraps whole across the edge."

var (
	shapeRotate   = kind.Input{Name: "rotate", Type: value.Number, Default: "0", Help: "Degrees, clockwise."}
	shapeRounding = kind.Input{Name: "rounding", Type: value.Number, Default: "0", Help: "The radius of its outer corners, in widths."}
	shapeFinish   = []kind.Input{
		{Name: "outline", Type: value.Number, Optional: true, Help: "Keep only a band this wide inside the border, in widths."},
		{Name: "bevel", Type: value.Number, Default: "0.1", Help: "How far in from the border its height reaches 1, in widths."},
		common.ProfileInput,
	}
	shapeFields = []kind.Field{
		{Name: "mask", Help: "1 inside and 0 outside, antialiased."},
		{Name: "distance", Help: "The distance to the border in widths, negative inside."},
		{Name: "height", Help: "0 outside, rising over the bevel to 1."},
	}
)

func shapeKind(name, summary, help, example string, lower func(*kind.Call) value.Record, inputs ...kind.Input) kind.Kind {
	return kind.Kind{Name: name, Tiles: true, Summary: summary, Help: help, Example: example,
		Inputs: slices.Concat(inputs, shapeFinish), Fields: shapeFields, Lower: lower}
}

func shapesKinds() []kind.Kind {
	radius := func(help string) kind.Input {
		return kind.Input{Name: "radius", Type: value.Number, Default: "0.45", Help: help}
	}
	return []kind.Kind{
		shapeKind("circle", "A disc, or with an outline a ring.", "With bevel equal to radius and profile: circular, its height is a hemisphere. "+shapeHelp,
			"disc: {type: circle}", lowerCircle, radius("In widths."), common.CenterInput),
		shapeKind("box", "A rectangle, with sharp or rounded corners.", shapeHelp,
			"plate: {type: box, size: [0.8, 0.55], rounding: 0.1, rotate: 15}", lowerBox,
			kind.Input{Name: "size", Type: value.Vec2, Default: "0.8", Help: "Its whole width and height, in widths."}, shapeRounding, common.CenterInput, shapeRotate),
		shapeKind("polygon", "A regular polygon, with a corner at the top.", shapeHelp,
			"nut: {type: polygon, sides: 6, rounding: 0.04}", lowerPolygon,
			kind.Input{Name: "sides", Type: value.Number, Default: "6", Help: "Rounded to a whole number, and at least 3."},
			radius("From its middle to a corner before rounding, in widths."), shapeRounding, common.CenterInput, shapeRotate),
		shapeKind("star", "A star, with a point at the top.", shapeHelp,
			"badge: {type: star, points: 5}", lowerStar,
			kind.Input{Name: "points", Type: value.Number, Default: "5", Help: "Rounded to a whole number, and at least 2."},
			radius("From its middle to a point before rounding, in widths."),
			kind.Input{Name: "inner", Type: value.Number, Default: "0.45", Help: "The radius between points, as a fraction of radius."},
			shapeRounding, common.CenterInput, shapeRotate),
		shapeKind("line", "A straight stroke with round ends, which may taper.", shapeHelp,
			"stroke: {type: line, from: [0.2, 0.8], to: [0.85, 0.15], width: [0.2, 0.04]}", lowerLine,
			kind.Input{Name: "from", Type: value.Vec2, Default: "[0.1, 0.5]", Help: "Its start, in the units of p."},
			kind.Input{Name: "to", Type: value.Vec2, Default: "[0.9, 0.5]", Help: "Its end."},
			kind.Input{Name: "width", Type: value.Vec2, Default: "0.1", Help: "Its whole breadth in widths: one number, or [at the start, at the end]."}),
		shapeKind("boolean", "Joins, cuts or intersects two shapes, sharply or with a fillet.",
			"A smooth union is min(a, b) - h² · smooth / 4, where h = max(1 - |a - b| / smooth, 0); the other modes change signs.",
			"plate: {type: box, size: 0.7, rounding: 0.05}\nbite: {type: circle, center: [0.7, 0.3], radius: 0.28}\n"+
				"cut: {type: boolean, a: plate, b: bite, mode: subtract, smooth: 0.08}", lowerBoolean,
			kind.Input{Name: "a", Type: value.Number, Help: "A node that has a distance field, or a signed distance in widths."},
			kind.Input{Name: "b", Type: value.Number, Help: "The same, for the second shape."},
			kind.Input{Name: "mode", Form: kind.Choice, Choices: []string{"union", "subtract", "intersect"}, Help: "subtract takes b out of a."},
			kind.Input{Name: "smooth", Type: value.Number, Default: "0", Help: "How far the fillet reaches, in widths."}),
	}
}

// shaped returns a shape's fields. Its thickness lets the mask fade once it is thinner than a sample.
func shaped(c *kind.Call, distance, thickness ir.Ref) value.Record {
	b := c.B
	inside := b.Neg(distance)
	mask := common.StripCover(b, inside, thickness, c.Texel())
	if c.Given("outline") {
		outline := common.LengthOf(c, "outline")
		hole := common.StripCover(b, b.Sub(inside, outline), b.Max(ir.Zero, b.Sub(thickness, b.Times(outline, 2))), c.Texel())
		inside, mask = b.Min(inside, b.Sub(outline, inside)), b.Max(ir.Zero, b.Sub(mask, hole))
		distance = b.Neg(inside)
	}
	return c.InOrder(value.Of(mask), value.Of(distance), value.Of(common.Bevelled(c, inside, mask)))
}

// nearestCopy returns the least distance to the four copies around p, as the one whose centre is
// nearest need not be the nearest.
func nearestCopy(c *kind.Call, center [2]ir.Ref, distance func(d [2]ir.Ref) ir.Ref) ir.Ref {
	b, near := c.B, common.FromNearest(c, center)
	least := distance(near)
	if !c.Tile().Any() {
		return least
	}
	var far [2]ir.Ref
	for axis, x := range near {
		period := common.UnitLength(c, axis)
		far[axis] = b.Add(x, b.Select(b.Less(x, ir.Zero), period, b.Neg(period)))
	}
	copies := [...][2]ir.Ref{tiling.U: {far[0], near[1]}, tiling.V: {near[0], far[1]}, tiling.Both: far}
	for _, across := range tiling.All[1:] {
		if across&c.Tile() == across {
			least = b.Min(least, distance(copies[across]))
		}
	}
	return least
}

func lowerCircle(c *kind.Call) value.Record {
	b, d, radius := c.B, common.FromNearest(c, c.Vec2("center")), common.LengthOf(c, "radius")
	return shaped(c, b.Sub(fmath.Length(b, d[:]...), radius), b.Times(radius, 2))
}

func lowerBox(c *kind.Call) value.Record {
	b, size, rotate := c.B, c.Vec2("size"), c.Number("rotate")
	half := [2]ir.Ref{b.Times(b.Max(ir.Zero, size[0]), 0.5), b.Times(b.Max(ir.Zero, size[1]), 0.5)}
	least := b.Min(half[0], half[1])
	radius := b.Min(common.LengthOf(c, "rounding"), least)
	distance := func(d [2]ir.Ref) ir.Ref {
		d = common.IntoFrame(b, d, rotate)
		return b.Neg(common.WithinBox(b, [2]ir.Ref{b.Sub(half[0], b.Abs(d[0])), b.Sub(half[1], b.Abs(d[1]))}, radius))
	}
	if rotate == ir.Zero {
		return shaped(c, distance(common.FromNearest(c, c.Vec2("center"))), b.Times(least, 2))
	}
	return shaped(c, nearestCopy(c, c.Vec2("center"), distance), b.Times(least, 2))
}

func lowerPolygon(c *kind.Call) value.Record {
	b := c.B
	wedge := b.Div(b.Float(180), b.Max(b.Float(3), fmath.Round(b, c.Number("sides"))))
	_, cos := fmath.SinCosDegrees(b, wedge)
	return pointed(c, wedge, cos)
}

func lowerStar(c *kind.Call) value.Record {
	b := c.B
	return pointed(c, b.Div(b.Float(180), b.Max(b.Float(2), fmath.Round(b, c.Number("points")))), b.Saturate(c.Number("inner")))
}

// pointed returns the shape made by mirroring a wedge of some degrees, whose border runs from
// radius on one side to inner · radius on the other.
func pointed(c *kind.Call, wedge, inner ir.Ref) value.Record {
	b, radius := c.B, common.LengthOf(c, "radius")
	sin, cos := fmath.SinCosDegrees(b, wedge)
	side := []ir.Ref{b.Plus(b.Mul(inner, cos), -1), b.Mul(inner, sin)} // at a radius of 1
	length := fmath.Length(b, side...)
	way := fmath.Normalize(b, side)
	// A smaller shape grown by the rounding has its sides where they were.
	rounding := b.Min(common.LengthOf(c, "rounding"), b.Mul(radius, way[1]))
	tip := b.Sub(radius, common.PerLength(b, rounding, way[1]))
	distance := nearestCopy(c, c.Vec2("center"), func(d [2]ir.Ref) ir.Ref {
		d = common.IntoFrame(b, d, b.Plus(c.Number("rotate"), -90))
		step := b.Times(wedge, 2)
		d = common.IntoFrame(b, d, b.Mul(fmath.Round(b, b.Mul(fmath.Atan2(b, d[1], d[0]), b.Div(b.Float(180/math.Pi), step))), step))
		x, y := b.Sub(d[0], tip), b.Abs(d[1])
		along, out := b.Add(b.Mul(x, way[0]), b.Mul(y, way[1])), b.Sub(b.Mul(x, way[1]), b.Mul(y, way[0]))
		gap := fmath.Length(b, b.Sub(along, b.Clamp(along, ir.Zero, b.Mul(tip, length))), out)
		return b.Select(b.Less(out, ir.Zero), b.Neg(gap), gap)
	})
	return shaped(c, b.Sub(distance, rounding), b.Times(b.Mul(radius, inner), 2))
}

func lowerLine(c *kind.Call) value.Record {
	b, from, to, width := c.B, c.Vec2("from"), c.Vec2("to"), c.Vec2("width")
	var middle, span [2]ir.Ref
	for axis := range span {
		middle[axis] = b.Times(b.Add(from[axis], to[axis]), 0.5)
		span[axis] = b.Mul(b.Sub(to[axis], from[axis]), common.UnitLength(c, axis))
		width[axis] = b.Max(ir.Zero, width[axis])
	}
	// The breadth is that of whichever copy is nearest.
	least, breadth := ir.Ref(0), ir.Ref(0)
	distance := nearestCopy(c, middle, func(d [2]ir.Ref) ir.Ref {
		t := b.Clamp(common.PerLength(b, fmath.Dot(b, d[:], span[:]), fmath.Dot(b, span[:], span[:])), b.Float(-0.5), b.Float(0.5))
		here := b.Lerp(width[0], width[1], b.Plus(t, 0.5))
		gap := b.Sub(fmath.Length(b, b.Sub(d[0], b.Mul(t, span[0])), b.Sub(d[1], b.Mul(t, span[1]))), b.Times(here, 0.5))
		if least == 0 {
			least, breadth = gap, here
		}
		least, breadth = b.Min(least, gap), b.Select(b.Less(gap, least), here, breadth)
		return gap
	})
	return shaped(c, distance, breadth)
}

// distanceInput reads a shape's distance field, or else a plain number.
func distanceInput(c *kind.Call, name string) ir.Ref {
	if field, ok := c.Record(name).Field("distance"); ok {
		v, _ := field.Bare()
		return c.As(name, c.Arg(name), v, value.Number).C[0]
	}
	return c.Number(name)
}

func lowerBoolean(c *kind.Call) value.Record {
	b, x, y, smooth := c.B, distanceInput(c, "a"), distanceInput(c, "b"), common.LengthOf(c, "smooth")
	mode := c.Chosen("mode")
	if mode == "subtract" {
		y = b.Neg(y)
	}
	overlap := b.Max(ir.Zero, b.Sub(ir.One, common.PerLength(b, b.Abs(b.Sub(x, y)), smooth)))
	fillet := b.Mul(b.Mul(overlap, overlap), b.Times(smooth, 0.25))
	distance := b.Add(b.Max(x, y), fillet)
	if mode == "union" {
		distance = b.Sub(b.Min(x, y), fillet)
	}
	return shaped(c, distance, b.Float(math.MaxFloat32))
}
