package decode

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/decode/expand"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

const (
	psdBitmap, psdGrey, psdIndexed, psdRGB, psdDuotone = 0, 1, 2, 3, 8 // color modes

	psdProfile, psdTransparentIndex, psdVersionInfo = 1039, 1047, 1057 // resources
)

// A psdFile is a Photoshop document, as far as its merged picture needs.
type psdFile struct {
	channels, height, width, bits, mode int
	lengthSize                          int // of the long sections: 4, or 8 in a PSB
	palette                             []byte
	resources                           map[int][]byte
	layered                             bool
	transparent                         bool // the first extra channel is transparency, and not a saved selection
	merged                              *cursor
}

func parsePSD(data []byte) (*psdFile, error) {
	c := &cursor{data: data, at: 4}
	version, _ := c.number(2), c.take(6)
	f := &psdFile{
		channels: c.number(2), height: c.number(4), width: c.number(4), bits: c.number(2), mode: c.number(2),
		lengthSize: 4 * version, palette: c.counted(4).data, resources: map[int][]byte{}, merged: c,
	}
	if !c.cut && version != 1 && version != 2 {
		return nil, because(ErrUnsupported, "a Photoshop file of version %d", version)
	}
	for list := c.counted(4); list.take(4) != nil; {
		id, _ := list.number(2), list.take(list.number(1)|1) // a name, padded to an even length
		f.resources[id] = list.counted(4).data
		list.take(len(f.resources[id]) % 2)
	}
	f.readLayers(c.counted(f.lengthSize))
	if c.cut {
		return nil, ErrCutShort
	}
	return f, nil
}

// readLayers skims the section of layers. A negative count of them marks transparency, as does a
// tagged block. Files of 16 or 32 bits keep their layers in another.
func (f *psdFile) readLayers(c *cursor) {
	count := int16(c.counted(f.lengthSize).number(2))
	c.counted(4) // the global mask
	for bytes.HasPrefix(c.take(4), []byte("8B")) {
		key, size := string(c.take(4)), 4
		layers, transparency := key == "Lr16" || key == "Lr32", key == "Mtrn" || key == "Mt16" || key == "Mt32"
		if layers || transparency || key == "LMsk" {
			size = f.lengthSize
		}
		block := c.counted(size)
		c.take(-len(block.data) & 3)
		if f.transparent = f.transparent || transparency; layers && count == 0 {
			count = int16(block.number(2))
		}
	}
	f.layered, f.transparent = count != 0, f.transparent || count < 0
}

// colors returns how many channels hold the color.
func (f *psdFile) colors() (int, error) {
	colors, depths := 1, []int{8, 16, 32}
	switch f.mode {
	case psdBitmap:
		depths = []int{1}
	case psdIndexed:
		depths = []int{8}
	case psdRGB:
		colors = 3
	case psdGrey, psdDuotone:
	default:
		return 0, because(ErrUnsupported, "a PSD in CMYK, Lab or multichannel color; convert it to RGB")
	}
	switch info := f.resources[psdVersionInfo]; {
	case len(info) > 4 && info[4] == 0 && f.layered:
		return 0, because(ErrUnsupported, "a PSD without a merged picture; save it with Maximize Compatibility")
	case !slices.Contains(depths, f.bits):
		return 0, because(ErrUnsupported, "a PSD of color mode %d with %d bits a channel", f.mode, f.bits)
	case f.channels < colors || f.mode == psdIndexed && len(f.palette) < 3*256:
		return 0, because(ErrDamaged, "it lacks a channel or its palette")
	}
	return colors, nil
}

// readPSD returns the merged picture, with the first extra channel as alpha.
func readPSD(data []byte) (*Picture, error) {
	f, err := parsePSD(data)
	if err != nil {
		return nil, err
	}
	colors, err := f.colors()
	if err != nil {
		return nil, err
	}
	channels := min(colors+1, f.channels)
	if f.mode == psdIndexed { // its transparency is an index
		channels = 1
	}
	rows, err := f.rows(channels)
	if err != nil {
		return nil, err
	}
	m := &pix.Image{Width: f.width, Height: f.height, Stride: f.width}
	if f.mode == psdIndexed {
		m.Planes = f.lookUp(rows)
		return whole8.picture(m), nil
	}
	for plane := range slices.Chunk(rows, len(rows)/channels) {
		m.Planes = append(m.Planes, f.samples(plane))
	}
	if f.transparent && channels > colors && liesOnWhite(m) {
		removeWhite(m)
	}
	return &Picture{Image: m, Format: Format{Bits: f.bits, Float: f.bits == 32}}, nil
}

func (f *psdFile) stride() int { return (f.width*f.bits + 7) / 8 }

// rows returns the bytes of the first channels, one after the other.
func (f *psdFile) rows(channels int) ([]byte, error) {
	const plain, runs, zip, zipDifferences = 0, 1, 2, 3
	methods := []expand.Method{plain: expand.None, runs: expand.PackBits, zip: expand.Zlib, zipDifferences: expand.Zlib}
	method := f.merged.number(2)
	if method >= len(methods) {
		return nil, because(ErrUnsupported, "a PSD with compression %d", method)
	}
	if err := admit(f.width, f.height, float64(channels*f.bits)/methods[method].Ratio, f.merged.data[f.merged.at:]); err != nil {
		return nil, err
	}
	rows := make([]byte, channels*f.height*f.stride())
	if method != runs {
		if err := methods[method].Into(rows, f.merged.rest()); err != nil {
			return nil, classify(err)
		}
		if method == zipDifferences {
			f.addDifferences(rows)
		}
		return rows, nil
	}
	lengths := cursor{data: f.merged.take(f.channels * f.height * f.lengthSize / 2)}
	for row := range slices.Chunk(rows, f.stride()) {
		packed := f.merged.take(lengths.number(f.lengthSize / 2))
		if f.merged.cut {
			return nil, ErrCutShort
		}
		if expand.PackBits.Into(row, packed) != nil {
			return nil, because(ErrDamaged, "a row does not unpack")
		}
	}
	return rows, nil
}

// addDifferences undoes the predictor. For floats it works on bytes, grouped by significance.
func (f *psdFile) addDifferences(rows []byte) {
	for row := range slices.Chunk(rows, f.stride()) {
		if f.bits == 16 {
			for i := 2; i < len(row); i += 2 {
				binary.BigEndian.PutUint16(row[i:], binary.BigEndian.Uint16(row[i:])+binary.BigEndian.Uint16(row[i-2:]))
			}
			continue
		}
		for i := 1; i < len(row); i++ {
			row[i] += row[i-1]
		}
		if f.bits == 32 {
			for i, b := range slices.Clone(row) {
				row[i%f.width*4+i/f.width] = b
			}
		}
	}
}

func (f *psdFile) samples(rows []byte) []float32 {
	if f.bits > 1 {
		kind := map[int]sampleKind{8: whole8, 16: whole16, 32: float32s}[f.bits]
		return interleaved{rows, f.stride(), 1, kind, binary.BigEndian}.planes(image.Pt(f.width, f.height), 0).Planes[0]
	}
	plane := pix.NewPlane(f.width * f.height)
	for i := range plane {
		plane[i] = float32(1 - packedSample(rows[i/f.width*f.stride():], i%f.width, 1)) // a set bit is ink
	}
	return plane
}

// lookUp returns the colors of indices. The palette has all its reds first.
func (f *psdFile) lookUp(indices []byte) [][]float32 {
	var palette [3 * 256]byte
	for i := range palette {
		palette[i] = f.palette[i%3*256+i/3]
	}
	if index := f.resources[psdTransparentIndex]; len(index) == 2 {
		return lookUp(indices, palette[:], int(binary.BigEndian.Uint16(index)))
	}
	return lookUp(indices, palette[:], -1)[:3]
}

// liesOnWhite reports whether no pixel is too dark to have white behind it. ImageMagick puts none there.
func liesOnWhite(m *pix.Image) bool {
	const slack = 1.0 / 32
	last := len(m.Planes) - 1
	for _, plane := range m.Planes[:last] {
		for i, alpha := range m.Planes[last] {
			if alpha > 0 && plane[i] < 1-alpha-slack {
				return false
			}
		}
	}
	return true
}

// removeWhite undoes the white that Photoshop puts behind a merged picture's transparent parts.
func removeWhite(m *pix.Image) {
	last := len(m.Planes) - 1
	for _, plane := range m.Planes[:last] {
		for i, alpha := range m.Planes[last] {
			if alpha > 0 && alpha < 1 {
				plane[i] = max((plane[i]-(1-alpha))/alpha, 0)
			}
		}
	}
}
