package decode

import (
	"bytes"
	"encoding/binary"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

const exrUnsigned, exrHalf, exrFloat = 0, 1, 2

// exrCompressions is indexed by the header's number. Those without rows are known only to be named.
var exrCompressions = []struct {
	name string
	rows int // in a chunk
	compression
}{
	{"none", 1, compression{1, copyAll}},
	{"RLE", 1, compression{runRatio, expandEXRRuns}},
	{"ZIPS", 1, compression{deflateRatio, inflate}},
	{"ZIP", 16, compression{deflateRatio, inflate}},
	{name: "PIZ"}, {name: "PXR24"}, {name: "B44"}, {name: "B44A"}, {name: "DWAA"}, {name: "DWAB"},
}

type exrChannel struct {
	name       string
	kind, size int
	at         int // bytes of the channels before it, in one pixel
}

// An exrLayout says how a single-part scanline file is stored.
type exrLayout struct {
	compression
	rows          int
	data, display image.Rectangle
	channels      []exrChannel
	pixelSize     int
	table         []byte // the file from its table of chunks on
}

func signed32(b []byte) int { return int(int32(binary.LittleEndian.Uint32(b))) }

// exrAttributes returns the header's values by name, and what follows the header.
func exrAttributes(data []byte) (values map[string][]byte, rest []byte, err error) {
	values = map[string][]byte{}
	for {
		name, after, found := bytes.Cut(data, []byte{0})
		if found && len(name) == 0 {
			return values, after, nil
		}
		if _, after, _ = bytes.Cut(after, []byte{0}); len(after) < 4 { // the type's name
			return nil, nil, ErrCutShort
		}
		value, err := section(after, 4, signed32(after))
		if err != nil {
			return nil, nil, err
		}
		values[string(name)], data = value, after[4+len(value):]
	}
}

func parseEXR(data []byte) (*exrLayout, error) {
	const tiled, deep, multipart = 0x200, 0x800, 0x1000
	if len(data) < 8 {
		return nil, ErrCutShort
	}
	if little(data[4:8])&(tiled|deep|multipart) != 0 {
		return nil, because(ErrUnsupported, "a tiled, deep or multi-part EXR; save it as scanlines in one part")
	}
	values, table, err := exrAttributes(data[8:])
	if err != nil {
		return nil, err
	}
	method := values["compression"]
	if len(method) != 1 || len(values["dataWindow"]) != 16 || len(values["displayWindow"]) != 16 {
		return nil, because(ErrDamaged, "its header lacks a window or the compression")
	}
	if int(method[0]) >= len(exrCompressions) {
		return nil, because(ErrUnsupported, "an EXR with compression %d; save it with ZIP", method[0])
	}
	packing := exrCompressions[method[0]]
	if packing.rows == 0 {
		return nil, because(ErrUnsupported, "an EXR with %s compression; save it with ZIP", packing.name)
	}
	window := func(b []byte) image.Rectangle {
		return image.Rectangle{Min: image.Pt(signed32(b), signed32(b[4:])), Max: image.Pt(signed32(b[8:])+1, signed32(b[12:])+1)}
	}
	e := &exrLayout{
		compression: packing.compression, rows: packing.rows, table: table,
		data: window(values["dataWindow"]), display: window(values["displayWindow"]),
	}
	if err := e.parseChannels(values["channels"]); err != nil {
		return nil, err
	}
	if err := admit(e.data.Dx(), e.data.Dy(), float64(8*e.pixelSize)/e.ratio, data); err != nil {
		return nil, err
	}
	return e, admit(e.display.Dx(), e.display.Dy(), 1.0/deflateRatio, data)
}

func (e *exrLayout) parseChannels(list []byte) error {
	const entrySize = 16
	for {
		name, entry, _ := bytes.Cut(list, []byte{0})
		switch {
		case len(name) == 0:
			return nil
		case len(entry) < entrySize || little(entry[:4]) > exrFloat:
			return because(ErrDamaged, "its list of channels is broken")
		case signed32(entry[8:]) != 1 || signed32(entry[12:]) != 1:
			return because(ErrUnsupported, "an EXR with subsampled channels")
		}
		c := exrChannel{name: string(name), kind: signed32(entry), size: 4, at: e.pixelSize}
		if c.kind == exrHalf {
			c.size = 2
		}
		e.channels, e.pixelSize, list = append(e.channels, c), e.pixelSize+c.size, entry[entrySize:]
	}
}

// pick returns the channels of the picture: the usual ones, or the only one.
func (e *exrLayout) pick() ([]exrChannel, error) {
	if len(e.channels) == 1 {
		return e.channels, nil
	}
	for _, names := range []string{"RGBA", "RGB", "YA", "Y", "XYZ"} {
		var picked []exrChannel
		for _, name := range names {
			if i := slices.IndexFunc(e.channels, func(c exrChannel) bool { return strings.EqualFold(c.name, string(name)) }); i >= 0 {
				picked = append(picked, e.channels[i])
			}
		}
		if len(picked) == len(names) && (names[0] != 'Y' || len(e.channels) == len(names)) {
			return picked, nil
		}
	}
	return nil, because(ErrUnsupported, "an EXR without the channels R, G and B, or Y")
}

// readEXR returns the display window, which is 0 where the data window does not cover it.
func readEXR(data []byte) (*Picture, error) {
	e, err := parseEXR(data)
	if err != nil {
		return nil, err
	}
	picked, err := e.pick()
	if err != nil {
		return nil, err
	}
	m, shown := pix.New(e.display.Dx(), e.display.Dy(), len(picked)), e.data.Intersect(e.display)
	stride := e.data.Dx() * e.pixelSize
	block := make([]byte, stride*min(e.rows, e.data.Dy()))
	scratch := make([]byte, len(block))
	for top := e.data.Min.Y; top < e.data.Max.Y; top += e.rows {
		rows := min(e.rows, e.data.Max.Y-top)
		if err := e.readChunk(block[:rows*stride], scratch[:rows*stride], data, top); err != nil {
			return nil, err
		}
		for y := max(top, shown.Min.Y); y < min(top+rows, shown.Max.Y); y++ {
			for c, channel := range picked {
				src := block[(y-top)*stride+channel.at*e.data.Dx()+(shown.Min.X-e.data.Min.X)*channel.size:]
				channel.convert(m.Row(c, y-e.display.Min.Y)[shown.Min.X-e.display.Min.X:][:shown.Dx()], src)
			}
		}
	}
	return &Picture{Image: m, Bits: 8 * picked[0].size, Float: true, Premultiplied: pix.HasAlpha(len(picked))}, nil
}

func (e *exrLayout) readChunk(block, scratch, data []byte, top int) error {
	offset, err := section(e.table, (top-e.data.Min.Y)/e.rows*8, 8)
	if err != nil {
		return err
	}
	at := int(binary.LittleEndian.Uint64(offset))
	prefix, err := section(data, at, 8)
	if err != nil {
		return err
	}
	if signed32(prefix) != top {
		return because(ErrDamaged, "row %d is missing", top)
	}
	packed, err := section(data, at+8, signed32(prefix[4:]))
	if err != nil {
		return err
	}
	if len(packed) == len(block) { // packing did not help
		return copyAll(block, packed)
	}
	if err := e.expand(scratch, packed); err != nil {
		return because(ErrDamaged, "row %d does not unpack (%v)", top, err)
	}
	// The even bytes come before the odd ones, each as its difference from the last plus 128.
	last, half := byte(128), len(block)/2
	for i, difference := range scratch {
		last += difference - 128
		if i < half {
			block[2*i] = last
		} else {
			block[2*(i-half)+1] = last
		}
	}
	return nil
}

func (c exrChannel) convert(out []float32, src []byte) {
	for x := range out {
		switch c.kind {
		case exrHalf:
			out[x] = pix.FromHalf(binary.LittleEndian.Uint16(src[2*x:]))
		case exrFloat:
			out[x] = math.Float32frombits(binary.LittleEndian.Uint32(src[4*x:]))
		case exrUnsigned:
			out[x] = float32(binary.LittleEndian.Uint32(src[4*x:]))
		}
	}
}

func expandEXRRuns(dst, src []byte) error {
	return expandRuns(dst, src, func(code int) (literals, repeats int) {
		if code < 0 {
			return -code, 1
		}
		return 1, code + 1
	})
}
