package check

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func problemsOf(t *testing.T, text string) diag.List {
	t.Helper()
	doc, err := rendertest.Load(text)
	if err != nil {
		t.Fatal(err)
	}
	return Graph(t.Context(), job.Job{Graph: doc})
}

// tiled returns a tiling graph with a node on each line, and the output "out".
func tiled(out string, nodes ...string) string {
	return "tile: true\nnodes:\n  " + strings.Join(nodes, "\n  ") + "\noutputs:\n  out: " + out
}

func TestSeamless(t *testing.T) {
	for name, text := range map[string]string{
		"noise":            tiled("n", "n: {type: fbm, scale: [3, 7], octaves: 9}"),
		"finest noise":     tiled("b", "n: {type: noise, scale: 3000}", "b: {type: bump_to_normal, height: n, depth: 0.2}"),
		"cell ids":         tiled("n.id", "n: {type: worley, scale: 40}"),
		"disc":             tiled("step(length(uv - 0.5), 0.4)"),
		"disc at the edge": tiled("step(length(uv - 0.5), 0.5)"),
		"cone":             tiled("length(uv - 0.5)"),
		"tent":             tiled("abs(u - 0.5) * 40"),
		"checker":          tiled("(floor(u * 6) + floor(v * 6)) % 2"),
		"checker and cone": tiled("(floor(u * 6) + floor(v * 6)) % 2 + length(uv - 0.5)"),
		"sawtooth":         tiled("fract(u * 3 + v)"),
		"faded ramp":       tiled("u * sin(pi * u)"),
		"white noise":      tiled("random(uv)"),
		"too faint to see": tiled("0.002 * u"),
		"hidden by alpha":  tiled("rgb(u, v, 0, step(length(uv - 0.5), 0.4))"),
		"warped":           tiled("n.at(q)", "n: {type: fbm}", "q: uv + 0.3 * n"),
		"sheared":          tiled("n.at(vec2(u + v, 2 * v))", "n: {type: worley}"),
		"blurred":          tiled("b", "n: {type: worley}", "b: {type: blur, input: n.id}"),
		"stored checker":   tiled("b", `b: {type: buffer, input: "(floor(u * 6) + floor(v * 6)) % 2"}`),
		"stored and faded": tiled("b * step(length(uv - 0.5), 0.4)", "b: {type: buffer, input: u}"),
		"not tiling":       "outputs: {out: u}",
		"one texel high":   "size: [64, 1]\n" + tiled("sin(tau * u)"),
	} {
		if problems := problemsOf(t, text); len(problems) > 0 {
			t.Errorf("%s:\n%v", name, problems)
		}
	}
}

func TestSeamsAreTracedToTheirStart(t *testing.T) {
	const acrossU, acrossV = "across u (right edge to left)", "across v (bottom edge to top)"
	for _, c := range []struct{ text, start, jump string }{
		{tiled("u"), "output out", "up to 1 " + acrossU + " shows in out"},
		{tiled("0.25 * v"), "output out", "up to 0.25 " + acrossV + " shows"},
		{tiled("0.5 * u + 0.1 * v"), "output out", "0.5 " + acrossU + " and 0.1 " + acrossV},
		{tiled("step(length(uv - vec2(0, 0.5)), 0.02)"), "output out", "1 " + acrossU + " shows"},
		{tiled("fract(2.5 * u)"), "output out", "0.5 " + acrossU},
		{tiled("sum", "n: {type: fbm}", "slope: u", "sum: 0.5 * (n + slope)"), "node slope", "0.5 " + acrossU},
		{tiled("sum", "n: {type: fbm}", "tiny: 0.0001 * v", "sum: n + 1000 * tiny"), "node tiny", "0.1 " + acrossV},
		{tiled("n * 2", "n: {type: fbm, tile: false}"), "node n", acrossU},
		{tiled("n", "n: {type: fbm, at: p * 1.3}"), "node n", acrossU},
		{tiled("n", "q: p * 1.3", "n: {type: fbm, at: q}"), "node q", acrossU},
		{tiled("n", "q: uv * 2", "n: {type: fbm, at: q, tile: false}"), "node n", acrossU},
		{tiled("n", "q: uv * 2", "n: noise(vec3(q * 3.3, 0))"), "node n", acrossU},
		{tiled("n", "bad: {type: noise, tile: false}", "q: uv + 0.1 * bad", "n: {type: fbm, at: q}"), "node bad", acrossU},
		{tiled("n", "bad: 0.3 + 0.4 * v", "q: uv * 2", "n: {type: fbm, at: q, gain: bad}"), "node bad", acrossV},
		{tiled("n", "x: u", "bad: sin(5 * u)", "n: sin(tau * x) + bad"), "node bad", acrossU},
		{tiled("n.id", "n: {type: worley, tile: false}"), "node n", acrossU},
		{tiled("sum", "dot: {type: noise, scale: 2.5}", "s: {type: scatter, stamp: dot}", "sum: s + thin", "thin: 0.9 * u"), "node thin", acrossU},
		{tiled("b", "cone: length(uv - 0.5)", "b: {type: bump_to_normal, height: cone, depth: 0.2}"), "node b", acrossU},
		{tiled("b", "n: {type: noise, scale: 2.5, tile: false}", "b: {type: buffer, input: n}"), "node n", acrossU},
		{tiled("b", "b: {type: buffer, input: 0.5 * v}"), "node b", acrossV},
		{"params: {lean: 0.3 * u}\n" + tiled("n + lean", "n: {type: fbm}"), "param lean", "0.3 " + acrossU},
		{"params: {k: 2}\npresets: {fine: {k: 3}, odd: {k: 2.25}}\n" + tiled("n", "n: sin(tau * k * u)"), "node n", "with the preset odd"},
	} {
		problems := problemsOf(t, c.text)
		if len(problems) != 1 || !problems[0].Warning ||
			!strings.Contains(problems[0].Message, "a seam starts at the "+c.start+":") || !strings.Contains(problems[0].Message, c.jump) {
			t.Errorf("want one seam at the %s, with %q, in:\n%s\ngot:\n%v", c.start, c.jump, c.text, problems)
		}
	}
}

func TestOnlyTheAxisThatTilesHasSeams(t *testing.T) {
	for text, want := range map[string]string{
		"tile: u\noutputs: {out: v}": "",
		"tile: v\noutputs: {out: u}": "",
		"tile: u\nnodes: {n: {type: fbm, scale: [4, 2.5]}, b: {type: blur, input: n + v}}\noutputs: {out: b}": "",
		"tile: u\noutputs: {out: 0.5 * u + v}":                            "0.5 across u (right edge to left) shows in out; make it repeat with period 1 in u,",
		"tile: v\noutputs: {out: 0.5 * u + v}":                            "up to 1 across v (bottom edge to top) shows",
		"tile: true\nnodes: {n: {type: fbm, tile: u}}\noutputs: {out: n}": "across v (bottom edge to top) shows in out; remove tile: u,",
	} {
		got := ""
		for _, p := range problemsOf(t, text) {
			got += p.Message + "; " + p.Fix
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

func TestOneSeamIsReportedOnce(t *testing.T) {
	problems := problemsOf(t, "params: {k: 1}\npresets: {half: {k: 0.5}}\n"+tiled("n\n  other: 1 - n\n  clean: 0.5", "n: k * u"))
	if len(problems) != 1 || !strings.HasSuffix(problems[0].Message, "shows in out, other") {
		t.Error(problems)
	}
}

func TestTilingKindsHaveNoSeams(t *testing.T) {
	for _, k := range rendertest.Kinds().All() {
		if k.Tiles {
			if problems := problemsOf(t, k.ExampleGraph()); len(problems) > 0 {
				t.Errorf("%s:\n%v", k.Name, problems)
			}
		}
	}
}

func TestOtherProblems(t *testing.T) {
	for text, want := range map[string]string{
		"nodes: {spare: u}\noutputs: {out: v}":                                                  "warning: the node spare is not used",
		"params: {spare: 1}\noutputs: {out: v}":                                                 "warning: the param spare is not used",
		"nodes: {root: sqrt(u - 0.5)}\noutputs: {o: root}":                                      "warning: at 128x128, the node root is NaN",
		"outputs: {roughness: '#f00'}":                                                          "roughness must be a number",
		"params: {k: 4}\npresets: {odd: {k: 2.5}}\n" + tiled("n", "n: {type: noise, scale: k}"): "with the preset odd: ",
		"size: 65536\nnodes: {b: {type: distance, mask: u}}\noutputs: {out: b}":                 "past the limit",
	} {
		if problems := problemsOf(t, text); len(problems) != 1 || !strings.Contains(problems.Error(), want) {
			t.Errorf("want only %q in:\n%s\ngot:\n%v", want, text, problems)
		}
	}
}

func TestReducedKeepsTheShape(t *testing.T) {
	for from, want := range map[[2]int][2]int{{2048, 1024}: {128, 64}, {1000, 200}: {128, 24}, {50, 7}: {50, 7}, {4096, 1}: {128, 1}} {
		o := reduced(job.Job{}, &compile.Program{Width: from[0], Height: from[1], Slices: 1}, 128).Compile
		if got := [2]int{o.Width, o.Height}; got != want {
			t.Errorf("%v became %v, want %v", from, got, want)
		}
	}
}

func TestFilesStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Files(ctx, nil, []string{"../starter/starter.yaml"}, job.Job{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
