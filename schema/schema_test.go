package schema

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// compiled also checks the schema against draft-07 itself.
var compiled = sync.OnceValues(func() (*jsonschema.Schema, error) {
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(JSON()))
	if err != nil {
		return nil, err
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("texgraph.schema.json", document); err != nil {
		return nil, err
	}
	return compiler.Compile("texgraph.schema.json")
})

func validate(t *testing.T, text string) error {
	t.Helper()
	schema, err := compiled()
	if err != nil {
		t.Fatal(err)
	}
	var document any
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return schema.Validate(document)
}

func validateFolder(t *testing.T, folder string) {
	count := 0
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".yaml" || filepath.Base(path) == "texgraph.yaml" {
			return err
		}
		data, err := os.ReadFile(path)
		if graphfile.IsGraph(data) {
			count++
			if err := validate(t, string(data)); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
		return err
	})
	if err != nil || count == 0 {
		t.Errorf("%d graphs in %s: %v", count, folder, err)
	}
}

func TestShippedGraphsValidate(t *testing.T) {
	for _, folder := range []string{"../examples", "../graphs", "../internal/tools/starter", "../scripts/bench/workloads"} {
		validateFolder(t, folder)
	}
}

func withNode(node string) string {
	return "texgraph: 1\nparams: {how: value, size: 2}\nnodes:\n  n: " + node + "\noutputs: {out: n}\n"
}

func TestEveryKind(t *testing.T) {
	for _, k := range rendertest.Kinds().All() {
		if err := validate(t, k.ExampleGraph()); err != nil {
			t.Errorf("the example of %s: %v", k.Name, err)
		}
		node := func(name, value string) string {
			keys := map[string]any{"type": k.Name}
			for _, in := range k.Inputs {
				if in.Required() {
					keys[in.Name] = "x"
				}
			}
			keys[name] = value
			text, _ := json.Marshal(keys)
			return withNode(string(text))
		}
		if validate(t, node("no_such_input", "1")) == nil {
			t.Errorf("%s takes an unknown input", k.Name)
		}
		for _, in := range k.Inputs {
			for _, choice := range in.Choices {
				if err := validate(t, node(in.Name, choice)); err != nil {
					t.Errorf("%s with %s: %s: %v", k.Name, in.Name, choice, err)
				}
			}
			if in.IsChoice() && validate(t, node(in.Name, "no_such_mode")) == nil {
				t.Errorf("%s takes any %s", k.Name, in.Name)
			}
		}
	}
}

func TestSchemaAgreesWithTheReader(t *testing.T) {
	top := func(line string) string { return "texgraph: 1\noutputs: {out: u}\n" + line }
	output := func(value string) string { return "texgraph: 1\noutputs:\n  height: " + value }
	for sound, texts := range map[bool][]string{
		true: {
			withNode("0.5"), withNode("[u, v]"), withNode("u > v"), withNode("{param: size}"), withNode("{expr: u, at: p * 2}"),
			withNode("{type: Noise, basis: Value, raw: yes}"), withNode("{type: noise, basis: {param: how}, scale: [2, size]}"),
			withNode("{type: fbm, octaves: auto, seed: u, tile: no}"), withNode("{type: fbm, octaves: 4.0}"),
			withNode("{type: ../examples/wood.yaml, seed: 2}"), withNode(`{type: ramp, input: u, stops: [[0, "#000"], [1, [1, 0, 0]]]}`),
			top(`size: "512"`), top("size: 512x256"), top("size: [4, 2]"), top("tile: yes"), top("tile: u"), withNode("{type: fbm, tile: V}"), top("tile: 1"), top("seed: -1.5"), top("nodes:"),
			top("params: {a: {default: [1, 2], min: 0, max: 1, doc: Text.}}\npresets: {b: {a: 2}}"),
			output("{value: u, space: Data, depth: 16, channels: 1}"), output("{value: u, dither: true, cutoff: 0.5}"),
			top("tile: u"), withNode("{type: noise, tile: V}"), top("tags: [wall, 1920]"), top("tags: wall, brick"),
			top("physical: {width: 2, relief: 0.1 / 4}"), top("functions:\n  ease(x, k): pow(x, k)\n  swap(q): [q.y, q.x]"),
			top("params: {a: {type: material}, b: {type: Int, default: 1}}"), top("kind: {fields: {wet: Where.}}"),
			withNode("{type: ../examples/wood.yaml, preset: walnut}"), "texgraph: 2\nnodes: {m: {type: material, height: u}}\noutputs: m",
		},
		false: {
			"texgraph: 1", "outputs: {out: u}", "texgraph: 3\noutputs: {out: u}", "texgraph: 1\noutputs: {}", "texgraph: 1\noutputs:", "[]",
			top("sise: 4"), top("size: 0"), top("size: 2.5"), top("size: big"), top("size: [1, 2, 3]"), top("tile: maybe"), top("tile: 2"), top("tile: w"),
			top("samples: 100"), top("seed: many"), top("nodes: [a]"), top("params: {a: {min: 0}}"), top("params: {a: {default: 1, mix: 0}}"),
			top("params:\n  tint: #ff8800"), top("presets: {a: 1}"),
			withNode("{type: nosie}"), withNode("{type: 3}"), withNode("{scale: 2}"), withNode("{type: fbm, octavs: 4}"),
			withNode("{type: noise, basis: how}"), withNode("{type: noise, scale: {type: noise}}"), withNode("{type: noise, scale: }"),
			withNode("{type: noise, expr: u}"), withNode("{expr: u, scale: 2}"), withNode("{type: ramp, input: u}"),
			withNode("{type: ramp, input: u, stops: [0, 1]}"), withNode("{type: ramp, input: u, stops: [[0, 1, 2]]}"),
			withNode("{type: ../examples/wood.yaml, expr: u}"), withNode("{type: noise, param: size}"),
			output("{depth: 16}"), output("{value: u, depth: 12}"), output("{value: u, space: linear}"), output("{value: u, channels: 5}"),
			output("{value: u, cutoff: 2}"), output("{value: u, dither: some}"),
			top("tile: w"), top("tags: {a: b}"), top("physical: {relief: 1}"), top("physical: 2"), top("functions: [f]"),
			top("params: {a: {type: int}}"), top("params: {a: {type: float, default: 1}}"), withNode("{type: noise, preset: a}"),
		},
	} {
		for _, text := range texts {
			if err := validate(t, text); (err == nil) != sound {
				t.Errorf("the schema says %v of:\n%s", err, text)
			}
			if _, err := rendertest.Load(text); sound && err != nil {
				t.Errorf("the reader says %v of:\n%s", err, text)
			}
		}
	}
}

// The reader lists its keys when it meets one that is near none.
func TestSchemaHasTheReadersKeys(t *testing.T) {
	var root rule
	if err := json.Unmarshal(bytes.ReplaceAll(JSON(), []byte(`": false`), []byte(`": {}`)), &root); err != nil {
		t.Fatal(err)
	}
	for text, keys := range map[string]properties{
		"%s\noutputs: {out: u}":                            root.Properties,
		"params: {a: {default: 1, %s}}\noutputs: {out: u}": param().Properties,
		"physical: {width: 1, %s}\noutputs: {out: u}":      physical().Properties,
		"kind: {%s}\noutputs: {out: u}":                    kindHelp().Properties,
		"outputs: {out: {value: u, %s}}":                   output().Properties,
	} {
		_, problems := graphfile.Parse("g.yaml", fmt.Appendf(nil, "texgraph: 1\n"+text, "zzzzzz: 1"))
		known := strings.Split(strings.TrimPrefix(problems[0].Fix, "the choices are "), ", ")
		if slices.Sort(known); !slices.Equal(known, slices.Sorted(maps.Keys(keys))) {
			t.Errorf("the reader has %q, and the schema %q", known, slices.Sorted(maps.Keys(keys)))
		}
	}
}
