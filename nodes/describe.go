package nodes

import (
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Kind describes a type of node. As JSON it is what "texgraph nodes --json" prints.
type Kind struct {
	Name    string  `json:"name"`
	Group   string  `json:"group"`   // its family, such as "noise"; "studio" for a studio's kind that lies in no folder
	Summary string  `json:"summary"` // one sentence
	Help    string  `json:"help"`
	Inputs  []Input `json:"inputs"`  // besides at, seed and tile, which every node takes
	Fields  []Field `json:"fields"`  // empty for a plain value; the node's bare name is the first
	Example string  `json:"example"` // a whole graph; empty if it has none
}

// Input describes one setting of a kind.
type Input struct {
	Name     string   `json:"name"`
	Type     string   `json:"type"`     // a type of expressions, or "any", "int", "choice", "path", "text", "pairs" or "material"
	Constant bool     `json:"constant"` // it must be the same at every point
	Required bool     `json:"required"`
	Default  string   `json:"default"`
	Choices  []string `json:"choices"` // the words that it takes
	Help     string   `json:"help"`
}

// Field describes one named part of a kind's value.
type Field struct {
	Name string `json:"name"`
	Help string `json:"help"`
}

func describe(k *kind.Kind) Kind {
	doc := Kind{k.Name, k.Family, k.Summary, k.Help, []Input{}, []Field{}, k.WholeExampleGraph()}
	var params []compile.Item
	if k.Written != nil {
		params, _, _ = new(compile.Loader).OpenKind(k).Analyse(compile.Options{}).Items()
	}
	for i, in := range k.Inputs {
		input := Input{in.Name, "any", in.Form == kind.Constant, in.Required(), in.Default, append([]string{}, in.Choices...), in.Help}
		if params != nil && params[i].Word != nil && !in.IsChoice() { // its graph passes it on as a word
			switch word := params[i].Word; {
			case word.Path:
				in.Form = kind.Path
			case word.Choices == nil:
				in.Form = kind.Text
			default:
				in.Form, input.Choices = kind.Choice, slices.Clone(word.Choices)
			}
		}
		switch {
		case in.IsChoice():
			if input.Type, input.Constant = "choice", true; in.Default == "" && len(in.Choices) > 0 {
				input.Default = in.Choices[0]
			}
		case in.Form == kind.Path:
			input.Type, input.Constant = "path", true
		case in.Form == kind.Text:
			input.Type, input.Constant = "text", true
		case in.Form == kind.Material:
			input.Type = "material"
		case in.Form == kind.Pairs:
			input.Type = "pairs"
		case k.Written != nil && k.Written.Graph.Params[i].Type == graphfile.IntType:
			input.Type = graphfile.IntType
		case in.Type != value.Invalid:
			input.Type = in.Type.String()
		}
		doc.Inputs = append(doc.Inputs, input)
	}
	for _, field := range k.Fields {
		doc.Fields = append(doc.Fields, Field(field))
	}
	return doc
}

// Usage says in a few words what an input takes.
func (in Input) Usage() string {
	var parts []string
	switch {
	case in.Type == "choice":
		parts = append(parts, strings.Join(in.Choices, " | "))
	case in.Type != "any":
		parts = append(parts, strings.Join(append([]string{in.Type}, in.Choices...), " | "))
	}
	if in.Constant && in.Type != "choice" && in.Type != "path" && in.Type != "text" {
		parts = append(parts, "constant")
	}
	switch {
	case in.Required:
		parts = append(parts, "required")
	case in.Default == "":
		parts = append(parts, "optional")
	default:
		parts = append(parts, "default "+in.Default)
	}
	return strings.Join(parts, "; ")
}
