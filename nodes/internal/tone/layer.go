package tone

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func layerKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "layer", Tiles: true, Random: true,
		Summary: "Lays one whole material over another, by a mask or by height.",
		Help: "Every field of either comes back, and mask says where the top shows. Where one lacks a map, it counts as not metallic, not emissive, " +
			"opaque and unoccluded, and its normal comes from its height; any other missing field is the other's. Colors are weighted by their alpha and opacity, " +
			"and the relief is the bottom's. " +
			"The top shows only within its own field mask, if it has one, as a scatter does.",
		Inputs: []kind.Input{
			{Name: "bottom", Help: "A material node, a subgraph, a scatter or another layer."},
			{Name: "top", Help: "Another."},
			{Name: "by", Form: kind.Choice, Choices: []string{"mask", "height"}, Help: "Mix by the mask, or show whichever has the greater height."},
			{Name: "mask", Type: value.Number, Optional: true,
				Help: "Where the top shows. By height it raises or sinks the top instead: 0 hides it, 0.5 leaves it to the heights, and 1 shows it all."},
			{Name: "softness", Type: value.Number, Default: "0.05", Help: "By height, the difference in height over which the two mix."},
		},
		Fields: append(common.MaterialFields(), kind.Field{Name: "mask", Help: "Where the top shows."}),
		Example: common.StonesExample + `drift: {type: fbm, scale: 2}
sand: {type: material, base_color: "#d2b47e", roughness: 0.9, height: 0.7 * drift}
path: {type: layer, bottom: stones, top: sand, by: height}`,
		Lower: lowerLayer,
	}}
}

func lowerLayer(c *kind.Call) value.Record {
	b := c.B
	bottom, top := layerInput(c, "bottom"), layerInput(c, "top")
	number := func(input string, r value.Record, name string) ir.Ref {
		return c.As(input+"."+name, c.Arg(input), c.Part(input, r, name), value.Number).C[0]
	}
	shows := ir.One
	if c.Given("mask") {
		shows = b.Saturate(c.Number("mask"))
	}
	if c.Chosen("by") == "height" {
		if !bottom.Has("height") || !top.Has("height") {
			c.Fail(c.Errorf("by", "by: height needs a field height in both bottom and top"))
			return value.Record{}
		}
		half := b.Times(b.Abs(c.Number("softness")), 0.5)
		lead := b.Sub(number("top", top, "height"), number("bottom", bottom, "height"))
		if c.Given("mask") {
			lead = b.Add(lead, b.Mul(b.Plus(b.Times(shows, 2), -1), b.Plus(half, 1)))
		}
		shows = fmath.Smoothstep(b, b.Sub(ir.Zero, half), half, lead)
	}
	if top.Has("mask") {
		shows = b.Mul(shows, b.Saturate(number("top", top, "mask")))
	}
	var names []string
	for _, name := range slices.Concat(material.Combinable(bottom), material.Combinable(top), []string{"mask"}) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	sides := func(name string) (x, y value.Value) {
		x, y = sideOf(c, "bottom", bottom, name), sideOf(c, "top", top, name)
		if top.Has(name) && top.Has("mask") && x.Type != value.Invalid {
			// Where the top's alpha or opacity is that mask, it counts once.
			if y.Type == value.Color {
				y.C[3] = ir.One
			} else if name == material.Opacity && c.Follows(rules.OpacityOnce) && y == c.Part("top", top, "mask") {
				y = value.Of(ir.One)
			}
		}
		return x, y
	}
	return c.Named(names, func(name string) value.Value {
		if name == "mask" {
			return value.Of(shows)
		}
		x, y := sides(name)
		if x.Type == value.Invalid {
			return y
		}
		if y.Type == value.Invalid {
			return x
		}
		x, y = c.Alike("top", x, y)
		mixed := value.Zip(x, y, func(x, y ir.Ref) ir.Ref { return b.Mix(x, y, shows) })
		if mixed.Type == value.Color && c.Follows(rules.AlphaWeights) {
			under, over := sides(material.Opacity)
			share := colors.Share(b, b.Mul(x.C[3], b.Saturate(under.C[0])), b.Mul(y.C[3], b.Saturate(over.C[0])), shows)
			for i := range 3 {
				mixed.C[i] = b.Mix(x.C[i], y.C[i], share)
			}
		}
		if mixed.Type == value.Normal {
			return kind.UnitNormal(b, [3]ir.Ref(mixed.C[:]))
		}
		return mixed
	}).Sized(bottom.Physical)
}

// sideOf returns a field of the bottom or the top. One that it lacks, and that nothing stands in for, is Invalid.
func sideOf(c *kind.Call, input string, side value.Record, name string) value.Value {
	switch m, _ := material.Lookup(name); {
	case side.Has(name):
		return c.Part(input, side, name)
	case name == material.Normal && side.Has(material.Height) && c.Follows(rules.LayerNormals):
		height := c.As(input+".height", c.Arg(input), c.Part(input, side, material.Height), value.Number)
		return c.Bump(height.C[0], c.B.Float(material.ReliefOf(side)))
	case m.Neutral:
		return m.Constant(c.B)
	}
	return value.Value{}
}

// layerInput returns an input that must have fields.
func layerInput(c *kind.Call, name string) value.Record {
	r := c.Record(name)
	if r.Names() == nil {
		c.Fail(c.Errorf(name, "%s must be a whole material, not one %s", name, c.Value(name).Type).
			WithFix("bundle its maps with {type: material}, or use blend"))
	}
	return r
}
