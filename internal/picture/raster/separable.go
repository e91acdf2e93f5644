package raster

import (
	"context"
	"unsafe"

	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// separable applies a filter along each axis. The slower one, across, gets the fewer rows. It returns the
// last stage, which it has not added.
func separable(g *flow.Graph, src []*flow.Plane, across, down filter) flow.Stage {
	if len(down) <= src[0].Height {
		return resampled(src, across, down)
	}
	return resampled(added(g, resampled(src, across, nil)), nil, down)
}

// resampled returns the stage that filters down and then across. One of the filters may be nil.
func resampled(src []*flow.Plane, across, down filter) flow.Stage {
	width, height := src[0].Width, src[0].Height
	s := flow.Stage{Grain: together, Reads: abreast(src, 0), Scratch: rowsOf(max(width, len(across)), 8*together)}
	if across != nil {
		width = len(across)
	}
	if down != nil {
		height = len(down)
		s.Reads = func(band flow.Band, need flow.Need) { down[band.Top:band.Bottom].reads(src, need) }
	}
	dst := flow.NewPlanes(width, height, len(src))
	s.Height, s.Makes, s.Tables = height, dst, across.bytes()+down.bytes()
	s.Start = func() flow.Work {
		r := newResampler(across, down, src[0].Width)
		return func(ctx context.Context, band flow.Band) error {
			for c := range src {
				for y := band.Top; y < band.Bottom && ctx.Err() == nil; y += together {
					r.run(Env{Context: ctx}, dst[c], src[c], y)
				}
			}
			return ctx.Err()
		}
	}
	return s
}

func (f filter) bytes() (bytes int64) {
	for _, t := range f {
		bytes += int64(unsafe.Sizeof(t)) + 8*int64(len(t.weights))
	}
	return bytes
}

// reads names the rows that a filter down the columns weighs.
func (f filter) reads(src []*flow.Plane, need flow.Need) {
	for len(f) > 0 {
		top, bottom := f[0].first, f[0].first
		for ; len(f) > 0 && f[0].first >= top && f[0].first <= bottom; f = f[1:] {
			bottom = max(bottom, f[0].first+len(f[0].weights))
		}
		for _, p := range src {
			need(p, top, bottom, true)
		}
	}
}

// resample is resampled, between whole pictures.
func (e Env) resample(dst, src *pix.Image, across, down filter) {
	to, from := flow.PlanesOf(dst), flow.PlanesOf(src)
	e.each((dst.Height+together-1)/together, func() func(int) {
		r := newResampler(across, down, src.Width)
		return func(group int) {
			for c := range from {
				r.run(e, to[c], from[c], together*group)
			}
		}
	})
}

// sumStrip is how many columns have sums that stay in the first cache.
const sumStrip = 1024

// together is how many rows a resampler makes at once.
const together = 4

// A resampler is one thread's memory for filtering down and then across.
type resampler struct {
	across, down filter

	sums    [together][]float64 // of a strip of columns; zeros between uses
	between [together][]float32
	line    [][together]float64
	out     [][together]float32
}

func newResampler(across, down filter, width int) *resampler {
	r := &resampler{across: across, down: down}
	for k := 0; k < together && down != nil; k++ {
		if r.sums[k] = make([]float64, min(width, sumStrip)); across != nil {
			r.between[k] = make([]float32, width)
		}
	}
	if across != nil {
		for _, t := range across {
			width = max(width, t.first+len(t.weights))
		}
		r.line, r.out = make([][together]float64, width), make([][together]float32, len(across))
	}
	return r
}

// run makes the rows of dst from y on. Past the bottom, it repeats the last.
func (r *resampler) run(e Env, dst, src *flow.Plane, y int) {
	count := min(together, dst.Height-y)
	var from, to [together][]float32
	for k := range together {
		last := min(k, count-1)
		switch to[k] = dst.Row(y + last); {
		case r.down == nil:
			from[k] = src.Row(y + last)
		case r.across == nil:
			from[k] = to[k]
		default:
			from[k] = r.between[last]
		}
	}
	for x := 0; r.down != nil && x < src.Width; x += len(r.sums[0]) {
		r.sumDown(e, from[:count], src, r.down[y:], x, min(x+len(r.sums[0]), src.Width))
	}
	if r.across != nil {
		r.sumAcross(to, from)
	}
}

// sumDown makes the columns from left up to right of some rows. Their sums go down the source
// abreast, so that it is fetched once for all of them.
func (r *resampler) sumDown(e Env, dst [][]float32, src *flow.Plane, f filter, left, right int) {
	var done [together]int // taps of each row
	for front, open := 0, len(dst); open > 0; front += 4 {
		if front%32 == 28 && e.err() != nil {
			return
		}
		for k, t := range f[:len(dst)] {
			i, ahead := done[k], t.first-f[0].first
			if i >= len(t.weights) || ahead+i > front && ahead < len(f[0].weights) {
				continue
			}
			var four weightedRows
			copy(four.weights[:], t.weights[i:])
			for j := range four.rows {
				y := t.first + min(i+j, len(t.weights)-1)
				if y >= src.Height {
					y -= src.Height
				}
				four.rows[j] = src.Row(y)[left:]
			}
			sum := r.sums[k][:right-left]
			if done[k] += 4; done[k] < len(t.weights) {
				four.add(sum)
				continue
			}
			four.total(dst[k][left:], sum)
			if open--; i > 0 {
				clear(sum)
			}
		}
	}
}

func (r *resampler) sumAcross(dst, src [together][]float32) {
	a, b, c, d := src[0], src[1], src[2], src[3]
	for x := interleaveVectors(r.line, a, b, c, d); x < len(a); x++ {
		l := &r.line[x]
		l[0], l[1], l[2], l[3] = float64(a[x]), float64(b[x]), float64(c[x]), float64(d[x])
	}
	copy(r.line[len(a):], r.line)
	if !r.across.applyVectors(r.out, r.line) {
		r.across.apply(r.out, r.line)
	}
	a, b, c, d = dst[0], dst[1], dst[2], dst[3]
	for x := separateVectors(r.out, a, b, c, d); x < len(r.out); x++ {
		o := &r.out[x]
		a[x], b[x], c[x], d[x] = o[0], o[1], o[2], o[3]
	}
}

// resize averages by area along an axis that shrinks, and interpolates linearly along one that grows.
func (e Env) resize(src *pix.Image, width, height int) (*pix.Image, error) {
	xs, ys := e.sides(src)
	return e.streamed(src, func(_ Env, g *flow.Graph, in []*flow.Plane) []*flow.Plane {
		return added(g, separable(g, in, xs.resampler(width), ys.resampler(height)))
	})
}
