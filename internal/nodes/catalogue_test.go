package nodes_test

import (
	"flag"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/compile"
	"github.com/texgraph/texgraph/internal/nodes"
	"github.com/texgraph/texgraph/internal/pix"
	"github.com/texgraph/texgraph/internal/rendertest"
)

var pictures = flag.String("pictures", "", "a folder in which to save each kind's example")

func eachKind(t *testing.T, test func(*testing.T, *nodes.Kind)) {
	for _, k := range nodes.All() {
		t.Run(k.Name, func(t *testing.T) { test(t, k) })
	}
}

func TestEveryKindIsDescribed(t *testing.T) {
	eachKind(t, func(t *testing.T, k *nodes.Kind) {
		if !strings.HasSuffix(k.Summary, ".") || !slices.Contains(nodes.Groups, k.Group) || !strings.Contains(k.Example, "type: "+k.Name) {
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
	eachKind(t, func(t *testing.T, k *nodes.Kind) {
		m := rendertest.Image(t, k.ExampleGraph(), 64)
		if !slices.ContainsFunc(m.Planes, func(plane []float32) bool { return slices.Max(plane)-slices.Min(plane) > 0.1 }) {
			t.Error("the picture is flat")
		}
		if *pictures != "" {
			space := rendertest.Lower(t, k.ExampleGraph(), compile.Options{}).Outputs[0].Space
			rendertest.WritePNG(t, filepath.Join(*pictures, k.Name+".png"), rendertest.Image(t, k.ExampleGraph(), 384), space)
		}
	})
}

func TestEveryRandomKindObeysItsSeed(t *testing.T) {
	eachKind(t, func(t *testing.T, k *nodes.Kind) {
		withSeed := func(seed float32) *pix.Image {
			return rendertest.Images(t, k.ExampleGraph(), compile.Options{Width: 64, Seed: &seed})[0]
		}
		if differs := rendertest.MaxDifference(withSeed(1), withSeed(2)) > 0.01; differs != k.Random {
			t.Errorf("seeds 1 and 2 differ: %v, but Random is %v", differs, k.Random)
		}
	})
}

func TestEveryGeneratorAndFilterTiles(t *testing.T) {
	eachKind(t, func(t *testing.T, k *nodes.Kind) {
		if !k.Tiles {
			if k.Group == nodes.Noises || k.Group == nodes.Patterns || k.Group == nodes.Rasters {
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
