package patterns

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func cracksKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "cracks", Random: true, Tiles: true,
		Summary: "A jagged network of cracks that swell, thin and die out: dried mud, old paint, concrete, glaze.",
		Help: "The cracks are the borders of warped Worley cells, which stay round in a graph that is not square. Each plate has its own finer " +
			"branches, which end at its border. Lengths are measured before the warp. With branches: 0 it takes about half the time.",
		Inputs: []kind.Input{
			{Name: "scale", Type: value.Number, Default: "5", Help: "Plates across the image."},
			{Name: "width", Type: value.Number, Default: "0.008", Help: "The broadest crack, in widths."},
			{Name: "variation", Type: value.Number, Default: "0.7", Help: "How much a crack's width varies along it, within 0..1."},
			{Name: "gaps", Type: value.Number, Default: "0.15", Help: "About how much of the network is closed up, within 0..1."},
			{Name: "warp", Type: value.Number, Default: "0.5", Help: "How crooked the cracks are: 0 is straight, and 1 is torn."},
			{Name: "branches", Type: value.Number, Default: "0.5", Help: "How far finer cracks reach into the plates, within 0..1."},
		},
		Fields: []kind.Field{
			{Name: "mask", Help: "1 in a crack and 0 elsewhere, antialiased."},
			{Name: "depth", Help: "The rounded groove, within 0..1, and deeper where it is broader. Subtract it from a height."},
			{Name: "edge", Help: "The distance to the middle of the nearest main crack, open or closed, in widths."},
			{Name: "id", Help: "A random number within 0..1 for each plate."},
			{Name: "center", Help: "A point in or near the plate, a vec3 in the units of p."},
		},
		Example: "mud: {type: cracks, width: 0.012}",
		Lower:   lowerCracks,
	}}
}

func lowerCracks(c *kind.Call) value.Record {
	b := c.B
	q, count := squareGrid(c)
	doubled := func(x [2]ir.Ref) [2]ir.Ref { return [2]ir.Ref{b.Times(x[0], 2), b.Times(x[1], 2)} }
	wander := func(stream uint32, octaves int) ir.Ref {
		return planeNoise(c, stream, doubled(q), doubled(count), octaves, 0.5)
	}
	var warped [2]ir.Ref
	for axis := range warped {
		warped[axis] = b.Add(q[axis], b.Mul(wander(uint32(axis), 4), b.Times(c.Number("warp"), 0.22)))
	}
	network := func(seed ir.Ref, q, count [2]ir.Ref) (*noise.Cells, ir.Ref) {
		cells := noise.Worley{Dims: 2, Period: periodOf(c, count), Jitter: ir.One}.At(b, seed, [3]ir.Ref{q[0], q[1], ir.Zero})
		return cells, b.Mul(cells.Edge(), b.Div(ir.One, count[0]))
	}
	plates, edge := network(c.Seed(), warped, count)

	// A crack tapers shut where a slow noise, spread about evenly over 0..1, falls to gaps.
	stress := b.Plus(b.Times(planeNoise(c, 2, q, count, 1, 1), 0.95), 0.5)
	open := ir.One
	if gaps := b.Saturate(c.Number("gaps")); gaps != ir.Zero {
		open = b.Saturate(common.PerLength(b, b.Sub(b.Clamp(stress, b.Float(0.01), ir.One), gaps), b.Min(gaps, b.Float(0.25))))
	}
	thinning := b.Mul(b.Saturate(c.Number("variation")), b.Saturate(b.Plus(b.Times(wander(3, 3), 0.9), 0.5)))
	width, share := common.LengthOf(c, "width"), b.Sub(ir.One, thinning)

	all := noStrokes()
	crack := func(distance, share ir.Ref) {
		cover, depth := strokeSection(b, distance, b.Mul(width, share), c.Texel())
		all.add(b, b.Mul(depth, b.Sqrt(share)), cover, ir.Zero)
	}
	crack(edge, b.Mul(share, open))
	if branches := b.Saturate(c.Number("branches")); branches != ir.Zero {
		_, fine := network(noise.Reseed(b, c.Seed(), plates.ID()), doubled(warped), doubled(count))
		reach := b.Mul(b.Mul(branches, b.Saturate(b.Plus(wander(4, 1), 0.45))), b.Div(ir.One, count[0]))
		left := b.Saturate(b.Sub(ir.One, common.PerLength(b, edge, reach)))
		crack(fine, b.Mul(b.Times(b.Mul(share, open), 0.55), b.Mul(left, b.Saturate(b.Times(b.Mul(reach, count[0]), 8)))))
	}
	center := plates.Center()
	return c.InOrder(value.Of(b.Sub(ir.One, all.clear)), value.Of(all.height), value.Of(edge), value.Of(plates.ID()),
		value.Of(b.Div(center[0], count[0]), b.Div(center[1], count[1]), c.Point()[2]))
}
