package pix

import "math"

// ToHalf rounds to the nearest IEEE half, ties to even. Large values stop at ±65504, since an
// infinity would spread through a renderer's filters.
func ToHalf(v float32) uint16 {
	const (
		largest     = 0x477fe000
		leastNormal = 0x38800000
	)
	bits := math.Float32bits(v)
	sign, size := uint16(bits>>16)&0x8000, min(bits&^(1<<31), largest)
	if size < leastNormal { // beside 0.5, a float's last place is a half's least step
		return sign | uint16(math.Float32bits(math.Float32frombits(size)+0.5))
	}
	return sign | uint16((size-(127-15)<<23+0xfff+size>>13&1)>>13)
}

// FromHalf widens a 16-bit float.
func FromHalf(h uint16) float32 {
	sign, rest := uint32(h&0x8000)<<16, uint32(h&0x7fff)
	switch {
	case rest >= 0x7c00: // infinite, or not a number
		return math.Float32frombits(sign | 0x7f800000 | rest<<13)
	case rest < 0x400: // subnormal
		return math.Float32frombits(sign | math.Float32bits(float32(rest)/(1<<24)))
	}
	return math.Float32frombits(sign | (rest<<13 + (127-15)<<23))
}
