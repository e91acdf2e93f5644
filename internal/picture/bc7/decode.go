package bc7

import (
	"encoding/binary"
	"math/bits"
)

// bitReader takes a block's fields from its lowest bit up.
type bitReader struct{ low, high uint64 }

func (r *bitReader) take(size int) int {
	field := r.low & (1<<size - 1)
	r.low, r.high = r.low>>size|r.high<<(64-size), r.high>>size
	return int(field)
}

// Decode returns the texels of a stored block. One that names no mode is transparent black.
func Decode(src []byte) (block Block) {
	number := bits.TrailingZeros8(src[0])
	if number == len(modes) {
		return block
	}
	m, r := &modes[number], bitReader{binary.LittleEndian.Uint64(src), binary.LittleEndian.Uint64(src[8:])}
	r.take(number + 1)
	p := partitions[m.subsets][r.take(m.partitionBits)]
	rotation, swapped := r.take(m.rotationBits), r.take(m.swapBits) == 1
	ends := r.ends(m)
	ofColor := r.weights(p, m.stepBits)
	ofAlpha := ofColor
	if m.apartStepBits > 0 {
		ofAlpha = r.weights(p, m.apartStepBits)
	}
	if swapped {
		ofColor, ofAlpha = ofAlpha, ofColor
	}
	for i := range block {
		texel, from := &block[i], 2*p.subsetOf(i)
		for c, weight := range [...]uint8{ofColor[i], ofColor[i], ofColor[i], ofAlpha[i]} {
			texel[c] = uint8(blend(int32(ends[from][c]), int32(ends[from+1][c]), int32(weight)))
		}
		if rotation > 0 {
			texel[rotation-1], texel[alpha] = texel[alpha], texel[rotation-1]
		}
	}
	return block
}

// ends returns the two ends of each subset in turn.
func (r *bitReader) ends(m *mode) (ends [6][4]uint8) {
	for c := range 4 {
		for e := range 2 * m.subsets {
			ends[e][c] = uint8(r.take(m.endBits(c)))
		}
	}
	lowSize, low := min(int(m.parity), 1), 0
	for e := range 2 * m.subsets {
		if m.parity == ownParity || e%2 == 0 {
			low = r.take(lowSize)
		}
		for c, code := range ends[e] {
			if ends[e][c] = 255; m.endBits(c) > 0 {
				ends[e][c] = widen(int(code)<<lowSize|low, m.endBits(c)+lowSize)
			}
		}
	}
	return ends
}

// weights reads each texel's step, and returns its weight.
func (r *bitReader) weights(p partition, stepBits int) (all [16]uint8) {
	for i := range all {
		size := stepBits
		if i == p.anchor(p.subsetOf(i)) {
			size--
		}
		all[i] = weights[stepBits][r.take(size)]
	}
	return all
}
