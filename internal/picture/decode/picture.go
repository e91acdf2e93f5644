package decode

import (
	"image"
	"math/bits"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// unit8 is each byte over 255.
var unit8 = func() (table [256]float32) {
	for code := range table {
		table[code] = float32(code) / 0xff
	}
	return table
}()

// packedSample returns the i-th number of 1, 2, 4 or 8 bits in a row, whose first is in the high bits.
func packedSample(row []byte, i, bits int) byte {
	return row[i*bits/8] << (i * bits % 8) >> (8 - bits)
}

// little returns a little-endian number of up to four bytes.
func little(b []byte) (v uint32) {
	for i, part := range b {
		v |= uint32(part) << (8 * i)
	}
	return v
}

// masked returns the part of a pixel under a mask, within 0..1.
func masked(pixel, mask uint32) float32 {
	return float32(float64(pixel&mask) / float64(mask))
}

// widest returns the most bits under any of the masks.
func widest(masks []uint32) (most int) {
	for _, mask := range masks {
		most = max(most, bits.OnesCount32(mask))
	}
	return most
}

// dropAlphaIf removes the alpha channel if it is the same value everywhere.
func dropAlphaIf(m *pix.Image, value float32) {
	last := len(m.Planes) - 1
	if pix.HasAlpha(len(m.Planes)) && !slices.ContainsFunc(m.Planes[last], func(a float32) bool { return a != value }) {
		m.Planes = slices.Delete(m.Planes, last, last+1)
	}
}

// withoutAlphaOf is dropAlphaIf for packed planes.
func withoutAlphaOf(planes []*packed.Plane, value float32) []*packed.Plane {
	if last := len(planes) - 1; pix.HasAlpha(len(planes)) && planes[last].Every(func(alpha float32) bool { return alpha == value }) {
		return planes[:last]
	}
	return planes
}

// addBlue follows red and green with a blue of 0.
func addBlue(m *pix.Image) { m.Planes = slices.Insert(m.Planes, 2, pix.NewPlane(m.Width*m.Height)) }

// onCanvas returns the pixels of canvas, which are 0 where m, lying at place, does not cover them.
func onCanvas(m *pix.Image, place, canvas image.Rectangle) *pix.Image {
	if place == canvas {
		return m
	}
	out, shown := pix.New(canvas.Dx(), canvas.Dy(), len(m.Planes)), place.Intersect(canvas)
	from, to := shown.Min.Sub(place.Min), shown.Min.Sub(canvas.Min)
	for c := range m.Planes {
		for y := range shown.Dy() {
			copy(out.Row(c, to.Y+y)[to.X:], m.Row(c, from.Y+y)[from.X:][:shown.Dx()])
		}
	}
	return out
}

// An orientation is a value of TIFF's and EXIF's tag of that name: where the first row and column lie.
type orientation int

const (
	topLeft orientation = iota + 1
	topRight
	bottomRight
	bottomLeft
	leftTop
	rightTop
	rightBottom
	leftBottom
)

// upright turns m, in place, to put its top row first. An unknown orientation changes nothing.
func (o orientation) upright(m *pix.Image) {
	if o < topLeft || o > leftBottom {
		return
	}
	if o >= leftTop {
		transpose(m)
		o -= leftTop - topLeft
	}
	for c, plane := range m.Planes {
		if o == bottomRight || o == bottomLeft {
			slices.Reverse(plane)
		}
		if o == topRight || o == bottomLeft {
			for y := range m.Height {
				slices.Reverse(m.Row(c, y))
			}
		}
	}
}

func transpose(m *pix.Image) {
	const band = 16 // rows at a time, to write whole cache lines
	spare := make([]float32, m.Width*m.Height)
	for c, plane := range m.Planes {
		for top := 0; top < m.Height; top += band {
			for x := range m.Width {
				for y := top; y < min(top+band, m.Height); y++ {
					spare[x*m.Height+y] = plane[y*m.Width+x]
				}
			}
		}
		m.Planes[c], spare = spare, plane
	}
	m.Width, m.Height, m.Stride = m.Height, m.Width, m.Height
}
