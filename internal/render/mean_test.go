package render

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/base/simd"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func TestMeansFollowTheFormulaWithAnyInstructions(t *testing.T) {
	var m mean // which is used again, as a worker's is
	for _, samples := range []int{4, 9, 4} {
		testMean(t, &m, samples)
	}
}

func testMean(t *testing.T, m *mean, samples int) {
	const width, height, channels = 13, 3, 5
	pictures := []picture{{space: pix.Normal, size: 4}, {first: 4, size: 1}}
	random := rand.New(rand.NewPCG(1, 1))
	bands, count := make([]*pix.Image, samples), float64(samples)
	var sums [width * height][channels]float64
	for n := range bands {
		bands[n] = pix.New(width, height, channels)
		for c, plane := range bands[n].Planes {
			for i := 1; i < len(plane); i++ { // the first normal has no length
				plane[i] = 2*random.Float32() - 1
				sums[i][c] += float64(plane[i])
			}
		}
	}
	own := pix.New(width, height, channels) // the worker's, which each sample without a target overwrites
	for level := range simd.Each() {
		for n, band := range bands {
			computed := own
			if rooms := m.rooms(n, samples, width*height, channels); rooms != nil {
				computed = &pix.Image{Width: width, Height: height, Stride: width, Planes: rooms}
			}
			computed.Paste(0, band)
			m.add(pictures, computed, n)
		}
		got := m.finish(pictures, samples)
		for i, s := range sums {
			length := max(math.Sqrt(float64(s[0]*s[0])+float64(s[1]*s[1])+float64(s[2]*s[2])), leastWeight)
			for c, divisor := range [channels]float64{length, length, length, count, count} {
				if want := float32(s[c] / divisor); got.Planes[c][i] != want {
					t.Fatalf("%v: channel %d of texel %d is %v, want %v", level, c, i, got.Planes[c][i], want)
				}
			}
		}
	}
}
