// Package bc compresses 4×4 blocks for GPUs. It minimises the squared error of the stored numbers,
// equally in every channel, and in whole-number arithmetic so that every platform agrees.
package bc

// Block is 16 RGBA texels, row by row.
type Block [16][4]uint8

// BC1 stores the colors in 8 bytes. Texels with alpha below 128 become transparent black.
func BC1(dst []byte, block *Block) { putColors(dst, block, true) }

// BC3 stores alpha and the colors in 16 bytes.
func BC3(dst []byte, block *Block) {
	putChannel(dst, block, 3)
	putColors(dst[8:], block, false)
}

// BC4 stores red in 8 bytes.
func BC4(dst []byte, block *Block) { putChannel(dst, block, 0) }

// BC5 stores red and green in 16 bytes.
func BC5(dst []byte, block *Block) {
	putChannel(dst, block, 0)
	putChannel(dst[8:], block, 1)
}
