package encode

import (
	"encoding/binary"
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

func openKTX2(w Destination, p picture) (sink, error) {
	t := texelsOf(p)
	levels := t.levels(p)
	descriptor, keys := ktxDescriptor(t), ktxKeys(p, t)
	descriptorAt := 80 + 24*len(levels)
	keysAt := descriptorAt + len(descriptor)

	// The smallest level comes first. Each starts on a multiple of both 4 and the texel's size.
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
		vulkanFormat(t), uint32(t.sample.bytes()), uint32(p.Width), uint32(p.Height), uint32(depth),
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

// vulkanFormat returns the VkFormat of plain samples.
func vulkanFormat(t texels) uint32 {
	switch {
	case t.srgb():
		return 43
	case len(t.order) == 1:
		return [...]uint32{whole8: 9, whole16: 70, single: 100}[t.sample]
	}
	return [...]uint32{whole8: 37, whole16: 91, half: 97, single: 109}[t.sample]
}

// ktxDescriptor returns the basic data format descriptor, after its total size.
func ktxDescriptor(t texels) []byte {
	const (
		version, modelRGBA, primariesBT709 = 2, 1, 1
		transferLinear, transferSRGB       = 1, 2
		alphaChannel                       = 15
		isLinear, isSigned, isFloat        = 0x10, 0x40, 0x80
	)
	var primaries uint32 // unspecified, for data
	if t.space == pix.SRGB {
		primaries = primariesBT709
	}
	transfer := uint32(transferLinear)
	if t.srgb() {
		transfer = transferSRGB
	}
	size, bits := uint32(24+16*len(t.order)), uint32(8*t.sample.bytes())
	out := appendLittle32(nil, 4+size, 0, version|size<<16, modelRGBA|primaries<<8|transfer<<16, 0, uint32(t.bytes(1, 1)), 0)
	for i := range uint32(len(t.order)) {
		channel, lower, upper := i, uint32(0), uint32(1)<<bits-1
		if i == 3 {
			channel = alphaChannel
			if t.srgb() {
				channel |= isLinear
			}
		}
		if t.sample.isFloat() {
			channel, lower, upper = channel|isSigned|isFloat, math.Float32bits(-1), math.Float32bits(1)
		}
		out = appendLittle32(out, i*bits|(bits-1)<<16|channel<<24, 0, lower, upper)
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
	if len(t.order) == 1 {
		add("KTXswizzle", "rrr1")
	}
	add("KTXwriter", "texgraph")
	return out
}
