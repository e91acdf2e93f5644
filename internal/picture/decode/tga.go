package decode

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

const (
	tgaHeaderSize = 18

	tgaMapped, tgaColor, tgaGrey = 1, 2, 3
	tgaRuns                      = 8 // added to the kind
)

type tgaHeader struct {
	idSize, hasMap, kind        int
	mapFirst, mapCount, mapBits int
	width, height, bits         int
	alphaBits                   int
	runs                        bool
	origin                      orientation
}

func parseTGAHeader(b []byte) tgaHeader {
	short := func(at int) int { return int(little(b[at : at+2])) }
	return tgaHeader{
		idSize: int(b[0]), hasMap: int(b[1]), kind: int(b[2] &^ tgaRuns), runs: b[2]&tgaRuns != 0,
		mapFirst: short(3), mapCount: short(5), mapBits: int(b[7]),
		width: short(12), height: short(14), bits: int(b[16]), alphaBits: int(b[17] & 15),
		origin: [...]orientation{bottomLeft, bottomRight, topLeft, topRight}[b[17]>>4&3],
	}
}

// masks returns where each channel lies in a pixel or a palette entry, or nil for an unknown kind.
func (h tgaHeader) masks() []uint32 {
	bits := h.bits
	switch {
	case h.hasMap > 1:
		return nil
	case h.kind == tgaGrey && (bits == 8 || bits == 16):
		return []uint32{0xff, 0xff00}[:bits/8]
	case h.kind == tgaMapped && h.hasMap == 1 && (bits == 8 || bits == 16):
		bits = h.mapBits
	case h.kind != tgaColor:
		return nil
	}
	switch {
	case bits == 24 || bits == 32:
		return []uint32{0xff0000, 0xff00, 0xff, 0xff000000}[:bits/8]
	case bits == 16 && h.alphaBits == 1:
		return []uint32{0x7c00, 0x3e0, 0x1f, 0x8000}
	case bits == 15 || bits == 16:
		return []uint32{0x7c00, 0x3e0, 0x1f}
	}
	return nil
}

func looksLikeTGA(data []byte) bool {
	return len(data) >= tgaHeaderSize && parseTGAHeader(data).masks() != nil
}

func readTGA(data []byte) (*Picture, error) {
	if len(data) < tgaHeaderSize {
		return nil, ErrCutShort
	}
	h := parseTGAHeader(data)
	masks := h.masks()
	if masks == nil {
		return nil, because(ErrUnsupported, "a TGA of type %d with %d bits a pixel", data[2], h.bits)
	}
	size, entrySize := (h.bits+7)/8, (h.mapBits+7)/8
	palette, err := section(data, tgaHeaderSize+h.idSize, h.hasMap*h.mapCount*entrySize)
	if err != nil {
		return nil, err
	}
	pixels, err := h.pixels(data[tgaHeaderSize+h.idSize+len(palette):], size)
	if err != nil {
		return nil, err
	}
	coding := packed.Whole8()
	if slices.ContainsFunc(masks, func(mask uint32) bool { return bits.OnesCount32(mask) != 8 }) {
		coding = nil
	}
	planes, err := newPlanes(h.width, h.height, slices.Repeat([]*packed.Coding{coding}, len(masks))...)
	if err != nil {
		return nil, err
	}
	row := pix.New(h.width, 1, len(masks))
	for y := range h.height {
		for x := range h.width {
			pixel := little(pixels[(y*h.width+x)*size:][:size])
			if h.kind == tgaMapped {
				entry, err := section(palette, (int(pixel)-h.mapFirst)*entrySize, entrySize)
				if err != nil {
					return nil, because(ErrDamaged, "color %d is not in its palette", pixel)
				}
				pixel = little(entry)
			}
			for c, mask := range masks {
				row.Planes[c][x] = masked(pixel, mask)
			}
		}
		if h.origin.upright(row); h.origin == bottomLeft || h.origin == bottomRight {
			y = h.height - 1 - y
		}
		for c, values := range row.Planes {
			planes[c].SetValues(0, y, values)
		}
	}
	if h.alphaBits == 0 { // some programs leave this out and mean their alpha; others pad with zeros
		planes = withoutAlphaOf(planes, 0)
	}
	return ofPlanes(planes, Format{Bits: widest(masks), Premultiplied: pix.HasAlpha(len(planes)) && tgaIsPremultiplied(data)}), nil
}

// pixels returns the pixels, of size bytes each, with any runs expanded. A run may cross rows.
func (h tgaHeader) pixels(data []byte, size int) ([]byte, error) {
	total := h.width * h.height * size
	if !h.runs {
		return data, admit(h.width, h.height, float64(8*size), data)
	}
	if err := admit(h.width, h.height, float64(8*(1+size))/runRatio, data); err != nil {
		return nil, err
	}
	out := make([]byte, 0, total)
	for len(out) < total {
		if len(data) == 0 {
			return nil, ErrCutShort
		}
		repeats, count := 1, int(data[0]&0x7f)+1
		if data[0] >= 0x80 {
			repeats, count = count, 1
		}
		packet, err := section(data, 1, count*size)
		if err != nil {
			return nil, err
		}
		for range repeats {
			out = append(out, packet[:min(len(packet), total-len(out))]...)
		}
		data = data[1+len(packet):]
	}
	return out, nil
}

// tgaIsPremultiplied reads the attributes type in the extension area.
func tgaIsPremultiplied(data []byte) bool {
	const footerSize, attributesAt, premultiplied = 26, 494, 4
	footer, err := section(data, len(data)-footerSize, footerSize)
	if err != nil || !bytes.HasSuffix(footer, []byte("TRUEVISION-XFILE.\x00")) || little(footer[:4]) == 0 {
		return false
	}
	attributes, err := section(data, int(little(footer[:4]))+attributesAt, 1)
	return err == nil && attributes[0] == premultiplied
}
