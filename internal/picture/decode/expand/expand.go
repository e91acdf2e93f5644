// Package expand undoes the compressions of bytes that several kinds of picture file share.
package expand

import (
	"bytes"
	"errors"
	"io"
	"math"
	"sync"

	"github.com/klauspost/compress/zlib"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/image/tiff/lzw"
)

// A Method is one way to pack a block of bytes.
type Method struct {
	Ratio float64                     // the most bytes that one stands for
	Into  func(dst, src []byte) error // fills all of dst
}

// The methods.
var (
	None     = Method{1, copyAll}
	Zlib     = Method{1032, inflate}
	Zstd     = Method{1 << 15, unzstd}
	LZW      = Method{2731, unLZW}     // as in TIFF
	PackBits = Method{128, unpackBits} // the runs of TIFF and PSD
	EXRRuns  = Method{128, unpackEXRRuns}
)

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

// zstdReader writes straight into its caller's bytes, and so keeps no window of its own.
var zstdReader = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true))
})

// unzstd may use the spare capacity of dst, for a tile with rows to spare.
func unzstd(dst, src []byte) error {
	r, err := zstdReader()
	if err != nil {
		return err
	}
	all, err := r.DecodeAll(src, dst[:0])
	if err != nil {
		return err
	}
	return copyAll(dst, all)
}

func unLZW(dst, src []byte) error {
	r := lzw.NewReader(bytes.NewReader(src), lzw.MSB, 8)
	defer r.Close()
	_, err := io.ReadFull(r, dst)
	return err
}

// runs reads packets that start with a signed byte, which says how many bytes follow and how often
// they repeat.
func runs(dst, src []byte, packet func(code int) (literals, repeats int)) error {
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

func unpackBits(dst, src []byte) error {
	return runs(dst, src, func(code int) (literals, repeats int) {
		switch {
		case code >= 0:
			return code + 1, 1
		case code == math.MinInt8:
			return 0, 0
		}
		return 1, 1 - code
	})
}

func unpackEXRRuns(dst, src []byte) error {
	return runs(dst, src, func(code int) (literals, repeats int) {
		if code < 0 {
			return -code, 1
		}
		return 1, code + 1
	})
}
