package decode

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/decode/expand"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// TIFF is read here because golang.org/x/image/tiff refuses floats and extra channels, and misreads
// separate planes.

const (
	tiffWhiteIsZero, tiffBlackIsZero, tiffRGB, tiffPalette, tiffYCbCr = 0, 1, 2, 3, 6 // photometric interpretations

	tiffUnsigned, tiffSigned, tiffFloat, tiffUntyped = 1, 2, 3, 4 // sample formats
	tiffDifferences, tiffFloatDifferences            = 2, 3       // predictors
	tiffLZW, tiffJPEG                                = 5, 7       // compressions
)

var tiffCompressions = map[int]expand.Method{
	1: expand.None, tiffLZW: expand.LZW, 8: expand.Zlib, 32946: expand.Zlib, 32773: expand.PackBits, 50000: expand.Zstd,
	tiffJPEG: {Ratio: 4 * 64 * 8}, // a bit for each block of luma; see readJPEGBlock
}

// tiffOtherCompressions are known only to be named.
var tiffOtherCompressions = map[int]string{
	2: "fax", 3: "fax", 4: "fax", 6: "old-style JPEG", 32909: "Pixar log", 34661: "JBIG", 34676: "SGI log", 34677: "SGI log",
	33003: "JPEG 2000", 33004: "JPEG 2000", 33005: "JPEG 2000", 34712: "JPEG 2000", 34887: "LERC", 34925: "LZMA", 50001: "WebP", 50002: "JPEG XL",
}

// A tiffLayout says how the first picture of a file is stored.
type tiffLayout struct {
	directory
	compression             int
	width, height           int
	blockWidth, blockHeight int // of a strip or tile
	offsets, counts         []int
	bits, format, predictor int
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
		directory: d, compression: d.number(tagCompression, 1),
		width: d.number(tagWidth, 0), height: d.number(tagHeight, 0),
		bits: d.number(tagBitsPerSample, 1), predictor: d.number(tagPredictor, 1),
		format:      d.number(tagSampleFormat, tiffUnsigned),
		photometric: d.number(tagPhotometric, tiffBlackIsZero),
		channels:    1, samples: d.number(tagSamplesPerPixel, 1),
	}
	if err := t.supported(); err != nil {
		return nil, err
	}
	if t.photometric == tiffRGB || t.photometric == tiffYCbCr {
		t.channels = 3
	}
	if t.samples < t.channels || t.samples > math.MaxUint16 {
		return nil, because(ErrDamaged, "it has %d samples a pixel", t.samples)
	}
	t.channels = min(t.channels+1, t.samples)
	bits := float64(t.bits*t.samples) / tiffCompressions[t.compression].Ratio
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
	if t.counts == nil && len(t.offsets) == 1 { // some programs leave a single strip uncounted
		t.counts = []int{len(data)}
	}
	if err := admit(t.blockWidth, t.blockHeight, bits, data); err != nil {
		return nil, err
	}
	// Tiles that overhang the picture are unpacked whole, so the file must hold most of them.
	across, down := (t.width+t.blockWidth-1)/t.blockWidth, (t.height+t.blockHeight-1)/t.blockHeight
	if float64(across*t.blockWidth)*float64(down*t.blockHeight)*bits > 4*8*float64(len(data)) {
		return nil, because(ErrCutShort, "%d bytes cannot hold %d tiles of %dx%d", len(data), across*down, t.blockWidth, t.blockHeight)
	}
	return t, admitBuffer(t.blockWidth*t.samples*8 + t.stride()*t.blockHeight)
}

// stride returns the bytes in one row of a strip or tile.
func (t *tiffLayout) stride() int { return (t.blockWidth*t.samples*t.bits + 7) / 8 }

func (t *tiffLayout) supported() error {
	const saveAs = "save it with none, LZW or ZIP"
	depth := 1 <= t.bits && t.bits <= 32 && t.bits != 24 // whose byte order programs disagree on
	if t.format == tiffFloat {
		depth = slices.Contains([]int{16, 32, 64}, t.bits)
	}
	jpeg := t.compression == tiffJPEG
	switch {
	case tiffOtherCompressions[t.compression] != "":
		return because(ErrUnsupported, "a TIFF with %s compression; %s", tiffOtherCompressions[t.compression], saveAs)
	case tiffCompressions[t.compression].Ratio == 0:
		return because(ErrUnsupported, "a TIFF with compression %d; %s", t.compression, saveAs)
	case t.photometric > tiffPalette && (t.photometric != tiffYCbCr || !jpeg || t.number(tagPlanar, 1) != 1):
		return because(ErrUnsupported, "a TIFF in CMYK, Lab or YCbCr color; convert it to RGB")
	case t.format < tiffUnsigned || t.format > tiffUntyped:
		return because(ErrUnsupported, "a TIFF of complex numbers")
	case !depth || len(slices.Compact(t.numbers(tagBitsPerSample))) > 1 || t.format == tiffSigned && t.bits == 1:
		return because(ErrUnsupported, "a TIFF with %d bits a sample, or a mix of depths", t.bits)
	case jpeg && (t.bits != 8 || t.samples == 2 && t.number(tagPlanar, 1) == 1):
		return because(ErrUnsupported, "a TIFF with JPEG compression of %d channels of %d bits; %s", t.samples, t.bits, saveAs)
	case t.predictor > tiffFloatDifferences || t.predictor > 1 && t.bits%8 != 0:
		return because(ErrUnsupported, "a TIFF with predictor %d", t.predictor)
	case t.number(tagFillOrder, 1) != 1 && !jpeg:
		return because(ErrUnsupported, "a TIFF with its bits reversed")
	case t.photometric == tiffPalette && (t.format == tiffFloat || t.format == tiffSigned):
		return because(ErrUnsupported, "a TIFF with a palette for signed numbers or floats")
	case t.photometric == tiffPalette && (t.bits > 16 || len(t.numbers(tagColorMap)) != 3<<t.bits):
		return because(ErrDamaged, "its palette does not match its depth")
	}
	return nil
}

func readTIFF(data []byte) (*Picture, error) {
	t, err := parseTIFF(data)
	if err != nil {
		return nil, err
	}
	planes, err := t.readBlocks(data)
	if err != nil {
		return nil, err
	}
	p := ofPlanes(planes, Format{Bits: min(t.bits, 32), Float: t.format == tiffFloat})
	switch t.photometric {
	case tiffWhiteIsZero:
		planes[0] = planes[0].Mapped(func(values []float32) {
			for i, v := range values {
				values[i] = 1 - v
			}
		})
	case tiffPalette:
		t.applyPalette(p.floats())
	}
	if turn := orientation(t.number(tagOrientation, int(topLeft))); turn != topLeft {
		turn.upright(p.floats())
	}
	const associatedAlpha = 1
	p.Premultiplied = pix.HasAlpha(t.channels) && t.number(tagExtraSamples, 0) == associatedAlpha
	return p, nil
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
