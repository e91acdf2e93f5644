package placement

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func atlasKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "atlas", Tiles: true, Random: true,
		Summary: "Lays whole materials out in a grid, as a sheet of decals.",
		Help: "Each is drawn as a stamp is, in its own unit square that does not tile, in the middle of its cell. The padding repeats the square's edge. " +
			"stamp.id differs between cells, so a material with seed: stamp.id can be listed several times, and is computed once; one with raster nodes needs a node for each seed. " +
			"Shape a decal with its opacity, since no engine reads a mask. A cell that is left over is empty: its mask and any opacity are 0. " + layoutHelp,
		Inputs: []kind.Input{
			{Name: partsInput, Help: "A list of whole materials, row by row from the top left."},
			kind.ConstantNumber("columns", "0", "Cells across. 0 is as many as make the squares largest."),
			kind.ConstantNumber("rows", "0", "Cells down. 0 is as many as are needed."),
			paddingInput,
		},
		Fields: declareLayoutFields("The point in the material's own square. It runs beyond 0..1 in the padding."),
		Example: `
ragged: {type: fbm, scale: 5, seed: stamp.id}
blot: smoothstep(0.45, 0.4, distance(uv, [0.5, 0.5]) + 0.4 * ragged - 0.15)
stain: {type: material, base_color: "blot * hsv(stamp.id, 0.6, 0.8)", opacity: blot}
disc: {type: circle}
bolt: {type: material, base_color: 0.6 * disc, metallic: 1, opacity: disc}
decals: {type: atlas, materials: [stain, bolt, stain, stain]}`,
		Lower: lowerAtlas,
	}}
}

func lowerAtlas(c *kind.Call) value.Record {
	b, count := c.B, len(listedParts(c))
	cells, sides := atlasCells(c, count), sideLengths(c)
	side := squareIn(cells, sides) - 2*c.Length("padding")
	if !(side > 0) {
		c.Fail(c.Errorf("padding", "the padding leaves no room in cells that are %.3g wide", squareIn(cells, sides)).WithFix("give less padding"))
	}
	if c.Failed() || count == 0 {
		return value.Record{}
	}
	// The padding repeats the outermost texel, since on the very edge a pattern may have begun again.
	inset := b.Min(b.Times(c.Texel(), 0.5/side), b.Float(0.5))
	var cell, local [2]ir.Ref
	q, center := c.Point(), c.Point()
	for axis, n := range cells {
		position := b.Times(repeated(c, axis), float32(n))
		cell[axis] = b.Clamp(b.Floor(position), ir.Zero, b.Float(float32(n-1)))
		middle := b.Plus(cell[axis], 0.5)
		local[axis] = b.Plus(b.Times(b.Sub(position, middle), sides[axis]/float32(n)/side), 0.5)
		// The point keeps its slope in the padding, so that texel is never 0 there.
		held := fmath.Still(b, b.Sub(b.Clamp(local[axis], inset, b.Sub(ir.One, inset)), local[axis]))
		q[axis], center[axis] = b.Add(local[axis], held), b.Times(middle, 1/float32(n))
	}
	l := layout{c: c, index: b.Add(b.Times(cell[1], float32(cells[0])), cell[0]), gaps: count < cells[0]*cells[1]}
	id := noise.Random(b, c.Seed(), l.index)
	site, sound := c.On(c.Stamped(q, kind.Stamp{ID: id, Center: center, Angle: ir.Zero, Size: b.Float(side)})), true
	for i, item := range listedParts(site) {
		part, ok := readPart(site, item, i, 1/side)
		l.parts, sound = append(l.parts, part), sound && ok
	}
	if !sound {
		return value.Record{}
	}
	inside := b.Select(b.Less(l.index, b.Float(float32(count))), withinUnit(b, local[:]...), ir.Zero)
	l.where = [...]value.Value{value.Of(l.index), value.Of(local[:]...), value.Of(inside)}
	return l.record()
}

// atlasCells returns the number of columns and of rows.
func atlasCells(c *kind.Call, count int) [2]int {
	columns, rows := c.Whole("columns", 0, limits.AtlasCells), c.Whole("rows", 0, limits.AtlasCells)
	needed := func(other int) int { return max((count+other-1)/other, 1) }
	switch {
	case columns > 0 && rows > 0:
		if columns*rows < count {
			c.Fail(c.Errorf("rows", "%d materials do not fit in %d × %d cells", count, columns, rows).WithFix("give %d rows, or leave rows out", needed(columns)))
		}
		return [2]int{columns, rows}
	case columns > 0:
		return [2]int{columns, needed(columns)}
	case rows > 0:
		return [2]int{needed(rows), rows}
	}
	best := [2]int{1, needed(1)}
	for n := 2; n <= count; n++ {
		// Of equals, the one with fewer empty cells wins, and then the wider.
		next := [2]int{n, needed(n)}
		if gain := squareIn(next, sideLengths(c)) - squareIn(best, sideLengths(c)); gain > 0 || gain == 0 && next[0]*next[1] <= best[0]*best[1] {
			best = next
		}
	}
	return best
}

// squareIn returns the side of the largest square in a cell, in widths.
func squareIn(cells [2]int, sides [2]float32) float32 {
	return min(sides[0]/float32(cells[0]), sides[1]/float32(cells[1]))
}
