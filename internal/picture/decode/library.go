package decode

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"image/jpeg"
	"io"

	"golang.org/x/image/webp"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// This file holds WebP, and what it shares with PNG and JPEG, which Go's libraries unpack too. They use
// whole-number arithmetic only.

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
	if err := admitFlat(config.Width, config.Height, 1.0/8192, data); err != nil {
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
		switch feature {
		case "unknown marker":
			feature = "arithmetic or lossless coding"
		case "precision":
			feature = "more than 8 bits a channel"
		default:
			feature = "a rare feature (" + feature + ")"
		}
		return because(ErrUnsupported, "a JPEG with %s; save it as an ordinary one", string(feature))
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
		out = inMemory(m.Pix, m.Stride, 1, whole8).planes(size, 0)
	case *image.Gray16:
		out = inMemory(m.Pix, m.Stride, 1, whole16).planes(size, 0)
	case *image.RGBA: // these decoders use it for opaque pictures only
		out = inMemory(m.Pix, m.Stride, 4, whole8).planes(size, 0, 1, 2)
	case *image.RGBA64:
		out = inMemory(m.Pix, m.Stride, 4, whole16).planes(size, 0, 1, 2)
	case *image.NRGBA:
		out = inMemory(m.Pix, m.Stride, 4, whole8).planes(size, straight...)
	case *image.NRGBA64:
		out = inMemory(m.Pix, m.Stride, 4, whole16).planes(size, straight...)
	case *image.Paletted:
		out = fromPalette(m)
	case *image.YCbCr:
		out = matrix.planes(m)
	case *image.NYCbCrA:
		out = matrix.planes(&m.YCbCr)
		out.Planes = append(out.Planes, inMemory(m.A, m.AStride, 1, whole8).planes(size, 0).Planes...)
	default:
		return nil, because(ErrUnsupported, "CMYK color; convert it to RGB")
	}
	bits := 8
	if model := m.ColorModel(); model == color.Gray16Model || model == color.RGBA64Model || model == color.NRGBA64Model {
		bits = 16
	}
	return &Picture{Image: out, Bits: bits}, nil
}

// inMemory describes the pixels of one of package image's types.
func inMemory(data []byte, stride, samples int, kind sampleKind) interleaved {
	return interleaved{data, stride, samples, kind, binary.BigEndian}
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
