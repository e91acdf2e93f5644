package raster

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func TestBlurOfAPointIsAGaussian(t *testing.T) {
	for _, sigma := range []float64{0.8, 1.9, 2, 3.3, 8, 17} {
		for phase := range 12 {
			env, cx, cy := Env{Wrap: tiling.All[phase%4]}, 95+phase, 90+phase
			src := pix.New(201, 190, 1)
			src.Row(0, cy)[cx] = 1
			got := must(Blur(env, src, float32(sigma/201)))
			peak := 1 / (2 * math.Pi * sigma * sigma)
			near(t, got, draw(201, 190, func(x, y int) float64 {
				dx, dy := float64(x-cx), float64(y-cy)
				if v := got.At(0, x, y); v < 0 || v != 0 && max(math.Abs(dx), math.Abs(dy)) > 5.1*sigma {
					t.Fatalf("sigma %g: %g at %g, %g", sigma, v, dx, dy)
				}
				return peak * math.Exp(-squared(dx, dy)/(2*sigma*sigma))
			}), 0.005*peak)
		}
	}
}

func TestBlurEqualsBruteForce(t *testing.T) {
	smallCases(func(env Env, src *pix.Image, random *rand.Rand) {
		sigma := 0.01 + random.Float64()*random.Float64()
		across, down := env.density(src)
		xs, ys := env.sides(src)
		weights := func(at int, along side, s float64) []float64 {
			w, total := make([]float64, along.n), 0.0
			for d := -ceil(6 * s); d <= ceil(6*s); d++ {
				g := math.Exp(-float64(d*d) / (2 * s * s))
				w[along.index(at+d)] += g
				total += g
			}
			for i := range w {
				w[i] /= total
			}
			return w
		}
		near(t, must(Blur(env, src, float32(sigma))), draw(src.Width, src.Height, func(x, y int) (sum float64) {
			columns := weights(x, xs, sigma*across)
			for j, wy := range weights(y, ys, sigma*down) {
				for i, wx := range columns {
					sum += wx * wy * float64(src.At(0, i, j))
				}
			}
			return sum
		}), 0.002)
	})
}

func TestBlurKeepsAConstantExactly(t *testing.T) {
	smallCases(func(env Env, src *pix.Image, random *rand.Rand) {
		fill(src.Planes[0], random.Float32())
		near(t, must(Blur(env, src, random.Float32())), src, 0)
	})
}

func TestBlurKeepsARampsSlope(t *testing.T) {
	const n = 2048
	ramp := field(n, 4, func(u, _ float64) float64 { return 0.01 * u })
	for _, sigma := range []float32{1, 2.1, 8, 50.3} {
		row := must(Blur(Env{}, ramp, sigma/n)).Row(0, 1)
		for x := 300; x < n-300; x++ {
			if slope := float64(row[x+1]-row[x-1]) * n / 2 / 0.01; !(math.Abs(slope-1) <= 1e-3) {
				t.Fatalf("sigma %g: the slope at %d is %g of the ramp's", sigma, x, slope)
			}
		}
	}
}

func TestCurvatureOfAWave(t *testing.T) {
	wave := func(gain float64) *pix.Image {
		return field(96, 40, func(u, _ float64) float64 { return 0.5 + gain*math.Sin(2*math.Pi*u) })
	}
	kept := math.Exp(-2 * math.Pi * math.Pi * 0.1 * 0.1)
	near(t, must(Curvature(Env{Wrap: tiling.Both}, wave(0.5), 0.2)), wave(0.5*(1-kept)), 1e-3)
}
