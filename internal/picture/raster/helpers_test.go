package raster

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func draw(width, height int, f func(x, y int) float64) *pix.Image {
	m := pix.New(width, height, 1)
	for y := range height {
		for x := range width {
			m.Row(0, y)[x] = float32(f(x, y))
		}
	}
	return m
}

// field samples f at texel centres, in uv.
func field(width, height int, f func(u, v float64) float64) *pix.Image {
	return draw(width, height, func(x, y int) float64 {
		return f((float64(x)+0.5)/float64(width), (float64(y)+0.5)/float64(height))
	})
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func near(t *testing.T, got, want *pix.Image, tolerance float64) {
	t.Helper()
	for y := range want.Height {
		for x, w := range want.Row(0, y) {
			if g := got.At(0, x, y); !(math.Abs(float64(g-w)) <= tolerance) {
				t.Fatalf("%d×%d: texel %d, %d is %g, want %g ± %g", want.Width, want.Height, x, y, g, w, tolerance)
			}
		}
	}
}

// smallCases tries noise of many small shapes, wrapped and not, with texels square and not.
func smallCases(try func(env Env, noise *pix.Image, random *rand.Rand)) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		env := Env{Wrap: tiling.All[i%4], Aspect: []float32{0, 1, 2.5}[i%3]}
		try(env, draw(1+random.IntN(24), 1+random.IntN(24), func(int, int) float64 { return random.Float64() }), random)
	}
}
