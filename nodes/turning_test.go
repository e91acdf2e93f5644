package nodes_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// hills is a smooth material with no symmetry, whose normal is live, stored, a vec3, or made by version 1.
const hills = `
tile: true
nodes:
  ground: 0.5 + 0.2 * sin(tau * (u + 0.1)) + 0.2 * sin(tau * (u + v))
  bumps: {type: bump_to_normal, height: ground, depth: 0.2}
  stored: {type: buffer, input: bumps}
outputs: {height: ground, normal: `

var hillsParts = []string{
	"live.yaml", "texgraph: 2" + hills + "bumps}",
	"stored.yaml", "texgraph: 2" + hills + "stored}",
	"vector.yaml", "texgraph: 2" + hills + "bumps.xyz}",
	"old.yaml", "texgraph: 1" + hills + "bumps}",
}

// A material that is turned, mirrored and shrunk by some factor has the normal of its new height, if that
// stands lower by the same factor.
func TestANormalTurnsWithItsHeight(t *testing.T) {
	for _, c := range []struct {
		node   string
		shrunk float64
	}{
		{"m.at(uv * 2)", 2},
		{"m.at([v / aspect, u * aspect])", 1},
		{"m.at(fract(uv * 2))", 2},
		{"{type: transform, input: m, rotate: 33, scale: [-0.5, 0.5]}", 2},
		{"{type: transform, input: 'm.at([1 - u, v])', rotate: 200, scale: 2}", 0.5},
		{"{type: scatter, stamp: m, mask: 'stamp.center.x == 0.5 && stamp.center.y == 0.5 ? 1 : 0', scale: 1, jitter: 0, size: 4, angle: 70}", 0.25},
		{"{type: ./turner.yaml, input: m.at(uv * 1)}", 1},
		{"{type: ./turner.yaml, input: m, at: uv * 2}", 2},
	} {
		for _, size := range []string{"128", "[192, 96]"} {
			for i := 0; i < len(hillsParts); i += 2 {
				if size != "128" && strings.Contains(c.node, "scatter") {
					continue // a stamp's square has another shape than the graph
				}
				graph := fmt.Sprintf(`texgraph: 2
size: %s
nodes:
  m: {type: ./%s}
  n: %s
  again: {type: bump_to_normal, height: n.height, depth: %v}
outputs: {normal: n.normal, again: again}`, size, hillsParts[i], c.node, 0.2/c.shrunk)
				o := rendertest.Images(t, besideParts(t, graph, append(hillsParts, "turner.yaml",
					"texgraph: 2\nparams: {input: {type: material}}\nnodes: {n: {type: transform, input: input, rotate: 120}}\noutputs: n")...), compile.Options{})
				if apart := degreesApart(o[0], o[1]); apart > 1 {
					t.Errorf("%s of %s at %s: %.1f° off", c.node, hillsParts[i], size, apart)
				}
			}
		}
	}
}

func TestLiveAndStoredNormalsAgreeAtAnyPoint(t *testing.T) {
	for _, read := range []string{
		"X.at([u, 0.3])", "X.at([0.2, 0.3])", "X.at([u, u])", "X.at(floor(uv * 4) / 4)", "X.at(abs(uv - 0.5))", "X.at(fract(uv * 1.5) * 0.7)",
		"X.at([v, -u]).at([u, 0.3])", "X.at([v, -u]).at([0.1, 0.3])", "X.at([v, 0.1]).at([0.2, u])", "X.at([u + 0.5 * v, 2 * v])",
		"X.at(cells.center)", "X.at(dots.center)", "X.at(uv + 0.1 * sin(5 * uv.yx))", "normal(vec3(X.x, X.y, X.z).at([v, 0.3]))",
	} {
		graph := "texgraph: 2\nnodes:\n  cells: {type: worley}\n  dots: {type: worley, dims: 2}\n  a: {type: ./live.yaml}\n  b: {type: ./stored.yaml}\n  live: a.normal\n  turned: live.at([-v, u])\n  stored: {type: buffer, input: turned, tile: true}\n" +
			fmt.Sprintf("outputs: {a: %q, b: %q, c: %q, d: %q}", strings.ReplaceAll(read, "X", "a.normal"), strings.ReplaceAll(read, "X", "b.normal"),
				strings.ReplaceAll(read, "X", "turned"), strings.ReplaceAll(read, "X", "stored"))
		o := rendertest.Images(t, besideParts(t, graph, hillsParts...), compile.Options{Width: 128})
		if apart := max(degreesApart(o[0], o[1]), degreesApart(o[2], o[3])); apart > 1 {
			t.Errorf("%s: %.1f° apart", read, apart)
		}
	}
}

func TestOnlyAWholeNormalTurns(t *testing.T) {
	const graph = "texgraph: 2\nnodes: {n: 'normal(vec3(0.6, 0, 0.8))'}\noutputs: {o: u}"
	for read, want := range map[string][3]float32{
		"n.at([v, -u])": {0, -0.6, 0.8}, "n.xyz.at([v, -u])": {0.6, 0, 0.8}, "n.at([-5 * u, v])": {-0.6, 0, 0.8}, "n.at([-u, 0])": {0.6, 0, 0.8},
	} {
		got := rendertest.Sample(t, graph, read, compile.Options{}, [3]float32{0.3, 0.4})[0]
		for c := range want {
			if math.Abs(float64(got[c]-want[c])) > 1e-6 {
				t.Errorf("%s is %v, not %v", read, got, want)
			}
		}
	}
}

func TestASolidKeepsTheSlopeAlongTheCut(t *testing.T) {
	const graph = `texgraph: 2
nodes:
  solid: sin(3 * u + 2 * v + 5 * w)
  bumps: {type: bump_to_normal, height: solid, depth: 0.2}
  cut: {type: tilt, rotate: [70, 10, 30]}
  again: {type: bump_to_normal, height: solid.at(2 * cut), depth: 0.1}
outputs: {a: bumps.at(2 * cut), b: again}`
	if o := rendertest.Images(t, graph, compile.Options{Width: 64}); degreesApart(o[0], o[1]) > 0.1 {
		t.Errorf("%.1f° apart", degreesApart(o[0], o[1]))
	}
}

func TestAMirroredImageTurnsItsNormals(t *testing.T) {
	graph := besideParts(t, "texgraph: 2\nnodes: {n: {type: image, path: tilt.png, space: normal, wrap: mirror, green: up}}\noutputs: {o: n}")
	tilt := pix.New(2, 2, 3)
	for c, x := range []float32{0.48, 0.36, 0.8} {
		copy(tilt.Planes[c], []float32{x, x, x, x})
	}
	rendertest.WritePNG(t, strings.Replace(graph, "graph.yaml", "tilt.png", 1), tilt, pix.Normal)
	points := [][3]float32{{0.5, 0.5}, {1.5, 0.5}, {0.5, -0.5}, {0.01, 0.01}}
	for i, got := range rendertest.Sample(t, graph, "n", compile.Options{}, points...) {
		want := [][2]float32{{0.48, 0.36}, {-0.48, 0.36}, {0.48, -0.36}, {0.48, 0.36}}[i]
		if math.Hypot(float64(got[0]-want[0]), float64(got[1]-want[1])) > 1e-3 {
			t.Errorf("at %v it is %v, not %v", points[i], got, want)
		}
	}
}
