package raster

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// filters calls every function, with p for its parameters.
var filters = []struct {
	name string
	run  func(env Env, m *pix.Image, p float32) (*pix.Image, error)
}{
	{"Blur", Blur},
	{"Curvature", Curvature},
	{"Dilate", Dilate},
	{"NormalToHeight", func(e Env, m *pix.Image, p float32) (*pix.Image, error) {
		normal := *m
		normal.Planes = [][]float32{m.Planes[0], m.Planes[0], m.Planes[len(m.Planes)-1]}
		return NormalToHeight(e, &normal, p)
	}},
	{"DirectionalBlur", func(e Env, m *pix.Image, p float32) (*pix.Image, error) { return DirectionalBlur(e, m, p*999, p) }},
	{"SlopeBlur", func(e Env, m *pix.Image, p float32) (*pix.Image, error) {
		return SlopeBlur(e, m, m, p, 8, SlopeAverage)
	}},
	{"AmbientOcclusion", func(e Env, m *pix.Image, p float32) (*pix.Image, error) { return AmbientOcclusion(e, m, p, p) }},
	{"Distance", func(e Env, m *pix.Image, _ float32) (*pix.Image, error) { return Distance(e, m) }},
	{"SignedDistance", func(e Env, m *pix.Image, _ float32) (*pix.Image, error) { return SignedDistance(e, m) }},
	{"FloodFill", func(e Env, m *pix.Image, p float32) (*pix.Image, error) {
		regions, err := FloodFill(e, m)
		if err == nil && p < 0.015 {
			err = regions.CloseGaps(e, m)
		}
		if err != nil {
			return nil, err
		}
		return regions.Paint(e, func(_ int, r Region) float32 { return float32(r.ID%64) + r.Center[0] })
	}},
	{"Stretch", func(e Env, m *pix.Image, p float32) (*pix.Image, error) { return Stretch(e, m, len(m.Planes) == 2, p) }},
	{"SteadyFloodFill", func(e Env, m *pix.Image, p float32) (*pix.Image, error) { return SteadyIDFilter{p < 0.015}.Run(e, m) }},
	{"SteadyOcclusion", func(e Env, m *pix.Image, p float32) (*pix.Image, error) { return SteadyOcclusion(e, m, p, p) }},
}

// padded returns two channels of noise whose rows have gaps between them.
func padded(width, height int) *pix.Image {
	m, random := pix.New(width+3, height, 2), rand.New(rand.NewPCG(3, 4))
	for _, plane := range m.Planes {
		for i := range plane {
			plane[i] = random.Float32()
		}
	}
	m.Width = width
	return m
}

func TestAnyParameterGivesAFinitePicture(t *testing.T) {
	inf := float32(math.Inf(1))
	for _, f := range filters {
		for _, size := range [][2]int{{1, 1}, {1, 7}, {9, 1}, {2, 2}, {13, 6}} {
			for _, env := range []Env{{}, {Wrap: tiling.Both}, {Aspect: 1e-30, Jobs: -1}, {continues: true}, {Wrap: tiling.Both, Aspect: inf, Jobs: math.MaxInt}} {
				for _, p := range []float32{0, -1, 1e-40, 0.3, 1e30, inf, -inf, inf - inf} {
					got := must(f.run(env, padded(size[0], size[1]), p))
					for _, v := range got.Planes[0] {
						if math.IsNaN(float64(v)) || math.IsInf(float64(v), 0) {
							t.Fatalf("%s(%g) on %v in %+v gives %g", f.name, p, size, env, v)
						}
					}
				}
			}
		}
	}
}

func TestJobsAndStrideChangeNothing(t *testing.T) {
	for _, f := range filters {
		src := padded(70, 90)
		one, many := must(f.run(Env{Wrap: tiling.Both}, src.Copy(), 0.1)), must(f.run(Env{Wrap: tiling.Both, Jobs: 5}, src, 0.1))
		if !reflect.DeepEqual(one, many) || many.Stride != many.Width {
			t.Errorf("%s differs", f.name)
		}
		if !reflect.DeepEqual(src, padded(70, 90)) {
			t.Errorf("%s changed its input", f.name)
		}
	}
}

func TestCancellationIsReported(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, f := range filters {
		if _, err := f.run(Env{Context: ctx, Jobs: 2}, padded(40, 40), 0.1); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", f.name, err)
		}
	}
}

func TestBitsAreTheSameEverywhere(t *testing.T) {
	first, second := crc32.NewIEEE(), crc32.NewIEEE() // by the version of the graph format
	for _, f := range filters {
		for _, env := range []Env{{}, {Wrap: tiling.Both, Aspect: 1.7}, {continues: true}} {
			sum := first
			if env.continues || strings.HasPrefix(f.name, "Steady") {
				sum = second
			}
			for _, p := range []float32{0.013, 0.17} {
				_, _ = fmt.Fprint(sum, must(f.run(env, padded(61, 47), p)).Planes)
			}
		}
	}
	if got := [2]uint32{first.Sum32(), second.Sum32()}; got != [2]uint32{0x7e149e63, 0xab6058ef} {
		t.Errorf("the checksums are %#x", got)
	}
}

func benchmark(b *testing.B, name string, size int, run func(*pix.Image) (*pix.Image, error)) {
	b.Run(fmt.Sprintf("%s/%d", name, size), func(b *testing.B) {
		src := bricks(size)
		for b.Loop() {
			must(run(src))
		}
		b.ReportMetric(float64(b.Elapsed())/float64(b.N*size*size), "ns/texel")
	})
}

func BenchmarkFilters(b *testing.B) {
	for _, f := range filters {
		for _, size := range []int{1024, 2048} {
			benchmark(b, f.name, size, func(m *pix.Image) (*pix.Image, error) { return f.run(Env{Wrap: tiling.Both}, m, 0.02) })
		}
	}
}

// BenchmarkBlurSigma compares with `VIPS_CONCURRENCY=1 vips gaussblur in.v out.v 8 --precision float`.
func BenchmarkBlurSigma(b *testing.B) {
	for _, texels := range []float32{1, 2, 8, 64, 512} {
		benchmark(b, fmt.Sprint(texels), 4096, func(m *pix.Image) (*pix.Image, error) { return Blur(Env{}, m, texels/4096) })
	}
}
