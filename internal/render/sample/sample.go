// Package sample evaluates a program at any points, and reads and writes points as text.
package sample

import (
	"cmp"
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
	sliced  bool
	places  []surface.Point
}

// New returns a Sampler, which holds as long as the Renderer does.
func New(r *render.Renderer) *Sampler {
	return &Sampler{program: r.Program, sampler: r.NewSampler(), sliced: r.Sliced()}
}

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
	values, all := make([][]float32, len(points)), make([]float32, 0, len(points)*size)
	var gathered []Point
	for part := range slices.Chunk(s.order(points), batch) {
		gathered = gathered[:0]
		for _, i := range part {
			gathered = append(gathered, points[i])
		}
		rows, err := s.Rows(ctx, gathered)
		if err != nil {
			return nil, err
		}
		for x, i := range part {
			for _, plane := range rows[0].Planes {
				all = append(all, plane[x])
			}
			values[i] = slices.Clip(all[len(all)-size:])
		}
	}
	return values, nil
}

// order lists the points so that raster nodes run only once for each w.
func (s *Sampler) order(points []Point) []int {
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	if s.sliced {
		slices.SortFunc(order, func(i, j int) int { return cmp.Compare(points[i][2], points[j][2]) })
	}
	return order
}
