package nodes

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

func init() {
	register(Kind{
		Name: "flood_fill", Group: Rasters, Tiles: true, Random: true,
		Summary: "Finds the separate shapes of a mask, and gives each its own values.",
		Help: "Texels join by their sides, not their corners, and across the picture's edge if it tiles. Values are never blended between regions. " +
			"A region's id comes from where it lies, so it survives edits elsewhere, and a change of size that keeps the regions apart. " +
			"Outside every region, each field is 0.",
		Inputs: []Input{
			maskInput,
			{Name: "gaps", Form: Choice, Choices: []string{"empty", "nearest"},
				Help: "nearest gives the texels between the shapes to the nearest one, so that a soft or moved edge shows no fringe."},
		},
		Fields: []Field{
			{"random", "A random number within 0..1 for each region, which changes with the seed."},
			{"id", "A number above 0 and below 1 that names the region, whatever the seed."},
			{"center", "The middle of the region's bounding box, as a uv within 0..1."},
			{"size", "The box's width and height, in widths."},
			{"box", "The box's left, top, right and bottom in uv. One that crosses the picture's edge reaches past 0..1."},
			{"uv", "The place within the box, from 0 to 1 each way."},
		},
		Example: `
cells: {type: worley, scale: 6, dims: 2}
shards: {type: flood_fill, mask: cells.edge + 0.47, gaps: nearest}
glass: hsv(shards, 0.6, 1 - 0.6 * shards.uv.y) * smoothstep(0.02, 0.04, cells.edge)`,
		Lower: lowerFloodFill,
	})
}

func lowerFloodFill(c *Call) value.Record {
	b, mask, closed := c.B, c.On(c.Flat()).Number("mask"), c.Chosen("gaps") == "nearest"
	paint := func(label string, planes ...regionValue) []ir.Ref {
		buffer := c.Filter(label, paintRegions(closed, planes), mask)
		values := make([]ir.Ref, len(planes))
		for i := range values {
			values[i] = c.ReadNearest(buffer, i)
		}
		return values
	}
	return c.Fields(func(name string) value.Value {
		if name == "id" || name == "random" {
			id := paint("id", regionID)[0]
			if name == "id" {
				return value.Of(id)
			}
			return value.Of(b.Select(b.Equal(id, ir.Zero), ir.Zero, noise.Random(b, c.Seed(), id)))
		}
		box := paint("box",
			func(r raster.Region) float32 { return r.Center[0] }, func(r raster.Region) float32 { return r.Center[1] },
			func(r raster.Region) float32 { return r.Size[0] }, func(r raster.Region) float32 { return r.Size[1] })
		center, size := box[:2], box[2:]
		side := func(axis int, by float32) ir.Ref { return b.Add(center[axis], b.Times(size[axis], by)) }
		within := func(axis int) ir.Ref {
			offset := b.Sub(c.Point()[axis], center[axis])
			if c.Tile() {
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

type regionValue func(raster.Region) float32

// regionID spreads IDs evenly over 0..1 in steps of the golden ratio. No two below 2²³ meet.
func regionID(r raster.Region) float32 {
	const steps, golden = 1 << 24, 10368889
	folded := r.ID + r.ID>>31<<23 + 1
	return float32(max(folded*golden%steps, 1)) / steps
}

func paintRegions(closeGaps bool, planes []regionValue) Filter {
	return Filter{Planes: len(planes), Run: func(env raster.Env, mask *pix.Image) (*pix.Image, error) {
		regions, err := raster.FloodFill(env, mask)
		if err == nil && closeGaps {
			err = regions.CloseGaps(env, mask)
		}
		if err != nil {
			return nil, err
		}
		out := pix.New(mask.Width, mask.Height, 0)
		for _, of := range planes {
			plane, err := regions.Paint(env, func(_ int, r raster.Region) float32 { return of(r) })
			if err != nil {
				return nil, err
			}
			out.Planes = append(out.Planes, plane.Planes...)
		}
		return out, nil
	}}
}
