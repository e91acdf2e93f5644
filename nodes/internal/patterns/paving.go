package patterns

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

// jointInputs declares what the kinds that lay tiles share.
func jointInputs(mortar, bevel string) []kind.Input {
	return []kind.Input{
		{Name: "mortar", Type: value.Number, Default: mortar, Help: "The gap between tiles, in widths."},
		{Name: "bevel", Type: value.Number, Default: bevel, Help: "How far in from a tile's border its height reaches 1, in widths."},
		common.ProfileInput,
		{Name: "rounding", Type: value.Number, Default: "0", Help: "The radius of a tile's corners, in widths."},
	}
}

var paverFields = []kind.Field{
	{Name: "mask", Help: "1 on a tile and 0 in the mortar, antialiased."},
	{Name: "height", Help: "0 in the mortar, rising over the bevel to 1."},
	{Name: "id", Help: "A random number within 0..1 for each tile. It, and the fields that follow, reach to the middle of the mortar."},
	{Name: "uv", Help: "The place on the tile, held within 0..1, with u along its length."},
	{Name: "center", Help: "The tile's middle, a vec3 in the units of p: field.at(wall.center) is one value a tile."},
	{Name: "size", Help: "The tile's length and breadth without mortar, a vec2 in widths."},
	{Name: "edge", Help: "The distance to the tile's border, in widths. It is negative in the mortar."},
	{Name: "angle", Help: "The direction of the tile's length, in degrees clockwise from the right."},
	{Name: "cell", Help: "The tile's column and row, a vec2 of whole numbers."},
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
func (t paver) rectangle(c *kind.Call) value.Record {
	b := c.B
	return t.fields(c, t.size, func(gap, radius ir.Ref) ir.Ref {
		var inside [2]ir.Ref
		for axis := range inside {
			inside[axis] = b.Sub(b.Sub(b.Times(t.size[axis], 0.5), gap), b.Abs(t.offset[axis]))
		}
		if radius == ir.Zero {
			return b.Min(inside[0], inside[1])
		}
		return common.WithinBox(b, inside, radius)
	})
}

// fields returns the kind's fields. Each of spans is a distance between opposite sides.
func (t paver) fields(c *kind.Call, spans [2]ir.Ref, within border) value.Record {
	b, mortar, footprint := c.B, common.LengthOf(c, "mortar"), c.Texel()
	face := [2]ir.Ref{b.Max(ir.Zero, b.Sub(t.size[0], mortar)), b.Max(ir.Zero, b.Sub(t.size[1], mortar))}
	radius := ir.Zero
	if rounding := common.LengthOf(c, "rounding"); rounding != ir.Zero {
		radius = b.Min(rounding, b.Times(b.Min(face[0], face[1]), 0.5))
	}
	gap := b.Times(mortar, 0.5)
	edge, sharp := within(gap, radius), within(gap, ir.Zero)

	// The next tile covers part of the sample too, so thin mortar fades and none leaves no line.
	next := b.Sub(b.Neg(mortar), sharp)
	if edge != sharp {
		next = b.Sub(next, b.Sub(sharp, edge))
	}
	mask := b.Min(ir.One, b.Add(common.EdgeCover(b, edge, footprint), common.EdgeCover(b, next, footprint)))
	share := func(axis int) ir.Ref { return b.Max(ir.Zero, b.Sub(ir.One, common.PerLength(b, mortar, spans[axis]))) }
	mask = fadeToMean(b, mask, b.Mul(share(0), share(1)), common.PerLength(b, footprint, b.Min(spans[0], spans[1])))

	place := func(axis int) ir.Ref { return b.Saturate(b.Plus(common.PerLength(b, t.offset[axis], face[axis]), 0.5)) }
	return c.InOrder(value.Of(mask), value.Of(common.Bevelled(c, edge, mask)), value.Of(cellRandom(c, 0, t.cell[0], t.cell[1])),
		value.Of(place(0), place(1)), value.Of(t.center[0], t.center[1], c.Point()[2]), value.Of(face[:]...),
		value.Of(edge), value.Of(t.angle), value.Of(t.cell[:]...))
}
