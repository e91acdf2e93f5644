//go:build !amd64 && !arm64

package deflate

func sumWide([]byte) (n int, sum, weighted uint64) { return 0, 0, 0 }
