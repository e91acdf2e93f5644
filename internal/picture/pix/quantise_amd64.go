package pix

import (
	"math"

	"github.com/texgraph/texgraph/internal/base/simd"
)

// quantiseWide has AVX-512 store each channel straight into its bytes of dst.
func (s *span) quantiseWide(dst []byte) (most uint32, done int) {
	if simd.Current < simd.AVX512 || s.depth == 16 && s.space == SRGB || s.texels == 0 {
		return s.quantiseInLanes(dst)
	}
	l := &layouts[s.depth/16][len(s.planes)-1]
	for c := range s.planes {
		dst, src := &dst[c*s.depth>>3], &s.channel(c)[0]
		if space := s.spaceOf(c); space == SRGB {
			most = max(most, srgb8AVX512(dst, src, s.texels, s.stride, l, &srgbCurve, srgb8()))
		} else {
			most = max(most, linearAVX512(dst, src, s.texels, s.stride, l, &lines[s.depth/16][space]))
		}
	}
	return most, s.texels
}

// layout says how a vector of one channel's codes is spread over the texels that 64 bytes hold.
type layout struct {
	order              [64]byte // where each byte lies in the vector
	mask               uint64   // which bytes are this channel's
	texels, texelBytes int
}

// layouts are for 8 and 16 bits, and for 1 to 4 channels.
var layouts = func() (all [2][4]layout) {
	for i := range 2 * 4 {
		sampleBytes, l := 1+i/4, &all[i/4][i%4]
		l.texelBytes = sampleBytes * (1 + i%4)
		l.texels = min(16, 64/l.texelBytes)
		for n := range l.texels * sampleBytes {
			texel, part := n/sampleBytes, n%sampleBytes
			l.order[texel*l.texelBytes+part] = byte(4*texel + sampleBytes - 1 - part)
			l.mask |= 1 << (texel*l.texelBytes + part)
		}
	}
	return all
}()

// line is codeLine in float32. One fused step that rounds down finds the exact code. So does roundCode, but
// that its sum loses a value just below 0, which adding nudge first reproduces.
type line struct{ scale, bias, least, nudge float32 }

// lines are for 8 and 16 bits, by space.
var lines = func() (all [2][3]line) {
	for i, top := range [...]float64{255, 65535} {
		for space, least := range map[Space]float32{Data: 0, Normal: -1} {
			scale, bias := codeLine(space, top)
			nudge := float32(bias * 0x1p-54 / scale)
			if float64(nudge)*scale > bias*0x1p-54 {
				nudge = math.Nextafter32(nudge, 0)
			}
			all[i][space] = line{float32(scale), float32(bias), least, nudge}
		}
	}
	return all
}()

// curve estimates an 8-bit sRGB code in 65536ths, too high by between 0 and srgbDoubt. That spares most
// vectors the table, which is slow to gather from.
type curve struct {
	octaves               [16]float32 // the power of each octave's start, by the low bits of its exponent
	terms                 [6]float32  // a polynomial for m^(5/12) from 1 to 2, highest first
	offset                float32
	knee, slope, lineBias float32
}

const srgbDoubt = 64

var srgbCurve = func() curve {
	const unit, bias = 255 << 16, 1<<15 + srgbDoubt/2
	c := curve{
		terms:  [...]float32{0.00533122234, -0.0506422229, 0.2062951, -0.488446101, 0.950477909, 0.376985433},
		offset: bias - 0.055*unit, knee: linearKnee, slope: 12.92 * unit, lineBias: bias,
	}
	for below := range 10 {
		third := root(1/float64(int(1)<<below), 3)
		c.octaves[(oneBits>>23-below)%16] = float32(third * math.Sqrt(math.Sqrt(third)) * (1.055 * unit))
	}
	return c
}()

// linearAVX512 stores roundCode of n floats, and returns their greatest bits. It asks the cache for the floats
// a stride further on, which need not exist.
//
//go:noescape
func linearAVX512(dst *byte, src *float32, n, stride int, l *layout, by *line) (most uint32)

// srgb8AVX512 does the same with srgb8Table.code.
//
//go:noescape
func srgb8AVX512(dst *byte, src *float32, n, stride int, l *layout, by *curve, table *srgb8Table) (most uint32)
