package compile

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Reference is a place where a name is used, and the place where it is declared, which may lie in another file.
type Reference struct {
	Name         string
	Pos, Defined diag.Pos
}

// References lists every use, in the graph's own file, of a param, node or function, and of a subgraph's
// params and outputs. They are in order of place.
func (a *Analysis) References() []Reference {
	m, all := a.doc.root, []Reference(nil)
	add := func(s *symbol, pos diag.Pos) {
		if s != nil {
			all = append(all, Reference{s.name, pos, s.pos})
		}
	}
	mentions := func(e *expr.Expr) {
		if e == nil {
			return
		}
		for _, call := range e.Calls() {
			add(m.functions[call.Text], call.Pos)
		}
		e.Mentions(func(name expr.Name, field *expr.Name) {
			if s := m.byName[name.Text]; field == nil {
				add(s, name.Pos)
			} else if s != nil && s.sub != nil {
				if i := slices.Index(outputNames(s.sub.graph.Outputs), field.Text); i >= 0 {
					all = append(all, Reference{field.Text, field.Pos, s.sub.graph.Outputs[i].Pos})
				}
			}
		})
	}
	var read func(v *graphfile.Value, isExpression bool)
	read = func(v *graphfile.Value, isExpression bool) {
		switch {
		case v == nil:
		case v.Form == graphfile.List:
			for _, item := range v.Items {
				read(item, isExpression)
			}
		case v.Form == graphfile.ParamRef:
			add(m.param(v.Text), v.Range(0, len(v.Text)))
		case v.Form == graphfile.Scalar && isExpression:
			mentions(m.expression(v).expr)
		}
	}

	for _, s := range m.symbols {
		if s.function != nil {
			mentions(m.defined[s.name].Body)
			continue
		}
		if s.param != nil {
			read(s.param.Default, s.holdsExpression())
			continue
		}
		for _, v := range []*graphfile.Value{s.node.Expr, s.node.At, s.node.Seed} {
			read(v, true)
		}
		for _, in := range s.node.Inputs {
			if s.sub != nil {
				add(s.sub.param(in.Name), in.Pos)
			}
			read(in.Value, s.takesExpression(in))
		}
	}
	for _, preset := range m.graph.Presets {
		for _, in := range preset.Values {
			add(m.param(in.Name), in.Pos)
			read(in.Value, m.param(in.Name).holdsExpression())
		}
	}
	for _, out := range m.graph.Outputs {
		read(out.Value, true)
	}
	for _, v := range []*graphfile.Value{m.graph.Material, m.graph.Physical.Width, m.graph.Physical.Relief} {
		read(v, true)
	}
	slices.SortStableFunc(all, func(x, y Reference) int { return cmp.Or(x.Pos.Line-y.Pos.Line, x.Pos.Column-y.Pos.Column) })
	return slices.Compact(all) // an alias repeats its anchor's
}

// holdsExpression reports whether a param's values are expressions, and not choices or paths.
func (s *symbol) holdsExpression() bool { return s == nil || s.field || !s.literal }

// takesExpression reports whether a node's input is an expression. One that is unknown counts as such.
func (s *symbol) takesExpression(in graphfile.Input) bool {
	switch {
	case s.isPreset(in.Name):
		return false
	case s.sub != nil:
		return s.sub.param(in.Name).holdsExpression()
	case s.kind == nil || s.kind.Input(in.Name) == nil:
		return true
	}
	declared := s.kind.Input(in.Name)
	return wordOf(declared) == nil && declared.Match(in.Value.Text) < 0
}

// File is a file that a graph is made of.
type File struct {
	From files.Reader // the Loader's, or a kind's
	Path string
}

// Files lists the graph's file, its subgraphs' and the images that they or their kinds name, sorted
// by path. It reads no image.
func (a *Analysis) Files() []File {
	paths := map[assetPath]bool{}
	for _, m := range a.doc.root.withSubgraphs() {
		if !m.isKind() {
			paths[assetPath{path: m.graph.Source.Name}] = true
		}
	}
	lo := a.doc.start(a.options)
	var visit func(in *instance)
	visit = func(in *instance) {
		for _, s := range in.module.symbols {
			switch {
			case !s.namesFiles() || !s.reached && !in.presetReaches[s] && in != lo.top || !lo.withinLimits(s.pos):
			case s.sub != nil:
				visit(lo.child(in, s))
			default:
				scope{lo: lo, instance: in, node: s}.addFiles(paths)
			}
		}
	}
	visit(lo.top)
	var all []File
	for at := range paths {
		all = append(all, File{a.doc.loader.readerOf(at), at.path})
	}
	slices.SortFunc(all, func(a, b File) int { return cmp.Compare(a.Path, b.Path) })
	return all
}

// addFiles notes the files that the inputs of the scope's node name.
func (s scope) addFiles(paths map[assetPath]bool) {
	for _, input := range s.node.kind.Inputs {
		named := arg{scope: s, value: given(s.node.node, input.Name)}
		if named.value == nil || input.Form != kind.Path || named.Broken() {
			continue
		}
		if text, _ := named.Text(); text != "" && text != input.Builtin {
			if at, err := named.path(); err == nil {
				paths[at] = true
			}
		}
	}
}

// namesFiles reports whether a symbol is a node that takes a path, or holds one that does.
func (s *symbol) namesFiles() bool {
	switch {
	case s.broken:
		return false
	case s.sub != nil:
		return s.sub.namesFiles
	}
	return s.kind != nil && slices.ContainsFunc(s.kind.Inputs, func(in kind.Input) bool { return in.Form == kind.Path })
}
