package placement_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// marked has three materials whose color is the point at which they are read, and their number.
const marked = `
  a: {type: material, base_color: "rgb(u, v, 0)"}
  b: {type: material, base_color: "rgb(u, v, 1)"}
  c: {type: material, base_color: "rgb(u, v, 2)"}
`

func layoutGraph(head, parts, node string) string {
	return fmt.Sprintf("texgraph: 2\n%s\nnodes:%s  n: {type: %s}\noutputs: n\n", head, parts, node)
}

// nearEdge reports whether rounding decides on which side of one of some edges x lies.
func nearEdge(x float64, edges ...float64) bool {
	return slices.ContainsFunc(edges, func(edge float64) bool { return math.Abs(x-edge) < 1e-4 })
}

func TestStripsShowEachMaterialWhereTheFormulaSays(t *testing.T) {
	edges, offsets := []float64{0, 0.5, 0.625, 1}, []float64{0, 0, 0.25}
	for _, aspect := range []float64{1, 2} {
		for along, word := range []string{"u", "v"} {
			padding := 0.01 * []float64{aspect, 1}[along]
			source := layoutGraph(fmt.Sprintf("size: [%v, 64]", 64*aspect), marked,
				"strips, materials: [a, b, c], heights: [4, 1, 3], padding: 0.01, spans: [0, 1, 0], repeats: [0, 0, 3], offsets: [0, 0, 0.25], along: "+word)
			formula := func(part int) rendertest.Field {
				return func(u, v, _ float64) []float64 {
					p := [2]float64{u, v}
					x, y := p[along], p[1-along]
					i := slices.IndexFunc(edges, func(edge float64) bool { return edge > y }) - 1
					breadth, down := edges[i+1]-edges[i]-2*padding, y-edges[i]-padding
					if nearEdge(down, -padding, 0, breadth, breadth+padding) {
						return nil
					}
					scale := [][2]float64{{1, 1}, {math.Round(1 / breadth), 1 / breadth}, {3, 3}}[i]
					var q, local [2]float64
					q[along], q[1-along], local[along], local[1-along] = x*scale[0], down*scale[1]+offsets[i], x, down/breadth
					inside := 0.0
					if down > 0 && down < breadth {
						inside = 1
					}
					return [][]float64{{q[0], q[1], float64(i), 1}, {local[0], local[1], float64(i), inside}}[part]
				}
			}
			for part, field := range []string{"n.base_color", "[n.uv, n.index, n.inside]"} {
				rendertest.Agree(t, fmt.Sprint(field, " along ", word, " at ", aspect), 1e-4, rendertest.Probe(t, source, field, compile.Options{}), formula(part))
			}
		}
	}
}

func TestAtlasShowsEachSquareWhereTheFormulaSays(t *testing.T) {
	for _, c := range []struct {
		keys                  string
		aspect, columns, rows float64
	}{{"", 1, 2, 2}, {"", 4, 3, 1}, {", columns: 3", 1, 3, 1}, {", rows: 3", 0.5, 1, 3}, {", columns: 4, rows: 2", 2, 4, 2}} {
		width := 256 * c.aspect
		source := layoutGraph(fmt.Sprintf("size: [%v, 256]", width), marked, "atlas, materials: [a, b, c], padding: 0.02"+c.keys)
		side := min(1/c.columns, 1/c.aspect/c.rows) - 0.04
		field := rendertest.Probe(t, source, "[n.base_color.r, n.base_color.g, n.base_color.b, n.index]", compile.Options{})
		rendertest.Agree(t, fmt.Sprint(c), 1e-4, field, func(u, v, _ float64) []float64 {
			column, row := math.Floor(u*c.columns), math.Floor(v*c.rows)
			index, inset := row*c.columns+column, 0.5/width/side
			if index > 2 {
				return []float64{0.5, 0.5, 0.5, index}
			}
			held := func(fromMiddle float64) float64 { return min(max(fromMiddle/side+0.5, inset), 1-inset) }
			return []float64{held(u - (column+0.5)/c.columns), held((v - (row+0.5)/c.rows) / c.aspect), index, index}
		})
	}
}

func TestALayoutFillsInWhatAPartLacks(t *testing.T) {
	const parts = `
  glass: {type: material, base_color: "rgb(1, 0, 0, 0.25)", roughness: 0.1, weathered: 0.7}
  lamp: {type: material, emissive: 3, metallic: 1, ao: 0.2, opacity: 0.6, mask: 0.9}
`
	fields := map[string][3]float64{ // glass, lamp, and an empty cell
		"base_color.r": {1, 0, 0.5}, "base_color.a": {0.25, 1, 0}, "roughness": {0.1, 0.5, 0.5}, "metallic": {0, 1, 0}, "ao": {1, 0.2, 1},
		"emissive.g": {0, 3, 0}, "opacity": {1, 0.6, 0}, "mask": {0.25, 0.9, 0}, "weathered": {0.7, 0, 0}, "inside": {1, 1, 0},
	}
	for node, places := range map[string][]float64{"strips": {0.2, 0.8}, "atlas, columns: 1, rows: 3": {0.2, 0.5, 0.8}} {
		source := layoutGraph("", parts, node+", materials: [glass, lamp]")
		for name, want := range fields {
			field := rendertest.Probe(t, source, "n."+name, compile.Options{})
			for i, v := range places {
				if got := field(0.5, v, 0); !rendertest.Near(got, want[i:i+1], 1e-6) {
					t.Errorf("%s: %s of part %d is %v, want %v", node, name, i, got, want[i])
				}
			}
		}
		if p := rendertest.Lower(t, source, compile.Options{}); p.Has("height") || p.Has("normal") {
			t.Errorf("%s has a height or normal that no part has", node)
		}
	}
}

// Each part is a ramp of known slope. However they are scaled, the layout's normal and its height times
// its relief must both have that slope, even in the padding's outermost texels.
func TestALayoutKeepsEachPartAsSteepAsItWas(t *testing.T) {
	const parts = `
  steep: {type: material, height: 0.5 * u + 0.25 * v, relief: 0.4}
  ramp: {type: material, height: 0.5 * u + 0.25 * v, relief: 0.1}
  stored: {type: finish, input: ramp}
`
	for _, node := range []string{"strips, repeats: [1, 2, 1], offsets: 0.2", "atlas, columns: 1", "atlas, columns: 1, at: '[1 - u, v]'"} {
		source := layoutGraph("size: 96", parts, node+", materials: [steep, ramp, stored], padding: 0.02")
		sign := 1.0
		if strings.Contains(node, "at:") {
			sign = -1
		}
		normal, raised := rendertest.Probe(t, source, "n.normal", compile.Options{}), rendertest.Probe(t, source, "n.height * n.relief", compile.Options{})
		for i, relief := range []float64{0.4, 0.1, 0.1} {
			middle, tolerance := (float64(i)+0.5)/3, []float64{1e-3, 1e-3, 0.01}[i] // a stored height is filtered up to its edge
			if slope := (raised(0.48, middle, 0)[0] - raised(0.42, middle, 0)[0]) / 0.06; math.Abs(slope-sign*0.5*relief) > 1e-3 {
				t.Errorf("%s: the height of part %d has the slope %v", node, i, slope)
			}
			for _, v := range []float64{middle, middle - 0.16, middle + 0.16} {
				if got, want := normal(0.45, v, 0), rendertest.Unit(-0.5*relief*sign, 0.25*relief, 1); !rendertest.Near(got, want, tolerance) {
					t.Errorf("%s: the normal of part %d at v = %.2f is %v, want %v", node, i, v, got, want)
				}
			}
		}
	}
}

func TestAStripHasTheVeryTexelsOfItsMaterial(t *testing.T) {
	const parts = `
  noise: {type: fbm, scale: 6}
  rough: {type: material, height: noise}
  wall: {type: finish, input: rough}
`
	source := layoutGraph("tile: true\nsize: 64", parts, "strips, materials: [rough, wall], padding: 1 / 16")
	alone := rendertest.Images(t, strings.Replace(source, "outputs: n", "outputs: wall", 1), compile.Options{})
	for i, m := range rendertest.Images(t, source, compile.Options{}) {
		for c := range m.Planes {
			for y := 32; y < 64; y++ {
				if !slices.EqualFunc(m.Row(c, y), alone[i].Row(c, (y+28)%64), func(x, y float32) bool { return math.Abs(float64(x-y)) < 1e-5 }) {
					t.Fatalf("row %d of output %d differs from the material's own", y, i)
				}
			}
		}
	}
}

func TestPaddingKeepsNeighboursOutOfTheMips(t *testing.T) {
	const parts = `
  white: {type: material, roughness: 1}
  dark: {type: buffer, input: 0 * u}
  black: {type: material, roughness: dark}
`
	const size, levels = 128, 3
	for _, node := range []string{"strips", "atlas, columns: 3"} {
		source := layoutGraph("", parts, node+", materials: [white, black, white], padding: 16 / 128")
		source = strings.Replace(source, "outputs: n", `outputs: {a: n.roughness, b: "n.index == 1 ? n.inside : 0"}`, 1)
		images := rendertest.Images(t, source, compile.Options{Width: size})
		rough, own := images[0], images[1]
		for range levels {
			rough = pix.Halve(rough, pix.Data, tiling.None)
		}
		for i, share := range own.Planes[0] {
			if share > 0 && rough.At(0, i%size>>levels, i/size>>levels) != 0 {
				t.Fatalf("%s: a neighbour has bled into texel %d", node, i)
			}
		}
		if slices.Max(own.Planes[0]) == 0 || slices.Max(rough.Planes[0]) < 0.9 {
			t.Errorf("%s shows nothing", node)
		}
	}
}

func TestAMaterialListedOftenVariesAndCostsOnce(t *testing.T) {
	graph := func(copies int) string {
		return layoutGraph("tile: true", "\n  noise: {type: fbm, scale: 2.5, seed: stamp.id}\n  m: {type: material, roughness: noise}\n",
			"atlas, columns: 3, rows: 3, materials: ["+strings.Repeat("m, ", copies)+"]")
	}
	if one, nine := rendertest.Lower(t, graph(1), compile.Options{}), rendertest.Lower(t, graph(9), compile.Options{}); nine.Builder.Len() > one.Builder.Len()+50 {
		t.Errorf("one is %d ops, and nine are %d", one.Builder.Len(), nine.Builder.Len())
	}
	if field := rendertest.Probe(t, graph(9), "n.roughness", compile.Options{}); rendertest.Near(field(0.2, 0.2, 0), field(0.2+1.0/3, 0.2, 0), 1e-3) {
		t.Error("two cells are alike")
	}
}

func TestALayoutSaysWhatIsWrong(t *testing.T) {
	for node, want := range map[string]string{
		"strips, materials: []":                            "must list at least one material",
		"strips, materials: [a, u]":                        "materials[1] must be a whole material, not one number",
		"atlas, materials: [u, a]":                         "materials[0] must be a whole material",
		"strips, materials: [a, b], heights: [1, 2, 3]":    "as many numbers as there are materials, which is 2, and has 3",
		"strips, materials: [a, b], heights: [1, 0]":       "heights must be above 0",
		"strips, materials: [a, b], heights: [1, u]":       "heights must be constant",
		"strips, materials: [a, b], heights: [100, 1]":     "no room for materials[1]",
		"strips, materials: [a, b], spans: -1":             "spans cannot be negative",
		"strips, materials: [a, b], repeats: [1, 1.5]":     "1.5 cannot tile",
		"atlas, materials: [a, b], padding: 0.25":          "no room",
		"atlas, materials: [a, b], padding: -1":            "cannot be negative",
		"atlas, materials: [a, b, c], columns: 2, rows: 1": "3 materials do not fit in 2 × 1 cells",
	} {
		problems := rendertest.Problems(t, layoutGraph("tile: u", marked, node), compile.Options{})
		if len(problems) != 1 || !strings.Contains(problems[0].Message, want) || problems[0].Pos.Line != 7 {
			t.Errorf("%s: got %v", node, problems)
		}
	}
}

func TestStripsWarnOnlyOfStreaksThatShow(t *testing.T) {
	const parts = "\n  rough: {type: material, height: v}\n  wall: {type: finish, input: rough}\n"
	for keys, want := range map[string]int{"": 0, ", spans: 1": 0, ", offsets: [0, 0.9]": 1} {
		source := layoutGraph("tile: u", parts, "strips, materials: [rough, wall]"+keys)
		if warnings := rendertest.Lower(t, source, compile.Options{}).Warnings(); len(warnings) != want {
			t.Errorf("with %q: %v", keys, warnings)
		}
	}
}
