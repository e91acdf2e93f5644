package pix

import (
	"math"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/base/tiling"
)

// Halve returns the next mip level: each side is halved, rounding down, but stays at least 1.
//
// The filter is a tent over the area of each new texel (1 3 3 1 along an even side), which
// repeats across the edges along the axes of wrap, and through the slices if that is both. SRGB colors are weighted by their alpha, and come
// back straight. Data channels are independent. Normals come back at unit length.
func Halve(m *Image, space Space, wrap tiling.Axes) *Image {
	return HalveVolume(m, 1, space, wrap)
}

// HalveVolume is Halve for a volume whose slices are stacked from the top of m. The result has
// max(slices/2, 1) slices.
func HalveVolume(m *Image, slices int, space Space, wrap tiling.Axes) *Image {
	return NewHalver(m.Width, m.Height/slices, slices, space, wrap).Add(0, m)[0].Image
}

// Band is some rows of a larger picture, from row Y down.
type Band struct {
	Y int
	*Image
}

// Halver is HalveVolume for a picture that arrives in bands. It holds a band only while a row of
// the result that needs it is incomplete, and its results do not depend on the cuts or their order.
type Halver struct {
	space              Space
	across, down, deep axis
	guided             bool
	weighted           int // if it is guided

	mu      sync.Mutex
	waiting map[int]*recipe // by row of the result
}

// recipe is the weighted rows whose sum is a row of the result, before that is halved across.
type recipe struct {
	y       int
	terms   []term
	missing int
}

type term struct {
	band   *Image
	row    int
	weight float32
}

// NewHalver prepares for a volume of the given size. A flat picture has one slice.
func NewHalver(width, height, slices int, space Space, wrap tiling.Axes) *Halver {
	return &Halver{
		space: space, waiting: map[int]*recipe{},
		across: newAxis(width, wrap.Along(0)), down: newAxis(height, wrap.Along(1)), deep: newAxis(slices, wrap == tiling.Both),
	}
}

// Guide says that bands have further planes after their channels, which are plain Data. So many of the
// first planes are colors that are weighted by the last.
func (h *Halver) Guide(weighted int) { h.guided, h.weighted = true, weighted }

// Add takes the rows from y down, which must not change afterwards, and returns the rows of the
// result that they complete. Many goroutines may call it at once, giving each row once.
func (h *Halver) Add(y int, band *Image) []Band {
	ready := h.collect(y, band)
	slices.SortFunc(ready, func(a, b *recipe) int { return a.y - b.y })
	line, weighted := make([]float32, band.Width), make([]float32, len(h.across.taps))
	var bands []Band
	for len(ready) > 0 {
		run := 1
		for run < len(ready) && ready[run].y == ready[0].y+run {
			run++
		}
		out := New(len(h.across.taps), run, len(band.Planes))
		for row, r := range ready[:run] {
			h.makeRow(out, row, r.terms, line, weighted)
		}
		bands, ready = append(bands, Band{ready[0].y, out}), ready[run:]
	}
	return bands
}

// collect enters the band's rows in the recipes that use them, and returns those that are now whole.
func (h *Halver) collect(y int, band *Image) (ready []*recipe) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for row := range band.Height {
		for _, deep := range h.deep.uses[(y+row)/h.down.size()] {
			for _, down := range h.down.uses[(y+row)%h.down.size()] {
				deepTaps, downTaps := h.deep.taps[deep.texel], h.down.taps[down.texel]
				target := deep.texel*len(h.down.taps) + down.texel
				r := h.waiting[target]
				if r == nil {
					count := len(deepTaps) * len(downTaps)
					r = &recipe{target, make([]term, count), count}
					h.waiting[target] = r
				}
				r.terms[deep.tap*len(downTaps)+down.tap] = term{band, row, deepTaps[deep.tap].weight * downTaps[down.tap].weight}
				if r.missing--; r.missing == 0 {
					delete(h.waiting, target)
					ready = append(ready, r)
				}
			}
		}
	}
	return ready
}

// makeRow computes row y of out. Line and weighted are scratch rows, of the old and the new width.
func (h *Halver) makeRow(out *Image, y int, terms []term, line, weighted []float32) {
	channels := len(out.Planes)
	for c := range channels {
		sumRows(line, terms, c)
		h.across.halve(out.Row(c, y), line)
	}
	colors := h.weighted
	if !h.guided && h.space == SRGB && HasAlpha(channels) {
		colors = channels - 1
	}
	switch {
	case h.space == Normal && channels >= 3:
		normalise(out.Row(0, y), out.Row(1, y), out.Row(2, y))
	case h.space == SRGB:
		for c := range colors {
			sumRowsTimesAlpha(line, terms, c)
			h.across.halve(weighted, line)
			color := out.Row(c, y)
			for x, alpha := range out.Row(channels-1, y) {
				if alpha > 0 { // elsewhere the plain mean stands, so padding survives
					color[x] = weighted[x] / alpha
				}
			}
		}
	}
}

func sumRows(line []float32, terms []term, channel int) {
	clear(line)
	row := func(t term) ([]float32, float32) { return t.band.Row(channel, t.row)[:len(line)], t.weight }
	for ; len(terms) >= 4; terms = terms[4:] { // the same sum as below, with fewer trips to memory
		a, wa := row(terms[0])
		b, wb := row(terms[1])
		c, wc := row(terms[2])
		d, wd := row(terms[3])
		for x := range line {
			line[x] = line[x] + float32(a[x]*wa) + float32(b[x]*wb) + float32(c[x]*wc) + float32(d[x]*wd)
		}
	}
	for _, t := range terms {
		src, weight := row(t)
		for x := range line {
			line[x] += float32(src[x] * weight)
		}
	}
}

func sumRowsTimesAlpha(line []float32, terms []term, channel int) {
	clear(line)
	for _, t := range terms {
		src, alpha := t.band.Row(channel, t.row)[:len(line)], t.band.Row(len(t.band.Planes)-1, t.row)[:len(line)]
		for x := range line {
			line[x] += float32(src[x] * alpha[x] * t.weight)
		}
	}
}

// normalise scales vectors to unit length. Those that have cancelled out point straight up.
func normalise(xs, ys, zs []float32) {
	for i := range xs {
		x, y, z := float64(xs[i]), float64(ys[i]), float64(zs[i])
		length := math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z))
		if length < 1e-6 {
			x, y, z, length = 0, 0, 1, 1
		}
		xs[i], ys[i], zs[i] = float32(x/length), float32(y/length), float32(z/length)
	}
}
