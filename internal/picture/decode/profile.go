package decode

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"slices"
)

// DeclaresOtherColors reports whether a PNG, JPEG, TIFF, WebP, PSD or EXR file says that its colors are
// not those that Linearised takes them for, as with Display P3, Adobe RGB or a gamma of 1. A damaged
// declaration counts as none.
func DeclaresOtherColors(data []byte) bool {
	switch {
	case len(data) < 12:
	case startsLike(data, "\x89PNG"):
		return pngDeclaresOther(data)
	case startsLike(data, "\xff\xd8\xff"):
		var p profile
		for _, body := range jpegSegments(data) {
			if part, ok := bytes.CutPrefix(body, []byte("ICC_PROFILE\x00")); ok && len(part) > 2 {
				p = append(p, part[2:]...) // after its number and the count
			}
		}
		return p.otherColors()
	case startsLike(data, "II*\x00"), startsLike(data, "MM\x00*"), startsLike(data, "II+\x00"), startsLike(data, "MM\x00+"):
		d, _ := readDirectory(data) // a failure leaves no tags
		p, linear := profile(d.tags[tagProfile].data), d.number(tagSampleFormat, tiffUnsigned) == tiffFloat
		return p.otherPrimaries() || !linear && p.otherCurve()
	case startsLike(data, "RIFF????WEBPVP8X??????????????ICCP"):
		const start = 38 // a profile must be the second chunk
		return profile(data[min(start, len(data)):]).otherColors()
	case startsLike(data, "v/1\x01"):
		parts, _ := parseEXR(data) // a failure leaves no parts
		return len(parts) > 0 && parts[0].chromaticities().otherPrimaries()
	case startsLike(data, "8BPS"):
		if f, err := parsePSD(data); err == nil {
			p := profile(f.resources[psdProfile])
			return p.otherPrimaries() || f.bits < 32 && p.otherCurve()
		}
	}
	return false
}

// pngDeclaresOther takes the chunks in the order of precedence that PNG gives them.
func pngDeclaresOther(data []byte) bool {
	const mostProfileBytes = 4 << 20
	chunks := map[string][]byte{}
	for c := range pngChunks(data) {
		if c.kind == "IDAT" {
			break
		}
		if slices.Contains([]string{"cICP", "iCCP", "sRGB", "gAMA"}, c.kind) {
			chunks[c.kind] = c.body
		}
	}
	if codes := chunks["cICP"]; len(codes) == 4 {
		const srgbPrimaries, srgbCurve = 1, 13
		return codes[0] != srgbPrimaries || codes[1] != srgbCurve
	}
	if _, packed, ok := bytes.Cut(chunks["iCCP"], []byte{0, 0}); ok { // the name's end, and the method
		r, err := zlib.NewReader(bytes.NewReader(packed))
		if err != nil {
			return false
		}
		p, _ := io.ReadAll(io.LimitReader(r, mostProfileBytes)) // whatever is missing declares nothing
		return profile(p).otherColors()
	}
	if inverse := chunks["gAMA"]; len(inverse) == 4 && chunks["sRGB"] == nil {
		return !nearSRGBGamma(100_000 / float64(binary.BigEndian.Uint32(inverse)))
	}
	return false
}

func nearSRGBGamma(gamma float64) bool { return within(gamma, 2.1, 2.3) }

func within(x, least, most float64) bool { return least <= x && x <= most }

// A profile is ICC data. It is judged by its numbers, as programs give sRGB many names.
type profile []byte

// tag returns the data of a tag that has at least 12 bytes, or nil.
func (p profile) tag(name string) []byte {
	const tableStart, entrySize = 132, 12
	if len(p) < tableStart {
		return nil
	}
	table, _ := section(p, tableStart, entrySize*int(binary.BigEndian.Uint32(p[tableStart-4:])))
	for entry := range slices.Chunk(table, entrySize) {
		body, _ := section(p, int(binary.BigEndian.Uint32(entry[4:])), int(binary.BigEndian.Uint32(entry[8:])))
		if string(entry[:4]) == name && len(body) >= 12 {
			return body
		}
	}
	return nil
}

func fixed16(b []byte) float64 { return float64(int32(binary.BigEndian.Uint32(b))) / 65536 }

func (p profile) otherColors() bool { return p.otherPrimaries() || p.otherCurve() }

// otherPrimaries looks at the X of red and green, with room for a white of either D50 or D65.
func (p profile) otherPrimaries() bool {
	red, green := p.tag("rXYZ"), p.tag("gXYZ")
	return red != nil && green != nil && (!within(fixed16(red[8:]), 0.40, 0.46) || !within(fixed16(green[8:]), 0.35, 0.41))
}

// otherCurve looks at the tone curve of green, or of grey.
func (p profile) otherCurve() bool {
	curve := p.tag("gTRC")
	if curve == nil {
		curve = p.tag("kTRC")
	}
	switch {
	case bytes.HasPrefix(curve, []byte("para")) && len(curve) >= 16:
		if plainPower := curve[9] == 0; plainPower {
			return !nearSRGBGamma(fixed16(curve[12:]))
		}
		return !within(fixed16(curve[12:]), 2.35, 2.45) // with a straight toe, sRGB's power is 2.4
	case bytes.HasPrefix(curve, []byte("curv")):
		count := int(binary.BigEndian.Uint32(curve[8:]))
		table, err := section(curve, 12, 2*count)
		entry := func(i int) int { return int(binary.BigEndian.Uint16(table[2*i:])) }
		switch {
		case err != nil:
			return false
		case count == 0: // linear
			return true
		case count == 1:
			return !nearSRGBGamma(float64(entry(0)) / 256)
		}
		middle := float64(entry((count-1)/2)+entry(count/2)) / (2 * 0xffff)
		return !within(middle, 0.20, 0.23)
	}
	return false
}
