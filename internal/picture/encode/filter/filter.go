// Package filter applies PNG's row filters, which store each byte as its difference from a prediction.
package filter

import "encoding/binary"

// Kind is a filter's number in a file.
type Kind byte

const (
	none Kind = iota
	sub
	up
	average
	paeth
)

// Row stores the filter's number in dst, and then the filtered row. If the row above is nil, it uses a filter
// that does not look up.
func (k Kind) Row(dst, row, above []byte, texelBytes int) {
	if above == nil {
		k, above = min(k, sub), row
	}
	dst[0] = byte(k)
	k.apply(dst[1:1+len(row)], row, above, texelBytes)
}

// apply filters len(dst) bytes of a row.
func (k Kind) apply(dst, row, above []byte, texelBytes int) {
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
func (k Kind) applyWords(dst, row, left, above, corner []byte) int {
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

func (k Kind) predict(left, above, corner uint64) uint64 {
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
