package filter

// applyWide filters the start of dst with SSE2, which every amd64 has, and returns how much it did.
func (k kind) applyWide(dst, row, left, above, corner []byte) int {
	n := len(dst) &^ 15
	if n == 0 {
		return k.applyWords(dst, row, left, above, corner)
	}
	filterSSE2(k, n, &dst[0], &row[:n][0], &left[:n][0], &above[:n][0], &corner[:n][0])
	if len(dst) > n { // the last 16 bytes, some for the second time
		at := len(dst) - 16
		filterSSE2(k, 16, &dst[at], &row[at:][:16][0], &left[at:][:16][0], &above[at:][:16][0], &corner[at:][:16][0])
	}
	return len(dst)
}

//go:noescape
func filterSSE2(k kind, n int, dst, row, left, above, corner *byte)
