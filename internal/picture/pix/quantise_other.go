//go:build !amd64 && !arm64

package pix

func (*span) quantiseWide([]byte) (most uint32, done int) { return 0, 0 }

func greatestBitsWide([]float32) (most uint32, done int) { return 0, 0 }
