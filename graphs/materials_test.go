package graphs_test

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/graphs"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
	"github.com/texgraph/texgraph/internal/tools/check"
)

func eachMaterial(t *testing.T, test func(t *testing.T, path string, doc *compile.Document)) {
	names, _ := fs.Glob(graphs.Materials(), "*.yaml")
	if len(names) < 30 {
		t.Errorf("the library has %d materials", len(names))
	}
	for _, name := range names {
		t.Run(strings.TrimSuffix(name, ".yaml"), func(t *testing.T) {
			t.Parallel()
			doc, err := job.Loader(nil).Load("materials/" + name)
			if err != nil {
				t.Fatal(err)
			}
			test(t, "materials/"+name, doc)
		})
	}
}

func TestEveryMaterialIsComplete(t *testing.T) {
	eachMaterial(t, func(t *testing.T, _ string, doc *compile.Document) {
		g := doc.Graph
		if !g.Tile.Any() || g.Description == "" || len(g.Params) < 3 || len(g.Presets) < 2 {
			t.Error("it must tile, and have a description, params and two presets")
		}
		for _, p := range g.Params {
			if p.Doc == "" {
				t.Errorf("the param %s has no doc", p.Name)
			}
		}
		for _, name := range []string{"base_color", "normal", "roughness", "height"} {
			if !slices.ContainsFunc(g.Outputs, func(out graphfile.Output) bool { return out.Name == name }) {
				t.Errorf("it has no %s", name)
			}
		}
		if problems := check.Graph(t.Context(), job.Job{Graph: doc}); len(problems) > 0 {
			t.Error(problems)
		}
	})
}

func TestEveryMaterialFollowsItsSeedAndPresets(t *testing.T) {
	eachMaterial(t, func(t *testing.T, path string, doc *compile.Document) {
		other := doc.Graph.Seed + 1
		variants := []compile.Options{{}, {Seed: &other}}
		for _, preset := range doc.Graph.Presets {
			variants = append(variants, compile.Options{Preset: preset.Name})
		}
		var colors []*pix.Image
		for _, o := range variants {
			o.Width, o.Only = 48, []string{"base_color"}
			m := rendertest.Images(t, path, o)[0]
			if slices.ContainsFunc(colors, func(earlier *pix.Image) bool { return rendertest.MaxDifference(m, earlier) < 0.01 }) {
				t.Errorf("variant %d (%q) looks like an earlier one", len(colors), o.Preset)
			}
			colors = append(colors, m)
		}
	})
}

// A file clamps what lies outside 0..1, which leaves flat patches.
func TestEveryMaterialStaysInRange(t *testing.T) {
	eachMaterial(t, func(t *testing.T, path string, doc *compile.Document) {
		for i, m := range rendertest.Images(t, path, compile.Options{Width: 128}) {
			name, outside := doc.Graph.Outputs[i].Name, 0
			for _, x := range slices.Concat(m.Planes...) {
				if x < -1e-3 || x > 1+1e-3 {
					outside++
				}
			}
			if name != "normal" && name != "emissive" && outside > 128*128/200 {
				t.Errorf("%d values of %s lie outside 0..1", outside, name)
			}
		}
	})
}

func TestEverySliderWorksFromEndToEnd(t *testing.T) {
	eachMaterial(t, func(t *testing.T, path string, doc *compile.Document) {
		for _, share := range []float64{0, 0.37, 1} {
			o := compile.Options{Width: 32}
			for _, p := range doc.Graph.Params {
				if p.Min != nil && p.Max != nil {
					o.Set = append(o.Set, graphfile.Input{Name: p.Name, Value: &graphfile.Value{Text: fmt.Sprint(*p.Min + share*(*p.Max-*p.Min))}})
				}
			}
			rendertest.Images(t, path, o) // it fails at an error or a NaN
		}
	})
}
