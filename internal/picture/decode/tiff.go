package decode

import (
	"bytes"
	"io"
	"math"
	"slices"

	"golang.org/x/image/tiff/lzw"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// TIFF is read here because golang.org/x/image/tiff refuses floats and extra channels, and misreads
// separate planes.

const (
	tiffWhiteIsZero, tiffBlackIsZero, tiffRGB, tiffPalette = 0, 1, 2, 3 // photometric interpretations
	tiffUnsigned, tiffFloat                                = 1, 3       // sample formats
	tiffDifferences, tiffFloatDifferences                  = 2, 3       // predictors
)

var tiffCompressions = map[int]compression{
	1:     {1, copyAll},
	5:     {lzwRatio, expandLZW},
	8:     {deflateRatio, inflate},
	32946: {deflateRatio, inflate},
	32773: {runRatio, expandPackBits},
}

// A tiffLayout says how the first picture of a file is stored.
type tiffLayout struct {
	directory
	compression
	width, height           int
	blockWidth, blockHeight int // of a strip or tile
	offsets, counts         []int
	bits, predictor         int
	float                   bool
	photometric             int
	channels                int // those that are read
	samples                 int // of a pixel within one block: 1 if planes are separate
}

func parseTIFF(data []byte) (*tiffLayout, error) {
	d, err := readDirectory(data)
	if err != nil || d.cut {
		return nil, ErrCutShort
	}
	t := &tiffLayout{
		directory: d, compression: tiffCompressions[d.number(tagCompression, 1)],
		width: d.number(tagWidth, 0), height: d.number(tagHeight, 0),
		bits: d.number(tagBitsPerSample, 1), predictor: d.number(tagPredictor, 1),
		float:       d.number(tagSampleFormat, tiffUnsigned) == tiffFloat,
		photometric: d.number(tagPhotometric, tiffBlackIsZero),
		channels:    1, samples: d.number(tagSamplesPerPixel, 1),
	}
	if err := t.supported(); err != nil {
		return nil, err
	}
	if t.photometric == tiffRGB {
		t.channels = 3
	}
	if t.samples < t.channels {
		return nil, because(ErrDamaged, "it has %d samples a pixel", t.samples)
	}
	t.channels = min(t.channels+1, t.samples)
	bits := float64(t.bits*t.samples) / t.ratio
	if err := admit(t.width, t.height, bits, data); err != nil {
		return nil, err
	}
	if d.number(tagPlanar, 1) == 2 {
		t.samples = 1
	}
	t.blockWidth, t.blockHeight = t.width, min(d.number(tagRowsPerStrip, t.height), t.height)
	t.offsets, t.counts = d.numbers(tagStripOffsets), d.numbers(tagStripByteCounts)
	if _, tiled := d.tags[tagTileWidth]; tiled {
		t.blockWidth, t.blockHeight = d.number(tagTileWidth, 0), d.number(tagTileHeight, 0)
		t.offsets, t.counts = d.numbers(tagTileOffsets), d.numbers(tagTileByteCounts)
	}
	return t, admit(t.blockWidth, t.blockHeight, bits, data)
}

func (t *tiffLayout) supported() error {
	depths := []int{1, 2, 4, 8, 16, 32}
	if t.float {
		depths = []int{16, 32}
	}
	switch {
	case t.expand == nil:
		return because(ErrUnsupported, "a TIFF with compression %d; save it with none, LZW or ZIP", t.number(tagCompression, 1))
	case t.photometric > tiffPalette:
		return because(ErrUnsupported, "a TIFF in CMYK, Lab or YCbCr color; convert it to RGB")
	case !t.float && t.number(tagSampleFormat, tiffUnsigned) != tiffUnsigned:
		return because(ErrUnsupported, "a TIFF of signed or complex numbers")
	case !slices.Contains(depths, t.bits) || len(slices.Compact(t.numbers(tagBitsPerSample))) > 1:
		return because(ErrUnsupported, "a TIFF with %d bits a sample, or a mix of depths", t.bits)
	case t.predictor > tiffFloatDifferences || t.predictor > 1 && t.bits < 8:
		return because(ErrUnsupported, "a TIFF with predictor %d", t.predictor)
	case t.number(tagFillOrder, 1) != 1:
		return because(ErrUnsupported, "a TIFF with its bits reversed")
	case t.photometric == tiffPalette && (t.float || t.bits > 16 || len(t.numbers(tagColorMap)) != 3<<t.bits):
		return because(ErrDamaged, "its palette does not match its depth")
	}
	return nil
}

func readTIFF(data []byte) (*Picture, error) {
	t, err := parseTIFF(data)
	if err != nil {
		return nil, err
	}
	m := pix.New(t.width, t.height, t.channels)
	if err := t.readBlocks(m, data); err != nil {
		return nil, err
	}
	switch t.photometric {
	case tiffWhiteIsZero:
		for i, v := range m.Planes[0] {
			m.Planes[0][i] = 1 - v
		}
	case tiffPalette:
		t.applyPalette(m)
	}
	orientation(t.number(tagOrientation, int(topLeft))).upright(m)
	const associatedAlpha = 1
	premultiplied := pix.HasAlpha(len(m.Planes)) && t.number(tagExtraSamples, 0) == associatedAlpha
	return &Picture{Image: m, Bits: t.bits, Float: t.float, Premultiplied: premultiplied}, nil
}

func (t *tiffLayout) readBlocks(m *pix.Image, data []byte) error {
	stride := (t.blockWidth*t.samples*t.bits + 7) / 8
	block, codes := make([]byte, stride*t.blockHeight), make([]uint32, t.blockWidth*t.samples)
	next := 0
	for first := 0; first < t.channels; first += t.samples {
		for top := 0; top < t.height; top += t.blockHeight {
			for left := 0; left < t.width; left += t.blockWidth {
				if next >= min(len(t.offsets), len(t.counts)) {
					return because(ErrDamaged, "it lists too few strips or tiles")
				}
				packed, err := section(data, t.offsets[next], t.counts[next])
				if err != nil {
					return err
				}
				next++
				rows, columns := min(t.blockHeight, t.height-top), min(t.blockWidth, t.width-left)
				if err := t.expand(block[:rows*stride], packed); err != nil {
					return because(ErrDamaged, "a strip or tile does not unpack (%v)", err)
				}
				for y := range rows {
					t.readCodes(codes, block[y*stride:][:stride])
					for c := range min(t.samples, t.channels) {
						t.convert(m.Row(first+c, top+y)[left:][:columns], codes[c:])
					}
				}
			}
		}
	}
	return nil
}

// readCodes reads the bits of each sample in a row, and undoes the predictor.
func (t *tiffLayout) readCodes(codes []uint32, row []byte) {
	size := t.bits / 8
	switch {
	case t.predictor == tiffFloatDifferences: // the bytes are differenced, and grouped by significance
		for i := t.samples; i < len(row); i++ {
			row[i] += row[i-t.samples]
		}
		clear(codes)
		for group := range slices.Chunk(row, len(codes)) {
			for i, b := range group {
				codes[i] = codes[i]<<8 | uint32(b)
			}
		}
	case size == 0:
		for i := range codes {
			codes[i] = uint32(packedSample(row, i, t.bits))
		}
	default:
		for i := range codes {
			codes[i] = t.unsigned(row[i*size:], size)
		}
	}
	if t.predictor == tiffDifferences {
		for i := t.samples; i < len(codes); i++ {
			codes[i] += codes[i-t.samples]
		}
	}
}

func (t *tiffLayout) convert(out []float32, codes []uint32) {
	mask := uint32(math.MaxUint32) >> (32 - t.bits)
	for x := range out {
		switch code := codes[x*t.samples]; {
		case !t.float:
			out[x] = masked(code, mask)
		case t.bits == 16:
			out[x] = pix.FromHalf(uint16(code))
		default:
			out[x] = math.Float32frombits(code)
		}
	}
}

// applyPalette replaces the first channel, of indices scaled to 0..1, with three of color.
func (t *tiffLayout) applyPalette(m *pix.Image) {
	palette, count := t.numbers(tagColorMap), 1<<t.bits
	colors := pix.New(m.Width, m.Height, 3).Planes
	for i, v := range m.Planes[0] {
		index := int(math.Round(float64(v) * float64(count-1)))
		for c := range colors {
			colors[c][i] = masked(uint32(palette[c*count+index]), 0xffff)
		}
	}
	m.Planes = slices.Replace(m.Planes, 0, 1, colors...)
}

func expandLZW(dst, src []byte) error {
	r := lzw.NewReader(bytes.NewReader(src), lzw.MSB, 8)
	defer r.Close()
	_, err := io.ReadFull(r, dst)
	return err
}

func expandPackBits(dst, src []byte) error {
	return expandRuns(dst, src, func(code int) (literals, repeats int) {
		switch {
		case code >= 0:
			return code + 1, 1
		case code == math.MinInt8:
			return 0, 0
		}
		return 1, 1 - code
	})
}
