package decode

import (
	"encoding/binary"

	"github.com/texgraph/texgraph/internal/picture/bc7"
)

// A block is the 4×4 texels of BC1 to BC5, or BC7: for each channel, its codes row by row. Each is the
// nearest to the exact value, where GPUs and libraries differ by a code.
type block [4][16]uint8

func readBC1(src []byte) block { return colorBlock(src, true) }

func readBC2(src []byte) block {
	b := colorBlock(src[8:], false)
	for i := range b[3] {
		b[3][i] = src[i/2] >> (i % 2 * 4) & 15 * 17
	}
	return b
}

func readBC3(src []byte) block {
	b := colorBlock(src[8:], false)
	b[3] = channelBlock(src)
	return b
}

func readBC4(src []byte) block { return block{channelBlock(src)} }

func readBC5(src []byte) block { return block{channelBlock(src), channelBlock(src[8:])} }

func readBC7(src []byte) (b block) {
	for i, texel := range bc7.Decode(src) {
		b[0][i], b[1][i], b[2][i], b[3][i] = texel[0], texel[1], texel[2], texel[3]
	}
	return b
}

// between returns the code that lies step of steps from a to b, which are out of most.
func between(a, b, step, steps, most int) uint8 {
	return uint8((255*(a*(steps-step)+b*step) + steps*most/2) / (steps * most))
}

// colorBlock reads two colors, and two bits a texel. In BC1, colors in rising order give up one of
// their blends for transparent black.
func colorBlock(src []byte, mayCut bool) (b block) {
	first, second := int(binary.LittleEndian.Uint16(src)), int(binary.LittleEndian.Uint16(src[2:]))
	palette, steps := [4][4]uint8{3: {255, 255, 255, 255}}, 3
	if mayCut && first <= second {
		palette[3][3], steps = 0, 2
	}
	for c, field := range [...]struct{ shift, most int }{{11, 31}, {5, 63}, {0, 31}} {
		for code, step := range []int{0, steps, 1, 2}[:steps+1] {
			palette[c][code] = between(first>>field.shift&field.most, second>>field.shift&field.most, step, steps, field.most)
		}
	}
	codes := binary.LittleEndian.Uint32(src[4:])
	for c := range b {
		for i := range b[c] {
			b[c][i] = palette[c][codes>>(2*i)&3]
		}
	}
	return b
}

// channelBlock reads two values, and three bits a texel. Values in rising order give up two of their
// blends for 0 and 255.
func channelBlock(src []byte) (values [16]uint8) {
	palette, steps := [8]uint8{src[0], src[1], 7: 255}, 7
	if src[0] <= src[1] {
		steps = 5
	}
	for step := 1; step < steps; step++ {
		palette[step+1] = between(int(src[0]), int(src[1]), step, steps, 255)
	}
	codes := binary.LittleEndian.Uint64(src) >> 16
	for i := range values {
		values[i] = palette[codes>>(3*i)&7]
	}
	return values
}
