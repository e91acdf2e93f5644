package encode

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"

	"github.com/klauspost/compress/flate"

	"github.com/texgraph/texgraph/internal/pix"
)

type png struct {
	w Destination
	picture
	queue queue[[2]uint32]
	sum   uint32
}

func appendChunk(dst []byte, kind string, data ...byte) []byte {
	dst = binary.BigEndian.AppendUint32(dst, uint32(len(data)))
	start := len(dst)
	dst = append(append(dst, kind...), data...)
	return binary.BigEndian.AppendUint32(dst, crc32.ChecksumIEEE(dst[start:]))
}

func openPNG(w Destination, p picture) (sink, error) {
	f := &png{w: w, picture: p, sum: 1}
	f.queue.write = func(data []byte, n [2]uint32) error {
		a, b := uint64(f.sum&0xffff), uint64(f.sum>>16)
		b = (b + uint64(n[0]>>16) + uint64(n[1])*(a+65520)) % 65521
		f.sum = uint32(b<<16 | (a+uint64(n[0]&0xffff)+65520)%65521)
		_, err := w.Write(data)
		return err
	}
	header := binary.BigEndian.AppendUint32(nil, uint32(p.Width))
	header = binary.BigEndian.AppendUint32(header, uint32(p.rows()))
	header = append(header, byte(p.Depth), [...]byte{1: 0, 2: 4, 3: 2, 4: 6}[p.Channels], 0, 0, 0)
	out := appendChunk([]byte("\x89PNG\r\n\x1a\n"), "IHDR", header...)
	if p.Space == pix.SRGB {
		out = appendChunk(out, "sRGB", 0)
	}
	_, err := w.Write(appendChunk(out, "IDAT", 0x78, 0x01))
	return f, err
}

func (f *png) WriteBand(y int, band *pix.Image) error {
	stride := 1 + f.Width*f.Channels*f.Depth/8
	data := make([]byte, stride*band.Height)
	for row := range band.Height {
		pix.QuantiseRow(data[row*stride+1:], band, row, f.Space, f.Depth)
	}
	var out bytes.Buffer
	z, _ := flate.NewWriter(&out, 1)
	_, _ = z.Write(data)
	_ = z.Flush()
	return f.queue.put(y, band.Height, appendChunk(nil, "IDAT", out.Bytes()...), [2]uint32{adler32.Checksum(data), uint32(len(data))})
}

func (f *png) Close() error {
	_, err := f.w.Write(appendChunk(appendChunk(nil, "IDAT", binary.BigEndian.AppendUint32([]byte{3, 0}, f.sum)...), "IEND"))
	return err
}
