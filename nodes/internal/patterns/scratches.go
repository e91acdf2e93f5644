package patterns

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func scratchesKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "scratches", Random: true, Tiles: true,
		Summary: "Thin, tapered, slightly curved strokes, scattered at random.",
		Help: "Scratches are from a quarter of length to all of it, and most are short and faint. They lie in layers, each a shifted grid " +
			"with one scratch a cell, so the cost grows with count · length². density, angle, spread and curve are read at each scratch's middle.",
		Inputs: []kind.Input{
			{Name: "count", Form: kind.Constant, Type: value.Number, Default: "120", Help: "The mean number in the image."},
			{Name: "length", Form: kind.Constant, Type: value.Number, Default: "0.3", Help: "The longest, in widths. To tile, it is held to the image's shorter side."},
			{Name: "width", Type: value.Number, Default: "0.003", Help: "The broadest, in widths."},
			{Name: "angle", Type: value.Number, Default: "0", Help: "Their mean direction, in degrees clockwise from the right."},
			{Name: "spread", Type: value.Number, Default: "90", Help: "Degrees that each may turn either way from angle; 90 is every direction."},
			{Name: "curve", Type: value.Number, Default: "0.25", Help: "How much they may bow, within 0..1; at 1, by a quarter of their length."},
			{Name: "density", Type: value.Number, Default: "1", Help: "The chance that a scratch is kept. A mask here keeps or drops each one whole."},
		},
		Fields: []kind.Field{
			{Name: "mask", Help: "1 in a scratch and 0 elsewhere, antialiased."},
			{Name: "depth", Help: "The rounded groove, within 0..1, and different for each scratch. Subtract it from a height."},
			{Name: "id", Help: "A random number within 0..1 for each scratch; 0 between them."},
		},
		Example: "wear: {type: scratches, width: 0.005}",
		Lower:   lowerScratches,
	}}
}

// scratchGrid is the grid of one layer, whose cells can each hold the longest scratch.
type scratchGrid struct {
	count, side [2]float32 // cells for each unit of p, and their size in widths
	length      float32
}

func lowerScratches(c *kind.Call) value.Record {
	count, g := c.Constant("count"), scratchGrid{length: c.Constant("length")}
	if count < 0 {
		c.Fail(c.Errorf("count", "count cannot be negative, and is %v", count))
	}
	if g.length < 0 {
		c.Fail(c.Errorf("length", "length cannot be negative, and is %v", g.length))
	}
	for axis, unit := range [2]float32{1, 1 / c.Aspect()} {
		if g.count[axis] = unit / max(g.length, 1e-4); c.Tile().Along(axis) {
			g.count[axis] = max(float32(math.Floor(float64(g.count[axis]))), 1)
		}
		g.side[axis] = unit / g.count[axis]
	}
	g.length = min(g.length, g.side[0], g.side[1])
	cells := float32(g.count[0] * g.count[1])
	layers := math.Ceil(float64(count / cells))
	if layers > limits.ScratchLayers {
		c.Fail(c.Errorf("count", "%v scratches of length %v need more than %d layers", count, g.length, limits.ScratchLayers).
			WithFix("use at most %v, or shorter ones", math.Floor(float64(cells*limits.ScratchLayers))))
	}
	all := noStrokes()
	if layers >= 1 && layers <= limits.ScratchLayers {
		all = layered(c.B, int(layers), func(layer ir.Ref, all *strokes) { g.scratch(c, layer, count/cells/float32(layers), all) })
	}
	return c.InOrder(value.Of(c.B.Sub(ir.One, all.clear)), value.Of(all.height), value.Of(all.id))
}

// layered returns the strokes of some layers, whose numbers are integers. A few are written out, which
// runs faster; more are a loop, which keeps the program small. Both give the same bits.
func layered(b *ir.Builder, layers int, add func(layer ir.Ref, all *strokes)) strokes {
	const mostWrittenOut = 64
	all := noStrokes()
	if layers <= mostWrittenOut {
		for layer := range uint32(layers) {
			add(b.Int(layer), &all)
		}
		return all
	}
	loop := b.NewLoop(layers)
	before := strokes{loop.Var(all.height), loop.Var(all.clear), loop.Var(all.id)}
	all = before
	add(loop.Index(), &all)
	loop.Set(before.height, all.height)
	loop.Set(before.clear, all.clear)
	loop.Set(before.id, all.id)
	loop.End(ir.True)
	return strokes{loop.Result(before.height), loop.Result(before.clear), loop.Result(before.id)}
}

// scratch adds one layer, in which each cell has a scratch with some chance.
func (g scratchGrid) scratch(c *kind.Call, layer ir.Ref, chance float32, all *strokes) {
	b, p := c.B, c.Point()
	hash := func(stream int, x, y ir.Ref) ir.Ref {
		seed := noise.NthStream(b, c.Seed(), b.IAdd(b.IAdd(layer, layer), b.Int(uint32(stream))))
		return noise.Period{}.CellHash(b, seed, [3]ir.Ref{x, y, ir.Zero})
	}
	var shift, q, cell, d [2]ir.Ref
	for axis := range q {
		shift[axis] = noise.Unit(b, hash(0, b.Float(float32(axis)), ir.Zero))
		q[axis] = b.Add(b.Times(p[axis], g.count[axis]), shift[axis])
		cell[axis] = wrapCell(c, axis, b.Floor(q[axis]), b.Float(g.count[axis]))
	}
	place := hash(1, cell[0], cell[1])
	form, id := noise.Stream(b, place, 0), noise.Unit(b, noise.Stream(b, place, 1))
	signed := func(hash ir.Ref, n uint32) ir.Ref { return b.Plus(b.Times(hashByte(b, hash, n), 2), -1) }
	mostlySmall := func(n uint32, least float32) ir.Ref {
		x := hashByte(b, form, n)
		return b.Plus(b.Times(b.Mul(x, x), 1-least), least)
	}

	half, middle := b.Times(mostlySmall(0, 0.25), g.length/2), p
	for axis := range d {
		slack := b.Sub(b.Float(0.5), b.Times(half, 1/g.side[axis]))
		at := b.Add(b.Floor(q[axis]), b.Plus(b.Mul(slack, signed(place, uint32(axis))), 0.5))
		middle[axis], d[axis] = b.Times(b.Sub(at, shift[axis]), 1/g.count[axis]), b.Times(b.Sub(q[axis], at), g.side[axis])
	}
	there := c.At(middle)
	kept := b.Less(noise.Unit(b, noise.Stream(b, place, 2)), b.Times(b.Saturate(there.Number("density")), chance))
	d = common.IntoFrame(b, d, b.Add(there.Number("angle"), b.Mul(there.Number("spread"), signed(place, 2))))
	bow := b.Mul(b.Mul(b.Saturate(there.Number("curve")), signed(place, 3)), b.Times(half, 0.5))

	// It bites in quickly at one end and trails off at the other.
	t := b.Mul(d[0], common.PerLength(b, ir.One, half))
	arch := b.Max(ir.Zero, b.Sub(ir.One, b.Mul(t, t)))
	taper := b.Min(ir.One, b.Mul(arch, b.Plus(b.Mul(t, b.Times(signed(form, 1), 0.8)), 1)))
	strength := mostlySmall(2, 0.3)
	breadth := b.Mul(b.And(kept, b.Mul(common.LengthOf(c, "width"), strength)), taper)
	cover, depth := strokeSection(b, b.Sub(d[1], b.Mul(bow, arch)), breadth, c.Texel())
	all.add(b, b.Mul(depth, b.Mul(strength, taper)), cover, id)
}
