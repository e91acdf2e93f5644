package compile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// expectSame checks that a graph's outputs a and b are equal, and that c, if there is one, differs.
func expectSame(t *testing.T, graphs tree) {
	t.Helper()
	images := graphs.images(t, compile.Options{})
	if len(images[0].Planes) != len(images[1].Planes) || rendertest.MaxDifference(images[0], images[1]) != 0 {
		t.Error("a and b differ")
	}
	if len(images) > 2 && rendertest.MaxDifference(images[0], images[2]) < 0.01 {
		t.Error("c is the same")
	}
}

func TestFunctionsAndFoldsEqualWhatTheyStandFor(t *testing.T) {
	const common = `
params: {k: 3, none: 0}
functions:
  ease(x, k): pow(saturate(x), k)
  blur3(x): (x + x.at(uv + 0.25)) / 2
  twice(x): blur3(blur3(x))
  scaled(x): x * k * ramp
  swap(q): [q.y, q.x]
  grey(): "#808080"
  rough(m): m.roughness
  shifted(m): m.at(uv + 0.5)
  ramp(x): x + ramp
  sin(x): 2 * math.sin(x)
  grain(): random(uv)
nodes:
  ramp: u * u
  m: {type: material, roughness: u, height: v}
  soft: {type: blur, input: u * v}
  seeded: {expr: grain(), seed: 4}
  plain: {expr: random(uv), seed: 4}
`
	for _, c := range [][]string{
		{"ease(u, 2)", "pow(saturate(u), 2)", "pow(saturate(u), k)"},
		{"scaled(v)", "v * 3 * (u * u)"},
		{"cel.bind(k, 7, scaled(k))", "7 * 3 * (u * u)"},
		{"blur3(ramp)", "(ramp + ramp.at(uv + 0.25)) / 2", "ramp"},
		{"blur3(u * v)", "(u * v + (u * v).at(uv + 0.25)) / 2", "u * v"},
		{"twice(soft)", "((soft + soft.at(uv + 0.25)) / 2 + ((soft + soft.at(uv + 0.25)) / 2).at(uv + 0.25)) / 2"},
		{"blur3(u).at([v, u])", "(v + (v + 0.25)) / 2"},
		{"cel.bind(held, u, blur3(held))", "(u + u) / 2"},
		{"swap(uv)", "[v, u]", "uv"},
		{"grey()", "'#808080'"},
		{"rough(shifted(m)) + shifted(m).height", "(u + 0.5) + (v + 0.5)"},
		{"ramp(ramp)", "u * u + u * u"},
		{"sin(u)", "2 * math.sin(u)", "math.sin(u)"},
		{"seeded", "plain", "grain()"},
		{"fold(i, k, sum, 0, sum + ease(u, i + 1))", "0 + ease(u, 1) + ease(u, 2) + ease(u, 3)"},
		{"fold(i, 2, x, ramp, blur3(x))", "twice(ramp)", "ramp"},
		{"fold(i, 2, sum, 0, sum + p[i])", "0 + u + v"},
		{"fold(i, 3, s, u, fold(j, i, t, s, t + j + 1))", "u + 0 + 1 + 0 + 1 + 1 + 1"},
		{"fold(k, k, ramp, ramp, ramp + k)", "ramp + 0 + 1 + 2"},
		{"fold(i, 2, sum, 0, sum + rgb(u, v, i))", "0 + rgb(u, v, 0) + rgb(u, v, 1)"},
		{"fold(i, none, sum, u, sum + rgb(u, v, i))", "rgb(u, u, u)"},
		{"fold(i, 2, x, uv, u)", "[u, u]"},
		{"fold(i, 2, x, m, shifted(x)).height", "v + 0.5 + 0.5"},
		{"fold(i, 1024, n, 0, n + 1)", "1024"},
	} {
		t.Run(c[0], func(t *testing.T) {
			text := common + "outputs:"
			for i, formula := range c {
				text += fmt.Sprintf("\n  %c: %q", 'a'+i, formula)
			}
			expectSame(t, tree{"main.yaml": text})
		})
	}
}

func TestEachFileHasItsOwnFunctions(t *testing.T) {
	expectSame(t, tree{"part.yaml": "params: {x: 0}\nfunctions: {f(x): x * 2}\noutputs: {out: f(x)}",
		"main.yaml": "functions: {f(x): x + 1, 'fold(x, y)': x - y}\nnodes: {part: {type: part.yaml, x: f(u)}}\noutputs: {a: 'fold(part, v)', b: (u + 1) * 2 - v}"})
}

func TestFaultsOfFunctionsAndFolds(t *testing.T) {
	for text, want := range map[string][]string{
		"f(x): f(x)\noutputs: {a: f(u)}":                   {"2:9: f() depends on itself, in a cycle: f() → f() | a function cannot call itself"},
		"f(x): g(x)\n  g(x): f(x)\noutputs: {a: u}":        {"3:9: … f() → g() → f()"},
		"f(x): x + n\nnodes: {n: f(u)}\noutputs: {a: n}":   {"2:13: … n → f() → n"},
		"{f(x): x, g(x, y): y}\noutputs: {a: u}":           {`2:13: this key needs quotes … write "g(x, y)"`},
		"f(x): x\noutputs: {a: 'f(u, v)'}":                 {"3:15: f takes 1 argument, not 2 | write f(x)"},
		"ease(x): x\noutputs: {a: eaze(u)}":                {`did you mean "ease"?`},
		"ease(x): x\noutputs: {a: ease}":                   {"to call that function, write ease(x)"},
		"f: u\noutputs: {a: f(u)}":                         {"2:3: … needs its arguments in parentheses"},
		"f(p): p.x\noutputs: {a: f(u)}":                    {`"p" cannot name a function's argument`},
		"f(x, x): x\noutputs: {a: f(u)}":                   {`two arguments called "x"`},
		"f(x): x\n  f(x, y): x\noutputs: {a: f(u)}":        {`3:3: "f" already names the function at line 2`},
		"f(x): 1\noutputs: {a: f(u.y)}":                    {`3:18: "u" is a number, which has no ".y" |`},
		"f(x): [x, x.z]\noutputs: {a: f(uv)}":              {`2:15: … (in f, called at main.yaml:3:14) |`},
		"f(size): sise\noutputs:\n  a: f(u)\n  b: f(v)":    {`2:12: … called at main.yaml:4:6) | did you mean "size"?`, "called at main.yaml:5:6)"},
		"f(x): x.y\noutputs:\n  a: f(u) + f(uv) + f(v)":    {"2:11: … (in f, called at main.yaml:4:6)", "(in f, called at main.yaml:4:21)"},
		"f(x): x.y\n  g(x): f(x)\noutputs: {a: g(u)}":      {"(in f, called at main.yaml:3:9, from main.yaml:4:14)"},
		"f(): 1\noutputs:\n  a: fold(i, u, s, 0, s)":       {"4:14: fold's count must be constant"},
		"f(): 1\noutputs:\n  a: fold(i, 1025, s, 0, s)":    {"fold's count must be a whole number from 0 to 1024, not 1025"},
		"f(): 1\noutputs:\n  a: fold(i, 2, s, s + i)":      {"fold takes 5 arguments, not 4"},
		"f(): 1\noutputs:\n  a: fold(i, 2, 0, s, s)":       {"4:17: fold's first and third arguments must be names"},
		"f(): 1\noutputs:\n  a: fold(i, 2, w, 0, w)":       {`"w" is the point`},
		"f(): 1\noutputs:\n  a: fold(i, 2, i, 0, i)":       {`"i" already names fold's index`},
		"f(): 1\noutputs:\n  a: fold(i, 2, s, i, s)":       {`4:20: unknown name "i"`},
		"f(): 1\noutputs:\n  a: fold(i, 0, s, 0, s.y)":     {`has no ".y"`},
		"f(): 1\noutputs:\n  a: fold(i, 1, s, uv, [s, 0])": {"this is a vec3, but fold's first value is a vec2"},
	} {
		t.Run(text, func(t *testing.T) {
			expect(t, tree{"main.yaml": "functions:\n  " + text}.problems(compile.Options{}), want...)
		})
	}
}

func TestAFaultInASubgraphsFunctionNamesTheCallAndTheNode(t *testing.T) {
	graphs := tree{"part.yaml": "params: {k: uv}\nfunctions: {f(x): x.y}\noutputs: {out: f(k)}",
		"main.yaml": "nodes:\n  a: {type: part.yaml}\n  b: {type: part.yaml, k: 1}\noutputs: {out: a + b}"}
	expect(t, graphs.problems(compile.Options{}), "part.yaml:2:21: … (in f, called at part.yaml:3:16) (used by b at main.yaml:3:3)")
}

func TestCallsAndRoundsThatMultiplyAreRefused(t *testing.T) {
	var doubling strings.Builder
	doubling.WriteString("outputs: {a: f60(1)}\nfunctions:\n  f0(x): x\n")
	for i := range 60 {
		fmt.Fprintf(&doubling, "  f%d(x): f%d(x) + f%[2]d(x + 1)\n", i+1, i)
	}
	for _, text := range []string{doubling.String(), "outputs: {a: 'fold(i, 999, x, 0, fold(j, 999, y, x, fold(k, 999, z, y, z)))'}",
		"outputs: {a: 'fold(i, 99, x, u, x.at(sin(p)) + x.at(cos(p)))'}"} {
		expect(t, tree{"main.yaml": text}.problems(compile.Options{}), "main.yaml:1: … with its functions and folds written out")
	}
}

func TestTheAnalysisSeesThroughFunctions(t *testing.T) {
	doc, err := tree{"main.yaml": `params: {rounds: 2, detail: 3, gain: 0.5}
functions:
  sum(n): fold(i, n, s, 0, s + gain * layer(i + 1))
  layer(n): fbm(p, n + detail)
  idle(x): x
nodes: {total: sum(rounds)}
outputs: {out: total}`}.load()
	if err != nil {
		t.Fatal(err)
	}
	a := doc.Analyse(compile.Options{})
	expect(t, summarise(a.Unused()), "main.yaml:5:3: the function idle is not used")
	if got := [...]int{a.Step("rounds"), a.Step("detail"), a.Step("gain")}; got != [...]int{1, 1, 0} {
		t.Errorf("the steps are %v", got)
	}
	_, nodes, _ := a.Items()
	if want := []compile.Wire{{From: "rounds"}, {From: "gain"}, {From: "detail"}}; len(nodes) != 1 || !slices.Equal(nodes[0].Wires, want) {
		t.Errorf("the nodes are %v", nodes)
	}
	var references []string
	for _, r := range a.References() {
		references = append(references, fmt.Sprint(r.Name, r.Defined.Line))
	}
	if got := strings.Join(references, " "); got != "gain1 layer4 detail1 sum3 rounds1 total6" {
		t.Errorf("the references are %s", got)
	}
}
