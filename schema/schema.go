// Package schema gives the JSON Schema of graph files.
package schema

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// JSON returns the schema, in draft-07, with every kind of node that this version has. It knows
// the structure of a graph, its inputs and its modes, but does not read expressions.
func JSON() []byte {
	root := object(properties{
		"texgraph":    version(),
		"description": {Description: "Free text.", Type: prose},
		"tags":        {Description: "Words by which the graph is searched for.", Type: types{"array", "string", "null"}, Items: &rule{Type: scalar}},
		"physical":    physical(),
		"size": {
			Description: "The picture's size and shape: N, or [width, height].", Default: literal(1024),
			AnyOf: []*rule{
				whole("", 1, limits.Side),
				{Type: types{"array"}, Items: whole("", 1, limits.Side), MinItems: 2, MaxItems: 2},
				{Type: types{"string"}, Pattern: `^\d+ *[xX×] *\d+$`},
			},
		},
		"slices":    whole("The depth of a volume, in texels.", 1, limits.Side),
		"samples":   whole("Average N×N samples a texel, in linear light.", 1, limits.Samples),
		"seed":      number("Mixed into every random node."),
		"tile":      tileKey("Make every generator and filter repeat with period 1 in u and v."),
		"params":    section("Values that a preset, the command line or an enclosing graph can replace.", ref("param")),
		"presets":   section("Named sets of param values.", section("A preset: values for some of the params.", ref("value"))),
		"functions": section("Formulas that the file's expressions can call: name(x, y): EXPRESSION.", ref("value")),
		"nodes":     section("Fields by name, in any order: {type: KIND, inputs…}, an expression, or {expr, at}.", ref("node")),
		"outputs": {
			Description: "The pictures to write, or a material whose maps they are.", Type: types{"object", "string"}, MinProperties: 1,
			Properties: standardOutputs(), Additional: ref("output"),
		},
		"kind": kindHelp(),
	}, "texgraph", "outputs")
	root.Schema, root.Type = "http://json-schema.org/draft-07/schema#", types{"object"}
	root.Definitions = properties{
		"paramRef": paramRef(),
		"value":    {Type: anyValue, Items: ref("value"), If: &rule{Type: types{"object"}}, Then: ref("paramRef")},
		"param":    valueOr(param()),
		"output":   valueOr(output()),
	}
	addNodes(root.Definitions)

	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(root); err != nil {
		panic(err) // a rule holds nothing that JSON cannot
	}
	return text.Bytes()
}

func version() *rule {
	r := whole("The format version.", 1, graphfile.Version)
	r.Default, r.Pattern = literal(graphfile.Version), fmt.Sprintf("^[1-%d]$", graphfile.Version)
	return r
}

func section(description string, entry *rule) *rule {
	return &rule{Description: description, Type: types{"object", "null"}, Additional: entry}
}

func paramRef() *rule {
	r := object(properties{"param": {Description: "The param that gives this value.", Type: types{"string", "boolean"}}}, "param")
	r.Type = types{"object"}
	return r
}

// valueOr takes a value, or a map of the given shape.
func valueOr(settings *rule) *rule {
	return &rule{
		Type: anyValue, Items: ref("value"),
		If:   &rule{Required: []string{"param"}, MaxProperties: 1},
		Then: ref("value"),
		Else: settings,
	}
}

func param() *rule {
	r := object(properties{
		"type":    words("What it takes. Another type is then an error where the value is given.", graphfile.ParamTypes...),
		"default": expression("The value, unless something replaces it."),
		"min":     number("The low end of the slider. It is no limit."),
		"max":     number("The high end of the slider. It is no limit."),
		"doc":     {Description: "What the param does.", Type: prose},
		"choices": {Description: "The entries of a menu.", Type: types{"array"}, Items: &rule{Type: scalar}},
	})
	r.If = &rule{Required: []string{"type"}, Properties: properties{"type": words("", graphfile.MaterialType)}}
	r.Else = &rule{Required: []string{"default"}}
	return r
}

func physical() *rule {
	r := object(properties{
		"width":  expression("The length across the picture, in metres."),
		"relief": expression("The distance from height 0 to height 1, in metres."),
	}, "width")
	r.Description, r.Type = "How large the material is. It may use params.", types{"object", "null"}
	return r
}

func output() *rule {
	cutoff := number("Makes it a cut-out, which shows where its alpha is at least this. 0.5 is usual.")
	cutoff.Minimum, cutoff.Maximum = new(0), new(1)
	return object(properties{
		"value":    expression("What the picture shows."),
		"space":    words("How the numbers are stored: sRGB-encoded, as a normal map, or as they are.", "srgb", "normal", "data"),
		"depth":    words("Bits a channel. 32 needs a float format.", "8", "16", "32"),
		"channels": whole("Grey, grey and alpha, RGB or RGBA.", 1, 4),
		"dither":   flag("Adds fine noise as the file rounds it, which hides bands in slow gradients."),
		"cutoff":   cutoff,
		"doc":      {Description: "What the output holds.", Type: prose},
	}, "value")
}

func kindHelp() *rule {
	r := object(properties{
		"summary": {Description: "One sentence. The default is the graph's description.", Type: prose},
		"help":    {Description: "Whatever else a user should know.", Type: prose},
		"example": {Description: "Lines of a nodes section, of which the last node is shown.", Type: prose},
		"fields":  section("The help of each field, for a graph whose outputs are a material.", &rule{Type: prose}),
		"tiles":   flag("The example repeats in a tiling graph."),
		"random":  flag("The example changes with the seed."),
	})
	r.Description, r.Type = "The help of a graph that serves as a kind of node.", types{"object", "null"}
	return r
}

func standardOutputs() properties {
	outputs := properties{}
	for _, m := range material.Maps {
		outputs[m.Name] = &rule{Description: m.Help, AllOf: []*rule{ref("output")}}
	}
	return outputs
}
