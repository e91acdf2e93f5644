package decode

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"
	"iter"

	"golang.org/x/image/webp"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// This file holds the kinds that Go's libraries unpack. They use whole-number arithmetic only.

func readPNG(data []byte) (*Picture, error) {
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, classify(err)
	}
	header, err := section(data, 24, 2)
	if err != nil {
		return nil, err
	}
	const hasPalette, hasColor, hasAlpha = 1, 2, 4
	depth, kind, samples := header[0], header[1], 1
	if kind&hasPalette == 0 {
		samples += int(kind&hasColor + kind&hasAlpha/hasAlpha)
	}
	if err := admit(config.Width, config.Height, float64(samples)*float64(depth)/deflateRatio, data); err != nil {
		return nil, err
	}
	m, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		if !bytes.Contains(data, []byte("IEND")) {
			return nil, ErrCutShort
		}
		return nil, classify(err)
	}
	return planar(m, kind&hasColor == 0, fullRange)
}

func readJPEG(data []byte) (*Picture, error) {
	config, err := jpeg.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, classify(err)
	}
	if err := admit(config.Width, config.Height, 1.0/64, data); err != nil { // a bit for each block
		return nil, err
	}
	m, err := jpeg.Decode(bytes.NewReader(data))
	if err != nil {
		if scan, end := []byte{0xff, 0xda}, []byte{0xff, 0xd9}; bytes.LastIndex(data, end) < bytes.LastIndex(data, scan) {
			return nil, ErrCutShort
		}
		return nil, classify(err)
	}
	p, err := planar(m, false, fullRange)
	if err == nil {
		exifOrientation(data).upright(p.Image)
	}
	return p, err
}

// jpegSegments yields the marker and body of each segment before a JPEG's pixels.
func jpegSegments(data []byte) iter.Seq2[byte, []byte] {
	const startOfScan, padding = 0xda, 0xff
	return func(yield func(byte, []byte) bool) {
		for at := 2; at+4 <= len(data) && data[at] == 0xff && data[at+1] != startOfScan; {
			if data[at+1] == padding {
				at++
				continue
			}
			body, err := section(data, at+4, int(binary.BigEndian.Uint16(data[at+2:]))-2)
			if err != nil || !yield(data[at+1], body) {
				return
			}
			at += 4 + len(body)
		}
	}
}

// exifOrientation reads a JPEG's orientation. Damaged EXIF data counts as none, as in any viewer.
func exifOrientation(data []byte) orientation {
	const app1 = 0xe1
	for marker, body := range jpegSegments(data) {
		if exif, ok := bytes.CutPrefix(body, []byte("Exif\x00\x00")); ok && marker == app1 {
			if d, err := readDirectory(exif); err == nil {
				return orientation(d.number(tagOrientation, int(topLeft)))
			}
		}
	}
	return topLeft
}

func readWebP(data []byte) (*Picture, error) {
	if _, err := section(data, 8, int(little(data[4:8]))); err != nil {
		return nil, err
	}
	const animated = 2
	if len(data) > 20 && string(data[12:16]) == "VP8X" && data[20]&animated != 0 {
		return nil, because(ErrUnsupported, "an animated WebP")
	}
	config, err := webp.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, classify(err)
	}
	// A flat picture can take no bits at all, so only a large one is held to a ratio.
	bits := 0.0
	if config.Width*config.Height > 4096*4096 {
		bits = 1.0 / 8192
	}
	if err := admit(config.Width, config.Height, bits, data); err != nil {
		return nil, err
	}
	m, err := webp.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, classify(err)
	}
	p, err := planar(m, false, videoRange)
	if err == nil {
		dropAlphaIf(p.Image, 1) // the library gives every lossless picture one
	}
	return p, err
}

// classify turns a library's error into one of this package's.
func classify(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return ErrCutShort
	}
	if feature, ok := errors.AsType[jpeg.UnsupportedError](err); ok {
		return because(ErrUnsupported, "a JPEG that is not 8-bit baseline or progressive (%s)", string(feature))
	}
	return because(ErrDamaged, "%v", err)
}

// planar converts a library's picture. If grey is set its red, green and blue are known to be equal.
func planar(m image.Image, grey bool, matrix ycbcr) (*Picture, error) {
	size, straight := m.Bounds().Size(), []int{0, 1, 2, 3}
	if grey {
		straight = []int{0, 3}
	}
	var out *pix.Image
	switch m := m.(type) {
	case *image.Gray:
		out = interleaved{m.Pix, m.Stride, 1, 1}.planes(size, 0)
	case *image.Gray16:
		out = interleaved{m.Pix, m.Stride, 1, 2}.planes(size, 0)
	case *image.RGBA: // these decoders use it for opaque pictures only
		out = interleaved{m.Pix, m.Stride, 4, 1}.planes(size, 0, 1, 2)
	case *image.RGBA64:
		out = interleaved{m.Pix, m.Stride, 4, 2}.planes(size, 0, 1, 2)
	case *image.NRGBA:
		out = interleaved{m.Pix, m.Stride, 4, 1}.planes(size, straight...)
	case *image.NRGBA64:
		out = interleaved{m.Pix, m.Stride, 4, 2}.planes(size, straight...)
	case *image.Paletted:
		out = fromPalette(m)
	case *image.YCbCr:
		out = matrix.planes(m)
	case *image.NYCbCrA:
		out = matrix.planes(&m.YCbCr)
		out.Planes = append(out.Planes, interleaved{m.A, m.AStride, 1, 1}.planes(size, 0).Planes...)
	default:
		return nil, because(ErrUnsupported, "CMYK color; convert it to RGB")
	}
	bits := 8
	if model := m.ColorModel(); model == color.Gray16Model || model == color.RGBA64Model || model == color.NRGBA64Model {
		bits = 16
	}
	return &Picture{Image: out, Bits: bits}, nil
}

// interleaved is rows of pixels whose samples have one byte, or two with the high one first.
type interleaved struct {
	data                   []byte
	stride, samples, bytes int
}

func (s interleaved) planes(size image.Point, samples ...int) *pix.Image {
	m, step := pix.New(size.X, size.Y, len(samples)), s.samples*s.bytes
	for y := range m.Height {
		for c, sample := range samples {
			row, src := m.Row(c, y), s.data[y*s.stride+sample*s.bytes:]
			if s.bytes == 1 {
				spread8(row, src, step)
				continue
			}
			for x := range row {
				row[x] = float32(binary.BigEndian.Uint16(src[x*step:])) / 0xffff
			}
		}
	}
	return m
}

func fromPalette(m *image.Paletted) *pix.Image {
	var table [4][256]float32
	channels := 3
	for i, entry := range m.Palette {
		c := color.NRGBAModel.Convert(entry).(color.NRGBA)
		table[0][i], table[1][i], table[2][i], table[3][i] = unit8[c.R], unit8[c.G], unit8[c.B], unit8[c.A]
		if c.A != 0xff {
			channels = 4
		}
	}
	out := pix.New(m.Rect.Dx(), m.Rect.Dy(), channels)
	for c := range channels {
		for y := range out.Height {
			row := out.Row(c, y)
			for x, index := range m.Pix[y*m.Stride:][:len(row)] {
				row[x] = table[c][index]
			}
		}
	}
	return out
}
