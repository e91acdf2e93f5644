package render

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/kernel"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// mean averages the samples of a band. It sums in float64, where equal samples give back exactly
// their own value. Four samples are held until the last has come, and summed row by row in the cache.
// More are summed as they come, so it never takes more room than three bands.
type mean struct {
	holding bool
	memory  [held - 1][]float32 // for held bands; the last stays in the worker's memory
	bands   [held]*pix.Image
	last    *pix.Image
	sums    []float64 // by row and then channel; of one row, if holding
}

const held = 4

// leastWeight lets a texel that is transparent throughout keep the mean of its colors.
const leastWeight = 1e-30

// weighted reports whether a picture's colors count in proportion to their alpha.
func (p picture) weighted() bool { return p.space == pix.SRGB && pix.HasAlpha(p.size) }

// rooms returns the planes in which to compute one of so many samples of a band, or nil if the worker's will do.
func (m *mean) rooms(sample, samples, floats, planes int) [][]float32 {
	if m.holding = samples == held; !m.holding || sample == samples-1 {
		return nil
	}
	size := kernel.Pitch(floats)
	if len(m.memory[sample]) < planes*size {
		m.memory[sample] = pix.NewAlignedPlane(planes * size)
	}
	return slices.Collect(slices.Chunk(m.memory[sample][:planes*size], size))
}

func (m *mean) add(pictures []picture, band *pix.Image, sample int) {
	if m.last = band; m.holding {
		m.bands[sample] = band
		return
	}
	for y := range band.Height {
		for _, p := range pictures {
			p.addRow(m.rowSums(p, y), band, y, sample == 0)
		}
	}
}

// rowSums returns the sums of a picture's channels in one row.
func (m *mean) rowSums(p picture, y int) (sums [4][]float64) {
	width, channels, rows := m.last.Width, len(m.last.Planes), m.last.Height
	if m.holding {
		p.first, y, channels, rows = 0, 0, len(sums), 1
	}
	if len(m.sums) < rows*channels*width {
		m.sums = make([]float64, rows*channels*width)
	}
	for c := range p.size {
		sums[c] = m.sums[(y*channels+p.first+c)*width:][:width]
	}
	return sums
}

func (p picture) addRow(all [4][]float64, band *pix.Image, y int, isFirst bool) {
	for c, sums := range all[:p.size] {
		if isFirst {
			clear(sums)
		}
		switch row := band.Row(p.first+c, y); {
		case !p.weighted():
			for x := addWide(sums, row); x < len(row); x++ {
				sums[x] += float64(row[x])
			}
		case c == p.size-1:
			for x, a := range row {
				sums[x] += weight(a)
			}
		default:
			for x, a := range band.Row(p.first+p.size-1, y) {
				sums[x] += float64(float64(row[x]) * weight(a))
			}
		}
	}
}

// sumRows is addRow for each band in turn.
func (p picture) sumRows(all [4][]float64, bands *[held]*pix.Image, y int) {
	if p.weighted() {
		for i, band := range bands {
			p.addRow(all, band, y, i == 0)
		}
		return
	}
	for c, sums := range all[:p.size] {
		var rows [held][]float32
		for i, band := range bands {
			rows[i] = band.Row(p.first+c, y)
		}
		for x := sumWide(sums, &rows); x < len(sums); x++ {
			sums[x] = 0
			for _, row := range rows {
				sums[x] += float64(row[x])
			}
		}
	}
}

func weight(alpha float32) float64 { return max(float64(alpha), leastWeight) }

// finish puts the means in place of the last sample.
func (m *mean) finish(pictures []picture, samples int) *pix.Image {
	for _, p := range pictures {
		for y := range m.last.Height {
			sums := m.rowSums(p, y)
			if m.holding {
				p.sumRows(sums, &m.bands, y)
			}
			var rows [4][]float32
			for c := range p.size {
				rows[c] = m.last.Row(p.first+c, y)
			}
			p.divide(rows[:p.size], sums[:p.size], float64(samples))
		}
	}
	return m.last
}

func (p picture) divide(planes [][]float32, sums [][]float64, count float64) {
	switch {
	case p.weighted():
		divideByAlpha(planes, sums, count)
		return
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
