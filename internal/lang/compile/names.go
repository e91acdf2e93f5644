package compile

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// CheckNames reports the preset, params and outputs that the options name and the graph lacks,
// without lowering it.
func (d *Document) CheckNames(o Options) error {
	var problems diag.List
	check := func(what, name string, known []string) {
		if !slices.Contains(known, name) {
			problems.Add(d.unknown(what, name, known))
		}
	}
	if o.Preset != "" {
		check("preset", o.Preset, d.presetNames())
	}
	for _, in := range o.Set {
		check("param", in.Name, d.root.paramNames())
	}
	for _, name := range o.Only {
		check("output", name, outputNames(d.Graph.Outputs))
	}
	return problems.Err()
}

// unknown is the problem of a name in the options.
func (d *Document) unknown(what, name string, known []string) diag.Problem {
	return diag.Errorf(diag.Pos{Source: d.Graph.Source}, "unknown %s %q", what, name).
		WithFix("%s", cmp.Or(diag.Suggest(name, known), "the graph has no "+what+"s"))
}

func (d *Document) presetNames() []string {
	names := make([]string, len(d.Graph.Presets))
	for i, p := range d.Graph.Presets {
		names[i] = p.Name
	}
	return names
}
