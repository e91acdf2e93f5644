// Package kind says how a kind of node is declared, in Go or as a graph, and holds kinds in a Catalogue.
// Help, the node reference and the JSON Schema all come from the declaration.
package kind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Kind is a type of node.
type Kind struct {
	Name    string
	Family  string // its chapter of the node reference, which the Catalogue sets
	Summary string // one sentence
	Help    string // whatever else fixes its pixels
	Inputs  []Input
	Fields  []Field // nil for a plain value; the first is the bare name
	// Example is the lines of a nodes section, unindented. Its last node is the one to show.
	Example string
	Random  bool // its example changes with the seed
	Tiles   bool // its example repeats in a tiling graph

	Lower   func(*Call) value.Record // nil for a kind written as a graph
	Written *Written                 // nil for a kind written in Go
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
	Text                   // a name, taken as it stands
	Material               // a whole material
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
	// Builtin is a word that a Path takes in place of a file.
	Builtin string
}

// IsChoice reports whether the input is written as one or two of its Choices.
func (in *Input) IsChoice() bool { return in.Form == Choice || in.Form == ChoicePair }

// IsWord reports whether the input's text is taken as it stands, and is no expression.
func (in *Input) IsWord() bool { return in.IsChoice() || in.Form == Path || in.Form == Text }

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

// ExampleGraph returns a whole graph file that shows the kind's example as its output "out",
// or "" if it has none.
func (k *Kind) ExampleGraph() string {
	if k.Example == "" {
		return ""
	}
	text, shown := fmt.Sprintf("texgraph: %d\n", graphfile.Version), ""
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

// WholeExampleGraph is ExampleGraph, but where that shows a whole material, it has all of its maps as outputs.
func (k *Kind) WholeExampleGraph() string {
	graph := k.ExampleGraph()
	if lines := strings.Split(strings.TrimSpace(k.Example), "\n"); len(k.Fields) > 0 && k.Fields[0].Name == material.BaseColor && strings.Contains(lines[len(lines)-1], "type: "+k.Name) {
		return strings.Replace(graph, "outputs:\n  out:", "outputs:", 1)
	}
	return graph
}

// ConstantNumber declares a number that must be the same everywhere.
func ConstantNumber(name, otherwise, help string) Input {
	return Input{Name: name, Form: Constant, Type: value.Number, Default: otherwise, Help: help}
}
