package patterns

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func fibresKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "fibres", Random: true, Tiles: true,
		Summary: "Layers of long, tapered, wavy strands: hair, straw, felt, brushed metal, wood grain.",
		Help:    "Each strand has its own length, breadth and level, and the highest one shows. For strands that point every way, use scratches.",
		Inputs: []kind.Input{
			{Name: "count", Type: value.Number, Default: "48", Help: "Strands side by side across the image, in each layer."},
			{Name: "length", Type: value.Number, Default: "0.5",
				Help: "The longest strand, in widths. To tile, it is rounded so that a whole number fit."},
			{Name: "fill", Type: value.Number, Default: "0.6", Help: "The broadest strand over the spacing, within 0..1."},
			{Name: "layers", Form: kind.Constant, Type: value.Number, Default: "5", Help: "How many layers lie on one another, up to 256."},
			runsAlong("Which way the strands run."),
			{Name: "waviness", Type: value.Number, Default: "0.04", Help: "How far all the strands sway together, in widths."},
			{Name: "tangle", Type: value.Number, Default: "0.025", Help: "How far each layer sways on its own, so that strands cross, in widths."},
			{Name: "scale", Type: value.Number, Default: "3", Help: "Sways across the image."},
		},
		Fields: []kind.Field{
			{Name: "height", Help: "The rounded top of the highest strand, within 0..1; 0 between strands."},
			{Name: "mask", Help: "1 on a strand and 0 between them, antialiased."},
			{Name: "id", Help: "A random number within 0..1 for each strand; 0 between them."},
		},
		Example: "hair: {type: fibres}",
		Lower:   lowerFibres,
	}}
}

// strokes gathers thin marks that may cross.
type strokes struct{ height, clear, id ir.Ref }

func noStrokes() strokes { return strokes{ir.Zero, ir.One, ir.Zero} }

func (s *strokes) add(b *ir.Builder, height, cover, id ir.Ref) {
	s.id = b.Select(b.Less(s.height, height), id, s.id)
	s.height, s.clear = b.Max(s.height, height), b.Mul(s.clear, b.Sub(ir.One, cover))
}

// hashByte returns one of a well-mixed hash's four bytes, within 0..1.
func hashByte(b *ir.Builder, hash ir.Ref, n uint32) ir.Ref {
	if n > 0 {
		hash = b.ShiftRight(hash, 8*n)
	}
	return b.Times(b.ToFloat(b.And(hash, b.Int(255))), 1.0/255)
}

// strokeSection returns a sample's cover of a stroke, and the stroke's mean height there: a
// parabola that flattens to its mean as the stroke thins from two samples to one.
func strokeSection(b *ir.Builder, offset, breadth, footprint ir.Ref) (cover, height ir.Ref) {
	cover = common.StripCover(b, b.Sub(b.Times(breadth, 0.5), b.Abs(offset)), breadth, footprint)
	t := common.PerLength(b, b.Add(offset, offset), breadth)
	sharp := b.Max(ir.Zero, b.Sub(ir.One, b.Mul(t, t)))
	return cover, b.Lerp(b.Times(cover, 2.0/3), sharp, b.Saturate(b.Plus(common.PerLength(b, breadth, footprint), -1)))
}

func lowerFibres(c *kind.Call) value.Record {
	b, p, along := c.B, c.Point(), c.Choice("direction")
	across, count, fill := 1-along, cellCount(c, "count", 1-along, 1), b.Saturate(c.Number("fill"))
	length := b.Max(b.Float(1e-6), c.Number("length"))
	c.Steady("length", along, length)
	pieces := fitCount(c, along, b.Div(common.UnitLength(c, along), length), 1)
	q, cells := squareGrid(c)
	perWidth := b.Div(count, common.UnitLength(c, across))
	sway := func(name string, stream uint32) ir.Ref {
		return b.Mul(planeNoise(c, stream, q, cells, 1, 1), b.Mul(c.Number(name), perWidth))
	}
	swayed, footprint := b.Add(b.Mul(p[across], count), sway("waviness", 0)), b.Mul(c.Texel(), perWidth)

	all, layers := noStrokes(), c.Whole("layers", 1, limits.FibreLayers)
	for layer := range uint32(layers) {
		stream := 1 + 3*layer
		y := b.Plus(b.Add(swayed, sway("tangle", stream)), float32(layer)/float32(layers))
		lane := wrapCell(c, across, b.Floor(y), count)
		x := b.Add(b.Mul(p[along], pieces), cellRandom(c, stream+1, ir.Zero, lane))
		hash := hashCell(c, stream+2, wrapCell(c, along, b.Floor(x), pieces), lane)
		share := func(n uint32, least float32) ir.Ref { return b.Plus(b.Times(hashByte(b, hash, n), 1-least), least) }

		t := b.Div(b.Plus(b.Times(b.Fract(x), 2), -1), share(0, 0.6))
		t = b.Mul(t, t)
		taper := b.Max(ir.Zero, b.Sub(ir.One, b.Mul(t, t)))
		broadest := b.Mul(fill, share(1, 0.45))
		// A strand keeps clear of the sides of its lane, which would cut off its soft edge.
		slack := b.Times(b.Sub(ir.One, broadest), 0.6)
		offset := b.Add(b.Plus(b.Fract(y), -0.5), b.Mul(slack, b.Plus(hashByte(b, hash, 2), -0.5)))
		breadth := b.Mul(broadest, taper)
		cover, height := strokeSection(b, offset, breadth, footprint)
		cover, height = fadeToMean(b, cover, breadth, footprint), fadeToMean(b, height, b.Times(breadth, 2.0/3), footprint)
		level := b.Mul(share(3, 0.3), b.Plus(b.Times(taper, 0.5), 0.5))
		all.add(b, b.Mul(height, level), cover, noise.Unit(b, noise.Stream(b, hash, 0)))
	}
	return c.InOrder(value.Of(all.height), value.Of(b.Sub(ir.One, all.clear)), value.Of(all.id))
}
