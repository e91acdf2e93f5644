package render

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/base/simd"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func TestMeansFollowTheFormulaWithAnyInstructions(t *testing.T) {
	const width, height, channels, samples = 13, 3, 5, 9
	pictures := []picture{{space: pix.Normal, size: 4}, {first: 4, size: 1}}
	random := rand.New(rand.NewPCG(1, 1))
	var (
		bands [samples]*pix.Image
		sums  [width * height][channels]float64
	)
	for n := range bands {
		bands[n] = pix.New(width, height, channels)
		for c, plane := range bands[n].Planes {
			for i := 1; i < len(plane); i++ { // the first normal has no length
				plane[i] = 2*random.Float32() - 1
				sums[i][c] += float64(plane[i])
			}
		}
	}
	var m mean // which is used again, as a worker's is
	for level := range simd.Each() {
		for n, band := range bands {
			m.add(pictures, band, n)
		}
		got := m.finish(pictures, samples)
		for i, s := range sums {
			length := max(math.Sqrt(float64(s[0]*s[0])+float64(s[1]*s[1])+float64(s[2]*s[2])), leastWeight)
			for c, divisor := range [channels]float64{length, length, length, samples, samples} {
				if want := float32(s[c] / divisor); got.Planes[c][i] != want {
					t.Fatalf("%v: channel %d of texel %d is %v, want %v", level, c, i, got.Planes[c][i], want)
				}
			}
		}
	}
}
