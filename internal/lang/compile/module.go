package compile

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// module is one graph file with its names resolved. Many goroutines may lower it at once.
type module struct {
	graph    *graphfile.Graph // nil only in the scope of kinds' defaults
	kinds    *kind.Catalogue
	written  *kind.Written // if it is a kind from a catalogue
	problems diag.List
	depth    int // levels of subgraph files below it

	symbols      []*symbol // params, then nodes, then functions
	byName       map[string]*symbol
	functions    map[string]*symbol
	defined      expr.Definitions
	outputs      [][]use // what each output names, and then the physical size
	presets      []func() *setting
	words        words
	namesFiles   bool // it, or a module that it uses, has a node that takes a path
	namesSurface bool
	parsed       sync.Map // *graphfile.Value to *parsed
}

// symbol is a param, a node or a function.
type symbol struct {
	index int
	name  string
	pos   diag.Pos
	uses  []use

	param   *graphfile.Param
	literal bool // a choice or path is taken from the param
	field   bool // an expression names the param

	node *graphfile.Node
	kind *kind.Kind // nil for an expression or a subgraph file
	sub  *module    // a subgraph file, or a kind written as a graph

	function *graphfile.Function

	broken  bool // it cannot be lowered, and that has been reported
	reached bool // an output needs it
}

// use is a place where a symbol is named.
type use struct {
	target *symbol
	pos    diag.Pos
	input  string // the key under which it stands
}

func (m *module) isKind() bool { return m.written != nil }

// resolve binds the names of a graph that was read with some problems.
func (m *module) resolve(problems diag.List, open importer) {
	g := m.graph
	m.problems, m.byName = slices.Clone(problems), map[string]*symbol{}
	declare := func(s *symbol) {
		s.index = len(m.symbols)
		m.symbols, m.byName[s.name] = append(m.symbols, s), s
	}
	for i := range g.Params {
		p := &g.Params[i]
		declare(&symbol{name: p.Name, pos: p.Pos, param: p, literal: p.IsWord(), field: p.Type != "" && !p.IsWord()})
	}
	for i := range g.Nodes {
		declare(&symbol{name: g.Nodes[i].Name, pos: g.Nodes[i].Pos, node: &g.Nodes[i]})
	}
	m.declareFunctions()
	withinFunctions := m.resolveFunctions()
	for _, s := range m.symbols[len(g.Params):][:len(g.Nodes)] {
		m.resolveNode(s, open)
	}
	m.outputs = make([][]use, len(g.Outputs))
	for i, out := range g.Outputs {
		m.scan(out.Value, out.Name, &m.outputs[i])
	}
	for _, v := range []*graphfile.Value{g.Material, g.Physical.Width, g.Physical.Relief} {
		if v != nil {
			m.outputs = append(m.outputs, nil)
			m.scan(v, "", &m.outputs[len(m.outputs)-1])
		}
	}
	m.resolveParams()
	m.declarePresets()
	m.reportWithin(withinFunctions)
	for _, s := range m.sortFromOutputs() {
		s.reached = true
	}
	for _, s := range m.findCycles(nil, &m.problems) {
		if s.broken = true; s.function != nil {
			m.defined[s.name].Body = nil
		}
	}
	m.findSurface()
	m.namesFiles = slices.ContainsFunc(m.symbols, (*symbol).namesFiles)
	if m.findWords(); g.Salvaged {
		m.problems = problems
	}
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
func (m *module) allProblems() (all []nested) {
	for _, part := range m.withSubgraphs() {
		all = append(all, forAllCallers(part.problems)...)
	}
	return all
}

func (m *module) resolveNode(s *symbol, open importer) {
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
		switch {
		case s.isPreset(in.Name):
			m.resolvePreset(s, in.Value)
		case s.sub != nil:
			m.resolveArgument(s, in)
		default:
			m.resolveInput(s, in)
		}
	}
	if s.sub != nil {
		m.needMaterials(s)
		return
	}
	for _, in := range s.kind.Inputs {
		if in.Required() && given(n, in.Name) == nil && !misspelt(s, in.Name) {
			m.problems.Add(diag.Errorf(s.pos, "%s needs the input %s", s.kind.Name, in.Name).WithFix("add %s: … (%s)", in.Name, in.Help))
		}
	}
}

func (m *module) resolveType(s *symbol, open importer) bool {
	v := s.node.Type
	var problem diag.Problem
	switch extension := strings.ToLower(path.Ext(v.Text)); {
	case v.Form != graphfile.Scalar:
		problem = diag.Errorf(v.Pos, "type must be a kind's name or a graph file's path")
	case strings.ContainsAny(v.Text, `/\`) || strings.HasPrefix(v.Text, files.LibraryPrefix) || extension == ".yaml" || extension == ".yml" || extension == ".json":
		if s.sub, problem = open.file(v); s.sub != nil {
			m.depth = max(m.depth, s.sub.depth+1)
		}
	default:
		switch s.kind = m.kinds.Lookup(v.Text); {
		case s.kind == nil:
			problem = diag.Errorf(v.Pos, "unknown kind of node %q", diag.Shorten(v.Text, 40)).
				SuggestingOr(v.Text, m.kinds.Names(), "texgraph nodes lists the kinds; a subgraph is a path, such as ./part.yaml")
		case s.kind.Written == nil:
			return true
		default:
			s.sub, problem = open.kind(v, s.kind)
		}
	}
	if s.sub == nil {
		m.problems.Add(problem)
		return false
	}
	return !s.sub.graph.Salvaged && (len(s.sub.graph.Outputs) > 0 || s.sub.graph.Material != nil)
}

// param returns the param with a name, or nil.
func (m *module) param(name string) *symbol {
	if s := m.byName[name]; s != nil && s.param != nil {
		return s
	}
	return nil
}

// paramOf returns the param that {param: NAME} names, or reports that there is none.
func (m *module) paramOf(v *graphfile.Value, problems *diag.List) *symbol {
	if s := m.param(v.Text); s != nil {
		return s
	}
	problems.Add(diag.Errorf(v.Pos, "unknown param %q", diag.Shorten(v.Text, 40)).Suggesting(v.Text, m.paramNames()))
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
		if visit(s); s.isWord() {
			m.checkWord(s.name, s.param.Type, s.param.Default, &m.problems)
		}
	}
	for _, preset := range m.graph.Presets {
		for _, in := range preset.Values {
			if s := m.byName[in.Name]; s != nil && s.field {
				m.scan(in.Value, "", new([]use))
			} else if s != nil && s.isWord() {
				m.checkWord(s.name, s.param.Type, in.Value, &m.problems)
			}
		}
	}
}
