package decode

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/jpeg"
	"image/png"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// pack joins strings, bytes and sized numbers, which are little-endian.
func pack(parts ...any) (out []byte) {
	for _, part := range parts {
		if text, ok := part.(string); ok {
			part = []byte(text)
		}
		out = must(binary.Append(out, binary.LittleEndian, part))
	}
	return out
}

func tga(kind byte, width, height uint16, bits, descriptor byte, body string) []byte {
	return pack([12]byte{2: kind}, width, height, bits, descriptor, body)
}

func bmp(width, height int32, bits uint16, compression int32, palette, body string) []byte {
	return pack("BM", [2]int32{}, int32(54+len(palette)), int32(40), width, height, uint16(1), bits, compression, [5]int32{}, palette, body)
}

// tiff takes pairs of a tag and its value.
func tiff(body string, tags ...uint32) []byte {
	tags = append(tags, tagStripOffsets, 8, tagStripByteCounts, uint32(len(body)))
	out := pack("II*\x00", uint32(8+len(body)), body, uint16(len(tags)/2))
	for tag := range slices.Chunk(tags, 2) {
		out = pack(out, uint16(tag[0]), uint16(4), uint32(1), tag[1])
	}
	return out
}

func exr(method byte, data, display [4]int32, row []float32) []byte {
	out := pack("v/1\x01", int32(2), "channels\x00chlist\x00", int32(19), "Z\x00", [4]int32{2, 0, 1, 1}, "\x00",
		"compression\x00compression\x00", int32(1), method,
		"dataWindow\x00box2i\x00", int32(16), data, "displayWindow\x00box2i\x00", int32(16), display, "\x00")
	return pack(out, int64(len(out)+8), data[1], int32(4*len(row)), row)
}

func smallPNG(width, height uint32) []byte {
	var file bytes.Buffer
	must(0, png.Encode(&file, image.NewGray(image.Rect(0, 0, 1, 1))))
	data := file.Bytes()
	binary.BigEndian.PutUint32(data[16:], width)
	binary.BigEndian.PutUint32(data[20:], height)
	binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
	return data
}

func smallJPEG(side uint16) []byte {
	var file bytes.Buffer
	must(0, jpeg.Encode(&file, image.NewGray(image.Rect(0, 0, 1, 1)), nil))
	size := file.Bytes()[bytes.Index(file.Bytes(), []byte{0xff, 0xc0})+5:]
	binary.BigEndian.PutUint32(size, uint32(side)*0x10001)
	return file.Bytes()
}

const blackAndRed = "\x00\x00\x00\x00\x00\x00\xff\x00"

// A sample is a small file and the planes that it must give.
type sample struct {
	name  string
	data  []byte
	width int
	want  [][]float32
}

var samples = slices.Concat(kindSamples, textureSamples, []sample{
	{"bottom left.tga", tga(3, 2, 2, 8, 0x00, "\xff\x33\x00\x00"), 2, [][]float32{{0, 0, 1, 0.2}}},
	{"bottom right.tga", tga(3, 2, 2, 8, 0x10, "\xff\x33\x00\x00"), 2, [][]float32{{0, 0, 0.2, 1}}},
	{"top right.TGA", tga(3, 2, 2, 8, 0x30, "\xff\x33\x00\x00"), 2, [][]float32{{0.2, 1, 0, 0}}},
	{"a run across rows, misnamed.png", tga(11, 2, 2, 8, 0x20, "\x82\xff\x00\x33"), 2, [][]float32{{1, 1, 1, 0.2}}},
	{"5551.tga", tga(2, 2, 1, 16, 1, "\x00\xfc\x1f\x00"), 2, [][]float32{{1, 0}, {0, 0}, {0, 1}, {1, 0}}},
	{"padded.tga", tga(2, 1, 1, 32, 0, "\x00\x33\xff\x00"), 1, [][]float32{{1}, {0.2}, {0}}},
	{"clear.tga", tga(2, 1, 1, 32, 8, "\x00\x33\xff\x00"), 1, [][]float32{{1}, {0.2}, {0}, {0}}},
	{"palette from 7, after an id.tga", pack("\x02\x01\x01\x07\x00\x02\x00\x18", [4]uint16{0, 0, 2, 1}, "\x08\x00id\xff\x00\x00\x00\x00\xff\x08\x07"),
		2, [][]float32{{1, 0}, {0, 0}, {0, 1}}},
	{"little.pfm", pack("Pf\n1 2\n-1.0\n", []float32{1e-30, -7}), 1, [][]float32{{-7, 1e-30}}},
	{"big.pfm", pack("PF\r\n# by hand\r\n1 1\r\n1.0\r\n\x3f\x80\x00\x00\x40\x00\x00\x00\xc0\x00\x00\x00"), 1, [][]float32{{1}, {2}, {-2}}},
	{`maps\ivy.1x2.RGB`, pack("BM\x00\xff\x33\x00"), 1, [][]float32{{66.0 / 255, 1}, {77.0 / 255, 0.2}, {0, 0}}},
	{"565, top down.bmp", bmp(1, -2, 16, 3, string(pack([]uint32{0xf800, 0x7e0, 0x1f})), "\x00\xf8..\xe0\x07.."), 1, [][]float32{{1, 0}, {0, 1}, {0, 0}}},
	{"runs of 8.bmp", bmp(4, 2, 8, 1, blackAndRed, "\x00\x03\x01\x00\x01.\x01\x01\x00\x00\x00\x02\x02\x00\x02\x01\x00\x01"),
		4, [][]float32{{0, 0, 1, 1, 1, 0, 1, 1}, make([]float32, 8), make([]float32, 8)}},
	{"runs of 4.bmp", bmp(6, 1, 4, 2, blackAndRed, "\x03\x10\x00\x03\x01\x10\x00\x01"), 6, [][]float32{{1, 0, 1, 0, 1, 1}, make([]float32, 6), make([]float32, 6)}},
	{"turned, white is zero.tif", tiff("\x00\xff", tagWidth, 2, tagHeight, 1, tagBitsPerSample, 8, tagPhotometric, 0, tagOrientation, 8), 1, [][]float32{{0, 1}}},
	{"cropped.exr", exr(0, [4]int32{-1, 1, 0, 1}, [4]int32{0, 0, 1, 1}, []float32{5, 6}), 2, [][]float32{{0, 0, 6, 0}}},
	{"black.png", smallPNG(1, 1), 1, [][]float32{{0}}},
	{"black.jpg", smallJPEG(1), 1, [][]float32{{0}}},
})

func TestSmallFilesHaveTheRightValues(t *testing.T) {
	for _, s := range samples {
		p, err := Decode(s.name, s.data, Options{})
		if err != nil {
			t.Errorf("%s %v", s.name, err)
		} else if p.Width != s.width || !reflect.DeepEqual(p.Planes, s.want) {
			t.Errorf("%s is %v, %d wide; want %v", s.name, p.Planes, p.Width, s.want)
		}
		refusesEveryPrefix(t, strings.Replace(s.name, "misnamed.png", ".tga", 1), s.data)
	}
}

// refusesEveryPrefix checks that a cut file is called so, unless nothing of its picture was lost.
func refusesEveryPrefix(t *testing.T, name string, data []byte) {
	t.Helper()
	whole, _ := Decode(name, data, Options{})
	for n := 1; n < len(data); n += 1 + n/64 {
		if p, err := Decode(name, data[:n], Options{}); !errors.Is(err, ErrCutShort) && (err != nil || !reflect.DeepEqual(p, whole)) {
			t.Errorf("%s, cut to %d of %d bytes: %v", name, n, len(data), err)
			return
		}
	}
}

func TestBadFilesAreRefusedCheaplyWithTheirCause(t *testing.T) {
	const big = 16000
	flipped := smallPNG(1, 1)
	flipped[len(flipped)-20] ^= 1
	for _, c := range []struct {
		name string
		data []byte
		want error
		says string
	}{
		{"a.png", nil, ErrEmpty, ""},
		{"a.1x1.rgb", pack("version https://git-lfs.github.com/spec/v1\noid sha256:00\n"), ErrLFSPointer, "git lfs pull"},
		{"a.png", pack("gimp xcf and so on and so forth"), ErrUnsupported, "GIMP"},
		{"a.png", pack("<!doctype html><title>404</title>"), ErrUnsupported, "HTML"},
		{"a.png", pack("some words that are no picture"), ErrUnsupported, "not PNG"},
		{"a.1x1.rgb", pack("abcd"), ErrDamaged, "4 bytes"},
		{"a.png", flipped, ErrDamaged, ""},
		{"a.png", bytes.Replace(smallPNG(1, 1), []byte("\r\n"), []byte("\n"), 1), ErrDamaged, "line endings"},
		{"a.png", smallPNG(0, 1), ErrDamaged, ""},
		{"a.pfm", pack("Pf\n1 1\n-1\n12345"), ErrDamaged, "1 bytes more"},
		{"a.tga", tga(32, 1, 1, 8, 0, "a"), ErrUnsupported, "type 32"},
		{"a.bmp", bmp(1, 1, 8, 0, blackAndRed, "\x02..."), ErrDamaged, "palette"},
		{"a.exr", exr(10, [4]int32{}, [4]int32{}, nil), ErrUnsupported, "HTJ2K"},
		{"a.tif", tiff("abcd", tagWidth, 1, tagHeight, 1, tagPhotometric, 5), ErrUnsupported, "CMYK"},
		{"a.tif", tiff("abcd", tagWidth, 1, tagHeight, 1, tagCompression, 4), ErrUnsupported, "fax"},
		{"a.psd", psd(4, 1, 8, 4, 0, nil, nil), ErrUnsupported, "CMYK"},
		{"a.psd", psd(3, 1, 8, psdRGB, 1, nil, psdResource(psdVersionInfo, "\x00\x00\x00\x01\x00\x00")), ErrUnsupported, "Maximize Compatibility"},
		{"a.exr", bytes.Replace(layered("- Y"), pack([4]int32{2, 0, 1, 1}), pack([4]int32{2, 0, 2, 1}), 1), ErrUnsupported, "subsampled 2×1"},
		{"a.dds", dx10(95, 1, 1, 1), ErrUnsupported, "BC6H"},
		{"a.ktx2", ktx2(0, 1, 1, 1, 2, nil), ErrUnsupported, "Basis"},
		{"a.hdr", hdr("-Y 1 +X 2", "abcd\x01\x01\x01\x02"), ErrDamaged, "run"},
		{"a.jpg", bytes.ReplaceAll(smallJPEG(1), []byte("\xff\xc4"), []byte("\xff\xfe")), ErrUnsupported, "Huffman tables"},
		{"a.jpg", must(os.ReadFile("testdata/refused/restarts.jpg")), ErrUnsupported, "restart markers"},

		{"a.png", smallPNG(20000, 20000), ErrTooLarge, "20000x20000"},
		{"a.jpg", smallJPEG(65535), ErrTooLarge, ""},
		{"a.tga", tga(10, 65535, 65535, 32, 0, "abcde"), ErrTooLarge, ""},
		{"a.pfm", pack("PF\n99999999999999999999 4294967296\n-1\n"), ErrTooLarge, ""},
		{"a.bmp", bmp(math.MaxInt32, math.MinInt32, 24, 0, "", "abc"), ErrTooLarge, ""},
		{"a.tif", tiff("a", tagWidth, math.MaxUint32, tagHeight, math.MaxUint32), ErrTooLarge, ""},
		{"a.exr", exr(0, [4]int32{}, [4]int32{0, 0, 1 << 30, 9}, []float32{1}), ErrTooLarge, ""},
		{"a.exr", exr(0, [4]int32{}, [4]int32{0, 0, big, big}, []float32{1}), ErrTooLarge, "nearly all empty"},
		{"a.gif", gif([2]uint16{big, big}, [4]uint16{0, 0, 1, 1}, "\x00"), ErrTooLarge, "nearly all empty"},
		{"a.dds", dx10(61, math.MaxUint32, math.MaxUint32, 1), ErrTooLarge, ""},

		{"a.png", smallPNG(big, big), ErrCutShort, "cannot hold"},
		{"a.jpg", smallJPEG(big), ErrCutShort, "cannot hold"},
		{"a.tga", tga(10, big, big, 32, 0, "abcde"), ErrCutShort, "cannot hold"},
		{"a.pfm", pack("PF\n16000 16000\n-1\n"), ErrCutShort, "cannot hold"},
		{"a.16000x16000.rgb", pack("abc"), ErrCutShort, "cannot hold"},
		{"a.bmp", bmp(big, big, 8, 1, blackAndRed, "\x00\x01"), ErrCutShort, "cannot hold"},
		{"a.tif", tiff("a", tagWidth, big, tagHeight, big, tagCompression, 5), ErrCutShort, "cannot hold"},
		{"a.tif", tiff("a", tagWidth, 1, tagHeight, 1, tagTileWidth, big, tagTileHeight, big), ErrCutShort, "cannot hold"},
		{"a.exr", exr(3, [4]int32{0, 0, big, big}, [4]int32{}, nil), ErrCutShort, "cannot hold"},
		{"a.exr", exr(9, [4]int32{0, 0, big, big}, [4]int32{}, nil), ErrCutShort, "cannot hold"},
		{"a.tif", tiff("a", tagWidth, 1, tagHeight, big, tagTileWidth, big, tagTileHeight, 1, tagCompression, 8), ErrCutShort, "cannot hold 16000 tiles"},
		{"a.hdr", hdr("-Y 16000 +X 16000", fourPixels), ErrCutShort, "cannot hold"},
		{"a.psd", psd(3, big*big, 8, psdRGB, 0, nil, nil, "\x00\x02abc"), ErrCutShort, "cannot hold"},
		{"a.gif", gif([2]uint16{}, [4]uint16{0, 0, big, big}, "\x00"), ErrCutShort, "cannot hold"},
		{"a.dds", dds(big, big, 1, named("DXT1")), ErrCutShort, "cannot hold"},
		{"a.ktx2", ktx2(9, big, big, 2, 1, pack("abc")), ErrCutShort, "cannot hold"},
		{"a.webp", pack("RIFF", int32(18), "WEBPVP8L", int32(6), "\x2f", int32(big|big<<14), "\x00"), ErrCutShort, "cannot hold"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Decode(c.name, c.data, Options{})
		runtime.ReadMemStats(&after)
		if !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s %v; want it %v, and %q", c.name, err, c.want, c.says)
		}
		if used := after.TotalAlloc - before.TotalAlloc; used > 1<<20 {
			t.Errorf("%s (%v) took %d bytes", c.name, err, used)
		}
	}
}

// Linearise is Linearised, in place.
func (p *Picture) Linearise() {
	p.Image = packed.Unpack(must(p.stored()).Linearised(), 0, p.Height)
	p.Float, p.Premultiplied = true, false
}

func TestLinearise(t *testing.T) {
	for _, c := range []struct {
		float, premultiplied bool
		stored, want         float32
	}{{false, false, 0.2, 0.033104766}, {false, true, 0.1, 0.033104766}, {true, false, 3, 3}, {true, true, 3, 6}} {
		p := Picture{Image: &pix.Image{Width: 2, Height: 1, Planes: [][]float32{{c.stored, 1}, {0.5, 0}}}, Format: Format{Float: c.float, Premultiplied: c.premultiplied}}
		p.Linearise()
		if want := [][]float32{{c.want, 1}, {0.5, 0}}; !reflect.DeepEqual(p.Planes, want) {
			t.Errorf("%+v gives %v", c, p.Planes)
		}
	}
}

func TestEveryHalfWidensExactly(t *testing.T) {
	for h := range 0x7c00 {
		want := math.Ldexp(float64(h&0x3ff+min(h>>10, 1)<<10), max(h>>10, 1)-25)
		if float64(pix.FromHalf(uint16(h))) != want || float64(pix.FromHalf(uint16(h|0x8000))) != -want {
			t.Fatalf("%#x is %g, want %g", h, pix.FromHalf(uint16(h)), want)
		}
	}
	if !math.IsInf(float64(pix.FromHalf(0xfc00)), -1) || !math.IsNaN(float64(pix.FromHalf(0x7e00))) {
		t.Error("infinity or NaN is lost")
	}
}
