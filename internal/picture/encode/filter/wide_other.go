//go:build !amd64 && !arm64

package filter

func (k Kind) applyWide(dst, row, left, above, corner []byte) int {
	return k.applyWords(dst, row, left, above, corner)
}
