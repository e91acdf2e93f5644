package tone_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// formula is a node's value, as a function of p.
type formula func(u, v, w float64) []float64

func one(f func(u, v, w float64) float64) formula {
	return func(u, v, w float64) []float64 { return []float64{f(u, v, w)} }
}

// checkFormula compares the node n of a graph with a formula, at random points of the unit cube.
func checkFormula(t *testing.T, source, expression string, want formula) {
	t.Helper()
	random, points := rand.New(rand.NewPCG(3, 4)), make([][3]float32, 200)
	for i := range points {
		points[i] = [3]float32{random.Float32(), random.Float32(), random.Float32()}
	}
	for i, got := range rendertest.Sample(t, source, expression, compile.Options{}, points...) {
		expected := want(float64(points[i][0]), float64(points[i][1]), float64(points[i][2]))
		if !slices.EqualFunc(got, expected, func(x float32, y float64) bool { return math.Abs(float64(x)-y) < 1e-4 }) {
			t.Fatalf("%s\nat %v gives %v, want %v", source, points[i], got, expected)
		}
	}
}

func unit(x float64) float64 { return min(max(x, 0), 1) }

func eased(x float64) float64 { return unit(x) * unit(x) * (3 - 2*unit(x)) }

func TestBlendModesFollowTheCompositingFormulas(t *testing.T) {
	for mode, mix := range map[string]func(x, y float64) float64{
		"over": func(_, y float64) float64 { return y }, "multiply": func(x, y float64) float64 { return x * y },
		"screen": func(x, y float64) float64 { return 1 - (1-x)*(1-y) }, "add": func(x, y float64) float64 { return x + y },
		"subtract": func(x, y float64) float64 { return x - y }, "difference": func(x, y float64) float64 { return math.Abs(x - y) },
		"lighten": math.Max, "darken": math.Min,
		"overlay": func(x, y float64) float64 {
			if x <= 0.5 {
				return 2 * x * y
			}
			return 1 - 2*(1-x)*(1-y)
		},
		"soft_light": func(x, y float64) float64 {
			if y <= 0.5 {
				return x - (1-2*y)*x*(1-x)
			}
			if x <= 0.25 {
				return x + (2*y-1)*(16*x*x*x-12*x*x+3*x)
			}
			return x + (2*y-1)*(math.Sqrt(x)-x)
		},
	} {
		checkFormula(t, rendertest.NodeGraph("{type: blend, bottom: u, top: v, mask: w, opacity: 0.5, mode: "+mode+"}"), "n",
			one(func(u, v, w float64) float64 { return u + (mix(u, v)-u)*w/2 }))
		checkFormula(t, rendertest.NodeGraph(`{type: blend, bottom: "rgb(u, 0, 0, 0.6)", top: "rgb(v, 0, 0, w)", mode: `+mode+"}"), "[n.r, n.a]",
			func(u, v, w float64) []float64 {
				alpha := w + 0.6*(1-w)
				return []float64{(w*0.4*v + w*0.6*mix(u, v) + (1-w)*0.6*u) / alpha, alpha}
			})
	}
}

func TestToneKindsFollowTheirFormulas(t *testing.T) {
	for node, want := range map[string]func(u, v, w float64) float64{
		"{type: levels, input: u, from: [0.2, 0.7], to: [1, 0.5], gamma: 2}":           func(u, _, _ float64) float64 { return 1 - 0.5*math.Sqrt(unit((u-0.2)*2)) },
		"{type: levels, input: u, from: 0.5}":                                          func(u, _, _ float64) float64 { return math.Floor(u * 2) },
		"{type: posterize, input: u, steps: 5}":                                        func(u, _, _ float64) float64 { return math.Floor(u*5) / 4 },
		"{type: curve, input: u, points: [[0.1, 0], [0.3, 1], [0.7, 3]]}":              func(u, _, _ float64) float64 { return 5 * (min(max(u, 0.1), 0.7) - 0.1) },
		"{type: curve, input: u, points: [[-1, 0], [0, 0], [0.5, 1], [1, 0], [2, 0]]}": func(u, _, _ float64) float64 { return eased(1 - math.Abs(2*u-1)) },
		"{type: ramp, input: u, stops: [[0.25, 2], [0.5, 4], [0.5, 0], [0.75, 1]]}": func(u, _, _ float64) float64 {
			return math.Floor(2-2*u)*(2+2*unit(4*u-1)) + unit(4*u-2)
		},
		"{type: ramp, input: u, stops: [[v / 2, w], [1, 2]], interpolate: smooth}": func(u, v, w float64) float64 { return w + (2-w)*eased((u-v/2)/(1-v/2)) },
		"{type: ramp, input: 10 * u, interpolate: constant, stops: [[1, 1], [2, 2], [3, 3], [4, 4], [5, 5], [6, 6], [7, 7], [8, 8], [9, 9]]}": func(u, _, _ float64) float64 {
			return max(math.Floor(10*u), 1)
		},
		"{type: mod_bands, input: 8 * u - 4, period: 4, bands: [[1, v], [2, 5], [3, 7]]}": func(u, v, _ float64) float64 { return [...]float64{v, 5, 7, 7}[int(8*u)%4] },
		"{type: mod_bands, input: u - 3, period: 1, smooth: 0.2, bands: [[0.5, 0], [1, 1]]}": func(u, _, _ float64) float64 {
			return 1 - eased(5*u+0.5) + eased(5*u-2) - eased(5*u-4.5)
		},
		"{type: sine_perturb, input: v, at: p - 0.5, amplitude: 2, frequency: 1.5, phase: 1}": func(u, v, w float64) float64 {
			return v - 0.5 + 2*math.Sin(1.5*math.Mod(math.Atan2(u-0.5, w-0.5)+2*math.Pi, 2*math.Pi)+1)
		},
	} {
		checkFormula(t, rendertest.NodeGraph(node), "n", one(want))
	}
	checkFormula(t, rendertest.NodeGraph(`{type: hsv_adjust, input: "hsv(u, 0.8, 0.5)", hue: v, saturation: 0.5, value: 1.5}`), "n.rgb - hsv(u + v, 0.4, 0.75)",
		func(_, _, _ float64) []float64 { return []float64{0, 0, 0, 1} })
}

func TestLayerMixesEveryMap(t *testing.T) {
	const materials = "nodes:\n  a: {type: material, height: u, roughness: 0.2, metallic: 1}\n  b: {type: material, height: v, roughness: 0.7, ao: 0}\n"
	for settings, shows := range map[string]func(u, v, w float64) float64{
		"mask: w":                            func(_, _, w float64) float64 { return w },
		"by: height, softness: 0.5":          func(u, v, _ float64) float64 { return eased(0.5 + 2*(v-u)) },
		"by: height, softness: 0.5, mask: 0": func(_, _, _ float64) float64 { return 0 },
		"by: height, softness: 0.5, mask: 1": func(_, _, _ float64) float64 { return 1 },
	} {
		source := materials + "  n: {type: layer, bottom: a, top: b, " + settings + "}\noutputs: {out: n}"
		checkFormula(t, source, "[n.height, n.roughness, n.metallic + n.ao, n.mask]", func(u, v, w float64) []float64 {
			k := shows(u, v, w)
			return []float64{u + (v-u)*k, 0.2 + 0.5*k, 2 - 2*k, k}
		})
	}
}

func TestPlacementKindsGiveTheirPoints(t *testing.T) {
	// The graph is twice as wide as it is tall, so a step of 1 in v is half a width.
	polar := func(u, v float64) (turns, radius float64) {
		return math.Mod(math.Atan2((v-0.5)/2, u-0.5)/2/math.Pi+1, 1), math.Hypot(u-0.5, (v-0.5)/2)
	}
	for node, want := range map[string]formula{
		"{type: tilt, rotate: [90, 90, 0], scale: [2, 3, 4], pivot: 1, translate: [1, 2]}": func(u, v, w float64) []float64 {
			return []float64{3*(v-1) + 2, -4*(w-1) + 3, -2*(u-1) + 1}
		},
		"{type: tilt, rotate: [0, 0, 30]}": func(u, v, w float64) []float64 {
			return []float64{u*math.Sqrt(0.75) - v/2, u/2 + v*math.Sqrt(0.75), w}
		},
		"{type: transform, rotate: 90, scale: [2, 4], translate: [0.1, 0.1], pivot: 0}": func(u, v, w float64) []float64 {
			return []float64{(v/2 - 0.1) / 2, -(u - 0.1) / 4 * 2, w}
		},
		"{type: mirror, axis: both, center: [0.3, 0.5]}": func(u, v, w float64) []float64 { return []float64{0.3 - math.Abs(u-0.3), min(v, 1-v), w} },
		"{type: polar, repeat: 3, radius: 2}": func(u, v, w float64) []float64 {
			turns, radius := polar(u, v)
			return []float64{3 * turns, radius / 2, w}
		},
		"{type: kaleidoscope, count: 2}":                 func(u, v, w float64) []float64 { return []float64{max(u, 1-u), max(v, 1-v), w} },
		"{type: warp, by: [1, w], amount: 0.1}":          func(u, v, w float64) []float64 { return []float64{u - 0.1, v - 0.2*(2*w-1), w} },
		"{type: warp, by: 0, amount: 0.1, angle: 90}":    func(u, v, w float64) []float64 { return []float64{u, v + 0.2, w} },
		"{type: slope_warp, height: u - v, amount: 0.1}": func(u, v, w float64) []float64 { return []float64{u + 0.1, v - 0.4, w} },
	} {
		checkFormula(t, "size: [200, 100]\n"+rendertest.NodeGraph(node), "n", want)
	}
}
