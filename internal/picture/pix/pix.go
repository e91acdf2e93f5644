// Package pix holds float pictures and says how their numbers are meant.
package pix

import (
	"unsafe"

	"github.com/texgraph/texgraph/internal/base/tiling"
)

// Image is a picture, or a band of its rows, with one float32 plane a channel:
// grey, grey and alpha, RGB or RGBA. The top row comes first.
type Image struct {
	Width, Height int
	Stride        int // floats from the start of one row to the start of the next
	Planes        [][]float32
}

// New returns a zeroed image whose Stride is its width.
func New(width, height, channels int) *Image {
	m := &Image{Width: width, Height: height, Stride: width, Planes: make([][]float32, channels)}
	for c := range m.Planes {
		m.Planes[c] = NewPlane(width * height)
	}
	return m
}

// NewAlignedPlane is NewPlane for one that starts on a cache line.
func NewAlignedPlane(n int) []float32 {
	const line = 64 // bytes
	plane := NewPlane(n + line/4)
	return plane[-uintptr(unsafe.Pointer(&plane[0]))%line/4:][:n]
}

// Row returns one row of one channel. It shares the image's memory.
func (m *Image) Row(channel, y int) []float32 {
	return m.Planes[channel][y*m.Stride:][:m.Width]
}

// At returns one channel of one texel.
func (m *Image) At(channel, x, y int) float32 {
	return m.Planes[channel][y*m.Stride+x]
}

// Paste copies band into the image, with the band's first row at y.
func (m *Image) Paste(y int, band *Image) {
	for c := range m.Planes {
		for row := range band.Height {
			copy(m.Row(c, y+row), band.Row(c, row))
		}
	}
}

// Space says what a picture's floats mean, and so how a file stores them.
type Space uint8

// The spaces of the graph format.
const (
	Data   Space = iota // stored as they are
	SRGB                // linear light with straight alpha; whole-number files are sRGB-encoded
	Normal              // unit vectors within -1..1, green up; every file stores n/2 + 0.5
)

// String returns the space's name in a graph file.
func (s Space) String() string { return [...]string{"data", "srgb", "normal"}[s] }

// Spec describes one picture that a graph makes.
type Spec struct {
	Name          string
	Width, Height int
	Channels      int // 1 to 4
	Depth         int // bits a channel: 8, 16 or 32
	Space         Space
	Tile          tiling.Axes // along these it repeats, so filters wrap
	Dither        [4]bool     // by channel
	Cut           Cut
}

// Colors returns how many channels come before any alpha.
func (s Spec) Colors() int {
	if HasAlpha(s.Channels) {
		return s.Channels - 1
	}
	return s.Channels
}

// Rows returns some rows of m, sharing its memory.
func (m *Image) Rows(y, height int) *Image {
	band := &Image{Width: m.Width, Height: height, Stride: m.Stride, Planes: make([][]float32, len(m.Planes))}
	for c, plane := range m.Planes {
		band.Planes[c] = plane[y*m.Stride:]
	}
	return band
}

// Channels returns some channels of m, sharing its memory.
func (m *Image) Channels(channels ...int) *Image {
	part := &Image{Width: m.Width, Height: m.Height, Stride: m.Stride}
	for _, c := range channels {
		part.Planes = append(part.Planes, m.Planes[c])
	}
	return part
}

// First returns the first channels of m, sharing its memory.
func (m *Image) First(channels int) *Image {
	part := *m
	part.Planes = m.Planes[:channels:channels]
	return &part
}

// Copy returns an image with memory of its own, whose Stride is its width.
func (m *Image) Copy() *Image {
	copied := New(m.Width, m.Height, len(m.Planes))
	copied.Paste(0, m)
	return copied
}

// StrideFor returns the best Stride for rows that kernels write and read in place. It has room for whole vectors, is an
// odd number of cache lines so that rows do not compete for one cache set, and is the same for all small margins.
func StrideFor(width, margin int) int {
	const vector, line, smallMargin = 64, 16, 8
	return (width+2*max(margin, smallMargin)+vector-1)/vector*vector + line
}
