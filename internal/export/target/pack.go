package target

import (
	"cmp"
	"maps"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// inputs lists the names that the target's maps may read.
func (t *Target) inputs() []string {
	return slices.Concat(slices.Sorted(slices.Values(material.Names())), slices.Sorted(maps.Keys(t.defaults)))
}

// Pack returns a program whose outputs are the target's maps. A map is made if the graph has any
// output that it reads, and outputs that no map reads stay as they are.
func (t *Target) Pack(plain *compile.Program) (*compile.Program, error) {
	p := plain.Draft()
	s := &scope{target: t, program: p}
	var packed []compile.Output
	read := map[string]bool{}
	for _, m := range t.maps {
		var depth int
		var source diag.Pos
		for _, name := range m.formula.names() {
			if i := p.Find(name.Text); i >= 0 {
				out := p.Output(i)
				read[out.Name], depth, source = true, max(depth, out.Depth), out.Pos
			}
		}
		if depth == 0 {
			continue
		}
		given := m.layout.Depth != 0 || m.askedDepth(p) == depth
		m.layout.Depth = cmp.Or(m.layout.Depth, depth)
		if out, ok := s.output(m); ok && !m.omits(p.Builder, out) {
			out.Pos = source // a warning about the file is more use in the graph
			out.DepthGiven = given
			t.inherit(p, m, &out)
			packed = append(packed, out)
		}
	}
	for _, out := range p.Outputs() {
		if read[out.Name] {
			continue
		}
		if slices.ContainsFunc(packed, func(m compile.Output) bool { return m.Name == out.Name }) {
			s.Report(diag.Errorf(out.Pos, "the target %s makes a map of its own called %s", t.Name, out.Name).WithFix("rename this output"))
		}
		packed = append(packed, out)
	}
	if len(packed) == 0 && len(s.problems) == 0 {
		s.Report(diag.Errorf(p.Output(0).Pos, "the target %s leaves out every map of this graph", t.Name))
	}
	var misnamed diag.List
	if len(t.maps) > 0 || t.HasMaterials() {
		misnamed = p.Misnamed("the target "+t.Name, func(out compile.Output) bool { return t.Understands(out.Name) })
	}
	return p.With(packed, append(misnamed, t.droppedAlphas(p, read)...)...), s.problems.Err()
}

// typeProblems makes every map of a graph that has no outputs, so that a fault of the target is
// reported once, and not by each graph that meets it.
func (t *Target) typeProblems() diag.List {
	s := &scope{target: t, program: &compile.Program{Builder: ir.NewBuilder()}}
	for name := range t.defaults {
		s.fallback(name)
	}
	for _, m := range t.maps {
		s.output(m)
	}
	return s.problems
}

func (m packing) reads(output string) bool {
	return slices.ContainsFunc(m.formula.names(), func(name expr.Name) bool { return name.Text == output })
}

func (m packing) omits(b *ir.Builder, out compile.Output) bool {
	return m.omitIf != nil && !slices.ContainsFunc(out.Roots, func(r ir.Ref) bool {
		x, constant := b.Constant(r)
		return !constant || x != float32(*m.omitIf)
	})
}

// scope gives a target's expressions the outputs of a graph.
type scope struct {
	target   *Target
	program  *compile.Program
	opaque   string   // an output whose alpha is taken as 1
	tracer   *tracer  // if not nil, it gives the outputs
	current  diag.Pos // of the formula being lowered
	problems diag.List
}

func (s *scope) Builder() *ir.Builder  { return s.program.Builder }
func (s *scope) Seed() ir.Ref          { return ir.Zero }
func (s *scope) Whole(*expr.Expr)      {}
func (s *scope) Report(p diag.Problem) { s.problems.Add(p) }

func (s *scope) At(_ value.Value, read func(expr.Scope) value.Record) value.Record {
	s.Report(diag.Errorf(s.current, "a target reads outputs at their own texel, so it cannot use at"))
	return read(s)
}

func (s *scope) Expand(e expr.Expansion, _ func() value.Record) value.Record {
	s.Report(diag.Errorf(e.Pos(), "a target cannot use fold").WithFix("compute it in the graph, as an output"))
	return value.Record{}
}

// Lookup gives every graph's output the type of its default, which the maps are known to accept.
func (s *scope) Lookup(name string) value.Record {
	v := s.fallback(name)
	if s.tracer != nil {
		return value.Plain(s.tracer.unknown(s.Builder(), name, v))
	}
	if i := s.program.Find(name); i >= 0 {
		out := s.program.Output(i)
		given := valueOf(out)
		if name == s.opaque {
			given.C[3] = ir.One
		}
		converted, ok := given.Convert(v.Type)
		if !ok {
			s.Report(diag.Errorf(out.Pos, "the target %s needs %s to be a %s, not a %s", s.target.Name, name, v.Type, given.Type))
			return value.Record{}
		}
		v = converted
	}
	return value.Plain(v)
}

// fallback returns what an output is in a graph that lacks it.
func (s *scope) fallback(name string) value.Value {
	usual, isStandard := material.Lookup(name)
	if given, found := s.target.defaults[name]; found {
		defer func(outer diag.Pos) { s.current = outer }(s.current)
		v := s.lower(given)
		if !isStandard || v.Type == value.Invalid {
			return v
		}
		converted, ok := v.Convert(usual.Type)
		if !ok {
			s.Report(kind.Mismatch(given.pos, name, v.Type, usual.Type))
			return value.Value{}
		}
		return converted
	}
	v, _ := usual.Missing(s.program.Has).Constant(s.Builder()).Convert(usual.Type)
	return v
}

// valueOf returns an output as its file would hold it.
func valueOf(out compile.Output) value.Value {
	c := out.Roots
	switch out.Space {
	case pix.Normal:
		return value.Value{Type: value.Normal, C: [4]ir.Ref{c[0], c[1], c[2]}}
	case pix.Data:
		return out.Value
	}
	alpha := out.Alpha()
	if len(c) < 3 {
		return value.RGBA(c[0], c[0], c[0], alpha)
	}
	return value.RGBA(c[0], c[1], c[2], alpha)
}

func (s *scope) output(m packing) (compile.Output, bool) {
	return compile.NewOutput(s.program, m.layout, s.lower(m.formula), s.Report)
}

func (s *scope) lower(f formula) value.Value {
	s.current = f.pos
	if len(f.parts) == 1 {
		return f.parts[0].Value(s)
	}
	channels := make([]ir.Ref, len(f.parts))
	for i, part := range f.parts {
		v := part.Value(s)
		if v.Type != value.Number {
			if v.Type != value.Invalid {
				s.Report(diag.Errorf(f.pos, "channel %d must be a number, not a %s", i+1, v.Type).WithFix("take one component, as in .r"))
			}
			return value.Value{}
		}
		channels[i] = v.C[0]
	}
	return value.Of(channels...)
}
