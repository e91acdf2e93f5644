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

	"github.com/texgraph/texgraph/internal/picture/packed"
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
		p.packed = withoutAlphaOf(p.packed, 1) // the library gives every lossless picture one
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
	switch m := m.(type) {
	case *image.Gray:
		return inMemory(m.Pix, m.Stride, 1, whole8).picture(size, 0)
	case *image.Gray16:
		return inMemory(m.Pix, m.Stride, 1, whole16).picture(size, 0)
	case *image.RGBA: // these decoders use it for opaque pictures only
		return inMemory(m.Pix, m.Stride, 4, whole8).picture(size, 0, 1, 2)
	case *image.RGBA64:
		return inMemory(m.Pix, m.Stride, 4, whole16).picture(size, 0, 1, 2)
	case *image.NRGBA:
		return inMemory(m.Pix, m.Stride, 4, whole8).picture(size, straight...)
	case *image.NRGBA64:
		return inMemory(m.Pix, m.Stride, 4, whole16).picture(size, straight...)
	case *image.Paletted:
		return fromPalette(m)
	case *image.YCbCr:
		return matrix.picture(m)
	case *image.NYCbCrA:
		p, err := matrix.picture(&m.YCbCr)
		if err != nil {
			return nil, err
		}
		alpha, err := inMemory(m.A, m.AStride, 1, whole8).picture(size, 0)
		if err != nil {
			return nil, err
		}
		return ofPlanes(append(p.packed, alpha.packed...), p.Format), nil
	}
	return nil, because(ErrUnsupported, "CMYK color; convert it to RGB")
}

// inMemory describes the pixels of one of package image's types.
func inMemory(data []byte, stride, samples int, kind sampleKind) interleaved {
	return interleaved{data, stride, samples, kind, binary.BigEndian}
}

// fromPalette keeps the indices once, for all channels.
func fromPalette(m *image.Paletted) (*Picture, error) {
	var table [4][256]float32
	channels := 3
	for i, entry := range m.Palette {
		c := color.NRGBAModel.Convert(entry).(color.NRGBA)
		table[0][i], table[1][i], table[2][i], table[3][i] = unit8[c.R], unit8[c.G], unit8[c.B], unit8[c.A]
		if c.A != 0xff {
			channels = 4
		}
	}
	indices, err := inMemory(m.Pix, m.Stride, 1, whole8).picture(m.Rect.Size(), 0)
	if err != nil {
		return nil, err
	}
	planes := make([]*packed.Plane, channels)
	for c := range planes {
		planes[c] = indices.packed[0].Recoded(&packed.Coding{Values: table[c][:]})
	}
	return ofPlanes(planes, indices.Format), nil
}
