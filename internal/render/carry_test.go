package render_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/needs"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// carrying is just large enough for values to be carried.
var carrying = compile.Options{Width: 273, Height: 241}

// compareWithRecomputing returns whether any value is carried.
func compareWithRecomputing(t *testing.T, source string) bool {
	t.Helper()
	carries, twin := rendertest.Renderer(t, source, carrying, render.Options{}), rendertest.Renderer(t, source, carrying, render.Options{Recompute: true})
	got, err := carries.Images(t.Context())
	want, twinErr := twin.Images(t.Context())
	if err != nil || twinErr != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the pictures differ (%v, %v):\n%s", err, twinErr, source)
	}
	if got, want := fmt.Sprint(carries.Warnings()), fmt.Sprint(twin.Warnings()); got != want {
		t.Errorf("warned %s, want %s", got, want)
	}
	r, err := render.New(carries.Program, render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	return r.CarriedValues() > 0
}

func TestOnlyWhatIsCostlyAndSharedIsCarried(t *testing.T) {
	const nodes = "nodes:\n  cells: {type: worley, at: p + noise(p * 3)}\n  soft: {type: blur, input: cells}\n  sharp: {type: blur, input: u * v}\n" +
		"  bumps: {type: bump_to_normal, height: cells}\n  mixed: {type: bump_to_normal, height: cells + soft}\n"
	for outputs, want := range map[string]bool{
		"{a: soft * cells}":             true,
		"{a: soft, b: cells.id}":        true,
		"{a: soft, b: bumps}":           true,
		"{a: soft * sqrt(cells - 0.5)}": true,
		"{a: soft}":                     false,
		"{a: sharp + u * v, b: cells}":  false,
		"{a: mixed, b: cells}":          true,
		"{a: mixed, b: bumps}":          true,
	} {
		if got := compareWithRecomputing(t, nodes+"outputs: "+outputs); got != want {
			t.Errorf("with the outputs %s, carrying is %v", outputs, got)
		}
		if got := compareWithRecomputing(t, "samples: 2\n"+nodes+"outputs: "+outputs); got != want {
			t.Errorf("with samples and the outputs %s, carrying is %v", outputs, got)
		}
	}
}

func TestCarryingChangesNoBitOfARandomGraph(t *testing.T) {
	links := []string{
		"{type: noise, at: p + 0.1 * n%d + 0.1 * n%d}",
		"{type: worley, dims: 2, at: p + 0.1 * n%d * n%d}",
		"{type: blur, input: n%d - n%d}",
		"{type: buffer, input: n%d * n%d}",
		`"n%d > 0.4 ? sin(n%d) : u"`,
		"n%d.at(p + 0.01) + n%d",
		"bumps%d.x + n%d",
	}
	random, carried := rand.New(rand.NewPCG(3, 4)), 0
	const length = 9
	graphs := needs.Cases(12, 25)
	for i := range graphs {
		source := fmt.Sprintf("tile: %v\nsamples: %d\nnodes:\n  n0: {type: turbulence, at: p + 0.2 * sin(u * v)}\n", i%2 == 0, 1+i%3/2)
		for n := 1; n <= length; n++ {
			source += fmt.Sprintf("  bumps%d: {type: bump_to_normal, height: n%[1]d}\n  n%d: ", n-1, n) +
				fmt.Sprintf(links[random.IntN(len(links))], n-1, random.IntN(n)) + "\n"
		}
		if compareWithRecomputing(t, source+fmt.Sprintf("outputs: {a: n%d, b: n%d, c: bumps%d}", length, random.IntN(length), random.IntN(length))) {
			carried++
		}
	}
	if carried < graphs/3 {
		t.Errorf("only %d graphs carry anything", carried)
	}
}

func TestCarryingChangesNoBitOfAMaterial(t *testing.T) {
	paths, err := filepath.Glob("../../graphs/materials/*.yaml")
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	for _, path := range paths[:needs.Cases(8, len(paths))] {
		compareWithRecomputing(t, path)
	}
}

// Carrying a whole would take no more planes than carrying cells, but b needs grain too.
func TestNothingIsMovedEarlierOnlyToBeComputedTwice(t *testing.T) {
	r, err := render.New(rendertest.Lower(t, `nodes:
  cells: {type: worley, at: p + noise(p * 3)}
  soft: {type: blur, input: cells}
  grain: {type: fbm, octaves: 8, seed: 1}
outputs: {a: cells * grain, b: soft * grain}`, carrying), render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	if twice := r.OpsComputedTwice(); r.CarriedValues() == 0 || twice > 20 {
		t.Errorf("%d values are carried, and %d ops are computed twice", r.CarriedValues(), twice)
	}
}
