package exrpack

import "io"

const (
	b44Flat, b44Full = 3, 14 // bytes of a block
	b44Ratio         = 16 * 2.0 / b44Flat
)

// b44 holds halves in blocks of 4×4, and other types as they are.
func (u *Unpacker) b44(src []byte) error {
	for _, p := range u.planes {
		if p.Type != Half {
			if copy(p.data, src) < len(p.data) {
				return io.ErrUnexpectedEOF
			}
			src = src[len(p.data):]
			continue
		}
		var undo *curve
		if p.Perceptual {
			undo = b44Curve()
		}
		for top := 0; top < p.Height; top += 4 {
			for left := 0; left < p.Width; left += 4 {
				block, size := b44Block(src)
				if size == 0 {
					return io.ErrUnexpectedEOF
				}
				src = src[size:]
				p.putSquare(left, top, 4, block[:], undo)
			}
		}
	}
	return nil
}

// b44Block returns a block's halves and its size, which is 0 if it is cut short. It holds the first
// sample, a scale, and 15 differences: down the first column, and then from column to column.
func b44Block(src []byte) (block [16]uint16, size int) {
	const leastFlatScale, bias = 13, 32
	if len(src) < b44Flat {
		return block, 0
	}
	r := bitReader{data: src}
	block[0], size = uint16(r.read(16)), b44Flat
	scale := r.read(6)
	if scale < leastFlatScale {
		size = b44Full
	}
	if len(src) < size {
		return block, 0
	}
	for k := 1; k < len(block); k++ {
		at := k%4*4 + k/4
		if k < 4 {
			block[at] = block[at-4]
		} else {
			block[at] = block[at-1]
		}
		if size == b44Full {
			block[at] += uint16(r.read(6)-bias) << scale
		}
	}
	for i, ordered := range block { // the numbers were made to rise with the halves' values
		if block[i] = ^ordered; ordered&0x8000 != 0 {
			block[i] = ordered & 0x7fff
		}
	}
	return block, size
}
