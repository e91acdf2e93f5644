package eval

import (
	"context"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Render returns one output. Like every method that takes a context, it stops soon after that is
// cancelled, with an error that wraps the context's.
func (g *Graph) Render(ctx context.Context, output string, o Options) (*Image, error) {
	o.Only = []string{output}
	images, err := g.RenderAll(ctx, o)
	if err != nil {
		return nil, err
	}
	return images[0], nil
}

// RenderAll returns the outputs in the file's order. What they share is computed once.
func (g *Graph) RenderAll(ctx context.Context, o Options) (_ []*Image, err error) {
	defer func() { err = publicError(err) }()
	j, err := o.job(g)
	if err != nil {
		return nil, err
	}
	r, err := j.Start()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	pictures, err := r.Images(ctx)
	if err != nil {
		return nil, err
	}
	o.warn(r.Warnings())
	images := make([]*Image, len(pictures))
	for i, picture := range pictures {
		images[i] = &Image{r.Program.Output(i).Spec, picture}
	}
	return images, nil
}

// Encoding says how files are stored. The zero Encoding is PNG, or what a path's extension says.
type Encoding struct {
	Format  string // as for --format: "png", "exr", "dds-bc1"…
	Depth   int    // bits a channel, 8, 16 or 32; 0 keeps each output's own
	Mips    bool   // store the mip chain, in KTX2 or DDS
	Quality int    // JPEG's, 1 to 100; 0 is the default
}

// WriteFiles writes the outputs as <graph>_<output>.png in the folder path, and returns their
// paths. A path with an image extension takes the one selected output.
//
// It streams, so a picture need not fit in memory. No file is put in place until all are finished,
// and none that the graph reads is overwritten.
func (g *Graph) WriteFiles(ctx context.Context, path string, e Encoding, o Options) (_ []string, err error) {
	defer func() { err = publicError(err) }()
	j, err := o.job(g)
	if err != nil {
		return nil, err
	}
	to, err := e.destination(path)
	if err != nil {
		return nil, err
	}
	j.To = &to
	plans, err := job.PlanFiles(j)
	if err != nil {
		return nil, err
	}
	r, err := plans[0].Start()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	if err := r.Write(ctx); err != nil {
		return nil, err
	}
	o.warn(append(r.Warnings(), r.Notes...))
	paths := make([]string, len(r.Files))
	for i, f := range r.Files {
		paths[i] = f.Path
	}
	return paths, nil
}

func (e Encoding) destination(path string) (_ outfile.Destination, err error) {
	options := encode.Options{Mips: e.Mips, Quality: e.Quality}
	if e.Format != "" {
		if options.Format, err = encode.ParseFormat(e.Format); err != nil {
			return outfile.Destination{}, err
		}
	}
	return outfile.NewDestination(path, options, e.Depth)
}

// Sample returns the value of an expression at each point (u, v, w). The expression may name the
// graph's params, nodes and outputs. A color is four linear numbers, a bool is 1 or 0, and a NaN
// or an infinity is given as it is. Each call compiles the expression, so pass many points at once.
// The raster nodes of a version 2 graph are rendered for each different w.
func (g *Graph) Sample(ctx context.Context, expression string, points [][3]float32, o Options) (_ [][]float32, err error) {
	defer func() { err = publicError(err) }()
	j, err := o.job(g)
	if err != nil {
		return nil, err
	}
	value, err := graphfile.ParseValue("expression", expression)
	if err != nil {
		return nil, err
	}
	s, err := j.Sample(value)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	values, err := s.Values(ctx, points)
	if err == nil {
		o.warn(s.Warnings())
	}
	return values, err
}
