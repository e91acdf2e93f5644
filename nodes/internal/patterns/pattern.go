package patterns

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

// pulseCover returns how much of a sample lies on stripes that are 1 apart, given its distance to the middle of the nearest.
func pulseCover(b *ir.Builder, distance, breadth, footprint ir.Ref) ir.Ref {
	half := b.Times(breadth, 0.5)
	own, next := common.StripCover(b, b.Sub(half, distance), breadth, footprint), common.EdgeCover(b, b.Add(b.Plus(half, -1), distance), footprint)
	return fadeToMean(b, b.Min(ir.One, b.Add(own, next)), breadth, footprint)
}

// fadeToMean turns a repeating pattern into its mean as a sample grows from half a period to a whole one.
func fadeToMean(b *ir.Builder, x, mean, periods ir.Ref) ir.Ref {
	return b.Mix(x, mean, b.Saturate(b.Plus(b.Times(periods, 2), -1)))
}

// changeOver returns how much x changes across one sample.
func changeOver(c *kind.Call, x ir.Ref) ir.Ref {
	right, down := c.Slopes(x)
	return fmath.Length(c.B, right, down)
}

// cellCount reads how many cells a pattern has for each unit of an axis. If it tiles there, that must be a multiple of step.
func cellCount(c *kind.Call, name string, axis, step int) ir.Ref {
	count := c.Number(name)
	if x, ok := c.B.Constant(count); ok && !(x > 0 && x <= kind.MaxPeriod) {
		c.Fail(c.Errorf(name, "%s must be above 0 and at most %d, not %v", name, kind.MaxPeriod, x))
	}
	requireMultiple(c, name, axis, count, step)
	return c.B.Max(c.B.Float(1e-6), count)
}

// leadingCount is cellCount for a count from which the kind works out that of the other axis.
func leadingCount(c *kind.Call, name string, axis, step int) ir.Ref {
	if !c.Tile().Along(axis) {
		c.Steady(name, 1-axis, c.Number(name))
	}
	return cellCount(c, name, axis, step)
}

// requireMultiple is Call.Period for a pattern that repeats only after step cells.
func requireMultiple(c *kind.Call, name string, axis int, count ir.Ref, step int) {
	x, ok := c.B.Constant(count)
	if size := math.Abs(float64(x)); ok && c.Tile().Along(axis) && step > 1 && math.Mod(size, float64(step)) > 0 {
		c.Fail(c.Errorf(name, "%s must be a multiple of %d for this pattern to tile, not %v", name, step, x).
			WithFix("the nearest that can is %v; use that, or say tile: false on this node",
				math.Copysign(max(math.Round(size/float64(step)), 1)*float64(step), float64(x))))
	}
	if c.Tile().Along(axis) {
		c.Shapes(name, count, step)
	}
	c.Period(name, axis, count)
}

// fitCount returns a count that the kind works out itself: if it tiles along the axis, the nearest multiple of step.
func fitCount(c *kind.Call, axis int, count ir.Ref, step float32) ir.Ref {
	if !c.Tile().Along(axis) {
		return count
	}
	return c.B.Times(c.B.Max(ir.One, fmath.Round(c.B, c.B.Times(count, 1/step))), step)
}

// wrapCell returns a whole number's place among count cells if the node tiles along the axis, and the number if not.
func wrapCell(c *kind.Call, axis int, cell, count ir.Ref) ir.Ref {
	if !c.Tile().Along(axis) {
		return cell
	}
	return wholeMod(c.B, cell, count)
}

// wholeMod returns x mod n for whole numbers.
func wholeMod(b *ir.Builder, x, n ir.Ref) ir.Ref {
	return b.Sub(x, b.Mul(b.Floor(b.Mul(b.Plus(x, 0.5), b.Div(ir.One, n))), n))
}

// parityOf returns 1 for an odd whole number and 0 for an even one.
func parityOf(b *ir.Builder, x ir.Ref) ir.Ref { return b.Sub(x, b.Times(b.Floor(b.Times(x, 0.5)), 2)) }

// hashCell hashes a cell that is already wrapped. Each stream is independent of the others.
func hashCell(c *kind.Call, stream uint32, x, y ir.Ref) ir.Ref {
	return noise.Period{}.CellHash(c.B, noise.Stream(c.B, c.Seed(), stream), [3]ir.Ref{x, y, ir.Zero})
}

// cellRandom returns hashCell as a number within 0..1.
func cellRandom(c *kind.Call, stream uint32, x, y ir.Ref) ir.Ref {
	return noise.Unit(c.B, hashCell(c, stream, x, y))
}

// pickPair returns x where mask holds, and y elsewhere.
func pickPair(b *ir.Builder, mask ir.Ref, x, y [2]ir.Ref) [2]ir.Ref {
	return [2]ir.Ref{b.Select(mask, x[0], y[0]), b.Select(mask, x[1], y[1])}
}

// planeNoise returns a few octaves of 2D noise at q, in cells of which a unit of p has count. One octave is within -1..1.
func planeNoise(c *kind.Call, stream uint32, q, count [2]ir.Ref, octaves int, gain float32) ir.Ref {
	b := c.B
	sum := noise.Sum{Lattice: noise.Lattice{Period: periodOf(c, count)}, Octaves: octaves, Lacunarity: b.Float(2), Gain: b.Float(gain)}
	// Gradient noise is 0 on its lattice, so each stream has its own.
	for axis, step := range [2]uint32{0xc13fa9a9, 0x91e10da5} {
		q[axis] = b.Add(q[axis], noise.Unit(b, b.Int((stream+7)*step)))
	}
	return sum.Raw(b, noise.Stream(b, c.Seed(), stream), [3]ir.Ref{q[0], q[1], ir.Zero})
}

// periodOf returns the period of a grid whose counts have been checked.
func periodOf(c *kind.Call, count [2]ir.Ref) (period noise.Period) {
	for axis, cells := range count {
		if x, ok := c.B.Constant(cells); ok && c.Tile().Along(axis) && x >= 1 && x <= kind.MaxPeriod {
			period[axis] = int(x)
		}
	}
	return period
}

// squareGrid reads the input scale. It returns the counts of cells that are as near square as can tile, and p in those cells.
func squareGrid(c *kind.Call) (q, count [2]ir.Ref) {
	columns := leadingCount(c, "scale", 0, 1)
	count = [2]ir.Ref{columns, fitCount(c, 1, c.B.Mul(columns, common.UnitLength(c, 1)), 1)}
	return [2]ir.Ref{c.B.Mul(c.Point()[0], count[0]), c.B.Mul(c.Point()[1], count[1])}, count
}

// runsAlong declares whether a pattern runs along u or v. Its choice's place is that axis.
func runsAlong(help string) kind.Input {
	return kind.Input{Name: "direction", Form: kind.Choice, Choices: []string{"horizontal", "vertical"}, Help: help}
}
