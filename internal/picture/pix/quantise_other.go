//go:build !amd64

package pix

func quantiseWide([]byte, *Image, int, Space, int) int { return 0 }
