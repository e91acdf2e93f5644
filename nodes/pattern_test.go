package nodes_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// patternGraph has one node, n, in a tiling graph that is aspect times as wide as it is high.
func patternGraph(node, expression string, aspect float64) string {
	return fmt.Sprintf("tile: true\nsize: [1200, %v]\nnodes:\n  n: {type: %s}\noutputs:\n  out: {value: %q, space: data}\n", 1200/aspect, node, expression)
}

func patternAt(t *testing.T, node, expression string, aspect float64, points ...[3]float32) [][]float32 {
	t.Helper()
	return rendertest.Sample(t, patternGraph(node, "0", aspect), expression, compile.Options{Width: 1200}, points...)
}

// strewn returns points of the unit square that stay exact when moved by a whole number.
func strewn(count int) [][3]float32 {
	random, points := rand.New(rand.NewPCG(1, 2)), make([][3]float32, count)
	for i := range points {
		points[i] = [3]float32{float32(2*random.IntN(1<<15)+1) / (1 << 16), float32(2*random.IntN(1<<15)+1) / (1 << 16)}
	}
	return points
}

func meanLevel(m *pix.Image) float64 {
	total := 0.0
	for y := range m.Height {
		for _, x := range m.Row(0, y) {
			total += float64(x)
		}
	}
	return total / float64(m.Width*m.Height)
}

func closeTo(tolerance float64) func(x, y float32) bool {
	return func(x, y float32) bool { return math.Abs(float64(x-y)) <= tolerance }
}

var oddPavings = []string{
	"bricks, columns: 3, rows: 7",
	"bricks, columns: 1, rows: 5, offset: 0.3, length_jitter: 0.9, course_jitter: 0.9",
	"bricks, columns: 5, rows: 3, bond: stack",
	"bricks, columns: 3, rows: 6, bond: staggered, offset: 0.3",
	"bricks, columns: 7, rows: 3, bond: random, direction: vertical, length_jitter: 0.8",
	"bricks, columns: 3, rows: 6, bond: english, length_jitter: 0.5",
	"bricks, columns: 3, rows: 6, bond: flemish, length_jitter: 0.5",
	"bricks, columns: 2, rows: 6, bond: basket",
	"herringbone, repeats: 3, ratio: 2",
	"herringbone, repeats: 1, ratio: 3.5",
	"herringbone, repeats: 3, ratio: 3, layout: straight",
	"hexagons, columns: 5",
	"hexagons, columns: 6, rows: 5, layout: flat",
}

// checkRepeats compares a node's fields with those of other tiles, in a graph that is not square.
func checkRepeats(t *testing.T, node string) {
	t.Helper()
	points := strewn(300)
	for i, p := range points {
		points = append(points, [3]float32{p[0] + float32(i%3-1), p[1] + float32(i%4-2)})
	}
	for _, field := range slices.DeleteFunc(rendertest.FieldsOfNode(node), func(f string) bool { return f == "n.center" }) {
		values := patternAt(t, node, field, 1.5, points...)
		for i, there := range values[300:] {
			if !slices.EqualFunc(values[i], there, closeTo(0.005)) {
				t.Errorf("%s: %s is %v at %v, but %v at %v", node, field, values[i], points[i], there, points[300+i])
				break
			}
		}
	}
}

func TestPatternsRepeatAtOddCountsInAnyShape(t *testing.T) {
	for _, node := range append(oddPavings,
		"weave, columns: 15, pattern: satin", "weave, columns: 9, pattern: twill, under: 1", "weave, columns: 6, pattern: basket, over: 3",
		"fibres, count: 7, length: 0.37, direction: vertical", "scratches, length: 0.37, count: 60, width: 0.05", "cracks, scale: 3, width: 0.05",
		"waves, frequency: [3, -7], shape: saw", "white_noise, scale: [7, 3], channels: 2", "ridged, scale: 3", "checker, scale: [6, 2]",
		"star, center: [0.9, 0.1], rotate: 20", "line, from: [0.2, 0.1], to: [1.3, 0.8]", "gradient, shape: radial, center: 0.1") {
		checkRepeats(t, node+", seed: 3")
	}
}

func TestPatternsThatCannotTileGiveTheNearestThatCan(t *testing.T) {
	for node, nearest := range map[string]int{
		"bricks, columns: 3.4": 3, "bricks, rows: 7, bond: english": 8, "bricks, columns: 5, bond: flemish, direction: vertical": 6,
		"bricks, rows: 13, bond: basket": 12, "hexagons, rows: 4.6": 4, "hexagons, columns: 7, layout: flat": 8, "herringbone, repeats: 1.2": 1,
		"weave, columns: 16, pattern: satin": 15, "checker, scale: 5": 6, "waves, frequency: [2, 1.2]": 1, "cracks, scale: 2.8": 3, "fibres, count: 9.1": 9,
	} {
		source := patternGraph(node, "n", 1)
		if problems := rendertest.Problems(t, source, compile.Options{}); len(problems) != 1 ||
			!strings.Contains(problems[0].Fix, fmt.Sprintf("the nearest that can is %d;", nearest)) {
			t.Errorf("%s: %v", node, problems)
		}
		rendertest.Image(t, patternGraph(node+", tile: false", "n", 1), 8)
	}
}

// Each numeric input in turn is given an extreme value, or a field that passes through 0.
func TestPatternsStayFiniteOrExplain(t *testing.T) {
	for _, k := range rendertest.Kinds().All() {
		if k.Family != kind.Patterns && k.Family != kind.Shapes || slices.ContainsFunc(k.Inputs, func(in kind.Input) bool { return in.Required() }) {
			continue
		}
		for _, in := range k.Inputs {
			if in.IsChoice() || in.Type == value.Bool {
				continue
			}
			for _, x := range []string{"0", "-1", "1000", "floor(u * 4) / 2 - 0.5"} {
				source := fmt.Sprintf("nodes:\n  n: {type: %s, %s: %s}\noutputs:\n", k.Name, in.Name, x)
				for i, field := range rendertest.FieldsOfNode(k.Name) {
					source += fmt.Sprintf("  out%d: %s\n", i, field)
				}
				doc, err := rendertest.Load(source)
				if err == nil {
					_, err = doc.Lower(compile.Options{Width: 9})
				}
				if err != nil {
					if !strings.Contains(err.Error(), in.Name) || in.Form == kind.Expression && x[0] == 'f' {
						t.Errorf("%s, %s: %s: %v", k.Name, in.Name, x, err)
					}
				} else if bare := rendertest.Image(t, source, 9).Row(0, 4); slices.Min(bare) < 0 || slices.Max(bare) > 1 { // a NaN fails it too
					t.Errorf("%s, %s: %s gives %v", k.Name, in.Name, x, bare)
				}
			}
		}
	}
}

func TestPatternsCoverTheirAreaAtAnySize(t *testing.T) {
	hexSide := 1 / 7.0 // between flats; 8 rows stretch it by 1%
	for _, c := range []struct {
		node         string
		aspect, area float64 // in square widths
		least        int     // the smallest width to try
	}{
		{"bricks, columns: 3, rows: 7, mortar: 0.02", 1, (1 - 3*0.02) * (1 - 7*0.02), 4},
		{"bricks, columns: 3, rows: 5, mortar: 0.004", 2, (1 - 3*0.004) * (0.5 - 5*0.004), 4},
		{"bricks, mortar: 0", 1, 1, 4},
		{"bricks, columns: 2, rows: 3, mortar: 0.02, rounding: 0.1", 1, 0.96*0.94 - 6*(4-math.Pi)*0.01, 64},
		{"herringbone, repeats: 1, ratio: 3, layout: straight, mortar: 0.02", 1, 12 * (0.5 - 0.02) * (1.0/6 - 0.02), 4},
		{"herringbone, repeats: 2, ratio: 3, mortar: 0.01", 2, 12 * (math.Sqrt2/4 - 0.01) * (math.Sqrt2/12 - 0.01), 4},
		{"hexagons, columns: 7, mortar: 0.02", 1, (1 - 0.02/hexSide) * (1 - 0.02/hexSide), 4},
		{"weave, columns: 6, fill: [0.5, 0.7]", 1, 1 - 0.5*0.3, 4},
		{"waves, frequency: [5, 3], shape: square, duty: 0.1", 1, 0.1, 4},
		{"circle, radius: 0.2, center: 0", 2, math.Pi * 0.04, 64},
		{"circle, radius: 0.4, outline: 0.003", 1, math.Pi * (0.4*0.4 - 0.397*0.397), 64},
		{"circle, radius: 0", 1, 0, 4},
		{"box, size: [1.1, 0.3], rotate: 30, rounding: 0.1", 1, 0.33 - (4-math.Pi)*0.01, 64},
		{"polygon, sides: 5, radius: 0.2, center: 0.9", 2, 2.5 * 0.04 * math.Sin(2*math.Pi/5), 64},
		{"polygon, sides: 4, radius: 0.4, rounding: 0.1", 1, 0.32 - (4-math.Pi)*0.01, 64},
		{"star, points: 7, radius: 0.4, inner: 0.6", 1, 7 * 0.4 * 0.24 * math.Sin(math.Pi/7), 64},
		{"line, from: [0.1, 0.1], to: [0.8, 0.68], width: 0.002", 2, math.Hypot(0.7, 0.29) * 0.002, 64},
	} {
		for _, width := range []int{c.least, 100, 400} {
			field := rendertest.FieldsOfNode(c.node)[0]
			if strings.HasPrefix(c.node, "weave") {
				field = "n.mask"
			}
			if got := meanLevel(rendertest.Image(t, patternGraph(c.node, field, c.aspect), width)) / c.aspect; !(math.Abs(got-c.area) <= min(0.006, c.area*0.04)+1e-6) {
				t.Errorf("%s at %d covers %v, not %v", c.node, width, got, c.area)
			}
		}
	}
}

func TestPatternEdgesMatchSupersampling(t *testing.T) {
	for _, node := range append(oddPavings, "checker, scale: 14", "waves, frequency: [5, 3], shape: square", "waves, frequency: [5, 3], shape: saw",
		"star, rounding: 0.02", "box, rotate: 20, outline: 0.01", "scratches, width: 0.01", "cracks, warp: 0, width: 0.012") {
		source := patternGraph(node, "n", 1.5)
		coarse, fine := rendertest.Image(t, source, 96), rendertest.Images(t, source, compile.Options{Width: 96, Samples: 6})[0]
		wrong := 0
		for y := range coarse.Height {
			for x, level := range coarse.Row(0, y) {
				if !closeTo(0.15)(level, fine.At(0, x, y)) {
					wrong++
				}
			}
		}
		if wrong > 96*64/100 { // corners and crossings are only approximate
			t.Errorf("%s: %d texels are far from the mean of 36 samples", node, wrong)
		}
	}
}

func TestPaversAgreeWithTheirFields(t *testing.T) {
	// The point, rebuilt from its tile's fields.
	const rebuilt = "cel.bind(d, (n.uv - 0.5) * n.size, cel.bind(a, radians(n.angle), " +
		"n.center.xy + vec2(d.x * cos(a) - d.y * sin(a), (d.x * sin(a) + d.y * cos(a)) * aspect)))"
	points := strewn(20000)
	for _, node := range oddPavings {
		node += ", mortar: 0"
		if !strings.Contains(node, "ratio: 3.5") { // which is sheared to tile
			for i, uv := range patternAt(t, node, rebuilt, 1.5, points[:500]...) {
				if !slices.EqualFunc(uv, points[i][:2], closeTo(1e-4)) {
					t.Fatalf("%s: the fields at %v lead to %v", node, points[i], uv)
				}
			}
		}
		// Each id belongs to one tile, which may cross the wrap, and their areas add up to the picture's.
		tiles, area := map[float32][2]float32{}, 0.0
		for _, v := range patternAt(t, node, "vec4(n.id, n.center.xy, n.size.x * n.size.y)", 1.5, points...) {
			center, seen := tiles[v[0]]
			if !seen {
				tiles[v[0]], area = [2]float32{v[1], v[2]}, area+float64(v[3])
			} else if math.Hypot(math.Remainder(float64(v[1]-center[0]), 1), math.Remainder(float64(v[2]-center[1]), 1)) > 1e-5 {
				t.Fatalf("%s: the tiles at %v and %v share an id", node, center, v[1:3])
			}
		}
		if strings.HasPrefix(node, "hexagons") {
			area *= 0.75
		}
		if !(math.Abs(area*1.5-1) <= 0.02) {
			t.Errorf("%s: %d tiles cover %v of the picture", node, len(tiles), area*1.5)
		}
	}
}

func TestPatternFormulas(t *testing.T) {
	for _, c := range []struct{ node, got, want string }{
		{"checker, scale: [6, 4, 2]", "n.at(vec3(uv, 0.7))", "(floor(u * 6) + floor(v * 4) + 1) % 2"},
		{"checker, scale: [6, 4]", "n.at(vec3(uv, 1.7))", "(floor(u * 6) + floor(v * 4)) % 2"},
		{"waves, frequency: [2, 1], phase: 0.1", "n", "0.5 - 0.5 * cos(tau * (2 * u + v + 0.1))"},
		{"waves, frequency: 3, shape: triangle, duty: 0.25", "n", "min(fract(3 * u) * 4, (1 - fract(3 * u)) / 0.75)"},
		{"waves, frequency: [0, 3], shape: saw", "n", "fract(3 * v)"},
		{"waves, frequency: 4, shape: square, duty: 0.25", "n", "1 - step(0.25, fract(4 * u))"},
		{"gradient", "n", "u"},
		{"gradient, rotate: 90, radius: 0.25", "n", "v"},
		{"gradient, shape: radial, radius: 0.3", "n", "min(1, length(vec2(u - 0.5, (v - 0.5) / 2)) / 0.3)"},
		{"gradient, shape: angular", "n", "fract(atan2((v - 0.5) / 2, u - 0.5) / tau)"},
		{"ridged, octaves: 1, raw: true", "n", "1.6 * (pow(1 - abs(plain), 2) - 0.58)"},
		{"white_noise, scale: [6, 4]", "n", "n.at((floor(uv * [6, 4]) + 0.5) / [6, 4])"},
		{"bricks, columns: 2, rows: 2, bond: stack, mortar: 0.02", "n.edge", "min(0.25 - abs(u % 0.5 - 0.25), 0.125 - abs(v % 0.5 - 0.25) / 2) - 0.01"},
		{"bricks, bevel: 0.02, profile: linear", "n.height", "clamp(n.edge / 0.02, 0, 1)"},
		{"bricks, bevel: 0", "n.height", "n.mask"},
		{"bricks, columns: 3, rows: 4, offset: 0.25", "n.cell", "vec2(floor(u * 3 - floor(v * 4) / 4) % 3, floor(v * 4))"},
		{"bricks, columns: 3, rows: 4, bond: flemish, mortar: 0", "n.size.x", "(2 - n.cell.x % 2) / 9"},
		{"circle, radius: 0.2, bevel: 0.2, profile: circular", "n.height * n.height", "max(0, 1 - pow(length(vec2(u - 0.5, (v - 0.5) / 2)) / 0.2, 2))"},
		{"polygon, sides: 4, rotate: 45, radius: 0.2, rounding: 0.03", "n.distance", "square.distance"},
		{"boolean, a: square, b: u - 0.5, mode: subtract", "n.distance", "max(square.distance, 0.5 - u)"},
		{"boolean, a: v - 0.5, b: square, mode: intersect", "n.distance", "max(square.distance, v - 0.5)"},
		{"boolean, a: u, b: v, smooth: 0.2", "n.distance", "min(u, v) - pow(max(1 - abs(u - v) / 0.2, 0), 2) * 0.05"},
	} {
		source := strings.Replace(patternGraph(c.node, fmt.Sprintf("(%s) - (%s)", c.got, c.want), 2), "nodes:\n",
			"nodes:\n  plain: {type: noise, raw: true}\n  square: {type: box, size: 0.2 * sqrt(2), rounding: 0.03}\n", 1)
		tolerance := float32(2e-5)
		if strings.HasPrefix(c.node, "checker") {
			tolerance = 0
		}
		for _, plane := range rendertest.Image(t, source, 192).Planes {
			if worst := max(slices.Max(plane), -slices.Min(plane)); worst > tolerance {
				t.Errorf("%s: %s is %v from %s", c.node, c.got, worst, c.want)
			}
		}
	}
}

// A true distance falls to 0 at the nearest point of the border, which a fine grid finds.
func TestDistancesEqualBruteForce(t *testing.T) {
	const side = 300
	for node, field := range map[string]string{
		"star, radius: 0.3, rounding: 0.02, rotate: 10, center: 0.9": "n.distance", "polygon, sides: 3, radius: 0.3": "n.distance",
		"box, size: [0.7, 0.2], rotate: 35": "n.distance", "line, from: 0.1, to: [0.8, 0.6]": "n.distance",
		"hexagons, columns: 3, rows: 2, rounding: 0.08, mortar: 0.02": "n.edge", "herringbone, repeats: 1, ratio: 2, mortar: 0.02": "n.edge",
	} {
		m := rendertest.Image(t, patternGraph(node, field, 1.5), side)
		for _, p := range strewn(40) {
			x, y, nearest := int(p[0]*side), int(p[1]*float32(m.Height)), math.Inf(1)
			own := float64(m.At(0, x, y))
			for j := range m.Height {
				for i, d := range m.Row(0, j) {
					if dx, dy := max(i-x, x-i), max(j-y, y-j); (d < 0) != (own < 0) {
						nearest = min(nearest, math.Hypot(float64(min(dx, side-dx)), float64(min(dy, m.Height-dy)))/side)
					}
				}
			}
			if !(math.Abs(math.Abs(own)-nearest) <= 2.0/side) {
				t.Errorf("%s: %v at %v, but the border is %v away", node, own, p, nearest)
			}
		}
	}
}

func TestWeavesFollowTheirDrafts(t *testing.T) {
	for node, want := range map[string]string{
		"weave, columns: 2":                           "x. .x",
		"weave, columns: 4, pattern: twill":           "xx.. x..x ..xx .xx.",
		"weave, columns: 3, pattern: twill, under: 1": "xx. x.x .xx",
		"weave, columns: 5, pattern: satin":           "xxxx. xx.xx .xxxx xxx.x x.xxx",
		"weave, columns: 4, pattern: basket":          "xx.. xx.. ..xx ..xx",
	} {
		rows := strings.Fields(want)
		for j, row := range rows {
			for i, mark := range row {
				n := float32(len(rows))
				v := patternAt(t, node, "vec3(n.warp, n.angle, n.height)", 1, [3]float32{(float32(i) + 0.5) / n, (float32(j) + 0.5) / n})[0]
				if warp := map[rune]float32{'x': 1}[mark]; !slices.EqualFunc(v, []float32{warp, 90 * warp, 1}, closeTo(1e-4)) {
					t.Errorf("%s: crossing %d, %d has warp, angle and height %v", node, i, j, v)
				}
			}
		}
	}
}

func TestScratchesAreCountedAndKeptWhole(t *testing.T) {
	areas := func(density string) map[float32]int {
		m, found := rendertest.Image(t, patternGraph("scratches, count: 200, length: 0.1, width: 0.01, density: "+density, "n.id", 1), 512), map[float32]int{}
		for _, id := range m.Planes[0] {
			if id != 0 {
				found[id]++
			}
		}
		return found
	}
	all, left := areas("1"), areas(`"step(fract(u), 0.5)"`)
	if len(all) < 190 || len(all) > 200 || len(left) < 85 || len(left) > 115 {
		t.Errorf("%d scratches in all and %d on the left, not about 200 and 100", len(all), len(left))
	}
	for id, area := range left {
		if area < all[id] {
			t.Errorf("the mask cut a scratch from %d texels to %d", all[id], area)
		}
	}
}

func TestCracksAndFibresObeyTheirSettings(t *testing.T) {
	cover := func(node string, width int) float64 {
		return meanLevel(rendertest.Image(t, patternGraph(node, "n.mask", 1), width))
	}
	const cracks = "cracks, scale: 12, width: 0.002, warp: 0, variation: 0, branches: 0, gaps: "
	// The borders of n² even cells are about 2n long.
	if open, half, shut := cover(cracks+"0", 256), cover(cracks+"0.4", 256), cover(cracks+"1", 256); math.Abs(open/(24*0.002)-1) > 0.08 ||
		half < 0.3*open || half > 0.6*open || shut != 0 {
		t.Errorf("cracks cover %v, %v and %v with gaps of 0, 0.4 and 1", open, half, shut)
	}
	// A strand has on average 0.8 of the length and 0.725 of the breadth, and its taper leaves 0.8 of that.
	for _, width := range []int{32, 128, 512} {
		if got, want := cover("fibres, layers: 1, count: 100, length: 0.2, fill: 0.5", width), 0.5*0.8*0.725*0.8; !(math.Abs(got/want-1) <= 0.1) {
			t.Errorf("fibres at %d cover %v, not %v", width, got, want)
		}
	}
}
