package decode

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func FuzzDecode(f *testing.F) { fuzzFrom(f, "") }
func FuzzTGA(f *testing.F)    { fuzzFrom(f, ".tga") }
func FuzzPFM(f *testing.F)    { fuzzFrom(f, ".pfm") }
func FuzzHDR(f *testing.F)    { fuzzFrom(f, ".hdr") }
func FuzzPSD(f *testing.F)    { fuzzFrom(f, ".psd") }
func FuzzGIF(f *testing.F)    { fuzzFrom(f, ".gif") }
func FuzzDDS(f *testing.F)    { fuzzFrom(f, ".dds") }
func FuzzKTX2(f *testing.F)   { fuzzFrom(f, ".ktx2") }

func FuzzTIFF(f *testing.F) {
	f.Add(tiff("\x00\xff\x01\x02", tagWidth, 1, tagHeight, 1, tagBitsPerSample, 32, tagSampleFormat, 3, tagPredictor, 3, tagPlanar, 2, tagCompression, 32773))
	fuzzFrom(f, ".tif")
}

func FuzzEXR(f *testing.F) { fuzzFrom(f, ".exr") }

func FuzzEXRLayers(f *testing.F) {
	f.Add(blenderLayers, "Normal")
	f.Add(stereoParts, "rgba_left.G")
	f.Fuzz(func(t *testing.T, data []byte, layer string) { survives(t, "", data, Options{Layer: layer}) })
}

func FuzzRaw(f *testing.F) {
	f.Add("a.r16", terrain(6, 4), 0, 0)
	f.Add("a.4x2.raw", terrain(4, 3), 0, 0)
	f.Add("a.r32", terrain(6, 4), 3, 4)
	f.Fuzz(func(t *testing.T, name string, data []byte, width, height int) {
		survives(t, name, data, Options{Width: width, Height: height})
	})
}

// fuzzFrom starts from the samples and files whose names end in a suffix.
func fuzzFrom(f *testing.F, suffix string) {
	for _, s := range samples {
		if strings.HasSuffix(s.name, suffix) {
			f.Add(s.data)
		}
	}
	for _, path := range must(filepath.Glob("testdata/*.*")) {
		if strings.HasSuffix(path, suffix) {
			f.Add(must(os.ReadFile(path)))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) { survives(t, "a.tga", data, Options{}) })
}

// survives checks that any file gives a whole picture, or an error of a known kind.
func survives(t *testing.T, name string, data []byte, o Options) {
	DeclaresOtherColors(data)
	p, err := Decode(name, data, o)
	if err != nil {
		kinds := []error{ErrEmpty, ErrLFSPointer, ErrCutShort, ErrDamaged, ErrUnsupported, ErrTooLarge, ErrLayer, ErrSize}
		if !slices.ContainsFunc(kinds, func(kind error) bool { return errors.Is(err, kind) }) {
			t.Fatal(err)
		}
		return
	}
	if len(p.Planes) < 1 || len(p.Planes) > 4 || p.Width < 1 || p.Height < 1 || p.Bits < 1 || p.Bits > 32 ||
		slices.ContainsFunc(p.Planes, func(plane []float32) bool { return len(plane) != p.Width*p.Height }) {
		t.Fatalf("%d planes of %d bits for %dx%d", len(p.Planes), p.Bits, p.Width, p.Height)
	}
	p.Linearise()
}
