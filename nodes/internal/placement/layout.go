package placement

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

const partsInput = "materials"

// layoutHelp tells what strips and atlas do alike.
const layoutHelp = "It has every map that any of them has. Where one lacks a map, that is the map's default, and a missing normal comes from the height. " +
	"The relief is that of the deepest, and the other heights are scaled about 0.5 to stand as tall as they did. Any other field is 0 where it is missing. " +
	"Every material is computed over the whole picture, so the time is that of them all."

var paddingInput = kind.ConstantNumber("padding", "1 / 128", "The margin on each side of every material, in widths. 16 texels keep three mip levels apart, and each further level needs twice as many.")

// layoutFields are the fields that tell where a point lies, in the order of layout.where.
var layoutFields = []string{"index", "uv", "inside"}

func declareLayoutFields(uv string) []kind.Field {
	return append(common.MaterialFields(),
		kind.Field{Name: "index", Help: "The material's place in the list, from 0."},
		kind.Field{Name: "uv", Help: uv},
		kind.Field{Name: "inside", Help: "1 on a material, and 0 on the padding."})
}

// layout is several whole materials, each of which shows in one region.
type layout struct {
	c     *kind.Call
	parts []layoutPart
	index ir.Ref // of the part that shows; past the last where none does
	gaps  bool   // there are such places
	where [3]value.Value
}

type layoutPart struct {
	value.Record
	name  string     // for messages
	site  *kind.Call // where it is read
	size  value.Physical
	scale float32 // its widths in one of the layout's
}

// listedParts returns the items of the list of materials, as a call reads them. One alone needs no brackets.
func listedParts(c *kind.Call) []kind.Arg {
	arg := c.Arg(partsInput)
	if arg == nil {
		return nil
	}
	items, isList := arg.Items()
	if !isList {
		return []kind.Arg{arg}
	}
	if len(items) == 0 {
		c.Fail(c.Errorf(partsInput, "%s must list at least one material", partsInput).WithFix("write [first, second]"))
	}
	return items
}

// readPart reads one of the materials on a site. It is false if that is faulty, which has been reported.
func readPart(site *kind.Call, item kind.Arg, index int, scale float32) (layoutPart, bool) {
	name := fmt.Sprintf("%s[%d]", partsInput, index)
	r := kind.AsMaterial(site.B, item.Record(), item.Pos(), name, site.Report)
	return layoutPart{r, name, site, r.Physical(), scale}, r.Names() != nil
}

// relief is how tall the part's height stands, in the layout's widths.
func (p layoutPart) relief() float32 { return p.ownRelief() / p.scale }

func (p layoutPart) ownRelief() float32 { return cmp.Or(p.size.Relief, material.DefaultRelief) }

// physical has the width and the cutoff of the first part that declares them, and the relief of the deepest.
func (l layout) physical() (size value.Physical) {
	for _, p := range l.parts {
		if size.Width == 0 {
			size.Width = p.size.Width * p.scale
		}
		size.Cutoff = cmp.Or(size.Cutoff, p.size.Cutoff)
		if p.Has(material.Height) && p.relief() > size.Relief {
			size.Relief, size.Assumed = p.relief(), p.size.Assumed || p.size.Relief == 0
		}
	}
	return size
}

func (l layout) anyHas(name string) bool {
	return slices.ContainsFunc(l.parts, func(p layoutPart) bool { return p.Has(name) })
}

func (l layout) record() value.Record {
	names := slices.DeleteFunc(material.Names(), func(name string) bool {
		return !l.anyHas(name) && (name != material.Normal || !l.anyHas(material.Height))
	})
	names = append(names, layoutFields...)
	if l.gaps {
		names = append(names, material.Mask)
	}
	for _, p := range l.parts {
		for _, name := range material.Combinable(p.Record) {
			if name != material.Relief && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return l.c.Named(names, l.field).Sized(l.physical)
}

func (l layout) field(name string) value.Value {
	if i := slices.Index(layoutFields, name); i >= 0 {
		return l.where[i]
	}
	values := make([]value.Value, len(l.parts))
	for i, p := range l.parts {
		values[i] = l.fieldOf(p, name)
	}
	if l.gaps {
		values = append(values, l.gap(name, values))
	}
	b, shown := l.c.B, values[0]
	for i := 1; i < len(values); i++ {
		reached := b.LessEqual(b.Float(float32(i)), l.index)
		earlier, next := l.c.Alike(partsInput, shown, values[i])
		shown = value.Zip(earlier, next, func(x, y ir.Ref) ir.Ref { return b.Select(reached, y, x) })
	}
	return shown
}

// fieldOf returns one part's share of a field.
func (l layout) fieldOf(p layoutPart, name string) value.Value {
	b := l.c.B
	switch _, isMap := material.Lookup(name); {
	case name == material.Height && p.Has(name):
		height := l.c.Part(partsInput, p.Record, name)
		if share := p.relief() / l.physical().Relief; share < 1 {
			return value.Of(b.Plus(b.Times(b.Plus(height.C[0], -0.5), share), 0.5))
		}
		return height
	case p.Has(name):
		return l.c.Part(partsInput, p.Record, name)
	case name == material.Normal && p.Has(material.Height):
		depth := p.relief()
		if l.c.Follows(rules.TurnedNormals) { // slopes are for each of the part's own widths
			depth = p.ownRelief()
		}
		return p.site.Bump(l.c.Part(partsInput, p.Record, material.Height).C[0], b.Float(depth))
	case isMap:
		return material.DefaultOf(b, p.Record, name)
	case name == material.Mask: // it covers whatever its color does
		return value.Of(l.fieldOf(p, material.BaseColor).C[3])
	}
	return value.Of(ir.Zero)
}

// gap returns a field where no part shows. It is clear in whichever way the parts can be.
func (l layout) gap(name string, parts []value.Value) value.Value {
	if _, isMap := material.Lookup(name); !isMap || name == material.Opacity {
		return value.Of(ir.Zero)
	}
	v := material.DefaultOf(l.c.B, value.Record{}, name)
	if name == material.BaseColor && slices.ContainsFunc(parts, func(color value.Value) bool { return color.C[3] != ir.One }) {
		v.C[3] = ir.Zero
	}
	return v
}

// withinUnit is 1 where every coordinate lies within 0..1, and else 0.
func withinUnit(b *ir.Builder, coordinates ...ir.Ref) ir.Ref {
	inside := ir.One
	for _, x := range coordinates {
		inside = b.Select(b.And(b.LessEqual(ir.Zero, x), b.LessEqual(x, ir.One)), inside, ir.Zero)
	}
	return inside
}

// repeated returns a coordinate of p, brought into 0..1 if the node tiles along that axis.
func repeated(c *kind.Call, axis int) ir.Ref {
	if c.Tile().Along(axis) {
		return c.B.Fract(c.Point()[axis])
	}
	return c.Point()[axis]
}

// sideLengths returns the picture's width and height, in widths.
func sideLengths(c *kind.Call) [2]float32 { return [2]float32{1, 1 / c.Aspect()} }
