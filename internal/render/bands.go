package render

import (
	"context"
	"fmt"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// runStep evaluates a step over the grid in each cut, and passes each band of each picture to emit.
func (r *Renderer) runStep(ctx context.Context, s *step, cuts []cut, stored buffers, meter *meter,
	emit func(picture, y int, band *pix.Image) error) error {
	p := r.Program
	rows := s.code.BandRows(p.Width)
	perSlice := (p.Height + rows - 1) / rows
	var taken atomic.Int64
	var faults earliest
	group, groupCtx := errgroup.WithContext(ctx)
	for range min(r.options.Jobs, perSlice*len(cuts)) {
		group.Go(func() error {
			w := bandWorker{Renderer: r, step: s, cuts: cuts, stored: stored, worker: s.code.NewWorker(), faults: &faults}
			for {
				i := int(taken.Add(1)) - 1
				if i >= perSlice*len(cuts) {
					return nil
				}
				slice, y := i/perSlice, i%perSlice*rows
				band, err := w.band(groupCtx, slice, y, min(rows, p.Height-y))
				if err != nil {
					return err
				}
				for n, picture := range s.pictures {
					if err := emit(n, cuts[slice].top+y, picture.of(band)); err != nil {
						return err
					}
				}
				meter.add(band.Height)
			}
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	if at := faults.texel; at != nil {
		r.noteFault(s, at.root, fmt.Sprintf("texel (%d, %d)%s", at.x, at.y, cuts[at.slice].name), func(w *engine.Worker) (float32, error) {
			row, err := w.Band(ctx, r.grid(stored, cuts[at.slice].w, at.sample), at.y, 1)
			if err != nil {
				return 0, err
			}
			return row.At(0, at.x, 0), nil
		})
	}
	return nil
}

// grid places the samples that have one number within their texels.
func (r *Renderer) grid(stored buffers, w float32, sample int) engine.Grid {
	p, n := r.Program, r.Program.Samples
	return engine.Grid{
		Width: p.Width, Height: p.Height,
		Column: func(input, x int) float32 {
			if input == compile.ColumnW {
				return w
			}
			return centre(x*n+sample%n, p.Width*n)
		},
		Row:     func(_, y int) float32 { return centre(y*n+sample/n, p.Height*n) },
		Sources: stored.plane,
		Margins: func(source ir.SourceID) int { return r.margins[source] },
		Wraps: func(source ir.SourceID) tiling.Axes {
			if pass := p.Producer(source); pass != nil {
				return pass.Wrap
			}
			return tiling.None
		},
	}
}

func (b buffers) plane(source ir.SourceID) []float32 { return b[source] }

// bandWorker is one goroutine's part in a step.
type bandWorker struct {
	*Renderer
	step   *step
	cuts   []cut
	stored buffers
	worker *engine.Worker
	faults *earliest
	mean   mean
}

// band returns rows of all the step's roots, with each texel's samples averaged.
func (w *bandWorker) band(ctx context.Context, slice, y, rows int) (*pix.Image, error) {
	samples := w.Program.Samples * w.Program.Samples
	for sample := range samples {
		band, err := w.carrying(ctx, w.grid(w.stored, w.cuts[slice].w, sample), y, rows)
		if err != nil {
			return nil, err
		}
		if !w.worker.Finite() {
			if x, row, root, found := zeroFaults(band); found {
				w.faults.offer(texel{slice: slice, y: y + row, x: x, sample: sample, root: root})
			}
		}
		if samples == 1 {
			return band, nil
		}
		w.mean.add(w.step.pictures, band, sample)
	}
	return w.mean.finish(w.step.pictures, samples), nil
}

// carrying computes some rows, with the step's margin around the picture. It stores the carried values,
// whose bits may be no numbers, and returns the rest without that margin.
func (w *bandWorker) carrying(ctx context.Context, g engine.Grid, y, rows int) (*pix.Image, error) {
	roots, top, bottom := len(w.step.roots), y, y+rows
	if g.Margin = w.step.margin; top == 0 {
		top -= g.Margin
	}
	if bottom == g.Height {
		bottom += g.Margin
	}
	band, err := w.worker.Band(ctx, g, top, bottom-top)
	if err != nil {
		return nil, err
	}
	for i, c := range w.step.carries {
		for row := range band.Height {
			copy(w.stored[c.source][(g.Margin+top+row)*band.Width:], band.Row(roots+i, row))
		}
	}
	within := &pix.Image{Width: g.Width, Height: rows, Stride: band.Stride, Planes: make([][]float32, roots)}
	for i := range within.Planes {
		within.Planes[i] = band.Planes[i][(y-top)*band.Stride+g.Margin:]
	}
	return within, nil
}
