package decode

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// slopes returns a picture that is gentle enough for blocks, and shows any flip or swap.
func slopes(width, height, channels int) *pix.Image {
	m := pix.New(width, height, channels)
	for c, plane := range m.Planes {
		for i := range plane {
			x, y := float32(i%width)/float32(width), float32(i/width)/float32(height)
			plane[i] = [...]float32{0.1 + 0.1*x + 0.2*y, 0.5 - 0.1*x - 0.1*y, 0.7 + 0.1*y, 1 - 0.3*x}[c]
		}
	}
	return m
}

func written(m *pix.Image, spec pix.Spec, o encode.Options) []byte {
	var file bytes.Buffer
	must(0, encode.Encode(&file, m, spec, o))
	return file.Bytes()
}

func TestOurOwnTexturesReadBackAsTheyWere(t *testing.T) {
	for _, format := range encode.Formats() {
		for _, o := range []encode.Options{{Format: format}, {Format: format, Mips: true, Slices: 3}} {
			for _, space := range []pix.Space{pix.Data, pix.SRGB} {
				for _, depth := range []int{8, 16, 32} {
					for _, channels := range []int{1, 3, 4} {
						spec := pix.Spec{Width: 13, Height: 10, Channels: channels, Depth: depth, Space: space}
						if format.HoldsMips() && encode.Check(spec, o) == nil {
							readsBack(t, spec, o)
						}
					}
				}
			}
		}
	}
}

func readsBack(t *testing.T, spec pix.Spec, o encode.Options) {
	name, want := fmt.Sprint(spec, o), slopes(spec.Width, spec.Height*max(o.Slices, 1), spec.Channels)
	got, err := Decode("", written(want, spec, o), Options{})
	if err != nil {
		t.Fatalf("%s %v", name, err)
	}
	if got.Bits != o.Format.Bits(spec) {
		t.Errorf("%s has %d bits", name, got.Bits)
	}
	if spec.Space == pix.SRGB || got.Linear {
		got.Linearise()
	}
	tolerance, planes := map[int]float64{8: 0.005, 16: 0.0003}[got.Bits], want.Planes
	switch o.Format {
	case encode.DDSBC1, encode.KTX2BC1:
		tolerance, want.Planes = 0.04, planes[:min(len(planes), 3)]
	case encode.DDSBC3, encode.KTX2BC3, encode.DDSBC7, encode.KTX2BC7:
		tolerance = 0.04
	case encode.DDSBC4, encode.KTX2BC4:
		tolerance, want.Planes = 0.01, planes[:1]
	case encode.DDSBC5, encode.KTX2BC5:
		tolerance, want.Planes = 0.01, [][]float32{planes[0], planes[min(1, len(planes)-1)], make([]float32, len(planes[0]))}
	}
	agree(t, name, got, &Picture{Image: want}, tolerance)
}

// dds takes the fields of a pixel format, from its flags on.
func dds(width, height, levels uint32, format [7]uint32, rest ...any) []byte {
	return pack("DDS ", [...]uint32{124, 0x1007, height, width, 0, 0, levels}, [11]uint32{}, int32(32), format, [5]uint32{0x1000}, pack(rest...))
}

func named(fourCC string) [7]uint32 { return [7]uint32{4, little([]byte(fourCC))} }

func dx10(format, layers uint32, width, levels uint32, body ...any) []byte {
	return dds(width, 1, levels, named("DX10"), [5]uint32{format, 3, 0, layers}, pack(body...))
}

// ktx2 takes keys and values in turn.
func ktx2(format, width, height, supercompression uint32, transfer byte, body []byte, texts ...string) []byte {
	const descriptorAt = 104
	var keys []byte
	for i := 0; i < len(texts); i += 2 {
		pair := texts[i] + "\x00" + texts[i+1] + "\x00"
		keys = pack(keys, int32(len(pair)), pair, make([]byte, -len(pair)&3))
	}
	size := uint32(len(keys))
	return pack("\xabKTX 20\xbb\r\n\x1a\n", [...]uint32{format, 1, width, height, 0, 0, 1, 1, supercompression, descriptorAt, 16, descriptorAt + 16, size},
		[...]uint64{0, 0, uint64(descriptorAt + 16 + size), uint64(len(body)), 0}, [16]byte{14: transfer}, keys, body)
}

func deflated(text string) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	must(w.Write([]byte(text)))
	must(0, w.Close())
	return packed.Bytes()
}

var textureSamples = []sample{
	{"565.dds", dds(2, 1, 0, [7]uint32{0x40, 0, 16, 0xf800, 0x7e0, 0x1f}, "\x00\xf8\xff\x07"), 2, [][]float32{{1, 0}, {0, 1}, {0, 1}}},
	{"RGBX.dds", dds(1, 1, 0, [7]uint32{0x40, 0, 32, 0xff, 0xff00, 0xff0000, 0xff << 24}, "\xff\x33\x00\x00"), 1, [][]float32{{1}, {0.2}, {0}}},
	{"G16R16.dds", dds(1, 1, 0, [7]uint32{0x40, 0, 32, 0xffff, 0xffff << 16}, "\xff\xff\x33\x33"), 1, [][]float32{{1}, {0.2}, {0}}},
	{"L8A8.dds", dds(1, 1, 0, [7]uint32{0x20001, 0, 16, 0xff, 0, 0, 0xff00}, "\xff\x33"), 1, [][]float32{{1}, {0.2}}},
	{"A8.dds", dds(1, 1, 0, [7]uint32{2, 0, 8, 0, 0, 0, 0xff}, "\x33"), 1, [][]float32{{0.2}}},
	{"R32F.dds", dds(1, 1, 0, [7]uint32{4, 114}, float32(-7)), 1, [][]float32{{-7}}},
	{"RG8.dds", dx10(49, 1, 1, 1, "\xff\x33"), 1, [][]float32{{1}, {0.2}, {0}}},
	{"BGRA, sRGB.dds", dx10(91, 1, 1, 1, "\xff\x33\x00\x33"), 1, [][]float32{{0}, {0.2}, {1}, {0.2}}},
	{"two layers with mips.dds", dx10(61, 2, 2, 2, "\xff\x33.\x00\xff."), 2, [][]float32{{1, 0.2, 0, 1}}},
	{"RG16.ktx2", ktx2(77, 1, 1, 0, 1, pack("\xff\xff\x33\x33"), "KTXswizzle", "rrrg"), 1, [][]float32{{1}, {0.2}, {0}}},
	{"bottom up, zlib.ktx2", ktx2(9, 1, 2, 3, 1, deflated("\xff\x33"), "KTXorientation", "ru"), 1, [][]float32{{0.2, 1}}},
	{"swizzled, zstd.ktx2", ktx2(29, 1, 1, 2, 2, must(zstd.NewWriter(nil)).EncodeAll([]byte("\xff\x33\x00"), nil), "KTXswizzle", "g0r1"),
		1, [][]float32{{0.2}, {0}, {1}, {1}}},
}

func TestOnlyWholeNumbersSaidToBeLinearAreLeftAlone(t *testing.T) {
	const code, decoded = "\x33\x33\x33\x33", float32(0.033104766)
	for name, c := range map[string]struct {
		file []byte
		want float32
	}{
		"UNORM":      {dx10(28, 1, 1, 1, code), 0.2},
		"UNORM_SRGB": {dx10(29, 1, 1, 1, code), decoded},
		"masks":      {dds(1, 1, 0, [7]uint32{0x40, 0, 32, 0xff, 0xff00, 0xff0000}, code), decoded},
		"linear":     {ktx2(37, 1, 1, 0, 1, pack(code)), 0.2},
		"sRGB":       {ktx2(43, 1, 1, 0, 2, pack(code)), decoded},
	} {
		p := must(Decode("", c.file, Options{}))
		if p.Linearise(); p.Planes[0][0] != c.want {
			t.Errorf("%s gives %v, want %v", name, p.Planes[0][0], c.want)
		}
	}
}

// Random bytes reach every mode of a block. Pillow rounds its blends down, after rounding the ends.
func TestRandomBlocksAreReadAsPillowDoes(t *testing.T) {
	dir, noise := t.TempDir(), make([]byte, 8*6*16)
	must(rand.NewChaCha8([32]byte{}).Read(noise))
	kinds := []string{"DXT1", "DXT3", "DXT5", "ATI1", "ATI2"}
	for _, kind := range kinds {
		must(0, os.WriteFile(filepath.Join(dir, kind), dds(30, 23, 0, named(kind), noise), 0o600))
	}
	python(t, dir, "import sys\nfor name in sys.argv[1:]: Image.open(name).save(name + '.png')", kinds...)
	for _, kind := range kinds {
		agree(t, kind, open(t, filepath.Join(dir, kind)), open(t, filepath.Join(dir, kind+".png")), 2.01/255)
	}
}

func TestBlendsAreTheNearestCode(t *testing.T) {
	got := readBC4(pack("\xff\x00", uint32(0o76543210), uint16(0)))[0]
	var want [16]uint8
	for i := range want {
		want[i] = 255
		if i < 8 {
			want[i] = uint8(math.Round(255 * [...]float64{7, 0, 6, 5, 4, 3, 2, 1}[i] / 7))
		}
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
