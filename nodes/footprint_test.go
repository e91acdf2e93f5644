package nodes_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// speckled returns a graph beside speckle.png, which has random colors and alphas, and that picture as it is read.
func speckled(t *testing.T, width, height int, graph string) (path string, picture *pix.Image) {
	path = besideParts(t, fmt.Sprintf("texgraph: 2\nsize: [%d, %d]\ntile: true\nnodes:\n  file: {type: image, path: speckle.png}\n"+
		"  exact: {type: image, path: speckle.png, filter: nearest}\n  stored: {type: buffer, input: exact}\n%s", width, height, graph))
	picture, random := pix.New(width, height, 4), rand.New(rand.NewPCG(1, 2))
	for _, plane := range picture.Planes {
		for i := range plane {
			plane[i] = random.Float32()
		}
	}
	rendertest.WritePNG(t, strings.Replace(path, "graph.yaml", "speckle.png", 1), picture, pix.SRGB)
	return path, rendertest.Images(t, path, compile.Options{Only: []string{"exact"}})[0]
}

func TestAWholeRepeatIsTheMeanOfItsTexels(t *testing.T) {
	const width, height = 48, 24
	for _, repeats := range [][2]int{{1, 1}, {2, 2}, {3, 3}, {4, 4}, {6, 6}, {8, 1}, {2, 8}, {12, 12}} {
		for _, point := range []string{"uv * [%d, %d]", "fract(uv * [%d, %d])"} {
			point = fmt.Sprintf(point, repeats[0], repeats[1])
			graph, picture := speckled(t, width, height, fmt.Sprintf("outputs: {exact: exact, a: 'file.at(%s)', b: 'stored.at(%[1]s)'}", point))
			want := pix.New(width, height, 4)
			for i := range width * height {
				var sum [4]float32
				for k := range repeats[0] * repeats[1] {
					x, y := (i%width*repeats[0]+k%repeats[0])%width, (i/width*repeats[1]+k/repeats[0])%height
					for c := range 3 {
						sum[c] += picture.At(c, x, y) * picture.At(3, x, y)
					}
					sum[3] += picture.At(3, x, y)
				}
				for c := range 3 {
					want.Planes[c][i] = sum[c] / sum[3]
				}
				want.Planes[3][i] = sum[3] / float32(repeats[0]*repeats[1])
			}
			for i, got := range rendertest.Images(t, graph, compile.Options{})[1:] {
				if d := rendertest.MaxDifference(got, want); d > 2e-4 {
					t.Errorf("%s at %s is off by %v", []string{"an image", "a buffer"}[i], point, d)
				}
			}
		}
	}
}

func TestAPictureAtItsOwnSizeIsExact(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {7, 3}, {100, 60}} {
		for _, space := range []string{"data", "srgb"} {
			graph, _ := speckled(t, size[0], size[1], fmt.Sprintf("  a: {type: image, path: speckle.png, space: %s, tile: false}\n"+
				"  b: {type: image, path: speckle.png, space: %[1]s, filter: nearest}\noutputs: {exact: exact, a: a, b: b}", space))
			if o := rendertest.Images(t, graph, compile.Options{}); rendertest.MaxDifference(o[1], o[2]) != 0 {
				t.Errorf("%v, %s: off by %v", size, space, rendertest.MaxDifference(o[1], o[2]))
			}
		}
	}
}

// Seen at a slant, stripes that run into the distance stay sharp, and those that run across turn grey.
func TestAFootprintIsFilteredAlongItsLengthAlone(t *testing.T) {
	for _, point := range []string{"[u, 8 * v]", "[0.7 * (u + v), 5.6 * (v - u)]", "[u, 6 * v + 2 * v * v]", "[0.7 * (u + v), 5.6 * (v - u) + u * u]"} {
		o := rendertest.Images(t, fmt.Sprintf(`texgraph: 2
size: 128
tile: true
nodes:
  along: {type: buffer, input: sin(tau * 16 * u)}
  across: {type: buffer, input: sin(tau * 19 * v)}
outputs: {along: 'along.at(%s)', across: 'across.at(%[1]s)'}`, point), compile.Options{})
		_, along := rendertest.MeanAndDeviation(o[0].Planes[0])
		if _, across := rendertest.MeanAndDeviation(o[1].Planes[0]); along < 0.6 || across > 0.15 {
			t.Errorf("at %s, of a deviation of 0.71 are left %.2f along and %.2f across", point, along, across)
		}
	}
}

func TestIDsAreNeverBlended(t *testing.T) {
	images := rendertest.Images(t, `texgraph: 2
tile: true
nodes:
  squares: {type: checker, scale: 2}
  regions: {type: flood_fill, mask: squares, gaps: nearest}
  stored: {type: buffer, input: regions}
  halves: {type: bricks, columns: 1, rows: 2}
  kept: {type: buffer, input: halves.id}
outputs: {a: regions.id.at(uv * 3.3), b: stored.at(uv * 3.3), c: kept.at(uv * 0.9)}`, compile.Options{Width: 64})
	for i, m := range images {
		ids := map[float32]bool{}
		for _, id := range m.Planes[0] {
			ids[id] = true
		}
		if len(ids) != 2 {
			t.Errorf("in output %d, two regions have %d ids", i, len(ids))
		}
	}
}

func TestAReadAtACellsCentreNeedsNoPyramid(t *testing.T) {
	p := rendertest.Lower(t, "texgraph: 2\nnodes:\n  cells: {type: worley, dims: 2}\n  soft: {type: blur, input: u * v}\noutputs: {o: soft.at(cells.center)}", compile.Options{})
	if len(p.Passes) != 1 {
		t.Errorf("there are %d passes", len(p.Passes))
	}
}
