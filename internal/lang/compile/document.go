package compile

import (
	"cmp"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Document is a graph whose names and subgraphs are resolved. It never changes, and may be lowered
// many times and from many goroutines.
type Document struct {
	Graph  *graphfile.Graph
	loader *Loader
	root   *module

	outputs func() []graphfile.Output
}

func newDocument(l *Loader, root *module) *Document {
	d := &Document{Graph: root.graph, loader: l, root: root}
	d.outputs = sync.OnceValue(func() []graphfile.Output { return d.start(Options{}).ownOutputs() })
	return d
}

func (s *symbol) describe() string {
	switch {
	case s.param != nil:
		return "param " + s.name
	case s.function != nil:
		return "function " + s.name
	}
	return "node " + s.name
}

// settings returns the values that a preset and --set give to params.
func (d *Document) settings(o Options, lo *lowering) map[*symbol]*graphfile.Value {
	m, inputs := d.root, d.given(o)
	if names := d.root.presetNames(); o.Preset != "" && !slices.Contains(names, o.Preset) {
		lo.report(d.unknown("preset", o.Preset, names))
	}
	var known []graphfile.Input
	for _, in := range inputs {
		if m.param(in.Name) == nil {
			lo.report(d.unknown("param", in.Name, m.paramNames()))
		} else {
			known = append(known, in)
		}
	}
	set := m.settle(known, func(v *graphfile.Value) *parsed { return lo.expression(m, v) })
	lo.problems = append(lo.problems, forAllCallers(set.problems)...)
	return set.values
}

// CheckNames reports the preset, params and outputs that the options name and the graph lacks,
// as a diag.Misuse.
func (d *Document) CheckNames(o Options) error {
	var problems diag.List
	check := func(what, name string, known []string) {
		if !slices.Contains(known, name) {
			problems.Add(d.unknown(what, name, known))
		}
	}
	if o.Preset != "" {
		check("preset", o.Preset, d.root.presetNames())
	}
	for _, in := range o.Set {
		check("param", in.Name, d.root.paramNames())
	}
	for _, name := range o.Only {
		check("output", name, outputNames(d.Outputs()))
	}
	if problems.HasErrors() {
		return diag.Misuse{Err: problems.Sorted()}
	}
	return nil
}

// unknown is the problem of a name in the options.
func (d *Document) unknown(what, name string, known []string) diag.Problem {
	return diag.Errorf(diag.Pos{Source: d.Graph.Source}, "unknown %s %q", what, name).
		WithFix("%s", cmp.Or(diag.Suggest(name, known), "the graph has no "+what+"s"))
}

// Values returns each param's value under the options: its default, a preset's, or one that is set.
func (d *Document) Values(o Options) map[string]*graphfile.Value {
	values := map[string]*graphfile.Value{}
	for _, p := range d.Graph.Params {
		values[p.Name] = p.Default
	}
	for _, in := range d.given(o) {
		values[in.Name] = in.Value
	}
	return values
}

// given returns the preset's values, and then those that are set.
func (d *Document) given(o Options) []graphfile.Input {
	if i := slices.Index(d.root.presetNames(), o.Preset); i >= 0 {
		return slices.Concat(d.Graph.Presets[i].Values, o.Set)
	}
	return o.Set
}

// NameProblems returns the problems that no value of a param can mend: those of syntax and of names,
// in the graph and in all that it uses.
func (d *Document) NameProblems() diag.List { return d.root.withCallers(d.root.allProblems()) }
