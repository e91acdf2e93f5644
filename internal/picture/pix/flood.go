package pix

import (
	"sync"
	"sync/atomic"
)

// floodTexels is the most texels of the smaller picture from which a Flood takes its colors.
const floodTexels = 1 << 20

// FloodBytes is about the most memory that a Flood holds.
const FloodBytes = floodTexels * 4 * 4 * 4 / 3

// Flood gives a color to each texel that has none: one that is black, and has no coverage. That is the
// color of the finest mip level that has any coverage there, so it is a mean of the covered texels
// nearby. Its bands hold colors and then coverage. All go to Survey before any goes to Fill.
type Flood struct {
	spec     Spec
	slices   int
	chain    Chain
	small    *Image // the chain's last level
	hasHoles atomic.Bool
	filled   sync.Once
}

// NewFlood prepares for a picture or a volume whose bands have so many planes.
func NewFlood(spec Spec, slices, planes int) *Flood {
	f := &Flood{spec: spec, slices: slices, chain: NewChain(spec, slices, floodTexels)}
	w, h, d := f.chain.Size(len(f.chain))
	f.small = New(w, h*d, planes)
	return f
}

// Survey takes rows of the picture. Many goroutines may call it at once.
func (f *Flood) Survey(y int, band *Image) {
	band = band.Copy()
	coverage, holes := band.Planes[len(band.Planes)-1], false
	for i, a := range coverage {
		coverage[i], holes = min(max(a, 0), 1), holes || isHole(band, i)
	}
	if holes {
		f.hasHoles.Store(true)
	}
	_ = f.chain.Add(y, band, func(level int, rows Band) error { // which cannot fail
		if level == len(f.chain) {
			f.small.Paste(rows.Y, rows.Image)
		}
		return nil
	})
}

func isHole(m *Image, i int) bool {
	colors := len(m.Planes) - 1
	if m.Planes[colors][i] > 0 {
		return false
	}
	for _, plane := range m.Planes[:colors] {
		if plane[i] != 0 {
			return false
		}
	}
	return true
}

// Fill colors the holes in the rows from y down, in place. Many goroutines may call it at once.
func (f *Flood) Fill(y int, band *Image) {
	if !f.hasHoles.Load() {
		return
	}
	_, _, slices := f.chain.Size(len(f.chain))
	f.filled.Do(func() { f.fillLevel(f.small, slices) })
	fillFrom(volume{f.small, slices}, Band{y, band}, f.spec.Height, f.slices)
}

// fillLevel colors every texel of a level that has no coverage, from the levels below it.
func (f *Flood) fillLevel(m *Image, slices int) {
	colors := len(m.Planes) - 1
	for i, coverage := range m.Planes[colors] {
		for c := 0; c < colors && coverage == 0; c++ {
			m.Planes[c][i] = 0 // a color that does not show must not spread
		}
	}
	if m.Width*m.Height > 1 {
		half := volume{HalveVolume(m, slices, SRGB, f.spec.Tile), max(slices/2, 1)}
		f.fillLevel(half.Image, half.slices)
		fillFrom(half, Band{0, m}, m.Height/slices, slices)
	}
}

// volume is slices, stacked from the top down.
type volume struct {
	*Image
	slices int
}

// fillFrom colors the holes in some rows of a volume with the texels of a smaller one that lie over them.
func fillFrom(small volume, rows Band, height, slices int) {
	under := func(i, of, in int) int { return int(int64(2*i+1) * int64(in) / int64(2*of)) }
	columns, smallHeight := make([]int, rows.Width), small.Height/small.slices
	for x := range columns {
		columns[x] = under(x, rows.Width, small.Width)
	}
	for row := range rows.Height {
		y := rows.Y + row
		from := (under(y/height, slices, small.slices)*smallHeight + under(y%height, height, smallHeight)) * small.Stride
		for x, column := range columns {
			if i := row*rows.Stride + x; isHole(rows.Image, i) {
				for c, plane := range rows.Planes[:len(rows.Planes)-1] {
					plane[i] = small.Planes[c][from+column]
				}
			}
		}
	}
}
