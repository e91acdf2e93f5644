package decode

import (
	"bytes"
	"errors"
	"io"

	"github.com/klauspost/compress/zlib"
)

// A compression is one way that TIFF or EXR packs a block of bytes.
type compression struct {
	ratio  float64                     // the most bytes that one stands for
	expand func(dst, src []byte) error // fills all of dst
}

func copyAll(dst, src []byte) error {
	if copy(dst, src) < len(dst) {
		return io.ErrUnexpectedEOF
	}
	return nil
}

func inflate(dst, src []byte) error {
	r, err := zlib.NewReader(bytes.NewReader(src))
	if err != nil {
		return err
	}
	defer r.Close()
	if _, err = io.ReadFull(r, dst); err != nil {
		return err
	}
	// Reading on reaches the checksum, unless this is a tile with rows to spare.
	if _, err = r.Read(make([]byte, 1)); errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// expandRuns reads packets that start with a signed byte, which says how many bytes follow and how
// often they repeat.
func expandRuns(dst, src []byte, packet func(code int) (literals, repeats int)) error {
	for len(dst) > 0 {
		if len(src) == 0 {
			return io.ErrUnexpectedEOF
		}
		literals, repeats := packet(int(int8(src[0])))
		if literals >= len(src) {
			return io.ErrUnexpectedEOF
		}
		for range repeats {
			dst = dst[copy(dst, src[1:1+literals]):]
		}
		src = src[1+literals:]
	}
	return nil
}
