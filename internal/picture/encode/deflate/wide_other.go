//go:build !amd64

package deflate

type wideWriter struct{}

func (*Compressor) writeWide(*bitWriter, []byte) bool { return false }

func (*bitWriter) literalsWide([]byte, *byteCodes) int { return 0 }
