package render

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Sampler evaluates a Points or Surface program, for one goroutine.
type Sampler struct {
	r      *Renderer
	worker *engine.Worker
	inputs map[int][]float32
}

// NewSampler returns a Sampler. Raster passes run once, at the first Sample of any. Those of a Sliced
// Renderer run again whenever a point has another w than the one before.
func (r *Renderer) NewSampler() *Sampler {
	return &Sampler{r: r, worker: r.final.code.NewWorker(), inputs: map[int][]float32{}}
}

// Sample returns each output as one row, with a texel for each point. The rows are valid until the
// next call. A Points program reads only Position, and gives a NaN or an infinity as it is.
func (s *Sampler) Sample(ctx context.Context, points []surface.Point) ([]*pix.Image, error) {
	r := s.r
	if r.Program.Domain == compile.Flat {
		return nil, errors.New("a flat program cannot be sampled")
	}
	run := s.sampleRun
	if r.Sliced() {
		run = s.sampleByW
	}
	all, err := run(ctx, points)
	if err != nil {
		return nil, err
	}
	rows := make([]*pix.Image, len(r.final.pictures))
	for i, p := range r.final.pictures {
		rows[i] = p.of(all)
	}
	return rows, nil
}

// sampleByW is sampleRun for points of any w.
func (s *Sampler) sampleByW(ctx context.Context, points []surface.Point) (*pix.Image, error) {
	all := pix.New(len(points), 1, len(s.r.final.roots))
	for first, end := 0, 0; first < len(points); first = end {
		for end < len(points) && wOf(points[end:]) == wOf(points[first:]) {
			end++
		}
		part, err := s.sampleRun(ctx, points[first:end])
		if err != nil {
			return nil, err
		}
		for i, plane := range all.Planes {
			copy(plane[first:end], part.Planes[i])
		}
	}
	return all, nil
}

// wOf returns the bits of the first point's w, with -0 as 0.
func wOf(points []surface.Point) uint32 {
	if len(points) == 0 || points[0].Position[2] == 0 {
		return 0
	}
	return math.Float32bits(points[0].Position[2])
}

// sampleRun returns all the roots at points that read the same buffers.
func (s *Sampler) sampleRun(ctx context.Context, points []surface.Point) (*pix.Image, error) {
	r := s.r
	stored, err := r.holdStored(ctx, wOf(points))
	if err != nil {
		return nil, err
	}
	defer r.sampling.RUnlock()
	for _, number := range r.final.code.Inputs() {
		values := slices.Grow(s.inputs[number][:0], len(points))[:len(points)]
		for i := range points {
			values[i] = compile.InputOf(&points[i], number)
		}
		s.inputs[number] = values
	}
	planes, err := s.worker.Points(memory.Watching(ctx), len(points), func(number int) []float32 { return s.inputs[number] }, stored.floats)
	if err != nil {
		return nil, err
	}
	all := &pix.Image{Width: len(points), Height: 1, Stride: len(points), Planes: planes}
	if r.Program.Domain == compile.Surface && !s.worker.Finite() {
		if i, _, root, found := zeroFaults(all); found {
			s.noteFault(ctx, &points[i], root, stored)
		}
	}
	return all, nil
}

func (s *Sampler) noteFault(ctx context.Context, point *surface.Point, root int, stored buffers) {
	p := point.Position
	s.r.noteFault(s.r.final, root, fmt.Sprintf("p = (%v, %v, %v)", p[0], p[1], p[2]), func(blame *step) (float32, error) {
		result, err := blame.code.NewWorker().Points(ctx, 1, func(number int) []float32 { return []float32{compile.InputOf(point, number)} }, stored.floats)
		if err != nil {
			return 0, err
		}
		return result[0][0], nil
	})
}

// holdStored returns the buffers that the outputs read at the w with these bits. Unless it fails, it leaves
// r.sampling locked for reading, which keeps them.
func (r *Renderer) holdStored(ctx context.Context, w uint32) (buffers, error) {
	for {
		if r.sampling.RLock(); r.hasStored(w) {
			return r.sampled.each.stored, nil
		}
		r.sampling.RUnlock()
		if err := r.store(ctx, w); err != nil {
			return nil, err
		}
	}
}

func (r *Renderer) hasStored(w uint32) bool {
	return r.sampled != nil && !r.isStale && (w == r.sampledW || !r.Sliced())
}

func (r *Renderer) store(ctx context.Context, w uint32) error {
	r.sampling.Lock()
	defer r.sampling.Unlock()
	if r.hasStored(w) {
		return nil
	}
	if r.sampled == nil {
		c, err := r.takeCourse()
		if err == nil && c.once != nil {
			if err = c.once.run(ctx, []cut{{}}, nil, nil); err != nil {
				c.close()
			}
		}
		if err != nil {
			return err
		}
		r.sampled = &c
	}
	at := cut{}
	if r.Sliced() {
		at = cutThrough(math.Float32frombits(w))
	}
	err := r.sampled.each.run(ctx, []cut{at}, nil, nil)
	r.sampledW, r.isStale = w, err != nil
	return err
}

// Solid returns a Surface program as views and bakes take it.
func (r *Renderer) Solid() surface.Solid {
	return surface.Solid{Outputs: r.Program.Specs(), NewSampler: func() surface.Sampler { return r.NewSampler().Sample }}
}
