package rasters

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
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
	// Folding can change bits downstream, so a user's own blur is always run.
	if _, isBlur := filter.(raster.BlurFilter); isBlur && v == value.Of(ir.Zero) && c.WithinKind() {
		return v // such as the metallic of a material that has none: what depends on it then folds away
	}
	if c.Follows(rules.Borders) && c.Tile() != tiling.Both && !translucent(v) {
		filter = raster.Continued(filter)
	}
	buffer := c.Store(filter, slices.Concat(planes, guides))
	buffer.Planes = buffer.Planes[:len(planes)]
	if _, isCopy := filter.(raster.CopyFilter); isCopy && v.Type == value.Number && c.IsID(v.C[0]) && c.Follows(rules.Footprints) {
		return value.Of(c.ID(readPlane(c, buffer, 0, texture.Nearest)))
	}
	copy(v.C[:], readPlanes(c, buffer, texture.Bilinear, v.Type != value.Color))
	return colors.Unpremultiply(c.B, v)
}

func translucent(v value.Value) bool { return v.Type == value.Color && v.C[3] != ir.One }

// readPlane returns a buffer's plane at p.
func readPlane(c *kind.Call, buffer kind.Buffer, plane int, filter texture.ImageFilter) ir.Ref {
	buffer.Planes = buffer.Planes[plane:][:1]
	return readPlanes(c, buffer, filter, true)[0]
}

// readPlanes returns a buffer's 1 to 4 planes at p. Nearest never blends. The planes are independent
// unless they are a premultiplied color's.
func readPlanes(c *kind.Call, buffer kind.Buffer, filter texture.ImageFilter, independent bool) (values []ir.Ref) {
	p, ends := c.Point(), tiling.Both&^buffer.Wrap
	stored := make([]ir.Ref, len(buffer.Planes))
	for i, plane := range buffer.Planes {
		stored[i] = c.B.Stored(plane)
	}
	s := texture.Sampler{B: c.B, Size: [3]int{buffer.Width, buffer.Height, 1}, Planes: buffer.Planes}
	for axis := range 2 {
		if ends.Along(axis) {
			s.Edges[axis] = texture.EdgeClamp
		}
	}
	if c.Follows(rules.Borders) {
		s.Ends, s.Continues = ends, independent
	}
	isOwn := buffer.Own == [2]ir.Ref(p[:])
	switch {
	case isOwn && buffer.Centred:
		values = stored
	case filter == texture.Bilinear && c.Follows(rules.Footprints):
		pyramid := func(from int) []ir.SourceID { return c.Store(raster.PyramidFilter{From: int32(from)}, stored).Planes }
		values = s.Filtered(p, c.Footprint(), pyramid).Planes(len(stored))
	default:
		values = s.Read(p, filter).Planes(len(stored))
	}
	if isOwn && !buffer.Centred && filter == texture.Bilinear && (!s.Continues || ends == tiling.None) {
		for i, value := range values {
			c.B.SameOnGrid(value, s.ReadAround(p, stored[i]))
		}
	}
	c.Bounded(ends, values...)
	return values
}

// filteredWhole is filtered, but gives all the fields of a material.
func filteredWhole(c *kind.Call, input string, filter raster.Filter) value.Record {
	flat := c.On(c.Flat())
	whole := flat.Record(input)
	if names := whole.Names(); len(names) == 0 || !slices.Contains(material.Names(), names[0]) || !c.Follows(rules.AgreeingMaps) {
		return value.Plain(filtered(c, input, filter))
	}
	return c.Named(whole.Names(), func(name string) value.Value {
		v := flat.Part(input, whole, name)
		_, isMap := material.Lookup(name)
		isCopy := filter == raster.Filter(raster.CopyFilter{}) && c.Point() == flat.Point()
		if !isMap || name == material.Height || name == material.Opacity || !whole.Has(material.Opacity) || isCopy {
			return filterValue(c, v, filter)
		}
		return filterWeighted(c, v, c.B.Saturate(flat.Part(input, whole, material.Opacity).C[0]), filter)
	}).Sized(whole.Physical)
}

// filterWeighted is filterValue for a map that counts only as far as the material shows.
func filterWeighted(c *kind.Call, v value.Value, opacity ir.Ref, filter raster.Filter) value.Value {
	b := c.B
	scaled := func(v value.Value, op func(x, y ir.Ref) ir.Ref, by ir.Ref) value.Value {
		for i := range v.Type.Width() {
			v.C[i] = op(v.C[i], by)
		}
		return v
	}
	if _, even := b.Constant(opacity); even {
		return filterValue(c, v, filter)
	}
	return scaled(filterValue(c, scaled(v, b.Mul, opacity), filter), b.Div, fmath.NonZero(b, filterNumber(c, opacity, filter)))
}
