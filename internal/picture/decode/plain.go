package decode

import (
	"encoding/binary"
	"image"
	"math"
	"regexp"
	"strconv"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

var rawName = regexp.MustCompile(`(\d{1,9})x(\d{1,9})\.rgb$`)

func rawSize(name string) (width, height int, ok bool) {
	match := rawName.FindStringSubmatch(name)
	if match == nil {
		return 0, 0, false
	}
	return digits(match[1]), digits(match[2]), true
}

// digits reads a run of decimal digits, which saturates if it is too long.
func digits(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// readRaw reads three bytes a pixel, top row first.
func readRaw(data []byte, width, height int) (*Picture, error) {
	if err := admit(width, height, 24, data); err != nil {
		return nil, err
	}
	if want := 3 * width * height; len(data) != want {
		return nil, because(ErrDamaged, "it has %d bytes, but the %dx%d of its name takes %d", len(data), width, height, want)
	}
	return &Picture{Image: interleaved{data, 3 * width, 3, 1}.planes(image.Pt(width, height), 0, 1, 2), Bits: 8}, nil
}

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
			row, src := m.Row(c, height-1-y), body[y*stride+4*c:]
			for x := range row {
				row[x] = math.Float32frombits(order.Uint32(src[4*channels*x:]))
			}
		}
	}
	return &Picture{Image: m, Bits: 32, Float: true}, nil
}
