//go:build !amd64

package pix

func quantiseWide([]byte, *Image, int, Space, int) int { return 0 }

func greatestBitsWide([]float32) (most uint32, done int) { return 0, 0 }
