package rasters

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/raster"
	"github.com/texgraph/texgraph/nodes/internal/texture"
)

func floodFillKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "flood_fill", Tiles: true, Random: true,
		Summary: "Finds the separate shapes of a mask, and gives each its own values.",
		Help: "Texels join by their sides, not their corners, and across the picture's edge if it tiles. Values are never blended between regions. " +
			"A region's id comes from where it lies, so it survives edits elsewhere, and a change of size that keeps the regions apart. " +
			"A few regions lie just where the id changes, and may get another at another size: about one in a thousand if the mask is antialiased, and in version 1 up to one in ten. " +
			"Outside every region, each field is 0.",
		Inputs: []kind.Input{
			maskInput,
			{Name: "gaps", Form: kind.Choice, Choices: []string{"empty", "nearest"},
				Help: "nearest gives the texels between the shapes to the nearest one, so that a soft or moved edge shows no fringe."},
		},
		Fields: []kind.Field{
			{Name: "random", Help: "A random number within 0..1 for each region, which changes with the seed."},
			{Name: "id", Help: "A number above 0 and below 1 that names the region, whatever the seed."},
			{Name: "center", Help: "The middle of the region's bounding box, as a uv within 0..1."},
			{Name: "size", Help: "The box's width and height, in widths."},
			{Name: "box", Help: "The box's left, top, right and bottom in uv. One that crosses the picture's edge reaches past 0..1."},
			{Name: "uv", Help: "The place within the box, from 0 to 1 each way."},
		},
		Example: `
cells: {type: worley, scale: 6, dims: 2}
shards: {type: flood_fill, mask: cells.edge + 0.47, gaps: nearest}
glass: hsv(shards, 0.6, 1 - 0.6 * shards.uv.y) * smoothstep(0.02, 0.04, cells.edge)`,
		Lower: lowerFloodFill,
	}}
}

func lowerFloodFill(c *kind.Call) value.Record {
	b, mask, closed := c.B, c.On(c.Flat()).Number("mask"), c.Chosen("gaps") == "nearest"
	paint := func(boxes bool) []ir.Ref {
		var filter raster.Filter = raster.FloodFilter{Boxes: boxes, CloseGaps: closed}
		if !boxes && c.Follows(rules.AnySize) {
			filter = raster.SteadyIDFilter{CloseGaps: closed}
		}
		buffer := c.Store(filter, []ir.Ref{mask})
		values := make([]ir.Ref, len(buffer.Planes))
		for i := range values {
			values[i] = readPlane(c, buffer, i, texture.Nearest)
		}
		return values
	}
	return c.Fields(func(name string) value.Value {
		if name == "id" || name == "random" {
			id := paint(false)[0]
			if name == "id" {
				return value.Of(id)
			}
			return value.Of(c.ID(b.Select(b.Equal(id, ir.Zero), ir.Zero, noise.Random(b, c.Seed(), id))))
		}
		box := paint(true)
		center, size := box[:2], box[2:]
		side := func(axis int, by float32) ir.Ref { return b.Add(center[axis], b.Times(size[axis], by)) }
		within := func(axis int) ir.Ref {
			offset := b.Sub(c.Point()[axis], center[axis])
			if c.Tile().Along(axis) {
				offset = b.Sub(offset, fmath.Round(b, offset))
			}
			place := b.Plus(b.Div(offset, fmath.NonZero(b, size[axis])), 0.5)
			return b.Select(b.Equal(size[axis], ir.Zero), ir.Zero, place)
		}
		switch name {
		case "center":
			return value.Of(center...)
		case "size":
			return value.Of(size[0], b.Div(size[1], b.Float(c.Aspect())))
		case "box":
			return value.Of(side(0, -0.5), side(1, -0.5), side(0, 0.5), side(1, 0.5))
		}
		return value.Of(within(0), within(1))
	})
}
