package bc7

import (
	"math"
	"math/bits"
)

// rgba is a struct, which unlike an array can stay in registers.
type rgba struct{ r, g, b, a int32 }

func rgbaOf(t [4]uint8) rgba { return rgba{int32(t[0]), int32(t[1]), int32(t[2]), int32(t[3])} }

func (v rgba) array() [4]int32    { return [4]int32{v.r, v.g, v.b, v.a} }
func (v rgba) plus(w rgba) rgba   { return rgba{v.r + w.r, v.g + w.g, v.b + w.b, v.a + w.a} }
func (v rgba) minus(w rgba) rgba  { return rgba{v.r - w.r, v.g - w.g, v.b - w.b, v.a - w.a} }
func (v rgba) times(k int32) rgba { return rgba{v.r * k, v.g * k, v.b * k, v.a * k} }
func (v rgba) by(w rgba) rgba     { return rgba{v.r * w.r, v.g * w.g, v.b * w.b, v.a * w.a} }
func (v rgba) over(n uint) rgba   { return rgba{v.r >> n, v.g >> n, v.b >> n, v.a >> n} }
func (v rgba) dot(w rgba) int32   { return v.r*w.r + v.g*w.g + v.b*w.b + v.a*w.a }

func (v rgba) dotRGB(w rgba) int32 { return v.r*w.r + v.g*w.g + v.b*w.b }

// shortened halves v until its parts have at most size bits.
func (v rgba) shortened(size int) rgba {
	all := (v.r ^ v.r>>31) | (v.g ^ v.g>>31) | (v.b ^ v.b>>31) | (v.a ^ v.a>>31)
	return v.over(uint(max(bits.Len32(uint32(all))-size, 0)) & 31)
}

// unitBits is the precision of a direction of length 1.
const unitBits = 10

// unit returns the direction of a short vector.
func (v rgba) unit() rgba {
	length := root(int64(v.dot(v)) << 16)
	if length == 0 {
		return rgba{}
	}
	return v.times(int32(1 << (unitBits + 8 + 10) / length)).over(10)
}

// root rounds a square root down. IEEE 754 fixes its every bit.
func root(n int64) int64 { return int64(math.Sqrt(float64(n))) }

// spread is a covariance matrix, at any scale.
type spread [4]rgba

func spreadOf(colors []rgba) spread {
	var sum, red rgba
	var gg, gb, ga, bb, ba, aa int32
	for _, v := range colors {
		sum, red = sum.plus(v), red.plus(v.times(v.r))
		gg, gb, ga, bb, ba, aa = gg+v.g*v.g, gb+v.g*v.b, ga+v.g*v.a, bb+v.b*v.b, ba+v.b*v.a, aa+v.a*v.a
	}
	n := int32(len(colors))
	return spread{
		red.times(n).minus(sum.times(sum.r)),
		rgba{red.g, gg, gb, ga}.times(n).minus(sum.times(sum.g)),
		rgba{red.b, gb, bb, ba}.times(n).minus(sum.times(sum.b)),
		rgba{red.a, ga, ba, aa}.times(n).minus(sum.times(sum.a)),
	}
}

func (s *spread) variances() [4]int32 { return [4]int32{s[0].r, s[1].g, s[2].b, s[3].a} }

// widest returns the channel that varies most.
func (s *spread) widest() (channel int) {
	variances := s.variances()
	for c, v := range variances {
		if v > variances[channel] {
			channel = c
		}
	}
	return channel
}

// axis returns the direction in which the colors vary most, with parts of up to 10 bits.
func (s *spread) axis() rgba {
	widest := s.widest()
	shift := uint(max(bits.Len32(uint32(s.variances()[widest]))-18, 0)) & 31
	axis := s[widest].shortened(10)
	for range 2 {
		axis = rgba{s[0].over(shift).dot(axis), s[1].over(shift).dot(axis), s[2].over(shift).dot(axis), s[3].over(shift).dot(axis)}.shortened(10)
	}
	return axis
}
