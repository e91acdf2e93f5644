package compile_test

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/texgraph/texgraph/graphs"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// analyse returns the analysis of main.yaml, which may be broken.
func (graphs tree) analyse(t *testing.T, o compile.Options) *compile.Analysis {
	t.Helper()
	all := fstest.MapFS{}
	for name, text := range graphs {
		all[name] = &fstest.MapFile{Data: []byte(text + "\ntexgraph: 1\n")}
	}
	return job.Loader(files.FS{FS: all}).Open("main.yaml", all["main.yaml"].Data).Analyse(o)
}

func TestTypesAndFields(t *testing.T) {
	a := tree{
		"part.yaml": "params: {k: 1}\noutputs: {tint: '\"#f80\" * k', inside: u < v}",
		"main.yaml": `
tile: true
params: {shift: [1, 2]}
nodes:
  part: {type: ./part.yaml}
  stone: {type: material, height: u, base_color: part}
  bumps: {type: bump_to_normal, height: stone.height}
  leaf: {type: noise, scale: 2.5}
  seeded: {type: noise, seed: leaf}
  lost: {type: image, path: lost.png}
  after: lost * 2
outputs: {out: shift}`,
	}.analyse(t, compile.Options{})
	for range 2 { // no answer depends on what was asked before
		for name, want := range map[string]string{
			"shift": "vec2 [] false", "out": "vec2 [] false", "bumps": "normal [] false",
			"part": "color [tint inside] false", "part.inside": "bool [] false", "stone": "color [base_color height] false",
			"leaf": "number [] true", "seeded": "number [] true",
			"lost": "invalid value [] true", "after": "invalid value [] true", "stone.ao": "invalid value [] true",
		} {
			if typing := a.TypeOf(compile.Named(name)); fmt.Sprint(typing.Type, typing.Fields, typing.Untiled) != want {
				t.Errorf("%s is %+v, want %s", name, typing, want)
			}
		}
	}
}

func TestABrokenGraphGivesAllThatCanBeUnderstood(t *testing.T) {
	const before, after = "nodes:\n  a: {type: worley}\n", "\n  c: a.center * 2\n  d: b + 1\noutputs: {out: c}"
	for _, broken := range []string{
		"  b", "  b = 2", "   b: 2", "\tb: 2", "  b: {type: fbm", "  b: {type: nois}", "  b: 2 +", "  b: \"2", "  b: b",
		"  b\n    type: fbm\n    scale: 3", "  - b: 2", "  b: {type: fbm scale: 3}", "  b: {type: ./gone.yaml}",
		"<<<<<<< ours\n=======\n>>>>>>> theirs", "  b\n  e\n  f",
	} {
		a := tree{"main.yaml": before + broken + after}.analyse(t, compile.Options{})
		problems := a.Problems()
		if len(problems) != 1 || problems[0].Pos.Line != 3 {
			t.Errorf("%q gives the problems\n%v", broken, problems)
		}
		if typing := a.TypeOf(compile.Named("out")); typing.Type != value.Vec3 {
			t.Errorf("after %q the output is %+v", broken, typing)
		}
		last := a.References()[len(a.References())-1]
		if want := 6 + strings.Count(broken, "\n"); last.Name != "c" || last.Pos.Line != want || last.Defined.Line != want-2 {
			t.Errorf("after %q the last reference is %+v", broken, last)
		}
	}
}

// Every prefix of a material is a file that someone has half typed.
func TestHalfTypedGraphsCanBeAnalysed(t *testing.T) {
	text, err := fs.ReadFile(graphs.Materials(), "tartan.yaml")
	if err != nil {
		t.Fatal(err)
	}
	known := 0
	for end := 0; end < len(text); end += 7 {
		a := job.Loader(nil).Open("main.yaml", text[:end]).Analyse(compile.Options{})
		params, nodes, _ := a.Items()
		for _, item := range slices.Concat(params, nodes) {
			a.TypeOf(compile.Named(item.Name))
			a.Step(item.Name)
		}
		_, _, _ = a.References(), a.Files(), a.Problems()
		if count := len(params) + len(nodes); count < known-1 {
			t.Fatalf("%d items are left of %d in\n%s", count, known, text[:end])
		} else {
			known = max(known, count)
		}
	}
	if known < 20 {
		t.Errorf("only %d items were ever found", known)
	}
}

func TestReferences(t *testing.T) {
	a := tree{
		"part.yaml": "params: {k: 1}\noutputs: {mask: k}",
		"main.yaml": `params: {n: 2, mode: add, add: n, file: n.png}
presets: {p: {n: add, mode: add}}
nodes:
  a: {type: ./part.yaml, k: "n * n", seed: n}
  b: {type: blend, mode: {param: mode}, top: [a.mask, 'cel.bind(n, n, n)'], bottom: u}
  c: {type: blend, mode: add, top: b, bottom: add}
  i: {type: image, path: {param: file}}
outputs: {a: c}`,
	}.analyse(t, compile.Options{})
	var got []string
	for _, r := range a.References() {
		got = append(got, fmt.Sprintf("%s %d:%d-%d %v", r.Name, r.Pos.Line, r.Pos.Column, r.Pos.EndColumn, r.Defined))
	}
	want := []string{
		"n 1:32-33 main.yaml:1:10",
		"n 2:15-16 main.yaml:1:10", "add 2:18-21 main.yaml:1:27", "mode 2:23-27 main.yaml:1:16",
		"k 4:26-27 part.yaml:1:10", "n 4:30-31 main.yaml:1:10", "n 4:34-35 main.yaml:1:10", "n 4:44-45 main.yaml:1:10",
		"mode 5:34-38 main.yaml:1:16", "a 5:47-48 main.yaml:4:3", "mask 5:49-53 part.yaml:2:11", "n 5:68-69 main.yaml:1:10",
		"b 6:36-37 main.yaml:5:3", "add 6:47-50 main.yaml:1:27",
		"file 7:34-38 main.yaml:1:35",
		"c 8:14-15 main.yaml:6:3",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestFilesFollowParamsAndReadNoImage(t *testing.T) {
	graphs := tree{
		"parts/photo.yaml": "params: {file: default.png}\nnodes: {i: {type: image, path: {param: file}}, spare: {type: image, path: spare.png}}\noutputs: {out: i}",
		"main.yaml": `
params: {mine: mine.png, alias: {param: mine}}
presets: {other: {mine: other.png}}
nodes:
  a: {type: parts/photo.yaml}
  b: {type: parts/photo.yaml, file: {param: alias}}
  c: {type: image, path: maps/c.png}
  grid: {type: image, path: "builtin:grid"}
outputs: {a: a, b: b}`,
	}
	for want, o := range map[string]compile.Options{
		"mine.png": {Only: []string{"a"}}, "other.png": {Preset: "other"}, "nice.png": {Set: set(t, "mine=nice.png")},
	} {
		var paths []string
		for _, file := range graphs.analyse(t, o).Files() {
			paths = append(paths, file.Path)
		}
		got := filepath.ToSlash(strings.Join(paths, " "))
		if got != "main.yaml maps/c.png "+want+" parts/default.png parts/photo.yaml" {
			t.Errorf("with %s the files are %s", want, got)
		}
	}
}

func TestWhichParamsShapeTheProgram(t *testing.T) {
	a := tree{
		"part.yaml": "params: {cells: 2, gain: 1}\nnodes: {n: {type: checker, scale: cells}}\noutputs: {n: n * gain}",
		"main.yaml": `
tile: true
params: {tint: 1, loose: 3, octaves: 3, half: 6, rounded: 4, sigma: 0.01, mode: add, even: 4, gain: 2, count: 2, bound: 2, down: 3, raw: false}
nodes:
  cells: half / 3
  a: {type: fbm, octaves: octaves, scale: cells, gain: tint, raw: raw}
  b: {type: noise, scale: loose, tile: false}
  c: {type: noise, scale: round(rounded * 1.3)}
  d: {type: blur, input: a, sigma: sigma}
  e: {type: blend, mode: {param: mode}, top: b, bottom: c}
  f: {type: ./part.yaml, cells: even, gain: gain}
  g: {type: noise, scale: [2, down, loose]}
outputs:
  out: d + e + f + g + fbm(p, count) + cel.bind(x, bound, fbm(p, x + 1))`,
	}.analyse(t, compile.Options{})
	if problems := a.Problems(); len(problems) > 0 {
		t.Fatal(problems)
	}
	const free = -1
	for param, want := range map[string]int{
		"tint": free, "gain": free, "octaves": 1, "half": 3, "rounded": 0, "sigma": 0, "mode": 0, "even": 2, "count": 1, "bound": 1, "down": 1, "raw": 0,
	} {
		if shapes, step := a.Shapes(param), a.Step(param); shapes != (want != free) || step != max(want, 0) {
			t.Errorf("%s: Shapes is %v and Step %d, want %d", param, shapes, step, want)
		}
	}
	if step := a.Step("loose"); step != 0 {
		t.Errorf("a param for a component that need not be whole has the step %d", step)
	}
}

// The twin finds each step by lowering the whole graph with the param moved.
func TestStepsAreWhatEveryKindAccepts(t *testing.T) {
	stepped := 0
	for _, k := range rendertest.Kinds().All() {
		node := "type: " + k.Name
		for _, in := range k.Inputs {
			if in.Required() {
				node += ", " + in.Name + ": u"
			}
		}
		for _, in := range k.Inputs {
			start, err := strconv.ParseFloat(in.Default, 64)
			doc, broken := tree{"main.yaml": fmt.Sprintf("tile: true\nparams: {x: %v}\nnodes: {n: {%s, %s: x}}\noutputs: {out: n}", start, node, in.Name)}.load()
			accepts := func(step float64) bool {
				_, err := doc.Lower(compile.Options{Set: set(t, fmt.Sprint("x=", start+step))})
				return err == nil
			}
			if err != nil || broken != nil || !accepts(0) {
				continue
			}
			want := 0
			if !accepts(1.0/64) && !accepts(-1.0/64) {
				want = 1 + slices.IndexFunc([]float64{1, 2, 3, 4}, func(step float64) bool { return accepts(step) || step < start && accepts(-step) })
				stepped++
			}
			if a := doc.Analyse(compile.Options{}); a.Step("x") != want || in.Form == kind.Constant && !a.Shapes("x") {
				t.Errorf("%s: %s has the step %d, want %d; Shapes is %v", k.Name, in.Name, a.Step("x"), want, a.Shapes("x"))
			}
		}
	}
	if stepped < 30 {
		t.Errorf("only %d inputs have steps", stepped)
	}
}

// Each row is a node in which « and » mark the range of its one problem, and whether its edit is known.
func TestAProblemCoversItsRangeAndItsEditMendsIt(t *testing.T) {
	for marked, hasEdit := range map[string]bool{
		"{type: «nois»}": true, `{type: «"nois"»}`: true, "{type: fbm, «octavs»: 2}": true, `{type: fbm, «"octavs"»: 2}`: true,
		"{type: fbm, basis: «valeu»}": true, "{type: fbm, gain: {param: «gian»}}": true, "{«tpye»: fbm}": true,
		"2 * «gian»": true, `"2 *\t«gian»"`: true, "|\n    2 *\n    «gian»": true, "2 *\n    «sine»(u)": true,
		"«#ff8800»": true, "«u > 0.5 ? 1 : 0»": true, "«u > 0.5\n    ? 1 : 0»": true, "{type: blur, input: «max(u, v)»}": true,
		"u < 1 «and» v < 1": true, "[1, 2]«;»": true, "[1, «,» 2]": true, "«“u”»": true, "u + 0«,»5": true,
		"{type: blur, input: u, sigma: «[1,\n    2]»}": false, "{type: blur, input: u, sigma: «'u + v'»}": false,
		"{type: blur, input: «{a: 1, b: [2]}»}": false, "sin(«(u < v) == (v < u)») + 1": false, `'(«"#f00" *\n    2») < 1'`: false,
		"\n    type: blur\n    input:\n      «- 1\n      - 2\n      - [3, 4, 5]» # note": false, "«*nothing»": false, "«clamp(u, (1))» + 2": false,
	} {
		text := "texgraph: 1\nparams: {gain: 1}\noutputs: {out: n}\nnodes:\n  n: " + strings.ReplaceAll(marked, `\n`, "\n") + "\n"
		before, rest, _ := strings.Cut(text, "«")
		want, after, _ := strings.Cut(rest, "»")
		problems := job.Loader(nil).Open("g.yaml", []byte(before+want+after)).Analyse(compile.Options{}).Problems()
		end := strings.Split(before+want, "\n")
		start := strings.Split(before, "\n")
		place := func(lines []string) [2]int {
			return [2]int{len(lines), 1 + utf8.RuneCountInString(lines[len(lines)-1])}
		}
		if len(problems) != 1 {
			t.Errorf("%s gives\n%v", marked, problems)
			continue
		}
		p := problems[0]
		if [2]int{p.Pos.Line, p.Pos.Column} != place(start) || [2]int{p.Pos.EndLine, p.Pos.EndColumn} != place(end) || p.Edit.Known != hasEdit {
			t.Errorf("%s gives, with the edit %+v,\n%v", marked, p.Edit, p)
		}
		if _, err := job.Loader(nil).Parse("g.yaml", []byte(before+p.Edit.Text+after)); hasEdit && err != nil {
			t.Errorf("after its edit, %s gives\n%v", marked, err)
		}
	}
}
