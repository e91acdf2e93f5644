package schema

import (
	"encoding/json"
	"strings"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes"
)

// subgraphPath matches the types that name a file.
var subgraphPath = `^` + files.LibraryPrefix + `|[/\\]|\.` + anyCase("yaml", "yml", "json") + "$"

// addNodes defines "node", and the inputs of each kind.
func addNodes(definitions properties) {
	named := &rule{Type: types{"string"}}
	typed := &rule{}
	var names []string
	for _, k := range (*kind.Catalogue)(nodes.Builtin()).All() {
		names = append(names, k.Name)
		named.Enum, named.EnumDescriptions = append(named.Enum, literal(k.Name)), append(named.EnumDescriptions, k.Summary)
		definitions["kind."+k.Name] = inputsOf(k)
		typed.AllOf = append(typed.AllOf, whenType("^"+anyCase(k.Name)+"$", ref("kind."+k.Name)))
	}
	subgraph := &rule{Properties: commonKeys("A graph used as a node. Its params are the inputs, and its outputs the fields."), Additional: ref("value")}
	subgraph.Properties["expr"] = never
	subgraph.Properties["preset"] = expression("One of the subgraph's presets. The node's inputs beat it.")
	typed.AllOf = append(typed.AllOf, whenType(subgraphPath, subgraph))
	typed.Properties = properties{"type": {AnyOf: []*rule{named, {
		Type: types{"string"}, Pattern: "^" + anyCase(names...) + "$|" + subgraphPath,
		PatternError: "This is neither a kind of node nor a graph's path.",
	}}}}

	untyped := object(commonKeys(""))
	untyped.AnyOf = []*rule{{Required: []string{"type"}}, {Required: []string{"expr"}}}
	untyped.Properties["type"] = typed.Properties["type"] // so that an empty node is offered it
	untyped.Properties["expr"] = expression("The node's value, as an expression.")

	definitions["at"] = expression("The point at which the node is read, with all that lies upstream. A vec2 keeps w.")
	definitions["seed"] = expression("Any number, even a field, mixed into the node's randomness.")
	definitions["tile"] = tileKey("Whether this node repeats with period 1, whatever the graph says.")
	definitions["node"] = valueOr(&rule{If: &rule{Required: []string{"type"}}, Then: typed, Else: untyped})
}

func whenType(pattern string, then *rule) *rule {
	return &rule{If: &rule{Properties: properties{"type": {Type: types{"string"}, Pattern: pattern}}}, Then: then}
}

func commonKeys(about string) properties {
	return properties{"type": {Description: about}, "at": ref("at"), "seed": ref("seed"), "tile": ref("tile")}
}

func inputsOf(k *kind.Kind) *rule {
	about := strings.TrimSpace(k.Summary + "\n\n" + k.Help)
	for i, field := range k.Fields {
		if i == 0 {
			about += "\n\nFields; the bare name is the first:"
		}
		about += "\n\n" + field.Name + ": " + field.Help
	}
	r := object(commonKeys(about))
	r.Title = k.Name // of the completion that writes all the required inputs
	if k.Written != nil && k.Written.Graph.Presets != nil {
		r.Properties["preset"] = expression("One of the kind's presets. The node's inputs beat it.")
	}
	for _, in := range k.Inputs {
		if r.Properties[in.Name] = input(in); in.Required() {
			r.Required = append(r.Required, in.Name)
		}
	}
	return r
}

func input(in kind.Input) *rule {
	r := &rule{Description: in.Help}
	switch in.Form {
	case kind.Choice:
		r.AnyOf = []*rule{words("", in.Choices...), ref("paramRef")}
	case kind.ChoicePair:
		one := &rule{AnyOf: []*rule{words("", in.Choices...), ref("paramRef")}}
		r.AnyOf = []*rule{one, {Type: types{"array"}, Items: one, MinItems: 2, MaxItems: 2}}
	case kind.Pairs:
		r.AllOf, r.Items = []*rule{ref("value")}, &rule{Type: types{"array", "string", "object"}, MinItems: 2, MaxItems: 2}
		r.Type = r.Items.Type
	default:
		r.AllOf = []*rule{ref("value")}
		for _, word := range in.Choices {
			r.Examples = append(r.Examples, literal(word))
		}
	}
	if in.Type == value.Bool {
		r.Examples = []json.RawMessage{literal(true), literal(false)}
	}
	if in.Form == kind.Material {
		r.Description += " It must be a whole material."
	}
	if in.Form == kind.Constant {
		r.Description += " It must be constant."
	}
	if in.Default != "" {
		r.Description += " The default is " + in.Default + "."
	} else if in.IsChoice() {
		r.Description += " The default is " + in.Choices[0] + "."
	}
	return r
}
