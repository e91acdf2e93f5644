package compile

import (
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/syntax/formula"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// scan checks a value that is an expression or a list of them, and appends what it names to uses.
func (m *module) scan(v *graphfile.Value, input string, uses *[]use) {
	m.eachName(v, m.expression, &m.problems, func(s *symbol, pos diag.Pos) {
		s.readAsField()
		*uses = append(*uses, use{s, pos, input})
	})
}

func (m *module) eachName(v *graphfile.Value, parse func(*graphfile.Value) *parsed, problems *diag.List, visit func(*symbol, diag.Pos)) {
	if v == nil {
		return
	}
	switch v.Form {
	case graphfile.List:
		for _, item := range v.Items {
			m.eachName(item, parse, problems, visit)
		}
	case graphfile.ParamRef:
		if s := m.paramOf(v, problems); s != nil && s.isWord() {
			problems.Add(notAField(s, v.Pos))
		} else if s != nil {
			visit(s, v.Pos)
		}
	case graphfile.Scalar:
		p := parse(v)
		*problems = append(*problems, p.problems...)
		m.eachNameOf(p, visit)
	}
}

// eachNameOf visits the params and nodes that an expression names, and the functions that it calls.
func (m *module) eachNameOf(p *parsed, visit func(*symbol, diag.Pos)) {
	for _, name := range p.names {
		if s := m.byName[name.Text]; s != nil {
			visit(s, name.Pos)
		}
	}
	for _, call := range p.calls {
		visit(m.functions[call.Text], call.Pos)
	}
}

// parsed is a scalar read as an expression in one module.
type parsed struct {
	expr     *expr.Expr // nil after a syntax error
	names    []expr.Name
	calls    []expr.Name
	problems diag.List
}

// expression parses a scalar of the module's own file, once.
func (m *module) expression(v *graphfile.Value) *parsed {
	p, ok := m.parsed.Load(v)
	if !ok {
		p, _ = m.parsed.LoadOrStore(v, m.parse(v))
	}
	return p.(*parsed)
}

func (m *module) parse(v *graphfile.Value) *parsed {
	text := v.Text
	if flag, ok := graphfile.ParseBool(text); ok && len(text) > 1 && m.byName[text] == nil {
		if text = "false"; flag {
			text = "true"
		}
	}
	return m.parseText(text, v.Range, nil)
}

// parseText parses an expression, which may be the body of a function with some params.
func (m *module) parseText(text string, locate formula.Locator, params []string) *parsed {
	p := new(parsed)
	if p.expr, p.problems = m.defined.Parse(text, locate, params); p.expr == nil {
		return p
	}
	p.names, p.calls = p.expr.Names(), p.expr.Calls()
	for _, name := range p.names {
		if s := m.byName[name.Text]; s == nil && !slices.Contains(builtinNames, name.Text) {
			p.problems.Add(m.unknownName(name, params))
		} else if s != nil && s.isWord() {
			p.problems.Add(notAField(s, name.Pos))
		}
	}
	return p
}

// suggestionBudget bounds the names compared in one file, so that a huge broken file fails quickly.
const suggestionBudget = 2_000_000

func (m *module) unknownName(unknown expr.Name, params []string) diag.Problem {
	name := unknown.Text
	problem := diag.Errorf(unknown.Pos, "unknown name %q", diag.Shorten(name, 40))
	if m.graph != nil && slices.ContainsFunc(m.graph.Outputs, func(out graphfile.Output) bool { return out.Name == name }) {
		return problem.WithFix("an output cannot be read; make it a node, and name that in both places")
	}
	if d := m.defined[name]; d != nil {
		return problem.WithFix("to call that function, write %s", d.Signature())
	}
	if len(m.problems)*len(m.symbols) > suggestionBudget {
		return problem
	}
	known := slices.Clone(params)
	for _, s := range m.symbols[:len(m.symbols)-len(m.functions)] {
		known = append(known, s.name)
	}
	if diag.Nearest(name, known) == "" {
		if m.kinds.Lookup(name) != nil {
			return problem.WithFix("to use that kind, add a node: {type: %s}", name)
		}
		if _, isHex := colors.ParseHex("#" + name); isHex && len(name) >= len("rrggbb") {
			return problem.WithFix(`for a color, write "#%s"`, name)
		}
		if hex := colorNames[strings.ToLower(name)]; hex != "" {
			return problem.WithFix(`colors have no names; write "%s"`, hex)
		}
	}
	return problem.Suggesting(name, append(known, builtinNames...))
}

var colorNames = map[string]string{
	"black": "#000000", "white": "#ffffff", "grey": "#808080", "gray": "#808080",
	"red": "#ff0000", "green": "#00ff00", "blue": "#0000ff", "yellow": "#ffff00",
}
