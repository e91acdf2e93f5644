package compile

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/nodes"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// module is one graph file with its names resolved. Many goroutines may lower it at once.
type module struct {
	graph    *graphfile.Graph // nil if the file could not be read at all
	problems diag.List
	builtin  bool // it is a kind from the catalogue
	depth    int  // levels of subgraph files below it

	symbols []*symbol // params, then nodes
	byName  map[string]*symbol
	outputs [][]use  // what each output names
	parsed  sync.Map // *graphfile.Value to *parsed
}

// symbol is a param or a node.
type symbol struct {
	index int
	name  string
	pos   diag.Pos
	uses  []use

	param   *graphfile.Param
	literal bool // a choice or path is taken from the param
	field   bool // an expression names the param

	node *graphfile.Node
	kind *nodes.Kind // nil for an expression or a subgraph file
	sub  *module     // a subgraph file, or a kind written as a graph

	broken  bool // it cannot be lowered, and that has been reported
	reached bool // an output needs it
}

// use is a place where a symbol is named.
type use struct {
	target *symbol
	pos    diag.Pos
	input  string // the key under which it stands
}

// opener returns the module of the subgraph file that a type names.
type opener func(*graphfile.Value) (*module, *diag.Problem)

func newModule(g *graphfile.Graph, problems diag.List, open opener) *module {
	m := &module{graph: g, problems: problems, byName: map[string]*symbol{}}
	if g == nil {
		return m
	}
	declare := func(s *symbol) {
		s.index = len(m.symbols)
		m.symbols, m.byName[s.name] = append(m.symbols, s), s
	}
	for i := range g.Params {
		declare(&symbol{name: g.Params[i].Name, pos: g.Params[i].Pos, param: &g.Params[i]})
	}
	for i := range g.Nodes {
		declare(&symbol{name: g.Nodes[i].Name, pos: g.Nodes[i].Pos, node: &g.Nodes[i]})
	}
	for _, s := range m.symbols[len(g.Params):] {
		m.resolveNode(s, open)
	}
	m.outputs = make([][]use, len(g.Outputs))
	for i, out := range g.Outputs {
		m.scan(out.Value, out.Name, &m.outputs[i])
	}
	m.resolveParams()
	for _, s := range m.sortFromOutputs() {
		s.reached = true
	}
	for _, s := range m.findCycles(nil, &m.problems) {
		s.broken = true
	}
	return m
}

// withSubgraphs lists the module and, once each, all that it uses.
func (m *module) withSubgraphs() []*module {
	all, seen := []*module{m}, map[*module]bool{nil: true}
	for i := 0; i < len(all); i++ {
		for _, s := range all[i].symbols {
			if !seen[s.sub] {
				seen[s.sub], all = true, append(all, s.sub)
			}
		}
	}
	return all
}

// allProblems returns the problems of the module and its subgraphs.
func (m *module) allProblems() (all diag.List) {
	for _, part := range m.withSubgraphs() {
		all = append(all, part.problems...)
	}
	return all
}

func (m *module) resolveNode(s *symbol, open opener) {
	n := s.node
	m.scan(n.Expr, "", &s.uses)
	m.scan(n.At, "at", &s.uses)
	m.scan(n.Seed, "seed", &s.uses)
	if n.Type == nil {
		s.broken = n.Expr == nil
		return
	}
	if s.broken = !m.resolveType(s, open); s.broken {
		return
	}
	for _, in := range n.Inputs {
		if s.sub != nil {
			m.resolveArgument(s, in)
		} else {
			m.resolveInput(s, in)
		}
	}
	if s.kind == nil {
		return
	}
	for _, in := range s.kind.Inputs {
		if in.Required() && given(n, in.Name) == nil && !misspelt(s, in.Name) {
			m.problems.Add(diag.Errorf(s.pos, "%s needs the input %s", s.kind.Name, in.Name).WithFix("add %s: … (%s)", in.Name, in.Help))
		}
	}
}

// misspelt reports whether an unknown input has been reported as a slip for the named one.
func misspelt(s *symbol, name string) bool {
	return slices.ContainsFunc(s.node.Inputs, func(in graphfile.Input) bool {
		return s.kind.Input(in.Name) == nil && diag.Nearest(in.Name, s.kind.InputNames()) == name
	})
}

// given returns a node's input as written, or nil.
func given(n *graphfile.Node, name string) *graphfile.Value {
	for _, in := range n.Inputs {
		if in.Name == name {
			return in.Value
		}
	}
	return nil
}

func (m *module) resolveType(s *symbol, open opener) bool {
	v := s.node.Type
	extension := strings.ToLower(path.Ext(v.Text))
	switch {
	case v.Form == graphfile.Invalid:
	case v.Form != graphfile.Scalar:
		m.problems.Add(diag.Errorf(v.Pos, "type must be a kind's name or a graph file's path"))
	case open != nil && (strings.ContainsAny(v.Text, `/\`) || extension == ".yaml" || extension == ".yml" || extension == ".json"):
		sub, problem := open(v)
		if problem != nil {
			m.problems.Add(*problem)
			return false
		}
		s.sub, m.depth = sub, max(m.depth, sub.depth+1)
		return sub.graph != nil && len(sub.graph.Outputs) > 0
	default:
		if s.kind = nodes.Lookup(v.Text); s.kind == nil {
			fix := "texgraph nodes lists the kinds; a subgraph is a path, such as ./part.yaml"
			if diag.Nearest(v.Text, nodes.Names()) != "" {
				fix = diag.Suggest(v.Text, nodes.Names())
			}
			m.problems.Add(diag.Errorf(v.Pos, "unknown kind of node %q", diag.Shorten(v.Text, 40)).WithFix("%s", fix))
		} else if s.kind.Graph != nil {
			s.sub = builtinModule(s.kind)
		}
	}
	return s.kind != nil
}

func (m *module) unknownInput(s *symbol, in graphfile.Input, known []string) {
	if diag.Nearest(in.Name, commonKeys) != "" {
		known = slices.Concat(known, commonKeys)
	}
	m.problems.Add(diag.Errorf(in.Pos, "%s has no input %q", s.node.Type.Text, diag.Shorten(in.Name, 40)).
		WithFix("%s", diag.Suggest(in.Name, known)))
}

var commonKeys = []string{"at", "seed", "tile"}

// resolveInput checks one input of a kind written in Go.
func (m *module) resolveInput(s *symbol, in graphfile.Input) {
	declared, v := s.kind.Input(in.Name), in.Value
	switch {
	case declared == nil:
		m.unknownInput(s, in, s.kind.InputNames())
	case declared.IsChoice() || declared.Form == nodes.Path:
		m.scanLiteral(s, declared, v)
	case declared.Choices != nil && v.Form == graphfile.ParamRef:
		m.scanLiteral(s, declared, v)
	case v.Form != graphfile.Scalar || declared.Match(v.Text) < 0:
		m.scan(v, in.Name, &s.uses)
	}
}

// resolveArgument checks the value that a node gives to a subgraph's param.
func (m *module) resolveArgument(s *symbol, in graphfile.Input) {
	param := s.sub.byName[in.Name]
	switch {
	case param == nil || param.param == nil:
		m.unknownInput(s, in, s.sub.paramNames())
	case param.literal && (!param.field || in.Value.Form == graphfile.ParamRef):
		m.scanLiteral(s, choicesOf(param.param), in.Value)
	default:
		m.scan(in.Value, in.Name, &s.uses)
	}
}

// choicesOf describes a param that holds a literal as an input.
func choicesOf(p *graphfile.Param) *nodes.Input {
	if p.Choices == nil {
		return &nodes.Input{Name: p.Name, Form: nodes.Path}
	}
	return &nodes.Input{Name: p.Name, Form: nodes.Choice, Choices: p.Choices}
}

// scanLiteral checks a choice or path.
func (m *module) scanLiteral(s *symbol, in *nodes.Input, v *graphfile.Value) {
	switch v.Form {
	case graphfile.List:
		for _, item := range v.Items {
			m.scanLiteral(s, in, item)
		}
	case graphfile.ParamRef:
		if param := m.paramOf(v, &m.problems); param != nil {
			param.literal = true
			s.uses = append(s.uses, use{param, v.Pos, in.Name})
		}
	case graphfile.Scalar:
		if in.IsChoice() && in.Match(v.Text) < 0 {
			problem := in.Unknown(v.Pos, v.Text)
			if named := m.byName[v.Text]; named != nil && named.param != nil {
				problem.Fix = "to take it from the param, write {param: " + v.Text + "}"
			}
			m.problems.Add(problem)
			s.broken = true
		}
	}
}

// paramOf returns the param that {param: NAME} names, or reports that there is none.
func (m *module) paramOf(v *graphfile.Value, problems *diag.List) *symbol {
	if s := m.byName[v.Text]; s != nil && s.param != nil {
		return s
	}
	problems.Add(diag.Errorf(v.Pos, "unknown param %q", diag.Shorten(v.Text, 40)).WithFix("%s", diag.Suggest(v.Text, m.paramNames())))
	return nil
}

func (m *module) paramNames() []string {
	names := make([]string, len(m.graph.Params))
	for i, p := range m.graph.Params {
		names[i] = p.Name
	}
	return names
}

// resolveParams checks the defaults and presets of the params that expressions name. Any other
// param may hold a choice or a path, which is no expression.
func (m *module) resolveParams() {
	params := m.symbols[:len(m.graph.Params)]
	scanned := make([]bool, len(params))
	var visit func(s *symbol)
	visit = func(s *symbol) {
		switch v := s.param.Default; {
		case scanned[s.index]:
			return
		case s.field:
			m.scan(v, "", &s.uses)
		case s.literal && v != nil && v.Form == graphfile.ParamRef:
			m.scanLiteral(s, choicesOf(s.param), v)
		default:
			return
		}
		scanned[s.index] = true
		for _, u := range s.uses {
			if u.target.param != nil {
				visit(u.target)
			}
		}
	}
	for _, s := range params {
		visit(s)
	}
	for _, preset := range m.graph.Presets {
		for _, in := range preset.Values {
			if s := m.byName[in.Name]; s != nil && s.field {
				m.scan(in.Value, "", new([]use))
			}
		}
	}
}
