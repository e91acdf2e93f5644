package rasters

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/raster"
	"github.com/texgraph/texgraph/nodes/internal/texture"
)

// filtered returns an input after a filter that keeps its planes.
func filtered(c *kind.Call, input string, filter raster.Filter) value.Value {
	return filterValue(c, c.On(c.Flat()).Value(input), filter)
}

// filterNumber is filterValue for a number.
func filterNumber(c *kind.Call, x ir.Ref, filter raster.Filter) ir.Ref {
	return filterValue(c, value.Of(x), filter).C[0]
}

// filterValue returns a value, lowered through Flat, after a filter. A color is filtered premultiplied,
// and has no alpha plane if it is opaque. Guides follow its planes, and the filter does not return them.
func filterValue(c *kind.Call, v value.Value, filter raster.Filter, guides ...ir.Ref) value.Value {
	v = colors.Premultiply(c.B, v)
	planes := v.Components()
	if v.Type == value.Color && !translucent(v) {
		planes = planes[:3]
	}
	buffer := c.Store(filter, slices.Concat(planes, guides))
	for i := range planes {
		v.C[i] = readPlane(c, buffer, i, texture.Bilinear)
	}
	return colors.Unpremultiply(c.B, v)
}

func translucent(v value.Value) bool { return v.Type == value.Color && v.C[3] != ir.One }

// readPlane returns a buffer's plane at p.
func readPlane(c *kind.Call, buffer kind.Buffer, plane int, filter texture.ImageFilter) ir.Ref {
	p := c.Point()
	if buffer.Aligned != nil && buffer.Aligned([2]ir.Ref(p[:])) {
		return c.B.Stored(buffer.Planes[plane])
	}
	s := texture.Sampler{B: c.B, Size: [3]int{buffer.Width, buffer.Height, 1}, Planes: buffer.Planes[plane:][:1]}
	for axis := range 2 {
		if !buffer.Wrap.Along(axis) {
			s.Edges[axis] = texture.EdgeClamp
		}
	}
	return s.Read(p, ir.Zero, filter)[0]
}
