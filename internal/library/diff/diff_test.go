package diff_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/library/build"
	"github.com/texgraph/texgraph/internal/library/diff"
)

// tree has a library's files by their paths. A graph's version is added, unless it is 2.
type tree map[string]string

func (texts tree) side(t testing.TB, label string) diff.Side {
	t.Helper()
	dir := t.TempDir()
	for name, text := range texts {
		if name != library.SettingsName && !strings.HasPrefix(text, "texgraph: 2") {
			text += "\ntexgraph: 1\n"
		}
		file := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	l, err := library.Open(dir, library.Options{Tree: library.Disk{Reader: files.Disk{}}})
	if err != nil {
		t.Fatal(err)
	}
	return diff.Side{Label: label, Library: l}
}

func compare(t *testing.T, before, after tree, o diff.Options) *diff.Result {
	t.Helper()
	r, err := diff.Compare(t.Context(), before.side(t, "old"), after.side(t, "new"), o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// brief marks what changed with ~, came with +, went with -, moved with >, stayed with = and failed with !.
func brief(r *diff.Result) string {
	var words []string
	for i, list := range [][]*diff.Change{r.Changed, r.Added, r.Removed} {
		for _, c := range list {
			words = append(words, "~+-"[i:i+1]+c.Name)
		}
	}
	for _, moved := range r.Renamed {
		words = append(words, moved.From+">"+moved.To)
	}
	for i, list := range [][]string{r.Unchanged, r.Failed} {
		for _, name := range list {
			words = append(words, "=!"[i:i+1]+name)
		}
	}
	return strings.Join(words, " ")
}

func TestWhatDiffers(t *testing.T) {
	const xy, preset = "outputs: {x: u, y: v}", "params: {k: 1}\npresets: {b: {k: 2}}\noutputs: {x: u / k}"
	for _, c := range []struct {
		name          string
		before, after tree
		want          string
	}{
		{"only the text", tree{"a.yaml": xy}, tree{"a.yml": "# a\nnodes: {n: u}\noutputs: {y: v, x: n}"}, "=a_x =a_y"},
		{"less than a code", tree{"a.yaml": "outputs: {x: 0.4}"}, tree{"a.yaml": "outputs: {x: 0.4001}"}, "=a_x"},
		{"a code of 16 bits", tree{"a.yaml": "outputs: {height: 0.4}"}, tree{"a.yaml": "outputs: {height: 0.4001}"}, "~a_height"},
		{"outputs", tree{"a.yaml": "outputs: {x: u, y: v, z: 0}"}, tree{"a.yaml": "outputs: {x: u, y: u, t: 0}"}, "~a_y +a_t -a_z =a_x"},
		{"layouts", tree{"a.yaml": "outputs: {x: 0, y: 0}"}, tree{"a.yaml": "outputs: {x: {value: 0, depth: 16}, y: {value: 0, channels: 3}}"}, "~a_x ~a_y"},
		{"sizes", tree{"a.yaml": xy}, tree{"a.yaml": xy, "texgraph.yaml": "{library: 1, size: 4}"}, "~a_x ~a_y"},
		{"a move", tree{"a.yaml": xy}, tree{"d/b.yaml": xy, "d/c.yaml": xy}, "+d/c_x +d/c_y a_x>d/b_x a_y>d/b_y"},
		{"a move and an edit", tree{"a.yaml": xy}, tree{"b.yaml": "outputs: {x: u, y: 0}"}, "+b_x +b_y -a_x -a_y"},
		{"a copy", tree{"a.yaml": xy}, tree{"a.yaml": xy, "b.yaml": xy}, "+b_x +b_y =a_x =a_y"},
		{"accents", tree{"e\u0301.yaml": xy}, tree{"é.yaml": xy}, "=é_x =é_y"},
		{
			"a preset becomes a graph", tree{"a.yaml": preset, "texgraph.yaml": "{library: 1, size: 8, presets: all}"},
			tree{"a.yaml": preset, "a_b.yaml": "outputs: {x: u / 3}"}, "~a_b_x =a_x",
		},
		{"a broken graph", tree{"a.yaml": xy, "b.yaml": xy}, tree{"a.yaml": "outputs: {x: t}", "b.yaml": "outputs: {x: u, y: u}"}, "~b_y =b_x !a.yaml"},
		{"a mended graph", tree{"a.yaml": "outputs: {x: t}"}, tree{"a.yaml": xy}, "!a.yaml"},
		{"one name twice", tree{"a.yaml": xy}, tree{"a.yaml": xy, "a.yml": xy}, "!a.yml"},
	} {
		for _, texts := range []tree{c.before, c.after} {
			if texts[library.SettingsName] == "" {
				texts[library.SettingsName] = "{library: 1, size: 8}"
			}
		}
		for _, pictures := range []bool{false, true} {
			r := compare(t, c.before, c.after, diff.Options{Pictures: pictures})
			if got := brief(r); got != c.want || r.Differs() != strings.ContainsAny(c.want, "~+->") || r.Problems.HasErrors() != strings.Contains(c.want, "!") {
				t.Errorf("%s: got %s, want %s\n%v", c.name, got, c.want, r.Problems)
			}
		}
	}
}

func TestOnlyTakesAnOutputWhereItIs(t *testing.T) {
	before := tree{"a.yaml": "size: 4\noutputs: {x: u, wear: u}", "b.yaml": "size: 4\noutputs: {x: u}"}
	after := tree{"a.yaml": "size: 4\noutputs: {x: v, wear: v}", "b.yaml": "size: 4\noutputs: {x: v, wear: 0}"}
	if got := brief(compare(t, before, after, diff.Options{Only: []string{"wear"}})); got != "~a_wear +b_wear" {
		t.Error(got)
	}
	_, err := diff.Compare(t.Context(), before.side(t, ""), after.side(t, ""), diff.Options{Only: []string{"waer"}})
	if !diag.IsMisuse(err) || !strings.Contains(err.Error(), `did you mean "wear"`) {
		t.Errorf("a misspelt output gives %v", err)
	}
}

func TestEqualProgramsAreNotRendered(t *testing.T) {
	texts := tree{"a.yaml": "size: 4\nnodes: {n: {type: fbm}}\noutputs: {x: n}"}
	r := compare(t, texts, texts, diff.Options{Pictures: true, Progress: func(float64) { t.Error("something was rendered") }})
	if brief(r) != "=a_x" {
		t.Error(brief(r))
	}
}

func TestACancelledRunSaysNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := diff.Compare(ctx, diff.Side{}, tree{"a.yaml": "outputs: {x: u}"}.side(t, ""), diff.Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func decodePNG(t *testing.T, file string) image.Image {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	m, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func straight(c color.Color) [4]int {
	if n, ok := c.(color.NRGBA); ok {
		return [4]int{257 * int(n.R), 257 * int(n.G), 257 * int(n.B), 257 * int(n.A)}
	}
	n := color.NRGBA64Model.Convert(c).(color.NRGBA64)
	return [4]int{int(n.R), int(n.G), int(n.B), int(n.A)}
}

// bruteForce measures two files of a build.
func bruteForce(x, y image.Image) (a diff.Amount) {
	size := x.Bounds().Size()
	for i := range size.X * size.Y {
		first, second, most := straight(x.At(i%size.X, i/size.X)), straight(y.At(i%size.X, i/size.X)), 0
		for c := range first {
			most = max(most, first[c]-second[c], second[c]-first[c])
		}
		a.Texels, a.Max, a.Mean = a.Texels+int64(min(most, 1)), max(a.Max, float64(most)/65535), a.Mean+float64(most)/65535/float64(size.X*size.Y)
	}
	a.Share = float64(a.Texels) / float64(size.X*size.Y)
	return a
}

func TestAmountsEqualThoseOfTheBuiltFiles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	forms := []string{"value: x", `value: "rgb(x, v, u)"`, `value: "rgb(u, v, u, x)"`, `value: "[u, x, v, 0]"`, `value: "[v, x]", channels: 2`, `value: "normal([x, v, 1])"`}
	trees := [2]tree{{}, {}}
	for i := range 40 {
		head := fmt.Sprintf("size: [%d, %d]\nslices: %d\n", 1+random.IntN(700), 1+random.IntN(20), 1+random.IntN(2)*random.IntN(6))
		form, depth := random.IntN(len(forms)), 8<<random.IntN(2)
		for _, texts := range trees {
			texts[fmt.Sprint("g", i, ".yaml")] = fmt.Sprintf("%snodes:\n  x: sqrt(u - 0.1) + step(%.2f, u * v + w) * %g\noutputs: {o: {%s, depth: %d}}",
				head, random.Float64(), math.Pow(10, -4*random.Float64()), forms[form], depth)
			if i%4 == 0 {
				form, depth = random.IntN(len(forms)), 8<<random.IntN(2)
			}
		}
	}
	var outs [2]string
	for i, texts := range trees {
		outs[i] = t.TempDir()
		if r, err := build.Run(t.Context(), build.Options{Dir: texts.side(t, "").Library.Dir, Out: outs[i]}); err != nil || len(r.Failed) > 0 {
			t.Fatal(r, err)
		}
	}
	r := compare(t, trees[0], trees[1], diff.Options{Pictures: true})
	got := map[string]diff.Amount{}
	for _, c := range r.Changed {
		got[c.Name] = *c.Amount
	}
	if len(r.Changed) < 20 || len(r.Changed)+len(r.Unchanged) != len(trees[0]) {
		t.Fatal(brief(r))
	}
	for _, name := range slices.Concat(slices.Collect(maps.Keys(got)), r.Unchanged) {
		a, want := got[name], bruteForce(decodePNG(t, filepath.Join(outs[0], name+".png")), decodePNG(t, filepath.Join(outs[1], name+".png")))
		if a.Texels != want.Texels || math.Abs(a.Share-want.Share)+math.Abs(a.Max-want.Max)+math.Abs(a.Mean-want.Mean) > 1e-9 {
			t.Errorf("%s: %+v, not %+v", name, a, want)
		}
	}
}

func TestFloatsAreMeasuredUnclamped(t *testing.T) {
	const settings = "{library: 1, size: 4, format: exr, depth: 32}"
	r := compare(t,
		tree{"texgraph.yaml": settings, "a.yaml": `outputs: {x: 2, normal: "[1, 0, 0]"}`},
		tree{"texgraph.yaml": settings, "a.yaml": `outputs: {x: "2 + 3 * step(0.75, u)", normal: "[-1, 0, 0]"}`}, diff.Options{})
	want := []diff.Amount{{Texels: 16, Share: 1, Max: 1, Mean: 1}, {Texels: 4, Share: 0.25, Max: 3, Mean: 0.75}}
	if len(r.Changed) != 2 || *r.Changed[0].Amount != want[0] || *r.Changed[1].Amount != want[1] {
		t.Errorf("%s: %v", brief(r), r.Changed)
	}
}

func TestAmountsInWords(t *testing.T) {
	for want, a := range map[string]diff.Amount{
		"the same values":                                   {},
		"1 texel, by up to 1/255 (mean <0.001)":             {Texels: 1, Share: 1e-6, Max: 1.0 / 255, Mean: 4e-9},
		"12 texels, by up to 255/255 (mean 0.00255)":        {Texels: 12, Share: 1e-5, Max: 1, Mean: 1e-5},
		"32.9% of texels, by up to 52/255 (mean 0.638)":     {Texels: 99, Share: 0.329, Max: 52.0 / 255, Mean: 0.0025},
		"99.9% of texels, by up to 2550/255 (mean 1020)":    {Texels: 99, Share: 0.99999, Max: 10, Mean: 4},
		"100% of texels, by up to 0.00389/255 (mean 0.002)": {Texels: 99, Share: 1, Max: 1.0 / 65535, Mean: 0.002 / 255},
	} {
		if got := a.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
