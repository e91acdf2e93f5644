package decode

import (
	"bytes"
	"compress/lzw"
	"image"
	"io"

	"github.com/texgraph/texgraph/internal/picture/decode/expand"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// GIF is read here because image/gif refuses files that browsers show, such as those whose frame
// passes the canvas or has codes to spare.

// readGIF returns the first frame on its canvas, which is clear where the frame does not cover it.
func readGIF(data []byte) (*Picture, error) {
	const frame, extension, trailer, graphicControl = ',', '!', ';', 0xf9
	c := cursor{data: data}
	screen := c.take(13)
	if c.cut {
		return nil, ErrCutShort
	}
	canvas, palette, transparent := gifPoint(screen[6:]), gifPalette(&c, screen[10]), -1
	for {
		switch kind := c.number(1); {
		case c.cut:
			return nil, ErrCutShort
		case kind == frame:
			return readGIFFrame(&c, canvas, palette, transparent)
		case kind == extension:
			if label, body := c.number(1), gifBlocks(&c); label == graphicControl && len(body) >= 4 && body[0]&1 != 0 {
				transparent = int(body[3])
			}
		case kind == trailer:
			return nil, because(ErrDamaged, "it has no frame")
		}
	}
}

func gifPoint(b []byte) image.Point { return image.Pt(int(little(b[:2])), int(little(b[2:4]))) }

func gifPalette(c *cursor, flags byte) []byte {
	if flags&0x80 == 0 {
		return nil
	}
	return c.take(3 << (flags&7 + 1))
}

// gifBlocks joins blocks that each start with their length, up to an empty one.
func gifBlocks(c *cursor) (all []byte) {
	for n := c.number(1); n > 0; n = c.number(1) {
		all = append(all, c.take(n)...)
	}
	return all
}

func readGIFFrame(c *cursor, canvas image.Point, palette []byte, transparent int) (*Picture, error) {
	const interlaced = 0x40
	header := c.take(9)
	if c.cut {
		return nil, ErrCutShort
	}
	if own := gifPalette(c, header[8]); own != nil {
		palette = own
	}
	corner, size, codeBits, packed := gifPoint(header), gifPoint(header[4:]), c.number(1), gifBlocks(c)
	if c.cut {
		return nil, ErrCutShort
	}
	if palette == nil || codeBits < 2 || codeBits > 8 {
		return nil, because(ErrUnsupported, "a GIF without a palette, or with indices of an unusual size; save it again")
	}
	frame := image.Rectangle{corner, corner.Add(size)}
	whole := image.Rect(0, 0, max(canvas.X, frame.Max.X), max(canvas.Y, frame.Max.Y))
	if err := admit(size.X, size.Y, 8/expand.LZW.Ratio, packed); err != nil {
		return nil, err
	}
	if whole != frame {
		if err := admitCanvas(whole.Size(), c.data); err != nil {
			return nil, err
		}
	}
	passes := []struct{ first, step int }{{0, 1}}
	if header[8]&interlaced != 0 {
		passes = []struct{ first, step int }{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	}
	r, indices := lzw.NewReader(bytes.NewReader(packed), lzw.LSB, codeBits), make([]byte, size.X*size.Y)
	defer r.Close()
	for _, pass := range passes {
		for y := pass.first; y < size.Y; y += pass.step {
			if _, err := io.ReadFull(r, indices[y*size.X:][:size.X]); err != nil {
				return nil, classify(err)
			}
		}
	}
	m := &pix.Image{Width: size.X, Height: size.Y, Stride: size.X, Planes: lookUp(indices, palette, transparent)}
	m = onCanvas(m, frame, whole)
	dropAlphaIf(m, 1)
	return &Picture{Image: m, Format: Format{Bits: 8}}, nil
}

// lookUp returns RGBA planes from a palette of three bytes a color. An index past its end is black.
func lookUp(indices, palette []byte, transparent int) [][]float32 {
	var table [4][256]float32
	for i, code := range palette {
		table[i%3][i/3] = unit8[code]
	}
	for i := range table[3] {
		if i != transparent {
			table[3][i] = 1
		}
	}
	planes := pix.New(len(indices), 1, len(table)).Planes
	for c, plane := range planes {
		for i, index := range indices {
			plane[i] = table[c][index]
		}
	}
	return planes
}
