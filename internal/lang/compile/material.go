package compile

import (
	"cmp"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Outputs returns the graph's outputs. For "outputs: NODE" they are the maps that the material has
// with the params' defaults.
func (d *Document) Outputs() []graphfile.Output { return d.outputs() }

// ownOutputs returns the outputs of the graph being rendered.
func (lo *lowering) ownOutputs() []graphfile.Output {
	g := lo.top.module.graph
	if g.Material == nil {
		return g.Outputs
	}
	if lo.maps == nil {
		result := lo.topScope().result()
		for _, name := range material.MapsOf(result) {
			out := g.MapOutput(name)
			if isCoverage(name) {
				out.Cutoff = result.Physical().Cutoff
			}
			lo.maps = append(lo.maps, out)
		}
	}
	return lo.maps
}

// result returns the outputs of the scope's graph, as one record with the graph's physical size.
func (s scope) result() value.Record {
	g := s.instance.module.graph
	var record value.Record
	switch {
	case g.Material != nil:
		record = kind.AsMaterial(s.lo.b, s.lower(g.Material), g.Material.Pos, "outputs", s.Report)
	case s.instance.withinKind() && len(g.Outputs) == 1:
		return s.lower(g.Outputs[0].Value)
	default:
		record = value.Fields(outputNames(g.Outputs), func(i int) value.Record { return s.output(g.Outputs[i]) })
	}
	return record.Sized(sync.OnceValue(func() value.Physical {
		size := s.physicalOver(record.Physical())
		size.Cutoff = cmp.Or(cutoffOf(g.Outputs), size.Cutoff)
		return size
	}))
}

// output returns one of the scope's outputs. A vec3 that would be written as a normal is one, so that it turns.
func (s scope) output(out graphfile.Output) value.Record {
	record := s.lower(out.Value)
	if caller := s.instance.parent; caller == nil || !caller.rules.Has(rules.TurnedNormals) || out.Name != material.Normal && out.Space != "normal" {
		return record
	}
	if v, _ := record.Bare(); v.Type == value.Vec3 {
		return value.Plain(value.Value{Type: value.Normal, C: v.C})
	}
	return record
}

// physicalOver returns the size that the scope's graph declares, and for the rest that of its material.
func (s scope) physicalOver(size value.Physical) value.Physical {
	declared := s.instance.module.graph.Physical
	if declared.Width == nil {
		return size
	}
	if s.instance.sizing {
		s.Report(diag.Errorf(declared.Width.Pos, "the physical size depends on itself, through a material's relief").WithFix("use numbers and params"))
		return size
	}
	s.instance.sizing = true
	defer func() { s.instance.sizing = false }()
	if size.Width = s.metres(declared.Width, "width"); declared.Relief != nil && size.Width > 0 {
		size.Relief, size.Assumed = s.metres(declared.Relief, "relief")/size.Width, false
	}
	return size
}

// metres returns a part of the key physical, or 0 if it is faulty.
func (s scope) metres(v *graphfile.Value, name string) float32 {
	length := s.bare(v, name)
	x, constant := s.lo.b.Constant(length.C[0])
	switch {
	case length.Type == value.Invalid:
	case length.Type != value.Number:
		s.Report(kind.Mismatch(v.Pos, "the physical "+name, length.Type, value.Number))
	case !constant:
		s.Report(diag.Errorf(v.Pos, "the physical %s must be constant", name).WithFix("use numbers and params, but not p or a field"))
	case !(x >= leastMetres && x <= mostMetres):
		s.Report(diag.Errorf(v.Pos, "the physical %s must be %g to %g metres, not %v", name, leastMetres, mostMetres, x))
	default:
		return x
	}
	return 0
}

// The range of a physical length, which keeps the ratio of any two finite.
const leastMetres, mostMetres = 1e-9, 1e9

func (s site) Physical() value.Physical { return s.physicalOver(value.Physical{}) }

// materialParam returns the value of a param whose type is material. Where the graph is rendered alone
// and nothing is given, it is plain grey.
func (s scope) materialParam(param *symbol, v *graphfile.Value) value.Record {
	if v == nil {
		grey := value.Plain(material.DefaultOf(s.lo.b, value.Record{}, material.BaseColor))
		return value.Fields([]string{material.BaseColor}, func(int) value.Record { return grey }).Completed()
	}
	return kind.AsMaterial(s.lo.b, s.lower(v), v.Pos, param.name, s.Report).Completed()
}

// needMaterials reports each material param of a subgraph that has no default, and that a node leaves out.
func (m *module) needMaterials(s *symbol) {
	for _, p := range s.sub.graph.Params {
		slip := func(in graphfile.Input) bool { return diag.Nearest(in.Name, s.sub.paramNames()) == p.Name }
		if p.Default != nil || given(s.node, p.Name) != nil || s.preset() != nil {
			continue
		}
		if s.broken = true; !slices.ContainsFunc(s.node.Inputs, slip) {
			m.problems.Add(lacksMaterial(s, p.Name))
		}
	}
}

func lacksMaterial(s *symbol, input string) diag.Problem {
	return diag.Errorf(s.pos, "%s needs the input %s", s.node.Type.Text, input).WithFix("add %s: … (a whole material)", input)
}

// withNormal gives a built-in kind's material the normal of its height, if it has none. A viewer shades
// such a material by its height, so a filter that added only its own slopes would flatten it.
func (s scope) withNormal(r value.Record) value.Record {
	if !s.instance.isBuiltin() || r.Has(material.Normal) || !r.Has(material.Height) {
		return r
	}
	s.node = s.instance.caller
	names := append(slices.Clone(r.Names()), material.Normal)
	return value.Fields(names, func(i int) value.Record {
		if field, own := r.Field(names[i]); own {
			return field
		}
		field, _ := r.Field(material.Height)
		height, _ := field.Bare()
		if height.Type == value.Invalid {
			return value.Record{}
		}
		c := kind.Call{Site: site{scope: s}, B: s.lo.b}
		return value.Plain(c.Bump(height.C[0], s.lo.b.Float(material.ReliefOf(r))))
	}).Sized(r.Physical).Completed()
}
