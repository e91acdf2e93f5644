package patterns

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

// hexPitch is the distance between lines of regular hexagons whose centres are 1 apart.
const hexPitch = 0.8660254

func hexagonsKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "hexagons", Random: true, Tiles: true,
		Summary: "A honeycomb of hexagonal tiles.",
		Help: "To tile, pointy hexagons need an even number of rows and flat ones an even number of columns, so they are slightly stretched; " +
			"mortar and bevel keep their width. uv and size are those of the level box around a hexagon.",
		Inputs: slices.Concat([]kind.Input{
			{Name: "columns", Type: value.Number, Default: "6", Help: "Hexagons across the image."},
			{Name: "rows", Type: value.Number, Optional: true, Help: "Hexagons down the image. Left out, it is the number that makes them most nearly regular."},
			{Name: "layout", Form: kind.Choice, Choices: []string{"pointy", "flat"}, Help: "Whether a corner or a side is at the top."},
		}, jointInputs("0.01", "0.012")),
		Fields:  paverFields,
		Example: "comb: {type: hexagons, columns: 7}\nshaded: comb.height * (0.4 + 0.6 * comb.id)",
		Lower:   lowerHexagons,
	}}
}

func lowerHexagons(c *kind.Call) value.Record {
	// Hexagons stand side to side in lines that run along one axis.
	b, p, along := c.B, c.Point(), c.Choice("layout")
	across := 1 - along
	var count, q, side [2]ir.Ref
	if c.Given("rows") {
		count = [2]ir.Ref{cellCount(c, "columns", 0, 1+along), cellCount(c, "rows", 1, 1+across)}
	} else {
		count[0] = leadingCount(c, "columns", 0, 1+along)
		regular := b.Times(b.Mul(count[0], common.UnitLength(c, 1)), [2]float32{1 / hexPitch, hexPitch}[along])
		count[1] = fitCount(c, 1, regular, float32(1+across))
	}
	for axis := range q {
		q[axis], side[axis] = b.Mul(p[axis], count[axis]), b.Div(common.UnitLength(c, axis), count[axis])
	}

	// The nearest centre is in the nearest even line or the nearest odd one.
	var centres [2][2]ir.Ref
	var reach [2]ir.Ref
	for odd := range centres {
		half := float32(float32(odd) / 2)
		centres[odd][along] = b.Plus(b.Floor(b.Plus(q[along], 0.5-half)), half)
		centres[odd][across] = b.Plus(b.Times(b.Floor(b.Plus(b.Times(q[across], 0.5), 0.5-half)), 2), float32(odd))
		x, y := b.Sub(q[along], centres[odd][along]), b.Sub(q[across], centres[odd][across])
		reach[odd] = b.Add(b.Mul(x, x), b.Times(b.Mul(y, y), 0.75))
	}
	var parts [2]interval
	for axis, middle := range pickPair(b, b.Less(reach[0], reach[1]), centres[0], centres[1]) {
		parts[axis] = interval{b.Floor(middle), middle, ir.One}
	}
	parts[across].length = b.Float(4.0 / 3)
	t := paverOf(c, q, count, parts)

	x, y := b.Abs(t.offset[along]), b.Abs(t.offset[across])
	normal := fmath.Normalize(b, []ir.Ref{b.Times(side[across], 2), b.Times(side[along], 3)}) // of a slanting side
	return t.fields(c, [2]ir.Ref{side[along], b.Times(b.Mul(side[along], normal[0]), 2)}, func(gap, radius ir.Ref) ir.Ref {
		straight := b.Sub(b.Sub(b.Times(side[along], 0.5), gap), x)
		rest := b.Sub(b.Sub(b.Mul(side[along], normal[0]), gap), b.Mul(y, normal[1]))
		slanting, mirrored := b.Sub(rest, b.Mul(x, normal[0])), b.Add(rest, b.Mul(x, normal[0]))
		if radius == ir.Zero {
			return b.Min(straight, slanting)
		}
		tip := b.Sub(b.Mul(normal[1], normal[1]), b.Mul(normal[0], normal[0]))
		return b.Min(withinCorner(b, straight, slanting, normal[0], radius), withinCorner(b, slanting, mirrored, tip, radius))
	})
}

// withinCorner returns the distance within a rounded corner, from those within its two sides and
// the cosine between their normals.
func withinCorner(b *ir.Builder, first, second, cos, radius ir.Ref) ir.Ref {
	x, y := b.Sub(radius, first), b.Sub(radius, second)
	sideways := b.Sub(y, b.Mul(x, cos))
	onArc := b.And(b.Less(ir.Zero, sideways), b.Less(b.Mul(y, cos), x))
	toPivot := fmath.Length(b, x, common.PerLength(b, sideways, b.Sqrt(b.Max(ir.Zero, b.Sub(ir.One, b.Mul(cos, cos))))))
	return b.Select(onArc, b.Sub(radius, toPivot), b.Min(first, second))
}
