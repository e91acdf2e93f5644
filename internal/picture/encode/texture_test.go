package encode

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

func halfValue(bits uint16) float64 {
	exponent, fraction := int(bits>>10&31), float64(bits&1023)
	if exponent > 0 {
		fraction += 1024
	}
	return math.Copysign(math.Ldexp(fraction, max(exponent, 1)-25), float64(int16(bits)))
}

func plainReading(data []byte, width, rows, channels int, number sample) reading {
	r := reading{Width: width, Rows: rows, Channels: channels}
	for b := range slices.Chunk(data, number.bytes()) {
		v := float64(b[0]) / 255
		switch number {
		case whole16:
			v = float64(binary.LittleEndian.Uint16(b)) / 65535
		case half:
			v = halfValue(binary.LittleEndian.Uint16(b))
		case single:
			v = float64(math.Float32frombits(binary.LittleEndian.Uint32(b)))
		}
		r.Samples = append(r.Samples, v)
	}
	return r
}

// levelSize returns a level's width, and the rows of all its slices.
func levelSize(width, height, depth, level int) (int, int) {
	return max(width>>level, 1), max(height>>level, 1) * max(depth>>level, 1)
}

type ktxSample struct {
	BitOffset, BitLength, ChannelType int
	SampleLower, SampleUpper          int64
}

type ktxFile struct {
	Format                                        string
	TypeSize, PixelWidth, PixelHeight, PixelDepth int
	LayerCount, FaceCount, SupercompressionScheme int
	Levels                                        [][]byte
	KeyValue                                      map[string]string
	DataFormatDescriptor                          []struct {
		VersionNumber, ColorModel, ColorPrimaries, TransferFunction, Flags int
		TexelBlockDimension                                                [4]int
		BytesPlane                                                         [8]int
		Samples                                                            []ktxSample
	}
}

func readWithKTXParse(t *testing.T, wanted func(testCase) bool) ([]testCase, []ktxFile) {
	script, err := os.ReadFile("testdata/ktx.mjs")
	if err != nil {
		t.Fatal(err)
	}
	cases, paths := saveCases(t, wanted)
	return cases, jsonLines[ktxFile](t, needs.NodeScript(t, "ktx-parse", string(script), paths...), cases)
}

func TestKTXParseReads(t *testing.T) {
	cases, files := readWithKTXParse(t, func(c testCase) bool { return c.Format == KTX2 })
	for i, file := range files {
		c, channels := cases[i], len(file.DataFormatDescriptor[0].Samples)
		var levels []reading
		for level, data := range file.Levels {
			width, rows := levelSize(file.PixelWidth, file.PixelHeight, file.PixelDepth, level)
			levels = append(levels, plainReading(data, width, rows, channels, c.number()))
		}
		c.compareChain(t, levels)
		checkKTXDescription(t, c, file)
	}
}

func checkKTXDescription(t *testing.T, c testCase, file ktxFile) {
	bits, color := 8*c.number().bytes(), c.Space == pix.SRGB
	channels, layout := []int{0, 1, 2, 15}, fmt.Sprintf("R%dG%[1]dB%[1]dA%[1]d", bits)
	keys := map[string]string{"KTXorientation": "rd", "KTXwriter": "texgraph"}
	if c.Channels == 1 && !color {
		channels, layout, keys["KTXswizzle"] = channels[:1], fmt.Sprint("R", bits), "rrr1"
	}
	if c.Slices > 1 {
		keys["KTXorientation"] = "rdi"
	}
	numeric, transfer, sample := "UNORM", 1, ktxSample{BitLength: bits - 1, SampleUpper: 1<<bits - 1}
	if c.number().isFloat() {
		numeric, sample.ChannelType, sample.SampleLower, sample.SampleUpper = "SFLOAT", 0xc0, 0xbf800000-1<<32, 0x3f800000
	} else if color {
		numeric, transfer, channels[3] = "SRGB", 2, 0x1f
	}
	var samples []ktxSample
	for i, channel := range channels {
		samples = append(samples, sample)
		samples[i].BitOffset, samples[i].ChannelType = i*bits, sample.ChannelType|channel
	}
	d := file.DataFormatDescriptor[0]
	if file.Format != "VK_FORMAT_"+layout+"_"+numeric || file.TypeSize != bits/8 || file.PixelDepth != c.Slices ||
		file.LayerCount != 0 || file.FaceCount != 1 || file.SupercompressionScheme != 0 || !maps.Equal(file.KeyValue, keys) ||
		d.VersionNumber != 2 || d.ColorModel != 1 || (d.ColorPrimaries == 1) != color || d.TransferFunction != transfer ||
		d.Flags != 0 || d.BytesPlane != [8]int{len(channels) * bits / 8} || !slices.Equal(d.Samples, samples) {
		file.Levels = nil
		t.Errorf("%v is described as %+v", c, file)
	}
}

// The specification also fixes where levels lie, which ktx-parse does not check.
func TestKTX2Layout(t *testing.T) {
	for _, c := range everyCase() {
		if !c.inKTX2() {
			continue
		}
		file := c.bytes(t)
		word := func(at int) int { return int(binary.LittleEndian.Uint32(file[at:])) }
		levels, descriptor := word(40), word(48)
		if descriptor != 80+24*levels || word(52) != word(descriptor) || word(56) != descriptor+word(52) {
			t.Errorf("%v: the index, descriptor and keys are not end to end", c)
		}
		end, align := word(56)+word(60), max(word(descriptor+20), 4)
		for level := levels - 1; level >= 0; level-- {
			start, size := word(80+24*level), word(88+24*level)
			if start%align != 0 || start < end || start >= end+align || size != word(96+24*level) {
				t.Errorf("%v: level %d starts at %d, after data that ends at %d", c, level, start, end)
			}
			end = start + size
		}
		if end != len(file) {
			t.Errorf("%v: the levels end at %d of %d bytes", c, end, len(file))
		}
	}
}

// No reader at hand opens a DDS file of 16 or 32 bits, so this one follows Microsoft's reference.
func TestDDSLayout(t *testing.T) {
	type layout struct {
		channels int
		number   sample
	}
	dxgiFormats := map[int]layout{2: {4, single}, 10: {4, half}, 11: {4, whole16}, 41: {1, single}, 56: {1, whole16}}
	for _, c := range everyCase() {
		if c.Format != DDS && c.Format != DDSRGBA {
			continue
		}
		file := c.bytes(t)
		word := func(at int) int { return int(binary.LittleEndian.Uint32(file[at:])) }
		flags, caps, caps2, dimension := 0x100f, 0x1000, 0, 3
		if c.Mips {
			flags, caps = flags|0x20000, caps|0x400008
		}
		if c.Slices > 1 {
			flags, caps, caps2, dimension = flags|0x800000, caps|0x8, 0x200000, 4
		}
		l, data := layout{word(88) / 8, whole8}, file[128:]
		if string(file[84:88]) == "DX10" {
			if l, data = dxgiFormats[word(128)], file[148:]; word(132) != dimension || word(140) != 1 {
				t.Errorf("%v: the extension is % x", c, file[128:148])
			}
		}
		if c.Format == DDSRGBA && l != (layout{4, whole8}) {
			t.Errorf("%v has the layout %v", c, l)
		}
		if l == (layout{4, whole8}) {
			for texel := range slices.Chunk(data, 4) {
				bits := binary.LittleEndian.Uint32(texel)
				for channel := range texel {
					mask := uint32(word(92 + 4*channel))
					texel[channel] = byte(bits & mask / (mask / 255))
				}
			}
		}
		texelBytes := l.channels * l.number.bytes()
		if word(4) != 124 || word(8) != flags || word(20) != c.Width*texelBytes || word(76) != 32 || word(108) != caps || word(112) != caps2 {
			t.Fatalf("%v: the header is % x", c, file[:128])
		}
		var levels []reading
		for level := range word(28) {
			width, rows := levelSize(word(16), word(12), word(24), level)
			size := width * rows * texelBytes
			levels, data = append(levels, plainReading(data[:size], width, rows, l.channels, l.number)), data[size:]
		}
		if c.compareChain(t, levels); len(data) > 0 {
			t.Errorf("%v: %d bytes are left over", c, len(data))
		}
	}
}

func TestMipsOfAChecker(t *testing.T) {
	for _, c := range []struct {
		space       pix.Space
		dark, light float32
		want        byte
	}{
		{pix.SRGB, 0, 1, 188}, // filtered in linear light
		{pix.Data, 0, 1, 128},
		{pix.SRGB, -3, 9, 188}, // as the top level clips them
		{pix.SRGB, float32(math.NaN()), 1, 188},
	} {
		m := pix.New(2, 2, 3)
		for _, plane := range m.Planes {
			copy(plane, []float32{c.dark, c.light, c.light, c.dark})
		}
		spec := pix.Spec{Width: 2, Height: 2, Channels: 3, Depth: 8, Space: c.space}
		file := testCase{picture: picture{spec, Options{Format: DDS, Mips: true}}, image: m}.bytes(t)
		if got := file[len(file)-4]; got != c.want {
			t.Errorf("%v and %v as %v average to %d, want %d", c.dark, c.light, c.space, got, c.want)
		}
	}
}

func TestHalfRoundsToNearestEven(t *testing.T) {
	const largest = 0x7bff
	for bits := range uint16(largest) {
		middle := float32((halfValue(bits) + halfValue(bits+1)) / 2)
		values := []float32{float32(halfValue(bits)), math.Nextafter32(middle, 0), middle, math.Nextafter32(middle, 1e6)}
		for i, want := range []uint16{bits, bits, bits + bits&1, bits + 1} {
			if v := values[i]; pix.ToHalf(v) != want || pix.ToHalf(-v) != want|0x8000 {
				t.Fatalf("±%v is %#x and %#x, want %#x", v, pix.ToHalf(v), pix.ToHalf(-v), want)
			}
		}
	}
	if got := pix.ToHalf(1e9); got != largest {
		t.Errorf("1e9 is %#x", got)
	}
}
