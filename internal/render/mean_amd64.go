package render

import "github.com/texgraph/texgraph/internal/base/simd"

// Each of these does the start of a mean's loop with AVX2, and returns how many texels it did.

func addWide(sums []float64, row []float32) int {
	n := wholeVectors(len(row))
	if n > 0 {
		addAVX2(&sums[:n][0], &row[0], n)
	}
	return n
}

func sumWide(sums []float64, rows *[held][]float32) int {
	n := wholeVectors(len(sums))
	if n > 0 {
		sumAVX2(&sums[0], rows, n)
	}
	return n
}

func divideWide(plane []float32, sums []float64, count float64) int {
	n := wholeVectors(len(plane))
	if n > 0 {
		divideAVX2(&plane[0], &sums[:n][0], n, count)
	}
	return n
}

func normaliseWide(planes *[3][]float32, sums *[3][]float64) int {
	n := wholeVectors(len(sums[0]))
	if n > 0 {
		normaliseAVX2(planes, sums, n, leastWeight)
	}
	return n
}

func wholeVectors(texels int) int {
	if simd.Current < simd.AVX2 {
		return 0
	}
	return texels &^ 3
}

//go:noescape
func addAVX2(sums *float64, row *float32, n int)

//go:noescape
func sumAVX2(sums *float64, rows *[held][]float32, n int)

//go:noescape
func divideAVX2(plane *float32, sums *float64, n int, count float64)

//go:noescape
func normaliseAVX2(planes *[3][]float32, sums *[3][]float64, n int, least float64)
