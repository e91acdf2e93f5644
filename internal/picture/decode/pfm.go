package decode

import (
	"encoding/binary"
	"regexp"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

const pfmGap = `(?:\s|#[^\n]*\n)+`

var (
	pfmStart  = regexp.MustCompile(`^P[Ff](?:[-+.\deE\s]|#.*)*$`) // nothing but a part of a header
	pfmHeader = regexp.MustCompile(`^P[Ff]` + pfmGap + `(\d+)` + pfmGap + `(\d+)` + pfmGap + `([-+.\deE]+)[ \t]*[\r\n ]`)
)

// readPFM takes only the byte order from the header's scale, as most programs do.
func readPFM(data []byte) (*Picture, error) {
	const longestHeader = 4096
	header := pfmHeader.FindSubmatch(data[:min(len(data), longestHeader)])
	if header == nil {
		if pfmStart.Match(data[:min(len(data), longestHeader)]) {
			return nil, ErrCutShort
		}
		return nil, because(ErrDamaged, "a PFM header gives a width, a height and a scale")
	}
	width, height, channels := digits(string(header[1])), digits(string(header[2])), 3
	if data[1] == 'f' {
		channels = 1
	}
	var order binary.ByteOrder = binary.BigEndian
	if header[3][0] == '-' {
		order = binary.LittleEndian
	}
	body := data[len(header[0]):]
	if err := admit(width, height, float64(32*channels), body); err != nil {
		return nil, err
	}
	stride := 4 * channels * width
	if data[len(header[0])-1] == '\r' && body[0] == '\n' {
		body = body[1:]
	}
	switch extra := len(body) - stride*height; {
	case extra < 0:
		return nil, ErrCutShort
	case extra > 0: // they could lie anywhere, as after a change of line endings
		return nil, because(ErrDamaged, "it has %d bytes more than %dx%d pixels take", extra, width, height)
	}
	m := pix.New(width, height, channels)
	for y := range height {
		for c := range channels {
			float32s.spread(m.Row(c, height-1-y), body[y*stride+4*c:], 4*channels, order)
		}
	}
	return float32s.picture(m), nil
}
