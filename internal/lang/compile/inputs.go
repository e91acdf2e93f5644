package compile

import (
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

var commonKeys = []string{"at", "seed", "tile"}

func (m *module) unknownInput(s *symbol, in graphfile.Input, known []string) {
	if diag.Nearest(in.Name, commonKeys) != "" {
		known = slices.Concat(known, commonKeys)
	}
	m.problems.Add(diag.Errorf(in.Pos, "%s has no input %q", s.node.Type.Text, diag.Shorten(in.Name, 40)).Suggesting(in.Name, known))
}

// resolveInput checks one input of a kind written in Go.
func (m *module) resolveInput(s *symbol, in graphfile.Input) {
	declared, v := s.kind.Input(in.Name), in.Value
	switch {
	case declared == nil:
		m.unknownInput(s, in, s.kind.InputNames())
	case declared.IsWord():
		if v.Form == graphfile.ParamRef && declared.Form == kind.Path {
			m.checkWord(in.Name, graphfile.PathType, v, &m.problems)
		}
		m.scanLiteral(s, declared, v)
	case declared.Choices != nil && v.Form == graphfile.ParamRef:
		m.scanLiteral(s, declared, v)
	case v.Form != graphfile.Scalar || declared.Match(v.Text) < 0:
		m.scan(v, in.Name, &s.uses)
	}
}

// resolveArgument checks the value that a node gives to a subgraph's param.
func (m *module) resolveArgument(s *symbol, in graphfile.Input) {
	param := s.sub.param(in.Name)
	switch {
	case param == nil:
		known := s.sub.paramNames()
		if len(s.sub.graph.Presets) > 0 && diag.Nearest(in.Name, []string{presetKey}) != "" {
			known = append(known, presetKey)
		}
		m.unknownInput(s, in, known)
	case param.isWord():
		m.checkWord(in.Name, param.param.Type, in.Value, &m.problems)
		m.scanLiteral(s, choicesOf(param.param), in.Value)
	case param.literal && (!param.field || in.Value.Form == graphfile.ParamRef):
		m.scanLiteral(s, choicesOf(param.param), in.Value)
	default:
		m.scan(in.Value, in.Name, &s.uses)
	}
}

// choicesOf describes a param that holds a literal as an input.
func choicesOf(p *graphfile.Param) *kind.Input {
	if p.Choices == nil || p.Type == graphfile.PathType {
		return &kind.Input{Name: p.Name, Form: kind.Path}
	}
	return &kind.Input{Name: p.Name, Form: kind.Choice, Choices: p.Choices}
}

// scanLiteral checks a choice or path.
func (m *module) scanLiteral(s *symbol, in *kind.Input, v *graphfile.Value) {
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
			if m.param(v.Text) != nil {
				problem = problem.WithFix("to take it from the param, write {param: %s}", v.Text).WithEdit("{param: " + v.Text + "}")
			}
			m.problems.Add(problem)
			s.broken = true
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
