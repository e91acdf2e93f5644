package patterns

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

// longestFloat is the most threads that one may pass over or under.
const longestFloat = 64

func weaveKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "weave", Random: true, Tiles: true,
		Summary: "Threads woven over and under each other: cloth, carbon fibre, wicker.",
		Help: "Warp threads run down and weft threads across. twill shifts the crossings by one thread each row, and satin by enough to " +
			"scatter them. basket weaves groups of over threads as one. To tile, columns and rows must be multiples of over + under: " +
			"of 2 for plain, and of twice over for basket.",
		Inputs: []kind.Input{
			{Name: "columns", Type: value.Number, Default: "20", Help: "Warp threads across the image."},
			{Name: "rows", Type: value.Number, Optional: true, Help: "Weft threads down the image. Left out, they are spaced as the warp is."},
			{Name: "pattern", Form: kind.Choice, Choices: []string{"plain", "twill", "satin", "basket"}, Help: "The order of the crossings."},
			{Name: "over", Form: kind.Constant, Type: value.Number, Optional: true,
				Help: "How many threads the warp passes over, up to 64. Left out, 2 for twill and basket and 4 for satin. plain ignores it."},
			{Name: "under", Form: kind.Constant, Type: value.Number, Optional: true,
				Help: "How many it then passes under. Left out, 2 for twill and 1 for satin. plain and basket ignore it."},
			{Name: "fill", Type: value.Vec2, Default: "0.85", Help: "A thread's breadth over its spacing, within 0..1: one number, or [warp, weft]."},
		},
		Fields: []kind.Field{
			{Name: "height", Help: "The surface of the rounded threads as they rise and dive, within 0..1; 0 in the holes."},
			{Name: "mask", Help: "1 on a thread and 0 in the holes, antialiased."},
			{Name: "warp", Help: "1 where a warp thread shows, and 0 on the weft and in the holes, antialiased."},
			{Name: "id", Help: "A random number within 0..1 for each whole thread."},
			{Name: "uv", Help: "The place on the top thread: u runs along it from 0 to 1 for each crossing, and v across it."},
			{Name: "angle", Help: "The top thread's direction in degrees: 90 for warp and 0 for weft."},
			{Name: "cell", Help: "The numbers of the warp and weft threads that cross here, for stripes and tartans."},
		},
		Example: "cloth: {type: weave, pattern: twill, columns: 12}\ndyed: cloth.height * (0.5 + 0.3 * cloth.warp + 0.2 * cloth.id)",
		Lower:   lowerWeave,
	}}
}

// draft is the order of a weave's crossings.
type draft struct{ over, under, shift, group int }

func draftOf(c *kind.Call) draft {
	count := func(name string, otherwise int) int {
		if c.Given(name) {
			return c.Whole(name, 1, longestFloat)
		}
		return otherwise
	}
	switch c.Chosen("pattern") {
	case "twill":
		return draft{count("over", 2), count("under", 2), 1, 1}
	case "basket":
		return draft{1, 1, 1, count("over", 2)}
	case "satin":
		// The shift shares no factor with the repeat, so that every thread is bound.
		d := draft{count("over", 4), count("under", 1), 1, 1}
		for shift, repeat := 2, d.over+d.under; shift < repeat-1 && d.shift*d.shift+1 < repeat; shift++ {
			if coprime(shift, repeat) {
				d.shift = shift
			}
		}
		return d
	}
	return draft{1, 1, 1, 1}
}

func coprime(x, y int) bool {
	for y != 0 {
		x, y = y, x%y
	}
	return x == 1
}

// onTop returns 1 where a crossing has the warp (0) or weft (1) on top, and 0 elsewhere.
func (d draft) onTop(b *ir.Builder, cell [2]ir.Ref, thread int) ir.Ref {
	for axis := range cell {
		if d.group > 1 {
			cell[axis] = b.Floor(b.Times(b.Plus(cell[axis], 0.5), 1/float32(d.group)))
		}
	}
	place := wholeMod(b, b.Add(cell[0], b.Times(cell[1], float32(d.shift))), b.Float(float32(d.over+d.under)))
	return b.Select(b.Less(place, b.Float(float32(d.over))), b.Float(float32(1-thread)), b.Float(float32(thread)))
}

func lowerWeave(c *kind.Call) value.Record {
	b, p, d, fill := c.B, c.Point(), draftOf(c), c.Vec2("fill")
	repeat := (d.over + d.under) * d.group
	var count, q, cell, wrapped, across, cover, heights [2]ir.Ref
	if c.Given("rows") {
		count = [2]ir.Ref{cellCount(c, "columns", 0, repeat), cellCount(c, "rows", 1, repeat)}
	} else {
		count[0] = leadingCount(c, "columns", 0, repeat)
		count[1] = fitCount(c, 1, b.Mul(count[0], common.UnitLength(c, 1)), float32(repeat))
	}
	for axis := range q {
		q[axis] = b.Mul(p[axis], count[axis])
		cell[axis] = b.Floor(q[axis])
		wrapped[axis] = wrapCell(c, axis, cell[axis], count[axis])
	}
	// The warp is counted along axis 0, and the weft along axis 1.
	for thread := range heights {
		breadth, offset := b.Saturate(fill[thread]), b.Plus(b.Fract(q[thread]), -0.5)
		across[thread] = b.Saturate(b.Plus(common.PerLength(b, offset, breadth), 0.5))
		cover[thread] = pulseCover(b, b.Abs(offset), breadth, changeOver(c, q[thread]))

		along := b.Plus(q[1-thread], -0.5)
		from, to := cell, cell
		from[1-thread], to[1-thread] = b.Floor(along), b.Plus(b.Floor(along), 1)
		level := b.Lerp(d.onTop(b, from, thread), d.onTop(b, to, thread), common.Eased(b, b.Fract(along)))
		round := b.Times(b.Mul(across[thread], b.Sub(ir.One, across[thread])), 4)
		round = b.Mul(round, b.Sub(b.Float(2), round))
		heights[thread] = b.Mul(round, b.Plus(b.Times(level, 0.7), 0.3))
	}

	lead := b.Sub(heights[0], heights[1])
	isWarp := b.Less(ir.Zero, lead)
	mask := b.Sub(ir.One, b.Mul(b.Sub(ir.One, cover[0]), b.Sub(ir.One, cover[1])))
	// Where both threads lie, the higher shows.
	shown := b.Mul(cover[0], b.Sub(ir.One, b.Mul(cover[1], common.EdgeCover(b, b.Neg(lead), changeOver(c, lead)))))
	uv := pickPair(b, isWarp, [2]ir.Ref{b.Fract(q[1]), b.Sub(ir.One, across[0])}, [2]ir.Ref{b.Fract(q[0]), across[1]})
	id := b.Select(isWarp, cellRandom(c, 0, wrapped[0], ir.Zero), cellRandom(c, 1, ir.Zero, wrapped[1]))
	return c.InOrder(value.Of(b.Max(heights[0], heights[1])), value.Of(mask), value.Of(shown), value.Of(id),
		value.Of(uv[:]...), value.Of(b.And(isWarp, b.Float(90))), value.Of(wrapped[:]...))
}
