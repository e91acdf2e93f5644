package eval

import (
	"encoding/binary"
	"image"
	"image/color"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Space says what an image's floats mean.
type Space string

// The spaces.
const (
	Data   Space = "data"   // plain numbers
	SRGB   Space = "srgb"   // linear light with straight alpha, which At encodes as sRGB
	Normal Space = "normal" // unit vectors, green up, which At maps from -1..1 to 0..1
)

// Image is one rendered output. As an image.Image it has the pixels of a 16-bit PNG file; Floats
// gives them unrounded. A volume's slices are stacked from the top down.
type Image struct {
	spec   pix.Spec
	floats *pix.Image
}

// Name returns the name of the output.
func (m *Image) Name() string { return m.spec.Name }

// Space returns what the floats mean.
func (m *Image) Space() Space { return Space(m.spec.Space.String()) }

// Channels returns 1 for grey, 2 for grey and alpha, 3 for RGB and 4 for RGBA.
func (m *Image) Channels() int { return len(m.floats.Planes) }

// Floats returns one of the Channels, counted from 0: texel (x, y) is at y*width + x. It is the
// image's own memory. The values are finite, and not clamped.
func (m *Image) Floats(channel int) []float32 { return m.floats.Planes[channel] }

// Bounds starts at (0, 0).
func (m *Image) Bounds() image.Rectangle { return image.Rect(0, 0, m.floats.Width, m.floats.Height) }

// ColorModel is color.Gray16Model for one channel, and color.NRGBA64Model for more.
func (m *Image) ColorModel() color.Model {
	if m.Channels() == 1 {
		return color.Gray16Model
	}
	return color.NRGBA64Model
}

// At returns a texel encoded for its space, clamped and rounded.
func (m *Image) At(x, y int) color.Color {
	if !image.Pt(x, y).In(m.Bounds()) {
		return m.ColorModel().Convert(color.NRGBA64{})
	}
	var planes [4][]float32
	for c := range m.floats.Planes {
		planes[c] = m.floats.Row(c, y)[x:]
	}
	var codes [8]byte
	pix.QuantiseRow(codes[:], &pix.Image{Width: 1, Height: 1, Stride: 1, Planes: planes[:m.Channels()]}, 0, m.spec.Space, 16)
	code := func(channel int) uint16 { return binary.BigEndian.Uint16(codes[2*channel:]) }
	switch m.Channels() {
	case 1:
		return color.Gray16{Y: code(0)}
	case 2:
		return color.NRGBA64{R: code(0), G: code(0), B: code(0), A: code(1)}
	case 3:
		return color.NRGBA64{R: code(0), G: code(1), B: code(2), A: 0xffff}
	}
	return color.NRGBA64{R: code(0), G: code(1), B: code(2), A: code(3)}
}
