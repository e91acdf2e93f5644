package nodes

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// materialMaps are the maps that engines understand.
var materialMaps = []Input{
	{Name: "base_color", Type: value.Color, Optional: true, Help: "The color of the surface."},
	{Name: "normal", Type: value.Normal, Optional: true, Help: "Its normal."},
	{Name: "roughness", Type: value.Number, Optional: true, Help: "0 is a mirror and 1 is chalk."},
	{Name: "metallic", Type: value.Number, Optional: true, Help: "1 for bare metal, 0 for all else."},
	{Name: "ao", Type: value.Number, Optional: true, Help: "The share of ambient light that arrives."},
	{Name: "height", Type: value.Number, Optional: true, Help: "The relief, within 0..1."},
	{Name: "emissive", Type: value.Color, Optional: true, Help: "The light that it gives off."},
	{Name: "opacity", Type: value.Number, Optional: true, Help: "0 where it is cut away."},
}

const layerExample = `
cells: {type: worley, dims: 2, scale: 6}
stones: {type: material, base_color: "hsv(0.6, 0.1, 0.3 + 0.3 * cells.id)", roughness: 0.6, height: sqrt(cells.edge)}
`

func init() {
	fields := make([]Field, len(materialMaps))
	for i, in := range materialMaps {
		fields[i] = Field{in.Name, in.Help}
	}
	register(Kind{
		Name: "material", Group: Surfaces, Tiles: true, Random: true,
		Summary: "Bundles maps into one node, to layer, scatter or warp them all at once.",
		Help:    "Its fields are the inputs that are given, in this order. A subgraph's outputs are such a bundle too.",
		Inputs:  materialMaps,
		Fields:  fields,
		Example: layerExample + "shown: stones.base_color * stones.height * 2",
		Lower: func(c *Call) value.Record {
			names := slices.DeleteFunc(c.kind.InputNames(), func(name string) bool { return !c.Given(name) })
			if len(names) == 0 {
				c.Fail(c.Errorf("base_color", "a material needs at least one map").WithFix("add base_color, height or another"))
				return value.Record{}
			}
			return c.Named(names, c.Value)
		},
	}, Kind{
		Name: "layer", Group: Tone, Tiles: true, Random: true,
		Summary: "Lays one whole material over another, by a mask or by height.",
		Help: "Every field of either comes back, and mask says where the top shows. Where one lacks a map, it counts as not metallic, not emissive, " +
			"opaque, unoccluded and flat in its normal; any other missing field is the other's. " +
			"The top shows only within its own field mask, if it has one, as a scatter does.",
		Inputs: []Input{
			{Name: "bottom", Help: "A material node, a subgraph, a scatter or another layer."},
			{Name: "top", Help: "Another."},
			{Name: "by", Form: Choice, Choices: []string{"mask", "height"}, Help: "Mix by the mask, or show whichever has the greater height."},
			{Name: "mask", Type: value.Number, Optional: true,
				Help: "Where the top shows. By height it raises or sinks the top instead: 0 hides it, 0.5 leaves it to the heights, and 1 shows it all."},
			{Name: "softness", Type: value.Number, Default: "0.05", Help: "By height, the difference in height over which the two mix."},
		},
		Fields: append(fields, Field{"mask", "Where the top shows."}),
		Example: layerExample + `drift: {type: fbm, scale: 2}
sand: {type: material, base_color: "#d2b47e", roughness: 0.9, height: 0.7 * drift}
path: {type: layer, bottom: stones, top: sand, by: height}`,
		Lower: lowerLayer,
	}, Kind{
		Name: "normal_combine", Group: Surfaces, Tiles: true, Random: true,
		Summary: "Adds a detail's normals to a base's.",
		Help:    "reoriented turns the detail to follow the base, so a flat one changes nothing. sum is (base + detail), normalised.",
		Inputs: []Input{
			{Name: "base", Type: value.Normal, Help: "The large shapes."},
			{Name: "detail", Type: value.Normal, Help: "The fine ones. For sum it may be any vec3."},
			{Name: "mode", Form: Choice, Choices: []string{"reoriented", "sum"}, Help: "How they combine."},
		},
		Example: `
hills: {type: noise, scale: 3}
grit: {type: fbm, scale: 32, octaves: 2}
large: {type: bump_to_normal, height: hills, depth: 0.25}
fine: {type: bump_to_normal, height: grit, depth: 0.008}
both: {type: normal_combine, base: large, detail: fine}`,
		Lower: func(c *Call) value.Record {
			b, n, d := c.B, c.Vec3("base"), c.Vec3("detail")
			k := ir.One
			if c.Chosen("mode") == "reoriented" {
				n[2] = b.Plus(n[2], 1)
				k = b.Div(fmath.Dot(b, n[:], []ir.Ref{b.Neg(d[0]), b.Neg(d[1]), d[2]}), fmath.NonZero(b, n[2]))
				d[2] = b.Neg(d[2])
			}
			for i := range n {
				n[i] = b.Add(b.Mul(n[i], k), d[i])
			}
			return value.Plain(UnitNormal(b, n))
		},
	})
}

// absent has what a material that lacks a map counts as.
var absent = map[string]value.Value{
	"normal":   {Type: value.Normal, C: [4]ir.Ref{ir.Zero, ir.Zero, ir.One}},
	"metallic": value.Of(ir.Zero), "emissive": value.Of(ir.Zero), "ao": value.Of(ir.One), "opacity": value.Of(ir.One),
}

func lowerLayer(c *Call) value.Record {
	b := c.B
	bottom, top := layerInput(c, "bottom"), layerInput(c, "top")
	has := func(r value.Record, name string) bool { return slices.Contains(r.Names(), name) }
	number := func(input string, r value.Record, name string) ir.Ref {
		return c.as(input+"."+name, c.Arg(input), c.Part(input, r, name), value.Number).C[0]
	}
	shows := ir.One
	if c.Given("mask") {
		shows = b.Saturate(c.Number("mask"))
	}
	if c.Chosen("by") == "height" {
		if !has(bottom, "height") || !has(top, "height") {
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
	if has(top, "mask") {
		shows = b.Mul(shows, b.Saturate(number("top", top, "mask")))
	}
	var names []string
	for _, name := range slices.Concat(bottom.Names(), top.Names(), []string{"mask"}) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return c.Named(names, func(name string) value.Value {
		if name == "mask" {
			return value.Of(shows)
		}
		x, y := absent[name], absent[name]
		if has(bottom, name) {
			x = c.Part("bottom", bottom, name)
		}
		if has(top, name) {
			if y = c.Part("top", top, name); y.Type == value.Color && has(top, "mask") && x.Type != value.Invalid {
				y.C[3] = ir.One // its alpha is that mask, which counts once
			}
		}
		if x.Type == value.Invalid {
			return y
		}
		if y.Type == value.Invalid {
			return x
		}
		x, y = c.Alike("top", x, y)
		mixed := value.Zip(x, y, func(x, y ir.Ref) ir.Ref { return b.Mix(x, y, shows) })
		if mixed.Type == value.Normal {
			return UnitNormal(b, [3]ir.Ref(mixed.C[:]))
		}
		return mixed
	})
}

// layerInput returns an input that must have fields.
func layerInput(c *Call, name string) value.Record {
	r := c.Record(name)
	if r.Names() == nil {
		c.Fail(c.Errorf(name, "%s must be a whole material, not one %s", name, c.Value(name).Type).
			WithFix("bundle its maps with {type: material}, or use blend"))
	}
	return r
}
