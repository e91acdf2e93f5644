package pix

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/simd"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

var spaces = []Space{Data, SRGB, Normal}

func plainSRGB(v float64) float64 {
	if v <= 0.0031308 {
		return 12.92 * v
	}
	return 1.055*math.Pow(v, 1/2.4) - 0.055
}

func plainLinear(v float64) float64 {
	if v <= 0.04045 {
		return v / 12.92
	}
	return math.Pow((v+0.055)/1.055, 2.4)
}

// plainCode is the formula that QuantiseRow must agree with.
func plainCode(value float32, space Space, depth int) int {
	v := float64(value)
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return plainCode(0, space, depth)
	case space == SRGB:
		v = plainSRGB(v)
	case space == Normal:
		v = v/2 + 0.5
	}
	return int(float64(min(max(v, 0), 1)*float64(int(1)<<depth-1)) + 0.5)
}

// valueOf inverts plainCode, for codes that need not be whole.
func valueOf(code float64, space Space, depth int) float32 {
	v := code / float64(int(1)<<depth-1)
	return float32(map[Space]float64{Data: v, SRGB: plainLinear(v), Normal: 2*v - 1}[space])
}

// bytesOf quantises the first row with every set of instructions. It fails if they disagree, if a byte past the
// row's end changes, or if the row is wrongly said to be within 0 and 1.
func bytesOf(t *testing.T, m *Image, space Space, depth int) (row []byte) {
	size := m.Width * len(m.Planes) * depth / 8
	within := !slices.ContainsFunc(slices.Concat(m.Planes...), func(v float32) bool { return math.Signbit(float64(v)) || !(v <= 1) })
	for level := range simd.Each() {
		got := bytes.Repeat([]byte{0xa5}, size+64)
		if QuantiseRow(got, m, 0, space, depth) != within {
			t.Fatalf("%v: a row of %d texels should give %v", level, m.Width, within)
		}
		if bytes.Count(got[size:], []byte{0xa5}) != 64 {
			t.Fatalf("%v: a row of %d texels was overrun", level, m.Width)
		}
		if row != nil && !bytes.Equal(got[:size], row) {
			t.Fatalf("%v: %v at depth %d gives other codes, in a row that starts with %v", level, space, depth, m.At(0, 0, 0))
		}
		row = got[:size]
	}
	return row
}

func codesOf(t *testing.T, m *Image, space Space, depth int) []int {
	codes := make([]int, m.Width*len(m.Planes))
	for i, b := range bytesOf(t, m, space, depth) {
		codes[i*8/depth] = codes[i*8/depth]<<8 | int(b)
	}
	return codes
}

func rowOf(values ...float32) *Image {
	return &Image{Width: len(values), Height: 1, Stride: len(values), Planes: [][]float32{values}}
}

func TestTransferMatchesTheFormula(t *testing.T) {
	for i := range 30000 {
		v := float64(i-1000) / 10000
		if got, want := LinearToSRGB(v), plainSRGB(v); !(math.Abs(got-want) <= 1e-13) {
			t.Fatalf("LinearToSRGB(%v) = %v, want %v", v, got, want)
		}
		if got, want := SRGBToLinear(v), plainLinear(v); !(math.Abs(got-want) <= 1e-13) {
			t.Fatalf("SRGBToLinear(%v) = %v, want %v", v, got, want)
		}
	}
}

func TestGammaLandsOnlyOnColor(t *testing.T) {
	for space, want := range map[Space]int{Data: 128, SRGB: 188, Normal: 191} {
		m := New(1, 1, 2)
		m.Planes[0][0], m.Planes[1][0] = 0.5, 0.5
		if got := codesOf(t, m, space, 8); got[0] != want || got[1] != 128 {
			t.Errorf("0.5 with alpha 0.5 as %v is %v, want [%d 128]", space, got, want)
		}
	}
}

func TestEveryLevelRoundTrips(t *testing.T) {
	for _, space := range spaces {
		for _, depth := range []int{8, 16} {
			m := New(1<<depth, 1, 1)
			for code := range m.Width {
				m.Planes[0][code] = valueOf(float64(code), space, depth)
			}
			for want, got := range codesOf(t, m, space, depth) {
				if got != want {
					t.Fatalf("%v at depth %d: level %d comes back as %d", space, depth, want, got)
				}
			}
		}
	}
}

func TestRoundingIsExactAtEveryStep(t *testing.T) {
	for _, space := range spaces {
		for _, depth := range []int{8, 16} {
			var values []float32
			for code := range 1<<depth - 1 {
				edge := valueOf(float64(code)+0.5, space, depth)
				values = append(values, math.Nextafter32(edge, -2), edge, math.Nextafter32(edge, 2))
			}
			for i, got := range codesOf(t, rowOf(values...), space, depth) {
				if want := plainCode(values[i], space, depth); got != want {
					t.Fatalf("%v at depth %d: %v is %d, want %d", space, depth, values[i], got, want)
				}
			}
		}
	}
}

func TestAnyFloatAtAnyWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	special := []uint32{0, 1, 0x7fc00000, 0x7f800001, 0x7fffffff, infinityBits, 0x7f7fffff, oneBits}
	for range 1500 {
		space, depth, channels := spaces[random.IntN(3)], 8<<random.IntN(2), 1+random.IntN(4)
		m := New(1+random.IntN(2<<random.IntN(10)), 1, channels)
		for _, plane := range m.Planes {
			for x := range plane {
				plane[x] = [...]float32{
					random.Float32(), math.Float32frombits(random.Uint32()),
					math.Float32frombits(special[random.IntN(len(special))] | random.Uint32()<<31),
				}[random.IntN(3)]
			}
		}
		for i, got := range codesOf(t, m, space, depth) {
			v := m.At(i%channels, i/channels, 0)
			if want := plainCode(v, space.OfChannel(i%channels, channels), depth); got != want {
				t.Fatalf("%v, depth %d, sample %d of %dx%d: %v is %d, want %d", space, depth, i, m.Width, channels, v, got, want)
			}
		}
	}
}

// run returns the floats whose bits count up from first.
func run(first uint32, count int) *Image {
	m := New(count, 1, 1)
	for i := range count {
		m.Planes[0][i] = math.Float32frombits(first + uint32(i))
	}
	return m
}

// A flat normal lies on a step, where float64 loses what is small enough.
func TestVectorsAgreeJustBelowZero(t *testing.T) {
	for _, depth := range []int{8, 16} {
		edge := float32(-0x1p-54 * float64(int(1)<<depth) / float64(int(1)<<depth-1))
		if codes := codesOf(t, run(math.Float32bits(edge)-32, 64), Normal, depth); codes[0] != codes[63]+1 {
			t.Errorf("depth %d has no step near %v", depth, edge)
		}
	}
}

func TestVectorsAgreeOnEveryColor(t *testing.T) {
	needs.Strict(t)
	const count = 1 << 16
	for first := uint32(srgb8Lowest - count); first <= oneBits; first += count {
		bytesOf(t, run(first, count), SRGB, 8)
	}
}

func TestOneValueBeyondTheUnitIsSeenAnywhere(t *testing.T) {
	for _, space := range spaces {
		for channels := 1; channels <= 4; channels++ {
			m := New(43, 1, channels)
			for i := range m.Width * channels {
				m.Planes[i%channels][i/channels] = 1.0000001
				bytesOf(t, m, space, 8)
				bytesOf(t, m, space, 16)
				m.Planes[i%channels][i/channels] = 1
			}
			bytesOf(t, m, space, 8)
		}
	}
}

func TestASpanIsPartOfItsRow(t *testing.T) {
	m := randomImage(100, 3, 3)
	row, part := make([]byte, 300), make([]byte, 3*41)
	QuantiseRow(row, m, 2, SRGB, 8)
	if QuantiseSpan(part, m, 17, 2, SRGB, 8); !bytes.Equal(part, row[3*17:][:len(part)]) {
		t.Error("the span differs")
	}
}

func BenchmarkQuantiseRow(b *testing.B) {
	m := randomImage(2048, 1, 3)
	row := make([]byte, 6*m.Width)
	for _, space := range spaces {
		for _, depth := range []int{8, 16} {
			b.Run(fmt.Sprint(space, depth), func(b *testing.B) {
				for b.Loop() {
					QuantiseRow(row, m, 0, space, depth)
				}
			})
		}
	}
}

func TestWithinUnitSeesOneValueAnywhere(t *testing.T) {
	for width := range 35 {
		row := slices.Repeat([]float32{1}, width)
		for x := range row {
			for v, want := range map[float32]bool{0: true, 1: true, 1.0000001: false, -1e-30: false} {
				if row[x] = v; WithinUnit(row) != want {
					t.Fatalf("%v at %d of %d should give %v", v, x, width, want)
				}
			}
			row[x] = 0.5
		}
	}
}
