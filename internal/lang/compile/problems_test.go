package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func (graphs tree) problems(o compile.Options) []string {
	doc, err := graphs.load()
	if err == nil {
		_, err = doc.Lower(o)
	}
	return summarise(diag.From(err))
}

func summarise(problems diag.List) (lines []string) {
	for _, p := range problems {
		lines = append(lines, fmt.Sprintf("%s: %s | %s", p.Pos, p.Message, p.Fix))
	}
	return lines
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	matches := len(got) == len(want)
	for i := 0; matches && i < len(got); i++ {
		for part := range strings.SplitSeq(want[i], " … ") {
			matches = matches && strings.Contains(got[i], part)
		}
	}
	if !matches {
		t.Errorf("got\n  %s\nwant\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}

// Each node stands on line 4 of a tiling graph, and gives exactly one error.
func TestFaultyNodes(t *testing.T) {
	for node, want := range map[string]string{
		`{type: fbm, octavs: 4}`:                                                   `4:18: fbm has no input "octavs" | did you mean "octaves"?`,
		`{type: fbm, sed: 4}`:                                                      `did you mean "seed"?`,
		`{type: fbm, octaves: 2.7}`:                                                `4:27: octaves must be a whole number from 1 to 24, not 2.7 | the nearest is 3`,
		`{type: fbm, octaves: u}`:                                                  `4:27: octaves must be constant`,
		`{type: fbm, gain: -1}`:                                                    `gain cannot be negative`,
		`{type: wroley}`:                                                           `4:13: unknown kind … did you mean "worley"?`,
		`{type: noise, basis: valeu}`:                                              `4:27: unknown basis "valeu" | did you mean "value"?`,
		`{type: noise, basis: k}`:                                                  `write {param: k}`,
		`{type: noise, basis: {param: k}}`:                                         `2:13: unknown basis "1"`,
		`{type: noise, basis: {param: j}}`:                                         `unknown param "j"`,
		`{type: noise, scale: 2.5}`:                                                `4:27: a scale of 2.5 cannot tile | the nearest that can is 3`,
		`{type: noise, scale: 4 + u}`:                                              `a scale that is not constant cannot tile`,
		`{type: fbm, lacunarity: 2.1}`:                                             `a lacunarity of 2.1 cannot tile … is 2;`,
		`{type: transform, rotate: 30}`:                                            `a turn of 30° … the nearest that can is 0`,
		`{type: transform, scale: 0.3}`:                                            `the nearest that can is 0.3333`,
		`{type: noise, scale: [1, 2, 3, 4, 5]}`:                                    `a vector has 2 to 4 numbers, not 5`,
		`{type: noise, seed: uv}`:                                                  `seed must be a number, not a vec2`,
		`{type: noise, at: "#fff"}`:                                                `at must be a vec3, not a color`,
		`{type: noise, raw: 1}`:                                                    `raw must be a bool, not a number | write true or false`,
		`{type: worley, density: 0}`:                                               `density must be from`,
		`{type: bump_to_normal}`:                                                   `4:3: bump_to_normal needs the input height`,
		`{type: bump_to_normal, heihgt: u}`:                                        `did you mean "height"?`,
		`{type: bump_to_normal, height: "#fff"}`:                                   `4:37: height must be a number, not a color | … luminance`,
		`{type: bump_to_normal, height: stamp}`:                                    `not a group of fields`,
		`{type: sine_perturb, amplitude: "[u, v]", input: p}`:                      `4:3: in sine_perturb:`,
		`{type: ramp, input: u, stops: []}`:                                        `stops must be a list of pairs`,
		`{type: ramp, input: u, stops: [[1, 0], [0, 1]]}`:                          `4:45: the stops are out of order`,
		`{type: ramp, input: u, stops: [[0, uv], [1, p]]}`:                         `mix a vec3 with a vec2`,
		`{type: ramp, input: u, stops: [0]}`:                                       `must be a pair`,
		`{type: mod_bands, input: u, period: 0, bands: [[1, 1]]}`:                  `period must be above 0`,
		`{type: env_combine, fragment: 1, texture: 1, mode: decal, format: alpha}`: `decal is not defined for the format alpha`,
		`{type: blur, input: u, sigma: -1}`:                                        `sigma cannot be negative`,
		`{type: scatter, stamp: u, size: 50}`:                                      `too many copies would overlap`,
		`{type: scatter, stamp: u, scale: 0}`:                                      `scale must be above 0`,
		`{type: layer, bottom: u, top: v}`:                                         `bottom must be a whole material`,
		`{type: ./missing.yaml}`:                                                   `4:13: cannot read the subgraph missing.yaml`,
		`{type: ./main.yaml}`:                                                      `a graph cannot use itself: main.yaml → main.yaml`,
		`{type: image, path: nothing.png}`:                                         `4:26: cannot read nothing.png`,
		`1 + kk`:                                                                   `4:10: unknown name "kk" | did you mean "k"?`,
		`worley * 2`:                                                               `add a node: {type: worley}`,
		`out`:                                                                      `an output cannot be read`,
		`x + 1`:                                                                    `4:6: x depends on itself, in a cycle: x → x`,
		`u ^ 2`:                                                                    `4:8: … pow`,
	} {
		t.Run(node, func(t *testing.T) {
			expect(t, tree{"main.yaml": "tile: true\nparams: {k: 1}\nnodes:\n  x: " + node + "\noutputs: {out: x}"}.problems(compile.Options{}), want)
		})
	}
}

func TestAllProblemsComeAtOnce(t *testing.T) {
	graphs := tree{"part.yaml": "params: {k: 1}\noutputs: {out: k + nope}", "main.yaml": `nodes:
  a: b + 1
  b: c.at(p)
  c: {type: noise, scale: a}
  d: {type: part.yaml, kk: 2}
  unused: length(u > v)
outputs:
  roughness: '"#fff" * u'
  normal: {value: p, space: srgb}
  fine: a + d`}
	expect(t, graphs.problems(compile.Options{}),
		"main.yaml:4:27: a depends on itself, in a cycle: a → b → c → a", `main.yaml:5:24: part.yaml has no input "kk"`, "main.yaml:6:",
		"main.yaml:8:14: roughness must be a number, not a color", "main.yaml:9:3: normal always has the space normal", `part.yaml:2:20: unknown name "nope" (used by d at main.yaml:5:3)`)
}

func TestFaultyOptions(t *testing.T) {
	graphs := tree{"main.yaml": "params: {width: 1}\npresets: {walnut: {width: 2}}\nnodes: {x: {type: blur, input: width * u}}\noutputs: {out: x}"}
	for want, o := range map[string]compile.Options{
		`unknown preset "wallnut" | did you mean "walnut"?`: {Preset: "wallnut"},
		`unknown param "widht" | did you mean "width"?`:     {Set: set(t, "widht=2")},
		`--set width:1:5: unknown name "q"`:                 {Set: set(t, "width=1 + q")},
		`in a cycle: width → x → width`:                     {Set: set(t, "width=x")},
		`unknown output "uot"`:                              {Only: []string{"uot"}},
		`past the limit`:                                    {Width: 100_000},
		`samples must be`:                                   {Samples: -1},
		`3:9: x is a raster node … solid`:                   {Domain: compile.Surface},
	} {
		expect(t, graphs.problems(o), want)
	}
}

func TestARasterNodeCannotDependOnItsStamp(t *testing.T) {
	const text = "nodes:\n  dot: u * %s\n  soft: {type: blur, input: dot}\n  all: {type: scatter, stamp: soft * stamp.id}\noutputs: {out: all}"
	expect(t, tree{"main.yaml": fmt.Sprintf(text, "stamp.id")}.problems(compile.Options{}), "2:3: the raster node soft … stamp")
	const inNoNode = "params: {id: stamp.id}\nnodes:\n  soft: {type: blur, input: %s}\n  n: {type: noise, seed: stamp.id}\n  all: {type: scatter, stamp: soft}\noutputs: {out: all}"
	for _, input := range []string{"id", "n"} {
		expect(t, tree{"main.yaml": fmt.Sprintf(inNoNode, input)}.problems(compile.Options{Only: []string{"out"}}), "3:3: the raster node soft … stamp")
	}
	if passes := rendertest.Lower(t, fmt.Sprintf(text, "v"), compile.Options{}).Passes; len(passes) != 1 {
		t.Errorf("%d passes", len(passes))
	}
}

func TestUnusedNodesAndParams(t *testing.T) {
	doc, err := tree{"main.yaml": "params: {a: 1, b: 2, how: cubic}\npresets: {alt: {a: y}}\nnodes: {x: {type: noise, fade: {param: how}}, y: u, z: b}\noutputs: {out: a + x}"}.load()
	if err != nil {
		t.Fatal(err)
	}
	expect(t, summarise(doc.Analyse(compile.Options{}).Unused()), "1:16: the param b is not used", "the node z is not used")
}

func TestANaNIsZeroAndNamesItsNode(t *testing.T) {
	const nodes = "nodes:\n  fine: u - 0.5\n  root: sqrt(0.6 - v + 0 * fine)\n  later: root + fine\n  bumps: {type: bump_to_normal, height: later}\n" +
		"  soft: {type: blur, input: later}\n  part: {type: material, height: later}\n"
	for output, texel := range map[string]string{"later": "(0, 6)", "bumps": "(0, 5)", "soft": "(0, 6)", "part.height": "(0, 6)"} {
		r := rendertest.Renderer(t, nodes+"outputs: {out: "+output+"}", compile.Options{Width: 10}, render.Options{})
		images, err := r.Images(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		expect(t, summarise(r.Warnings()), "test.yaml:3:3: the node root is NaN or infinite at texel "+texel)
		if got := images[0].At(0, 3, 9); got != 0 {
			t.Errorf("%s is %v", output, got)
		}
	}
}
