package compile

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// binding returns a param's value as written, and the scope in which that is read.
func (s scope) binding(param *symbol) (scope, *graphfile.Value) {
	in := s.instance
	if in.parent != nil {
		if v := given(in.caller.node, param.name); v != nil {
			return scope{lo: s.lo, instance: in.parent, place: s.place, node: in.caller}, v
		}
	}
	own := scope{lo: s.lo, instance: in, place: s.place}
	if v := in.settings[param]; v != nil {
		return own, v
	}
	return own, param.param.Default
}

// param returns the value of one of the scope's params, as its declared type.
func (s scope) param(param *symbol) value.Record {
	from, v := s.binding(param)
	switch declared := param.param.Type; {
	case declared == "":
		return from.lower(v)
	case param.isWord(): // naming it in an expression has been reported
		return value.Record{}
	case v == nil && s.instance.parent != nil: // the node's preset might have given it
		s.Report(lacksMaterial(s.instance.caller, param.name))
		return value.Record{}
	}
	s.lo.typed[visit{instance: s.instance, symbol: param}] = true
	if param.param.Type == graphfile.MaterialType {
		return s.withNormal(from.materialParam(param, v))
	}
	return value.Plain(from.typedParam(param, v))
}

func (s scope) typedParam(param *symbol, v *graphfile.Value) value.Value {
	x, want := s.bare(v, param.name), kind.TypeOfParam(param.param)
	converted, ok := x.Convert(want)
	switch {
	case !ok && x.Type != value.Invalid:
		s.Report(kind.Mismatch(arg{scope: s, value: v}.where(), param.name, x.Type, want))
	case ok && param.param.Type == graphfile.IntType:
		return s.intParam(param, v, converted.C[0])
	}
	return converted
}

// intParam refuses a constant that is not whole, and rounds a field to the nearest whole number.
func (s scope) intParam(param *symbol, v *graphfile.Value, number ir.Ref) value.Value {
	b := s.lo.b
	x, constant := b.Constant(number)
	if constant && x-x == 0 && float64(x) == math.Floor(float64(x)) {
		if s.lo.demands != nil {
			s.note(demand{input: v, components: [2]bool{true}, multiple: 1})
		}
		return value.Of(number)
	}
	if anywhere := s; constant { // a field is constant too, where it is read at one point
		anywhere.place = s.lo.anywhere()
		_, constant = b.Constant(anywhere.bare(v, param.name).C[0])
	}
	if !constant {
		return value.Of(fmath.Round(b, number))
	}
	problem := diag.Errorf(arg{scope: s, value: v}.where(), "%s must be a whole number, not %v", param.name, x)
	if x-x == 0 {
		problem = problem.WithFix("the nearest is %v", math.Round(float64(x)))
	}
	s.Report(problem)
	return value.Value{}
}

// where is Pos for a value that may have been made in code, outside any node.
func (a arg) where() diag.Pos {
	if a.value.Pos.Source == nil && a.scope.node == nil {
		return diag.Pos{Source: a.scope.instance.module.graph.Source}
	}
	return a.Pos()
}

// checkUnreadParams lowers the typed params that nothing has read, so that a wrong type is an error
// whichever outputs are wanted. Of a subgraph, it covers those that the node or its preset gives.
func (lo *lowering) checkUnreadParams() {
	for i := 0; i < len(lo.instances); i++ { // lowering a param may add to them
		in := lo.instances[i]
		for _, s := range in.module.symbols[:len(in.module.graph.Params)] {
			unread := s.param.Type != "" && !lo.typed[visit{instance: in, symbol: s}]
			if unread && (in.parent == nil || in.settings[s] != nil || given(in.caller.node, s.name) != nil) {
				lo.lowerSymbol(visit{in, s, lo.anywhere()})
			}
		}
	}
}

// isWord reports whether a symbol is a param that is declared a path or a text.
func (s *symbol) isWord() bool { return s.param != nil && s.param.IsWord() }

// readAsField notes that an expression names the symbol.
func (s *symbol) readAsField() { s.field = !s.isWord() }

// notAField is the problem of an expression that names a path or a text.
func notAField(s *symbol, pos diag.Pos) diag.Problem {
	return diag.Errorf(pos, "%s is a %s, which an expression cannot read", s.name, s.param.Type).
		WithFix("give it to an input that takes a %s, as {param: %s}", s.param.Type, s.name)
}

// checkWord reports a value that cannot be the path or text that something takes. A choice is not its concern.
func (m *module) checkWord(what, declared string, v *graphfile.Value, problems *diag.List) {
	switch from := m.param(v.Text); {
	case v.Form == graphfile.List:
		problems.Add(diag.Errorf(v.Pos, "%s must be a %s, not a list", what, declared).WithFix("if the brackets belong to it, put it in quotes"))
	case v.Form == graphfile.ParamRef && from != nil && from.param.Type != "" && !from.isWord():
		problems.Add(diag.Errorf(v.Pos, "%s must be a %s, but the param %s has the type %s", what, declared, from.name, from.param.Type))
	}
}
