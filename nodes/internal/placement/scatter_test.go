package placement_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// placed is what a copy of a stamp says of itself.
type placed struct{ x, y, angle, size float64 }

// copiesOf finds every copy of a scatter in a tiling graph, from a render in which each shows its own place.
func copiesOf(t *testing.T, size, settings string) []placed {
	var copies []placed
	for _, mask := range []string{"1", `"distance(uv, [0.5, 0.5]) < 0.1 ? 1 : 0"`} {
		m := rendertest.Image(t, "tile: true\nsize: "+size+"\n"+rendertest.NodeGraph(`{type: scatter, mask: `+mask+`, stamp: "vec4(stamp.center.xy, stamp.angle, stamp.size)", `+settings+"}"), 512)
		for i, size := range m.Planes[3] {
			if c := (placed{float64(m.Planes[0][i]), float64(m.Planes[1][i]), float64(m.Planes[2][i]), float64(size)}); size > 0 && !slices.Contains(copies, c) {
				copies = append(copies, c)
			}
		}
	}
	return copies
}

func TestScatterEqualsBruteForce(t *testing.T) {
	for _, c := range []struct {
		settings        string
		aspect, stretch float64
		copies          int
	}{
		{"scale: 3", 1, 1, 9},
		{"scale: [5, 3], size: [2.5, 1], layers: 2, vary_angle: 180, vary_size: 0.5", 1, 0.4, 30},
		{"scale: 4, size: 1.5, angle: 90 * u, resize: 0.5 + 0.5 * v", 2, 1, 16},
		{"scale: 1, size: 1.7, angle: 30", 1, 1, 1},
		{"scale: 1, size: 0.1, layers: 20", 1, 1, 20},
		{"scale: [12, 1], size: [18, 1]", 1, 1.0 / 18, 12},
	} {
		size := fmt.Sprintf("[%v, 100]", 100*c.aspect)
		copies := copiesOf(t, size, c.settings)
		if len(copies) != c.copies {
			t.Fatalf("%s: %d copies, want %d", c.settings, len(copies), c.copies)
		}
		// The stamp is 0 at its border, and lopsided, so that a wrong turn shows.
		m := rendertest.Image(t, "tile: true\nsize: "+size+"\n"+rendertest.NodeGraph("{type: scatter, stack: add, stamp: u * u * (1 - u) * v * (1 - v), "+c.settings+"}"), 60)
		for i, got := range m.Planes[0] {
			want := 0.0
			for _, s := range copies {
				for tile := range 25 {
					dx := (float64(i%m.Width)+0.5)/float64(m.Width) - s.x - float64(tile%5-2)
					dy := ((float64(i/m.Width)+0.5)/float64(m.Height) - s.y - float64(tile/5-2)) / c.aspect
					sin, cos := math.Sincos(s.angle * math.Pi / 180)
					u, v := 0.5+(dx*cos+dy*sin)/s.size, 0.5+(dy*cos-dx*sin)/s.size/c.stretch
					if min(u, v, 1-u, 1-v) > 0 {
						want += u * u * (1 - u) * v * (1 - v)
					}
				}
			}
			if !(math.Abs(float64(got)-want) <= 1e-5) {
				t.Fatalf("%s: texel %d is %v, want %v", c.settings, i, got, want)
			}
		}
	}
}

func TestScatteredFieldsShareOneOrder(t *testing.T) {
	for _, stack := range []string{"over", "highest"} {
		images := rendertest.Images(t, `
nodes:
  card: {type: material, base_color: stamp.id, height: stamp.id, roughness: 1 - stamp.id, opacity: 1}
  pile: {type: scatter, stamp: card, size: 2, layers: 2, vary_angle: 90, stack: `+stack+`}
  most: {type: scatter, stamp: stamp.id, size: 2, layers: 2, vary_angle: 90, stack: highest}
outputs: {id: pile.id, color: pile.base_color.r, height: pile.height, roughness: 1 - pile.roughness, most: most}`, compile.Options{Width: 64})
		for i, m := range images[1:] {
			if same, want := rendertest.MaxDifference(m, images[0]) < 1e-6, i < 3 || stack == "highest"; same != want {
				t.Errorf("stack: %s: output %d equals id: %v", stack, i+1, same)
			}
		}
	}
}

func TestSoftStampsLeaveNoLineAtCellBorders(t *testing.T) {
	m := rendertest.Image(t, `
nodes:
  mist: {type: scatter, scale: 3, size: 2, layers: 3, stamp: "rgb(stamp.id, 0, 0, 12 * u * (1 - u) * v * (1 - v))"}
outputs: {out: mist.r * mist.a}`, 600)
	for i, x := range m.Planes[0][:599*600] {
		if step := max(math.Abs(float64(m.Planes[0][i+600]-x)), math.Abs(float64(m.Planes[0][i+min(1, 599-i%600)]-x))); step > 0.02 {
			t.Fatalf("texel %d steps by %v", i, step)
		}
	}
}

func TestScatterReadsItsDensityAtEachCentre(t *testing.T) {
	for _, c := range copiesOf(t, "100", `scale: 8, density: "u < 0.5 ? 1 : 0"`) {
		if c.x >= 0.5 {
			t.Errorf("a copy stands at u = %v", c.x)
		}
	}
	if n := len(copiesOf(t, "100", "scale: 20, density: 0.25")); n < 75 || n > 125 {
		t.Errorf("%d of 400 copies exist", n)
	}
}

// Copies are culled by their pose only where its fields are cheap, so a costly 0 gives the slow twin.
func TestCullingByPoseChangesNoPixel(t *testing.T) {
	for _, field := range []string{"land", "stored", "slope.x + 0.5"} {
		for _, kind := range []string{"scatter, size: [1, 2.5]", "bombing, radius: 0.9"} {
			images := rendertest.Images(t, fmt.Sprintf(`
nodes:
  land: 0.5 + 0.5 * sin(9 * u + 5 * v)
  stored: {type: buffer, input: land}
  slope: {type: bump_to_normal, height: land, depth: 0.1}
  costly: {type: fbm, octaves: 8}
  a: %s
  b: a + min(costly, 0)
  fast: {type: %[2]s, stamp: u + stamp.id, scale: 5, layers: 2, stack: highest, angle: 200 * a, resize: 0.4 + a, density: 0.3 + a}
  slow: {type: %[2]s, stamp: u + stamp.id, scale: 5, layers: 2, stack: highest, angle: 200 * b, resize: 0.4 + b, density: 0.3 + b}
outputs: {fast: fast, slow: slow}`, field, kind), compile.Options{Width: 64})
			if _, deviation := rendertest.MeanAndDeviation(images[0].Planes[0]); deviation < 0.1 || rendertest.MaxDifference(images[0], images[1]) != 0 {
				t.Errorf("%s by %s: the pictures are flat, or differ", kind, field)
			}
		}
	}
}

func TestABumpInAStampFollowsItsTurn(t *testing.T) {
	m := rendertest.Image(t, `
nodes:
  slope: {type: bump_to_normal, height: u, depth: 0.5}
  tiles: {type: scatter, stamp: slope, scale: 2, jitter: 0, size: 1, angle: 90}
outputs: {normal: tiles}`, 32)
	// A quarter turn clockwise makes the height rise downwards, by 2 a width.
	for i, green := range m.Planes[1] {
		if !(math.Abs(float64(green)-math.Sqrt2/2) <= 1e-4) || !(math.Abs(float64(m.Planes[0][i])) <= 1e-4) {
			t.Fatalf("texel %d has the normal (%v, %v)", i, m.Planes[0][i], green)
		}
	}
}

func TestAStampSeesTheTilingGraphAtItsCentre(t *testing.T) {
	images := rendertest.Images(t, `
tile: true
nodes:
  land: {type: noise, scale: 3}
  inside: {type: scatter, stamp: land.at(stamp.center), mask: 1, size: 3}
  where: {type: scatter, stamp: stamp.center, mask: 1, size: 3}
outputs: {a: inside, b: land.at(where)}`, compile.Options{Width: 32})
	if d := rendertest.MaxDifference(images[0], images[1]); d != 0 {
		t.Errorf("they differ by %v", d)
	}
}

func TestAStampsSquareIsSquareInAnyGraph(t *testing.T) {
	m := rendertest.Image(t, `
size: [200, 100]
nodes:
  disc: {type: circle, radius: 0.4}
  one: {type: scatter, stamp: disc, scale: 1, size: 0.5, jitter: 0}
outputs: {out: one}`, 200)
	if mean, _ := rendertest.MeanAndDeviation(m.Planes[0]); !(math.Abs(mean-math.Pi*0.2*0.2*2) <= 0.002) {
		t.Errorf("the disc covers %v of the picture", mean)
	}
}

// Copies are listed only where the point moves steadily, which a min hides.
func TestListingCopiesChangesNoBit(t *testing.T) {
	for _, kind := range []string{
		"scatter, size: [1, 2.5], layers: 3, vary_angle: 180, vary_size: 0.6, stack: highest",
		"scatter, size: [0.4, 2], jitter: 0.3, density: 0.5, stack: over",
		"scatter, size: 1.7, angle: 200 * stored, resize: 0.4 + land, density: 0.3 + slope.x, stack: add",
		"bombing, radius: 0.9, dims: 3, vary_size: 0.5",
	} {
		for _, point := range []string{"uv", "uv.yx * [-1, 0.5] + 0.05 * land", "uv + 40000"} {
			source := fmt.Sprintf(`
size: [160, 96]
nodes:
  land: 0.5 + 0.5 * sin(9 * u + 5 * v)
  stored: {type: buffer, input: land}
  slope: {type: bump_to_normal, height: land, depth: 0.1}
  dome: {type: bump_to_normal, height: u * v * stamp.id}
  card: {type: material, height: u + stamp.id + stored.at(stamp.center), normal: dome, opacity: saturate(3 * v)}
  copies: {type: %s, stamp: card, scale: [3, 2], at: "%%s"}
outputs: copies`, kind)
			var results [2][]*pix.Image
			for i, at := range []string{point, "min(" + point + ", 1e9)"} {
				run := rendertest.Renderer(t, fmt.Sprintf(source, at), compile.Options{}, render.Options{})
				if listed := strings.Contains(run.Kernels(), "entry0"); listed != (i == 0) {
					t.Errorf("%s at %s: listed is %v", kind, at, listed)
				}
				results[i] = rendertest.Images(t, fmt.Sprintf(source, at), compile.Options{})
			}
			for i, m := range results[0] {
				if _, deviation := rendertest.MeanAndDeviation(m.Planes[0]); deviation == 0 || rendertest.MaxDifference(m, results[1][i]) != 0 {
					t.Errorf("%s at %s: output %d is flat, or differs", kind, point, i)
				}
			}
		}
	}
}
