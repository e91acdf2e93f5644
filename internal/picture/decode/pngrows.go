package decode

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"io"

	"github.com/klauspost/compress/zlib"
)

// readPlainPNG reads the usual kind of PNG a row at a time, where image/png holds up to 8 bytes a pixel. It
// returns nil for any other kind and for any flaw, and so leaves every verdict to that package.
func readPlainPNG(data []byte, size image.Point, samples int) *Picture {
	kind, compressed := plainPNG(data)
	if compressed == nil {
		return nil
	}
	source := bufio.NewReaderSize(compressed, 64<<10)
	rows, err := zlib.NewReader(source)
	if err != nil {
		return nil
	}
	planes, err := kind.newPlanes(size, samples)
	if err != nil {
		return nil
	}
	// A row follows a pixel of zeros, whose last byte holds its filter for a moment.
	step := samples * kind.bytes()
	row, above := make([]byte, (size.X+1)*step), make([]byte, (size.X+1)*step)
	for y := range size.Y {
		if _, err := io.ReadFull(rows, row[step-1:]); err != nil {
			return nil
		}
		filter := row[step-1]
		if row[step-1] = 0; !unfilter(filter, row, above, step) {
			return nil
		}
		for c, plane := range planes {
			plane.SetSamples(0, y, size.X, row[step+c*kind.bytes():], step, binary.BigEndian)
		}
		row, above = above, row
	}
	for _, rest := range []io.Reader{rows, source} {
		if _, err := io.ReadFull(rest, row[:1]); err != io.EOF {
			return nil
		}
	}
	return ofPlanes(planes, kind.format())
}

// plainPNG returns the compressed rows of a sound file of 8 or 16 bits, with no palette, tRNS or interlacing, or else nil.
func plainPNG(data []byte) (sampleKind, io.Reader) {
	var parts []io.Reader
	kind, before := whole8, ""
	for c := range pngChunks(data) {
		switch {
		case crc32.ChecksumIEEE(c.summed) != c.sum, (c.kind == "IHDR") != (before == ""), c.kind == "PLTE", c.kind == "tRNS":
			return kind, nil
		case c.kind == "IHDR":
			if len(c.body) != 13 || c.body[8] < 8 || c.body[9]&pngHasPalette != 0 || c.body[12] != 0 {
				return kind, nil
			}
			if c.body[8] == 16 {
				kind = whole16
			}
		case c.kind == "IDAT":
			if parts != nil && before != "IDAT" {
				return kind, nil
			}
			parts = append(parts, bytes.NewReader(c.body))
		case c.kind == "IEND":
			if len(c.body) > 0 {
				return kind, nil
			}
			return kind, io.MultiReader(parts...)
		}
		before = c.kind
	}
	return kind, nil
}

// unfilter restores a row in place, if the filter is known. Both rows start with a pixel of zeros.
func unfilter(filter byte, row, above []byte, step int) bool {
	out := row[step:]
	left, up, corner := row[:len(out)], above[step:][:len(out)], above[:len(out)]
	switch filter {
	case 0:
	case 1:
		for i := range out {
			out[i] += left[i]
		}
	case 2:
		for i := range out {
			out[i] += up[i]
		}
	case 3:
		for i := range out {
			out[i] += byte((int(left[i]) + int(up[i])) >> 1)
		}
	case 4:
		for i := range out {
			out[i] += paeth(int(left[i]), int(up[i]), int(corner[i]))
		}
	default:
		return false
	}
	return true
}

// paeth returns the first of the three that is nearest to left + up - corner, without a branch.
func paeth(left, up, corner int) byte {
	scored := func(off, place, value int) int { return max(off, -off)<<10 | place<<8 | value }
	return byte(min(scored(up-corner, 0, left), scored(left-corner, 1, up), scored(left+up-2*corner, 2, corner)))
}
