package nodes_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
	"github.com/texgraph/texgraph/nodes"
)

var materialParts = []string{
	"wall.yaml", "texgraph: 1\nparams: {deep: 0.1}\nphysical: {width: 2, relief: deep}\noutputs: {height: u, emissive: 0.25, mask: v, wear: 3}",
	"duller.yaml", `texgraph: 2
params: {source: {type: material}}
nodes:
  changed: {type: material, from: source, roughness: source.roughness + source.base_color.r + source.relief}
outputs: changed`,
}

func materialGraph(t *testing.T, rest string) string {
	return besideParts(t, "texgraph: 2\nnodes:\n  wall: {type: ./wall.yaml}\n"+rest, materialParts...)
}

func TestAFilterPassesThroughWhatItDoesNotList(t *testing.T) {
	graph := materialGraph(t, "  dull: {type: ./duller.yaml, source: wall}\n  kept: {type: buffer, input: dull}\noutputs: kept")
	var names []string
	for _, out := range rendertest.Lower(t, graph, compile.Options{}).Outputs() {
		names = append(names, out.Name)
	}
	if !slices.Equal(names, []string{"roughness", "height", "emissive"}) {
		t.Errorf("the outputs are %v", names)
	}
	// The roughness reads as 0.5, and the color of what only glows as black.
	got := rendertest.Sample(t, graph, "vec4(roughness, height, kept.mask, kept.wear)", compile.Options{}, [3]float32{0.25, 0.75})[0]
	if !slices.Equal(got, []float32{0.55, 0.25, 0.75, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestAMaterialCarriesItsSize(t *testing.T) {
	const plain = "  plain: {type: material, height: u}\n"
	for rest, want := range map[string]value.Physical{
		"outputs: wall": {Width: 2, Relief: 0.05},
		"  n: {type: ./wall.yaml, deep: 0.5}\noutputs: n":                                              {Width: 2, Relief: 0.25},
		"  n: {type: ./duller.yaml, source: wall, at: uv * 2 + noise(p)}\noutputs: n":                  {Width: 4, Relief: 0.025},
		"  n: {type: transform, input: wall, rotate: 30, scale: 2}\noutputs: n":                        {Width: 1, Relief: 0.1},
		"  n: {type: material, from: wall, relief: 0.2}\noutputs: n":                                   {Width: 2, Relief: 0.2},
		"  n: {type: scatter, stamp: wall}\noutputs: n":                                                {Width: 2, Relief: 0.05},
		plain + "  n: {type: layer, bottom: wall, top: plain}\noutputs: n":                             {Width: 2, Relief: 0.05},
		"outputs: wall.at(fract(uv * 2))":                                                              {Width: 4, Relief: 0.025},
		"outputs: wall.at(uv * 2 % 1)":                                                                 {Width: 4, Relief: 0.025},
		"  done: {type: finish, input: wall}\n  n: {type: scatter, stamp: done, scale: 5}\noutputs: n": {Width: 10, Relief: 0.01},
		plain + "outputs: plain":                                                                       {},
		plain + "outputs: plain.at(uv * 3)":                                                            {}, // nothing declares it
		plain + "physical: {width: 4, relief: 1}\noutputs: {height: plain.relief * u}":                 {Width: 4, Relief: 0.25},
	} {
		got := rendertest.Lower(t, materialGraph(t, rest), compile.Options{}).Physical
		if math.Abs(float64(got.Width-want.Width)) > 1e-5 || math.Abs(float64(got.Relief-want.Relief)) > 1e-6 {
			t.Errorf("%s\nhas the size %+v, not %+v", rest, got, want)
		}
	}
}

func TestWhatIsNoMaterialIsAnErrorAtTheCaller(t *testing.T) {
	for rest, want := range map[string]string{
		"  n: {type: ./duller.yaml, source: u}\noutputs: n":                                    "graph.yaml:4:36: source must be a whole material, not one number",
		"  n: {type: ./duller.yaml}\noutputs: n":                                               "graph.yaml:4:3: ./duller.yaml needs the input source",
		"  c: {type: worley}\n  n: {type: material, from: c}\noutputs: n":                      "graph.yaml:5:29: from must be a material, but its fields are f1",
		"outputs: wall.height":                                                                 "graph.yaml:4:10: outputs must be a whole material",
		"  m: {type: material, height: u}\nphysical: {width: 2, relief: m.relief}\noutputs: m": "depends on itself",
		"  n: {type: material, opacity: u, cutoff: 2}\noutputs: n":                             "cutoff must be",
		"  n: {type: material, opacity: 'has(wall) ? 1 : 0'}\noutputs: n":                      "has takes a named field",
		"outputs: wal":                                                         `graph.yaml:4:10: unknown name "wal"`,
		"physical: {width: 0}\noutputs: wall":                                  "graph.yaml:4:19: the physical width must be",
		"physical: {relief: 1}\noutputs: wall":                                 "physical has no width",
		"physical: 2\noutputs: wall":                                           "graph.yaml:4:11: physical",
		"  n: {type: ./wall.yaml, deep: u}\noutputs: n":                        "the physical relief must be constant",
		"  n: {type: material, from: wall, relief: -1, height: 0}\noutputs: n": "relief must be above 0",
	} {
		if got := rendertest.Problems(t, materialGraph(t, rest), compile.Options{}); len(got) != 1 || !strings.Contains(got.Error(), want) {
			t.Errorf("%s\ngives %v\nwant one error with %q", rest, got, want)
		}
	}
}

func TestFinishMakesTheNormalAndShadeOfTheRelief(t *testing.T) {
	o := rendertest.Images(t, `texgraph: 2
tile: true
physical: {width: 2, relief: 0.2}
nodes:
  waves: {type: material, height: 0.5 + 0.5 * cos(tau * 4 * u)}
  done: {type: finish, input: waves}
outputs: {normal: done.normal, ao: done.ao}`, compile.Options{Width: 256})
	for x := range 256 {
		want := 0.1 * 0.5 * 8 * math.Pi * math.Sin(8*math.Pi*(float64(x)+0.5)/256)
		if got := float64(o[0].At(0, x, 0) / o[0].At(2, x, 0)); math.Abs(got-want) > 0.005 {
			t.Fatalf("the slope at %d is %v, not %v", x, got, want)
		}
	}
	if crest, trough := o[1].At(0, 0, 0), o[1].At(0, 32, 0); crest < 0.99 || trough > 0.8 {
		t.Errorf("the AO is %v on a crest and %v in a trough", crest, trough)
	}
}

func TestAFilterAddsNoMapThatItLeavesEmpty(t *testing.T) {
	const nodes = "texgraph: 2\nnodes:\n  wall: {type: material, height: u}\n  n: {type: coat, input: wall, coverage: v, metallic: %d}\noutputs: n"
	for metallic := range 2 {
		graph := fmt.Sprintf(nodes, metallic)
		if p := rendertest.Lower(t, graph, compile.Options{}); p.Has("emissive") || p.Has("metallic") != (metallic == 1) {
			t.Errorf("with metallic: %d, the outputs are %v", metallic, p.Specs())
		}
		if got := rendertest.Sample(t, graph, "n.metallic + n.emissive.r", compile.Options{}, [3]float32{0.5, 0.25})[0][0]; got != float32(metallic)/4 {
			t.Errorf("with metallic: %d, it reads as %v", metallic, got)
		}
	}
}

func TestTheBareHeightLastsOnlyUntilTheHeightChanges(t *testing.T) {
	const nodes = `texgraph: 2
nodes:
  wall: {type: material, height: 0.25}
  dusty: {type: coat, input: wall, thickness: 0.003, thin: true}
  duller: {type: material, from: dusty, roughness: 1}
  thick: {type: coat, input: dusty, thickness: 0.003}
  raised: {type: material, from: dusty, height: 0.75}
  layered: {type: layer, bottom: dusty, top: raised}
  strewn: {type: scatter, stamp: dusty, mask: 0.5}
  laid: {type: strips, materials: [dusty, raised]}
outputs: wall`
	for node, bare := range map[string]bool{"dusty": true, "duller": true, "thick": false, "raised": false, "layered": false, "strewn": false, "laid": false} {
		got := rendertest.Sample(t, nodes, "["+node+".bare_height, "+node+".height]", compile.Options{}, [3]float32{0.3, 0.8})[0]
		if bare && (got[0] != 0.25 || got[1] < 0.3) || !bare && got[0] != got[1] {
			t.Errorf("%s has the bare height %v, and the height %v", node, got[0], got[1])
		}
	}
}

func TestALayoutOfCutOutsIsOne(t *testing.T) {
	graph := besideParts(t, "texgraph: 2\nnodes:\n  leaf: {type: ./leaf.yaml}\n  n: {type: atlas, materials: [leaf, leaf]}\noutputs: n",
		"leaf.yaml", "texgraph: 2\noutputs: {base_color: u, opacity: {value: v, cutoff: 0.75}}")
	if got := rendertest.Lower(t, graph, compile.Options{}).Physical.Cutoff; got != 0.75 {
		t.Errorf("the cutoff is %v", got)
	}
	if got := rendertest.Lower(t, "texgraph: 2\nnodes: {n: {type: material, opacity: u, cutoff: 0.25}}\noutputs: n", compile.Options{}).Output(0).Cutoff; got != 0.25 {
		t.Errorf("a material's own cutoff is %v", got)
	}
}

func TestAFilterKeepsTheShapeThatAMaterialHas(t *testing.T) {
	const nodes = `texgraph: 2
nodes:
  ramp: {type: material, height: u, relief: 0.5}
  photo: {type: material, normal: "vec3(0.6, 0, 0.8)", ao: 0.25}
  coated: {type: coat, input: ramp, coverage: 0}
  finished: {type: finish, input: photo}
outputs: ramp`
	got := rendertest.Sample(t, nodes, "vec4(coated.normal.x / coated.normal.z, finished.normal.x, finished.ao, has(ramp.normal) || !has(ramp.height) ? 1 : 0)",
		compile.Options{Width: 32}, [3]float32{0.3, 0.8})[0]
	for i, want := range []float32{-0.5, 0.6, 0.25, 0} {
		if math.Abs(float64(got[i]-want)) > 1e-5 {
			t.Errorf("got %v, whose part %d should be %v", got, i, want)
		}
	}
}

func TestAnAtlasHasATexelEverywhere(t *testing.T) {
	m := rendertest.Image(t, "texgraph: 2\nnodes:\n  m: {type: material, height: 1 / texel}\n  n: {type: atlas, materials: [m, m, m, m], padding: 1 / 16}\noutputs: {o: n.height}", 64)
	if off := worst(m, func(x, y int) float64 { return float64(m.At(0, x, y)) - 24 }); off > 1e-3 {
		t.Errorf("a square of 24 texels is off by %v", off)
	}
}

func TestTheExampleOfAFilterWritesAllItsMaps(t *testing.T) {
	for _, name := range []string{"finish", "coat", "moss", "strips"} {
		if k, _ := nodes.Builtin().Lookup(name); !rendertest.Lower(t, k.Example, compile.Options{}).Has("normal") {
			t.Errorf("that of %s does not:\n%s", name, k.Example)
		}
	}
}
