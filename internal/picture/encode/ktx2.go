package encode

import (
	"encoding/binary"
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

func openKTX2(w Destination, p picture) (sink, error) {
	t := texelsOf(p)
	levels, layout := t.levels(p), ktxLayoutOf(t)
	descriptor, keys := layout.descriptor(p, t), ktxKeys(p, t)
	descriptorAt := 80 + 24*len(levels)
	keysAt := descriptorAt + len(descriptor)

	// The smallest level comes first. Each starts on a multiple of both 4 and the texel's or block's size.
	end, align := int64(keysAt+len(keys)), max(t.bytes(1, 1), 4)
	for i := len(levels) - 1; i >= 0; i-- {
		levels[i].start = (end + align - 1) / align * align
		end = levels[i].start + levels[i].bytes
	}

	depth := 0
	if p.Slices > 1 {
		depth = p.Slices
	}
	const layers, faces, supercompression = 0, 1, 0
	header := appendLittle32([]byte("\xabKTX 20\xbb\r\n\x1a\n"),
		layout.vulkan, uint32(t.sample.bytes()), uint32(p.Width), uint32(p.Height), uint32(depth),
		layers, faces, uint32(len(levels)), supercompression,
		uint32(descriptorAt), uint32(len(descriptor)), uint32(keysAt), uint32(len(keys)),
		0, 0, 0, 0) // no supercompression data
	for _, l := range levels {
		for _, field := range [...]int64{l.start, l.bytes, l.bytes} {
			header = binary.LittleEndian.AppendUint64(header, uint64(field))
		}
	}
	return openTexture(w, p, t, levels, append(append(header, descriptor...), keys...))
}

// Bits of a sample's channel type, in a descriptor.
const (
	ktxAlpha                        = 15
	ktxLinear, ktxSigned, ktxFloats = 0x10, 0x40, 0x80
)

// A ktxLayout is how KTX2 names and describes a GPU's format.
type ktxLayout struct {
	vulkan   uint32 // the VkFormat
	model    uint32
	channels []uint32 // of the samples, which share a texel's or a block's bits equally
}

func ktxLayoutOf(t texels) ktxLayout {
	const modelRGBA, modelBC1, modelBC3, modelBC4, modelBC5, modelBC7 = 1, 128, 130, 131, 132, 134
	var srgb uint32 // each sRGB form of blocks follows the linear one
	alpha := uint32(ktxAlpha)
	if t.srgb() {
		srgb, alpha = 1, alpha|ktxLinear
	}
	rgba := []uint32{0, 1, 2, alpha}
	switch {
	case t.blocks == blocksBC1 && t.order[3] == opaque:
		return ktxLayout{131 + srgb, modelBC1, []uint32{0}}
	case t.blocks == blocksBC1:
		return ktxLayout{133 + srgb, modelBC1, []uint32{1}} // color with alpha
	case t.blocks == blocksBC3:
		return ktxLayout{137 + srgb, modelBC3, []uint32{alpha, 0}}
	case t.blocks == blocksBC4:
		return ktxLayout{139, modelBC4, rgba[:1]}
	case t.blocks == blocksBC5:
		return ktxLayout{141, modelBC5, rgba[:2]}
	case t.blocks == blocksBC7:
		return ktxLayout{145 + srgb, modelBC7, []uint32{0}}
	case t.srgb():
		return ktxLayout{43, modelRGBA, rgba}
	case len(t.order) == 1:
		return ktxLayout{[...]uint32{whole8: 9, whole16: 70, single: 100}[t.sample], modelRGBA, rgba[:1]}
	}
	return ktxLayout{[...]uint32{whole8: 37, whole16: 91, half: 97, single: 109}[t.sample], modelRGBA, rgba}
}

// descriptor returns the basic data format descriptor, after its total size.
func (l ktxLayout) descriptor(p picture, t texels) []byte {
	const version, primariesBT709, transferLinear, transferSRGB = 2, 1, 1, 2
	var primaries uint32 // unspecified, for data
	if p.Space == pix.SRGB {
		primaries = primariesBT709
	}
	transfer := uint32(transferLinear)
	if t.srgb() {
		transfer = transferSRGB
	}
	var sides uint32 // of a block, each less 1
	if t.blocks != noBlocks {
		sides = 3 | 3<<8
	}
	samples, bytes := uint32(len(l.channels)), uint32(t.bytes(1, 1))
	size, bits := 24+16*samples, 8*bytes/samples
	out := appendLittle32(nil, 4+size, 0, version|size<<16, l.model|primaries<<8|transfer<<16, sides, bytes, 0)
	for i, channel := range l.channels {
		lower, upper := uint32(0), uint32(1)<<bits-1 // which for a block has all 32 bits set
		if t.sample.isFloat() {
			channel, lower, upper = channel|ktxSigned|ktxFloats, math.Float32bits(-1), math.Float32bits(1)
		}
		out = appendLittle32(out, uint32(i)*bits|(bits-1)<<16|channel<<24, 0, lower, upper)
	}
	return out
}

// ktxKeys returns the metadata, sorted by key. The writer has no version, so that an upgrade
// changes no bytes.
func ktxKeys(p picture, t texels) []byte {
	var out []byte
	add := func(key, value string) {
		pair := key + "\x00" + value + "\x00"
		out = append(appendLittle32(out, uint32(len(pair))), pair...)
		out = append(out, make([]byte, -len(pair)&3)...)
	}
	if p.Slices > 1 {
		add("KTXorientation", "rdi")
	} else {
		add("KTXorientation", "rd")
	}
	if len(t.order) == 1 || t.blocks == blocksBC4 {
		add("KTXswizzle", "rrr1")
	}
	add("KTXwriter", "texgraph")
	return out
}
