package decode

import (
	"errors"
	"math"
	"strings"
	"testing"
)

// terrain returns 16-bit heights that start as a BMP does.
func terrain(width, height int) []byte {
	heights := make([]uint16, width*height)
	for i := range heights {
		heights[i] = uint16(0x4d42 + 9000*math.Sin(float64(i%width)/9) + 9000*math.Sin(float64(i/width)/7))
	}
	return pack(heights)
}

func TestARawFilesSizeIsGivenOrNamedOrSquare(t *testing.T) {
	for _, c := range []struct {
		name                  string
		data                  []byte
		o                     Options
		width, channels, bits int
	}{
		{"a.r16", terrain(33, 33), Options{}, 33, 1, 16},
		{"A.40x10.R16", terrain(40, 10), Options{}, 40, 1, 16},
		{"a.40x10.r16", terrain(40, 10), Options{Width: 10, Height: 40}, 10, 1, 16},
		{"maps.8x8/a.raw", terrain(33, 33), Options{}, 33, 1, 16},
		{"a.raw", terrain(40, 10), Options{Width: 80, Height: 10}, 80, 1, 8},
		{"a.20x10.raw", terrain(30, 10), Options{}, 20, 3, 8},
		{"a.rgb", terrain(30, 10), Options{Width: 20, Height: 10}, 20, 3, 8},
		{"a.r32", terrain(20, 10), Options{}, 10, 1, 32},
		{"misnamed.r16", smallPNG(1, 1), Options{Width: 1, Height: 1}, 1, 1, 8},
	} {
		p, err := Decode(c.name, c.data, c.o)
		if err != nil {
			t.Errorf("%s %v", c.name, err)
		} else if p.Width != c.width || len(p.Planes) != c.channels || p.Bits != c.bits {
			t.Errorf("%s is %d wide, with %d channels of %d bits", c.name, p.Width, len(p.Planes), p.Bits)
		}
	}
}

func TestAWrongOrMissingSizeIsExplained(t *testing.T) {
	for _, c := range []struct {
		name string
		data []byte
		o    Options
		says string
	}{
		{"a.r16", terrain(112, 80), Options{}, "give `size: [width, height]`, most likely [112, 80]"},
		{"a.r16", terrain(65, 129), Options{}, "most likely [65, 129]"},
		{"a.r16", terrain(112, 80), Options{Width: 100, Height: 80}, "takes 16000; give its own size, most likely [112, 80]"},
		{"a.r16", terrain(4, 4), Options{Width: -4, Height: -4}, "-4x-4"},
		{"a.r16", pack("a"), Options{}, "`size: [width, height]`"},
		{"a.rgb", pack("abcdef"), Options{}, "`size: [width, height]`"},
		{"a.png", smallPNG(1, 1), Options{Width: 2, Height: 1}, "is 1x1, and not 2x1; remove `size:`"},
	} {
		if _, err := Decode(c.name, c.data, c.o); !errors.Is(err, ErrSize) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s %v; want %q", c.name, err, c.says)
		}
	}
}
