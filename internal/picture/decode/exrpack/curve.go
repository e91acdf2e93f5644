package exrpack

import (
	"encoding/binary"
	"math"
	"sync"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A curve gives the half that each half of a lossy method stands for.
type curve [1 << 16]uint16

// newCurve makes infinities and NaNs 0.
func newCurve(f func(x float64) float64) func() *curve {
	return sync.OnceValue(func() *curve {
		c := new(curve)
		for h := range c {
			if finite(uint16(h)) {
				c[h] = pix.ToHalf(float32(f(float64(pix.FromHalf(uint16(h))))))
			}
		}
		return c
	})
}

func finite(half uint16) bool { return half&0x7c00 != 0x7c00 }

var b44Curve = newCurve(func(x float64) float64 {
	switch {
	case x < 0:
		return 0
	case x == 0:
		return math.Inf(-1)
	}
	return 8 * log(x)
})

// dwaCurve is a gamma up to 1, and an exponential above it.
var dwaCurve = newCurve(func(x float64) float64 {
	const gamma, pastEveryHalf = float64(float32(2.2)), 8
	switch size := math.Abs(x); {
	case size == 0:
		return 0
	case size <= 1:
		return math.Copysign(exp(gamma*log(size)), x)
	default:
		return math.Copysign(exp(gamma*(min(size, pastEveryHalf)-1)), x)
	}
})

// log and exp are series, since those of package math differ between platforms.

func log(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	z := (fraction - 1) / (fraction + 1)
	sum := 0.0
	for n := 29.0; n > 0; n -= 2 {
		sum = float64(sum*z*z) + 2/n
	}
	return float64(sum*z) + float64(float64(exponent)*math.Ln2)
}

func exp(x float64) float64 {
	exponent := math.Round(x / math.Ln2)
	rest, sum := float64(x)-float64(exponent*math.Ln2), 1.0
	for n := 14.0; n > 0; n-- {
		sum = 1 + sum*rest/n
	}
	return math.Ldexp(sum, int(exponent))
}

// putSquare stores as much of a square of halves as lies in the plane, through a curve if there is one.
func (p Plane) putSquare(left, top, side int, halves []uint16, c *curve) {
	for y := range min(side, p.Height-top) {
		row := p.Row(top + y)[left*p.Type.Size():]
		for x, h := range halves[y*side:][:min(side, p.Width-left)] {
			if c != nil {
				h = c[h]
			}
			if p.Type == Half {
				binary.LittleEndian.PutUint16(row[2*x:], h)
			} else {
				binary.LittleEndian.PutUint32(row[4*x:], math.Float32bits(pix.FromHalf(h)))
			}
		}
	}
}
