package raster

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func TestAnEvenRampStaysOneUpToTheBorder(t *testing.T) {
	for _, size := range [][2]int{{64, 64}, {150, 41}} {
		for wrap, slope := range map[tiling.Axes][2]float64{tiling.None: {0.5, -0.3}, tiling.U: {0, 0.7}, tiling.V: {-0.7, 0}} {
			level := func(v float64) *pix.Image { return field(size[0], size[1], func(_, _ float64) float64 { return v }) }
			ramp := field(size[0], size[1], func(u, v float64) float64 { return slope[0]*u + slope[1]*v })
			for _, length := range []float32{0.01, 0.06, 0.3, 1.2} {
				for f, want := range map[Filter]*pix.Image{
					BlurFilter{length}: ramp, DirectionalBlurFilter{0, length}: ramp, DirectionalBlurFilter{125, length / 2}: ramp,
					CurvatureFilter{length}: level(0.5), OcclusionFilter{1, length}: level(1),
					SteadyOcclusionFilter{1, length}: level(1), SteadyOcclusionFilter{-2, length}: level(1),
				} {
					t.Run(fmt.Sprint(wrap, Describe(f)), func(t *testing.T) {
						near(t, must(Continued(f).Run(Env{Wrap: wrap, Aspect: 1.3}, ramp)), want, 1e-3)
					})
				}
			}
		}
	}
}

func TestAContinuedBlurStaysInRangeAndDiffersOnlyAtTheBorder(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	mask := field(90, 90, func(u, v float64) float64 {
		return math.Round(0.5 + 0.4*math.Sin(20*u)*math.Cos(23*v) + 0.1*random.Float64())
	})
	for _, f := range []Filter{BlurFilter{0.015}, BlurFilter{0.04}, DirectionalBlurFilter{30, 0.2}} {
		plain, continued := must(f.Run(Env{}, mask)), must(Continued(f).Run(Env{}, mask))
		if lo, hi := slices.Min(continued.Planes[0]), slices.Max(continued.Planes[0]); lo < 0 || hi > 1 {
			t.Errorf("%s spans %v to %v", Describe(f), lo, hi)
		}
		for y := 20; y < 70; y++ {
			if !slices.Equal(plain.Row(0, y)[20:70], continued.Row(0, y)[20:70]) {
				t.Fatalf("%s differs in the middle of row %d", Describe(f), y)
			}
		}
	}
}

func TestOnlyWhatThePictureShowsCastsShade(t *testing.T) {
	occlusion := Continued(SteadyOcclusionFilter{0.1, 0.2})
	for depth, want := range map[float64]func(ao float32) bool{
		-1: func(ao float32) bool { return ao > 0.999 },
		1:  func(ao float32) bool { return ao < 0.8 },
	} {
		// A trench or a wall runs beside the left border.
		height := field(128, 128, func(u, _ float64) float64 { return depth * math.Floor(within(2-math.Abs(u-0.1)/0.04, 0, 1)) })
		if ao := must(occlusion.Run(Env{}, height)).At(0, 0, 64); !want(ao) {
			t.Errorf("beside a height of %v, the border sees %v of the sky", depth, ao)
		}
	}
}

func TestSlopeBlurDragsAsFarAtTheBorder(t *testing.T) {
	in := field(50, 50, func(u, _ float64) float64 { return u })
	in.Planes = append(in.Planes, field(50, 50, func(u, _ float64) float64 { return u / 2 }).Planes...)
	row := must(Continued(SlopeBlurFilter{0.1, 1, SlopeMax}).Run(Env{}, in)).Row(0, 0)
	if moved := row[0] - in.At(0, 0, 0); math.Abs(float64(moved)-0.05) > 1e-5 {
		t.Errorf("the first texel is read from %v away", moved)
	}
}
