package nodes

import (
	"cmp"
	"strings"

	"github.com/texgraph/texgraph/internal/lang/value"
)

// KindDoc is a kind as the reference shows it. Every key is always there.
type KindDoc struct {
	Name    string     `json:"name"`
	Group   string     `json:"group"`
	Summary string     `json:"summary"`
	Help    string     `json:"help"`
	Inputs  []InputDoc `json:"inputs"`
	Fields  []FieldDoc `json:"fields"`
	Example string     `json:"example"` // a whole graph
}

// InputDoc is an input as the reference shows it.
type InputDoc struct {
	Name     string   `json:"name"`
	Type     string   `json:"type"`
	Constant bool     `json:"constant"`
	Required bool     `json:"required"`
	Default  string   `json:"default"`
	Choices  []string `json:"choices"`
	Help     string   `json:"help"`
}

// FieldDoc is a field as the reference shows it.
type FieldDoc struct {
	Name string `json:"name"`
	Help string `json:"help"`
}

// Doc describes the kind.
func (k *Kind) Doc() KindDoc {
	doc := KindDoc{k.Name, string(k.Group), k.Summary, k.Help, []InputDoc{}, []FieldDoc{}, k.ExampleGraph()}
	for _, in := range k.Inputs {
		input := InputDoc{in.Name, "any", in.Form == Constant, in.Required(), in.Default, append([]string{}, in.Choices...), in.Help}
		switch {
		case in.IsChoice():
			input.Type, input.Constant, input.Default = "choice", true, cmp.Or(in.Default, in.Choices[0])
		case in.Form == Path:
			input.Type, input.Constant = "path", true
		case in.Form == Pairs:
			input.Type = "pairs"
		case in.Type != value.Invalid:
			input.Type = in.Type.String()
		}
		doc.Inputs = append(doc.Inputs, input)
	}
	for _, field := range k.Fields {
		doc.Fields = append(doc.Fields, FieldDoc(field))
	}
	return doc
}

// Usage says in a few words what an input takes.
func (in InputDoc) Usage() string {
	var parts []string
	switch {
	case in.Type == "choice":
		parts = append(parts, strings.Join(in.Choices, " | "))
	case in.Type != "any":
		parts = append(parts, strings.Join(append([]string{in.Type}, in.Choices...), " | "))
	}
	if in.Constant && in.Type != "choice" && in.Type != "path" {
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
