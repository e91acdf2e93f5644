package pix

import (
	"slices"

	"golang.org/x/sys/cpu"
)

// quantiseWide does the start of QuantiseRow's work with AVX2, and returns how many texels it did.
// It builds each texel in a 32-bit lane, channel by channel, then packs the lanes.
func quantiseWide(dst []byte, m *Image, y int, space Space, depth int) int {
	channels := len(m.Planes)
	texelBytes := channels * depth / 8
	if !cpu.X86.HasAVX2 || texelBytes > 4 || depth == 16 && space == SRGB {
		return 0
	}
	var order [16]byte // where each byte of four packed texels lies in their lanes
	for i := range 4 * texelBytes {
		order[i] = byte(i/texelBytes*4 + i%texelBytes ^ (depth/8 - 1))
	}
	dst = dst[:m.Width*texelBytes]
	wide := max(m.Width-12, 0) &^ 7 // packing writes up to 12 bytes too many
	top := uint32(1)<<depth - 1
	var lanes [512]uint32
	for x := 0; x < wide; x += len(lanes) {
		n := min(len(lanes), wide-x)
		clear(lanes[:n])
		for c := range channels {
			src := &m.Row(c, y)[x]
			if space := space.OfChannel(c, channels); space == SRGB {
				srgb8AVX2(&lanes[0], src, n, c*depth, srgb8())
			} else {
				scale, bias := codeLine(space, float64(top))
				linearAVX2(&lanes[0], src, n, c*depth, scale, bias)
			}
		}
		packLanes(&dst[x*texelBytes], &lanes[0], n, texelBytes, &order)
	}
	return wide
}

// srgb8AVX2 ORs srgb8Table.code, shifted left, into n lanes. n is a positive multiple of 8.
//
//go:noescape
func srgb8AVX2(lanes *uint32, src *float32, n, shift int, table *srgb8Table)

// linearAVX2 does the same with roundCode.
//
//go:noescape
func linearAVX2(lanes *uint32, src *float32, n, shift int, scale, bias float64)

//go:noescape
func packLanes(dst *byte, lanes *uint32, n, texelBytes int, order *[16]byte)

// greatestBitsWide returns the greatest bit pattern among the first values, and how many it looked at.
func greatestBitsWide(values []float32) (most uint32, done int) {
	if done = len(values) &^ 7; done == 0 || !cpu.X86.HasAVX2 {
		return 0, 0
	}
	var lanes [8]uint32
	greatestAVX2(&lanes, &values[0], done)
	return slices.Max(lanes[:]), done
}

//go:noescape
func greatestAVX2(lanes *[8]uint32, src *float32, n int)
