// Package exrpack undoes the compressions of OpenEXR, one chunk at a time.
package exrpack

import (
	"encoding/binary"
	"errors"
	"image"
	"io"
	"iter"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/decode/expand"
)

// Type is how a channel's samples are stored.
type Type uint8

// The types, as a header numbers them.
const (
	Unsigned Type = iota
	Half
	Float
)

// Size returns the bytes of one sample.
func (t Type) Size() int {
	if t == Half {
		return 2
	}
	return 4
}

// Channel is an entry in a header's list of channels.
type Channel struct {
	Name       string
	Type       Type
	Perceptual bool        // equal steps look equal, so lossy methods use no curve of their own
	Step       image.Point // only pixels at multiples of this have a sample
}

// Samples returns the columns and rows of the channel's samples that lie among some pixels.
func (c Channel) Samples(pixels image.Rectangle) image.Rectangle {
	first := func(at, step int) int {
		if at > 0 {
			at += step - 1
		}
		return at / step
	}
	return image.Rect(first(pixels.Min.X, c.Step.X), first(pixels.Min.Y, c.Step.Y), first(pixels.Max.X, c.Step.X), first(pixels.Max.Y, c.Step.Y))
}

// Size returns the bytes that some pixels take when they are not packed.
func Size(channels []Channel, pixels image.Rectangle) (bytes int) {
	for _, c := range channels {
		size := c.Samples(pixels).Size()
		bytes += size.X * size.Y * c.Type.Size()
	}
	return bytes
}

// Plane is one channel's part of a chunk.
type Plane struct {
	Channel
	Width, Height int
	data          []byte
}

// Row returns one row of little-endian samples.
func (p Plane) Row(y int) []byte {
	stride := p.Width * p.Type.Size()
	return p.data[y*stride:][:stride]
}

// Method is one compression.
type Method struct {
	Name   string
	Rows   int     // in a chunk of scanlines
	Ratio  float64 // the most bytes that one stands for
	unpack func(u *Unpacker, src []byte) error
}

// Methods is indexed by a header's number.
var Methods = []Method{
	{"none", 1, 1, (*Unpacker).plain},
	{"RLE", 1, expand.EXRRuns.Ratio, predicted(expand.EXRRuns)},
	{"ZIPS", 1, expand.Zlib.Ratio, predicted(expand.Zlib)},
	{"ZIP", 16, expand.Zlib.Ratio, predicted(expand.Zlib)},
	{"PIZ", 32, huffmanRatio, (*Unpacker).piz},
	{"PXR24", 16, expand.Zlib.Ratio * 4 / 3, (*Unpacker).pxr24},
	{"B44", 32, b44Ratio, (*Unpacker).b44},
	{"B44A", 32, b44Ratio, (*Unpacker).b44},
	{"DWAA", 32, dwaRatio, (*Unpacker).dwa},
	{"DWAB", 256, dwaRatio, (*Unpacker).dwa},
}

var errCounts = errors.New("its counts do not fit its size")

// An Unpacker keeps its memory from one chunk to the next. The zero value is ready for use.
type Unpacker struct {
	pixels  image.Rectangle
	planes  []Plane
	all     []byte // the planes, end to end
	spare   [2][]byte
	words   []uint16
	huffman huffman
}

// Unpack returns a plane for each channel, which is good until the next call.
func (u *Unpacker) Unpack(m Method, channels []Channel, pixels image.Rectangle, src []byte) ([]Plane, error) {
	u.pixels, u.planes = pixels, u.planes[:0]
	rest := resize(&u.all, Size(channels, pixels))
	for _, c := range channels {
		size := c.Samples(pixels).Size()
		n := size.X * size.Y * c.Type.Size()
		u.planes, rest = append(u.planes, Plane{c, size.X, size.Y, rest[:n]}), rest[n:]
	}
	if len(src) == len(u.all) { // packing did not help
		return u.planes, u.plain(src)
	}
	return u.planes, m.unpack(u, src)
}

// resize gives a buffer n elements, of any value.
func resize[T any](buffer *[]T, n int) []T {
	*buffer = slices.Grow((*buffer)[:0], n)[:n]
	return *buffer
}

// scanlines yields the planes' rows from the top, with every channel's row before the next one down.
func (u *Unpacker) scanlines() iter.Seq2[Type, []byte] {
	return func(yield func(Type, []byte) bool) {
		for y := u.pixels.Min.Y; y < u.pixels.Max.Y; y++ {
			for _, p := range u.planes {
				if y%p.Step.Y == 0 && !yield(p.Type, p.Row((y-u.pixels.Min.Y)/p.Step.Y)) {
					return
				}
			}
		}
	}
}

func (u *Unpacker) plain(src []byte) error {
	if len(src) < len(u.all) {
		return io.ErrUnexpectedEOF
	}
	for _, row := range u.scanlines() {
		src = src[copy(row, src):]
	}
	return nil
}

func predicted(m expand.Method) func(*Unpacker, []byte) error {
	return func(u *Unpacker, src []byte) error {
		rows, err := u.unpredict(m, src, len(u.all))
		if err != nil {
			return err
		}
		return u.plain(rows)
	}
}

// unpredict expands n bytes, of which the even ones come before the odd ones, each as its
// difference from the last plus 128. The result lies in the second spare buffer.
func (u *Unpacker) unpredict(m expand.Method, src []byte, n int) ([]byte, error) {
	differences, out := resize(&u.spare[0], n), resize(&u.spare[1], n)
	if err := m.Into(differences, src); err != nil {
		return nil, err
	}
	last := byte(128)
	for odd, half := range [2][]byte{differences[:n/2], differences[n/2:]} {
		for i, difference := range half {
			last += difference - 128
			out[2*i+odd] = last
		}
	}
	return out, nil
}

// pxr24 holds each row as differences, grouped by significance. A float has lost its low byte.
func (u *Unpacker) pxr24(src []byte) error {
	kept := [...]int{Unsigned: 4, Half: 2, Float: 3}
	total := 0
	for _, p := range u.planes {
		total += p.Width * p.Height * kept[p.Type]
	}
	groups := resize(&u.spare[0], total)
	if err := expand.Zlib.Into(groups, src); err != nil {
		return err
	}
	for t, row := range u.scanlines() {
		width, sum := len(row)/t.Size(), uint32(0)
		for x := range width {
			var difference uint32
			for group := range kept[t] {
				difference = difference<<8 | uint32(groups[group*width+x])
			}
			if sum += difference; t == Half {
				binary.LittleEndian.PutUint16(row[2*x:], uint16(sum))
			} else {
				binary.LittleEndian.PutUint32(row[4*x:], sum<<(8*(4-kept[t])))
			}
		}
		groups = groups[width*kept[t]:]
	}
	return nil
}
