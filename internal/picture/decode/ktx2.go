package decode

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/picture/decode/expand"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

type ktxHeader struct {
	_                                              [12]byte
	Format                                         uint32
	_                                              uint32
	Width, Height, Depth, Layers, Faces            uint32
	_                                              uint32
	Supercompression                               uint32
	DescriptorAt, DescriptorSize, KeysAt, KeysSize uint32
	_                                              [2]uint64
	TopAt, TopSize, _                              uint64 // of the largest level
}

// vulkanFormats is by VkFormat. The descriptor tells those that are sRGB from the others.
var vulkanFormats = map[uint32]texels{
	9: samplesOf(whole8, 1), 16: samplesOf(whole8, 2), 23: samplesOf(whole8, 3), 37: samplesOf(whole8, 4),
	15: samplesOf(whole8, 1), 22: samplesOf(whole8, 2), 29: samplesOf(whole8, 3), 43: samplesOf(whole8, 4),
	70: samplesOf(whole16, 1), 77: samplesOf(whole16, 2), 84: samplesOf(whole16, 3), 91: samplesOf(whole16, 4),
	76: samplesOf(halves, 1), 83: samplesOf(halves, 2), 90: samplesOf(halves, 3), 97: samplesOf(halves, 4),
	100: samplesOf(float32s, 1), 103: samplesOf(float32s, 2), 106: samplesOf(float32s, 3), 109: samplesOf(float32s, 4),
	4: rgb565, 8: argb1555, 30: bgr8, 36: bgr8, 44: bgra8, 50: bgra8, 64: rgb10a2,
	131: bc1Opaque, 132: bc1Opaque, 133: bc1, 134: bc1, 135: bc2, 136: bc2, 137: bc3, 138: bc3, 139: bc4, 141: bc5,
	145: bptc, 146: bptc,
}

var ktxSupercompressions = map[uint32]expand.Method{0: expand.None, 2: expand.Zstd, 3: expand.Zlib}

// readKTX2 returns the largest level, with any slices, faces and layers stacked from the top.
func readKTX2(data []byte) (*Picture, error) {
	var h ktxHeader
	if _, err := binary.Decode(data, binary.LittleEndian, &h); err != nil {
		return nil, ErrCutShort
	}
	t, method := vulkanFormats[h.Format], ktxSupercompressions[h.Supercompression]
	if t.bytes == 0 || method.Into == nil {
		return nil, because(ErrUnsupported, "a KTX2 of %s; %s", h.describe(), saveTextureAs)
	}
	descriptor, err := section(data, int(h.DescriptorAt), int(h.DescriptorSize))
	keys, err2 := section(data, int(h.KeysAt), int(h.KeysSize))
	packed, err3 := section(data, int(h.TopAt), int(h.TopSize))
	if err != nil || err2 != nil || err3 != nil {
		return nil, ErrCutShort
	}
	width, height, count := int(h.Width), stacked(int(h.Height)), stacked(int(h.Depth), int(h.Layers), int(h.Faces))
	if count > limits.Side {
		return nil, because(ErrTooLarge, "it has over %d slices", limits.Side)
	}
	if err := admit(width, height*count, t.bits()/method.Ratio, packed); err != nil {
		return nil, err
	}
	if float64(count*t.size(width, height)) > method.Ratio*float64(len(packed)) { // part blocks are stored whole
		return nil, ErrCutShort
	}
	top := make([]byte, count*t.size(width, height))
	if err := method.Into(top, packed); err != nil {
		return nil, because(ErrDamaged, "its largest level does not unpack (%v)", err)
	}
	p := t.read(width, height, slices.Collect(slices.Chunk(top, len(top)/count)))
	if swizzle := ktxValue(keys, "KTXswizzle"); len(t.order)+len(t.masks)+t.channels > 2 {
		applySwizzle(p.Image, swizzle)
	}
	turnSlices(p.Image, height, ktxValue(keys, "KTXorientation"))
	const transferAt, flagsAt, linear, premultiplied = 14, 15, 1, 1
	if len(descriptor) > flagsAt {
		p.Linear = descriptor[transferAt] == linear && !p.Float
		p.Premultiplied = descriptor[flagsAt]&premultiplied != 0 && len(p.Planes) == 4
	}
	return p, nil
}

// describe names a format that is not read.
func (h ktxHeader) describe() string {
	switch f := h.Format; {
	case f == 0:
		return "Basis Universal blocks"
	case f == 143 || f == 144:
		return "BC6H blocks"
	case 147 <= f && f <= 184:
		return "ETC2 or ASTC blocks"
	}
	return fmt.Sprintf("Vulkan format %d with supercompression %d", h.Format, h.Supercompression)
}

// ktxValue returns the text under a key, or "".
func ktxValue(keys []byte, key string) string {
	for c := (cursor{data: keys}); !c.cut; {
		pair := c.take(int(little(c.take(4))))
		if value, ok := bytes.CutPrefix(pair, []byte(key+"\x00")); ok {
			return strings.TrimRight(string(value), "\x00")
		}
		c.take(-len(pair) & 3)
	}
	return ""
}

// turnSlices makes each slice upright, given letters for the directions in which x and y grow.
func turnSlices(m *pix.Image, height int, directions string) {
	o := map[string]orientation{"ld": topRight, "lu": bottomRight, "ru": bottomLeft}[directions[:min(len(directions), 2)]]
	for top := 0; top < m.Height; top += height {
		slice := m.Rows(top, height)
		for c, plane := range slice.Planes {
			slice.Planes[c] = plane[:m.Width*height]
		}
		o.upright(slice)
	}
}

// applySwizzle rearranges RGB or RGBA by four letters such as bgr1. Any other text changes nothing.
func applySwizzle(m *pix.Image, swizzle string) {
	const sources = "rgba"
	if len(swizzle) != 4 || swizzle == sources || strings.Trim(swizzle, sources+"01") != "" {
		return
	}
	out := pix.New(m.Width, m.Height, 4)
	for c, letter := range swizzle {
		if from := strings.IndexRune(sources[:len(m.Planes)], letter); from >= 0 {
			copy(out.Planes[c], m.Planes[from])
		} else if letter != '0' {
			for i := range out.Planes[c] {
				out.Planes[c][i] = 1
			}
		}
	}
	m.Planes = out.Planes
}
