package decode

import (
	"bytes"
	"encoding/binary"
	"image"
	"strings"

	"github.com/texgraph/texgraph/internal/picture/decode/exrpack"
)

// An exrPart is one of the pictures in an EXR file, each with a header and a table of chunks.
type exrPart struct {
	attributes  map[string][]byte
	channels    []exrpack.Channel
	deep, tiled bool
	number      int    // among several parts; or -1, where chunks do not give it
	table       []byte // the file from the part's table on
}

func signed32(b []byte) int { return int(int32(binary.LittleEndian.Uint32(b))) }

func parseEXR(data []byte) (parts []*exrPart, err error) {
	const tiled, deep, multipart, mostChannels = 0x200, 0x800, 0x1000, 4096
	if len(data) < 8 {
		return nil, ErrCutShort
	}
	flags, rest, channels := little(data[4:8]), data[8:], 0
	for {
		p := &exrPart{number: len(parts)}
		if p.attributes, rest, err = exrAttributes(rest); err != nil {
			return nil, err
		}
		if len(p.attributes) == 0 && len(parts) > 0 {
			break
		}
		if p.channels, err = exrChannels(p.attributes["channels"]); err != nil {
			return nil, err
		}
		if channels += len(p.channels); channels > mostChannels {
			return nil, because(ErrTooLarge, "it has over %d channels", mostChannels)
		}
		if flags&multipart == 0 {
			p.deep, p.tiled, p.number, p.table = flags&deep != 0, flags&tiled != 0, -1, rest
			return []*exrPart{p}, nil
		}
		p.deep, p.tiled = strings.HasPrefix(p.text("type"), "deep"), p.text("type") == "tiledimage"
		parts = append(parts, p)
	}
	for _, p := range parts {
		count := p.attributes["chunkCount"]
		if len(count) != 4 {
			return nil, because(ErrDamaged, "a part does not count its chunks")
		}
		if p.table, err = section(rest, 0, 8*signed32(count)); err != nil {
			return nil, err
		}
		rest = rest[len(p.table):]
	}
	return parts, nil
}

// exrAttributes returns a header's values by name, and what follows the header.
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

func exrChannels(list []byte) (channels []exrpack.Channel, err error) {
	const entrySize, longestName = 16, 255
	for {
		name, entry, _ := bytes.Cut(list, []byte{0})
		if len(name) == 0 && len(channels) > 0 {
			return channels, nil
		}
		if len(name) == 0 || len(name) > longestName || len(entry) < entrySize ||
			little(entry[:4]) > uint32(exrpack.Float) || min(signed32(entry[8:]), signed32(entry[12:])) < 1 {
			return nil, because(ErrDamaged, "its list of channels is broken")
		}
		channels = append(channels, exrpack.Channel{
			Name: string(name), Type: exrpack.Type(entry[0]), Perceptual: entry[4] != 0,
			Step: image.Pt(signed32(entry[8:]), signed32(entry[12:])),
		})
		list = entry[entrySize:]
	}
}

// text returns an attribute that is a name, of a length fit for a message.
func (p *exrPart) text(attribute string) string {
	const longest = 255
	value := p.attributes[attribute]
	return string(value[:min(len(value), longest)])
}

// view returns the eye or camera that the channels without a layer belong to, or "".
func (p *exrPart) view() string {
	if views := p.attributes["multiView"]; len(views) >= 4 {
		first, _ := section(views, 4, signed32(views)) // a broken list names none
		return string(first)
	}
	return p.text("view")
}

// chromaticities are the x and y of red, green, blue and white.
type chromaticities [4][2]float32

var bt709 = chromaticities{{0.64, 0.33}, {0.3, 0.6}, {0.15, 0.06}, {0.3127, 0.329}}

func (p *exrPart) chromaticities() (c chromaticities) {
	if _, err := binary.Decode(p.attributes["chromaticities"], binary.LittleEndian, &c); err != nil {
		return bt709
	}
	return c
}

// otherPrimaries leaves room for those of sRGB as they are adapted to another white.
func (c chromaticities) otherPrimaries() bool {
	for i, primary := range c[:3] {
		if x, y := primary[0]-bt709[i][0], primary[1]-bt709[i][1]; max(x, -x, y, -y) > 0.025 {
			return true
		}
	}
	return false
}

// An exrLayout says where a part's pixels lie. Of mip and rip maps it knows the largest level, whose
// chunks come first in the table.
type exrLayout struct {
	*exrPart
	method        exrpack.Method
	data, display image.Rectangle
	chunk         image.Point // the size of a tile, or of a block of scanlines
}

func (p *exrPart) layout(file []byte) (*exrLayout, error) {
	method, tiles := p.attributes["compression"], p.attributes["tiles"]
	if len(method) != 1 || len(p.attributes["dataWindow"]) != 16 || len(p.attributes["displayWindow"]) != 16 {
		return nil, because(ErrDamaged, "its header lacks a window or the compression")
	}
	if int(method[0]) >= len(exrpack.Methods) {
		return nil, because(ErrUnsupported, "an EXR with HTJ2K or a later compression (number %d); save it with ZIP, PIZ or DWAA", method[0])
	}
	window := func(b []byte) image.Rectangle {
		return image.Rectangle{Min: image.Pt(signed32(b), signed32(b[4:])), Max: image.Pt(signed32(b[8:])+1, signed32(b[12:])+1)}
	}
	e := &exrLayout{exrPart: p, method: exrpack.Methods[method[0]], data: window(p.attributes["dataWindow"]), display: window(p.attributes["displayWindow"])}
	e.chunk = image.Pt(e.data.Dx(), e.method.Rows)
	if p.tiled {
		if len(tiles) < 8 || min(signed32(tiles), signed32(tiles[4:])) < 1 {
			return nil, because(ErrDamaged, "its tiles have no size")
		}
		e.chunk = image.Pt(signed32(tiles), signed32(tiles[4:]))
		if p.attributes["envmap"] != nil { // a cube's display window holds only one of its faces
			e.display = e.data
		}
	}
	bits := 0.0
	for _, c := range p.channels {
		bits += float64(8*c.Type.Size()) / float64(c.Step.X*c.Step.Y)
	}
	if err := admit(e.data.Dx(), e.data.Dy(), bits/e.method.Ratio, file); err != nil {
		return nil, err
	}
	if e.display == e.data {
		return e, nil
	}
	return e, admitCanvas(e.display.Size(), file)
}
