//go:build !amd64

package filter

func (k kind) applyWide(dst, row, left, above, corner []byte) int {
	return k.applyWords(dst, row, left, above, corner)
}
