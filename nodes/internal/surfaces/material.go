package surfaces

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func materialKinds() []kind.Kind {
	var inputs []kind.Input
	for _, m := range material.Maps {
		inputs = append(inputs, kind.Input{Name: m.Name, Type: m.Type, Optional: true, Help: m.Help})
	}
	inputs = append(inputs,
		kind.Input{Name: "from", Form: kind.Material, Optional: true, Help: "A material that gives every field that is not given here."},
		kind.Input{Name: material.Mask, Type: value.Number, Optional: true, Help: "How much of each point it covers, for layer and scatter."},
		kind.Input{Name: material.Weathered, Type: value.Number, Optional: true, Help: "Where a filter has changed it."},
		kind.Input{Name: material.BareHeight, Type: value.Number, Optional: true,
			Help: "The height under any thin coats, from which filters read the relief. Left out, it is the height."},
		kind.Input{Name: material.Relief, Form: kind.Constant, Type: value.Number, Optional: true,
			Help: "How tall a height of 1 stands, in widths. Left out, it is that of from, or else of this file's physical, or else 0.03."},
		kind.Input{Name: "cutoff", Form: kind.Constant, Type: value.Number, Optional: true,
			Help: "Makes it a cut-out, as on an output: it shows wholly where its opacity is at least this, and else not at all."})
	return []kind.Kind{{
		Name: "material", Tiles: true, Random: true,
		Summary: "Bundles maps into one node, to layer, scatter or warp them all at once.",
		Help:    "Its fields are the inputs that are given, in this order, and all the other fields of from. A subgraph's outputs are such a bundle too.",
		Inputs:  inputs,
		Fields:  common.MaterialFields(),
		Example: common.StonesExample + "shown: stones.base_color * stones.height * 2",
		Lower:   lowerMaterial,
	}, {
		Name: "normal_combine", Tiles: true, Random: true,
		Summary: "Adds a detail's normals to a base's.",
		Help:    "reoriented turns the detail to follow the base, so a flat one changes nothing. sum is (base + detail), normalised.",
		Inputs: []kind.Input{
			{Name: "base", Type: value.Normal, Help: "The large shapes."},
			{Name: "detail", Type: value.Normal, Help: "The fine ones. For sum it may be any vec3."},
			{Name: "mode", Form: kind.Choice, Choices: []string{"reoriented", "sum"}, Help: "How they combine."},
		},
		Example: `
hills: {type: noise, scale: 3}
grit: {type: fbm, scale: 32, octaves: 2}
large: {type: bump_to_normal, height: hills, depth: 0.25}
fine: {type: bump_to_normal, height: grit, depth: 0.008}
both: {type: normal_combine, base: large, detail: fine}`,
		Lower: func(c *kind.Call) value.Record {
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
			return value.Plain(kind.UnitNormal(b, n))
		},
	}}
}

func lowerMaterial(c *kind.Call) value.Record {
	from, size := value.Record{}, c.Physical
	if c.Given("from") {
		from = c.Material("from")
		size = from.Physical
	}
	own := slices.DeleteFunc(append(material.Names(), material.Mask, material.Weathered, material.BareHeight), func(name string) bool { return !c.Given(name) })
	isFilter := c.WithinKind() && from.IsComplete()
	if isFilter {
		own = slices.DeleteFunc(own, func(name string) bool { return !from.Has(name) && staysNone(c, name) })
	}
	names := slices.DeleteFunc(material.Names(), func(name string) bool { return !slices.Contains(own, name) && !from.Has(name) })
	if len(names) == 0 {
		c.Fail(c.Errorf("base_color", "a material needs at least one map").WithFix("add base_color, height or another"))
		return value.Record{}
	}
	inherited := from.Names()
	if c.Given(material.Height) {
		inherited = material.Combinable(from)
	}
	for _, name := range slices.Concat(inherited, own) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	given := c.Named(own, c.Value)
	whole := value.Fields(names, func(i int) value.Record {
		field, ok := given.Field(names[i])
		if !ok {
			field, _ = from.Field(names[i])
		}
		return field
	}).Sized(sizeOf(c, size))
	if isFilter {
		return whole.Completed()
	}
	return whole
}

// staysNone reports whether a map that most materials lack is given as nothing at all. A filter does not add
// such a map: moss must dim a glow, but should not give a wall a black emissive map.
func staysNone(c *kind.Call, name string) bool {
	if name != material.Metallic && name != material.Emissive && name != material.Opacity {
		return false
	}
	return c.Value(name) == material.DefaultOf(c.B, value.Record{}, name)
}

// sizeOf returns a material's size, with the node's own relief and cutoff in place of those that it inherits.
func sizeOf(c *kind.Call, inherited func() value.Physical) func() value.Physical {
	var relief, cutoff float32
	if c.Given(material.Relief) {
		if relief = c.Constant(material.Relief); relief <= 0 {
			c.Fail(c.Errorf(material.Relief, "relief must be above 0, not %v", relief))
		}
	}
	if c.Given("cutoff") {
		if cutoff = c.Constant("cutoff"); cutoff < graphfile.LeastCutoff || cutoff > graphfile.MostCutoff {
			c.Fail(c.Errorf("cutoff", "cutoff must be %v to %v, not %v", graphfile.LeastCutoff, graphfile.MostCutoff, cutoff))
		}
	}
	return func() value.Physical {
		size := inherited()
		size.Relief, size.Assumed, size.Cutoff = cmp.Or(relief, size.Relief), size.Assumed && relief == 0, cmp.Or(cutoff, size.Cutoff)
		return size
	}
}
