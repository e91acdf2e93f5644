package decode

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/png"
	"iter"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/decode/expand"
)

const pngHasPalette, pngHasColor, pngHasAlpha = 1, 2, 4 // bits of the color type

func readPNG(data []byte) (*Picture, error) {
	p, err := readStrictPNG(data)
	if errors.Is(err, ErrDamaged) {
		if p, again := readStrictPNG(essentialPNG(data)); again == nil {
			return p, nil
		}
	}
	return p, err
}

func readStrictPNG(data []byte) (*Picture, error) {
	if len(data) >= 16 && string(data[12:16]) == "CgBI" {
		return nil, because(ErrUnsupported, "a PNG that Xcode has rewritten for iOS; use its source")
	}
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, classify(err)
	}
	header, err := section(data, 24, 2)
	if err != nil {
		return nil, err
	}
	depth, kind, samples := header[0], header[1], 1
	if kind&pngHasPalette == 0 {
		samples += int(kind&pngHasColor + kind&pngHasAlpha/pngHasAlpha)
	}
	if err := admit(config.Width, config.Height, float64(samples)*float64(depth)/expand.Zlib.Ratio, data); err != nil {
		return nil, err
	}
	if p := readPlainPNG(data, image.Pt(config.Width, config.Height), samples); p != nil {
		return p, nil
	}
	m, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		if !bytes.Contains(data, []byte("IEND")) {
			return nil, ErrCutShort
		}
		if errors.Is(err, png.FormatError("too much pixel data")) {
			return nil, because(ErrUnsupported, "a PNG with data left over after its pixels; save it again")
		}
		return nil, classify(err)
	}
	return planar(m, kind&pngHasColor == 0, fullRange)
}

// pngChunks yields each whole chunk.
func pngChunks(data []byte) iter.Seq[pngChunk] {
	return func(yield func(pngChunk) bool) {
		for c := (cursor{data: data, at: 8}); ; {
			summed, sum := c.take(4+c.number(4)), c.number(4)
			if c.cut || !yield(pngChunk{string(summed[:4]), summed[4:], summed, uint32(sum)}) {
				return
			}
		}
	}
}

type pngChunk struct {
	kind         string
	body, summed []byte
	sum          uint32
}

// essentialPNG leaves out the flaws that libpng passes over and image/png does not: chunks that give
// no pixels, whatever their checksums, and palettes and transparencies that are too long or out of place.
func essentialPNG(data []byte) []byte {
	out := slices.Clone(data[:8])
	var depth, kind byte
	transparency := 0 // the bytes that it may have
	for c := range pngChunks(data) {
		switch {
		case c.kind == "IHDR" && len(c.body) > 9:
			if depth, kind = min(c.body[8], 8), c.body[9]; kind&(pngHasPalette|pngHasAlpha) == 0 {
				transparency = 2 + 2*int(kind&pngHasColor)
			}
		case c.kind == "PLTE" && kind&pngHasPalette != 0:
			c.body = c.body[:min(len(c.body), 3<<depth)]
			transparency = len(c.body) / 3
		case c.kind == "tRNS" && transparency > 0:
			c.body = c.body[:min(len(c.body), transparency)]
		case c.kind != "IDAT" && c.kind != "IEND":
			continue
		}
		if crc32.ChecksumIEEE(c.summed) != c.sum {
			return nil
		}
		summed := c.summed[:4+len(c.body)]
		out = append(binary.BigEndian.AppendUint32(out, uint32(len(c.body))), summed...)
		out = binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(summed))
	}
	return out
}
