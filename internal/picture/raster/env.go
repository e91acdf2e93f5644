// Package raster holds the filters that read a stored picture: in bands where they can, and else whole.
//
// Every function leaves its inputs alone and returns images whose Stride is their width. Lengths are
// in image widths. Inputs must be finite, and colors premultiplied. Where a function takes a mask or
// a height it reads the first channel. Any parameter value is safe, the only errors are the context's and a lack of room,
// and results have the same bits on every platform and for any number of jobs.
package raster

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Env is what a filter needs to know of the render around it. The zero value is usable.
type Env struct {
	Context context.Context
	Pool    *memory.Pool // gives every array that grows with the picture's area; it may be nil
	Jobs    int          // threads to use; at least one is
	Wrap    tiling.Axes  // along these the picture repeats; along others its border texels extend outwards
	Aspect  float32      // the graph's width over its height; 0 means that texels are square

	continues bool // see ContinuedFilter
}

func (e Env) err() error {
	if e.Context == nil {
		return nil
	}
	return e.Context.Err()
}

// finish returns m, unless a cancellation may have left it incomplete.
func (e Env) finish(m *pix.Image) (*pix.Image, error) {
	if err := e.err(); err != nil {
		return nil, err
	}
	return m, nil
}

// image is pix.New from the Env's pool. Only the goroutine that runs the filter may call it.
func (e Env) image(width, height, channels int) *pix.Image {
	m := &pix.Image{Width: width, Height: height, Stride: width, Planes: make([][]float32, channels)}
	for c := range m.Planes {
		m.Planes[c] = memory.Make[float32](e.Pool, width*height)
	}
	return m
}

// copyOf is Copy, likewise.
func (e Env) copyOf(src *pix.Image) *pix.Image {
	dst := e.image(src.Width, src.Height, len(src.Planes))
	e.rows(src.Height, func(y int) { dst.Paste(y, src.Rows(y, 1)) })
	return dst
}

// density returns how many of m's texels make one image width, across and down.
func (e Env) density(m *pix.Image) (across, down float64) {
	across = float64(m.Width)
	if !(e.Aspect > 0) {
		return across, across
	}
	down = float64(within(float64(e.Aspect), 1e-6, 1e6) * float64(m.Height))
	if math.Abs(down/across-1) < 1e-6 { // square, but for the rounding of Aspect
		down = across
	}
	return across, down
}

// A side is one axis of a picture.
type side struct {
	n         int // texels
	wraps     bool
	continues bool // it does not wrap, and slopes carry on past its ends
}

// sides returns m's two axes.
func (e Env) sides(m *pix.Image) (xs, ys side) {
	along := func(axis, n int) side { return side{n, e.Wrap.Along(axis), e.continues && !e.Wrap.Along(axis)} }
	return along(0, m.Width), along(1, m.Height)
}

// index maps any position to the texel that shows there.
func (s side) index(i int) int {
	switch {
	case uint(i) < uint(s.n):
		return i
	case s.wraps:
		return (i%s.n + s.n) % s.n
	default:
		return min(max(i, 0), s.n-1)
	}
}

// shift sets dst[x] to what shows at x+by in row.
func shift[T any](xs side, dst, row []T, by int) {
	n := len(row)
	if xs.wraps {
		by = xs.index(by)
		copy(dst[copy(dst, row[by:]):], row)
		return
	}
	by = min(max(by, -n), n)
	if by >= 0 {
		fill(dst[copy(dst, row[by:]):], row[n-1])
		return
	}
	fill(dst[:-by], row[0])
	copy(dst[-by:], row)
}

func fill[T any](s []T, v T) {
	for i := range s {
		s[i] = v
	}
}

// each does items 0 to n-1 in parallel. A thread calls start once, so that it can own scratch space,
// and takes its items in rising order. After a cancellation items are skipped: see finish.
func (e Env) each(n int, start func() func(i int)) { e.inBatches(n, 16, start) }

// inBatches is each, where a thread takes so many items at a time.
func (e Env) inBatches(n, batch int, start func() func(i int)) {
	var taken atomic.Int64
	work := func() {
		do := start()
		for {
			first := int(taken.Add(int64(batch))) - batch
			if first >= n {
				return
			}
			for i := first; i < min(first+batch, n); i++ {
				if e.err() != nil {
					return
				}
				do(i)
			}
		}
	}
	var group sync.WaitGroup
	for range min(max(e.Jobs, 1), (n+batch-1)/batch) - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
}

// rows is each, for work that needs no scratch space.
func (e Env) rows(n int, do func(y int)) {
	e.each(n, func() func(int) { return do })
}
