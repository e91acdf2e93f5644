package decode

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
)

type ddsHeader struct {
	_                    [2]uint32
	Flags, Height, Width uint32
	_                    uint32
	Depth, Levels        uint32
	_                    [12]uint32
	PixelFlags           uint32
	FourCC               [4]byte
	Bits                 uint32
	Masks                [4]uint32
	_, Caps              uint32
	_                    [3]uint32
}

type ddsExtension struct{ Format, Dimension, Flags, Layers, AlphaMode uint32 }

// ddsNamed is by FourCC, where a single byte is a number of Direct3D 9.
var ddsNamed = map[string]texels{
	"DXT1": bc1, "DXT2": bc2, "DXT3": bc2, "DXT4": bc3, "DXT5": bc3, "ATI1": bc4, "BC4U": bc4, "ATI2": bc5, "BC5U": bc5,
	"\x24\x00\x00\x00": samplesOf(whole16, 4),
	"\x6f\x00\x00\x00": samplesOf(halves, 1), "\x70\x00\x00\x00": samplesOf(halves, 2), "\x71\x00\x00\x00": samplesOf(halves, 4),
	"\x72\x00\x00\x00": samplesOf(float32s, 1), "\x73\x00\x00\x00": samplesOf(float32s, 2), "\x74\x00\x00\x00": samplesOf(float32s, 4),
}

// dxgiLinear and dxgiColor are by the extension's format. The second holds those that are sRGB, and
// the typeless ones, which do not say.
var (
	dxgiLinear = map[uint32]texels{
		2: samplesOf(float32s, 4), 6: samplesOf(float32s, 3), 16: samplesOf(float32s, 2), 41: samplesOf(float32s, 1),
		10: samplesOf(halves, 4), 34: samplesOf(halves, 2), 54: samplesOf(halves, 1),
		11: samplesOf(whole16, 4), 35: samplesOf(whole16, 2), 56: samplesOf(whole16, 1),
		28: samplesOf(whole8, 4), 49: samplesOf(whole8, 2), 61: samplesOf(whole8, 1), 65: samplesOf(whole8, 1),
		24: rgb10a2, 85: rgb565, 86: argb1555, 87: bgra8, 88: bgrx8, 115: argb4,
		71: bc1, 74: bc2, 77: bc3, 79: bc4, 80: bc4, 82: bc5, 83: bc5, 98: bptc,
	}
	dxgiColor = map[uint32]texels{
		27: samplesOf(whole8, 4), 29: samplesOf(whole8, 4), 90: bgra8, 91: bgra8, 92: bgrx8, 93: bgrx8,
		70: bc1, 72: bc1, 73: bc2, 75: bc2, 76: bc3, 78: bc3, 97: bptc, 99: bptc,
	}
)

// A ddsLayout is what the two kinds of header have in common.
type ddsLayout struct {
	texels
	pictures              int // faces and layers, each with its own mips
	linear, premultiplied bool
}

const saveTextureAs = "save it uncompressed, or as BC1 to BC5 or BC7"

// readDDS returns the largest level, with any slices, faces and layers stacked from the top.
func readDDS(data []byte) (*Picture, error) {
	const volume, mostLevels = 0x200000, 32
	var h ddsHeader
	at, err := binary.Decode(data, binary.LittleEndian, &h)
	if err != nil {
		return nil, ErrCutShort
	}
	var l ddsLayout
	if string(h.FourCC[:]) == "DX10" {
		var x ddsExtension
		if _, err := binary.Decode(data[at:], binary.LittleEndian, &x); err != nil {
			return nil, ErrCutShort
		}
		at += binary.Size(x)
		l, err = x.layout()
	} else {
		l, err = h.layout()
	}
	if err != nil {
		return nil, err
	}
	width, height, depth := int(h.Width), int(h.Height), 1
	if h.Caps&volume != 0 {
		depth = stacked(int(h.Depth))
	}
	if err := admit(width, min(height, 1)*stacked(height, depth, l.pictures), l.bits(), data[at:]); err != nil {
		return nil, err
	}
	chain := 0
	for level := range min(max(h.Levels, 1), mostLevels) {
		chain += l.size(max(width>>level, 1), max(height>>level, 1)) * max(depth>>level, 1)
	}
	var stack [][]byte
	for i := range l.pictures {
		top, err := section(data, at+i*chain, depth*l.size(width, height))
		if err != nil {
			return nil, err
		}
		stack = slices.AppendSeq(stack, slices.Chunk(top, len(top)/depth))
	}
	p := l.read(width, height, stack)
	p.Linear, p.Premultiplied = l.linear && !p.Float, l.premultiplied && len(p.Planes) == 4
	return p, nil
}

func (x ddsExtension) layout() (ddsLayout, error) {
	const cube, premultiplied = 4, 2
	l := ddsLayout{pictures: stacked(int(x.Layers)), premultiplied: x.AlphaMode&7 == premultiplied}
	if x.Flags&cube != 0 {
		l.pictures *= 6
	}
	if l.texels, l.linear = dxgiLinear[x.Format]; !l.linear {
		l.texels = dxgiColor[x.Format]
	}
	name := fmt.Sprint("DXGI format ", x.Format)
	switch {
	case l.bytes > 0:
		return l, nil
	case slices.Contains([]uint32{13, 31, 37, 51, 58, 63, 81, 84}, x.Format):
		name = "signed numbers"
	case 94 <= x.Format && x.Format <= 96:
		name = "BC6H blocks"
	}
	return l, because(ErrUnsupported, "a DDS of %s; %s", name, saveTextureAs)
}

func (h ddsHeader) layout() (ddsLayout, error) {
	const hasAlpha, onlyAlpha, named, rgb, luminance, faces = 0x1, 0x2, 0x4, 0x40, 0x20000, 0xfc00
	l := ddsLayout{pictures: stacked(bits.OnesCount32(h.Caps & faces))}
	if name := string(h.FourCC[:]); h.PixelFlags&named != 0 {
		if l.texels = ddsNamed[name]; l.bytes == 0 {
			return l, because(ErrUnsupported, "a DDS of the format %q; %s", name, saveTextureAs)
		}
		// No GPU decodes BC4 or BC5 from sRGB.
		l.linear, l.premultiplied = l.channels == 1 || l.channels == 2, name == "DXT2" || name == "DXT4"
		return l, nil
	}
	if h.PixelFlags&(onlyAlpha|rgb|luminance) == 0 || !slices.Contains([]uint32{8, 16, 24, 32}, h.Bits) {
		return l, because(ErrUnsupported, "a DDS of signed numbers, YUV or a palette; %s", saveTextureAs)
	}
	masks, size := h.Masks, h.Bits
	if h.PixelFlags&luminance != 0 {
		masks[1], masks[2] = 0, 0
		switch { // Pillow's headers for grey do not match its texels
		case h.PixelFlags&hasAlpha != 0 && size >= 16:
			masks, size = [4]uint32{0xff, 0, 0, 0xff00}, 16
		case size > 16:
			masks, size = [4]uint32{0xff}, 8
		}
	}
	all := uint32(1)<<size - 1
	l.bytes, l.masks = int(size/8), slices.DeleteFunc(masks[:3], func(mask uint32) bool { return mask&all == 0 })
	switch alpha := masks[3] & all; {
	case len(l.masks) == 0: // alpha alone is read as grey
		l.masks = []uint32{all}
	case h.PixelFlags&hasAlpha != 0 && alpha != 0 && len(l.masks) != 2:
		l.masks, l.luminance = append(l.masks, alpha), len(l.masks) == 1
	}
	return l, nil
}
