// Package sample evaluates a program at any points, and reads and writes points as text.
package sample

import (
	"context"
	"slices"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
)

// Point is u, v and w.
type Point = [3]float32

// Sampler reads a Points program, for one goroutine.
type Sampler struct {
	program *compile.Program
	sampler *render.Sampler
	places  []surface.Point
}

// New returns a Sampler, which holds as long as the Renderer does.
func New(r *render.Renderer) *Sampler { return &Sampler{program: r.Program, sampler: r.NewSampler()} }

// Rows returns a row for each output, with a texel for each point. The rows are valid until
// the next call. A NaN or an infinity is given as it is.
func (s *Sampler) Rows(ctx context.Context, points []Point) ([]*pix.Image, error) {
	s.places = slices.Grow(s.places[:0], len(points))[:len(points)]
	for i, point := range points {
		s.places[i].Position = point
	}
	return s.sampler.Sample(ctx, s.places)
}

// Values returns the components of the first output at each point.
func (s *Sampler) Values(ctx context.Context, points []Point) ([][]float32, error) {
	const batch = 4096
	size := len(s.program.Output(0).Roots)
	values, all := make([][]float32, 0, len(points)), make([]float32, 0, len(points)*size)
	for part := range slices.Chunk(points, batch) {
		rows, err := s.Rows(ctx, part)
		if err != nil {
			return nil, err
		}
		for i := range part {
			for _, plane := range rows[0].Planes {
				all = append(all, plane[i])
			}
			values = append(values, slices.Clip(all[len(all)-size:]))
		}
	}
	return values, nil
}
