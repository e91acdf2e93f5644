package nodes_test

import (
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

var pictures = flag.String("pictures", "", "a folder in which to save each kind's example")

func eachKind(t *testing.T, test func(*testing.T, *kind.Kind)) {
	for _, k := range rendertest.Kinds().All() {
		t.Run(k.Name, func(t *testing.T) { test(t, k) })
	}
}

func TestEveryKindIsDescribed(t *testing.T) {
	eachKind(t, func(t *testing.T, k *kind.Kind) {
		if !strings.HasSuffix(k.Summary, ".") || !slices.Contains(kind.Families, k.Family) || !strings.Contains(k.Example, "type: "+k.Name) {
			t.Errorf("it needs a summary, a group and an example that uses it: %+v", k)
		}
		for _, in := range k.Inputs {
			if in.Help == "" {
				t.Errorf("the input %s has no help", in.Name)
			}
		}
		for _, f := range k.Fields {
			if f.Help == "" {
				t.Errorf("the field %s has no help", f.Name)
			}
		}
	})
}

func TestEveryExampleShowsSomething(t *testing.T) {
	eachKind(t, func(t *testing.T, k *kind.Kind) {
		m := rendertest.Image(t, k.ExampleGraph(), 64)
		if !slices.ContainsFunc(m.Planes, func(plane []float32) bool { return slices.Max(plane)-slices.Min(plane) > 0.1 }) {
			t.Error("the picture is flat")
		}
		if *pictures != "" {
			space := rendertest.Lower(t, k.ExampleGraph(), compile.Options{}).Output(0).Space
			rendertest.WritePNG(t, filepath.Join(*pictures, k.Name+".png"), rendertest.Image(t, k.ExampleGraph(), 384), space)
		}
	})
}

func TestEveryRandomKindObeysItsSeed(t *testing.T) {
	eachKind(t, func(t *testing.T, k *kind.Kind) {
		withSeed := func(seed float32) *pix.Image {
			return rendertest.Images(t, k.ExampleGraph(), compile.Options{Width: 64, Seed: &seed})[0]
		}
		if differs := rendertest.MaxDifference(withSeed(1), withSeed(2)) > 0.01; differs != k.Random {
			t.Errorf("seeds 1 and 2 differ: %v, but Random is %v", differs, k.Random)
		}
	})
}

func TestEveryGeneratorAndFilterTiles(t *testing.T) {
	eachKind(t, func(t *testing.T, k *kind.Kind) {
		if !k.Tiles {
			if k.Family == kind.Noises || k.Family == kind.Patterns || k.Family == kind.Rasters {
				t.Error("every kind of its group must tile")
			}
			return
		}
		// These points stay exact when moved by a whole number.
		var points [][3]float32
		for i := range 400 {
			u, v := (float32(i*37%128)+0.375)/128, (float32(i*53%127)+0.625)/128
			points = append(points, [3]float32{u, v}, [3]float32{u + 1, v}, [3]float32{u - 2, v + 1})
		}
		for _, seed := range []float32{0, 7} {
			values := rendertest.Sample(t, k.ExampleGraph(), "out", compile.Options{Width: 128, Seed: &seed}, points...)
			torn := 0
			for i, v := range values {
				if !slices.EqualFunc(v, values[i/3*3], func(x, y float32) bool { return math.Abs(float64(x-y)) < 0.01 }) {
					torn++
				}
			}
			if torn > 2 { // a point may fall on a hard edge
				t.Errorf("seed %v: %d of %d points differ from their twins in other tiles", seed, torn, len(values))
			}
		}
	})
}

// eachGeneratorMode visits the kinds that make a picture from nothing, each with its defaults and
// then with every other choice. A mode is the inside of a node's braces, from the kind's name on.
func eachGeneratorMode(t *testing.T, test func(t *testing.T, k *kind.Kind, mode string)) {
	for _, k := range rendertest.Kinds().All() {
		plain := k.Name
		switch {
		case k.Input("stamp") != nil:
			plain += ", stamp: u * stamp.id, mask: 'step(distance(uv, [0.5, 0.5]), 0.4)', vary_angle: 90"
		case k.Family != kind.Noises && k.Family != kind.Patterns && k.Family != kind.Shapes,
			slices.ContainsFunc(k.Inputs, func(in kind.Input) bool { return in.Required() }):
			continue
		}
		modes := []string{plain}
		for _, in := range k.Inputs {
			if in.Form == kind.Choice {
				for _, choice := range in.Choices[1:] {
					modes = append(modes, fmt.Sprintf("%s, %s: %s", plain, in.Name, choice))
				}
			}
		}
		if k.Name == "worley" {
			modes = append(modes, "worley, dims: 2", "worley, density: 0.5")
		}
		t.Run(k.Name, func(t *testing.T) {
			for _, mode := range modes {
				test(t, k, mode)
			}
		})
	}
}

func TestEveryGeneratorObeysItsOwnSeed(t *testing.T) {
	eachGeneratorMode(t, func(t *testing.T, k *kind.Kind, mode string) {
		field := "n"
		if slices.Contains(rendertest.FieldsOfNode(mode), "n.id") {
			field = "n.id"
		} else if k.Family != kind.Noises {
			return
		}
		source := fmt.Sprintf("nodes:\n  n: {type: %s, seed: 1}\n  m: {type: %[1]s, seed: 2}\noutputs: {a: %s, b: m%s}", mode, field, field[1:])
		if images := rendertest.Images(t, source, compile.Options{Width: 32}); rendertest.MaxDifference(images[0], images[1]) < 0.1 {
			t.Errorf("%s: %s is the same with seeds 1 and 2", mode, field)
		}
	})
}

// Every field must repeat, so a cell that crosses the edge has one id.
func TestEveryGeneratorTilesAtOddCountsOrSaysItCannot(t *testing.T) {
	eachGeneratorMode(t, func(t *testing.T, k *kind.Kind, mode string) {
		for _, count := range []string{"scale: 3", "columns: 5", "rows: 7", "count: 9", "repeats: 3", "frequency: [3, 5]"} {
			if name, _, _ := strings.Cut(count, ":"); k.Input(name) != nil {
				mode += ", " + count
			}
		}
		mode += ", seed: -2.5"
		doc, err := rendertest.Load(patternGraph(mode, "n", 1.5))
		if err == nil {
			_, err = doc.Lower(compile.Options{})
		}
		if err == nil {
			checkRepeats(t, mode)
		} else if !strings.Contains(err.Error(), "the nearest that can is") {
			t.Error(err)
		}
	})
}

// Most generators are antialiased by the slope of their point, which here comes from the one before.
func TestTenWarpsByEveryGeneratorGrowLinearly(t *testing.T) {
	eachGeneratorMode(t, func(t *testing.T, k *kind.Kind, mode string) {
		if k.Input("octaves") != nil {
			mode += ", octaves: auto"
		}
		ops := func(warps int) int {
			source := "nodes:\n  n0: u * v\n"
			for i := range warps {
				source += fmt.Sprintf("  n%d: {type: %s, at: p + 0.01 * n%d}\n", i+1, mode, i)
			}
			return rendertest.Lower(t, source+fmt.Sprintf("outputs: {out: n%d}", warps), compile.Options{}).Builder.Len()
		}
		if five, ten := ops(5), ops(10); ten > 3*five {
			t.Errorf("%s: five warps are %d ops, and ten %d", mode, five, ten)
		}
	})
}
