package filter

import "github.com/texgraph/texgraph/internal/base/simd"

// applyWide filters the start of dst with vectors, and returns how much it did.
func (k Kind) applyWide(dst, row, left, above, corner []byte) int {
	n := len(dst) &^ 15
	if n == 0 || simd.Current == simd.Plain {
		return k.applyWords(dst, row, left, above, corner)
	}
	filterNEON(k, n, &dst[0], &row[:n][0], &left[:n][0], &above[:n][0], &corner[:n][0])
	return n
}

//go:noescape
func filterNEON(k Kind, n int, dst, row, left, above, corner *byte)
