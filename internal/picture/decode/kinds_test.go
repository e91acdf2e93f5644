package decode

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

// hdr's pixels below have an exponent of 137, which doubles their bytes.
func hdr(size, body string) []byte {
	return pack("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n", size, "\n", body)
}

func grey(values ...float32) [][]float32 { return [][]float32{values, values, values} }

const fourPixels = "\x02\x02\x02\x89\x03\x03\x03\x89\x04\x04\x04\x89\x05\x05\x05\x89"

// psd is one row of pixels. layers is the count in its section of layers.
func psd(channels, width, bits, mode, layers int, palette, resources []byte, merged ...any) []byte {
	return pack("8BPS", big(uint16(1), [6]byte{}, uint16(channels), int32(1), int32(width), uint16(bits), uint16(mode)),
		big(int32(len(palette)), palette, int32(len(resources)), resources, int32(6), int32(2), int16(layers)), pack(merged...))
}

func psdResource(id uint16, body string) []byte {
	return pack("8BIM", big(id, uint16(0), int32(len(body))), body)
}

// gif has red, green, blue and white, of which blue is transparent.
func gif(canvas [2]uint16, frame [4]uint16, indices string) []byte {
	var packed bytes.Buffer
	w := lzw.NewWriter(&packed, lzw.LSB, 2)
	must(w.Write([]byte(indices)))
	must(0, w.Close())
	return pack("GIF89a", canvas, "\x81\x00\x00", "\xff\x00\x00\x00\xff\x00\x00\x00\xff\xff\xff\xff", "!\xf9\x04\x01\x00\x00\x02\x00",
		",", frame, "\x00\x02", byte(packed.Len()), packed.Bytes(), "\x00;")
}

var kindSamples = []sample{
	{"plain.hdr", hdr("-Y 2 +X 2", fourPixels), 2, grey(4, 6, 8, 10)},
	{"mirrored.hdr", hdr("-Y 2 -X 2", fourPixels), 2, grey(6, 4, 10, 8)},
	{"bottom up.hdr", hdr("+Y 2 +X 2", fourPixels), 2, grey(8, 10, 4, 6)},
	{"upside down.hdr", hdr("+Y 2 -X 2", fourPixels), 2, grey(10, 8, 6, 4)},
	{"columns.hdr", hdr("+X 2 -Y 2", fourPixels), 2, grey(4, 8, 6, 10)},
	{"columns, upwards.hdr", hdr("+X 2 +Y 2", fourPixels), 2, grey(6, 10, 4, 8)},
	{"columns, leftwards.hdr", hdr("-X 2 -Y 2", fourPixels), 2, grey(8, 4, 10, 6)},
	{"columns, both.hdr", hdr("-X 2 +Y 2", fourPixels), 2, grey(10, 6, 8, 4)},
	{"old runs.hdr", hdr("-Y 1 +X 259", "\x03\x03\x03\x89\x01\x01\x01\x02\x01\x01\x01\x01"), 259, grey(slices.Repeat([]float32{6}, 259)...)},

	{"on white.psd", psd(2, 2, 32, psdGrey, -1, nil, nil, "\x00\x00", big([]float32{0.625, 1, 0.5, 0})), 2, [][]float32{{0.25, 1}, {0.5, 0}}},
	{"not on white.psd", psd(2, 1, 8, psdGrey, -1, nil, nil, "\x00\x00\x33\x33"), 1, [][]float32{{0.2}, {0.2}}},
	{"a saved selection.psd", psd(3, 1, 32, psdGrey, 1, nil, nil, "\x00\x00", big([]float32{0.625, 0.5, 1})), 1, [][]float32{{0.625}, {0.5}}},
	{"transparent by a tagged block.psd", bytes.Replace(psd(2, 1, 32, psdGrey, 0, nil, nil, "\x00\x00", big([]float32{0.625, 0.5})), big(int32(6), int32(2), int16(0)),
		pack(big(int32(36), [2]int32{}), "8BIMLr32", big(int32(2), [2]int16{1}), "8BIMMt32", int32(0)), 1), 1, [][]float32{{0.25}, {0.5}}},
	{"differences.psd", psd(1, 2, 16, psdGrey, 0, nil, nil, "\x00\x03", deflated("\xff\xff\x33\x34")), 2, [][]float32{{1, 0.2}}},
	{"float differences.psd", psd(1, 2, 32, psdGrey, 0, nil, nil, "\x00\x03", deflated("\x3f\x01\x40\x80\x00\x00\x00\x00")), 2, [][]float32{{1, 2}}},
	{"bitmap.psd", psd(1, 2, 1, psdBitmap, 0, nil, nil, "\x00\x00\x80"), 2, [][]float32{{0, 1}}},
	{"indexed.psd", psd(1, 2, 8, psdIndexed, 0, pack([768]byte{0: 0xff, 257: 0x33}), psdResource(psdTransparentIndex, "\x00\x01"), "\x00\x00\x00\x01"),
		2, [][]float32{{1, 0}, {0, 0.2}, {0, 0}, {1, 0}}},

	{"inset.gif", gif([2]uint16{3, 1}, [4]uint16{1, 0, 2, 1}, "\x00\x02"), 3, [][]float32{{0, 1, 0}, {0, 0, 0}, {0, 0, 1}, {0, 1, 0}}},
	{"past its canvas, with codes to spare.gif", gif([2]uint16{1, 1}, [4]uint16{0, 0, 2, 1}, "\x01\x03\x00"), 2, [][]float32{{0, 1}, {1, 1}, {0, 1}}},

	{"signed.tif", tiff("\x7f\x81", tagWidth, 2, tagHeight, 1, tagBitsPerSample, 8, tagSampleFormat, tiffSigned), 2, [][]float32{{1, -1}}},
	{"12 bits.tif", tiff("\xff\xf3\x33", tagWidth, 2, tagHeight, 1, tagBitsPerSample, 12), 2, [][]float32{{1, 0.2}}},
	{"2x1.r16", pack("\x33\x33\x00\xff"), 2, [][]float32{{0.2, float32(0xff00) / 0xffff}}},
}

func TestXYZBecomesRGB(t *testing.T) {
	white := bytes.Replace(hdr("-Y 1 +X 1", "\x7a\x80\x8b\x81"), []byte("rgbe"), []byte("xyze"), 1) // D65 is 0.950, 1, 1.089
	for c, plane := range must(Decode("", white, Options{})).Planes {
		if !within(float64(plane[0]), 0.99, 1.011) {
			t.Errorf("channel %d of white is %v", c, plane[0])
		}
	}
}

func TestNegativeNumbersAreBlackAsColors(t *testing.T) {
	p := must(Decode("", tiff("\x80", tagWidth, 1, tagHeight, 1, tagBitsPerSample, 8, tagSampleFormat, tiffSigned), Options{}))
	if p.Linearise(); p.Planes[0][0] != 0 {
		t.Error(p.Planes)
	}
}

func TestPNGFlawsThatLoseNothingArePassedOver(t *testing.T) {
	summed := func(chunk string) []byte {
		return pack(big(int32(len(chunk)-4)), chunk, big(crc32.ChecksumIEEE([]byte(chunk))))
	}
	const afterHeader = 33
	for name, c := range map[string]struct {
		file     []byte
		channels int
	}{
		"a wrong checksum on a text": {pngWith("tEXtTitle\x00moss"), 1},
		"a palette for grey":         {slices.Insert(smallPNG(1, 1), afterHeader, summed("PLTEabc")...), 1},
		"a long transparency":        {slices.Insert(smallPNG(1, 1), afterHeader, summed("tRNS\x00\x00\x00\x00\x00\x00")...), 2},
	} {
		if p, err := Decode("", c.file, Options{}); err != nil || len(p.Planes) != c.channels {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTheFilesOfOrdinaryPrograms(t *testing.T) {
	in := func(name string) string { return needs.Shared(t, "faults/images/"+name) }
	agreeWithPlainCopies(t, []string{in("oi_dwaa.exr"), in("oi_piz.exr"), in("oi_tiled.exr")})
	agreeWithOpenImageIO(t, []string{in("oi_blender_multilayer.exr"), in("oi.hdr"), in("oi_int16_lzw.tif"), in("own.dds"), in("pil.gif")}, 1e-6)
	agree(t, "pil_jpeg.tif", open(t, in("pil_jpeg.tif")), readByImageMagick(t, in("pil_jpeg.tif")), 1.01/255)
	agree(t, "im.psd", open(t, in("im.psd")), readByImageMagick(t, in("im.psd")), 1e-7)
	agree(t, "own.ktx2", open(t, in("own.ktx2")), open(t, in("own.dds")), 0)
	land := must(Decode("terrain.r16", must(os.ReadFile(in("terrain.r16"))), Options{Width: 112, Height: 80}))
	agree(t, "terrain.r16", land, readByImageMagick(t, "gray:"+in("terrain.r16"), "-size", "112x80", "-depth", "16", "-endian", "LSB"), 1e-7)
}

// Each file is compared with the picture that it was made from.
func TestFilesThatImageMagickWrites(t *testing.T) {
	dir := t.TempDir()
	args := strings.Fields("-size 37x35 gradient:#f82-#14c ( -size 35x37 gradient:white-gray20 -rotate 90 ) -alpha off -compose CopyOpacity -composite -depth 8")
	var names []string
	tolerances := map[string]float64{}
	for _, kind := range []string{"TrueColorAlpha", "TrueColor", "Grayscale"} {
		source := fmt.Sprint(len(names), ".png")
		args = append(args, strings.Fields("( +clone -type "+kind+" -write "+source+" +delete )")...)
		for options, codes := range map[string]float64{
			"-compress none X.psd": 0, "-compress rle X.psd": 0, "-compress zip -depth 16 X.psd": 0, "-compress rle X.psb": 0,
			"-compress zstd tiff64:X.tif": 0, "-compress lzw -define tiff:endian=msb tiff64:X.tif": 0, "-compress jpeg X.tif": 8,
			"-define dds:compression=none X.dds": 0, "-define dds:compression=dxt5 X.dds": 24,
		} {
			words := strings.Fields(strings.Replace(options, "X", fmt.Sprint(source, len(tolerances)), 1))
			target := words[len(words)-1]
			args = slices.Concat(args, []string{"(", source, "-type", kind}, words[:len(words)-1], []string{"-write", target, "+delete", ")"})
			name := strings.TrimPrefix(target, "tiff64:")
			names, tolerances[name] = append(names, name), (codes+0.01)/255
		}
	}
	run(t, dir, "convert", slices.Concat([]string{"-respect-parentheses"}, args, []string{"null:"})...)
	for _, name := range names {
		source := name[:strings.Index(name, ".png")+len(".png")]
		agree(t, name, open(t, filepath.Join(dir, name)), open(t, filepath.Join(dir, source)), tolerances[name])
	}
	for name, codes := range map[string]float64{"interlaced.gif": 0, "ycbcr_jpeg.tif": 3} {
		agree(t, name, open(t, "testdata/"+name), readByImageMagick(t, "testdata/"+name), (codes+0.01)/255)
	}
}

// A lossy kind leaves its last bits to the reader, and ours must not change.
func TestSameBitsEverywhere(t *testing.T) {
	sum := crc32.NewIEEE()
	for _, path := range must(filepath.Glob("testdata/*.*")) {
		for _, plane := range open(t, path).Planes {
			must(0, binary.Write(sum, binary.LittleEndian, plane))
		}
	}
	if got := sum.Sum32(); got != 0xb9dcd70b {
		t.Errorf("the checksum is %#x", got)
	}
}

func TestCutFilesAreCalledSo(t *testing.T) {
	for _, path := range must(filepath.Glob("testdata/*.*")) {
		refusesEveryPrefix(t, path, must(os.ReadFile(path)))
	}
}
