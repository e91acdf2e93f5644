package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

const outOfPrecision = "the coordinates have run out of precision"

func (graphs tree) warnings(t *testing.T, o compile.Options) []string {
	t.Helper()
	return summarise(graphs.lower(t, o).Warnings())
}

func TestAFarOffsetIsBlamedWhereItIsAdded(t *testing.T) {
	const nodes = `size: 512
nodes:
  land: {type: fbm}
  wall: {type: bricks}
  moved: {type: transform, input: land, translate: 100000}
  placed: {type: noise, at: p - 300000}
  part: {type: part.yaml, by: 100000}
  soft: {type: blur, input: land.at(uv + 100000)}
  copies: {type: scatter, stamp: land.at(uv + 1000000)}
  bumps: {type: bump_to_normal, height: "noise(p + 50000) / 100", depth: 1}
outputs:
  out: `
	for output, place := range map[string]string{
		"land.at(uv + 100000)":            "main.yaml:12:8: … near 1e+05 they move only every 4 texels",
		"land.at([u, v + 1000000])":       "main.yaml:12:8: … near 1e+06 they move only every 32 texels",
		"land.at(uv + wall.id * 1000000)": "main.yaml:12:8: ",
		"sin(u * 40 + 10000000)":          "main.yaml:12:8: ",
		"fract(v + 100000)":               "main.yaml:12:8: ",
		"moved":                           "main.yaml:5:3: ",
		"placed":                          "main.yaml:6:29: ",
		"part":                            "part.yaml:2:16: … (used by part at main.yaml:7:3)",
		"soft":                            "main.yaml:8:29: ",
		"copies":                          "main.yaml:9:34: ",
		"bumps":                           "main.yaml:10:41: ",
	} {
		t.Run(output, func(t *testing.T) {
			graphs := tree{"main.yaml": nodes + output, "part.yaml": "params: {by: 0}\noutputs: {out: noise(p * 4 + 4 * by)}"}
			expect(t, graphs.warnings(t, compile.Options{}), outOfPrecision+" … "+place)
		})
	}
}

func TestEveryPatternWarnsFarAway(t *testing.T) {
	for _, node := range []string{
		"noise", "fbm", "turbulence", "ridged", "worley", "worley, density: 2", "white_noise", "bricks", "checker", "hexagons", "herringbone", "weave", "waves",
		"cracks", "fibres", "scratches", "bombing", "scatter, stamp: u", "circle", "star", `image, path: "builtin:grid"`, "buffer, input: u * v",
	} {
		graphs := tree{"main.yaml": "size: 512\ntile: true\nnodes: {x: {type: " + node + "}}\noutputs: {out: x.at(uv + 100000)}"}
		if got := graphs.warnings(t, compile.Options{}); len(got) != 1 {
			t.Errorf("%s gives %q", node, got)
		}
	}
}

// The twin is the picture itself: how many texels equal the one to their left.
func TestTheWarningComesJustWhenThePictureIsBlocky(t *testing.T) {
	for _, side := range []int{64, 200} {
		for offset := 1000; offset < 10_000_000; offset *= 3 {
			graph := fmt.Sprintf("nodes: {land: {type: fbm}}\noutputs: {out: land.at(uv + %d)}", offset)
			r := rendertest.Renderer(t, graph, compile.Options{Width: side}, render.Options{})
			images, err := r.Images(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			equal, texels := 0, images[0].Planes[0]
			for i := 1; i < len(texels); i++ {
				if texels[i] == texels[i-1] {
					equal++
				}
			}
			if blocky, warned := equal > len(texels)/20, len(r.Warnings()) > 0; blocky != warned {
				t.Errorf("at %d texels and an offset of %d, %d%% repeat, and the warnings are %v", side, offset, 100*equal/len(texels), r.Warnings())
			}
		}
	}
}

func TestLargeNumbersThatDoNoHarmGiveNoWarning(t *testing.T) {
	const nodes = `size: 4096
nodes:
  land: {type: fbm, octaves: 24}
  wall: {type: bricks}
  unused: land.at(uv + 1000000)
outputs:
  out: `
	for _, output := range []string{
		"land", "land.at(uv * 10000)", "land.at(uv + 500)", "land.at([uv, 1000000])", "land.at([wall.uv, 100000 * wall.id])", "land.at([u, v, 100 + u / 1000])",
		"8848 + land / 1000", "min(u, 1000000 + v)", "random(floor(uv * 8) + 1000000)", `"u < 2 ? u : land.at(uv + 1000000) * 0"`,
	} {
		if got := (tree{"main.yaml": nodes + output}).warnings(t, compile.Options{}); got != nil {
			t.Errorf("%s gives\n%s", output, strings.Join(got, "\n"))
		}
	}
}
