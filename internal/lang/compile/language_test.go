package compile_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// tree is graph files by path. Each gets the line "texgraph: 1", and main.yaml is the one to load.
type tree map[string]string

func (graphs tree) load() (*compile.Document, error) {
	all := fstest.MapFS{}
	for name, text := range graphs {
		all[name] = &fstest.MapFile{Data: []byte(text + "\ntexgraph: 1\n")}
	}
	return job.Loader(files.FS{FS: all}).Load("main.yaml")
}

func (graphs tree) lower(t *testing.T, o compile.Options) *compile.Program {
	t.Helper()
	doc, err := graphs.load()
	if err != nil {
		t.Fatal(err)
	}
	p, err := doc.Lower(o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func (graphs tree) images(t *testing.T, o compile.Options) []*pix.Image {
	t.Helper()
	if o.Width == 0 {
		o.Width = 32
	}
	r, err := render.New(graphs.lower(t, o), render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	images, err := render.Bands(r.Bands).Images(t.Context(), r.Program)
	if err != nil {
		t.Fatal(err)
	}
	return images
}

func set(t *testing.T, pairs ...string) (inputs []graphfile.Input) {
	for _, pair := range pairs {
		name, text, _ := strings.Cut(pair, "=")
		v, err := graphfile.ParseValue("--set "+name, text)
		if err != nil {
			t.Fatal(err)
		}
		inputs = append(inputs, graphfile.Input{Name: name, Value: v})
	}
	return inputs
}

const noisePart = "params: {scale: 4, fade: cubic}\nnodes: {n: {type: noise, scale: scale, fade: {param: fade}}}\noutputs: {value: n, twice: 2 * n}"

// In each of these graphs the outputs a and b must be equal, and c, if there is one, must differ.
func TestEquivalentSpellings(t *testing.T) {
	for name, graphs := range map[string]tree{
		"at moves all that is upstream": {"main.yaml": `
params: {k: u}
nodes: {x: k * v, y: x + w, moved: {expr: y, at: "[v, 2 * u, 3]"}}
outputs: {a: moved, b: v * (2 * u) + 3, c: y}`},
		"a vec2 keeps w": {"main.yaml": `
nodes: {x: u + w, flat: "x.at([v, u])"}
outputs: {a: "flat.at([u, v, 2])", b: v + 2, c: flat}`},
		"a YAML list joins vectors as a CEL list does": {"main.yaml": `outputs: {a: [uv * 2, u], b: "[uv * 2, u]", c: [uv, u]}`},
		"a bound value stays":                          {"main.yaml": `outputs: {a: "cel.bind(k, u, (k + u).at([v, v]))", b: u + v}`},
		"surface.position undoes at": {"main.yaml": `
nodes: {mask: u * u, x: {expr: mask.at(surface.position) + u, at: p * 4}}
outputs: {a: x, b: u * u + u * 4}`},
		"texel follows at, and fract leaves no line": {"main.yaml": `outputs: {a: texel.at(fract(p * 4)), b: 4.0 / 32, c: texel}`},
		"a user's name hides a constant, but not from defaults": {"main.yaml": `
params: {tau: 1, surface: 2}
nodes: {ring: {type: sine_perturb, at: "[-u, 0, v]", amplitude: 1}, chrome: {type: texgen, mode: sphere_map}}
outputs: {a: tau + surface + 0 * ring + 0 * chrome.x, b: 3}`},
		"raw functions are the nodes": {"main.yaml": `
seed: 5
nodes: {n: {type: fbm, scale: 1, octaves: 3, raw: yes, seed: 2, at: p * 4}, f: {expr: "fbm(p * 4, 3)", seed: 2}}
outputs: {a: n, b: f, c: "fbm(p * 4, 3)"}`},
		"minus zero is zero as a seed": {"main.yaml": `
nodes: {x: {type: noise}, y: {type: noise, seed: "-(0 * floor(u))"}, z: {type: noise, seed: 1e-30}}
outputs: {a: x, b: y, c: z}`},
		"a field as a seed": {"main.yaml": `
nodes: {x: {type: noise, seed: floor(u * 2)}, left: {type: noise}, right: {type: noise, seed: 1}}
outputs: {a: x, b: "u < 0.5 ? left : right", c: left}`},
		"seeds are hashed in order, never added": {"parts/n.yaml": "params: {s: 0}\nnodes: {n: {type: noise, seed: s}}\noutputs: {n: n}", "main.yaml": `
nodes: {x: {type: parts/n.yaml, seed: 1, s: 2}, y: {type: .\parts\n.yaml, s: 1 + 1, seed: 1.0}, z: {type: parts/n.yaml, seed: 2, s: 1}}
outputs: {a: x, b: y, c: z}`},
		"a subgraph's first output is its bare name": {"n.yaml": noisePart, "main.yaml": `
nodes: {x: {type: n.yaml}, y: {type: n.yaml, fade: Linear}}
outputs: {a: x.twice, b: 2 * x, c: y.twice}`},
		"a choice passes through params": {"n.yaml": noisePart, "main.yaml": `
params: {how: linear}
nodes: {x: {type: n.yaml, fade: {param: how}}, y: {type: n.yaml, fade: linear}, z: {type: n.yaml}}
outputs: {a: x, b: y, c: z}`},
		"a subgraph reads a whole field elsewhere": {"a/flip.yaml": "params: {input: 0}\nnodes: {x: {type: ../b.yaml, k: input}}\noutputs:\n  x: x.at([v, u])",
			"b.yaml": "params: {k: 0}\noutputs: {k: k}", "main.yaml": `
nodes: {cells: {type: worley}, flipped: {type: a/flip.yaml, input: cells}}
outputs: {a: flipped, b: "cells.at([v, u])", c: cells}`},
		"a subgraph has the size and seed of the graph being rendered": {"n.yaml": "size: [10, 20]\nseed: 5\noutputs: {out: '[noise(p * 4), aspect, texel]'}",
			"same.yaml": "outputs: {out: '[noise(p * 4), aspect, texel]'}", "main.yaml": `
nodes: {x: {type: n.yaml}, y: {type: same.yaml}, z: {type: same.yaml, seed: 5}}
outputs: {a: x, b: y, c: z}`},
		"raw functions never tile": {"main.yaml": `
tile: true
nodes: {free: {type: noise, scale: 1, raw: true, tile: false}, tiled: {type: noise, scale: 1, raw: true}}
outputs: {a: noise(p * 4), b: free.at(p * 4), c: tiled.at(p * 4)}`},
		"tile: false covers a subgraph": {"n.yaml": "tile: true\n" + noisePart, "main.yaml": `
tile: true
nodes: {x: {type: n.yaml}, y: {type: n.yaml, tile: false}, odd: {type: n.yaml, scale: 2.5, tile: false}}
outputs: {a: "x.at(p + [1, 2, 0]) + 0 * odd", b: x, c: "y.at(p + [1, 2, 0])"}`},
		"spellings as people type them": {"main.yaml": `
params: {on: yes, count: 4.0, stops: [[0, "#000"], [1, "#fff"]]}
nodes:
  n: {type: FBM, octaves: count, raw: on, basis: Value, seed: 010}
  y: {type: fbm, octaves: 4, raw: true, basis: value, seed: 10}
  no: {type: ramp, input: n, stops: stops}
  plain: {type: ramp, input: y, stops: [[0, "#000000"], [1, "#ffffff"]]}
outputs: {a: no, b: plain}`},
		"a turned bump is the bump of the turned height": {"main.yaml": `
nodes:
  h: {type: noise}
  bumps: {type: bump_to_normal, height: h, depth: 0.2}
  turned: {type: bump_to_normal, height: "h.at([v, 1 - u])", depth: 0.2}
outputs: {a: "bumps.at([v, 1 - u])", b: turned, c: bumps}`},
		"a raster node is stored at w = 0, and clamps unless it tiles": {"main.yaml": `
nodes: {stored: {type: buffer, input: u + w}, wrapped: {type: buffer, input: u, tile: true}}
outputs: {a: "stored.at([u + 2, v, 5]) + wrapped.at([u + 2, v])", b: 63.0 / 64 + u, c: stored + wrapped}`},
	} {
		t.Run(name, func(t *testing.T) { expectSame(t, graphs) })
	}
}

func TestPresetsAndSettingsApplyInOrder(t *testing.T) {
	graphs := tree{"main.yaml": "params: {x: 1, y: 2, z: x * 10}\npresets: {big: {x: 3, y: 4}}\noutputs: {out: '[x, y, z]'}"}
	m := graphs.images(t, compile.Options{Preset: "big", Set: set(t, "y=5", "y=x + 3")})[0]
	if got := [3]float32{m.At(0, 0, 0), m.At(1, 0, 0), m.At(2, 0, 0)}; got != [3]float32{3, 6, 30} {
		t.Errorf("got %v", got)
	}
}

func TestSizeKeepsTheShapeUnlessBothSidesAreGiven(t *testing.T) {
	graphs := tree{"main.yaml": "size: [300, 100]\noutputs: {out: '[u, v, aspect]'}"}
	for _, c := range []struct{ width, height, wantHeight int }{{30, 0, 10}, {1, 0, 1}, {8, 20, 20}} {
		m := graphs.images(t, compile.Options{Width: c.width, Height: c.height})[0]
		x, y := c.width-1, c.wantHeight-1
		want := [3]float32{(float32(x) + 0.5) / float32(c.width), (float32(y) + 0.5) / float32(c.wantHeight), 3}
		if m.Height != c.wantHeight || [3]float32{m.At(0, x, y), m.At(1, x, y), m.At(2, x, y)} != want {
			t.Errorf("%v: the picture is %dx%d", c, m.Width, m.Height)
		}
	}
}

func TestOutputsGetTheirSpaceDepthAndChannels(t *testing.T) {
	for output, want := range map[string]string{
		`x: u`: "data 8 1", `x: u > v`: "data 8 1", `x: uv`: "data 8 3", `x: "vec4(p, 1)"`: "data 8 4",
		`x: "#123"`: "srgb 8 3", `x: "#1234"`: "srgb 8 4", `x: "rgb(u, u, u, v)"`: "srgb 8 4", `x: normal(p)`: "normal 8 3",
		`base_color: u`: "srgb 8 1", `emissive: p`: "srgb 8 3", `normal: p`: "normal 8 3", `height: u`: "data 16 1",
		`height: {value: u, depth: 8}`: "data 8 1", `x: {value: "#1234", channels: 2, space: data, depth: 32}`: "data 32 2",
	} {
		out := rendertest.Lower(t, "outputs:\n  "+output, compile.Options{}).Output(0)
		if got := fmt.Sprint(out.Space, out.Depth, out.Channels); got != want {
			t.Errorf("%s is %s, want %s", output, got, want)
		}
	}
}

func TestNamesAndOrderChangeNoPixel(t *testing.T) {
	const body = `
  %[1]s: {type: worley, density: 2}
  %[2]s: {type: blur, input: %[1]s.id}
  %[3]s: {type: scatter, stamp: %[2]s * stamp.id}`
	lines := strings.Split(fmt.Sprintf(body, "x", "y", "z"), "\n")
	first := tree{"main.yaml": "nodes:" + fmt.Sprintf(body, "a", "b", "c") + "\noutputs: {out: c + b}"}
	second := tree{"main.yaml": "nodes:\n  extra: {type: blur, input: x.f2, sigma: 0.2} # new\n" + lines[3] + "\n" + lines[1] + "\n" + lines[2] +
		"\noutputs: {other: extra, out: z + y}"}
	if rendertest.MaxDifference(first.images(t, compile.Options{})[0], second.images(t, compile.Options{})[1]) != 0 {
		t.Error("the pixels differ")
	}
	p, q := first.lower(t, compile.Options{}), second.lower(t, compile.Options{})
	if p.Fingerprint(p.Output(0)) != q.Fingerprint(q.Output(1)) {
		t.Error("the fingerprints differ")
	}
	first["main.yaml"] = strings.Replace(first["main.yaml"], "type: blur", "type: blur, sigma: 0.02", 1)
	if q = first.lower(t, compile.Options{}); p.Fingerprint(p.Output(0)) == q.Fingerprint(q.Output(0)) {
		t.Error("another sigma has the same fingerprint")
	}
}

func TestOneSlopeGivesOneNormalAtAnySize(t *testing.T) {
	// In widths, the height rises by 3 to the right and by 4 downwards.
	const body = "\nnodes: {n: {type: bump_to_normal, height: 3 * u + 4 * v / aspect, depth: 0.25}}\noutputs: {normal: n}"
	length := math.Sqrt(0.75*0.75 + 1 + 1)
	for _, c := range []struct {
		size string
		o    compile.Options
	}{{"256", compile.Options{Width: 256}}, {"2048", compile.Options{Width: 2048}}, {"[512, 256]", compile.Options{Width: 512}},
		{"[512, 256]", compile.Options{Width: 50, Height: 70, Samples: 2}}} {
		m := tree{"main.yaml": "size: " + c.size + body}.images(t, c.o)[0]
		point := rendertest.Sample(t, "size: "+c.size+body, "normal", c.o, [3]float32{0.3, 0.6})[0]
		for channel, want := range [3]float64{-0.75 / length, 1 / length, 1 / length} {
			for _, got := range []float32{m.At(channel, 0, 0), m.At(channel, m.Width/2, m.Height-1), point[channel]} {
				if !(math.Abs(float64(got)-want) <= 1e-3) {
					t.Errorf("%v: channel %d is %v, want %v", c, channel, got, want)
				}
			}
		}
	}
}

func TestADomesUpperHalfIsGreen(t *testing.T) {
	m := rendertest.Image(t, "nodes:\n  n: {type: bump_to_normal, height: '-distance(uv, [0.5, 0.5])', depth: 1}\noutputs: {normal: n}", 32)
	if top, right := m.At(1, 16, 4), m.At(0, 28, 16); top < 0.5 || right < 0.5 {
		t.Errorf("green is %v at the top, and red %v at the right", top, right)
	}
}
