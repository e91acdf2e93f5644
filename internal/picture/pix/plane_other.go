//go:build !linux

package pix

// NewPlane returns n zeros.
func NewPlane(n int) []float32 { return make([]float32, n) }
