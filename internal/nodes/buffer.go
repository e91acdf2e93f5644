package nodes

import (
	"fmt"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

func init() {
	register(Kind{
		Name: "buffer", Group: Rasters, Tiles: true, Random: true,
		Summary: "Stores a field once, so that reading it at many points is cheap.",
		Help: "Like every raster node, it stores its input as floats at the output's size, over the unit square at w = 0. " +
			"Other points are read bilinearly, wrapping if it tiles and clamping if not.",
		Inputs: []Input{{Name: "input", Help: "The field to store."}},
		Example: `
clouds: {type: fbm, octaves: 7}
stored: {type: buffer, input: clouds}
swirl: stored.at(uv + 0.3 * stored.at(uv + 0.3 * stored))`,
		Lower: func(c *Call) value.Record {
			return value.Plain(c.Filtered("input", func(_ raster.Env, in *pix.Image) (*pix.Image, error) { return in, nil }))
		},
	}, Kind{
		Name: "blur", Group: Rasters, Tiles: true, Random: true,
		Summary: "Gaussian blur.",
		Help: "Colors are blurred premultiplied. A narrow kernel is the sampled Gaussian. A wide one is computed on a coarser grid, " +
			"within 0.5% of the Gaussian's peak, so it takes no longer.",
		Inputs: []Input{
			{Name: "input", Help: "The field to blur."},
			{Name: "sigma", Form: Constant, Type: value.Number, Default: "0.01", Help: "The standard deviation, in widths."},
		},
		Example: `
cells: {type: worley, dims: 2}
soft: {type: blur, input: cells.id, sigma: 0.015}`,
		Lower: func(c *Call) value.Record {
			sigma := c.Length("sigma")
			return value.Plain(c.Filtered("input", func(env raster.Env, in *pix.Image) (*pix.Image, error) {
				return raster.Blur(env, in, sigma)
			}))
		},
	})
}

// Length returns a Constant input that must not be negative.
func (c *Call) Length(name string) float32 {
	x := c.Constant(name)
	if x < 0 {
		c.Fail(c.Errorf(name, "%s cannot be negative, and is %v", name, x))
	}
	return max(x, 0)
}

// Filter schedules a filter on inputs that were lowered through c.On(c.Flat()). Its Run may depend
// only on the kind's Constant and Choice inputs; label tells apart several filters of one kind.
func (c *Call) Filter(label string, filter Filter, inputs ...ir.Ref) Buffer {
	key := c.kind.Name + " " + label
	for _, in := range c.kind.Inputs {
		switch {
		case in.IsChoice():
			key += fmt.Sprint(c.ChoicePair(in.Name))
		case in.Form == Constant && c.Given(in.Name) && !c.Word(in.Name):
			for _, x := range c.Value(in.Name).Components() {
				key += fmt.Sprintf(" %x", c.B.Node(x).Imm)
			}
		}
		key += ";"
	}
	return c.Store(key, filter, inputs)
}

// Filtered returns an input after a filter that keeps its planes. A color is filtered
// premultiplied, and has no alpha plane if it is opaque.
func (c *Call) Filtered(name string, run func(raster.Env, *pix.Image) (*pix.Image, error)) value.Value {
	return c.filterValue("", c.On(c.Flat()).Value(name), run)
}

// filterValue is Filtered for a value lowered through Flat. Guides follow its planes, and are not returned by run.
func (c *Call) filterValue(label string, v value.Value, run func(raster.Env, *pix.Image) (*pix.Image, error), guides ...ir.Ref) value.Value {
	v = colors.Premultiply(c.B, v)
	planes := v.Components()
	if v.Type == value.Color && v.C[3] == ir.One {
		planes = planes[:3]
	}
	buffer := c.Filter(label, Filter{Planes: len(planes), Run: run}, slices.Concat(planes, guides)...)
	for i := range planes {
		v.C[i] = c.Read(buffer, i)
	}
	return colors.Unpremultiply(c.B, v)
}

// Read returns a buffer's plane at p, bilinearly.
func (c *Call) Read(buffer Buffer, plane int) ir.Ref { return c.read(buffer, plane, bilinear) }

// ReadNearest returns a buffer's texel under p, for values that must not blend.
func (c *Call) ReadNearest(buffer Buffer, plane int) ir.Ref {
	return c.read(buffer, plane, nearest)
}

func (c *Call) read(buffer Buffer, plane int, filter imageFilter) ir.Ref {
	p := c.Point()
	if buffer.Aligned != nil && buffer.Aligned([2]ir.Ref(p[:])) {
		return c.B.Stored(buffer.Planes[plane])
	}
	s := sampler{b: c.B, size: [3]int{buffer.Width, buffer.Height, 1}, planes: buffer.Planes[plane:][:1]}
	if !buffer.Wrap {
		s.edges = [3]edge{edgeClamp, edgeClamp}
	}
	return s.read(p, ir.Zero, filter)[0]
}
