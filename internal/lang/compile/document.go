package compile

import (
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/nodes"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Document is a graph whose names and subgraphs are sound. It never changes, and may be lowered
// many times and from many goroutines.
type Document struct {
	Graph  *graphfile.Graph
	loader *Loader
	root   *module
}

// Item is a param, node or output, as a diagram shows it.
type Item struct {
	Name  string
	Pos   diag.Pos
	Kind  *nodes.Kind // nil for a param, an output, an expression or a subgraph file
	Wires []Wire      // what it names, without repeats
	Used  bool        // an output needs it
	// Fields names a node's fields, or its subgraph's outputs; nil for a plain value.
	Fields []string
	// Literal marks a param that holds a choice or a path, and that no expression reads.
	Literal bool
}

// Wire is a param or node that an Item names.
type Wire struct {
	From  string
	Input string // the key under which it stands; empty in a plain expression
}

// Items returns the graph's params, nodes and outputs, each in the file's order.
func (d *Document) Items() (params, nodes, outputs []Item) {
	for _, s := range d.root.symbols {
		item := Item{Name: s.name, Pos: s.pos, Kind: s.kind, Wires: wires(s.uses), Used: s.reached, Fields: s.fieldNames()}
		if s.param != nil {
			item.Literal = s.literal && !s.field
			params = append(params, item)
		} else {
			nodes = append(nodes, item)
		}
	}
	for i, out := range d.Graph.Outputs {
		outputs = append(outputs, Item{Name: out.Name, Pos: out.Pos, Wires: wires(d.root.outputs[i]), Used: true})
	}
	return params, nodes, outputs
}

func (s *symbol) fieldNames() (names []string) {
	if s.kind != nil {
		for _, f := range s.kind.Fields {
			names = append(names, f.Name)
		}
	} else if s.sub != nil {
		names = outputNames(s.sub.graph.Outputs)
	}
	return names
}

func wires(uses []use) []Wire {
	var list []Wire
	seen := map[Wire]bool{}
	for _, u := range uses {
		if w := (Wire{u.target.name, u.input}); !seen[w] {
			seen[w], list = true, append(list, w)
		}
	}
	return list
}

// Unused warns of each param and node that no output needs, with the defaults or with any preset.
func (d *Document) Unused() diag.List {
	m := d.root
	t := sorter{state: make([]visitState, len(m.symbols)), usesOf: func(s *symbol) []use { return s.uses }}
	for _, preset := range d.Graph.Presets {
		for _, in := range preset.Values {
			m.eachName(in.Value, m.expression, new(diag.List), func(s *symbol, _ diag.Pos) { t.visit(use{target: s}) })
		}
	}
	var warnings diag.List
	for _, s := range m.symbols {
		if !s.reached && t.state[s.index] == unvisited {
			warnings.Add(diag.Warnf(s.pos, "the %s is not used", s.describe()).WithFix("remove it, or wire it to an output"))
		}
	}
	return warnings
}

func (s *symbol) describe() string {
	if s.param != nil {
		return "param " + s.name
	}
	return "node " + s.name
}

// settings returns the values that a preset and --set give to params.
func (d *Document) settings(o Options, lo *lowering) map[*symbol]*graphfile.Value {
	m, inputs := d.root, o.Set
	if o.Preset != "" {
		names := d.presetNames()
		if i := slices.Index(names, o.Preset); i >= 0 {
			inputs = slices.Concat(d.Graph.Presets[i].Values, inputs)
		} else {
			lo.report(d.unknown("preset", o.Preset, names))
		}
	}
	values, replaced := map[*symbol]*graphfile.Value{}, map[*symbol][]use{}
	for _, in := range inputs {
		s := m.byName[in.Name]
		if s == nil || s.param == nil {
			lo.report(d.unknown("param", in.Name, m.paramNames()))
			continue
		}
		values[s], replaced[s] = in.Value, nil
		if s.field || in.Value.Form == graphfile.ParamRef {
			parse := func(v *graphfile.Value) *parsed { return lo.expression(m, v) }
			m.eachName(in.Value, parse, &lo.problems, func(target *symbol, pos diag.Pos) {
				replaced[s] = append(replaced[s], use{target: target, pos: pos})
			})
		}
	}
	if len(replaced) > 0 && len(m.findCycles(replaced, &lo.problems)) > 0 {
		return nil
	}
	return values
}
