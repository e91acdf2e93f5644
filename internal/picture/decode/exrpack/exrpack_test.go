package exrpack

import (
	"image"
	"math"
	"testing"
)

// Package decode compares whole files with OpenEXR's.

func TestSeriesAgreeWithPackageMath(t *testing.T) {
	for x := 1e-8; x < 1e5; x *= 1.01 {
		if got, want := log(x), math.Log(x); math.Abs(got-want) > 1e-13 {
			t.Fatalf("log(%g) is %g, want %g", x, got, want)
		}
		if got := exp(math.Log(x)); math.Abs(got/x-1) > 1e-13 {
			t.Fatalf("exp(log(%g)) is %g", x, got)
		}
	}
}

func TestSamplesAreThoseAtMultiplesOfTheStep(t *testing.T) {
	for step := 1; step <= 3; step++ {
		for left := -7; left < 7; left++ {
			want := 0
			for x := left; x < left+5; x++ {
				if x%step == 0 {
					want++
				}
			}
			if got := (Channel{Step: image.Pt(step, 1)}).Samples(image.Rect(left, 0, left+5, 1)).Dx(); got != want {
				t.Errorf("five pixels from %d have %d samples of step %d, want %d", left, got, step, want)
			}
		}
	}
}

// FuzzUnpack reaches shapes and mixes of channels that a file's header would have to agree with.
func FuzzUnpack(f *testing.F) {
	// The lengths of two one-bit codes, for 0 and for a run; then a 0, and a run of 255.
	const huffman = "\x00\x00\x00\x00\x01\x00\x00\x00............\x04\x10\x7f\xc0"
	f.Add(uint8(4), uint8(15), uint8(15), []byte{1}, []byte("\x01\x00\x00\x00...."+huffman))
	f.Add(uint8(7), uint8(4), uint8(2), []byte{0x41}, []byte("\x80\x00\xfc\x80\x00\xfc"))
	f.Fuzz(func(t *testing.T, method, width, height uint8, kinds, src []byte) {
		var channels []Channel
		for i, k := range kinds[:min(len(kinds), 5)] {
			step := image.Pt(1+int(k>>2&3), 1+int(k>>4&3))
			channels = append(channels, Channel{Name: "RGBAY"[i:][:1], Type: Type(k & 3 % 3), Perceptual: k&0x40 != 0, Step: step})
		}
		var u Unpacker
		planes, err := u.Unpack(Methods[int(method)%len(Methods)], channels, image.Rect(-3, -1, int(width)-2, int(height)), src)
		if err == nil && len(planes) != len(channels) {
			t.Fatalf("%d planes for %d channels", len(planes), len(channels))
		}
	})
}
