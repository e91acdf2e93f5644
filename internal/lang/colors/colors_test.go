package colors

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

type triple = [3]float64

// convert runs a conversion by folding constants.
func convert(f func(*ir.Builder, [3]ir.Ref) [3]ir.Ref, c triple) triple {
	b := ir.NewBuilder()
	for i, r := range f(b, [3]ir.Ref{b.Float(float32(c[0])), b.Float(float32(c[1])), b.Float(float32(c[2]))}) {
		x, _ := b.Constant(r)
		c[i] = float64(x)
	}
	return c
}

func expect(t *testing.T, what string, got, want triple, tolerance float64) {
	t.Helper()
	for i := range got {
		if !(math.Abs(got[i]-want[i]) <= tolerance) {
			t.Fatalf("%s: got %v, want %v", what, got, want)
		}
	}
}

func TestEveryHexLevelComesOutAsItWentIn(t *testing.T) {
	for level := range 256 {
		want := [4]byte{byte(level), byte(255 - level), byte(level * 7), byte(level * 3)}
		rgba, ok := ParseHex(fmt.Sprintf("#%x", want))
		m := pix.New(1, 1, 4)
		for i, x := range rgba {
			m.Planes[i][0] = x
		}
		var got [4]byte
		if pix.QuantiseRow(got[:], m, 0, pix.SRGB, 8); !ok || got != want {
			t.Errorf("#%x is written as #%x", want, got)
		}
	}
}

func TestHexForms(t *testing.T) {
	for short, long := range map[string]string{"#f80": "#ff8800ff", "#F80c": "#ff8800cc", "#C89a5E": "#c89a5eff"} {
		got, ok := ParseHex(short)
		if want, _ := ParseHex(long); !ok || got != want {
			t.Errorf("%s = %v, but %s = %v", short, got, long, want)
		}
	}
	for _, text := range []string{"", "#", "fff", "#ff", "#fffff", "#fffffff", "#ggg", "#+f+f+f", "#f_f", "#fff ", "#éé"} {
		if _, ok := ParseHex(text); ok {
			t.Errorf("%q is taken for a color", text)
		}
	}
}

func TestSRGB(t *testing.T) {
	for i := -100; i <= 1100; i++ {
		x := float64(i) / 1000
		linear := x / 12.92
		if x > 0.04045 {
			linear = math.Pow((x+0.055)/1.055, 2.4)
		}
		expect(t, "decoded", convert(FromSRGB, triple{x}), triple{linear}, 5e-7)
		expect(t, "encoded", convert(ToSRGB, triple{linear}), triple{x}, 5e-7)
	}
	expect(t, "black and white decoded", convert(FromSRGB, triple{0, 1}), triple{0, 1}, 0)
	expect(t, "black and white encoded", convert(ToSRGB, triple{0, 1}), triple{0, 1}, 0)
}

// hexcone is the textbook conversion from HSV, by sectors.
func hexcone(h, s, v float64) triple {
	sector, f := math.Modf(6 * (h - math.Floor(h)))
	p, q, t := v*(1-s), v*(1-s*f), v*(1-s*(1-f))
	return [6]triple{{v, t, p}, {q, v, p}, {p, v, t}, {p, q, v}, {t, p, v}, {v, p, q}}[int(sector)]
}

func TestHSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		hsv := triple{0.001 + 0.998*random.Float64(), 0.1 + 0.9*random.Float64(), 0.1 + 0.9*random.Float64()}
		rgb := hexcone(hsv[0], hsv[1], hsv[2])
		expect(t, "to HSV", convert(ToHSV, rgb), hsv, 1e-6)
		hsv[0] += float64(random.IntN(3) - 1)
		expect(t, "from HSV", convert(FromHSV, hsv), rgb, 1e-6)
	}
	expect(t, "black", convert(ToHSV, triple{}), triple{}, 0)
	expect(t, "grey", convert(ToHSV, triple{0.5, 0.5, 0.5}), triple{0, 0, 0.5}, 0)
}

func TestOKLab(t *testing.T) {
	// The coordinates of white and of sRGB's primaries.
	for rgb, lab := range map[triple]triple{
		{0, 0, 0}: {0, 0, 0},
		{1, 1, 1}: {1, 0, 0},
		{1, 0, 0}: {0.62796, 0.22486, 0.12585},
		{0, 1, 0}: {0.86644, -0.23389, 0.17950},
		{0, 0, 1}: {0.45201, -0.03246, -0.31153},
	} {
		expect(t, "to OKLab", convert(ToOKLab, rgb), lab, 1e-5)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		rgb := triple{1.2*random.Float64() - 0.2, random.Float64(), random.Float64()}
		expect(t, "there and back", convert(FromOKLab, convert(ToOKLab, rgb)), rgb, 5e-6)
		expect(t, "grey", convert(ToOKLab, triple{rgb[1], rgb[1], rgb[1]}), triple{math.Cbrt(rgb[1])}, 1e-6)
	}
}

func TestLuminance(t *testing.T) {
	b := ir.NewBuilder()
	for i, want := range []float64{0.2126, 0.7152, 0.0722} {
		primary := [3]ir.Ref{ir.Zero, ir.Zero, ir.Zero}
		primary[i] = ir.One
		got, _ := b.Constant(Luminance(b, primary))
		expect(t, "a primary", triple{float64(got)}, triple{want}, 1e-7)
	}
}

func TestPremultiply(t *testing.T) {
	b := ir.NewBuilder()
	half, quarter := b.Float(0.5), b.Float(0.25)
	straight, multiplied := value.RGBA(ir.One, half, ir.Zero, half), value.RGBA(half, quarter, ir.Zero, half)
	if Premultiply(b, straight) != multiplied || Unpremultiply(b, multiplied) != straight {
		t.Error("a half-transparent color does not go there and back")
	}
	if invisible := value.RGBA(half, half, half, ir.Zero); Unpremultiply(b, invisible) != invisible {
		t.Error("a color changes under alpha 0")
	}
	if data := value.Of(half, half, half, half); Premultiply(b, data) != data || Unpremultiply(b, data) != data {
		t.Error("a vec4 is taken for a color")
	}
}
