package packed

import (
	"slices"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Of returns a plane of floats with the narrowest of some codings that has them all, or else as they are.
func Of(values []float32, width, height int, codings ...*Coding) (*Plane, error) {
	for i := 0; ; i++ {
		var coding *Coding
		if i < len(codings) {
			coding = codings[i]
		}
		if p, err := New(width, height, coding); err != nil || p.SetValues(0, 0, values) {
			return p, err
		}
	}
}

// Computed returns a plane of floats that are computed whenever they are read, and stored only for a program.
func Computed(width, height int, compute func(dst []float32, x, y int)) *Plane {
	p := Later(width, height, func() (*Plane, error) {
		stored, err := New(width, height, nil)
		for y, row := 0, make([]float32, width); y < height && err == nil; y++ {
			compute(row, 0, y)
			stored.SetValues(0, y, row)
		}
		return stored, err
	})
	p.compute = compute
	return p
}

// Zeros returns a plane of 0.
func Zeros(width, height int) *Plane {
	return Computed(width, height, func(dst []float32, _, _ int) { clear(dst) })
}

// Recoded returns a plane that shares the samples, which stand for other values. The coding has as many.
func (p *Plane) Recoded(coding *Coding) *Plane {
	other := *p
	other.Coding = coding
	return &other
}

// Mapped returns the plane with its values changed, each alone, by a function that works in place.
func (p *Plane) Mapped(change func(values []float32)) *Plane {
	if p.Coding != nil {
		values := slices.Clone(p.Coding.Values)
		change(values)
		return p.Recoded(&Coding{Values: values})
	}
	return Computed(p.Width, p.Height, func(dst []float32, x, y int) {
		p.Read(dst, x, y)
		change(dst)
	})
}

// Joined returns the plane with its values changed, in place, by those of another in the same places.
func (p *Plane) Joined(other *Plane, change func(values, others []float32)) *Plane {
	return Computed(p.Width, p.Height, func(dst []float32, x, y int) {
		var others [256]float32
		p.Read(dst, x, y)
		for part := range slices.Chunk(dst, len(others)) {
			other.Read(others[:len(part)], x, y)
			change(part, others[:len(part)])
			x += len(part)
		}
	})
}

// Unpack returns so many rows of some planes as floats, from row y down.
func Unpack(planes []*Plane, y, rows int) *pix.Image {
	m := pix.New(planes[0].Width, rows, len(planes))
	for c, p := range planes {
		for row := range rows {
			p.Read(m.Row(c, row), 0, y+row)
		}
	}
	return m
}
