package expr

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/noise"
)

// values holds expressions with their types and values at p = (0.25, 0.5, 2).
var values = [][2]string{
	{"010", "number 10"}, {"+1", "number 1"}, {".5", "number 0.5"}, {"5.", "number 5"}, {"1e3", "number 1000"},
	{"-2.5E-1", "number -0.25"}, {"0x1f", "number 31"}, {" 7\n", "number 7"}, {"010 + 5. * +2", "number 20"},
	{"100000000000000000000 / 1e19", "number 10"}, {"1 / 2", "number 0.5"}, {"-0.25 % 1", "number 0.75"},
	{"5 % -3", "number -1"}, {"1 + 2 * 3 - 4 / 8", "number 6.5"}, {"8 - 4 - 2", "number 2"}, {"8 - (4 - 2)", "number 6"},
	{"(1 + 2) * 3", "number 9"}, {"2 - -u", "number 2.25"}, {"--u", "number 0.25"}, {"-p.y", "number -0.5"},
	{"u + // é, a comment\r\n v", "number 0.75"}, {"u\u00a0*\t2", "number 0.5"},

	{"true", "bool 1"}, {"!true || false", "bool 0"}, {"u < v && v <= 0.5 && w > v && w >= 2", "bool 1"},
	{"u > v || u >= v || v < u || v <= u", "bool 0"}, {"uv == [0.25, 0.5]", "bool 1"}, {"uv != [0.25, 1]", "bool 1"},
	{"tint == tint.rgb", "bool 0"}, {"inside == true", "bool 1"}, {"inside != (u < v)", "bool 0"},
	{"inside ? 1 : uv", "vec2 1 1"}, {"u > 1 ? 1 : v > 1 ? 2 : 3", "number 3"}, {"inside ? 0.5 : tint", "color 0.5 0.5 0.5 1"},
	{"inside ? false : true", "bool 0"}, {"inside ? 1 : 0 / 0", "number 1"},

	{"[1, 2] * 2", "vec2 2 4"}, {"1 - p", "vec3 0.75 0.5 -1"}, {"[uv, 1, 2,]", "vec4 0.25 0.5 1 2"}, {"p.zyx.xy", "vec2 2 0.5"},
	{"p[2]", "number 2"}, {"tint[1 + 2]", "number 0.75"}, {"u.xx", "vec2 0.25 0.25"}, {"p.rg", "vec2 0.25 0.5"},
	{"u.g", "number 0.25"}, {"p.a", "number 1"}, {"vec3(2)", "vec3 2 2 2"}, {"vec2(p)", "vec2 0.25 0.5"},
	{"vec3(1, uv)", "vec3 1 0.25 0.5"}, {"vec3(tint)", "vec3 0.5 0.25 1"}, {"vec4(tint)", "vec4 0.5 0.25 1 0.75"},
	{"vec4(tint.rgb, 3)", "vec4 0.5 0.25 1 3"},

	{"#ff0000", "color 1 0 0 1"}, {" #0F08 ", "color 0 1 0 0.533333"}, {`"#fff" * 0.5`, "color 0.5 0.5 0.5 1"},
	{"'#808080'", "color 0.215861 0.215861 0.215861 1"}, {"tint * 2", "color 1 0.5 2 0.75"}, {"1 - tint", "color 0.5 0.75 0 0.75"},
	{`"#fff" * tint`, "color 0.5 0.25 1 1"}, {`tint * "#fff"`, "color 0.5 0.25 1 0.75"}, {"[2, 2, 2, 9] * tint", "color 1 0.5 2 0.75"},
	{"-tint", "color -0.5 -0.25 -1 0.75"}, {"clamp(tint, 0, 0.3)", "color 0.3 0.25 0.3 0.75"}, {"step(0.4, tint)", "color 1 0 1 0.75"},
	{"tint.rgb", "color 0.5 0.25 1 1"}, {"tint.bgra", "color 1 0.25 0.5 0.75"}, {"tint.xyz", "vec3 0.5 0.25 1"}, {"tint.a", "number 0.75"},
	{"mix(tint, 1, 0.5)", "color 0.75 0.625 1 0.875"}, {"mix(tint, 1, vec3(0.5))", "color 0.75 0.625 1 0.875"},
	{"mix(tint, 0, [0, 1, 0, 1])", "color 0.5 0 1 1"}, {"mix(0, 2, uv)", "vec2 0.5 1"},
	{"rgb(1, 2, 3)", "color 1 2 3 1"}, {"rgb(1, 2, 3, 0.5)", "color 1 2 3 0.5"}, {"rgb(u)", "color 0.25 0.25 0.25 1"},
	{"rgb(tint, 0)", "color 0.5 0.25 1 0"}, {"rgb(1, u)", "color 1 1 1 0.25"}, {"rgb(uv, 1)", "color 0.25 0.5 1 1"},
	{"srgb(1, 0.5, 0, 0.5)", "color 1 0.214041 0 0.5"}, {"hsv(1 / 3, 1, 0.5)", "color 0 0.214041 0 1"},
	{"to_srgb(0.214041)", "vec3 0.5 0.5 0.5"}, {"to_hsv(hsv(0.6, 0.5, 0.8))", "vec3 0.6 0.5 0.8"},
	{"oklab(to_oklab(tint), 0.5)", "color 0.5 0.25 1 0.5"}, {"luminance(tint)", "number 0.3573"}, {"luminance(u)", "number 0.25"},

	{"normal([0, 3, 4])", "normal 0 0.6 0.8"}, {"up * 2", "vec3 0 0 2"}, {"mix(up, normal(1, 0, 0), 0.5)", "normal 0.5 0 0.5"},
	{"normalize(up + up)", "normal 0 0 1"}, {"normalize([3, 4])", "vec2 0.6 0.8"}, {"normalize([0, 0])", "vec2 0 0"},
	{"length([3, 4])", "number 5"}, {"length(-2)", "number 2"}, {"distance([4, 5], 1)", "number 5"}, {"dot(p, [4, 2, 1])", "number 4"},
	{"dot(tint, 1)", "number 1.75"}, {"cross([1, 2, 3], [4, 5, 6])", "vec3 -3 6 -3"}, {"reflect([1, 2, -3], up)", "vec3 1 2 3"},

	{"abs([-1, 2])", "vec2 1 2"}, {"sign([-3, 0, 2])", "vec3 -1 0 1"}, {"floor([-1.5, 1.5])", "vec2 -2 1"}, {"ceil([-1.5, 1.5])", "vec2 -1 2"},
	{"trunc([-1.5, 1.5])", "vec2 -1 1"}, {"round([-2.5, 2.5])", "vec2 -2 3"}, {"fract(-0.25)", "number 0.75"}, {"fract(-1e-9) < 1", "bool 1"},
	{"mod([7, -1], 3)", "vec2 1 2"}, {"min(3, p, 1)", "vec3 0.25 0.5 1"}, {"max(p)", "number 2"}, {"saturate([-1, 0.5, 2])", "vec3 0 0.5 1"},
	{"smoothstep(0, 1, u)", "number 0.15625"}, {"remap(u, 0, 0.5, 10, 20)", "number 15"}, {"sqrt(u)", "number 0.5"},
	{"pow(-2, 3)", "number -8"}, {"exp(1)", "number 2.71828"}, {"exp2(3)", "number 8"}, {"log(10)", "number 2.302585"}, {"log2(u)", "number -2"},
	{"[sin(1), cos(1), tan(1)]", "vec3 0.841471 0.540302 1.557408"}, {"degrees([asin(v), acos(v), atan(1)])", "vec3 30 60 45"},
	{"degrees([atan(1, -1), atan2(-1, 0)])", "vec2 135 -90"}, {"radians(180)", "number 3.141593"},
	{"math.greatest(1, 5, 2)", "number 5"}, {"math.least([5, 4, 3, 2, 6])", "number 2"}, {"math.abs(-1) + math.sqrt(4)", "number 3"},
	{"math.isNaN(0 / 0) && math.isInf(-1 / 0) && math.isFinite(1)", "bool 1"}, {"isnan(1 / 0) || isinf(0 / 0) || isfinite(0 / 0) || isfinite(1 / 0)", "bool 0"},

	{"cells", "number 0.25"}, {"cells.f2", "number 0.5"}, {"cells.center.z", "number 2"}, {"surface.uv.y", "number 0.5"},
	{"p.at([3, 4])", "vec3 3 4 2"}, {"p.at([3, 4, 5])", "vec3 3 4 5"}, {"(u + v).at(p * 2)", "number 1.5"}, {"1.at(p)", "number 1"},
	{"cells.at([3, 4]).f2", "number 4"}, {"cells.f2.at([3, 4])", "number 4"}, {"u.at(p + 1).at(p * 2)", "number 1.5"},
	{"cel.bind(x, u * 2, x + x)", "number 1"}, {"cel.bind(x, u, (x + u).at([3, 4]))", "number 3.25"},
	{"cel.bind(x, u, x).at([3, 4])", "number 3"}, {"cel.bind(c, cells, c.at([3, 4]).f2)", "number 0.5"},
	{"cel.bind(tint, 1, cel.bind(tint, tint + 1, tint) + tint)", "number 3"},
}

func TestValues(t *testing.T) {
	for _, row := range values {
		kind, got := newWorld(0.25, 0.5, 2).evaluate(t, row[0])
		want := strings.Fields(row[1])
		if kind.String() != want[0] {
			t.Errorf("%s is a %s, want %s", row[0], kind, row[1])
			continue
		}
		for i, x := range got {
			var y float64
			if _, err := fmt.Sscan(want[i+1], &y); err != nil || !(math.Abs(float64(x)-y) <= 5e-6*max(1, math.Abs(y))) {
				t.Errorf("%s = %v, want %s", row[0], got, row[1])
			}
		}
	}
}

func TestNames(t *testing.T) {
	for text, want := range map[string]string{
		"1.5": "", "#fff": "", "true": "", "wall.id": "wall@1",
		"b + sin(a.f2) * b":                      "b@1 a@9",
		"x.at(q) + math.abs(noise(noise))":       "x@1 q@6 noise@26",
		"cel.bind(x, x + y, x * z) + math.at(_)": "x@13 y@17 z@24 math@29 _@37",
		"cel.bind(x, 1, x) + x":                  "x@21",
	} {
		e, problems := parse(text)
		if problems != nil {
			t.Fatal(problems)
		}
		var got []string
		for _, name := range e.Names() {
			got = append(got, fmt.Sprintf("%s@%d", name.Text, name.Pos.Column))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s has the names %v, want %s", text, got, want)
		}
	}
}

func TestFieldsAreKeptAndLoweredOnlyWhenRead(t *testing.T) {
	for _, text := range []string{"cells", "(cells)", "cells.at(p * 2)", "cel.bind(c, cells, c)"} {
		w := varyingWorld()
		e, _ := parse(text)
		if _, ok := e.Lower(w).Field("f2"); !ok || !slices.Equal(*w.lowered, []string{"f2"}) {
			t.Errorf("%s: has f2: %v; lowered %v", text, ok, *w.lowered)
		}
	}
}

func TestNoiseEqualsTheNodes(t *testing.T) {
	w := varyingWorld()
	b, seed := w.b, w.seed
	sum := noise.Sum{Octaves: 3, Lacunarity: b.Float(2), Gain: b.Float(0.5)}
	turbulent := sum
	turbulent.Turbulent = true
	for text, want := range map[string]ir.Ref{
		"noise(p)":         noise.Lattice{}.At(b, seed, w.p),
		"fbm(p, 1)":        noise.Lattice{}.At(b, seed, w.p),
		"noise(uv)":        noise.Lattice{}.At(b, seed, [3]ir.Ref{w.p[0], w.p[1], ir.Zero}),
		"fbm(p, 3)":        sum.Raw(b, seed, w.p),
		"turbulence(p, 3)": turbulent.Raw(b, seed, w.p),
		"random(uv)":       noise.Random(b, noise.Reseed(b, seed, ir.Zero), w.p[:2]...),
		"random(uv, -0)":   noise.Random(b, noise.Reseed(b, seed, ir.Zero), w.p[:2]...),
		"random(u, v)":     noise.Random(b, noise.Reseed(b, w.seed, w.p[1]), w.p[0]),
	} {
		if got, problems := w.lower(text); got.C[0] != want {
			t.Errorf("%s is another program than its node's %v", text, problems)
		}
	}
}

func TestParseAndLowerFromManyGoroutines(t *testing.T) {
	const text = "cel.bind(x, u * 2, (x + cells.f2).at([3, 4]))"
	shared, _ := parse(text)
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			own, _ := parse(text)
			for _, e := range []*Expr{shared, own} {
				w := newWorld(float32(i), 0, 0)
				if got, _ := w.b.Constant(e.Value(w).C[0]); got != float32(2*i+4) {
					t.Errorf("at u = %d: got %v", i, got)
				}
			}
		})
	}
	group.Wait()
}
