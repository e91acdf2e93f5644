package decode

import (
	"encoding/binary"
	"image"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// texels is a GPU's format, as DDS and KTX2 hold it. It has samples of one kind, or else fields under
// masks, or else blocks.
type texels struct {
	bytes int // of a texel or a block

	kind  sampleKind
	order []int // of the samples that give grey; red and green; RGB; or RGBA

	masks     []uint32
	luminance bool // two masks give grey and alpha

	block    func(src []byte) block
	channels int // of a block
}

func samplesOf(kind sampleKind, count int) texels {
	return texels{bytes: count * kind.bytes(), kind: kind, order: firstSamples(count)}
}

var (
	bgr8     = texels{bytes: 3, order: []int{2, 1, 0}}
	bgrx8    = texels{bytes: 4, order: []int{2, 1, 0}}
	bgra8    = texels{bytes: 4, order: []int{2, 1, 0, 3}}
	rgb565   = texels{bytes: 2, masks: []uint32{0xf800, 0x7e0, 0x1f}}
	argb1555 = texels{bytes: 2, masks: []uint32{0x7c00, 0x3e0, 0x1f, 0x8000}}
	argb4    = texels{bytes: 2, masks: []uint32{0xf00, 0xf0, 0xf, 0xf000}}
	rgb10a2  = texels{bytes: 4, masks: []uint32{0x3ff, 0x3ff << 10, 0x3ff << 20, 3 << 30}}

	bc1       = texels{bytes: 8, block: readBC1, channels: 4}
	bc1Opaque = texels{bytes: 8, block: readBC1, channels: 3}
	bc2       = texels{bytes: 16, block: readBC2, channels: 4}
	bc3       = texels{bytes: 16, block: readBC3, channels: 4}
	bc4       = texels{bytes: 8, block: readBC4, channels: 1}
	bc5       = texels{bytes: 16, block: readBC5, channels: 2}
	bptc      = texels{bytes: 16, block: readBC7, channels: 4} // BC7
)

// bits returns what one texel takes.
func (t texels) bits() float64 {
	if t.block != nil {
		return float64(8*t.bytes) / 16
	}
	return float64(8 * t.bytes)
}

// size returns the bytes of one slice.
func (t texels) size(width, height int) int {
	if t.block != nil {
		width, height = (width+3)/4, (height+3)/4
	}
	return width * height * t.bytes
}

// stacked multiplies the counts of a texture's rows, slices, faces and layers, of which 0 stands for
// 1. It saturates.
func stacked(counts ...int) int {
	rows := 1
	for _, n := range counts {
		rows = min(rows*min(max(n, 1), 1<<31), 1<<31)
	}
	return rows
}

// read stacks slices from the top. Two channels come out as red and green.
func (t texels) read(width, height int, slices [][]byte) *Picture {
	p := t.kind.picture(pix.New(width, height*len(slices), len(t.order)+len(t.masks)+t.channels))
	for i, data := range slices {
		t.fill(p.Rows(i*height, height), data)
	}
	if t.masks != nil {
		p.Bits = widest(t.masks)
	}
	if len(p.Planes) == 2 && !t.luminance {
		addBlue(p.Image)
	}
	return p
}

func (t texels) fill(m *pix.Image, data []byte) {
	if t.block != nil {
		t.fillBlocks(m, data)
		return
	}
	for y := range m.Height {
		src := data[y*m.Width*t.bytes:]
		for c, sample := range t.order {
			t.kind.spread(m.Row(c, y), src[sample*t.kind.bytes():], t.bytes, binary.LittleEndian)
		}
		for c, mask := range t.masks {
			row := m.Row(c, y)
			for x := range row {
				row[x] = masked(little(src[x*t.bytes:][:t.bytes]), mask)
			}
		}
	}
}

func (t texels) fillBlocks(m *pix.Image, data []byte) {
	var at image.Point
	for src := range slices.Chunk(data, t.bytes) {
		b := t.block(src)
		for c := range m.Planes {
			for y := range min(4, m.Height-at.Y) {
				whole8.spread(m.Row(c, at.Y+y)[at.X:min(at.X+4, m.Width)], b[c][4*y:], 1, nil)
			}
		}
		if at.X += 4; at.X >= m.Width {
			at = image.Pt(0, at.Y+4)
		}
	}
}
