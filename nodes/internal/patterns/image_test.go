package patterns_test

import (
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/needs"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func imageGraph(path, settings string) string {
	return fmt.Sprintf("nodes:\n  n: {type: image, path: '%s', %s}\noutputs:\n  out: n\n", path, settings)
}

func savedFile(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// savedPlanes writes a 16-bit PNG of the numbers as they are.
func savedPlanes(t *testing.T, width int, planes ...[]float32) string {
	path := filepath.Join(t.TempDir(), "picture.png")
	rendertest.WritePNG(t, path, &pix.Image{Width: width, Height: len(planes[0]) / width, Stride: width, Planes: planes}, pix.Data)
	return path
}

func imageGives(t *testing.T, source string, p [3]float32, want ...float32) {
	t.Helper()
	got := rendertest.Sample(t, source, "n", compile.Options{}, p)[0]
	if !slices.EqualFunc(got, want, func(x, y float32) bool { return math.Abs(float64(x-y)) <= 1e-5 }) {
		t.Errorf("%sat %v is %v, want %v", source, p, got, want)
	}
}

func TestImageSamplesAsOpenGLDoes(t *testing.T) {
	table, err := os.ReadFile("../../../testdata/opengl/sampling.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	if err != nil || len(rows) < 100 {
		t.Fatal(len(rows), err)
	}
	wraps := map[string]string{"repeat": "repeat", "clamp_to_edge": "clamp", "mirrored_repeat": "mirror", "clamp_to_border": "border"}
	points, wants := map[string][][3]float32{}, map[string][][]float32{}
	for _, row := range rows[1:] {
		var numbers []float32
		for _, text := range row[3:] {
			x, err := strconv.ParseFloat(text, 32)
			if err != nil {
				t.Fatal(err)
			}
			numbers = append(numbers, float32(x))
		}
		settings := fmt.Sprintf("space: data, wrap: [%s, %s], filter: %s", wraps[row[0]], wraps[row[1]], row[2])
		points[settings], wants[settings] = append(points[settings], [3]float32{numbers[0], numbers[1]}), append(wants[settings], numbers[2:])
	}
	for settings := range points {
		source := imageGraph(`..\..\..\testdata\opengl\sampling.png`, settings)
		for i, got := range rendertest.Sample(t, source, "n", compile.Options{}, points[settings]...) {
			if !slices.EqualFunc(got, wants[settings][i], func(x, y float32) bool { return math.Abs(float64(x-y)) <= 1e-5 }) {
				t.Errorf("%s at %v is %v, want %v", settings, points[settings][i], got, wants[settings][i])
			}
		}
	}
}

func TestA16BitImagePassesThroughExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{64, 32}, {3001, 7}, {5, 1999}} {
		m := pix.New(size[0], size[1], 4)
		for _, plane := range m.Planes {
			for i := range plane {
				plane[i] = float32(max(random.IntN(70000)-4465, 0)) / 65535
			}
		}
		path := savedPlanes(t, m.Width, m.Planes...)
		for _, filter := range []string{"linear", "nearest", "mipmap"} {
			for _, space := range []pix.Space{pix.Data, pix.SRGB} {
				source := fmt.Sprintf("size: [%d, %d]\n", size[0], size[1]) + imageGraph(path, fmt.Sprintf("filter: %s, space: %s", filter, space))
				got := rendertest.Image(t, source, m.Width)
				gotRow, wantRow := make([]byte, 8*m.Width), make([]byte, 8*m.Width)
				for y := range m.Height {
					pix.QuantiseRow(gotRow, got, y, space, 16)
					if pix.QuantiseRow(wantRow, m, y, pix.Data, 16); !bytes.Equal(gotRow, wantRow) {
						t.Fatalf("%srow %d differs", source, y)
					}
				}
			}
		}
	}
}

func TestImageSpaces(t *testing.T) {
	middle := [3]float32{0.5, 0.5}
	whiteAndNothing := savedPlanes(t, 2, []float32{1, 0}, []float32{1, 0})
	imageGives(t, imageGraph(whiteAndNothing, "space: srgb"), middle, 1, 1, 1, 0.5)
	imageGives(t, imageGraph(whiteAndNothing, "space: data"), middle, 0.5, 0.5, 0.5, 0.5)
	imageGives(t, imageGraph(whiteAndNothing, "filter: mipmap, at: 9999 * uv"), middle, 1, 1, 1, 0.5)

	tilted := savedPlanes(t, 1, []float32{0.8}, []float32{0.5}, []float32{0.9})
	imageGives(t, imageGraph(tilted, "wrap: border"), [3]float32{0, 0.5}, 0.60382736, 0.21404822, 0.7873972, 0.5)
	imageGives(t, imageGraph(tilted, "space: normal"), middle, 0.6, 1.5e-5, 0.8)
	imageGives(t, imageGraph(tilted, "space: normal, wrap: border"), [3]float32{7, 0.5}, 0, 0, 1)

	bright := savedFile(t, "sun.pfm", binary.LittleEndian.AppendUint32([]byte("Pf\n1 1\n-1\n"), math.Float32bits(12.5)))
	imageGives(t, imageGraph(bright, "space: srgb"), middle, 12.5, 12.5, 12.5, 1)
}

func TestImageFilterFollowsTheFootprint(t *testing.T) {
	// Level 0 is a fine checker on 0.2 and 0.6, and every later level is 0.4. The graph is 1024 wide.
	checker := make([]float32, 8*8)
	for i := range checker {
		checker[i] = []float32{0.2, 0.6}[(i+i/8)%2]
	}
	path := savedPlanes(t, 8, checker)
	for _, c := range []struct {
		filter       string
		texels       [2]float64 // that one sample covers
		offset, want float32    // offset is in texels, from the centre of a dark one
	}{
		{"mipmap", [2]float64{1, 1}, 0, 0.2},
		{"mipmap", [2]float64{math.Sqrt2, 1}, 0, 0.3},
		{"mipmap", [2]float64{0.1, 2}, 0, 0.4},
		{"mipmap", [2]float64{500, 500}, 0, 0.4},
		{"mipmap", [2]float64{0.5, 0.5}, 0.25, 0.3},
		{"[mipmap, nearest]", [2]float64{0.5, 0.5}, 0.25, 0.2},
		{"[mipmap, nearest]", [2]float64{4, 4}, 0.25, 0.4},
		{"[nearest, linear]", [2]float64{4, 4}, 0.25, 0.2},
		{"[nearest, linear]", [2]float64{0.5, 0.5}, 0.25, 0.3},
	} {
		at := fmt.Sprintf(`at: "uv * [%v, %v] + [%v, 0.0625]"`, c.texels[0]*128, c.texels[1]*128, (0.5+c.offset)/8)
		imageGives(t, imageGraph(path, "space: data, filter: "+c.filter+", "+at), [3]float32{}, c.want, c.want, c.want, 1)
	}
}

func TestImageReadsAVolume(t *testing.T) {
	// Two slices of 2 × 2, whose values are linear in each index.
	path := savedPlanes(t, 2, []float32{0, 0.2, 0.2, 0.4, 0.6, 0.8, 0.8, 1})
	for _, c := range []struct {
		settings string
		p        [3]float32
		want     float32
	}{
		{"wrap: clamp", [3]float32{0.75, 0.25, 0.75}, 0.8},
		{"wrap: clamp", [3]float32{0.5, 0.9, 0.375}, 0.45},
		{"wrap: repeat", [3]float32{0.25, 0.25, 0}, 0.3},
		{"filter: nearest", [3]float32{0.1, 0.6, -0.1}, 0.8},
		{"filter: mipmap, at: 2000 * p", [3]float32{0.3, 0.1, 0.2}, 0.5},
	} {
		imageGives(t, imageGraph(path, "space: data, slices: 2, "+c.settings), c.p, c.want, c.want, c.want, 1)
	}
}

func TestImageReadsWhatIsWritten(t *testing.T) {
	m := &pix.Image{Width: 1, Height: 2, Stride: 1, Planes: [][]float32{{1, 0}, {0.21586053, 0}, {0, 1}, {0.2, 1}}}
	for _, format := range []encode.Format{encode.PNG, encode.TGA, encode.EXR, encode.PFM, encode.Raw} {
		spec, o, alpha := pix.Spec{Width: 1, Height: 2, Channels: 4, Depth: 8, Space: pix.SRGB}, encode.Options{Format: format}, float32(0.2)
		if format == encode.EXR {
			spec.Depth = 32
		}
		if format == encode.PFM || format == encode.Raw {
			alpha = 1
		}
		var file bytes.Buffer
		if err := encode.Encode(&file, m, spec, o); err != nil {
			t.Fatal(err)
		}
		path := savedFile(t, encode.FileName("pièce 1", spec, o), file.Bytes())
		imageGives(t, imageGraph(path, "wrap: clamp"), [3]float32{}, 1, 0.21586053, 0, alpha)
	}
}

func TestImageFaultsNameTheirCause(t *testing.T) {
	grey := savedPlanes(t, 1, []float32{0, 0, 1})
	for source, want := range map[string]string{
		imageGraph(savedFile(t, "a.png", []byte("version https://git-lfs.github.com/spec/v1\n")), "wrap: clamp"): "a.png is a Git LFS pointer",
		imageGraph("missing.png", "wrap: clamp"): "cannot read missing.png",
		imageGraph(grey, "slices: 2"):            "3 pixels high, which does not divide into 2 slices",
		imageGraph(grey, "space: normal"):        "is grey",
		imageGraph(grey, "green: down"):          "green is only for a normal map",
		imageGraph(grey, "channels: 2"):          "channels is only for a normal map",
		imageGraph(grey, "size: [2, 0.5]"):       "size must be whole numbers",
		imageGraph(grey, "layer: [a, b]"):        "layer must be a name",
		imageGraph(grey, "wrap: [clamp, tile]"):  `unknown wrap "tile"`,
	} {
		if got := rendertest.Problems(t, source, compile.Options{}).Error(); !strings.Contains(got, want) || !strings.Contains(got, "test.yaml:2:") {
			t.Errorf("%s: %s", source, got)
		}
	}
}

func TestImageFingerprintFollowsTheFile(t *testing.T) {
	seen := map[any]bool{}
	for _, source := range []string{
		imageGraph(savedPlanes(t, 2, []float32{0, 0.5}), "space: data"),
		imageGraph(savedPlanes(t, 2, []float32{0, 0.5}), "space: data"),
		imageGraph(savedPlanes(t, 2, []float32{0, 0.5}), "space: srgb"),
		imageGraph(savedPlanes(t, 2, []float32{0, 0.6}), "space: data"),
	} {
		p := rendertest.Lower(t, source, compile.Options{})
		seen[p.Builder.Fingerprint("", p.Output(0).Roots[0])] = true
	}
	if len(seen) != 3 {
		t.Errorf("two equal pictures and two others have %d fingerprints", len(seen))
	}
}

func TestImageWarnsOfColorsThatAreNotSRGB(t *testing.T) {
	data, err := os.ReadFile(savedPlanes(t, 1, []float32{0.5}))
	if err != nil {
		t.Fatal(err)
	}
	const afterHeader, gammaOf1 = 33, "\x00\x00\x00\x04gAMA\x00\x01\x86\xa0\x31\xe8\x96\x5f"
	linear := savedFile(t, "linear.png", []byte(string(data[:afterHeader])+gammaOf1+string(data[afterHeader:])))
	for space, want := range map[string]int{"srgb": 1, "data": 0} {
		doc, err := job.Loader(nil).Parse("test.yaml", []byte("texgraph: 1\n"+imageGraph(linear, "space: "+space)+"  moved: n.at(2 * uv)\n"))
		if err != nil {
			t.Fatal(err)
		}
		p, err := doc.Lower(compile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if len(p.Warnings()) != want || strings.Count(p.Warnings().Error(), "is not sRGB") != want {
			t.Errorf("space %s gives %q", space, p.Warnings())
		}
	}
}

func TestImageTakesALayerAndASize(t *testing.T) {
	layers, terrain := needs.Shared(t, "faults/images/oi_blender_multilayer.exr"), needs.Shared(t, "faults/images/terrain.r16")
	data, err := os.ReadFile(terrain)
	if err != nil {
		t.Fatal(err)
	}
	height := float32(binary.LittleEndian.Uint16(data[2*(112*30+50):])) / 0xffff
	imageGives(t, imageGraph(terrain, "space: data, size: [112, 80]"), [3]float32{50.5 / 112, 30.5 / 80}, height, height, height, 1)
	for source, want := range map[string]string{
		imageGraph(terrain, "space: data"):                                       "terrain.r16 is not square … most likely [112, 80]",
		imageGraph(terrain, "\n    size: [100, 80]"):                             "test.yaml:3:11: … give its own size",
		"params: {pass: Combind}\n" + imageGraph(layers, "layer: {param: pass}"): `has no layer "Combind" (did you mean "ViewLayer.Combined"?)`,
	} {
		got := rendertest.Problems(t, source, compile.Options{}).Error()
		for part := range strings.SplitSeq(want, " … ") {
			if !strings.Contains(got, part) {
				t.Errorf("%s lacks %q: %s", source, part, got)
			}
		}
	}
	rendertest.Image(t, "params: {pass: ViewLayer.Combined}\n"+imageGraph(layers, "layer: {param: pass}"), 8)
}
