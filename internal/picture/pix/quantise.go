package pix

import (
	"math"
	"sync"
)

// HasAlpha reports whether the last of so many channels is alpha.
func HasAlpha(channels int) bool { return channels == 2 || channels == 4 }

// OfChannel returns the space of one of a picture's channels: alpha is always Data.
func (s Space) OfChannel(channel, channels int) Space {
	if HasAlpha(channels) && channel == channels-1 {
		return Data
	}
	return s
}

// StoredFloat returns the number that a float file holds for a sample of the space.
func StoredFloat(v float32, space Space) float32 {
	if v = Finite(v); space == Normal {
		return float32(v*0.5) + 0.5
	}
	return v
}

// Finite returns v, or 0 for a NaN or an infinity: the value that every file stores for those.
func Finite(v float32) float32 { return math.Float32frombits(finiteBits(v)) }

const infinityBits = 0x7f800000

func finiteBits(v float32) uint32 {
	bits := math.Float32bits(v)
	if bits&infinityBits == infinityBits {
		return 0
	}
	return bits
}

// QuantiseRow fills dst with row y of m as a whole-number file stores it: encoded for the space,
// clamped, rounded to the nearest code, and with the channels interleaved. Depth is 8 or 16, and
// 16-bit samples are big-endian, as in PNG and image.NRGBA64. dst needs Width*channels*depth/8 bytes.
// A NaN or an infinity counts as 0. It returns what WithinUnit would say of the row, in all channels.
func QuantiseRow(dst []byte, m *Image, y int, space Space, depth int) (withinUnit bool) {
	return QuantiseSpan(dst[:m.Width*len(m.Planes)*depth/8], m, 0, y, space, depth)
}

// QuantiseSpan is QuantiseRow for as many texels as dst holds, from column x on.
func QuantiseSpan(dst []byte, m *Image, x, y int, space Space, depth int) (withinUnit bool) {
	s := span{m.Planes, y*m.Stride + x, m.Stride, len(dst) / (len(m.Planes) * depth / 8), space, depth}
	most, done := s.quantiseWide(dst)
	withinUnit = most <= oneBits
	for c := 0; c < len(s.planes) && done < s.texels; c++ {
		src, dst := s.channel(c)[done:], dst[done*s.texelBytes()+c*depth/8:]
		if withinUnit = withinUnit && WithinUnit(src); depth == 8 {
			quantise8(dst, s.texelBytes(), src, s.spaceOf(c))
		} else {
			quantise16(dst, s.texelBytes(), src, s.spaceOf(c))
		}
	}
	return withinUnit
}

// span is some texels of a row, and how they are stored. Each platform has a quantiseWide, which does the
// first of them with vectors, and returns their greatest bit pattern and how many they are.
type span struct {
	planes                [][]float32
	start, stride, texels int
	space                 Space
	depth                 int
}

func (s *span) channel(c int) []float32 { return s.planes[c][s.start:][:s.texels] }

func (s *span) spaceOf(c int) Space { return s.space.OfChannel(c, len(s.planes)) }

func (s *span) texelBytes() int { return len(s.planes) * s.depth >> 3 }

func quantise8(dst []byte, step int, src []float32, space Space) {
	if space == SRGB {
		table := srgb8()
		for i, v := range src {
			dst[i*step] = table.code(v)
		}
		return
	}
	scale, bias := codeLine(space, 255)
	for i, v := range src {
		dst[i*step] = uint8(roundCode(v, scale, bias, 255))
	}
}

func quantise16(dst []byte, step int, src []float32, space Space) {
	if space == SRGB {
		table := srgb16()
		for i, v := range src {
			code := table.code(v)
			dst[i*step], dst[i*step+1] = uint8(code>>8), uint8(code)
		}
		return
	}
	scale, bias := codeLine(space, 65535)
	for i, v := range src {
		code := roundCode(v, scale, bias, 65535)
		dst[i*step], dst[i*step+1] = uint8(code>>8), uint8(code)
	}
}

// codeLine returns the line from a Data or Normal value to its code, with a half added to round.
func codeLine(space Space, top float64) (scale, bias float64) {
	if space == Normal {
		return top / 2, float64(top/2) + 0.5
	}
	return top, 0.5
}

const oneBits = 0x3f800000 // float32(1)

// roundCode limits v to -1..1 before converting it, as overflow differs between platforms.
func roundCode(v float32, scale, bias float64, top int32) int32 {
	bits := finiteBits(v)
	v = math.Float32frombits(bits&(1<<31) | min(bits&^(1<<31), oneBits))
	return min(max(int32(float64(float64(v)*scale)+bias), 0), top)
}

// srgb8Table rounds linear light to sRGB codes exactly. It is indexed by a float's top 16 bits,
// and no such bucket spans more than one step between codes: adding the float's bits to the entry
// carries into the code just where that step lies.
type srgb8Table [2048]uint32

const srgb8Lowest = oneBits - 13<<23 // 2^-13, which is still code 0

func (t *srgb8Table) code(v float32) uint8 {
	bits := uint32(min(max(int32(finiteBits(v)), srgb8Lowest), oneBits))
	return uint8((t[bits>>16%2048] + bits) >> 16)
}

var srgb8 = sync.OnceValue(func() *srgb8Table {
	table := new(srgb8Table)
	code, next := uint32(0), firstAbove(0)
	for bucket := uint32(srgb8Lowest); bucket <= oneBits; bucket += 1 << 16 {
		entry := code<<16 - bucket
		if next < bucket+1<<16 {
			entry += bucket + 1<<16 - next
			code++
			next = firstAbove(code)
		}
		table[bucket>>16%2048] = entry
	}
	return table
})

// firstAbove returns the bits of the least float that rounds to more than the 8-bit sRGB code.
func firstAbove(code uint32) uint32 {
	if code == 255 {
		return math.MaxUint32
	}
	edge := SRGBToLinear((float64(code) + 0.5) / 255)
	bits := math.Float32bits(float32(edge))
	if float64(float32(edge)) < edge {
		bits++
	}
	return bits
}

// srgb16Table samples the power part of the curve, in codes, 512 times an octave from 2^-9 to 1.
type srgb16Table [9<<9 + 2]float64

const (
	srgb16Lowest = oneBits - 9<<23
	srgb16Shift  = 23 - 9
	srgb16Error  = 0.009 // a chord lies no further than this below the curve, in codes
)

func (t *srgb16Table) code(v float32) uint16 {
	if v = Finite(v); v <= 0 {
		return 0
	}
	if v > 0.0032 { // clear of the bucket that holds the knee
		bits := min(math.Float32bits(v), oneBits) - srgb16Lowest
		i, part := bits>>srgb16Shift, float64(bits%(1<<srgb16Shift))/(1<<srgb16Shift)
		chord := t[i] + float64((t[i+1]-t[i])*part) + 0.5
		if code := uint16(chord); code == uint16(chord+srgb16Error) {
			return code
		}
	}
	return uint16(float64(LinearToSRGB(float64(min(v, 1)))*65535) + 0.5)
}

var srgb16 = sync.OnceValue(func() *srgb16Table {
	table := new(srgb16Table)
	for i := range table {
		table[i] = LinearToSRGB(float64(math.Float32frombits(srgb16Lowest+uint32(i)<<srgb16Shift))) * 65535
	}
	return table
})

// WithinUnit reports whether every value lies from +0 to 1, so that no integer format clips it.
func WithinUnit(values []float32) bool {
	most, done := greatestBitsWide(values) // as bits, a negative number is above 1 too
	for _, v := range values[done:] {
		most = max(most, math.Float32bits(v))
	}
	return most <= oneBits
}
