package raster

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// benchmarkGrowth reports how many times longer a filter takes with each doubling of the side, while its
// settings stay the same share of the picture. The texels alone make that 4.
func benchmarkGrowth(b *testing.B, name string, env Env, f Filter, picture func(side int) *pix.Image) {
	var before float64
	for side := 512; side <= 8192; side *= 2 {
		b.Run(fmt.Sprintf("%s/%d", strings.ReplaceAll(name, " ", ","), side), func(b *testing.B) {
			src := picture(side)
			for b.Loop() {
				must(f.Run(env, src))
			}
			each := float64(b.Elapsed()) / float64(b.N)
			b.ReportMetric(each/float64(side*side), "ns/texel")
			if before > 0 {
				b.ReportMetric(each/before, "growth")
			}
			before = each
		})
	}
}

func BenchmarkGrowth(b *testing.B) {
	for _, f := range everyFilter[1:] {
		benchmarkGrowth(b, Describe(f), Env{Wrap: tiling.U}, f, func(side int) *pix.Image { return hills(side, side) })
	}
}

func BenchmarkDilateGrowth(b *testing.B) {
	for kind := range grounds {
		for _, radius := range []float32{0.004, 0.02, 0.1, 0.4} {
			benchmarkGrowth(b, fmt.Sprint(grounds[kind].name, "/", radius), Env{}, DilateFilter{radius}, func(side int) *pix.Image {
				return ground(kind, side, side, rand.New(rand.NewPCG(7, 8)))
			})
		}
	}
}
