package encode

import (
	"encoding/binary"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/picture/encode/deflate"
	"github.com/texgraph/texgraph/internal/picture/encode/filter"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// scratch is the memory in which one worker encodes a band.
type scratch struct {
	samples, filtered, out []byte
	floats, ones           []float32
	compressor             deflate.Compressor
	chooser                filter.Chooser
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func borrowScratch() *scratch { return scratches.Get().(*scratch) }

func (s *scratch) release() { scratches.Put(s) }

// opaque stands in a channel order for an alpha of 1.
const opaque = -1

// rgbaOrder returns the channels that give a picture's red, green, blue and alpha.
func rgbaOrder(channels int) []int {
	return [][]int{1: {0, 0, 0, opaque}, 2: {0, 0, 0, 1}, 3: {0, 1, 2, opaque}, 4: {0, 1, 2, 3}}[channels]
}

// colorOrder returns the channels other than alpha.
func colorOrder(channels int) []int {
	if channels < 3 {
		return []int{0}
	}
	return []int{0, 1, 2}
}

// reorder returns a view of the band with the given channels.
func (s *scratch) reorder(band *pix.Image, order []int) *pix.Image {
	view := *band
	view.Planes = make([][]float32, len(order))
	for i, channel := range order {
		if channel != opaque {
			view.Planes[i] = band.Planes[channel]
			continue
		}
		for len(s.ones) < band.Height*band.Stride {
			s.ones = append(s.ones, 1)
		}
		view.Planes[i] = s.ones
	}
	return &view
}

// resize returns n elements of any content, reusing b if it can.
func resize[T any](b []T, n int) []T { return slices.Grow(b[:0], n)[:n] }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func appendBig32(dst []byte, words ...uint32) []byte {
	for _, word := range words {
		dst = binary.BigEndian.AppendUint32(dst, word)
	}
	return dst
}

func appendLittle32(dst []byte, words ...uint32) []byte {
	for _, word := range words {
		dst = binary.LittleEndian.AppendUint32(dst, word)
	}
	return dst
}
