package compile_test

import (
	"fmt"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
)

func TestAProblemInASubgraphNamesEachCallerThatCausesIt(t *testing.T) {
	const part = "params: {source: d, k: 4}\nnodes:\n  d: {type: material, metallic: 0}\n  n: {type: sine_perturb, input: p, amplitude: k}\n" +
		"outputs: {metal: source.metallic, wave: n}"
	graphs := tree{"part.yaml": part, "main.yaml": `nodes:
  m: {type: material, height: u}
  first: {type: part.yaml, source: m}
  sound: {type: part.yaml}
  alike: {type: part.yaml, source: m}
  other: {type: part.yaml, source: m, k: uv}
outputs: {a: first + sound + alike + other, b: other.wave}`}
	const lacks = `part.yaml:5:25: "source" has no field "metallic" (used by `
	expect(t, graphs.problems(compile.Options{}), "part.yaml:4:3: in sine_perturb: … (used by other at main.yaml:6:3)",
		lacks+"first at main.yaml:3:3)", lacks+"alike at main.yaml:5:3)", lacks+"other at main.yaml:6:3)")
}

func TestEveryKindOfErrorInASubgraphNamesTheRouteToIt(t *testing.T) {
	for _, part := range []string{
		"outputs: {out: [}", "outputs: {out: 1 +}", "outputs: {out: nope}", "outputs: {out: length(u > v)}", "nodes: {x: x}\noutputs: {out: x}",
		"nodes: {x: {type: nope}}\noutputs: {out: x}", "nodes: {x: {type: image, path: no.png}}\noutputs: {out: x}",
		"nodes: {x: {type: ./no.yaml}}\noutputs: {out: x}", "nodes: {x: {type: fbm, octaves: 99}}\noutputs: {out: x}",
	} {
		graphs := tree{"part.yaml": part, "mid.yaml": "nodes: {inner: {type: part.yaml}}\noutputs: {out: inner}",
			"main.yaml": "nodes:\n  a: {type: mid.yaml}\n  b: {type: mid.yaml, seed: 1}\noutputs: {out: a + b}"}
		const route = "part.yaml: … (used by inner at mid.yaml:1:9, from "
		expect(t, graphs.problems(compile.Options{}), route+"a at main.yaml:2:3)", route+"b at main.yaml:3:3)")
	}
}

func TestACallersOwnTextAndAPartsOwnWarningNameNoRoute(t *testing.T) {
	graphs := tree{"part.yaml": "params: {k: 1}\noutputs: {out: 'k * hsv(120, 1, 1)'}",
		"main.yaml": "nodes:\n  a: {type: part.yaml, k: length(u > v)}\n  b: {type: part.yaml}\noutputs: {out: a + b}"}
	expect(t, graphs.problems(compile.Options{}), "main.yaml:2: … is needed |", "part.yaml:2: … from 0 to 1 |")
}

func TestRoutesThatDoubleAtEachLevelAreCutShort(t *testing.T) {
	graphs, inner := tree{"0.yaml": "outputs: {out: nope}"}, ""
	for level := range 60 {
		inner = fmt.Sprintf("nodes: {a: {type: %d.yaml}, b: {type: %[1]d.yaml}}\noutputs: {out: a + b}", level)
		graphs[fmt.Sprint(level+1, ".yaml")] = inner
	}
	graphs["main.yaml"] = inner
	expect(t, graphs.problems(compile.Options{})[:1], "(used by a at 1.yaml:1:9, from a at 2.yaml:1:9, from a at 3.yaml:1:9, from others, from a at main.yaml:1:9)")
}

func TestANaNInASubgraphNamesItsCaller(t *testing.T) {
	graphs := tree{"part.yaml": "params: {k: 1}\nnodes: {root: sqrt(k + u)}\noutputs: {out: root}",
		"main.yaml": "nodes:\n  sound: {type: part.yaml}\n  faulty: {type: part.yaml, k: -2}\noutputs: {out: sound + faulty}"}
	r, err := render.New(graphs.lower(t, compile.Options{Width: 8}), render.Options{})
	if err == nil {
		defer r.Close()
		_, err = render.Bands(r.Bands).Images(t.Context(), r.Program)
	}
	if err != nil {
		t.Fatal(err)
	}
	expect(t, summarise(r.Warnings()), "part.yaml:2:9: the node root (used by faulty at main.yaml:3:3) is NaN")
}
