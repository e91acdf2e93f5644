package decode

import (
	"bytes"
	"math"
	"regexp"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

var (
	hdrHeaderEnd = regexp.MustCompile(`\n\r?\n`)
	hdrSize      = regexp.MustCompile(`^\s*([-+][XY]) +(\d+) +([-+][XY]) +(\d+)\s*$`)
)

// hdrOrientations is by the directions of the rows and of the pixels in a row. Y runs upwards.
var hdrOrientations = map[string]orientation{
	"-Y+X": topLeft, "-Y-X": topRight, "+Y-X": bottomRight, "+Y+X": bottomLeft,
	"+X-Y": leftTop, "-X-Y": rightTop, "-X+Y": rightBottom, "+X+Y": leftBottom,
}

// readHDR reads a Radiance picture. Like most programs, it does not undo an EXPOSURE.
func readHDR(data []byte) (*Picture, error) {
	end := hdrHeaderEnd.FindIndex(data)
	if end == nil {
		return nil, ErrCutShort
	}
	line, body, whole := bytes.Cut(data[end[1]:], []byte("\n"))
	if !whole {
		return nil, ErrCutShort
	}
	size := hdrSize.FindStringSubmatch(string(line))
	if size == nil || hdrOrientations[size[1]+size[3]] == 0 {
		return nil, because(ErrDamaged, "a Radiance header ends with a size, such as -Y 512 +X 1024")
	}
	const leastBits = 1.0 / 256 // for one long run in each row
	width, height := digits(size[4]), digits(size[2])
	if err := admit(width, height, leastBits, body); err != nil {
		return nil, err
	}
	m, row := pix.New(width, height, 3), make([]byte, 4*width)
	for y := range height {
		var err error
		if body, err = readHDRRow(row, body); err != nil {
			return nil, err
		}
		for c := range m.Planes {
			out := m.Row(c, y)
			for x := range out {
				out[x] = float32(row[4*x+c]) * hdrScales[row[4*x+3]]
			}
		}
	}
	if bytes.Contains(data[:end[0]], []byte("32-bit_rle_xyze")) {
		fromXYZ(m)
	}
	hdrOrientations[size[1]+size[3]].upright(m)
	return &Picture{Image: m, Format: Format{Bits: 32, Float: true}}, nil
}

// hdrScales is what each shared exponent multiplies a pixel's three bytes by.
var hdrScales = func() (scales [256]float32) {
	for e := 1; e < len(scales); e++ {
		scales[e] = float32(math.Ldexp(1, e-128-8))
	}
	return scales
}()

var errHDRRun = because(ErrDamaged, "a run does not fit its row")

// readHDRRow fills row with four bytes a pixel, and returns what follows it.
func readHDRRow(row, data []byte) (rest []byte, err error) {
	const narrowest, widest, run = 8, 0x7fff, 128
	width := len(row) / 4
	if width < narrowest || width > widest || len(data) < 4 || data[0] != 2 || data[1] != 2 || data[2] >= 0x80 {
		return readOldHDRRow(row, data)
	}
	if int(data[2])<<8|int(data[3]) != width {
		return nil, errHDRRun
	}
	data = data[4:]
	for c := range 4 { // each byte of the pixels has runs of its own
		for x := 0; x < width; {
			if len(data) == 0 {
				return nil, ErrCutShort
			}
			count, stored := int(data[0]), int(data[0])
			if count > run {
				count, stored = count-run, 1
			}
			if stored >= len(data) {
				return nil, ErrCutShort
			}
			if count > width-x {
				return nil, errHDRRun
			}
			for i := range count {
				row[4*(x+i)+c] = data[min(1+i, stored)]
			}
			x, data = x+count, data[1+stored:]
		}
	}
	return data, nil
}

// readOldHDRRow reads plain pixels. One of (1, 1, 1) repeats the last, and each further one is a
// higher byte of that count.
func readOldHDRRow(row, data []byte) (rest []byte, err error) {
	for at, shift := 0, 0; at < len(row); data = data[4:] {
		if len(data) < 4 {
			return nil, ErrCutShort
		}
		if at == 0 || string(data[:3]) != "\x01\x01\x01" {
			at, shift = at+copy(row[at:], data[:4]), 0
			continue
		}
		count := int(data[3]) << shift
		if shift > 24 || 4*count > len(row)-at {
			return nil, errHDRRun
		}
		for range count {
			at += copy(row[at:], row[at-4:at])
		}
		shift += 8
	}
	return data, nil
}

// fromXYZ converts CIE XYZ to linear sRGB, in doubles so that no sum overflows.
func fromXYZ(m *pix.Image) {
	matrix := [3][3]float64{{3.2404542, -1.5371385, -0.4985314}, {-0.9692660, 1.8760108, 0.0415560}, {0.0556434, -0.2040259, 1.0572252}}
	for i := range m.Planes[0] {
		x, y, z := float64(m.Planes[0][i]), float64(m.Planes[1][i]), float64(m.Planes[2][i])
		for c, k := range matrix {
			m.Planes[c][i] = float32(float64(k[0]*x) + float64(k[1]*y) + float64(k[2]*z))
		}
	}
}
