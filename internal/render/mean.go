package render

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// mean averages the samples of a band. It sums in float64, where equal samples give back exactly
// their own value.
type mean struct {
	sums  [][]float64
	image *pix.Image
}

// leastWeight lets a texel that is transparent throughout keep the mean of its colors.
const leastWeight = 1e-30

// weighted reports whether a picture's colors count in proportion to their alpha.
func (p picture) weighted() bool { return p.space == pix.SRGB && pix.HasAlpha(p.size) }

func (m *mean) add(pictures []picture, band *pix.Image, sample int) {
	if sample == 0 {
		m.reset(band)
	}
	for _, p := range pictures {
		alpha := p.first + p.size - 1
		for c := p.first; c <= alpha; c++ {
			for y := range band.Height {
				sums, row := m.sums[c][y*band.Width:][:band.Width], band.Row(c, y)
				switch {
				case !p.weighted():
					for x, v := range row {
						sums[x] += float64(v)
					}
				case c == alpha:
					for x, a := range row {
						sums[x] += weight(a)
					}
				default:
					for x, a := range band.Row(alpha, y) {
						sums[x] += float64(float64(row[x]) * weight(a))
					}
				}
			}
		}
	}
}

func weight(alpha float32) float64 { return max(float64(alpha), leastWeight) }

func (m *mean) reset(band *pix.Image) {
	if m.image == nil || m.image.Height != band.Height {
		m.image, m.sums = pix.New(band.Width, band.Height, len(band.Planes)), make([][]float64, len(band.Planes))
	}
	for c, sums := range m.sums {
		m.sums[c] = slices.Grow(sums[:0], band.Width*band.Height)[:band.Width*band.Height]
		clear(m.sums[c])
	}
}

func (m *mean) finish(pictures []picture, samples int) *pix.Image {
	count := float64(samples)
	for _, p := range pictures {
		sums, planes := m.sums[p.first:][:p.size], m.image.Planes[p.first:][:p.size]
		for i := range sums[0] {
			divisor, shared := count, p.size
			switch {
			case p.weighted():
				shared--
				divisor = sums[shared][i]
				if planes[shared][i] = float32(divisor / count); divisor < 2*count*leastWeight {
					planes[shared][i] = 0
				}
			case p.space == pix.Normal:
				if shared = 3; p.size == 4 {
					planes[3][i] = float32(sums[3][i] / count)
				}
				x, y, z := sums[0][i], sums[1][i], sums[2][i]
				divisor = max(math.Sqrt(float64(x*x)+float64(y*y)+float64(z*z)), leastWeight)
			}
			for c := range shared {
				planes[c][i] = float32(sums[c][i] / divisor)
			}
		}
	}
	return m.image
}
