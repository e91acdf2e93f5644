// Package nodes is the catalogue of node kinds. A kind is declared once, here or as a graph in
// graphs/nodes; help, the node reference and the JSON Schema all come from that declaration.
package nodes

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Group is a chapter of the node reference.
type Group string

// The groups.
const (
	Noises    Group = "noise"
	Patterns  Group = "pattern"
	Shapes    Group = "shape"
	Placement Group = "placement"
	Tone      Group = "tone"
	Surfaces  Group = "surface"
	Rasters   Group = "raster"
)

// Groups lists the groups in the reference's order.
var Groups = []Group{Noises, Patterns, Shapes, Placement, Tone, Surfaces, Rasters}

// Kind is a type of node.
type Kind struct {
	Name    string
	Group   Group
	Summary string // one sentence
	Help    string // whatever else fixes its pixels
	Inputs  []Input
	Fields  []Field // nil for a plain value; the first is the bare name
	// Example is the lines of a nodes section, unindented. Its last node is the one to show.
	Example string
	Random  bool // its example changes with the seed
	Tiles   bool // its example repeats in a tiling graph

	Lower func(*Call) value.Record // nil for a kind written as a graph
	Graph *graphfile.Graph         // nil for a kind written in Go
}

// Form says how an input is written.
type Form uint8

// The forms of an input.
const (
	Expression Form = iota // any field
	Constant               // an expression that is the same everywhere
	Choice                 // one of Choices
	ChoicePair             // one of Choices, or a list of two
	Path                   // a file
	Pairs                  // a list of [number, value]
)

// Input is one setting of a kind.
type Input struct {
	Name string
	Help string
	Form Form
	// Type is what an expression is converted to. Left out, it is any number, vector or color.
	Type value.Type
	// Default is an expression. Without one the input is required, unless it is Optional or a choice.
	Default  string
	Optional bool
	// Choices has the default first. For other forms it lists words that may stand for a number.
	Choices []string
}

// IsChoice reports whether the input is written as one or two of its Choices.
func (in *Input) IsChoice() bool { return in.Form == Choice || in.Form == ChoicePair }

// Required reports whether a node must give the input.
func (in *Input) Required() bool { return in.Default == "" && !in.Optional && !in.IsChoice() }

// Match returns the place of text among the choices, in any case, or -1.
func (in *Input) Match(text string) int {
	return slices.IndexFunc(in.Choices, func(choice string) bool { return strings.EqualFold(choice, text) })
}

// Field is one named part of a kind's value.
type Field struct {
	Name, Help string
}

// Input returns the input with a name, or nil.
func (k *Kind) Input(name string) *Input {
	for i := range k.Inputs {
		if k.Inputs[i].Name == name {
			return &k.Inputs[i]
		}
	}
	return nil
}

// InputNames lists the inputs.
func (k *Kind) InputNames() []string {
	names := make([]string, len(k.Inputs))
	for i, in := range k.Inputs {
		names[i] = in.Name
	}
	return names
}

// ExampleGraph returns a whole graph file that shows the kind's example as its output "out".
func (k *Kind) ExampleGraph() string {
	text, shown := "texgraph: 1\n", ""
	if k.Tiles {
		text += "tile: true\n"
	}
	text += "nodes:\n"
	for line := range strings.Lines(strings.TrimSpace(k.Example) + "\n") {
		if name, _, ok := strings.Cut(line, ":"); ok && !strings.ContainsAny(name, " #") {
			shown = name
		}
		text += "  " + line
	}
	return text + "outputs:\n  out: " + shown + "\n"
}

var written = map[string]*Kind{}

// register adds kinds written in Go. Each file calls it from init.
func register(kinds ...Kind) {
	for _, k := range kinds {
		written[k.Name] = &k
	}
}

// Lookup returns the kind with a name, in any case, or nil.
func Lookup(name string) *Kind {
	name = strings.ToLower(name)
	if k := written[name]; k != nil {
		return k
	}
	if load := embedded()[name]; load != nil {
		return load()
	}
	return nil
}

// Names lists every kind, alphabetically.
func Names() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(written)), maps.Keys(embedded()))
	slices.Sort(names)
	return names
}

// All returns every kind, by group and then by name.
func All() []*Kind {
	var kinds []*Kind
	for _, name := range Names() {
		kinds = append(kinds, Lookup(name))
	}
	slices.SortStableFunc(kinds, func(a, b *Kind) int {
		return cmp.Compare(slices.Index(Groups, a.Group), slices.Index(Groups, b.Group))
	})
	return kinds
}
