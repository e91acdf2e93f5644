// Package packed keeps the pictures of input files in little memory. Samples stay as narrow as the file has
// them, what is made of them is made when it is first read, and what is large lies in a scratch file.
package packed

import (
	"encoding/binary"
	"math"
	"runtime"
	"sync"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A Coding says what each code of 8 or 16 bits stands for. A nil one is for floats, which stand for themselves.
type Coding struct {
	Values []float32 // 256 or 65536
	Whole  bool      // each is its code over the last code
}

// The codings of files.
var (
	Whole8  = sync.OnceValue(func() *Coding { return tabulate(1<<8, true, func(code int) float32 { return float32(code) / 0xff }) })
	Whole16 = sync.OnceValue(func() *Coding { return tabulate(1<<16, true, func(code int) float32 { return float32(code) / 0xffff }) })
	Halves  = sync.OnceValue(func() *Coding {
		return tabulate(1<<16, false, func(code int) float32 { return pix.FromHalf(uint16(code)) })
	})
)

func tabulate(codes int, whole bool, value func(code int) float32) *Coding {
	c := &Coding{make([]float32, codes), whole}
	for code := range c.Values {
		c.Values[code] = value(code)
	}
	return c
}

// Bytes returns the size of one sample.
func (c *Coding) Bytes() int {
	switch {
	case c == nil:
		return 4
	case len(c.Values) > 1<<8:
		return 2
	}
	return 1
}

// A Plane is one channel, with its rows one after another. Once it is filled, many goroutines may read it.
type Plane struct {
	Width, Height int
	Coding        *Coding

	samples func() (*store, error)
	compute func(dst []float32, x, y int) // if not nil, gives floats without the samples
}

// New returns a plane whose codes are 0, to be filled.
func New(width, height int, coding *Coding) (*Plane, error) {
	p := &Plane{Width: width, Height: height, Coding: coding}
	s, err := newStore(4 * p.Words())
	p.samples = func() (*store, error) { return s, nil }
	return p, err
}

// Later returns a plane of floats that is made when a program first reads it. It has no Read.
func Later(width, height int, build func() (*Plane, error)) *Plane {
	return &Plane{Width: width, Height: height, samples: sync.OnceValues(func() (*store, error) {
		p, err := build()
		if err != nil {
			return nil, err
		}
		return p.samples()
	})}
}

// Words returns how many words of 32 bits the samples take.
func (p *Plane) Words() int { return (p.Width*p.Height*p.Coding.Bytes() + 3) / 4 }

// Load returns the words, in each of which the first sample has the lowest bits. They last as long as the plane.
func (p *Plane) Load() ([]float32, error) {
	s, err := p.samples()
	if err != nil {
		return nil, err
	}
	return s.words, nil
}

// at returns the samples from one on, of a plane that was made by New.
func (p *Plane) at(x, y int) []byte {
	s, _ := p.samples()
	return s.bytes()[(y*p.Width+x)*p.Coding.Bytes():]
}

// SetSamples fills n places of a row, with the samples that start at every step-th byte of src.
func (p *Plane) SetSamples(x, y, n int, src []byte, step int, order binary.ByteOrder) {
	defer runtime.KeepAlive(p)
	size, little := p.Coding.Bytes(), order == binary.ByteOrder(binary.LittleEndian)
	dst := p.at(x, y)[:n*size]
	switch {
	case step == size && (little || size == 1):
		copy(dst, src)
	case size == 1:
		for i := range dst {
			dst[i] = src[i*step]
		}
	case size == 2 && !little:
		for i := range n {
			binary.LittleEndian.PutUint16(dst[2*i:], binary.BigEndian.Uint16(src[i*step:]))
		}
	case size == 2:
		for i := range n {
			binary.LittleEndian.PutUint16(dst[2*i:], binary.LittleEndian.Uint16(src[i*step:]))
		}
	default:
		for i := range n {
			binary.LittleEndian.PutUint32(dst[4*i:], order.Uint32(src[i*step:]))
		}
	}
}

// SetValues fills places from one on, which may run on into later rows. It reports whether the coding has each value.
func (p *Plane) SetValues(x, y int, values []float32) bool {
	defer runtime.KeepAlive(p)
	if p.Coding == nil {
		s, _ := p.samples()
		copy(s.words[y*p.Width+x:], values)
		return true
	}
	dst, table := p.at(x, y), p.Coding.Values
	last, whole, narrow := len(table)-1, p.Coding.Whole, p.Coding.Bytes() == 1
	for i, v := range values {
		code := int(float32(v*float32(last))+0.5) & last
		if !whole {
			code = int(pix.ToHalf(v)) & last
		}
		if math.Float32bits(table[code]) != math.Float32bits(v) {
			return false
		}
		if narrow {
			dst[i] = byte(code)
		} else {
			binary.LittleEndian.PutUint16(dst[2*i:], uint16(code))
		}
	}
	return true
}

// Read sets dst to the values of a row, from one on.
func (p *Plane) Read(dst []float32, x, y int) {
	defer runtime.KeepAlive(p)
	switch {
	case p.compute != nil:
		p.compute(dst, x, y)
	case p.Coding == nil:
		s, _ := p.samples()
		copy(dst, s.words[y*p.Width+x:])
	case p.Coding.Bytes() == 1:
		table := (*[1 << 8]float32)(p.Coding.Values)
		for i, code := range p.at(x, y)[:len(dst)] {
			dst[i] = table[code]
		}
	default:
		table, src := (*[1 << 16]float32)(p.Coding.Values), p.at(x, y)
		for i := range dst {
			dst[i] = table[binary.LittleEndian.Uint16(src[2*i:])]
		}
	}
}

// Every reports whether all values pass a test.
func (p *Plane) Every(test func(float32) bool) bool {
	row := make([]float32, p.Width)
	for y := range p.Height {
		p.Read(row, 0, y)
		for _, v := range row {
			if !test(v) {
				return false
			}
		}
	}
	return true
}
