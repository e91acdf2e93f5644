package nodes_test

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/texgraph/texgraph/eval"
	"github.com/texgraph/texgraph/graph"
	"github.com/texgraph/texgraph/graphs"
	"github.com/texgraph/texgraph/nodes"
)

// folder returns files from names and texts in turn. Each YAML text gets the line "texgraph: 1".
func folder(pairs ...string) fstest.MapFS {
	all := fstest.MapFS{}
	for pair := range slices.Chunk(pairs, 2) {
		if strings.HasSuffix(pair[0], "ml") {
			pair[1] += "\ntexgraph: 1\n"
		}
		all[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return all
}

func with(t *testing.T, c *nodes.Catalogue, pairs ...string) *nodes.Catalogue {
	t.Helper()
	c, err := c.With(folder(pairs...))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// floats renders the output out of main.yaml, among some files.
func floats(t *testing.T, c *nodes.Catalogue, pairs ...string) ([]float32, error) {
	g, err := eval.Loader{FS: folder(pairs...), Catalogue: c}.Load("main.yaml")
	if err != nil {
		return nil, err
	}
	m, err := g.Render(t.Context(), "out", eval.Options{Width: 24})
	if err != nil {
		return nil, err
	}
	return m.Floats(0), nil
}

// A studio's kind must give what the same file gives as a subgraph, wherever it is used.
func TestAStudiosKindIsItsGraph(t *testing.T) {
	const soft = "params: {input: 0, basis: {default: value, choices: [gradient, value]}}\n" +
		"nodes: {n: {type: noise, basis: {param: basis}}, b: {type: blur, input: n * input}}\noutputs: {blurred: b, sharp: n}"
	c := with(t, nodes.Builtin(), "soft.yaml", soft)
	for name, main := range map[string]string{
		"plain":         "nodes: {s: {type: KIND, input: u, basis: gradient, seed: 3}}\noutputs: {out: s + s.sharp}",
		"under at":      "nodes: {s: {type: KIND, input: v, at: uv * 2}}\noutputs: {out: s}",
		"not square":    "size: [3, 1]\ntile: true\nnodes: {s: {type: KIND, input: 1}, b: {type: buffer, input: s}}\noutputs: {out: b}",
		"in a stamp":    "nodes: {s: {type: KIND, input: 1}, all: {type: scatter, stamp: s.sharp, scale: 2}}\noutputs: {out: all}",
		"in a subgraph": "nodes: {s: {type: ./part.yaml}}\noutputs: {out: s}",
	} {
		var pictures [2][]float32
		for i, kind := range []string{"Soft", "./soft.yaml"} {
			var err error
			pictures[i], err = floats(t, c, "soft.yaml", soft, "main.yaml", strings.ReplaceAll(main, "KIND", kind),
				"part.yaml", "nodes: {s: {type: "+kind+", input: u}}\noutputs: {out: s}")
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
		}
		if !slices.Equal(pictures[0], pictures[1]) || slices.Max(pictures[0]) == slices.Min(pictures[0]) {
			t.Errorf("%s: the kind and the subgraph differ, or are flat", name)
		}
	}
}

func TestAKindHidesAnEarlierOneOnlyFromWhatComesLater(t *testing.T) {
	first := with(t, nodes.Builtin(), "level.yaml", "outputs: {x: 1}", "twice.yaml", "nodes: {l: {type: level}}\noutputs: {x: 2 * l}")
	second := with(t, first, "LEVEL.yml", "outputs: {x: 10}", "noise.yaml", "outputs: {x: 100}", ".git/x.yaml", "?", "notes.txt", "?")
	const main = "nodes: {a: {type: level}, b: {type: twice}, c: {type: noise, scale: 0}}\noutputs: {out: a + b + c}"
	if got, err := floats(t, first, "main.yaml", main); err != nil || got[0] != 3.5 {
		t.Errorf("the first catalogue has changed: %v", err)
	}
	if got, err := floats(t, second, "main.yaml", strings.Replace(main, ", scale: 0", "", 1)); err != nil || got[0] != 112 {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := floats(t, nil, "main.yaml", main); err == nil || !strings.Contains(err.Error(), `unknown kind of node "level"`) {
		t.Errorf("the built-in catalogue gives %v", err)
	}
}

func TestAKindReadsItsOwnImagesAndItsCallers(t *testing.T) {
	grey := func(level uint8) string {
		var file bytes.Buffer
		if err := png.Encode(&file, &image.Gray{Pix: []uint8{level}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}); err != nil {
			t.Fatal(err)
		}
		return file.String()
	}
	c := with(t, nodes.Builtin(), "a.png", grey(255),
		"photo.yaml", "params: {file: a.png}\nnodes: {i: {type: image, path: {param: file}, space: data}}\noutputs: {x: i.x}")
	got, err := floats(t, c, "a.png", grey(51), "main.yaml", "nodes: {its: {type: photo}, mine: {type: photo, file: a.png}}\noutputs: {out: its + mine}")
	if err != nil || got[0] != 1.2 {
		t.Errorf("got %v, %v", got, err)
	}
	if k, _ := c.Lookup("photo"); k.Group != "studio" || k.Inputs[0].Usage() != "path; default a.png" {
		t.Errorf("it is described as %+v", k)
	}
}

func TestNoImageInAFileSystemIsOverwritten(t *testing.T) {
	const reads = "nodes: {i: {type: image, path: a.png}}\noutputs: {x: i}"
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 1, 1))); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, folder("a.png", picture.String(), "photo.yaml", reads)); err != nil {
		t.Fatal(err)
	}
	c, err := nodes.Builtin().With(os.DirFS(dir))
	if err != nil {
		t.Fatal(err)
	}
	for text, loader := range map[string]eval.Loader{reads: {FS: os.DirFS(dir)}, "nodes: {n: {type: photo}}\noutputs: {x: n}": {Catalogue: c}} {
		g, err := loader.Parse("main.yaml", []byte("texgraph: 1\n"+text))
		if err == nil {
			_, err = g.WriteFiles(t.Context(), filepath.Join(dir, "a.png"), eval.Encoding{}, eval.Options{Width: 4})
		}
		if err == nil || !strings.Contains(err.Error(), "would overwrite") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestAFaultInAKindsUseIsAtTheCaller(t *testing.T) {
	c := with(t, nodes.Builtin(), "lit.yaml", "params: {k: 1}\noutputs: {x: k < 1}")
	_, err := floats(t, c, "main.yaml", "outputs: {out: n}\nnodes:\n  n: {type: lit, k: uv}")
	if p, _ := errors.AsType[eval.Problem](err); p.File != "main.yaml" || p.Line != 3 || !strings.HasPrefix(p.Message, "in lit (lit.yaml:2:") {
		t.Errorf("got %v", err)
	}
}

func TestFaultyKindsAreRefusedWhereTheyAreWritten(t *testing.T) {
	uses := func(kind string) string { return "nodes: {n: {type: " + kind + "}}\noutputs: {x: n}" }
	for want, files := range map[string]fs.FS{
		"a.yaml:1:14: unknown name":                 folder("a.yaml", "outputs: {x: y}"),
		"a.yaml:1:8: unknown key":                   folder("a.yaml", "kind: {title: x}\noutputs: {x: 1}"),
		"a.yaml:1:19: a kind cannot use a subgraph": folder("a.yaml", uses("./b.yaml")),
		"cannot use itself: a → b → a":              folder("a.yaml", uses("b"), "b.yaml", uses("a")),
		"cannot use itself: blur → blur":            folder("blur.yaml", uses("blur")),
		`"my kind" cannot name a kind`:              folder("my kind.yaml", "outputs: {x: 1}"),
		"y/a.yaml: x/a.yaml is the kind a too":      folder("x/a.yaml", "outputs: {x: 1}", "y/a.yaml", "outputs: {x: 1}"),
		"a.yaml: the file is empty":                 fstest.MapFS{"a.yaml": {}},
		"holds no kind":                             fstest.MapFS{"settings.yaml": {Data: []byte("library: 1")}},
		"cannot read the folder of kinds":           os.DirFS(filepath.Join(t.TempDir(), "missing")),
	} {
		c, err := nodes.Builtin().With(files)
		if c != nil || !errors.As(err, new(graph.Problems)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTheBuiltInGraphsAreSoundKinds(t *testing.T) {
	if _, err := nodes.Builtin().With(graphs.Nodes()); err != nil {
		t.Error(err)
	}
}

func TestAKindsTypedParamsAreDescribedAndChecked(t *testing.T) {
	const typed = `params:
  rows: {type: int, default: 2}
  tint: {type: color, default: 1}
  file: {type: path, default: a.png}
  label: {type: text, default: ""}
presets: {many: {rows: 7}}
outputs: {out: rows * tint.r}`
	c := with(t, nodes.Builtin(), "typed.yaml", typed)
	k, _ := c.Lookup("typed")
	var usages []string
	for _, in := range k.Inputs {
		usages = append(usages, in.Usage())
	}
	if want := []string{"int; default 2", "color; default 1", "path; default a.png", "text; optional"}; !slices.Equal(usages, want) {
		t.Errorf("the inputs are %q, want %q", usages, want)
	}
	if got, err := floats(t, c, "main.yaml", "nodes: {n: {type: typed, preset: many}}\noutputs: {out: n}"); err != nil || got[0] != 7 {
		t.Errorf("with its preset it gives %v (%v)", got, err)
	}
	_, err := floats(t, c, "main.yaml", "nodes: {n: {type: typed, rows: 0.5}}\noutputs: {out: n}")
	if err == nil || !strings.Contains(err.Error(), ":32: rows must be a whole number") {
		t.Errorf("with half a row: %v", err)
	}
}
