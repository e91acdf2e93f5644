package encode

import (
	"bytes"
	"encoding/binary"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/bc7"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

const bc7HeaderBytes = 148 // of a DDS file

// Pillow checks the blocks of DDS files, so those of a KTX2 file need only be the same.
func TestKTXParseReadsBlocks(t *testing.T) {
	cases, files := readWithKTXParse(t, func(c testCase) bool { return c.inKTX2() && c.isBlocks() && c.Depth == 8 })
	for i, file := range files {
		c, twin, header := cases[i], cases[i], 128
		if twin.Format = Format(strings.Replace(string(c.Format), "ktx2", "dds", 1)); c.is("bc7") {
			header = bc7HeaderBytes
		}
		if !bytes.Equal(bytes.Join(file.Levels, nil), twin.bytes(t)[header:]) {
			t.Errorf("%v has other blocks than %v", c, twin)
		}
		checkKTXBlocks(t, c, file)
	}
}

// checkKTXBlocks follows the Khronos Data Format Specification's descriptors for compressed formats.
func checkKTXBlocks(t *testing.T, c testCase, file ktxFile) {
	color := c.Space == pix.SRGB
	numeric, transfer, alpha := "UNORM", 1, 15
	if color && !c.is("bc4") && !c.is("bc5") {
		numeric, transfer, alpha = "SRGB", 2, 0x1f
	}
	type description struct {
		name         string
		model, bytes int
		channels     []int
	}
	want := map[Format]description{
		KTX2BC1: {"BC1_RGB", 128, 8, []int{0}},
		KTX2BC3: {"BC3", 130, 16, []int{alpha, 0}},
		KTX2BC4: {"BC4", 131, 8, []int{0}},
		KTX2BC5: {"BC5", 132, 16, []int{0, 1}},
		KTX2BC7: {"BC7", 134, 16, []int{0}},
	}[c.Format]
	if c.is("bc1") && color && c.Channels%2 == 0 {
		want.name, want.channels = "BC1_RGBA", []int{1}
	}
	var samples []ktxSample
	for i, channel := range want.channels {
		bits := 8 * want.bytes / len(want.channels)
		samples = append(samples, ktxSample{BitOffset: i * bits, BitLength: bits - 1, ChannelType: channel, SampleUpper: 1<<32 - 1})
	}
	keys := map[string]string{"KTXorientation": "rd", "KTXwriter": "texgraph"}
	if c.Slices > 1 {
		keys["KTXorientation"] = "rdi"
	}
	if c.is("bc4") {
		keys["KTXswizzle"] = "rrr1"
	}
	for level, data := range file.Levels {
		side := func(n int) int { return max(n>>level, 1) }
		if blocks := (side(c.Width) + 3) / 4 * ((side(c.Height) + 3) / 4) * side(c.Slices); len(data) != blocks*want.bytes {
			t.Errorf("%v: level %d has %d bytes for %d blocks", c, level, len(data), blocks)
		}
	}
	d := file.DataFormatDescriptor[0]
	if file.Format != "VK_FORMAT_"+want.name+"_"+numeric+"_BLOCK" || file.TypeSize != 1 || !maps.Equal(file.KeyValue, keys) ||
		file.PixelWidth != c.Width || file.PixelHeight != c.Height || file.PixelDepth != c.Slices ||
		d.ColorModel != want.model || (d.ColorPrimaries == 1) != color || d.TransferFunction != transfer || d.Flags != 0 ||
		d.TexelBlockDimension != [4]int{3, 3} || d.BytesPlane != [8]int{want.bytes} || !slices.Equal(d.Samples, samples) {
		file.Levels = nil
		t.Errorf("%v is described as %+v", c, file)
	}
}

func TestBC7IsMarkedAsSRGBOrLinear(t *testing.T) {
	const unorm, srgb, flat, volume = 98, 99, 3, 4
	for space, format := range map[pix.Space]uint32{pix.SRGB: srgb, pix.Data: unorm, pix.Normal: unorm} {
		for depth, dimension := range map[int]uint32{0: flat, 2: volume} {
			file := newCase(specOf(8, 8, 3, 8, space), Options{Format: DDSBC7, Slices: depth}).bytes(t)
			word := func(at int) uint32 { return binary.LittleEndian.Uint32(file[at:]) }
			if string(file[84:88]) != "DX10" || word(20) != 4*bc7.Bytes || word(128) != format || word(132) != dimension {
				t.Errorf("%v with %d slices has the header % x", space, depth, file[:bc7HeaderBytes])
			}
		}
	}
}

func TestBC7ShowsTheTexelsThatAnUncompressedCutOutShows(t *testing.T) {
	const side = 32
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct{ channels, cut, stored int }{{1, 0, 0}, {2, 1, 3}, {4, 3, 3}, {3, 1, 1}} {
		spec := specOf(side, side, c.channels, 8, pix.Data)
		spec.Cut = pix.Cut{Channel: c.cut, At: 0.3}
		cutOut := newCase(spec, Options{Format: DDSBC7})
		for _, plane := range cutOut.image.Planes {
			for i := range plane {
				plane[i] = 0.2 + 0.2*random.Float32()
			}
		}
		blocks := cutOut.bytes(t)[bc7HeaderBytes:]
		cutOut.Format = DDSRGBA
		plain := cutOut.bytes(t)[128:]
		for i := range side * side {
			x, y := i%side, i/side
			got := bc7.Decode(blocks[(y/4*side/4+x/4)*bc7.Bytes:])[y%4*4+x%4][c.stored]
			want := plain[4*i+[...]int{2, 1, 0, 3}[c.stored]]
			if (float32(got)/255 >= spec.Cut.At) != (float32(want)/255 >= spec.Cut.At) {
				t.Fatalf("channel %d of %d: %d became %d", c.cut, c.channels, want, got)
			}
		}
	}
}
