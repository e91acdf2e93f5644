package render_test

import (
	"bytes"
	"context"
	"errors"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// busy has every kind of step: two levels of passes, a bump across them, stamps and a search.
const busy = `
tile: true
size: [150, 200]
nodes:
  cells: {type: worley, density: 1}
  soft: {type: blur, input: cells.id}
  softer: {type: blur, input: soft.at(p + 0.1 * cells) * cells, sigma: 0.05}
  dots: {type: bombing, density: soft}
  bumps: {type: bump_to_normal, height: softer + dots.mask + cells.edge}
outputs: {base_color: dots * soft, normal: bumps, height: softer}`

func writeAll(ctx context.Context, r *job.Run, dir string) error {
	var files []render.File
	for i, out := range r.Program.Outputs() {
		files = append(files, render.File{Output: i, Path: filepath.Join(dir, out.Name+".png")})
	}
	if err := render.CheckFiles(r.Program, files); err != nil {
		return err
	}
	return render.Bands(r.Bands).WriteFiles(ctx, r.Program, files)
}

func folder(t *testing.T, dir string) (names []string, contents [][]byte) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		data, readErr := os.ReadFile(filepath.Join(dir, entry.Name()))
		names, contents, err = append(names, entry.Name()), append(contents, data), errors.Join(err, readErr)
	}
	if err != nil {
		t.Fatal(err)
	}
	return names, contents
}

func TestJobsAndBackendsChangeNoBit(t *testing.T) {
	for _, samples := range []int{1, 2} {
		var firstImages []*pix.Image
		var firstFiles [][]byte
		for i, backend := range append(engine.Available(), engine.Auto) {
			r := rendertest.Renderer(t, busy, compile.Options{Samples: samples}, render.Options{Jobs: 1 + 2*i, Backend: backend})
			dir := t.TempDir()
			images, err := r.Images(t.Context())
			if err = errors.Join(err, writeAll(t.Context(), r, dir)); err != nil {
				t.Fatal(err)
			}
			_, files := folder(t, dir)
			if i == 0 {
				firstImages, firstFiles = images, files
			}
			same := func(x, y *pix.Image) bool { return rendertest.MaxDifference(x, y) == 0 }
			if !slices.EqualFunc(images, firstImages, same) || !slices.EqualFunc(files, firstFiles, bytes.Equal) {
				t.Errorf("%s with %d jobs and %d samples differs", backend, 1+2*i, samples)
			}
		}
	}
}

func TestAnOutputAloneEqualsItAmongOthers(t *testing.T) {
	for i, all := range rendertest.Images(t, busy, compile.Options{}) {
		name := [...]string{"base_color", "normal", "height"}[i]
		if rendertest.MaxDifference(all, rendertest.Images(t, busy, compile.Options{Only: []string{name}})[0]) != 0 {
			t.Errorf("%s differs", name)
		}
	}
}

func TestSamplesAtTexelCentresEqualTheRender(t *testing.T) {
	o := compile.Options{Width: 64, Height: 64}
	var points [][3]float32
	for i := range 64 * 64 {
		points = append(points, [3]float32{(float32(i%64) + 0.5) / 64, (float32(i/64) + 0.5) / 64})
	}
	m := rendertest.Images(t, busy, o)[1]
	for i, normal := range rendertest.Sample(t, busy, "normal", o, points...) {
		for c, got := range normal {
			if want := m.At(c, i%64, i/64); math.Abs(float64(got-want)) > 1e-5 {
				t.Fatalf("at %v channel %d is %v, and in the render %v", points[i], c, got, want)
			}
		}
	}
}

func TestSupersamplingAveragesAFinerRender(t *testing.T) {
	const source = "nodes: {n: {type: worley}}\noutputs: {out: n.id * u}"
	coarse, fine := rendertest.Images(t, source, compile.Options{Width: 70, Samples: 3})[0], rendertest.Image(t, source, 210)
	for i, got := range coarse.Planes[0] {
		want := 0.0
		for k := range 9 {
			want += float64(fine.At(0, i%70*3+k%3, i/70*3+k/3)) / 9
		}
		if math.Abs(float64(got)-want) > 1e-7 {
			t.Fatalf("texel %d is %v, want %v", i, got, want)
		}
	}
}

func TestAWhiteDiscOnNothingStaysWhite(t *testing.T) {
	const nodes = "nodes:\n  disc: \"distance(uv, [0.5, 0.5]) < 0.3 ? rgb(1, 1, 1, 1) : rgb(0, 0, 0, 0)\"\n  soft: {type: blur, input: disc, sigma: 0.03}\n"
	for output, samples := range map[string]int{"disc": 4, "soft": 1, "soft.at(p * 0.9)": 2} {
		m, partial := rendertest.Images(t, nodes+"outputs: {out: "+output+"}", compile.Options{Width: 40, Samples: samples})[0], 0
		for i, alpha := range m.Planes[3] {
			if red := m.Planes[0][i]; alpha > 0 && math.Abs(float64(red)-1) > 1e-5 {
				t.Fatalf("%s has red %v under alpha %v", output, red, alpha)
			} else if alpha > 0 && alpha < 1 {
				partial++
			}
		}
		if partial == 0 {
			t.Errorf("%s has no soft edge", output)
		}
	}
}

func TestGammaLandsOnColorsAlone(t *testing.T) {
	const source = `outputs: {roughness: 0.5, base_color: "rgb(0.5, 0.5, 0.5)", hex: "#03c87f", packed: "vec4(0.5, 0.2, 1, 0)", normal: [0, 0, 5]}`
	dir := t.TempDir()
	if err := writeAll(t.Context(), rendertest.Renderer(t, source, compile.Options{Width: 1, Samples: 3}, render.Options{}), dir); err != nil {
		t.Fatal(err)
	}
	want := map[string][3]uint8{"roughness.png": {128, 128, 128}, "base_color.png": {188, 188, 188}, "hex.png": {0x03, 0xc8, 0x7f},
		"packed.png": {128, 51, 255}, "normal.png": {128, 128, 255}}
	names, files := folder(t, dir)
	for i, name := range names {
		m, err := png.Decode(bytes.NewReader(files[i]))
		if err != nil {
			t.Fatal(err)
		}
		c := color.NRGBAModel.Convert(m.At(0, 0)).(color.NRGBA)
		if got := [3]uint8{c.R, c.G, c.B}; got != want[name] {
			t.Errorf("%s holds %v, want %v", name, got, want[name])
		}
	}
}

func TestAVolumeStacksItsSlices(t *testing.T) {
	m := rendertest.Images(t, "size: 3\nslices: 4\noutputs: {out: p}", compile.Options{})[0]
	if got := [3]float32{m.At(0, 1, 7), m.At(1, 1, 7), m.At(2, 1, 7)}; m.Height != 12 || got != [3]float32{0.5, 0.5, 0.625} {
		t.Errorf("of %d rows, the middle of the third slice is %v", m.Height, got)
	}
}

func TestAFailedRunLeavesEarlierFilesWhole(t *testing.T) {
	dir := t.TempDir()
	if err := writeAll(t.Context(), rendertest.Renderer(t, busy, compile.Options{Width: 8}, render.Options{}), dir); err != nil {
		t.Fatal(err)
	}
	names, before := folder(t, dir)
	for _, stopAt := range []float64{0, 0.5, 0.9, 1} {
		ctx, cancel := context.WithCancel(t.Context())
		last := 0.0
		r := rendertest.Renderer(t, busy, compile.Options{}, render.Options{Jobs: 1, Progress: func(done float64) {
			if last = done; done >= stopAt {
				cancel()
			}
		}})
		if err := writeAll(ctx, r, dir); !errors.Is(err, context.Canceled) || last > stopAt+0.25 {
			t.Errorf("stopped at %v, it went on to %v and gave %v", stopAt, last, err)
		}
		cancel()
	}
	deep := rendertest.Renderer(t, strings.Replace(busy, "height: softer}", "height: {value: softer, depth: 32}}", 1), compile.Options{}, render.Options{})
	if err := writeAll(t.Context(), deep, dir); err == nil || !strings.Contains(err.Error(), "needs a float format") {
		t.Errorf("depth 32 in a PNG gave %v", err)
	}
	if afterNames, after := folder(t, dir); !slices.Equal(names, afterNames) || !slices.EqualFunc(before, after, bytes.Equal) {
		t.Errorf("the folder changed, and holds %v", afterNames)
	}
}

func TestBuffersAreFreedAfterTheirLastReader(t *testing.T) {
	memory := func(blurs int) int64 {
		source := "nodes:\n  x: u\n"
		for name := "x"; len(name) <= blurs; name += "x" {
			source += "  " + name + "x: {type: blur, input: " + name + "}\n"
		}
		return rendertest.Renderer(t, source+"outputs: {out: x"+strings.Repeat("x", blurs)+"}", compile.Options{}, render.Options{}).MemoryBytes()
	}
	if short, long := memory(2), memory(20); long > 2*short { // each blur keeps its weights
		t.Errorf("2 blurs need %d bytes, and 20 need %d", short, long)
	}
}
