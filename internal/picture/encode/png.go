package encode

import (
	"encoding/binary"
	"hash/crc32"

	"github.com/texgraph/texgraph/internal/picture/encode/deflate"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// pngBlock is about how many bytes share a filter and a Huffman code. They stay in cache until they are compressed.
const pngBlock = 384 << 10

// pngWriter makes each band IDAT chunks that depend on no other band.
type pngWriter struct {
	picture
	file  pageWriter
	queue queue[deflate.Adler]
	sum   deflate.Adler // of the bands written so far
}

func openPNG(w Destination, p picture) (sink, error) {
	f := &pngWriter{picture: p, file: pageWriter{w, make([]byte, 0, min(pageRun, p.Width*p.rows()))}}
	f.queue.write = func(chunks []byte, sum deflate.Adler) error {
		f.sum = f.sum.Join(sum)
		return f.file.write(chunks)
	}
	colorType := [...]byte{1: 0, 2: 4, 3: 2, 4: 6}[p.Channels]
	size := appendBig32(nil, uint32(p.Width), uint32(p.rows()))
	out := appendChunk([]byte("\x89PNG\r\n\x1a\n"), "IHDR", append(size, byte(p.Depth), colorType, 0, 0, 0))
	if p.Space == pix.SRGB {
		out = appendChunk(out, "sRGB", []byte{0})
	}
	return f, f.file.write(appendChunk(out, "IDAT", []byte(deflate.Header)))
}

func (f *pngWriter) WriteBand(y int, band *pix.Image) error {
	s := borrowScratch()
	defer s.release()
	texelBytes := f.Channels * f.Depth / 8
	stride := f.Width * texelBytes
	blocks := ceilDiv(band.Height*stride, pngBlock)
	blockRows := max(ceilDiv(band.Height, blocks), 4)

	s.out, s.samples = s.out[:0], resize(s.samples, 2*stride)
	var (
		sum        deflate.Adler
		above      []byte // nil at the band's top, since another worker has that row
		withinUnit = true
	)
	for top := 0; top < band.Height; top += blockRows {
		rows := min(blockRows, band.Height-top)
		kind := s.chooser.Choose(f.Width, rows, texelBytes, func(dst []byte, x, y int) {
			pix.QuantiseSpan(dst, band, x, top+y, f.Space, f.Depth)
		})
		s.filtered = resize(s.filtered, rows*(1+stride))
		for i := range rows {
			row := s.samples[(top+i)%2*stride:][:stride]
			withinUnit = pix.QuantiseRow(row, band, top+i, f.Space, f.Depth) && withinUnit
			kind.Row(s.filtered[i*(1+stride):], row, above, texelBytes)
			above = row
		}
		sum = sum.Join(deflate.Checksum(s.filtered))
		s.out = sealChunk(s.compressor.Append(append(s.out, "sizeIDAT"...), s.filtered), len(s.out))
	}
	if f.Gauge != nil && !withinUnit {
		f.Gauge.Measure(band)
	}
	return f.queue.put(y, band.Height, s.out, sum)
}

func (f *pngWriter) Close() error {
	if err := f.file.write(appendChunk(appendChunk(nil, "IDAT", f.sum.AppendEnd(nil)), "IEND", nil)); err != nil {
		return err
	}
	return f.file.flush()
}

func appendChunk(dst []byte, kind string, data []byte) []byte {
	return sealChunk(append(append(dst, "size"+kind...), data...), len(dst))
}

// sealChunk fills in the size of the chunk that runs from start to the end, and appends its CRC.
func sealChunk(dst []byte, start int) []byte {
	binary.BigEndian.PutUint32(dst[start:], uint32(len(dst)-start-8))
	return appendBig32(dst, crc32.ChecksumIEEE(dst[start+4:]))
}
