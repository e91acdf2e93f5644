package patterns

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func bricksKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "bricks", Random: true, Tiles: true,
		Summary: "Rectangles laid in courses: brick walls, floor tiles, planks, ashlar and parquet.",
		Help: "running shifts each course by offset from the last; to tile, offset is rounded so that rows · offset is whole. " +
			"staggered shifts every other course. random shifts each at random: planks, or with the jitters ashlar. " +
			"english alternates courses of whole and half bricks. flemish alternates them within a course, and a column is one of each. " +
			"basket lays square blocks, one a column, that alternate in direction, and ignores the jitters. " +
			"To tile, staggered, english and flemish need an even number of courses, and basket an even number of columns.",
		Inputs: slices.Concat([]kind.Input{
			{Name: "columns", Type: value.Number, Default: "4", Help: "Bricks across the image."},
			{Name: "rows", Type: value.Number, Default: "12", Help: "Bricks down the image."},
			{Name: "bond", Form: kind.Choice, Choices: []string{"running", "stack", "staggered", "random", "english", "flemish", "basket"},
				Help: "How the bricks are laid."},
			{Name: "offset", Type: value.Number, Default: "0.5", Help: "The shift of a running or staggered course, in bricks."},
			runsAlong("Which way the courses run. If vertical, each column is a course."),
			{Name: "length_jitter", Type: value.Number, Default: "0", Help: "How much bricks differ in length, within 0..1."},
			{Name: "course_jitter", Type: value.Number, Default: "0", Help: "How much courses differ in breadth, within 0..1."},
		}, jointInputs("0.01", "0.008")),
		Fields:  paverFields,
		Example: "wall: {type: bricks, rounding: 0.006}\nshaded: wall.height * (0.4 + 0.6 * wall.id)",
		Lower:   lowerBricks,
	}}
}

// The streams of a wall's random numbers. Stream 0 is the id.
const (
	courseStream = iota + 1
	shiftStream
	jointStream
)

// interval is one of the parts into which joints cut a line.
type interval struct{ index, middle, length ir.Ref }

// cutLine returns the part that holds x, where joint k lies at k + stray(k), within half a unit of k.
func cutLine(b *ir.Builder, x ir.Ref, stray func(joint ir.Ref) ir.Ref) interval {
	nearest := fmath.Round(b, x)
	if stray(nearest) == ir.Zero {
		index := b.Floor(x)
		return interval{index, b.Plus(index, 0.5), ir.One}
	}
	one := b.Add(nearest, stray(nearest))
	before := b.Less(x, one)
	far := b.Add(nearest, b.Select(before, b.Float(-1), ir.One))
	other := b.Add(far, stray(far))
	return interval{b.Min(nearest, far), b.Times(b.Add(one, other), 0.5), b.Abs(b.Sub(one, other))}
}

func lowerBricks(c *kind.Call) value.Record {
	along, bond := c.Choice("direction"), c.Chosen("bond")
	if bond == "basket" {
		return basketBlocks(c, along).rectangle(c)
	}
	b, p, across, names := c.B, c.Point(), 1-along, [2]string{"columns", "rows"}
	step := 1
	if bond == "staggered" || bond == "english" || bond == "flemish" {
		step = 2
	}
	var count, q [2]ir.Ref
	count[along], count[across] = cellCount(c, names[along], along, 1), cellCount(c, names[across], across, step)
	jitter := func(name string, stream uint32, x, y ir.Ref) ir.Ref {
		return b.Mul(b.Plus(cellRandom(c, stream, x, y), -0.5), b.Saturate(c.Number(name)))
	}

	var parts [2]interval
	q[across] = b.Mul(p[across], count[across])
	parts[across] = cutLine(b, q[across], func(joint ir.Ref) ir.Ref {
		return jitter("course_jitter", courseStream, ir.Zero, wrapCell(c, across, joint, count[across]))
	})
	course := wrapCell(c, across, parts[across].index, count[across])
	odd, shift := parityOf(b, course), ir.Zero
	switch bond {
	case "running":
		offset := c.Number("offset")
		if c.Tile().Along(across) {
			offset = b.Div(fmath.Round(b, b.Mul(offset, count[across])), count[across])
		}
		shift = b.Fract(b.Mul(course, offset))
	case "staggered":
		shift = b.Mul(odd, c.Number("offset"))
	case "random":
		shift = cellRandom(c, shiftStream, ir.Zero, course)
	case "english":
		count[along], shift = b.Mul(count[along], b.Plus(odd, 1)), b.Times(odd, 0.5)
	case "flemish":
		count[along], shift = b.Times(count[along], 2), odd
	}
	q[along] = b.Sub(b.Mul(p[along], count[along]), shift)
	parts[along] = cutLine(b, q[along], func(joint ir.Ref) ir.Ref {
		stray := jitter("length_jitter", jointStream, wrapCell(c, along, joint, count[along]), course)
		if bond == "flemish" { // lengths of 4/3 and 2/3
			return b.Add(b.Times(stray, 2.0/3), b.Times(b.Plus(parityOf(b, joint), -0.5), 1.0/3))
		}
		return stray
	})

	t := paverOf(c, q, count, parts)
	t.center[along] = b.Div(b.Add(parts[along].middle, shift), count[along])
	return t.turned(b, [2]ir.Ref{ir.Zero, ir.True}[along]).rectangle(c)
}

// paverOf returns the level tile where two intervals cross, at q in cells of which a unit has count.
func paverOf(c *kind.Call, q, count [2]ir.Ref, parts [2]interval) paver {
	b, t := c.B, paver{angle: ir.Zero}
	for axis, part := range parts {
		side := b.Div(common.UnitLength(c, axis), count[axis])
		t.cell[axis], t.center[axis] = wrapCell(c, axis, part.index, count[axis]), b.Div(part.middle, count[axis])
		t.offset[axis], t.size[axis] = b.Mul(b.Sub(q[axis], part.middle), side), b.Mul(part.length, side)
	}
	return t
}

// basketBlocks lays blocks that are as near square as can tile, each cut into bricks one way or the other.
func basketBlocks(c *kind.Call, along int) paver {
	b, p, across, names := c.B, c.Point(), 1-along, [2]string{"columns", "rows"}
	var blocks, block, count, q [2]ir.Ref
	blocks[along] = leadingCount(c, names[along], along, 2)
	blocks[across] = fitCount(c, across, b.Mul(blocks[along], b.Div(common.UnitLength(c, across), common.UnitLength(c, along))), 2)
	step := 1
	if x, ok := b.Constant(blocks[across]); ok && x >= 1 && x <= kind.MaxPeriod {
		step = int(x)
	}
	bricks := b.Max(ir.One, fmath.Round(b, b.Div(cellCount(c, names[across], across, step), blocks[across])))

	// Both cuts come from one fine grid, so that they agree on where a block ends.
	var fine [2]ir.Ref
	for axis := range fine {
		count[axis] = b.Mul(blocks[axis], bricks)
		q[axis] = b.Mul(p[axis], count[axis])
		fine[axis] = b.Floor(q[axis])
		block[axis] = b.Floor(b.Div(b.Plus(fine[axis], 0.5), bricks))
	}
	upright := b.Equal(parityOf(b, b.Add(block[0], block[1])), b.Float(float32(across)))
	var parts [2]interval
	for axis, cut := range [2]ir.Ref{upright, b.Not(upright)} {
		index, length := b.Select(cut, fine[axis], b.Mul(block[axis], bricks)), b.Select(cut, ir.One, bricks)
		parts[axis] = interval{index, b.Add(index, b.Times(length, 0.5)), length}
	}
	return paverOf(c, q, count, parts).turned(b, upright)
}
