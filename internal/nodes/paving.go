package nodes

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// jointInputs declares what the kinds that lay tiles share.
func jointInputs(mortar, bevel string) []Input {
	return []Input{
		{Name: "mortar", Type: value.Number, Default: mortar, Help: "The gap between tiles, in widths."},
		{Name: "bevel", Type: value.Number, Default: bevel, Help: "How far in from a tile's border its height reaches 1, in widths."},
		profileInput,
		{Name: "rounding", Type: value.Number, Default: "0", Help: "The radius of a tile's corners, in widths."},
	}
}

var paverFields = []Field{
	{"mask", "1 on a tile and 0 in the mortar, antialiased."},
	{"height", "0 in the mortar, rising over the bevel to 1."},
	{"id", "A random number within 0..1 for each tile. It, and the fields that follow, reach to the middle of the mortar."},
	{"uv", "The place on the tile, held within 0..1, with u along its length."},
	{"center", "The tile's middle, a vec3 in the units of p: field.at(wall.center) is one value a tile."},
	{"size", "The tile's length and breadth without mortar, a vec2 in widths."},
	{"edge", "The distance to the tile's border, in widths. It is negative in the mortar."},
	{"angle", "The direction of the tile's length, in degrees clockwise from the right."},
	{"cell", "The tile's column and row, a vec2 of whole numbers."},
}

// paver is the tile under a point, with its half of the mortar.
type paver struct {
	cell   [2]ir.Ref // wrapped, and no other tile's
	center [2]ir.Ref // in the units of p, with the same bits all over the tile
	offset [2]ir.Ref // of the point from the centre, along and across, in widths
	size   [2]ir.Ref // along and across, in widths
	angle  ir.Ref
}

// turned returns the same tile with its length a quarter turn further on where mask holds.
func (t paver) turned(b *ir.Builder, mask ir.Ref) paver {
	t.offset = pickPair(b, mask, [2]ir.Ref{t.offset[1], b.Neg(t.offset[0])}, t.offset)
	t.size = pickPair(b, mask, [2]ir.Ref{t.size[1], t.size[0]}, t.size)
	t.angle = b.Select(mask, b.Plus(t.angle, 90), t.angle)
	return t
}

// border returns the distance within a tile's border, given half the mortar and its corners' radius.
type border func(gap, radius ir.Ref) ir.Ref

// rectangle returns the fields of a tile with four sides.
func (t paver) rectangle(c *Call) value.Record {
	b := c.B
	return t.fields(c, t.size, func(gap, radius ir.Ref) ir.Ref {
		var inside [2]ir.Ref
		for axis := range inside {
			inside[axis] = b.Sub(b.Sub(b.Times(t.size[axis], 0.5), gap), b.Abs(t.offset[axis]))
		}
		if radius == ir.Zero {
			return b.Min(inside[0], inside[1])
		}
		return withinBox(b, inside, radius)
	})
}

// withinBox returns the signed distance within a rounded box, from those within its two nearest sides.
func withinBox(b *ir.Builder, inside [2]ir.Ref, radius ir.Ref) ir.Ref {
	past := func(axis int) ir.Ref { return b.Max(ir.Zero, b.Sub(radius, inside[axis])) }
	return b.Sub(b.Max(radius, b.Min(inside[0], inside[1])), fmath.Length(b, past(0), past(1)))
}

// fields returns the kind's fields. Each of spans is a distance between opposite sides.
func (t paver) fields(c *Call, spans [2]ir.Ref, within border) value.Record {
	b, mortar, footprint := c.B, lengthOf(c, "mortar"), c.Texel()
	face := [2]ir.Ref{b.Max(ir.Zero, b.Sub(t.size[0], mortar)), b.Max(ir.Zero, b.Sub(t.size[1], mortar))}
	radius := ir.Zero
	if rounding := lengthOf(c, "rounding"); rounding != ir.Zero {
		radius = b.Min(rounding, b.Times(b.Min(face[0], face[1]), 0.5))
	}
	gap := b.Times(mortar, 0.5)
	edge, sharp := within(gap, radius), within(gap, ir.Zero)

	// The next tile covers part of the sample too, so thin mortar fades and none leaves no line.
	next := b.Sub(b.Neg(mortar), sharp)
	if edge != sharp {
		next = b.Sub(next, b.Sub(sharp, edge))
	}
	mask := b.Min(ir.One, b.Add(edgeCover(b, edge, footprint), edgeCover(b, next, footprint)))
	share := func(axis int) ir.Ref { return b.Max(ir.Zero, b.Sub(ir.One, perLength(b, mortar, spans[axis]))) }
	mask = fadeToMean(b, mask, b.Mul(share(0), share(1)), perLength(b, footprint, b.Min(spans[0], spans[1])))

	place := func(axis int) ir.Ref { return b.Saturate(b.Plus(perLength(b, t.offset[axis], face[axis]), 0.5)) }
	return inOrder(c, value.Of(mask), value.Of(bevelled(c, edge, mask)), value.Of(cellRandom(c, 0, t.cell[0], t.cell[1])),
		value.Of(place(0), place(1)), value.Of(t.center[0], t.center[1], c.Point()[2]), value.Of(face[:]...),
		value.Of(edge), value.Of(t.angle), value.Of(t.cell[:]...))
}
