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
				if sample == 0 {
					clear(sums) // row by row, so that it is still in cache
				}
				switch {
				case !p.weighted():
					for x := addWide(sums, row); x < len(row); x++ {
						sums[x] += float64(row[x])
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
	}
}

func (m *mean) finish(pictures []picture, samples int) *pix.Image {
	count := float64(samples)
	for _, p := range pictures {
		sums, planes := m.sums[p.first:][:p.size], m.image.Planes[p.first:][:p.size]
		switch {
		case p.weighted():
			divideByAlpha(planes, sums, count)
			continue
		case p.space == pix.Normal:
			normalise([3][]float32(planes), [3][]float64(sums))
			sums, planes = sums[3:], planes[3:]
		}
		for c, plane := range planes {
			for i := divideWide(plane, sums[c], count); i < len(plane); i++ {
				plane[i] = float32(sums[c][i] / count)
			}
		}
	}
	return m.image
}

func divideByAlpha(planes [][]float32, sums [][]float64, count float64) {
	alpha := len(planes) - 1
	for i, total := range sums[alpha] {
		if planes[alpha][i] = float32(total / count); total < 2*count*leastWeight {
			planes[alpha][i] = 0
		}
		for c := range alpha {
			planes[c][i] = float32(sums[c][i] / total)
		}
	}
}

func normalise(planes [3][]float32, sums [3][]float64) {
	for i := normaliseWide(&planes, &sums); i < len(sums[0]); i++ {
		x, y, z := sums[0][i], sums[1][i], sums[2][i]
		length := max(math.Sqrt(float64(x*x)+float64(y*y)+float64(z*z)), leastWeight)
		planes[0][i], planes[1][i], planes[2][i] = float32(x/length), float32(y/length), float32(z/length)
	}
}
