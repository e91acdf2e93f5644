package encode

import "encoding/binary"

// Bits of the header's flags, its two words of capabilities, and its pixel format's flags.
const (
	ddsRequired   = 0x1007
	ddsPitch      = 0x8
	ddsMipCount   = 0x20000
	ddsLinearSize = 0x80000
	ddsDepth      = 0x800000

	ddsComplex = 0x8
	ddsTexture = 0x1000
	ddsMipmap  = 0x400000
	ddsVolume  = 0x200000

	ddsAlpha     = 0x1
	ddsFourCC    = 0x4
	ddsRGB       = 0x40
	ddsLuminance = 0x20000
)

func openDDS(w Destination, p picture) (sink, error) {
	t := texelsOf(p)
	if t.blockBytes == 0 && t.sample == whole8 && len(t.order) == 4 {
		t.order[0], t.order[2] = t.order[2], t.order[0] // BGRA, which some readers assume
	}
	levels := t.levels(p)
	var flags, caps, caps2, depth uint32 = ddsRequired, ddsTexture, 0, 0
	pitch := t.bytes(p.Width, 1)
	if t.blockBytes > 0 {
		flags, pitch = flags|ddsLinearSize, t.bytes(p.Width, p.Height)
	} else {
		flags |= ddsPitch
	}
	if len(levels) > 1 {
		flags, caps = flags|ddsMipCount, caps|ddsComplex|ddsMipmap
	}
	if p.Slices > 1 {
		flags, caps, caps2, depth = flags|ddsDepth, caps|ddsComplex, ddsVolume, uint32(p.Slices)
	}
	header := appendLittle32([]byte("DDS "), 124, flags, uint32(p.Height), uint32(p.Width), uint32(pitch), depth, uint32(len(levels)))
	header = append(header, make([]byte, 44)...)
	pixelFormat, extension := ddsPixelFormat(p, t)
	header = appendLittle32(appendLittle32(header, 32), pixelFormat[:]...)
	header = appendLittle32(appendLittle32(header, caps, caps2, 0, 0, 0), extension...)

	end := int64(len(header))
	for i := range levels {
		levels[i].start = end
		end += levels[i].bytes
	}
	return openTexture(w, p, t, levels, header)
}

// ddsPixelFormat returns flags, FourCC, bit count and four masks, and the DX10 extension if one is
// needed. Only that could mark 8-bit texels as sRGB, but OpenImageIO, Pillow and ImageMagick
// refuse some or all files so marked, while engines take sRGB from the material's slot anyway.
// BC7 has no other header, so it is marked.
func ddsPixelFormat(p picture, t texels) (format [7]uint32, extension []uint32) {
	named := func(fourCC string) [7]uint32 {
		return [7]uint32{ddsFourCC, binary.LittleEndian.Uint32([]byte(fourCC))}
	}
	switch {
	case t.sample != whole8, t.blocks == blocksBC7:
		return named("DX10"), ddsExtension(p, t)
	case t.blockBytes > 0:
		return named(map[blockKind]string{blocksBC1: "DXT1", blocksBC3: "DXT5", blocksBC4: "ATI1", blocksBC5: "ATI2"}[t.blocks]), nil
	case len(t.order) == 1:
		return [7]uint32{ddsLuminance, 0, 8, 0xff}, nil
	}
	return [7]uint32{ddsRGB | ddsAlpha, 0, 32, 0xff << 16, 0xff << 8, 0xff, 0xff << 24}, nil
}

func ddsExtension(p picture, t texels) []uint32 {
	const texture2D, texture3D, arraySize = 3, 4, 1
	dimension := uint32(texture2D)
	if p.Slices > 1 {
		dimension = texture3D
	}
	// The alpha mode stays 0, which readers take as straight: the D3DX libraries refuse any other.
	return []uint32{dxgiFormat(t), dimension, 0, arraySize, 0}
}

func dxgiFormat(t texels) uint32 {
	switch {
	case t.blocks == blocksBC7 && t.srgb():
		return 99
	case t.blocks == blocksBC7:
		return 98
	case len(t.order) == 1:
		return [...]uint32{whole16: 56, single: 41}[t.sample]
	}
	return [...]uint32{whole16: 11, half: 10, single: 2}[t.sample]
}
