package decode

import (
	"slices"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

const (
	bmpPlain, bmpRuns8, bmpRuns4, bmpMasks, bmpAlphaMasks = 0, 1, 2, 3, 6

	bmpFileHeader, bmpCoreHeader, bmpInfoHeader = 14, 12, 40
)

type bmpHeader struct {
	size, width, height, bits, compression int
	entrySize                              int // of the palette
	origin                                 orientation
}

func parseBMPHeader(data []byte) (h bmpHeader, err error) {
	if len(data) < bmpFileHeader+bmpCoreHeader {
		return h, ErrCutShort
	}
	field := func(at, n int) int { return int(int32(little(data[at : at+n]))) }
	switch size := field(bmpFileHeader, 4); {
	case size == bmpCoreHeader:
		return bmpHeader{size, field(18, 2), field(20, 2), field(24, 2), bmpPlain, 3, bottomLeft}, nil
	case size < bmpInfoHeader || size > 124:
		return h, because(ErrUnsupported, "a BMP with a header of %d bytes", size)
	case len(data) < bmpFileHeader+size:
		return h, ErrCutShort
	default:
		h = bmpHeader{size, field(18, 4), field(22, 4), field(28, 2), field(30, 4), 4, bottomLeft}
	}
	if h.height < 0 {
		h.height, h.origin = -h.height, topLeft
	}
	return h, nil
}

// masks returns where each channel lies in a pixel, or nil for a picture with a palette.
func (h bmpHeader) masks(data []byte) ([]uint32, error) {
	switch kind := [2]int{h.compression, h.bits}; kind {
	case [2]int{bmpPlain, 1}, [2]int{bmpPlain, 2}, [2]int{bmpPlain, 4}, [2]int{bmpPlain, 8}, [2]int{bmpRuns4, 4}, [2]int{bmpRuns8, 8}:
		return nil, nil
	case [2]int{bmpPlain, 16}:
		return []uint32{0x7c00, 0x3e0, 0x1f}, nil
	case [2]int{bmpPlain, 24}, [2]int{bmpPlain, 32}:
		return []uint32{0xff0000, 0xff00, 0xff, 0xff000000}[:h.bits/8], nil
	}
	if h.compression != bmpMasks && h.compression != bmpAlphaMasks || h.bits != 16 && h.bits != 24 && h.bits != 32 {
		return nil, because(ErrUnsupported, "a BMP with compression %d and %d bits a pixel", h.compression, h.bits)
	}
	count := 3
	if h.size >= bmpInfoHeader+16 || h.compression == bmpAlphaMasks {
		count = 4
	}
	stored, err := section(data, bmpFileHeader+bmpInfoHeader, 4*count)
	if err != nil {
		return nil, err
	}
	var masks []uint32
	for b := range slices.Chunk(stored, 4) {
		if mask := little(b); mask != 0 {
			masks = append(masks, mask)
		} else if len(masks) < 3 {
			return nil, because(ErrDamaged, "a color has no bits")
		}
	}
	return masks, nil
}

func readBMP(data []byte) (*Picture, error) {
	h, err := parseBMPHeader(data)
	if err != nil {
		return nil, err
	}
	masks, err := h.masks(data)
	if err != nil {
		return nil, err
	}
	start := min(int(little(data[10:14])), len(data))
	rows, stride, err := h.rows(data[start:])
	if err != nil {
		return nil, err
	}
	var palette []byte
	channels, bits := len(masks), h.bits
	if masks == nil {
		palette, masks, channels = data[min(bmpFileHeader+h.size, start):start], []uint32{0xff0000, 0xff00, 0xff}, 3
		if h.compression == bmpRuns4 {
			bits = 8
		}
	}
	m := pix.New(h.width, h.height, channels)
	for y := range h.height {
		row := rows[y*stride:]
		for x := range h.width {
			var pixel []byte
			if bits > 8 {
				pixel = row[x*bits/8:][:bits/8]
			} else if pixel, err = section(palette, int(packedSample(row, x, bits))*h.entrySize, 3); err != nil {
				return nil, because(ErrDamaged, "a color is not in its palette")
			}
			for c, mask := range masks {
				m.Planes[c][y*h.width+x] = masked(little(pixel), mask)
			}
		}
	}
	if h.compression == bmpPlain { // the fourth byte is padding by the book, but many programs put alpha there
		dropAlphaIf(m, 0)
	}
	h.origin.upright(m)
	return &Picture{Image: m, Format: Format{Bits: widest(masks)}}, nil
}

// rows returns the stored rows. Runs are expanded to a byte a pixel.
func (h bmpHeader) rows(data []byte) (rows []byte, stride int, err error) {
	if h.compression == bmpRuns4 || h.compression == bmpRuns8 {
		if err := admit(h.width, h.height, 8.0/runRatio, data); err != nil {
			return nil, 0, err
		}
		rows, err = h.expandRuns(data)
		return rows, h.width, err
	}
	if err := admit(h.width, h.height, float64(h.bits), data); err != nil {
		return nil, 0, err
	}
	stride = (h.width*h.bits + 31) / 32 * 4
	rows, err = section(data, 0, stride*(h.height-1)+(h.width*h.bits+7)/8)
	return rows, stride, err
}

func (h bmpHeader) expandRuns(data []byte) ([]byte, error) {
	const endOfRow, endOfPicture, jump = 0, 1, 2
	out := make([]byte, h.width*h.height)
	x, y := 0, 0
	put := func(count int, samples []byte) {
		for i := range min(count, h.width-x) {
			out[y*h.width+x+i] = packedSample(samples, i%(len(samples)*8/h.bits), h.bits)
		}
		x += count
	}
	for y < h.height {
		if len(data) < 2 {
			return nil, ErrCutShort
		}
		count, value, used := int(data[0]), int(data[1]), 2
		if count == 0 && value >= jump {
			if used += max((value*h.bits+15)/16*2, 2); used > len(data) {
				return nil, ErrCutShort
			}
		}
		switch {
		case count > 0:
			put(count, data[1:2])
		case value == endOfRow:
			x, y = 0, y+1
		case value == endOfPicture:
			return out, nil
		case value == jump:
			x, y = x+int(data[2]), y+int(data[3])
		default:
			put(value, data[2:used])
		}
		data = data[used:]
	}
	return out, nil
}
