package decode

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func big(numbers ...any) (out []byte) {
	for _, n := range numbers {
		out = must(binary.Append(out, binary.BigEndian, n))
	}
	return out
}

// icc returns a profile with the X of two primaries, and a curve.
func icc(red, green float64, curve []byte) []byte {
	xyz := func(x float64) []byte { return pack("XYZ ", int32(0), big(int32(x*65536), int32(0), int32(0))) }
	entry := func(name string, at, size int) []byte { return pack(name, big(int32(at), int32(size))) }
	return pack([128]byte{}, big(int32(3)), entry("rXYZ", 168, 20), entry("gXYZ", 188, 20), entry("gTRC", 208, len(curve)), xyz(red), xyz(green), curve)
}

func pngWith(chunks ...string) []byte {
	const afterHeader = 33
	file := smallPNG(1, 1)
	for _, c := range chunks {
		file = slices.Insert(file, afterHeader, pack(big(int32(len(c)-4)), c, int32(0))...)
	}
	return file
}

func TestProfilesAreJudgedByTheirNumbers(t *testing.T) {
	table := func(entries ...uint16) []byte { return pack("curv", big(int32(0), int32(len(entries)), entries)) }
	power := func(kind uint16, g float64) []byte {
		return pack("para", big(int32(0), kind, uint16(0), int32(g*65536)))
	}
	var sampled []uint16
	for i := range 26 {
		sampled = append(sampled, uint16(0xffff*math.Pow((float64(i)/25+0.055)/1.055, 2.4)))
	}
	for name, c := range map[string]struct {
		profile []byte
		other   bool
	}{
		"sRGB as a table":   {icc(0.4361, 0.3851, table(sampled...)), false},
		"sRGB as a formula": {icc(0.4361, 0.3851, power(3, 2.4)), false},
		"sRGB, unadapted":   {icc(0.4124, 0.3576, table(563)), false},
		"Display P3":        {icc(0.5151, 0.2920, power(3, 2.4)), true},
		"Adobe RGB":         {icc(0.6097, 0.2053, table(563)), true},
		"linear":            {icc(0.4361, 0.3851, table()), true},
		"linear as a table": {icc(0.4361, 0.3851, table(0, 0xffff)), true},
		"gamma 1.8":         {icc(0.4361, 0.3851, power(0, 1.8)), true},
		"damaged":           {bytes.Repeat([]byte{0xff}, 200), false},
	} {
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		must(w.Write(c.profile))
		must(0, w.Close())
		segment := func(number byte, part []byte) []byte {
			return pack("\xff\xe2", big(uint16(16+len(part))), "ICC_PROFILE\x00", number, byte(2), part)
		}
		size := uint32(len(c.profile))
		for kind, file := range map[string][]byte{
			"PNG":  pngWith("iCCPname\x00\x00"+packed.String(), "gAMA\x00\x01\x86\xa0"),
			"JPEG": slices.Insert(smallJPEG(1), 2, pack(segment(1, c.profile[:150]), segment(2, c.profile[150:]))...),
			"TIFF": pack("II*\x00", 8+size, c.profile, uint16(1), uint16(tagProfile), uint16(7), size, uint32(8)),
			"PSD":  psd(3, 1, 8, psdRGB, 0, nil, psdResource(psdProfile, string(c.profile))),
			"WebP": pack("RIFF....WEBPVP8X", int32(10), [10]byte{}, "ICCP", size, c.profile),
		} {
			if got := DeclaresOtherColors(file); got != c.other {
				t.Errorf("%s in a %s gives %v", name, kind, got)
			}
			for end := range file {
				if DeclaresOtherColors(file[:end]) && !c.other && kind != "PNG" { // a cut PNG may keep only its gamma
					t.Errorf("%d bytes of %s in a %s declare other colors", end, name, kind)
				}
			}
		}
	}
}

func TestPNGColorChunks(t *testing.T) {
	const linear, usual = "gAMA\x00\x01\x86\xa0", "gAMA\x00\x00\xb1\x8f"
	for _, c := range []struct {
		chunks []string
		other  bool
	}{
		{nil, false}, {[]string{usual}, false}, {[]string{linear}, true}, {[]string{linear, "sRGB\x00"}, false},
		{[]string{"cICP\x0c\x0d\x00\x01", "sRGB\x00"}, true}, {[]string{"cICP\x01\x0d\x00\x01", linear}, false},
	} {
		if got := DeclaresOtherColors(pngWith(c.chunks...)); got != c.other {
			t.Errorf("%q gives %v", c.chunks, got)
		}
	}
}

func TestAnEXRDeclaresItsPrimaries(t *testing.T) {
	for name, want := range map[string]bool{"XYZ": true, "Carrots": true, "Rec709": false, "Garden": false, "GammaChart": false} {
		data, err := os.ReadFile(needs.Shared(t, "images/openexr/"+name+".exr"))
		if err != nil || DeclaresOtherColors(data) != want {
			t.Errorf("%s should give %v: %v", name, want, err)
		}
	}
}
