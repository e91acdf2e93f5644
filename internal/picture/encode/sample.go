package encode

import (
	"encoding/binary"
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// sample is how one number is stored. All are little-endian.
type sample uint8

const (
	whole8 sample = iota
	whole16
	half
	single
)

func (t sample) bytes() int { return [...]int{1, 2, 2, 4}[t] }

func (t sample) isFloat() bool { return t >= half }

// putRow stores row y of m with its channels interleaved.
func (t sample) putRow(dst []byte, m *pix.Image, y int, space pix.Space) {
	channels := len(m.Planes)
	if t.isFloat() {
		for c := range channels {
			t.putFloats(dst[c*t.bytes():], channels*t.bytes(), m.Row(c, y), space.OfChannel(c, channels))
		}
		return
	}
	pix.QuantiseRow(dst, m, y, space, 8*t.bytes())
	if t == whole16 {
		for i := 0; i < 2*channels*m.Width; i += 2 {
			dst[i], dst[i+1] = dst[i+1], dst[i]
		}
	}
}

// putFloats stores one channel, with step bytes from one sample to the next.
func (t sample) putFloats(dst []byte, step int, src []float32, space pix.Space) {
	for i, v := range src {
		if v = pix.StoredFloat(v, space); t == half {
			binary.LittleEndian.PutUint16(dst[i*step:], pix.ToHalf(v))
		} else {
			binary.LittleEndian.PutUint32(dst[i*step:], math.Float32bits(v))
		}
	}
}
