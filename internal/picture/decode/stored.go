package decode

import (
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Stored is a Picture whose samples are no wider than they must be.
type Stored struct {
	Planes []*packed.Plane
	Format
}

// ofPlanes returns a picture that has only its size and its packed planes. Readers that can, fill those row by row.
func ofPlanes(planes []*packed.Plane, f Format) *Picture {
	return &Picture{Image: &pix.Image{Width: planes[0].Width, Height: planes[0].Height}, Format: f, packed: planes}
}

// newPlanes returns a plane for each coding.
func newPlanes(width, height int, codings ...*packed.Coding) ([]*packed.Plane, error) {
	planes := make([]*packed.Plane, len(codings))
	for c, coding := range codings {
		var err error
		if planes[c], err = packed.New(width, height, coding); err != nil {
			return nil, noRoom(err)
		}
	}
	return planes, nil
}

func noRoom(err error) error { return because(ErrTooLarge, "keeping it needs %v", err) }

// floats gives the picture its Planes, in place of packed ones, and returns its Image.
func (p *Picture) floats() *pix.Image {
	if p.packed != nil {
		p.Image, p.packed = packed.Unpack(p.packed, 0, p.Height), nil
	}
	return p.Image
}

func (p *Picture) stored() (*Stored, error) {
	var codings []*packed.Coding
	switch {
	case p.Bits > 16:
	case p.Float:
		codings = append(codings, packed.Halves())
	case p.Bits > 8:
		codings = append(codings, packed.Whole16())
	default:
		codings = append(codings, packed.Whole8())
	}
	s := &Stored{p.packed, p.Format}
	for _, values := range p.Planes {
		plane, err := packed.Of(values, p.Width, p.Height, codings...)
		if err != nil {
			return nil, noRoom(err)
		}
		s.Planes = append(s.Planes, plane)
	}
	return s, nil
}

var srgbTable = sync.OnceValue(func() *[1 << 16]float32 {
	var table [1 << 16]float32
	for code := range table {
		table[code] = float32(pix.SRGBToLinear(float64(code) / 0xffff))
	}
	return &table
})

// Linearised returns the planes in linear light, with straight alpha.
func (s *Stored) Linearised() []*packed.Plane {
	planes := slices.Clone(s.Planes)
	colors, alpha := planes, planes[len(planes)-1]
	if pix.HasAlpha(len(planes)) {
		colors = planes[:len(planes)-1]
	}
	divided := s.Premultiplied && !alpha.Every(func(a float32) bool { return !isPartial(a) })
	for c := range colors {
		if divided {
			colors[c] = colors[c].Joined(alpha, unpremultiply)
		}
		if s.Curved() {
			colors[c] = colors[c].Mapped(fromSRGB)
		}
	}
	return planes
}

func isPartial(alpha float32) bool { return alpha > 0 && alpha < 1 }

func unpremultiply(values, alphas []float32) {
	for i, alpha := range alphas {
		if isPartial(alpha) {
			values[i] /= alpha
		}
	}
}

func fromSRGB(values []float32) {
	table := srgbTable()
	for i, v := range values {
		values[i] = table[int(float64(float64(min(max(v, 0), 1))*0xffff)+0.5)]
	}
}
