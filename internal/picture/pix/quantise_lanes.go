//go:build amd64 || arm64

package pix

import "github.com/texgraph/texgraph/internal/base/simd"

// quantiseInLanes is quantiseWide for AVX2 and NEON. It builds each texel in a 32-bit lane, channel by
// channel, then packs the lanes.
func (s *span) quantiseInLanes(dst []byte) (most uint32, done int) {
	texelBytes := s.texelBytes()
	if simd.Current == simd.Plain || texelBytes > 4 || s.depth == 16 && s.space == SRGB {
		return 0, 0
	}
	spilled := (16 - 3*texelBytes - 1) / texelBytes // the texels that packing overwrites beyond its own
	wide := max(s.texels-spilled, 0) &^ 7
	top := uint32(1)<<s.depth - 1
	var lanes [512]uint32
	for x := 0; x < wide; x += len(lanes) {
		n := min(len(lanes), wide-x)
		clear(lanes[:n])
		for c := range s.planes {
			src := &s.channel(c)[x]
			if space := s.spaceOf(c); space == SRGB {
				most = max(most, srgb8Lanes(&lanes[0], src, n, s.stride, c*s.depth, srgb8()))
			} else {
				scale, bias := codeLine(space, float64(top))
				most = max(most, linearLanes(&lanes[0], src, n, s.stride, c*s.depth, scale, bias))
			}
		}
		packLanes(&dst[x*texelBytes], &lanes[0], n, texelBytes, &laneOrders[s.depth/16][texelBytes])
	}
	return most, wide
}

// laneOrders says where each byte of four packed texels lies in their lanes: for 8 and 16 bits, by a texel's bytes.
var laneOrders = func() (orders [2][5][16]byte) {
	for swap := range orders {
		for texelBytes := range orders[swap] {
			for i := range 4 * texelBytes {
				orders[swap][texelBytes][i] = byte(i/texelBytes*4 + i%texelBytes ^ swap)
			}
		}
	}
	return orders
}()

// srgb8Lanes ORs srgb8Table.code, shifted left, into n lanes, and returns the floats' greatest bits. n is a
// positive multiple of 8. It may ask the cache for the floats a stride further on, which need not exist.
//
//go:noescape
func srgb8Lanes(lanes *uint32, src *float32, n, stride, shift int, table *srgb8Table) (most uint32)

// linearLanes does the same with roundCode.
//
//go:noescape
func linearLanes(lanes *uint32, src *float32, n, stride, shift int, scale, bias float64) (most uint32)

// packLanes writes 16 bytes for each four texels, so the last write runs over.
//
//go:noescape
func packLanes(dst *byte, lanes *uint32, n, texelBytes int, order *[16]byte)

// greatestBitsWide returns the greatest bit pattern among the first values, and how many it looked at.
func greatestBitsWide(values []float32) (most uint32, done int) {
	if done = len(values) &^ 7; done == 0 || simd.Current == simd.Plain {
		return 0, 0
	}
	return greatestBits(&values[0], done), done
}

//go:noescape
func greatestBits(src *float32, n int) (most uint32)
