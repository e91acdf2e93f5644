package graph_test

import (
	"bytes"
	"errors"
	"io/fs"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/graph"
	"github.com/texgraph/texgraph/graphs"
)

func parse(t *testing.T, text string) *graph.File {
	t.Helper()
	file, err := graph.Parse("g.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// textOf cuts a range out of a text.
func textOf(text string, r graph.Range) string {
	lines := strings.Split(text, "\n")[r.Line-1 : r.EndLine]
	lines[len(lines)-1] = string([]rune(lines[len(lines)-1])[:r.EndColumn-1])
	lines[0] = string([]rune(lines[0])[r.Column-1:])
	return strings.Join(lines, "\n")
}

func TestRangesCoverWhatIsWritten(t *testing.T) {
	const text = `texgraph: 1
params: {mode: {doc: Wörter 🌳, default: 'add'}}
presets: {p: {mode: multiply}}
nodes:
  a:   # first
    type: blend

    top: >
      u *
      v
    seed: [1,
      2]   # two
    mode: {param: mode}
  # between
  b: {expr: a, at: "uv * 2"}
outputs:
  out: {value: b, depth: 16}
`
	file := parse(t, text)
	a, b, out := file.Nodes()[0], file.Nodes()[1], file.Outputs()[0]
	for want, r := range map[string]graph.Range{
		"mode: {doc: Wörter 🌳, default: 'add'}": file.Params()[0].Range, "'add'": file.Params()[0].Default.Range,
		"multiply": file.Presets()[0].Values[0].Value.Range,
		text[strings.Index(text, "a: "):strings.Index(text, "\n  # between")]: a.Range,
		"blend": a.Type.Range, ">\n      u *\n      v": a.Inputs[0].Value.Range, "[1,\n      2]": a.Inputs[1].Value.Range, "{param: mode}": a.Inputs[2].Value.Range,
		"a": b.Expr.Range, `"uv * 2"`: b.Inputs[0].Value.Range, "out: {value: b, depth: 16}": out.Range, "b": out.Value.Range,
	} {
		if got := textOf(text, r); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSetChangesOnlyItsValue(t *testing.T) {
	const text = "texgraph: 1\r\nparams:\r\n  k: {default: 1, max: 2} # knob\r\nnodes:\r\n  a:\r\n    type: fbm # clouds\r\n\r\n  b: {expr: a, at: uv}\r\noutputs: {out: {value: b}, raw: a}\r\n"
	for _, c := range []struct{ path, value, old, with string }{
		{"params.k", "[1, 2]", "default: 1", "default: [1, 2]"},
		{"params.k.max", "3", "max: 2", "max: 3"},
		{"params.tint", "#fff", "# knob", "# knob\r\n  tint: \"#fff\""},
		{"nodes.a.type", "turbulence", "fbm", "turbulence"},
		{"nodes.a.basis", "{param: k}", "# clouds", "# clouds\r\n    basis: {param: k}"},
		{"nodes.b", "a > 0 ? 1 : 0", "expr: a", `expr: "a > 0 ? 1 : 0"`},
		{"outputs.out", "a", "value: b", "value: a"},
		{"outputs.raw", "b\n# c: d", "raw: a", `raw: "b\u000A# c: d"`},
		{"tile", "true", "raw: a}", "raw: a}\r\ntile: true"},
	} {
		file := parse(t, text)
		changed, err := file.Set(strings.Split(c.path, "."), c.value)
		if err != nil {
			t.Errorf("%s: %v", c.path, err)
		} else if got := string(changed.Bytes()); got != strings.Replace(text, c.old, c.with, 1) || string(file.Bytes()) != text {
			t.Errorf("%s gives %q", c.path, got)
		}
	}
}

func TestSetKeepsTheCommentsWithinAValue(t *testing.T) {
	const dashed = "\n    - [0, a] # dark\n    # approved\n    - [1, '#fff'] # light"
	for _, c := range []struct{ old, value, want string }{
		{dashed, "[[0, a], [0.5, b], [1, #fff]]", "\n    - [0, a] # dark\n    - [0.5, b]\n    # approved\n    - [1, '#fff'] # light"},
		{dashed, "[x, y, [0, a], [1, #fff]]", "\n    - x\n    - y" + dashed},
		{dashed, "[[0, b], [1, #fff], #000]", strings.Replace(dashed, "a]", "b]", 1) + "\n    - \"#000\""},
		{dashed, "[[1, #fff]]", "\n    # approved\n    - [1, '#fff'] # light"},
		{dashed, "[[0, a]]", "\n    - [0, a] # dark\n    # approved"},
		{dashed, "u", "\n      u # light\n    # dark\n    # approved"},
		{" ['#fff', # é\n      2, # two\n    ] # end", "[1, 2, 3]", " [1, 2, 3] # end\n    # é\n    # two"},
		{" >- # why\n      u + \"#fff\"", "v", " v\n    # why"},
	} {
		for _, newline := range []string{"\n", "\r\n"} {
			text := func(value string) string {
				return strings.ReplaceAll("texgraph: 1\nnodes:\n  r:\n    stops:"+value+"\n    type: ramp\noutputs: {out: r}", "\n", newline)
			}
			changed, err := parse(t, text(c.old)).Set([]string{"nodes", "r", "stops"}, c.value)
			if err != nil {
				t.Errorf("%s: %v", c.value, err)
			} else if got := string(changed.Bytes()); got != text(c.want) {
				t.Errorf("%s gives\n%s", c.value, got)
			}
		}
	}
}

func TestSetSaysWhyItRefuses(t *testing.T) {
	file := parse(t, "texgraph: 1\nparams: {a: &x 1, b: *x}\nnodes: {grain: {type: fbm}, plain: u}\noutputs: {out: grain}")
	for path, want := range map[string]string{
		"nodes.grian.scale": `did you mean "grain"?`, "nodes.plain.scale": "no keys", "params.a": "alias", "nodes.grain": "both a type and an expr",
		"size": "not a size", "colour": "unknown key", "": "path of keys",
	} {
		changed, err := file.Set(strings.FieldsFunc(path, func(r rune) bool { return r == '.' }), "2.5")
		if problem, _ := errors.AsType[graph.Problem](err); changed != nil || problem.File != "g.yaml" || !strings.Contains(problem.Error(), want) {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
	broken, _ := graph.Parse("g.yaml", []byte("texgraph: 1\nparams:\n  a: 1\n  b\noutputs: {out: a}"))
	if _, err := broken.Set([]string{"params", "a"}, "2"); err == nil {
		t.Error("a broken file was edited")
	}
}

// Each value is changed and then set to its own Text, which must then read the same.
func TestEveryValueOfTheMaterialsCanBeSet(t *testing.T) {
	unquoted := strings.NewReplacer(`"`, "").Replace // a vector in quotes comes back as a list
	for _, name := range []string{"brick_wall.yaml", "barn_boards.yaml"} {
		data, err := fs.ReadFile(graphs.Materials(), name)
		if err != nil {
			t.Fatal(err)
		}
		file := parse(t, string(data))
		for i, node := range file.Nodes() {
			for k, in := range node.Inputs {
				path := []string{"nodes", node.Name, in.Name}
				if same, err := file.Set(path, in.Value.Text); err != nil || !bytes.Equal(same.Bytes(), data) {
					t.Fatalf("%s: setting %s to itself changes the file: %v", name, path, err)
				}
				changed, err := file.Set(path, "12345")
				if err != nil || changed.Nodes()[i].Inputs[k].Value.Text != "12345" {
					t.Fatalf("%s: %s.%s: %v", name, node.Name, in.Name, err)
				}
				back, err := changed.Set(path, in.Value.Text)
				if err != nil || unquoted(back.Nodes()[i].Inputs[k].Value.Text) != unquoted(in.Value.Text) {
					t.Fatalf("%s: %s.%s does not take %s: %v", name, node.Name, in.Name, in.Value.Text, err)
				}
			}
		}
	}
}

func TestFunctionsTypesAndAMaterialCanBeReadAndSet(t *testing.T) {
	file, err := graph.Parse("g.yaml", []byte("texgraph: 2\nparams: {m: {type: material}}\nfunctions:\n  ease(x, k): x * k # soft\noutputs: m\n"))
	if err == nil {
		file, err = file.Set([]string{"functions", "ease(x, k)"}, "pow(x, k)")
	}
	if err != nil {
		t.Fatal(err)
	}
	ease, param := file.Functions()[0], file.Params()[0]
	if ease.Name != "ease" || len(ease.Params) != 2 || ease.Body.Text != "pow(x, k)" || ease.Range.Line != 4 {
		t.Errorf("the function is %+v", ease)
	}
	if param.Type != "material" || param.Default != (graph.Value{}) || file.Material().Text != "m" || file.Outputs() != nil {
		t.Errorf("the param is %+v, and the material %+v", param, file.Material())
	}
}
