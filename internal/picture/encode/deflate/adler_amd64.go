package deflate

import "github.com/texgraph/texgraph/internal/base/simd"

// sumWide sums the first n bytes of src with vectors. n may be 0.
func sumWide(src []byte) (n int, sum, weighted uint64) {
	const most = 1 << 20 // few enough that no lane overflows
	if n = min(len(src), most) &^ 63; n == 0 || simd.Current < simd.AVX2 {
		return 0, 0, 0
	}
	sum, weighted = sumAVX2(&src[0], n)
	return n, sum, weighted
}

//go:noescape
func sumAVX2(src *byte, n int) (sum, weighted uint64)
