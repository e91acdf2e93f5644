package placement

import (
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
)

const stampHelp = "The stamp is evaluated in its own unit square, untiled, with stamp.id, stamp.center, stamp.angle and stamp.size set, " +
	"so that each copy can differ. A copy covers by the mask input, else by its field mask or opacity, else by its alpha, else by its own value. " +
	"Every field of the stamp comes back, in one stacking order. Colors have the coverage as their alpha, unless the field opacity has it; " +
	"height and a bare number fade to 0 with it. Copies cross cell borders, and a tile's edge, whole, and normals turn with them."

var (
	stampInputs = []kind.Input{
		{Name: "mask", Type: value.Number, Optional: true, Help: "How much a copy covers, read in the stamp's own square."},
		{Name: "scale", Form: kind.Constant, Default: "8", Help: "Cells for each unit of p: a number or a vector."},
		{Name: "layers", Form: kind.Constant, Type: value.Number, Default: "1", Help: "Copies in each cell, 1 to 64."},
		{Name: "jitter", Form: kind.Constant, Type: value.Vec2, Default: "1", Help: "How far copies stray from their cells' middles, within 0..1."},
		{Name: "density", Type: value.Number, Default: "1", Help: "The chance that a copy exists, read at its centre."},
		{Name: "resize", Type: value.Number, Default: "1", Help: "A factor on a copy's size, within 0..1, read at its centre."},
		{Name: "angle", Type: value.Number, Default: "0", Help: "A copy's turn in degrees, clockwise, read at its centre."},
		{Name: "vary_angle", Form: kind.Constant, Type: value.Number, Default: "0", Help: "The most degrees that a copy turns at random, either way."},
		{Name: "vary_size", Form: kind.Constant, Type: value.Number, Default: "0", Help: "The largest share of its size that a copy loses at random."},
		{Name: "vary_value", Type: value.Number, Default: "0", Help: "The largest share of its bare value, and of its height, that a copy loses at random."},
		{Name: "stack", Form: kind.Choice, Choices: []string{"over", "highest", "add"},
			Help: "Where copies overlap: lay them in a random order, show the one with the greatest height or bare number, or sum them."},
	}
	stampResults = []kind.Field{
		{Name: "value", Help: "A plain stamp's value. A stamp with fields gives those instead."},
		{Name: "mask", Help: "How much the copies cover."},
		{Name: "id", Help: "The stamp.id of the copy that shows most, within 0..1; 0 where there is none."},
	}
)

func scatterKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "scatter", Tiles: true, Random: true,
		Summary: "Strews copies of any field: pebbles, leaves, rivets, grass.",
		Help:    stampHelp,
		Inputs: slices.Concat([]kind.Input{
			{Name: "stamp", Help: "The field to copy. A material node or a subgraph gives it several fields."},
			{Name: "size", Form: kind.Constant, Type: value.Vec2, Default: "1", Help: "The sides of the stamp's square, in cell widths."},
		}, stampInputs),
		Fields: stampResults,
		Example: `
outline: 1.6 * v * (1 - v) - abs(u - 0.5)
shade: hsv(0.04 + 0.2 * stamp.id, 0.8, 0.55 + 0.9 * abs(u - 0.5))
leaves:
  type: scatter
  stamp: shade
  mask: clamp(outline / texel, 0, 1)
  scale: 6
  size: [0.9, 1.6]
  layers: 2
  vary_angle: 180
  vary_size: 0.4`,
		Lower: func(c *kind.Call) value.Record {
			return lowerStamps(c, stampShape{dims: 2, size: constants(c, "size")})
		},
	}, {
		Name: "bombing", Tiles: true, Random: true,
		Summary: "Polka dots in 2D, or balls in 3D, each showing a color or any other field.",
		Help: "It is scatter with every copy cut to an antialiased disc or ball, which fills the stamp's square. " +
			"In 3D the stamp's w is 0 at the ball's centre, and a layer of cells is centred on w = 0. " + stampHelp,
		Inputs: slices.Concat([]kind.Input{
			{Name: "stamp", Default: "hsv(stamp.id, 0.7, 0.95)", Help: "The field that each dot shows."},
			{Name: "radius", Form: kind.Constant, Type: value.Number, Default: "0.35", Help: "A dot's radius, in cell widths."},
			{Name: "dims", Form: kind.Constant, Type: value.Number, Default: "2", Help: "2, or 3 for a solid."},
		}, stampInputs),
		Fields:  stampResults,
		Example: "dots: {type: bombing, scale: 7, radius: 0.42, vary_size: 0.5}",
		Lower: func(c *kind.Call) value.Record {
			side := 2 * c.Constant("radius")
			return lowerStamps(c, stampShape{dims: c.Whole("dims", 2, 3), size: [2]float32{side, side}, round: true})
		},
	}}
}

// constants returns a Constant input that is declared a vec2.
func constants(c *kind.Call, name string) (values [2]float32) {
	for i, r := range c.Vec2(name) {
		values[i] = c.Known(name, r)
	}
	return values
}

// lowerStamps stacks the copies that cover p, from the top down.
func lowerStamps(c *kind.Call, shape stampShape) value.Record {
	grid := newStampGrid(c, shape)
	if grid == nil {
		return value.Record{}
	}
	walk := grid.walk()
	inside, within := grid.enter(walk.copy)
	copied := readStamp(inside, shape.round)
	stack := newStack(c, walk.loop, copied, within, walk.copy.hash)
	walk.end(stack.open)
	return stack.record().Sized(func() value.Physical {
		size := copied.size()
		// A stamp with a normal has settled how steep its height is, so its relief shrinks with the copies.
		if slices.Contains(copied.names, material.Normal) && c.Follows(rules.TurnedNormals) {
			size = material.Repeated(size, grid.scale[0]/grid.size[0])
		}
		return size
	})
}
