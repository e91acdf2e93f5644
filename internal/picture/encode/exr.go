package encode

import (
	"encoding/binary"
	"math"

	"github.com/texgraph/texgraph/internal/picture/encode/deflate"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// exrRows is how many rows ZIP compression puts in a chunk.
const exrRows = 16

// exrWriter writes a single-part scanline file.
type exrWriter struct {
	picture
	sample sample
	queue  queue[struct{}]
}

func openEXR(w Destination, p picture) (sink, error) {
	f := &exrWriter{picture: p, sample: half}
	if p.Depth == 32 {
		f.sample = single
	}
	header := f.header()
	offsets := make([]byte, 0, 8*ceilDiv(p.rows(), exrRows))
	end := uint64(len(header) + cap(offsets))
	f.queue.write = func(chunk []byte, _ struct{}) error {
		offsets = binary.LittleEndian.AppendUint64(offsets, end)
		end += uint64(len(chunk))
		_, err := w.Write(chunk)
		return err
	}
	finish := func() error {
		_, err := w.WriteAt(offsets, int64(len(header)))
		return err
	}
	_, err := w.Write(append(header, offsets[:cap(offsets)]...))
	return &strips{rows: exrRows, height: p.rows(), encode: f.encode, finish: finish}, err
}

func (f *exrWriter) header() []byte {
	const magic, version, zip, increasingY = 20000630, 2, 3, 0
	out := appendLittle32(nil, magic, version)
	attribute := func(name, kind string, value ...byte) {
		out = append(out, name+"\x00"+kind+"\x00"...)
		out = append(appendLittle32(out, uint32(len(value))), value...)
	}
	// Channels are stored by name, which is the reverse of a picture's order.
	var channels []byte
	for _, name := range []byte([...]string{1: "Y", 2: "AY", 3: "BGR", 4: "ABGR"}[f.Channels]) {
		pixelType := uint32(f.sample.bytes() / 2)
		channels = appendLittle32(append(channels, name, 0), pixelType, 0, 1, 1)
	}
	window := appendLittle32(nil, 0, 0, uint32(f.Width-1), uint32(f.rows()-1))
	one := appendLittle32(nil, math.Float32bits(1))
	attribute("channels", "chlist", append(channels, 0)...)
	attribute("compression", "compression", zip)
	attribute("dataWindow", "box2i", window...)
	attribute("displayWindow", "box2i", window...)
	attribute("lineOrder", "lineOrder", increasingY)
	attribute("pixelAspectRatio", "float", one...)
	attribute("screenWindowCenter", "v2f", make([]byte, 8)...)
	attribute("screenWindowWidth", "float", one...)
	return append(out, 0)
}

func (f *exrWriter) encode(y int, strip *pix.Image) error {
	s := borrowScratch()
	defer s.release()
	f.putSamples(s, strip)
	s.filtered = resize(s.filtered, len(s.samples))
	splitDeltas(s.filtered, s.samples)

	const prefix = 8 // the chunk's row and size
	s.out = append(appendLittle32(s.out[:0], uint32(y), 0), deflate.Header...)
	middle := len(s.filtered) / 2 // low and high bytes are so unlike that each half gets its own code
	s.out = s.compressor.Append(s.compressor.Append(s.out, s.filtered[:middle]), s.filtered[middle:])
	s.out = deflate.Checksum(s.filtered).AppendEnd(s.out)
	if len(s.out)-prefix >= len(s.samples) { // readers take a chunk of full size as uncompressed
		s.out = append(s.out[:prefix], s.samples...)
	}
	binary.LittleEndian.PutUint32(s.out[4:], uint32(len(s.out)-prefix))
	return f.queue.put(y, strip.Height, s.out, struct{}{})
}

// putSamples fills s.samples row by row, and within a row channel by channel.
func (f *exrWriter) putSamples(s *scratch, strip *pix.Image) {
	size := f.sample.bytes()
	s.samples = resize(s.samples, strip.Height*f.Channels*f.Width*size)
	s.floats = resize(s.floats, f.Width)
	dst := s.samples
	for row := range strip.Height {
		for c := f.Channels - 1; c >= 0; c-- {
			src, space := strip.Row(c, row), f.Space.OfChannel(c, f.Channels)
			if space == pix.SRGB && pix.HasAlpha(f.Channels) { // OpenEXR's colors are premultiplied
				for x, alpha := range strip.Row(f.Channels-1, row) {
					s.floats[x] = src[x] * min(max(pix.Finite(alpha), 0), 1)
				}
				src = s.floats
			}
			f.sample.putFloats(dst, size, src, space)
			dst = dst[f.Width*size:]
		}
	}
}

// splitDeltas puts the even bytes before the odd ones, each as its difference from the last plus 128.
func splitDeltas(dst, src []byte) {
	evens, odds := dst[:len(src)/2], dst[len(src)/2:]
	even, odd := byte(128), src[len(src)-2]
	for i := range evens {
		nextEven, nextOdd := src[2*i], src[2*i+1]
		evens[i], odds[i] = nextEven-even+128, nextOdd-odd+128
		even, odd = nextEven, nextOdd
	}
}
