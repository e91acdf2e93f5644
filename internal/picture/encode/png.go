package encode

import (
	"encoding/binary"
	"hash/crc32"

	"github.com/texgraph/texgraph/internal/picture/encode/deflate"
	"github.com/texgraph/texgraph/internal/picture/encode/filter"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// pngBlock is about how many bytes are filtered and compressed at a time, so that they stay in cache.
const pngBlock = 192 << 10

// pngWriter makes each band IDAT chunks that depend on no other band.
type pngWriter struct {
	picture
	w     Destination
	queue queue[deflate.Adler]
	sum   deflate.Adler // of the bands written so far
}

func openPNG(w Destination, p picture) (sink, error) {
	f := &pngWriter{picture: p, w: w}
	f.queue.write = func(chunks []byte, sum deflate.Adler) error {
		f.sum = f.sum.Join(sum)
		_, err := w.Write(chunks)
		return err
	}
	colorType := [...]byte{1: 0, 2: 4, 3: 2, 4: 6}[p.Channels]
	size := appendBig32(nil, uint32(p.Width), uint32(p.rows()))
	out := appendChunk([]byte("\x89PNG\r\n\x1a\n"), "IHDR", append(size, byte(p.Depth), colorType, 0, 0, 0))
	if p.Space == pix.SRGB {
		out = appendChunk(out, "sRGB", []byte{0})
	}
	_, err := w.Write(appendChunk(out, "IDAT", []byte(deflate.Header)))
	return f, err
}

func (f *pngWriter) WriteBand(y int, band *pix.Image) error {
	s := borrowScratch()
	defer s.release()
	texelBytes := f.Channels * f.Depth / 8
	stride := f.Width * texelBytes
	blocks := ceilDiv(band.Height*stride, pngBlock)
	blockRows := max(ceilDiv(band.Height, blocks), 4)

	s.out = s.out[:0]
	s.samples = resize(s.samples, (1+blockRows)*stride) // the row above, then the block's own
	var sum deflate.Adler
	for top := 0; top < band.Height; top += blockRows {
		rows := min(blockRows, band.Height-top)
		above, samples := s.samples[:stride], s.samples[stride:][:rows*stride]
		for row := range rows {
			pix.QuantiseRow(samples[row*stride:], band, top+row, f.Space, f.Depth)
		}
		if top == 0 {
			above = nil // another worker has it
		}
		s.filtered = resize(s.filtered, rows*(1+stride))
		filter.Rows(s.filtered, samples, above, stride, texelBytes)
		copy(s.samples, samples[(rows-1)*stride:])
		sum = sum.Join(deflate.Checksum(s.filtered))
		s.out = sealChunk(s.compressor.Append(append(s.out, "sizeIDAT"...), s.filtered), len(s.out))
	}
	return f.queue.put(y, band.Height, s.out, sum)
}

func (f *pngWriter) Close() error {
	_, err := f.w.Write(appendChunk(appendChunk(nil, "IDAT", f.sum.AppendEnd(nil)), "IEND", nil))
	return err
}

func appendChunk(dst []byte, kind string, data []byte) []byte {
	return sealChunk(append(append(dst, "size"+kind...), data...), len(dst))
}

// sealChunk fills in the size of the chunk that runs from start to the end, and appends its CRC.
func sealChunk(dst []byte, start int) []byte {
	binary.BigEndian.PutUint32(dst[start:], uint32(len(dst)-start-8))
	return appendBig32(dst, crc32.ChecksumIEEE(dst[start+4:]))
}
