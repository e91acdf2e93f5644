package decode

import (
	"encoding/binary"
	"image"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A sampleKind is how one number is stored.
type sampleKind uint8

const (
	whole8 sampleKind = iota
	whole16
	halves
	float32s
)

func (k sampleKind) bytes() int { return [...]int{1, 2, 2, 4}[k] }

func (k sampleKind) format() Format { return Format{Bits: 8 * k.bytes(), Float: k >= halves} }

// picture says of m that it was stored in this way.
func (k sampleKind) picture(m *pix.Image) *Picture { return &Picture{Image: m, Format: k.format()} }

func (k sampleKind) coding() *packed.Coding {
	switch k {
	case whole8:
		return packed.Whole8()
	case whole16:
		return packed.Whole16()
	case halves:
		return packed.Halves()
	}
	return nil
}

func (k sampleKind) newPlanes(size image.Point, channels int) ([]*packed.Plane, error) {
	return newPlanes(size.X, size.Y, slices.Repeat([]*packed.Coding{k.coding()}, channels)...)
}

// spread fills row from the samples that start at every step-th byte of src.
func (k sampleKind) spread(row []float32, src []byte, step int, order binary.ByteOrder) {
	switch k {
	case whole8:
		for x := range row {
			row[x] = unit8[src[x*step]]
		}
	case whole16:
		high := int(order.Uint16([]byte{0, 1}) >> 8)
		for x := range row {
			row[x] = float32(int(src[x*step+high])<<8|int(src[x*step+1-high])) / 0xffff
		}
	case halves:
		for x := range row {
			row[x] = pix.FromHalf(order.Uint16(src[x*step:]))
		}
	case float32s:
		for x := range row {
			row[x] = math.Float32frombits(order.Uint32(src[x*step:]))
		}
	}
}

// interleaved is rows of pixels, each with all its samples together.
type interleaved struct {
	data            []byte
	stride, samples int
	kind            sampleKind
	order           binary.ByteOrder
}

// planes returns a plane for each of the given samples.
func (s interleaved) planes(size image.Point, samples ...int) *pix.Image {
	m, bytes := pix.New(size.X, size.Y, len(samples)), s.kind.bytes()
	for y := range m.Height {
		for c, sample := range samples {
			s.kind.spread(m.Row(c, y), s.data[y*s.stride+sample*bytes:], s.samples*bytes, s.order)
		}
	}
	return m
}

// picture is planes, with the samples left packed.
func (s interleaved) picture(size image.Point, samples ...int) (*Picture, error) {
	planes, err := s.kind.newPlanes(size, len(samples))
	if err != nil {
		return nil, err
	}
	for y, bytes := 0, s.kind.bytes(); y < size.Y; y++ {
		for c, sample := range samples {
			planes[c].SetSamples(0, y, size.X, s.data[y*s.stride+sample*bytes:], s.samples*bytes, s.order)
		}
	}
	return ofPlanes(planes, s.kind.format()), nil
}

// firstSamples lists the first n samples of a pixel.
func firstSamples(n int) []int { return []int{0, 1, 2, 3}[:n] }
