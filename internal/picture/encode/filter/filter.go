// Package filter applies PNG's row filters, which store each byte as its difference from a prediction.
package filter

import (
	"encoding/binary"

	"github.com/texgraph/texgraph/internal/picture/encode/deflate"
)

// kind is a filter's number in a file.
type kind byte

const (
	none kind = iota
	sub
	up
	average
	paeth
)

// Rows filters whole rows of stride bytes into dst, each after its filter's number. Above is the
// row before them; if it is nil, the first row is filtered without looking up.
func Rows(dst, rows, above []byte, stride, texelBytes int) {
	best := choose(dst, rows, stride, texelBytes)
	for ; len(rows) > 0; dst, rows = dst[1+stride:], rows[stride:] {
		k, row := best, rows[:stride]
		if above == nil {
			k, above = min(k, sub), row
		}
		dst[0] = byte(k)
		k.apply(dst[1:1+stride], row, above, texelBytes)
		above = row
	}
}

// choose returns the filter that leaves the least entropy in a sample: a stretch of every row, along
// a diagonal. Rows that share a Huffman code do best when they also share a filter.
func choose(scratch, rows []byte, stride, texelBytes int) kind {
	count := len(rows)/stride - 1
	if count == 0 {
		return up
	}
	texels := stride / texelBytes
	span := min(max(texels/count, 64), 128, texels)
	best, least := none, 1<<30
	for _, k := range [...]kind{up, paeth, sub, average, none} {
		var sample deflate.Histogram
		for i := range count {
			start := i*stride + (texels-span)*(2*i+1)/(2*count)*texelBytes
			out := scratch[:span*texelBytes]
			k.apply(out, rows[start+stride:], rows[start:], texelBytes)
			sample.Add(out[texelBytes:])
		}
		if entropy := sample.Entropy(); entropy < least {
			best, least = k, entropy
		}
	}
	return best
}

// apply filters len(dst) bytes of a row.
func (k kind) apply(dst, row, above []byte, texelBytes int) {
	if k == none {
		copy(dst, row)
		return
	}
	for i := range texelBytes {
		dst[i] = row[i] - byte(k.predict(0, uint64(above[i]), 0))
	}
	dst, left, row, corner, above := dst[texelBytes:], row, row[texelBytes:], above, above[texelBytes:]
	for i := k.applyWide(dst, row, left, above, corner); i < len(dst); i++ {
		dst[i] = row[i] - byte(k.predict(uint64(left[i]), uint64(above[i]), uint64(corner[i])))
	}
}

// applyWords filters as many whole words as dst holds, and returns their size.
func (k kind) applyWords(dst, row, left, above, corner []byte) int {
	word := func(b []byte, i int) uint64 { return binary.LittleEndian.Uint64(b[i : i+8 : i+8]) }
	i := 0
	for ; i+8 <= len(dst); i += 8 {
		guess := k.predict(word(left, i), word(above, i), word(corner, i))
		binary.LittleEndian.PutUint64(dst[i:], minus(word(row, i), guess))
	}
	return i
}

// The functions below work on each of a word's eight bytes separately.

const tops = 0x8080808080808080

func (k kind) predict(left, above, corner uint64) uint64 {
	switch k {
	case sub:
		return left
	case up:
		return above
	case average:
		return left&above + halve(left^above)
	}
	// Paeth's predictor is the corner where that lies in the middle third between the other two,
	// and otherwise the one of them that is further from it.
	swap := (left ^ above) & below(left, above)
	low, high := above^swap, left^swap
	overLow, underHigh := minus(corner, low)&below(low, corner), minus(high, corner)&below(corner, high)
	guess := low ^ (low^corner)&below(halve(overLow), underHigh)
	return high ^ (high^guess)&below(halve(underHigh), overLow)
}

func minus(a, b uint64) uint64 { return ((a | tops) - b&^tops) ^ (^(a ^ b) & tops) }

func halve(a uint64) uint64 { return a >> 1 &^ tops }

// below is 0xff where a < b, and 0 elsewhere.
func below(a, b uint64) uint64 { return ((^a&b + halve(^a^b)) & tops) >> 7 * 0xff }
