package encode

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// noise is smooth value noise within -1..1.
func noise(x, y float64, seed uint32) float64 {
	corner := func(i, j float64) float64 {
		h := uint32(int32(i))*0x9e3779b1 ^ uint32(int32(j))*0x85ebca77 ^ seed*0xc2b2ae3d
		h = (h ^ h>>15) * 0x2c1b3c6d
		return float64(int32((h^h>>13)*0x297a2d39)) / (1 << 31)
	}
	mix := func(a, b, t float64) float64 { return a + (b-a)*t*t*(3-2*t) }
	i, j := math.Floor(x), math.Floor(y)
	return mix(mix(corner(i, j), corner(i+1, j), x-i), mix(corner(i, j+1), corner(i+1, j+1), x-i), y-j)
}

func octaves(u, v float64, count int, shape func(float64) float64) (sum float64) {
	for o := range count {
		scale := float64(int(8) << o)
		sum += shape(noise(u*scale, v*scale, uint32(o))) * 4 / scale
	}
	return sum
}

func fbm(u, v float64, count int) float64 {
	return octaves(u, v, count, func(n float64) float64 { return n })
}

// subject is a kind of picture that graphs often make.
type subject struct {
	name  string
	spec  pix.Spec
	texel func(u, v float64) [4]float64
}

var subjects = []subject{
	{"marble", pix.Spec{Channels: 3, Depth: 8, Space: pix.SRGB}, func(u, v float64) [4]float64 {
		t := 0.5 + 0.5*math.Sin(20*u+6*octaves(u, v, 6, math.Abs))
		return [4]float64{pix.SRGBToLinear(0.12 + 0.83*t), pix.SRGBToLinear(0.13 + 0.81*t), pix.SRGBToLinear(0.18 + 0.72*t)}
	}},
	{"gradient", pix.Spec{Channels: 3, Depth: 8, Space: pix.SRGB}, func(u, v float64) [4]float64 {
		return [4]float64{u, v, math.Hypot(u-0.5, v-0.5)}
	}},
	{"dots", pix.Spec{Channels: 4, Depth: 8, Space: pix.SRGB}, func(u, v float64) [4]float64 {
		i, x := math.Modf(u * 13)
		j, y := math.Modf(v * 13)
		cover := min(max((0.4-math.Hypot(x-0.5, y-0.5))*150, 0), 1)
		return [4]float64{0.5 + noise(i, j, 1)/2, 0.5 + noise(i, j, 2)/2, 0.2, cover}
	}},
	{"tiles", pix.Spec{Channels: 1, Depth: 8}, func(u, v float64) [4]float64 {
		return [4]float64{0.5 + fbm(math.Mod(u, 0.125), math.Mod(v, 0.125), 8)/2}
	}},
	{"roughness", pix.Spec{Channels: 1, Depth: 8}, func(u, v float64) [4]float64 {
		return [4]float64{0.5 + fbm(u, v, 8)/2}
	}},
	{"normal", pix.Spec{Channels: 3, Depth: 8, Space: pix.Normal}, func(u, v float64) [4]float64 {
		x, y := fbm(u*16, v*16, 4)/2, fbm(v*16+9, u*16, 4)/2
		length := math.Sqrt(x*x + y*y + 1)
		return [4]float64{x / length, y / length, 1 / length}
	}},
	{"height", pix.Spec{Channels: 1, Depth: 16}, func(u, v float64) [4]float64 {
		return [4]float64{0.5 + fbm(u, v, 6)/2}
	}},
}

// draw returns the top left corner of the subject at 2048 texels a side.
func (s subject) draw(width, height int) (*pix.Image, pix.Spec) {
	s.spec.Width, s.spec.Height = width, height
	m := pix.New(width, height, s.spec.Channels)
	for y := range height {
		for x := range width {
			texel := s.texel((float64(x)+0.5)/2048, (float64(y)+0.5)/2048)
			for c := range m.Planes {
				m.Row(c, y)[x] = float32(texel[c])
			}
		}
	}
	return m, s.spec
}

// counter is a Destination that keeps only the number of bytes.
type counter int

func (c *counter) Write(b []byte) (int, error) { return c.WriteAt(b, 0) }

func (c *counter) WriteAt(b []byte, _ int64) (int, error) {
	*c += counter(len(b))
	return len(b), nil
}

func benchmarkFormat(b *testing.B, m *pix.Image, spec pix.Spec, o Options) {
	var size counter
	for b.Loop() {
		size = 0
		if err := encodeTo(&size, m, spec, o); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(size)/1e6, "MB")
}

// BenchmarkPNG takes 2048² pictures from floats to bytes on one thread.
func BenchmarkPNG(b *testing.B) {
	for _, s := range subjects {
		b.Run(s.name, func(b *testing.B) {
			m, spec := s.draw(2048, 2048)
			benchmarkFormat(b, m, spec, Options{})
		})
	}
}

// BenchmarkFormats writes the 2048² marble in every format.
func BenchmarkFormats(b *testing.B) {
	m, spec := subjects[0].draw(2048, 2048)
	for _, format := range Formats() {
		b.Run(string(format), func(b *testing.B) { benchmarkFormat(b, m, spec, Options{Format: format}) })
	}
	b.Run("ktx2-mips", func(b *testing.B) { benchmarkFormat(b, m, spec, Options{Format: KTX2, Mips: true}) })
}
