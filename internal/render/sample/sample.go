// Package sample evaluates expressions in a graph's scope at any points.
package sample

import (
	"context"
	"slices"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Point is u, v and w.
type Point = [3]float32

// Sampler is a compiled list of expressions, for one goroutine. It must be closed.
type Sampler struct {
	*render.Renderer
	sampler *render.Sampler
	places  []surface.Point
}

// New compiles expressions, which may name a graph's params, nodes and outputs. Each gives its
// value's own components: a color's are four, and a bool is 1 or 0. With no expressions, it
// compiles the graph's outputs, which give the channels of their pictures.
func New(doc *compile.Document, o compile.Options, how render.Options, expressions ...*graphfile.Value) (*Sampler, error) {
	o.Domain = compile.Points
	for _, v := range expressions {
		o.Outputs, o.Only = append(o.Outputs, graphfile.Output{Name: "the expression", Pos: v.Pos, Value: v, Space: "data"}), nil
	}
	p, err := doc.Lower(o)
	if err != nil {
		return nil, err
	}
	for i := range expressions {
		p.Outputs[i].Roots = p.Outputs[i].Value.Components()
	}
	r, err := render.New(p, how)
	if err != nil {
		return nil, err
	}
	return &Sampler{Renderer: r, sampler: r.NewSampler()}, nil
}

// Rows returns a row for each expression, with a texel for each point. The rows are valid until
// the next call. A NaN or an infinity is given as it is.
func (s *Sampler) Rows(ctx context.Context, points []Point) ([]*pix.Image, error) {
	s.places = slices.Grow(s.places[:0], len(points))[:len(points)]
	for i, point := range points {
		s.places[i].Position = point
	}
	return s.sampler.Sample(ctx, s.places)
}

// Values returns the components of the first expression at each point.
func (s *Sampler) Values(ctx context.Context, points []Point) ([][]float32, error) {
	const batch = 4096
	size := len(s.Program.Outputs[0].Roots)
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
