package compile

import (
	"maps"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Analysis answers what tools ask of a graph under some options: its items and their types, which
// params shape the program, the files that it reads, and every reference to every name. The graph
// may be broken. Each answer is worked out when it is first asked for, so an Analysis is for one goroutine.
type Analysis struct {
	doc     *Document
	options Options

	whole   *lowering    // of the outputs, with its demands
	readers [2]*lowering // in which TypeOf reads values: with the graph's tiling, and without
}

// Analyse starts an analysis. It covers every output, whatever the options select.
func (d *Document) Analyse(o Options) *Analysis {
	o.Only, o.Outputs = nil, nil
	return &Analysis{doc: d, options: o}
}

func (a *Analysis) lowered() *lowering {
	if a.whole == nil {
		a.whole = a.doc.start(a.options)
		a.whole.demands = newDemands()
		a.whole.lowerOutputs()
	}
	return a.whole
}

// Problems returns the errors and warnings of the graph and of all that it uses, sorted.
func (a *Analysis) Problems() diag.List { return a.lowered().allProblems() }

// Item is a param, node or output, and its wires.
type Item struct {
	Name   string
	Pos    diag.Pos
	Kind   *kind.Kind       // nil for a param, an output, an expression or a subgraph file
	Preset *graphfile.Value // that a node chooses of its subgraph's, or nil
	Wires  []Wire           // what it names, without repeats
	Used   bool             // an output needs it
	// Literal marks a param that holds a choice or a path, and that no expression reads.
	Literal bool
	Word    *Word // nil but for a param whose text may be taken as a choice or a path
}

// Wire is a param or node that an Item names.
type Wire struct {
	From  string
	Input string // the key under which it stands; empty in a plain expression
}

// Items returns the graph's params, nodes and outputs, each in the file's order.
func (a *Analysis) Items() (params, nodes, outputs []Item) {
	d, words := a.doc, maps.Clone(a.doc.root.words)
	words.spread(d.root, a.options.Set)
	for _, s := range d.root.symbols {
		if s.function != nil {
			continue
		}
		item := Item{Name: s.name, Pos: s.pos, Kind: s.kind, Preset: s.preset(), Wires: wires(s.uses), Used: s.reached}
		if s.param != nil {
			item.Literal, item.Word = s.literal && !s.field, words[s]
			params = append(params, item)
		} else {
			nodes = append(nodes, item)
		}
	}
	for i, out := range d.Outputs() {
		if d.Graph.Material != nil {
			i = 0
		}
		outputs = append(outputs, Item{Name: out.Name, Pos: out.Pos, Wires: wires(d.root.outputs[i]), Used: true})
	}
	return params, nodes, outputs
}

// wires follows calls to the params and nodes that their functions name.
func wires(uses []use) []Wire {
	var list []Wire
	seen := map[Wire]bool{}
	var add func(s *symbol, input string)
	add = func(s *symbol, input string) {
		w := Wire{s.label(), input}
		if seen[w] {
			return
		}
		if seen[w] = true; s.function == nil {
			list = append(list, w)
			return
		}
		for _, u := range s.uses {
			add(u.target, input)
		}
	}
	for _, u := range uses {
		add(u.target, u.input)
	}
	return list
}

// Unused warns of each param, node and function that no output needs, with the defaults or with any preset.
func (a *Analysis) Unused() diag.List {
	d, m := a.doc, a.doc.root
	t := sorter{state: make([]visitState, len(m.symbols)), usesOf: func(s *symbol) []use { return s.uses }}
	for _, preset := range d.Graph.Presets {
		for _, in := range preset.Values {
			m.eachName(in.Value, m.expression, new(diag.List), func(s *symbol, _ diag.Pos) { t.visit(use{target: s}) })
		}
	}
	var warnings diag.List
	for _, s := range m.symbols {
		if !s.reached && t.state[s.index] == unvisited {
			fix := "remove it, or wire it to an output"
			if s.function != nil {
				fix = "remove it, or call it"
			}
			warnings.Add(diag.Warnf(s.pos, "the %s is not used", s.describe()).WithFix("%s", fix))
		}
	}
	return warnings
}
