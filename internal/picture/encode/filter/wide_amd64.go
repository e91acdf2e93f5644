package filter

import "github.com/texgraph/texgraph/internal/base/simd"

// applyWide filters the start of dst with vectors, and returns how much it did.
func (k Kind) applyWide(dst, row, left, above, corner []byte) int {
	switch n := len(dst); {
	case simd.Current == simd.AVX512 && n >= 64 && k == paeth:
		paethAVX512(n-64, &dst[0], &row[:n][0], &left[:n][0], &above[:n][0], &corner[:n][0])
	case simd.Current >= simd.AVX2 && n >= 32:
		filterAVX2(k, n-32, &dst[0], &row[:n][0], &left[:n][0], &above[:n][0], &corner[:n][0])
	default:
		return k.applyWords(dst, row, left, above, corner)
	}
	return len(dst)
}

// filterAVX2 filters vector after vector. The one that starts at last may overlap the one before it.
//
//go:noescape
func filterAVX2(k Kind, last int, dst, row, left, above, corner *byte)

// paethAVX512 does the same for the one filter that is bound by its arithmetic.
//
//go:noescape
func paethAVX512(last int, dst, row, left, above, corner *byte)
