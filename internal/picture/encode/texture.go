package encode

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/bc7"
	"github.com/texgraph/texgraph/internal/picture/encode/bc"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// texels is a GPU's format for a picture: either plain samples or 4×4 blocks.
type texels struct {
	order  []int // of the channels
	sample sample
	space  pix.Space

	blocks     blockKind
	blockBytes int // 0 for plain samples
	compress   func(dst []byte, block *bc.Block)
}

// texelsOf chooses among the formats that every GPU samples. Those have one channel or four, and
// sRGB only in four channels of 8 bits.
func texelsOf(p picture) texels {
	t := texels{order: rgbaOrder(p.Channels), space: p.Space, blocks: p.Format.blocks()}
	color := p.Space == pix.SRGB
	switch t.blocks {
	case blocksBC1:
		t.blockBytes, t.compress = 8, bc.BC1
		if !color { // a cut-out would blacken packed data
			t.order[3] = opaque
		}
	case blocksBC3:
		t.blockBytes, t.compress = 16, bc.BC3
	case blocksBC4:
		t.blockBytes, t.compress = 8, bc.BC4
	case blocksBC5:
		t.blockBytes, t.compress = 16, bc.BC5
		if p.Channels == 2 {
			t.compress = greyAndAlphaBC5
		}
	case blocksBC7:
		cut := bc7.Cut{Channel: slices.Index(t.order, p.Cut.Channel), Level: uint8(math.Ceil(float64(p.Cut.At) * 255))}
		o := bc7.Options{Color: color, Cut: cut}
		t.blockBytes, t.compress = bc7.Bytes, func(dst []byte, block *bc.Block) { bc7.Encode(dst, (*bc7.Block)(block), o) }
	case noBlocks:
		if p.Format == DDSRGBA { // four bytes, even for grey
			break
		}
		switch {
		case p.Depth == 32:
			t.sample = single
		case p.Depth == 16 && color:
			t.sample = half
		case p.Depth == 16:
			t.sample = whole16
		}
		if p.Channels == 1 && !color {
			t.order = t.order[:1]
		}
	}
	if color && (t.blocks == blocksBC4 || t.blocks == blocksBC5) {
		t.space = pix.Data // a GPU cannot decode these from sRGB
	}
	return t
}

func greyAndAlphaBC5(dst []byte, block *bc.Block) {
	for i := range block {
		block[i][1] = block[i][3]
	}
	bc.BC5(dst, block)
}

// srgb reports whether the GPU must decode the texels from sRGB.
func (t texels) srgb() bool { return t.space == pix.SRGB && t.sample == whole8 }

// bytes returns the size of one slice.
func (t texels) bytes(width, height int) int64 {
	if t.blockBytes > 0 {
		return int64(ceilDiv(width, 4)) * int64(ceilDiv(height, 4)*t.blockBytes)
	}
	return int64(width) * int64(height*len(t.order)*t.sample.bytes())
}

// level is one picture of a mip chain, and its place in the file.
type level struct {
	width, height, slices int
	start, bytes          int64
}

// levels lists the picture's levels from the largest down, with start not yet set.
func (t texels) levels(p picture) []level {
	var levels []level
	for w, h, d := p.Width, p.Height, p.slices(); ; w, h, d = max(w/2, 1), max(h/2, 1), max(d/2, 1) {
		levels = append(levels, level{width: w, height: h, slices: d, bytes: t.bytes(w, h) * int64(d)})
		if !p.Mips || max(w, h, d) == 1 {
			return levels
		}
	}
}

func (t texels) openLevel(w Destination, l level) sink {
	if t.blockBytes == 0 {
		return &plainRows{w: w, start: l.start, order: t.order, sample: t.sample, space: t.space}
	}
	return &strips{rows: 4, height: l.height, encode: func(y int, strip *pix.Image) error {
		s := borrowScratch()
		defer s.release()
		t.compressStrip(s, strip)
		earlier := y/l.height*ceilDiv(l.height, 4) + y%l.height/4
		_, err := w.WriteAt(s.out, l.start+int64(earlier)*int64(len(s.out)))
		return err
	}}
}

func (t texels) openRounded(w Destination, p picture, l level) sink {
	return p.rounded(t.openLevel(w, l), t.space, 8*t.sample.bytes())
}

// compressStrip fills s.out with one row of blocks. Past the picture's edges, its last texels repeat.
func (t texels) compressStrip(s *scratch, strip *pix.Image) {
	strip = s.reorder(strip, t.order)
	stride := 4 * strip.Width
	s.samples = resize(s.samples, strip.Height*stride)
	for row := range strip.Height {
		pix.QuantiseRow(s.samples[row*stride:], strip, row, t.space, 8)
	}
	s.out = resize(s.out, int(t.bytes(strip.Width, 1)))
	var block, previous bc.Block
	for x := 0; x < strip.Width; x += 4 {
		for i := range block {
			block[i] = [4]uint8(s.samples[min(i/4, strip.Height-1)*stride+4*min(x+i%4, strip.Width-1):])
		}
		at := x / 4 * t.blockBytes
		if x > 0 && block == previous {
			copy(s.out[at:], s.out[at-t.blockBytes:at])
			continue
		}
		previous = block
		t.compress(s.out[at:], &block)
	}
}

// openTexture writes the header, and returns the sink for levels that are already placed.
func openTexture(w Destination, p picture, t texels, levels []level, header []byte) (sink, error) {
	if _, err := w.Write(header); err != nil {
		return nil, err
	}
	if len(levels) == 1 {
		return t.openRounded(w, p, levels[0]), nil
	}
	return openMips(w, p, t, levels), nil
}
