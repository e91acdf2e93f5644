package exrpack

import (
	"encoding/binary"
	"io"
	"math/bits"
)

// piz holds the set of 16-bit words that occur, and then a Huffman-coded wavelet of their ranks.
func (u *Unpacker) piz(src []byte) error {
	values, src, err := pizValues(src)
	if err != nil {
		return err
	}
	ranks := resize(&u.words, len(u.all)/2)
	if err := u.huffman.decode(ranks, src); err != nil {
		return err
	}
	rest := ranks
	for _, p := range u.planes {
		words := p.Type.Size() / 2
		for word := range min(words, len(p.data)) { // each half of a float is a picture of its own
			wavelet{rest[word:], p.Width, p.Height, words, len(values) > 1<<14}.undo()
		}
		rest = rest[len(p.data)/2:]
	}
	for i, rank := range ranks {
		if int(rank) >= len(values) {
			return errCounts
		}
		binary.LittleEndian.PutUint16(u.all[2*i:], values[rank])
	}
	return nil
}

// pizValues reads a set that has a bit for each word, and always holds 0.
func pizValues(src []byte) (values []uint16, rest []byte, err error) {
	const setSize, boundsSize, lengthSize = 1 << 13, 4, 4
	if len(src) < boundsSize {
		return nil, nil, io.ErrUnexpectedEOF
	}
	first, last := int(binary.LittleEndian.Uint16(src)), int(binary.LittleEndian.Uint16(src[2:]))
	stored := max(last-first+1, 0)
	if last >= setSize || len(src) < boundsSize+stored+lengthSize {
		return nil, nil, errCounts
	}
	values = make([]uint16, 1, 1+8*stored)
	for i, set := range src[boundsSize:][:stored] {
		for ; set != 0; set &= set - 1 {
			if v := uint16(8*(first+i) + bits.TrailingZeros8(set)); v != 0 {
				values = append(values, v)
			}
		}
	}
	return values, src[boundsSize+stored+lengthSize:], nil
}

// A wavelet is a Haar transform of every step-th word.
type wavelet struct {
	words               []uint16
	width, height, step int
	wraps               bool // the numbers are too wide for signed differences
}

// undo works in place, from the widest squares to the narrowest.
func (w wavelet) undo() {
	for gap := 1 << bits.Len(uint(min(w.width, w.height))) / 4; gap > 0; gap /= 2 {
		right, down := gap*w.step, gap*w.step*w.width
		pairs, oddColumn := w.width/(2*gap), w.width&gap != 0
		for y := 0; y+gap <= w.height; y += 2 * gap {
			top := w.words[y*w.step*w.width:]
			if y+2*gap <= w.height {
				columns := 2 * pairs
				if oddColumn {
					columns++
				}
				w.split(top, top[down:], columns, right)
				w.split(top[down:], top[down+right:], pairs, 2*right)
			}
			w.split(top, top[right:], pairs, 2*right)
		}
	}
}

// split turns n means and differences, stride apart, into the pairs that they came from.
func (w wavelet) split(means, differences []uint16, n, stride int) {
	if w.wraps {
		for i := 0; i < n*stride; i += stride {
			second := means[i] - differences[i]>>1
			means[i], differences[i] = second+differences[i]-1<<15, second
		}
		return
	}
	for i := 0; i < n*stride; i += stride {
		d := differences[i]
		first := means[i] + d&1 + uint16(int16(d)>>1)
		means[i], differences[i] = first, first-d
	}
}
