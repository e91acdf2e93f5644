package render

import (
	"context"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// stage returns a step as a stage that makes a plane for each of its results. Without planes it emits its pictures.
func (l *pipeline) stage(s *step, makes []*flow.Plane) flow.Stage {
	p := l.Program
	stage := flow.Stage{Height: p.Height, Margin: s.margin, Makes: makes}
	for _, source := range s.gathered {
		if plane := l.stored[source]; plane != nil {
			stage.Whole = append(stage.Whole, plane)
		}
	}
	stage.Reads = func(band flow.Band, need flow.Need) {
		top, bottom := s.withMargin(band, p.Height)
		l.needRows(s, top, bottom, need)
		for _, source := range s.stored {
			reach := 0
			if s.shifted[source] {
				reach = s.code.Reach()
			}
			for sample := range p.Samples * p.Samples {
				if held := l.ofSample(source, sample); sample == 0 || held != source {
					need(l.stored[held], top-reach, bottom+reach, l.wraps(source).Along(1))
				}
			}
		}
	}
	stage.Scratch = func(rows int) int64 {
		const encoderPlanes = 8 // about what encoding a band takes, in planes of that band
		own := len(s.roots) + len(s.rowReads)
		for _, plane := range makes[:min(len(makes), len(s.roots))] {
			if l.inPlace(plane) {
				own--
			}
		}
		for _, source := range s.stored {
			if l.stored[source].IsWhole() {
				own++
			}
		}
		if p.Samples > 1 {
			own += 3 * len(s.roots) // their sums, or the samples that wait
		}
		if rows *= own; makes == nil {
			rows += encoderPlanes * min(l.bandRows(), p.Height)
		}
		return s.code.WorkerBytes() + 4*int64(p.Width+2*s.margin)*int64(rows)
	}
	stage.Start = func() flow.Work {
		w := &bandWorker{pipeline: l, step: s, makes: makes, worker: s.code.NewWorker()}
		if makes == nil {
			return w.emitBand
		}
		return w.storeBand
	}
	return stage
}

// withMargin returns the rows that the step computes for a band.
func (s *step) withMargin(band flow.Band, height int) (top, bottom int) {
	if top, bottom = band.Top, band.Bottom; top == 0 {
		top -= s.margin
	}
	if bottom == height {
		bottom += s.margin
	}
	return top, bottom
}

// bandRows returns the height of the bands that are emitted.
func (r *Renderer) bandRows() int { return r.final.code.BandRows(r.Program.Width) }

func (r *Renderer) wraps(source ir.SourceID) tiling.Axes {
	if pass := r.Program.Producer(source); pass != nil {
		return pass.Wrap
	}
	return tiling.None
}

// grid places the samples that have one number within their texels.
func (l *pipeline) grid(s *step, w float32, sample int) engine.Grid {
	p, n := l.Program, l.Program.Samples
	return engine.Grid{
		Width: p.Width, Height: p.Height, Margin: s.margin,
		Column: func(input, x int) float32 {
			if input == compile.ColumnW {
				return w
			}
			return centre(x*n+sample%n, p.Width*n)
		},
		Columns: [][]float32{compile.ColumnU: l.centres()[sample%n]},
		Row:     func(_, y int) float32 { return centre(y*n+sample/n, p.Height*n) },
		Sources: l.stored.floats,
		Windows: func(source ir.SourceID, y int) engine.Window {
			// A plane has the margin of the step that made it, which only a carried value's reader uses.
			b, margin := l.stored[l.ofSample(source, sample)].Block(y), l.margins[source]
			top, bottom := max(b.Top, -margin), min(b.Bottom, p.Height+margin)
			return engine.Window{Data: b.Data[(top-b.Top)*b.Stride+b.Margin-margin:], Stride: b.Stride, Top: top, Bottom: bottom}
		},
		Margins:   func(source ir.SourceID) int { return l.margins[source] },
		Unshifted: func(source ir.SourceID) bool { return !s.shifted[source] },
		Wraps:     l.wraps,
	}
}

// bandWorker is one goroutine's part in a step.
type bandWorker struct {
	*pipeline
	step   *step
	makes  []*flow.Plane
	worker *engine.Worker
	mean   mean
	copies rowCopies
}

func (w *bandWorker) emitBand(ctx context.Context, band flow.Band) error {
	all, err := w.band(ctx, band)
	for y, rows := 0, w.bandRows(); err == nil && y < all.Height; y += rows {
		part := all.Rows(y, min(rows, all.Height-y))
		for n := 0; err == nil && n < len(w.step.pictures); n++ {
			err = w.emit(n, w.cuts[band.Layer].top+band.Top+y, w.step.pictures[n].of(part))
		}
	}
	return err
}

func (w *bandWorker) storeBand(ctx context.Context, band flow.Band) error {
	roots, err := w.band(ctx, band)
	if err != nil {
		return err
	}
	for i := range roots.Planes {
		for y := 0; y < roots.Height && !w.inPlace(w.makes[i]); y++ {
			copy(w.makes[i].Row(band.Top+y), roots.Row(i, y))
		}
	}
	return nil
}

// inPlace reports whether kernels write a root's plane themselves. A whole plane has no room for their last vectors.
func (l *pipeline) inPlace(plane *flow.Plane) bool { return !plane.IsWhole() && l.Program.Samples == 1 }

// target returns the memory that kernels write for the samples of one number.
func (w *bandWorker) target(band flow.Band, sample int) engine.Target {
	s, p := w.step, w.Program
	into := engine.Target{Planes: make([][]float32, len(s.roots)+len(s.carries)), Stride: pix.StrideFor(p.Width, s.margin)}
	if w.makes != nil {
		for i, plane := range slices.Concat(w.makes[:len(s.roots)], w.makes[len(s.roots)+sample*len(s.carries):][:len(s.carries)]) {
			if i >= len(s.roots) || w.inPlace(plane) {
				block := plane.Block(band.Top)
				into.Planes[i], into.Stride = block.Data, block.Stride
			}
		}
	}
	top, bottom := s.withMargin(band, p.Height)
	copy(into.Planes, w.mean.rooms(sample, p.Samples*p.Samples, into.Stride*(bottom-top), len(s.roots)))
	return into
}

// band returns rows of all the step's roots, with each texel's samples averaged. It leaves out the step's margin
// and the values that it carries, whose bits may be no numbers.
func (w *bandWorker) band(ctx context.Context, band flow.Band) (*pix.Image, error) {
	s, samples := w.step, w.Program.Samples*w.Program.Samples
	top, bottom := s.withMargin(band, w.Program.Height)
	for sample := range samples {
		grid := w.grid(s, w.cuts[band.Layer].w, sample)
		w.copies.fill(w.pipeline, s, &grid, top, bottom)
		all, err := w.worker.BandInto(ctx, grid, top, bottom-top, w.target(band, sample))
		if err != nil {
			return nil, err
		}
		roots := &pix.Image{Width: w.Program.Width, Height: band.Bottom - band.Top, Stride: all.Stride, Planes: make([][]float32, len(s.roots))}
		for i := range roots.Planes {
			roots.Planes[i] = all.Planes[i][(band.Top-top)*all.Stride+s.margin:]
		}
		if !w.worker.Finite() {
			if x, row, root, found := zeroFaults(roots); found {
				w.faults[s.number].offer(texel{slice: band.Layer, y: band.Top + row, x: x, sample: sample, root: root})
			}
		}
		if samples == 1 {
			return roots, nil
		}
		w.mean.add(s.pictures, roots, sample)
	}
	return w.mean.finish(s.pictures, samples), nil
}
