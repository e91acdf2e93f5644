package compile

import (
	"cmp"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// scope is an instance's names at a place. It is an expr.Scope.
type scope struct {
	lo           *lowering
	instance     *instance
	place        *place
	node         *symbol // the node whose value or input is being lowered, if any
	builtinsOnly bool    // for a kind's defaults, which a user's names must not hide
	readsOutputs bool    // for Options.Outputs
}

var (
	builtinNames  = []string{"p", "u", "v", "w", "uv", "pi", "tau", "texel", "aspect", "stamp", "surface"}
	stampFields   = []string{"id", "center", "angle", "size"}
	surfaceFields = []string{"position", "uv", "normal", "eye_position", "eye_normal"}
)

// defaults is the scope in which kinds' defaults are parsed.
var defaults = new(module)

func (s scope) Builder() *ir.Builder { return s.lo.b }

func (s scope) Seed() ir.Ref { return s.lo.seed(visit{s.instance, s.node, s.place}) }

func (s scope) At(point value.Value, read func(expr.Scope) value.Record) value.Record {
	there := s.moved(point)
	return there.leaveScaled(s.place, read(there))
}

func (s scope) moved(q value.Value) scope {
	if q.Type == value.Vec2 {
		q = value.Of(q.C[0], q.C[1], s.place.point[2])
	}
	if q, ok := q.Convert(value.Vec3); ok {
		return s.entering(s.lo.move(s.place, [3]ir.Ref(q.C[:])))
	}
	return s
}

func (s scope) Report(p diag.Problem) { s.lo.add(s.locate(p)) }

// locate moves a problem within a kind's graph to the user's node, since that is what the user wrote.
// For a studio's kind, the message also has the place in that kind's file. A problem within a subgraph
// file stays there, and will name the nodes that use the file in this way.
func (s scope) locate(p diag.Problem) nested {
	origin := ""
	for in := s.instance; in.withinKind(); in = in.parent {
		if p.Pos.Source == in.module.graph.Source {
			if origin == "" && in.module.written.Origin == kind.Studio {
				origin = " (" + p.Pos.String() + ")"
			}
			p.Pos, p.Edit = in.caller.pos, diag.Edit{}
			if !in.parent.withinKind() {
				p.Message = "in " + in.caller.kind.Name + origin + ": " + p.Message
			}
		}
	}
	if p.Pos.Source == nil && s.node != nil {
		p.Pos = s.node.pos
	}
	in := s.instance
	for in.parent != nil && (in.module.isKind() || in.module.graph.Source != p.Pos.Source) {
		in = in.parent
	}
	return nested{p, &in.callers}
}

func (s scope) Lookup(name string) value.Record {
	m, b, p := s.instance.module, s.lo.b, s.place.point
	if named := m.byName[name]; named != nil && !s.builtinsOnly {
		return s.lo.lowerSymbol(visit{s.instance, named, s.place})
	}
	if s.readsOutputs {
		if i := slices.Index(outputNames(s.lo.ownOutputs()), name); i >= 0 {
			s.readsOutputs = false
			return s.lower(s.lo.ownOutputs()[i].Value)
		}
	}
	var components []ir.Ref
	switch name {
	case "p":
		components = p[:]
	case "uv":
		components = p[:2]
	case "u", "v", "w":
		components = p[name[0]-'u':][:1]
	case "pi":
		components = []ir.Ref{b.Float(math.Pi)}
	case "tau":
		components = []ir.Ref{b.Float(2 * math.Pi)}
	case "aspect":
		components = []ir.Ref{b.Float(s.Aspect())}
	case "texel":
		components = []ir.Ref{s.texel()}
	case "stamp":
		return s.stamp()
	case "surface":
		if !s.mayReadSurface() {
			return value.Record{}
		}
		bounds := [...]int{inPosition, inUV, inNormal, inEyePosition, inEyeNormal, placeInputs}
		return value.Group(surfaceFields, func(i int) value.Record {
			return value.Plain(value.Of(s.place.domain.surface[bounds[i]:bounds[i+1]]...))
		})
	}
	return value.Plain(value.Of(components...))
}

func (s scope) Aspect() float32 {
	if s.place.apart {
		return 1
	}
	return s.lo.program.Aspect
}

func (s scope) texel() ir.Ref {
	return s.place.domain.footprint(s.lo.b, s.place.point, s.Aspect())
}

// stamp gives the name stamp. Outside any stamp it is one that fills the picture.
func (s scope) stamp() value.Record {
	half := s.lo.b.Float(0.5)
	stamp := kind.Stamp{ID: ir.Zero, Center: [3]ir.Ref{half, half, ir.Zero}, Angle: ir.Zero, Size: ir.One}
	if in := s.place.stamp; in != nil {
		if stamp = in.Stamp; in.raster != nil {
			reader := cmp.Or(s.node, in.raster) // a seed, a default and an output lie in no node
			s.Report(diag.Errorf(reader.pos, "the raster node %s stores its input once, so that cannot depend on stamp", in.raster.name).
				WithFix("read stamp after the raster node, not before it"))
			return value.Record{}
		}
	}
	fields := [...]value.Value{value.Of(stamp.ID), value.Of(stamp.Center[:]...), value.Of(stamp.Angle), value.Of(stamp.Size)}
	return value.Group(stampFields, func(i int) value.Record { return value.Plain(fields[i]) })
}

// lower returns what a written value stands for.
func (s scope) lower(v *graphfile.Value) value.Record {
	if v == nil || !s.lo.withinLimits(v.Pos) {
		return value.Record{}
	}
	switch v.Form {
	case graphfile.List:
		return value.Plain(s.vector(v))
	case graphfile.ParamRef:
		return s.Lookup(v.Text)
	case graphfile.Invalid:
		return value.Record{}
	}
	m := s.instance.module
	if s.builtinsOnly {
		m = defaults
	}
	p := s.lo.expression(m, v)
	for _, problem := range p.problems {
		switch {
		case s.readsOutputs && p.namesOutput(s.lo.ownOutputs(), problem):
		case m.isKind() || s.builtinsOnly:
			s.Report(problem)
		default:
			s.lo.report(problem) // it is the same for every caller
		}
	}
	if p.expr == nil {
		return value.Record{}
	}
	defer s.claimLosses(s.lo.b.Len(), v.Pos)
	return s.lo.deeper(depthOf(len(v.Text)), func() value.Record { return p.expr.Lower(s) })
}

// namesOutput reports whether a problem is that of a name which is one of some outputs.
func (p *parsed) namesOutput(outputs []graphfile.Output, problem diag.Problem) bool {
	return slices.ContainsFunc(p.names, func(name expr.Name) bool {
		return name.Pos == problem.Pos && slices.Contains(outputNames(outputs), name.Text)
	})
}

// bare returns the plain value of something written as what.
func (s scope) bare(v *graphfile.Value, what string) value.Value {
	record := s.lower(v)
	bare, ok := record.Bare()
	if !ok {
		s.Report(diag.Errorf(v.Pos, "%s needs a value, not a group of fields", what).WithFix("%s", diag.Suggest("", record.Names())))
	}
	return bare
}

// vector joins a YAML list's numbers and vectors, as a CEL list does.
func (s scope) vector(list *graphfile.Value) value.Value {
	var components []ir.Ref
	sound := true
	for _, item := range list.Items {
		v := s.bare(item, "a vector's part")
		if v.Type == value.Bool {
			s.Report(kind.Mismatch(item.Pos, "a vector's part", v.Type, value.Number))
		}
		sound = sound && v.Type != value.Bool && v.Type != value.Invalid
		components = append(components, v.C[:v.Type.Width()]...)
	}
	if !sound {
		return value.Value{}
	}
	if n := len(components); n < 2 || n > 4 {
		s.Report(diag.Errorf(list.Pos, "a vector has 2 to 4 numbers, not %d", n))
		return value.Value{}
	}
	return value.Of(components...)
}
