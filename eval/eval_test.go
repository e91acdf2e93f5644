package eval_test

import (
	"context"
	"errors"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/texgraph/texgraph/eval"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

func parse(t *testing.T, text string) *eval.Graph {
	t.Helper()
	g, err := eval.Parse("g.yaml", []byte("texgraph: 1\n"+text))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func TestImageHasThePixelsOfItsFile(t *testing.T) {
	g := parse(t, `size: [19, 7]
outputs:
  grey: 1.5 * u - 0.2
  faded: {value: "rgb(u, u, u, v)", channels: 2}
  base_color: rgb(u, v, 0.5)
  decal: rgb(u, v, 0.5, u * v)
  normal: normal(vec3(u - 0.5, v - 0.5, 1))`)
	paths, err := g.WriteFiles(t.Context(), t.TempDir(), eval.Encoding{Depth: 16}, eval.Options{})
	if err != nil {
		t.Fatal(err)
	}
	images, err := g.RenderAll(t.Context(), eval.Options{})
	if err != nil || len(images) != 5 {
		t.Fatal(len(images), err)
	}
	for i, m := range images {
		f, err := os.Open(paths[i])
		if err != nil {
			t.Fatal(err)
		}
		want, err := png.Decode(f)
		if err = errors.Join(err, f.Close()); err != nil {
			t.Fatal(err)
		}
		if m.Bounds() != want.Bounds() || m.Name() != g.Outputs()[i] {
			t.Fatalf("%s is %v, and its file %v", m.Name(), m.Bounds(), want.Bounds())
		}
		for y := range 7 {
			for x := range 19 {
				if got, want := m.At(x, y), m.ColorModel().Convert(want.At(x, y)); got != want {
					t.Fatalf("%s at (%d, %d) is %v, and its file has %v", m.Name(), x, y, got, want)
				}
			}
		}
	}
	if outside := images[2].At(19, -1); outside != (color.NRGBA64{}) {
		t.Errorf("outside the bounds: %v", outside)
	}
}

func TestAGraphDescribesItself(t *testing.T) {
	g := parse(t, "description: A ramp.\nsize: [4, 2]\noutputs: {out: u}")
	if width, height := g.Size(); width != 4 || height != 2 || g.Description() != "A ramp." {
		t.Errorf("it is %dx%d, and %q", width, height, g.Description())
	}
}

func TestAProblemPrintsItsLine(t *testing.T) {
	_, err := eval.Parse("g.yaml", []byte("texgraph: 1\noutputs: {out: 2 * texl}"))
	problem, _ := errors.AsType[eval.Problem](err)
	const want = `g.yaml:2:20: unknown name "texl"
    outputs: {out: 2 * texl}
                       ^~~~
    did you mean "texel"?`
	if got := problem.Error(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestOptions(t *testing.T) {
	g := parse(t, "size: [4, 2]\nseed: 3\noutputs:\n  depth: w\n  grain: random(u)\n  square: u * u")
	floats := func(output string, o eval.Options) []float32 {
		t.Helper()
		m, err := g.Render(t.Context(), output, o)
		if err != nil {
			t.Fatal(err)
		}
		return m.Floats(0)
	}
	for name, c := range map[string]struct{ got, want []float32 }{
		"width":   {floats("square", eval.Options{Width: 2}), []float32{0.0625, 0.5625}},
		"samples": {floats("square", eval.Options{Width: 1, Samples: 2}), []float32{0.3125}},
		"w":       {floats("depth", eval.Options{Width: 1, W: -0.5}), []float32{-0.5}},
		"slices":  {floats("depth", eval.Options{Width: 1, Slices: 2}), []float32{0.25, 0.75}},
		"seed":    {floats("grain", eval.Options{Seed: new(3.0), Backend: "portable", Jobs: 3}), floats("grain", eval.Options{})},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
	if slices.Equal(floats("grain", eval.Options{Seed: new(0.0)}), floats("grain", eval.Options{})) {
		t.Error("the seed 0 did not replace the graph's")
	}
}

func TestBadOptionsAreProblems(t *testing.T) {
	g := parse(t, "params: {gain: 1}\npresets: {loud: {gain: 2}}\noutputs: {out: gain * u}")
	for want, o := range map[string]eval.Options{
		`did you mean "gain"?`: {Params: map[string]string{"gian": "2"}},
		`did you mean "loud"?`: {Preset: "luod"},
		`did you mean "out"?`:  {Only: []string{"otu"}},
		"the param gain:1:":    {Params: map[string]string{"gain": "2 +"}},
		"unknown back end":     {Backend: "gpu"},
		"Height needs a Width": {Height: 4},
		"each side must be":    {Width: -1},
		"samples must be":      {Samples: -1},
		"Seed must be":         {Seed: new(math.NaN())},
		"number of Jobs":       {Jobs: -1},
	} {
		_, err := g.RenderAll(t.Context(), o)
		if !errors.As(err, new(eval.Problems)) || !errors.As(err, new(eval.Problem)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %T %v, want Problems with %q", err, err, want)
		}
	}
}

func TestDefaultsCanBeSetBack(t *testing.T) {
	g := parse(t, `size: 4
params:
  tint: "#ff8800"
  shift: [0.25, "max(1, 2)"]
  stops: [[0, "#000"], [1, tint]]
  how: {default: smooth, choices: [linear, smooth]}
nodes:
  r: {type: ramp, input: u * shift.y - shift.x, stops: stops, interpolate: {param: how}}
outputs: {out: r}`)
	set := map[string]string{}
	for _, p := range g.Params() {
		set[p.Name] = p.Default
	}
	want, err1 := g.Render(t.Context(), "out", eval.Options{})
	got, err2 := g.Render(t.Context(), "out", eval.Options{Params: set})
	if err := errors.Join(err1, err2); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%q changes the picture: %v", set, err)
	}
}

func TestWarningsAndProgress(t *testing.T) {
	var warnings []eval.Problem
	var done float64
	o := eval.Options{Warn: func(p eval.Problem) { warnings = append(warnings, p) }, Progress: func(share float64) { done = share }}
	if _, err := parse(t, "size: 8\nnodes:\n  root: sqrt(u - 0.5)\noutputs: {out: root}").Render(t.Context(), "out", o); err != nil {
		t.Fatal(err)
	}
	if len(warnings) != 1 || !warnings[0].Warning || warnings[0].Line != 4 || done != 1 {
		t.Errorf("done %v, with warnings %v", done, warnings)
	}
}

func TestCancelledRenderWritesNothing(t *testing.T) {
	g, folder := parse(t, "size: 4096\noutputs: {a: u, b: v}"), t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	o := eval.Options{Progress: func(float64) { cancel() }}
	_, writing := g.WriteFiles(ctx, folder, eval.Encoding{}, o)
	_, rendering := g.Render(ctx, "a", eval.Options{Width: 64})
	_, sampling := g.Sample(ctx, "a", make([][3]float32, 3), o)
	for _, err := range []error{writing, rendering, sampling} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want the context's error", err)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

func TestRootConfines(t *testing.T) {
	top := t.TempDir()
	path := filepath.Join(top, "library", "g.yaml")
	write(t, filepath.Join(top, "part.yaml"), "texgraph: 1\noutputs: {out: u}")
	write(t, path, "texgraph: 1\nnodes: {part: {type: ../part.yaml}}\noutputs: {out: part}")
	if _, err := (eval.Loader{Root: top}).Load(path); err != nil {
		t.Error(err)
	}
	if _, err := (eval.Loader{Root: filepath.Dir(path)}).Load(path); err == nil || !strings.Contains(err.Error(), "outside the root") {
		t.Errorf("got %v", err)
	}
}

func TestGraphIsShared(t *testing.T) {
	g := parse(t, "size: 32\nnodes: {n: {type: fbm}, soft: {type: blur, input: n}}\noutputs: {out: soft}")
	var images [4]*eval.Image
	var all sync.WaitGroup
	for i := range images {
		all.Go(func() { images[i], _ = g.Render(t.Context(), "out", eval.Options{Seed: new(float64(i % 2))}) })
	}
	all.Wait()
	if !reflect.DeepEqual(images[:2], images[2:]) || reflect.DeepEqual(images[0], images[1]) {
		t.Error("renders at the same time disturbed one another")
	}
}

func TestNoInternalTypeIsExposed(t *testing.T) {
	seen := map[reflect.Type]bool{}
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		if seen[typ] {
			return
		}
		if seen[typ] = true; strings.Contains(typ.PkgPath(), "texgraph/internal") {
			t.Errorf("%v is exposed", typ)
		}
		var parts []reflect.Type
		for method := range typ.Methods() {
			parts = append(parts, method.Type)
		}
		switch typ.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
			parts = append(parts, typ.Elem())
		case reflect.Func:
			parts = slices.AppendSeq(slices.AppendSeq(parts, typ.Ins()), typ.Outs())
		case reflect.Struct:
			for field := range typ.Fields() {
				if field.IsExported() {
					parts = append(parts, field.Type)
				}
			}
		}
		for _, part := range parts {
			visit(part)
		}
	}
	visit(reflect.TypeFor[eval.Loader]())
	visit(reflect.TypeFor[eval.Problems]())
	if !seen[reflect.TypeFor[eval.Image]()] {
		t.Error("the search did not reach Image")
	}
}

func TestSeparateModule(t *testing.T) {
	tool, root, folder := needs.Program(t, "go"), needs.Root(t), t.TempDir()
	for from, to := range map[string]string{"testdata/user.go": "main.go", "../go.sum": "go.sum"} {
		data, err := os.ReadFile(from)
		if err != nil {
			t.Fatal(err)
		}
		write(t, filepath.Join(folder, to), string(data))
	}
	const module = "github.com/texgraph/texgraph"
	// With our own requirements listed, as after go mod tidy, Go needs nothing that is not in its cache.
	ours, err := os.ReadFile("../go.mod")
	if err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(folder, "go.mod"), strings.Replace(string(ours), module, "example.com/user", 1)+
		"\nrequire "+module+" v0.0.0\n\nreplace "+module+" => \""+filepath.ToSlash(root)+"\"\n")
	cmd := exec.CommandContext(t.Context(), tool, "run", ".")
	cmd.Dir, cmd.Env = folder, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	var messages strings.Builder
	cmd.Stderr = &messages
	printed, err := cmd.Output()
	if string(printed) != "[0.25 0.75] true\n" {
		t.Errorf("printed %q: %v\n%s", printed, err, &messages)
	}
}
