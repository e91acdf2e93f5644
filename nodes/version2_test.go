package nodes_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// inVersion writes a graph of testdata/version2 with a format version, beside the others as they are.
func inVersion(t *testing.T, version, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata/version2", name))
	if err != nil {
		t.Fatal(err)
	}
	return besideParts(t, strings.Replace(string(text), "texgraph: 1", "texgraph: "+version, 1))
}

// besideParts writes a graph beside the files of testdata/version2, and further parts as names and texts.
func besideParts(t *testing.T, graph string, parts ...string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/version2")); err != nil {
		t.Fatal(err)
	}
	for parts = append(parts, "graph.yaml", graph); len(parts) > 0; parts = parts[2:] {
		if err := os.WriteFile(filepath.Join(dir, parts[0]), []byte(parts[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, "graph.yaml")
}

// worst returns the largest size of a measure over a picture's texels.
func worst(m *pix.Image, measure func(x, y int) float64) (most float64) {
	for y := range m.Height {
		for x := range m.Width {
			most = max(most, math.Abs(measure(x, y)))
		}
	}
	return most
}

// degreesApart returns the largest angle between two normal maps.
func degreesApart(m, n *pix.Image) float64 {
	return worst(m, func(x, y int) float64 {
		chord := 0.0
		for c := range 3 {
			chord = math.Hypot(chord, float64(m.At(c, x, y)-n.At(c, x, y)))
		}
		return 2 * math.Asin(min(chord/2, 1)) * 180 / math.Pi
	})
}

func alphaAt(m *pix.Image, x, y int) float32 {
	if len(m.Planes) < 4 {
		return 1
	}
	return m.At(3, x, y)
}

func slopeError(want float64) func(...*pix.Image) float64 {
	return func(normals ...*pix.Image) (most float64) {
		for _, n := range normals {
			most = max(most, worst(n, func(x, y int) float64 { return float64(-n.At(0, x, y)/n.At(2, x, y)) - want }))
		}
		return most
	}
}

func TestEachRuleOfVersion2MendsItsFault(t *testing.T) {
	for _, c := range []struct {
		file    string
		options compile.Options
		allowed float64
		fault   func(outputs ...*pix.Image) float64
	}{
		{"untiled_parent.yaml", compile.Options{Width: 64}, 1e-3, func(o ...*pix.Image) float64 {
			return worst(o[1], func(x, y int) float64 { return float64(o[1].At(0, x, y) - o[1].At(0, x%32, y%32)) })
		}},
		{"normal_buffer_turned.yaml", compile.Options{}, 0.01, func(o ...*pix.Image) float64 { return degreesApart(o[0], o[1]) }},
		{"buffer_shrunk.yaml", compile.Options{}, 0.05, func(o ...*pix.Image) float64 {
			_, deviation := rendertest.MeanAndDeviation(o[1].Planes[0])
			return deviation
		}},
		{"border_slope.yaml", compile.Options{}, 0.002, slopeError(0.5)},
		{"border_slope.yaml", compile.Options{Width: 256}, 0.002, slopeError(0.5)},
		{"border_slope.yaml", compile.Options{Width: 16}, 0.002, slopeError(0.5)},
		{"border_slope.yaml", compile.Options{Samples: 3}, 0.002, slopeError(0.5)},
		{"frozen_w.yaml", compile.Options{Width: 16, W: 0.5}, 1e-6, func(o ...*pix.Image) float64 { return float64(0.5 - o[0].At(0, 3, 3)) }},
		{"opacity_squared.yaml", compile.Options{}, 1e-6, func(o ...*pix.Image) float64 { return float64(0.5 - alphaAt(o[0], 32, 32)*o[1].At(0, 32, 32)) }},
		{"fade_to_clear.yaml", compile.Options{}, 1e-5, func(o ...*pix.Image) (most float64) {
			for _, m := range o {
				most = max(most, worst(m, func(x, y int) float64 { return float64(1-m.At(0, x, y)) * math.Ceil(float64(m.At(3, x, y))) }))
			}
			return most
		}},
		// Halfway up the dome, t(2 - t) rises by 1 for each 0.2 widths, and a height of 1 stands 0.03 tall.
		{"layer_flat.yaml", compile.Options{Width: 255}, 0.003, func(o ...*pix.Image) float64 { return 0.15 + float64(o[0].At(0, 102, 127)/o[0].At(2, 102, 127))*1.02 }},
	} {
		if fault := c.fault(rendertest.Images(t, inVersion(t, "2", c.file), c.options)...); !(math.Abs(fault) <= c.allowed) {
			t.Errorf("%s, %+v: off by %v in version 2", c.file, c.options, fault)
		}
		if fault := c.fault(rendertest.Images(t, inVersion(t, "1", c.file), c.options)...); math.Abs(fault) < 2*c.allowed {
			t.Errorf("%s, %+v: version 1 has changed too", c.file, c.options)
		}
	}
}

func TestMapsThatWouldDisagreeAreReported(t *testing.T) {
	problem := rendertest.Problems(t, inVersion(t, "2", "seed_field.yaml"), compile.Options{})[0]
	if problem.Pos.Line != 6 || !strings.Contains(problem.Message, "surface") || !strings.Contains(problem.Message, "relief") || problem.Fix == "" {
		t.Errorf("got %v", problem)
	}
	rendertest.Lower(t, inVersion(t, "1", "seed_field.yaml"), compile.Options{})

	const start = "texgraph: 2\ntile: true\nnodes:\n  cell: floor(uv * 2).x\n  m: {type: ./tiles.yaml, "
	const end = "}\noutputs: {live: m.base_color, stored: m.height}"
	for _, keys := range []string{"seed: cell", "seed: cell.at(surface.position)", "seed: cell.at(fract(uv)), at: uv + 0.25"} {
		if o := rendertest.Images(t, besideParts(t, start+keys+end), compile.Options{Width: 64}); rendertest.MaxDifference(o[0], o[1]) > 0.005 {
			t.Errorf("%s: the maps differ by %v", keys, rendertest.MaxDifference(o[0], o[1]))
		}
	}
	for _, keys := range []string{"seed: floor(u) + 2 * floor(v), at: uv * 2", "seed: floor(u), at: uv + 3 * floor(4 * u)"} {
		if got := rendertest.Problems(t, besideParts(t, start+keys+end), compile.Options{}); len(got) != 1 || !strings.Contains(got[0].Message, "its seed differs") {
			t.Errorf("%s gives %v", keys, got)
		}
	}
	const part = "texgraph: 1\ntile: true\nparams: {k: 0}\nnodes: {b: {type: blur, input: k}}\noutputs: {height: b}"
	if got := rendertest.Problems(t, besideParts(t, "texgraph: 2\nnodes: {m: {type: ./part.yaml, k: u, at: uv * 2}}\noutputs: m", "part.yaml", part), compile.Options{}); !strings.Contains(got.Error(), "its input k differs") {
		t.Errorf("a param that does not repeat gives %v", got)
	}
	// An input that repeats is not to blame for a part's own grain.
	rendertest.Image(t, besideParts(t, "texgraph: 2\nnodes: {m: {type: ./part.yaml, k: fract(u), at: uv * 2}}\noutputs: m",
		"part.yaml", strings.Replace(part, "input: k", "input: k + noise(99 * p)", 1)), 8)
	const finished = "texgraph: 2\ntile: true\nnodes:\n  cells: {type: worley}\n  m: {type: material, height: %s}\n  n: {type: finish, input: m, at: uv * 3}\noutputs: n"
	rendertest.Image(t, fmt.Sprintf(finished, "cells + fract(2 * u)"), 8)
	if got := rendertest.Lower(t, fmt.Sprintf(finished, "cells + u"), compile.Options{}).Warnings(); len(got) != 1 || !strings.Contains(got[0].Message, "its material differs") {
		t.Errorf("a material that does not tile gives %v", got)
	}
	for _, w := range []string{"cell", "3.5"} {
		warnings := rendertest.Lower(t, besideParts(t, start+"at: '[u, v, "+w+"]'"+end), compile.Options{}).Warnings()
		if len(warnings) != 1 || !strings.Contains(warnings[0].Message, "one w") {
			t.Errorf("a w of %s gives %v", w, warnings)
		}
	}
	if got := rendertest.Image(t, "texgraph: 2\nnodes: {b: {type: blur, input: w, at: '[u, v, 3.5]'}}\noutputs: {o: b}", 8).At(0, 1, 1); got != 3.5 {
		t.Errorf("a blur of w at 3.5 is %v", got)
	}
	rendertest.Images(t, "texgraph: 2\nnodes: {b: {type: blur, input: u, at: '[u, v, floor(4 * u)]'}}\noutputs: {o: b}", compile.Options{Width: 8})
}

func TestASubgraphKeepsItsOwnTiling(t *testing.T) {
	// Each graph shows the same part of the subgraph twice, one tile apart.
	for _, c := range []struct {
		nodes string
		tiles bool
	}{
		{"  n: {type: ./tiles.yaml, at: uv * 2}", true},
		{"  n: {type: ./tiles.yaml, at: uv * 2, tile: false}", false},
		{"  n: {type: ./outer.yaml, at: uv * 2, tile: false}", false},
		{"  m: {type: ./tiles.yaml, at: uv * 2}\n  n: {type: scatter, stamp: m, mask: 1, scale: 1, jitter: 0}", true},
	} {
		graph := besideParts(t, "texgraph: 2\nnodes:\n"+c.nodes+"\noutputs: {o: n.height}",
			"outer.yaml", "texgraph: 1\nnodes: {m: {type: ./tiles.yaml}}\noutputs: {height: m.height}")
		m := rendertest.Image(t, graph, 64)
		if apart := worst(m, func(x, y int) float64 { return float64(m.At(0, x, y) - m.At(0, x%32, y)) }); apart < 1e-4 != c.tiles {
			t.Errorf("%s: its halves differ by %v", c.nodes, apart)
		}
	}
}

func TestAPartOfVersion1KeepsItsRules(t *testing.T) {
	const part = `texgraph: 1
nodes:
  lumps: sin(9 * u) * sin(5 * v)
  bumps: {type: bump_to_normal, height: lumps, depth: 0.1}
  stored: {type: buffer, input: bumps}
  fade: {type: ramp, input: u, stops: [[0, "#ffffff"], [1, "#00000000"]]}
outputs: {a: bumps.at(uv.yx * 3), b: stored.at(uv.yx * 3), c: fade}`
	alone := rendertest.Images(t, part, compile.Options{Width: 32})
	used := rendertest.Images(t, besideParts(t, "texgraph: 2\nnodes: {m: {type: ./part.yaml}}\noutputs: {a: m.a, b: m.b, c: m.c}", "part.yaml", part), compile.Options{Width: 32})
	for i := range alone {
		if d := rendertest.MaxDifference(alone[i], used[i]); d != 0 {
			t.Errorf("output %d differs by %v", i, d)
		}
	}
}

func TestAScatteredOpacityCountsOnceInALayer(t *testing.T) {
	got := rendertest.Sample(t, `texgraph: 2
nodes:
  glass: {type: material, base_color: 1, opacity: 0.25}
  panes: {type: scatter, stamp: glass, scale: 1, jitter: 0}
  wall: {type: material, base_color: 0}
  both: {type: layer, bottom: wall, top: panes}
outputs: both`, "vec2(base_color.r, opacity)", compile.Options{}, [3]float32{0.5, 0.5})[0]
	if got[0] != 0.25 || got[1] != 1 {
		t.Errorf("glass on a wall has the color and opacity %v", got)
	}
}

func TestARepeatThatWouldSmearIsWarnedOf(t *testing.T) {
	for nodes, warns := range map[string]bool{
		"  done: {type: finish, input: m}\n  n: done.at(uv * 2)":                                     true,
		"  n: {type: finish, input: m, at: uv + 0.5}":                                                true,
		"  n: {type: ./outer.yaml, at: uv * 2}":                                                      true, // a version 1 file uses the part
		"  n: {type: finish, input: m, at: '[u, 3 * v]', tile: u}":                                   false,
		"  unused: {type: finish, input: m, at: uv * 2}\n  n: m":                                     false,
		"  n: {type: finish, input: m.at(uv * 2)}":                                                   false,
		"  n: {type: finish, input: m, at: uv * 2, tile: true}":                                      false,
		"  n: {type: finish, input: m, at: fract(uv * 2)}":                                           false,
		"  n: {type: finish, input: m, at: 1 - uv / 2}":                                              false,
		"  decal: {type: material, from: m, mask: u}\n  n: {type: finish, input: decal, at: uv * 2}": false,
	} {
		graph := besideParts(t, "texgraph: 2\nnodes:\n  m: {type: ./tiles.yaml}\n"+nodes+"\noutputs: n",
			"outer.yaml", "texgraph: 1\nnodes: {m: {type: ./tiles.yaml}}\noutputs: {height: m.height}")
		if got := rendertest.Lower(t, graph, compile.Options{}).Warnings(); len(got) > 1 || len(got) == 1 != warns {
			t.Errorf("%s\ngives %v", nodes, got)
		}
	}
}

func TestAStoredScatterKeepsItsCoverageAndColor(t *testing.T) {
	o := rendertest.Images(t, `texgraph: 2
tile: true
nodes:
  disc: {type: circle, radius: 0.3}
  leaf: {type: material, base_color: 0.8, roughness: 0.9, opacity: disc}
  leaves: {type: scatter, stamp: leaf, scale: 8, jitter: 0}
  far: {type: buffer, input: leaves, at: uv * 8}
  wall: {type: material, base_color: 0.2}
  over: {type: layer, bottom: leaves, top: wall, mask: 0.5}
outputs: {color: far.base_color, roughness: far.roughness, opacity: far.opacity, over: over.base_color}`, compile.Options{Width: 64})
	if color, roughness, opacity := o[0].At(0, 5, 5), o[1].At(0, 5, 5), alphaAt(o[0], 5, 5)*o[2].At(0, 5, 5); math.Abs(float64(color-0.8)) > 1e-4 ||
		math.Abs(float64(roughness-0.9)) > 1e-4 || math.Abs(float64(opacity)-math.Pi*0.09) > 0.02 {
		t.Errorf("from afar, the color is %v, the roughness %v and the opacity %v", color, roughness, opacity)
	}
	if between := o[3].At(0, 0, 0); between != 0.2 {
		t.Errorf("between the leaves, a layer of 0.2 has the color %v", between)
	}
}
