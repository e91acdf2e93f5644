package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// chain returns a graph of nodes n0 to nN, in whose link %[1]s stands for the node before.
func chain(first, link string, length int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "nodes:\n  n0: %s\n", first)
	for i := range length {
		fmt.Fprintf(&text, "  n%d: %s\n", i+1, fmt.Sprintf(link, fmt.Sprint("n", i)))
	}
	return text.String() + fmt.Sprintf("outputs: {out: n%d}\n", length)
}

// nested returns subgraphs within subgraphs, each of which uses the next twice.
func nested(levels int) tree {
	graphs := tree{fmt.Sprint(levels, ".yaml"): "outputs: {out: u}"}
	for i := range levels {
		graphs[fmt.Sprint(i, ".yaml")] = fmt.Sprintf("nodes: {a: {type: %[1]d.yaml}, b: {type: %[1]d.yaml}}\noutputs: {out: (a + b) / 2}", i+1)
	}
	graphs["main.yaml"] = graphs["0.yaml"]
	return graphs
}

func TestProgramsGrowLinearly(t *testing.T) {
	for _, c := range []struct {
		link            string
		length, opsEach int
	}{
		{"%[1]s * 0.5 + %[1]s * %[1]s * 0.1", 30, 5},
		{"%[1]s.at(p + 0.01 * noise(p * 4))", 10, 200},
		{"0.5 * (%[1]s.at(p * 2) + %[1]s.at(p * 2).at(p))", 30, 10},
		{"%[1]s + 0.0001", 10_000, 1},
		{"{type: buffer, input: %[1]s + 0.001}", 100, 2},
	} {
		source := chain("u * v", c.link, c.length)
		if ops := rendertest.Lower(t, source, compile.Options{}).Builder.Len(); ops > 100+c.length*c.opsEach {
			t.Errorf("%d times %s is %d ops", c.length, c.link, ops)
		}
		rendertest.Image(t, source, 4)
	}
}

func TestSubgraphsNestUpToTheLimit(t *testing.T) {
	if got := nested(limits.SubgraphDepth).images(t, compile.Options{Width: 2})[0].At(0, 1, 0); got != 0.75 {
		t.Errorf("got %v", got)
	}
	problems := nested(limits.SubgraphDepth + 1).problems(compile.Options{})
	expect(t, problems[:min(1, len(problems))], "nested deeper than the limit")
}

func TestABlowUpNamesTheNodeToBuffer(t *testing.T) {
	for _, link := range []string{"%[1]s.at(p + %[1]s)", "%[1]s.at(p * 2) + %[1]s.at(p + 0.37)"} {
		problems := summarise(rendertest.Problems(t, chain("noise(p)", link, 40), compile.Options{}))
		expect(t, problems, "grows past the limit … store it with {type: buffer, input: n")
	}
}

func TestOutputsAreCounted(t *testing.T) {
	source := "outputs:\n"
	for i := range limits.Outputs + 1 {
		source += fmt.Sprintf("  o%d: u\n", i)
	}
	expect(t, summarise(rendertest.Problems(t, source, compile.Options{})), "outputs, and the limit is")
}

func TestRasterMemoryIsBounded(t *testing.T) {
	_, err := render.New(rendertest.Lower(t, chain("u", "{type: distance, mask: %s}", 1), compile.Options{Width: 33000}), render.Options{})
	if err == nil || !strings.Contains(err.Error(), "past the limit") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkCompileChain(b *testing.B) {
	for _, length := range []int{200, 1000, 2000, 10_000} {
		source := chain("u", "{type: noise, scale: 4, at: \"p + 0.1 * %s\"}", length)
		b.Run(fmt.Sprint(length, " noises"), func(b *testing.B) {
			for b.Loop() {
				r, err := render.New(rendertest.Lower(b, source, compile.Options{}), render.Options{})
				if err != nil {
					b.Fatal(err)
				}
				r.Close()
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N*length), "µs/node")
		})
	}
}

func FuzzLower(f *testing.F) {
	f.Add(chain("{type: worley}", "{type: scatter, stamp: %s, scale: 2}", 1))
	f.Add("params: {a: {param: b}, b: auto, s: [[0, 1]]}\nnodes: {x: {type: fbm, octaves: {param: a}}, y: {type: curve, input: x, points: s}}\noutputs: {out: y}")
	f.Add("nodes: {m: {type: material, height: u}, l: {type: layer, top: m, bottom: m, by: height}, t: {type: texgen, planes: [1, 2, 3, 4]}}\noutputs: {height: l.at(t)}")
	f.Add("params: {n: {type: int, default: 2}, m: {type: material}, s: {type: text, default: a}}\nfunctions:\n  f(x, k): [x.at(uv * k), m.ao]\n  g(): fbm(p, n)\n" +
		"outputs:\n  out: fold(i, n, x, 0, f(x.r, i) + cel.bind(y, g(), y))")
	f.Fuzz(func(t *testing.T, text string) {
		doc, err := tree{"main.yaml": text}.load()
		if err != nil {
			return
		}
		p, err := doc.Lower(compile.Options{Width: 3, Height: 2, Samples: 1, Slices: 1})
		if err != nil {
			return
		}
		if r, err := render.New(p, render.Options{Jobs: 1}); err == nil {
			defer r.Close()
			if _, err := render.Bands(r.Bands).Images(t.Context(), r.Program); err != nil {
				t.Fatal(err)
			}
		}
	})
}
