package render_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// layered has passes that depend on w, directly or through another, among passes that do not.
const layered = `
texgraph: 2
size: [24, 20]
nodes:
  cells: {type: worley, dims: 2, jitter: 0.5}
  clouds: {type: fbm, octaves: 2}
  early: {type: blur, input: clouds, sigma: 0.04}
  flat: {type: blur, input: cells.id, sigma: 0.03}
  flatter: {type: dilate, input: flat, radius: 0.05}
  mixed: {type: blur, input: early * flat, sigma: 0.06}
  shade: {type: ambient_occlusion, height: mixed + flatter}
  pinned: {type: buffer, input: clouds, at: [u, v, 0.3]}
outputs: {height: mixed + pinned + early.at(3 * uv), ao: shade}`

func TestEachSliceEqualsTheFlatRenderAtItsW(t *testing.T) {
	const count = 5
	for _, c := range []struct{ samples, jobs int }{{1, 1}, {1, 7}, {2, 3}} {
		r := rendertest.Renderer(t, layered, compile.Options{Slices: count, Samples: c.samples}, render.Options{Jobs: c.jobs})
		volume, err := render.Bands(r.Bands).Images(t.Context(), r.Program)
		if err != nil {
			t.Fatal(err)
		}
		for slice := range count {
			for i, flat := range rendertest.Images(t, layered, compile.Options{W: (float32(slice) + 0.5) / count, Samples: c.samples}) {
				for y := range flat.Height {
					if !slices.Equal(volume[i].Row(0, slice*flat.Height+y), flat.Row(0, y)) {
						t.Fatalf("%+v: output %d differs in row %d of slice %d", c, i, y, slice)
					}
				}
			}
		}
	}
}

func TestOnlyPassesThatDependOnWRunForEachSlice(t *testing.T) {
	var shares []float64
	r, err := render.New(rendertest.Lower(t, layered, compile.Options{Slices: 3}), render.Options{Progress: func(done float64) { shares = append(shares, done) }})
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	once, sliced := r.PassesByRuns()
	slices.Sort(once)
	slices.Sort(sliced)
	if !slices.Equal(once, []string{"flat", "flatter", "pinned"}) || !slices.Equal(slices.Compact(sliced), []string{"early", "mixed", "shade"}) {
		t.Errorf("%v run once, and %v for each slice", once, sliced)
	}
	if err := r.Bands(t.Context(), func(int, int, *pix.Image) error { return nil }); err != nil {
		t.Fatal(err)
	}
	if !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
		t.Errorf("progress goes %v", shares)
	}
}

func TestAFaultInAPassNamesItsSlice(t *testing.T) {
	const source = "texgraph: 2\nsize: 8\nslices: 4\nnodes:\n  root: sqrt(0.5 - w)\n  soft: {type: blur, input: root}\noutputs: {out: soft}"
	r := rendertest.Renderer(t, source, compile.Options{}, render.Options{})
	if _, err := render.Bands(r.Bands).Images(t.Context(), r.Program); err != nil {
		t.Fatal(err)
	}
	if got := r.Warnings().Error(); !strings.Contains(got, "the node root is NaN or infinite at texel (0, 0) of slice 2") {
		t.Error(got)
	}
}

func TestPointsReadRasterNodesAtTheirOwnW(t *testing.T) {
	depths := []float32{0.7, 0, -2.25, 0.7, 0}
	var points [][3]float32
	for i, w := range depths {
		points = append(points, [3]float32{(float32(3*i) + 0.5) / 24, 7.5 / 20, w})
	}
	for i, got := range rendertest.Sample(t, layered, "mixed", compile.Options{}, points...) {
		flat := rendertest.Images(t, strings.Replace(layered, "outputs: {", "outputs: {first: mixed, ", 1), compile.Options{W: depths[i]})[0]
		if want := flat.At(0, 3*i, 7); !rendertest.Near([]float64{float64(got[0])}, []float64{float64(want)}, 1e-6) {
			t.Errorf("at %v: got %v, want %v", points[i], got[0], want)
		}
	}
}

func TestRasterNodesFollowWOnlyInVersion2(t *testing.T) {
	for version, want := range map[string]float32{"1": 0, "2": 0.5} {
		source := "texgraph: " + version + "\nsize: 8\nnodes: {b: {type: blur, input: w}}\noutputs: {height: b}"
		for how, got := range map[string]float32{
			"a flat render": rendertest.Images(t, source, compile.Options{W: 0.5})[0].At(0, 2, 2),
			"a volume":      rendertest.Images(t, source, compile.Options{Slices: 3})[0].At(0, 2, 10),
			"a point":       rendertest.Sample(t, source, "b", compile.Options{}, [3]float32{0.4, 0.4, 0.5})[0][0],
		} {
			if got != want {
				t.Errorf("version %s: %s gives %v, want %v", version, how, got, want)
			}
		}
	}
}
