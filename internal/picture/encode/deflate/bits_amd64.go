package deflate

import "github.com/texgraph/texgraph/internal/base/simd"

// literalsWide does the start of literals' work in half the instructions, and returns how many bytes it took.
func (w *bitWriter) literalsWide(src []byte, table *byteCodes) int {
	n := len(src) &^ 3
	if n == 0 || simd.Current < simd.AVX2 {
		return 0
	}
	_ = w.out[w.at+n*longestCode/8+8]
	literalsBMI2(w, &src[0], n, table)
	return n
}

//go:noescape
func literalsBMI2(w *bitWriter, src *byte, n int, table *byteCodes)
