package nodes

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// hairline stands in for a length of 0 in a divisor.
const hairline = 1e-12

var (
	profileInput = Input{Name: "profile", Form: Choice, Choices: []string{"round", "linear", "smooth", "circular"},
		Help: "The bevel's curve, for t from 0 at the border to 1: t(2 - t), t, smoothstep, or a quarter circle."}
)

// runsAlong declares whether a pattern runs along u or v. Its choice's place is that axis.
func runsAlong(help string) Input {
	return Input{Name: "direction", Form: Choice, Choices: []string{"horizontal", "vertical"}, Help: help}
}

// perLength returns x / length, for a length that may be 0.
func perLength(b *ir.Builder, x, length ir.Ref) ir.Ref {
	length = b.Max(b.Float(hairline), length)
	if _, ok := b.Constant(length); ok {
		return b.Mul(x, b.Div(ir.One, length))
	}
	return b.Div(x, length)
}

// edgeCover returns how much of a sample lies within a straight edge, given how far within its middle lies.
func edgeCover(b *ir.Builder, inside, footprint ir.Ref) ir.Ref {
	return b.Saturate(b.Plus(perLength(b, inside, footprint), 0.5))
}

// stripCover is edgeCover for a strip, which fades once it is thinner than a sample.
func stripCover(b *ir.Builder, inside, thickness, footprint ir.Ref) ir.Ref {
	return b.Sub(edgeCover(b, inside, footprint), edgeCover(b, b.Sub(inside, thickness), footprint))
}

// pulseCover returns how much of a sample lies on stripes that are 1 apart, given its distance to the middle of the nearest.
func pulseCover(b *ir.Builder, distance, breadth, footprint ir.Ref) ir.Ref {
	half := b.Times(breadth, 0.5)
	own, next := stripCover(b, b.Sub(half, distance), breadth, footprint), edgeCover(b, b.Add(b.Plus(half, -1), distance), footprint)
	return fadeToMean(b, b.Min(ir.One, b.Add(own, next)), breadth, footprint)
}

// fadeToMean turns a repeating pattern into its mean as a sample grows from half a period to a whole one.
func fadeToMean(b *ir.Builder, x, mean, periods ir.Ref) ir.Ref {
	return b.Mix(x, mean, b.Saturate(b.Plus(b.Times(periods, 2), -1)))
}

// changeOver returns how much x changes across one sample.
func changeOver(c *Call, x ir.Ref) ir.Ref {
	right, down := c.Slopes(x)
	return fmath.Length(c.B, right, down)
}

// lengthOf returns a number input, held at 0 or above.
func lengthOf(c *Call, name string) ir.Ref { return c.B.Max(ir.Zero, c.Number(name)) }

// bevelled returns the height at a depth within a border, by the inputs bevel and profile. A bevel
// narrower than a sample gives way to the mask.
func bevelled(c *Call, inside, mask ir.Ref) ir.Ref {
	b, bevel := c.B, lengthOf(c, "bevel")
	t := b.Saturate(perLength(b, inside, bevel))
	switch round := b.Mul(t, b.Sub(b.Float(2), t)); c.Chosen("profile") {
	case "round":
		t = round
	case "smooth":
		t = eased(b, t)
	case "circular":
		t = b.Sqrt(round)
	}
	return b.Mix(mask, t, b.Saturate(perLength(b, bevel, c.Texel())))
}

// eased is smoothstep for t within 0..1.
func eased(b *ir.Builder, t ir.Ref) ir.Ref { return b.Mul(b.Mul(t, t), b.Sub(b.Float(3), b.Add(t, t))) }

// unitLength returns the length of one unit of u or v, in widths.
func unitLength(c *Call, axis int) ir.Ref { return c.B.Float([2]float32{1, 1 / c.Aspect()}[axis]) }

// cellCount reads how many cells a pattern has for each unit of p. If it tiles, that must be a multiple of step.
func cellCount(c *Call, name string, step int) ir.Ref {
	count := c.Number(name)
	if x, ok := c.B.Constant(count); ok && !(x > 0 && x <= maxPeriod) {
		c.Fail(c.Errorf(name, "%s must be above 0 and at most %d, not %v", name, maxPeriod, x))
	}
	requireMultiple(c, name, count, step)
	return c.B.Max(c.B.Float(1e-6), count)
}

// requireMultiple is Call.Period for a pattern that repeats only after step cells.
func requireMultiple(c *Call, name string, count ir.Ref, step int) {
	x, ok := c.B.Constant(count)
	if size := math.Abs(float64(x)); ok && c.Tile() && step > 1 && math.Mod(size, float64(step)) > 0 {
		c.Fail(c.Errorf(name, "%s must be a multiple of %d for this pattern to tile, not %v", name, step, x).
			WithFix("the nearest that can is %v; use that, or say tile: false on this node",
				math.Copysign(max(math.Round(size/float64(step)), 1)*float64(step), float64(x))))
	}
	c.Period(name, count)
}

// fitCount returns a count that the kind works out itself: if it tiles, the nearest multiple of step.
func fitCount(c *Call, count ir.Ref, step float32) ir.Ref {
	if !c.Tile() {
		return count
	}
	return c.B.Times(c.B.Max(ir.One, fmath.Round(c.B, c.B.Times(count, 1/step))), step)
}

// wrapCell returns a whole number's place among count cells if the node tiles, and the number if not.
func wrapCell(c *Call, cell, count ir.Ref) ir.Ref {
	if !c.Tile() {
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
func hashCell(c *Call, stream uint32, x, y ir.Ref) ir.Ref {
	return noise.Period{}.CellHash(c.B, noise.Stream(c.B, c.Seed(), stream), [3]ir.Ref{x, y, ir.Zero})
}

// cellRandom returns hashCell as a number within 0..1.
func cellRandom(c *Call, stream uint32, x, y ir.Ref) ir.Ref {
	return noise.Unit(c.B, hashCell(c, stream, x, y))
}

// intoFrame returns a vector's parts along and across the direction that is some degrees from u towards v.
func intoFrame(b *ir.Builder, d [2]ir.Ref, degrees ir.Ref) [2]ir.Ref {
	sin, cos := fmath.SinCosDegrees(b, degrees)
	return [2]ir.Ref{b.Add(b.Mul(d[0], cos), b.Mul(d[1], sin)), b.Sub(b.Mul(d[1], cos), b.Mul(d[0], sin))}
}

// pickPair returns x where mask holds, and y elsewhere.
func pickPair(b *ir.Builder, mask ir.Ref, x, y [2]ir.Ref) [2]ir.Ref {
	return [2]ir.Ref{b.Select(mask, x[0], y[0]), b.Select(mask, x[1], y[1])}
}

// inOrder returns values as the kind's fields, in the order in which it declares them.
func inOrder(c *Call, values ...value.Value) value.Record {
	return c.Fields(func(name string) value.Value {
		return values[slices.IndexFunc(c.kind.Fields, func(f Field) bool { return f.Name == name })]
	})
}

// planeNoise returns a few octaves of 2D noise at q, in cells of which a unit of p has count. One octave is within -1..1.
func planeNoise(c *Call, stream uint32, q, count [2]ir.Ref, octaves int, gain float32) ir.Ref {
	b := c.B
	sum := noise.Sum{Lattice: noise.Lattice{Period: periodOf(c, count)}, Octaves: octaves, Lacunarity: b.Float(2), Gain: b.Float(gain)}
	// Gradient noise is 0 on its lattice, so each stream has its own.
	for axis, step := range [2]uint32{0xc13fa9a9, 0x91e10da5} {
		q[axis] = b.Add(q[axis], noise.Unit(b, b.Int((stream+7)*step)))
	}
	return sum.Raw(b, noise.Stream(b, c.Seed(), stream), [3]ir.Ref{q[0], q[1], ir.Zero})
}

// periodOf returns the period of a grid whose counts have been checked.
func periodOf(c *Call, count [2]ir.Ref) (period noise.Period) {
	for axis, cells := range count {
		if x, ok := c.B.Constant(cells); ok && c.Tile() && x >= 1 && x <= maxPeriod {
			period[axis] = int(x)
		}
	}
	return period
}

// squareGrid returns the counts of cells that are as near square as can tile, and p in those cells.
func squareGrid(c *Call, columns ir.Ref) (q, count [2]ir.Ref) {
	count = [2]ir.Ref{columns, fitCount(c, c.B.Mul(columns, unitLength(c, 1)), 1)}
	return [2]ir.Ref{c.B.Mul(c.Point()[0], count[0]), c.B.Mul(c.Point()[1], count[1])}, count
}
