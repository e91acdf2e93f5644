package raster

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func TestDirectionalBlurScalesAWaveBySinc(t *testing.T) {
	wave := func(gain float64) *pix.Image {
		return field(300, 200, func(u, v float64) float64 { return gain * math.Sin(2*math.Pi*(u+2*v)) })
	}
	for _, degrees := range []float64{0, 30, 90, 135, -200} {
		for _, length := range []float64{0.001, 0.05, 0.4} {
			sin, cos := math.Sincos(degrees * math.Pi / 180)
			phase := math.Pi * length * (cos + 2*sin)
			got := must(DirectionalBlur(Env{Wrap: tiling.Both, Aspect: 1}, wave(1), float32(degrees), float32(length)))
			near(t, got, wave(math.Sin(phase)/phase), 0.003)
		}
	}
}

func TestSlopeBlurDragsDownhill(t *testing.T) {
	src := field(64, 48, func(_, v float64) float64 { return v })
	for _, steepness := range []float64{0.5, 3} {
		slope := field(32, 96, func(_, v float64) float64 { return steepness * v / 2 }) // v spans half a width
		for mode, share := range map[SlopeMode]float64{SlopeMin: 0, SlopeAverage: 0.5, SlopeMax: 1} {
			got := must(SlopeBlur(Env{Aspect: 2}, src, slope, 0.1, 8, mode)).At(0, 20, 20) - src.At(0, 20, 20)
			if want := share * 0.2 * min(steepness, 1); !(math.Abs(float64(got)-want) <= 1e-5) {
				t.Errorf("mode %d, steepness %g: moved by %g, want %g", mode, steepness, got, want)
			}
		}
	}
}

func TestOcclusionOfConesAndPlains(t *testing.T) {
	for _, size := range [][2]int{{301, 301}, {601, 201}} {
		w, h := size[0], size[1]
		pit := field(w, h, func(u, v float64) float64 { return math.Hypot(u-0.5, v-0.5) })
		for _, depth := range []float32{-1, 0, 0.5, 2} {
			want := float32(1 - math.Sin(math.Atan(float64(max(depth, 0)))))
			got := must(AmbientOcclusion(Env{Aspect: 1}, pit, depth, 0.3)).At(0, w/2, h/2)
			if !(math.Abs(float64(got-want)) <= 0.03) {
				t.Errorf("%d×%d, depth %g: the apex sees %g of the sky, want %g", w, h, depth, got, want)
			}
		}
	}
	ramp := field(200, 200, func(u, v float64) float64 { return u + v/3 })
	if got := must(AmbientOcclusion(Env{}, ramp, 1, 0.1)).At(0, 100, 100); got < 0.9999 {
		t.Errorf("an even slope sees %g of the sky", got)
	}
	plain := field(40, 30, func(_, _ float64) float64 { return 1 })
	near(t, must(AmbientOcclusion(Env{}, plain, 1, 0.2)), plain, 0)
}

func TestNormalToHeightInvertsTheNormal(t *testing.T) {
	const depth, aspect, e = 0.05, 1.5, 1e-5
	for _, size := range [][2]int{{256, 256}, {251, 167}, {700, 129}, {130, 513}} {
		for _, wrap := range tiling.All {
			height := func(u, v float64) float64 {
				h := 0.5 + 0.3*math.Sin(2*math.Pi*(u+v)) + 0.1*math.Cos(4*math.Pi*u+1)
				if !wrap.Along(0) {
					h += 0.4 * (u - 0.5)
				}
				if !wrap.Along(1) {
					h -= 0.2 * (v - 0.5)
				}
				return h
			}
			normal := field(size[0], size[1], func(u, v float64) float64 { return -depth * (height(u+e, v) - height(u, v)) / e })
			green := field(size[0], size[1], func(u, v float64) float64 { return depth * aspect * (height(u, v+e) - height(u, v)) / e })
			normal.Planes = append(normal.Planes, green.Planes[0], slices.Repeat([]float32{1}, size[0]*size[1]))
			near(t, must(NormalToHeight(Env{Wrap: wrap, Aspect: aspect}, normal, depth)), field(size[0], size[1], height), 3e-4)
		}
	}
}

func TestExtremesEqualSorting(t *testing.T) {
	smallCases(func(env Env, src *pix.Image, random *rand.Rand) {
		alpha, clip := src.Copy(), max(random.Float32()-0.5, 0)
		var counted []float32
		for i := range src.Planes[0] {
			src.Planes[0][i] -= 0.5
			if alpha.Planes[0][i] = float32(1 - i%3/2); i%3 != 2 {
				counted = append(counted, src.Planes[0][i])
			}
		}
		slices.Sort(counted)
		skip := int(float64(clip) * float64(len(counted)))
		if lo, hi, err := extremes(env, src, alpha, clip); err != nil || lo != counted[skip] || hi != counted[len(counted)-1-skip] {
			t.Fatalf("clip %g of %v gives %g to %g, %v", clip, counted, lo, hi, err)
		}
	})
}
