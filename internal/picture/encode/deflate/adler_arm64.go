package deflate

import "github.com/texgraph/texgraph/internal/base/simd"

// sumWide sums the first n bytes of src with vectors. n may be 0.
func sumWide(src []byte) (n int, sum, weighted uint64) {
	var columns [32]uint16
	const most = 256 * len(columns) // few enough that no column overflows
	if n = min(len(src), most) &^ (len(columns) - 1); n == 0 || simd.Current == simd.Plain {
		return 0, 0, 0
	}
	weighted = uint64(len(columns)) * sumNEON(&src[0], n, &columns)
	for _, column := range columns {
		sum += uint64(column)
		weighted += sum
	}
	return n, sum, weighted
}

// sumNEON takes n bytes as rows of 32. It sums each column, and returns the sum of the sums before each row.
//
//go:noescape
func sumNEON(src *byte, n int, columns *[32]uint16) (earlier uint64)
