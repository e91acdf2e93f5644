// Package bc7 writes and reads BC7 blocks, which the Khronos Data Format Specification calls BPTC. The
// encoder computes in whole numbers and exact square roots, so that every platform agrees.
package bc7

// Block is 16 RGBA texels, row by row.
type Block = [16][4]uint8

// Bytes is the size of a stored block.
const Bytes = 16

const alpha = 3 // the channel

// parity says how many low bits (p-bits) a line's two ends have, each of which all channels share.
type parity int

const (
	noParity parity = iota
	sharedParity
	ownParity
)

// A mode is one of the eight ways to spend a block's bits. Each subset of the texels has a line through
// color space, and each texel a step on it. Modes 4 and 5 have a second line, for one channel apart.
type mode struct {
	subsets                     int
	partitionBits, rotationBits int
	swapBits                    int // 1 if the two lines may trade their sizes of step
	colorBits, alphaBits        int // of an end, without parity
	parity                      parity
	stepBits, apartStepBits     int
}

var modes = [...]mode{
	{subsets: 3, partitionBits: 4, colorBits: 4, parity: ownParity, stepBits: 3},
	{subsets: 2, partitionBits: 6, colorBits: 6, parity: sharedParity, stepBits: 3},
	{subsets: 3, partitionBits: 6, colorBits: 5, stepBits: 2},
	{subsets: 2, partitionBits: 6, colorBits: 7, parity: ownParity, stepBits: 2},
	{subsets: 1, rotationBits: 2, swapBits: 1, colorBits: 5, alphaBits: 6, stepBits: 2, apartStepBits: 3},
	{subsets: 1, rotationBits: 2, colorBits: 7, alphaBits: 8, stepBits: 2, apartStepBits: 2},
	{subsets: 1, colorBits: 7, alphaBits: 7, parity: ownParity, stepBits: 4},
	{subsets: 2, partitionBits: 6, colorBits: 5, alphaBits: 5, parity: ownParity, stepBits: 2},
}

// endBits returns the size of an end in one of the four stored channels.
func (m *mode) endBits(stored int) int {
	if stored == alpha {
		return m.alphaBits
	}
	return m.colorBits
}

// weights has the 64ths of the way along a line at which its steps lie, by the bits of a step.
var weights = [...][16]uint8{
	2: {0, 21, 43, 64},
	3: {0, 9, 18, 27, 37, 46, 55, 64},
	4: {0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64},
}

func blend(from, to, weight int32) int32 { return (from*(64-weight) + to*weight + 32) >> 6 }

// widen turns a code of 4 to 8 bits into 8.
func widen(code, size int) uint8 { return uint8(code<<(8-size) | code>>(2*size-8)) }
