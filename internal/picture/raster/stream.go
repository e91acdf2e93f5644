package raster

import (
	"cmp"
	"context"
	"math"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A streamer is a Filter that works in bands, and so needs no whole picture.
type streamer interface {
	stream(e Env, g *flow.Graph, in []*flow.Plane) []*flow.Plane
}

// Add adds a filter's stages to a graph, and returns its results, which may be among its inputs. The Env's
// Context, Pool and Jobs are the graph's to give.
func Add(g *flow.Graph, f Filter, env Env, in []*flow.Plane) []*flow.Plane {
	switch f := f.(type) {
	case ContinuedFilter:
		env.continues = true
		return Add(g, f.Filter, env, in)
	case streamer:
		return f.stream(env, g, in)
	}
	shape := shapeOf(in)
	needs := f.Needs(env, shape)
	out := flow.NewPlanes(shape.Width, shape.Height, needs.Results)
	if needs.Floats != 0 {
		out = flow.NewPlanes(needs.Floats, 1, needs.Results)
	}
	env.addWhole(g, out, in, needs.Scratch, f.Run)
	return out
}

// addWhole adds work on whole pictures that takes so many planes' worth of scratch.
func (e Env) addWhole(g *flow.Graph, out, in []*flow.Plane, scratch float64, run func(Env, *pix.Image) (*pix.Image, error)) {
	const lineBytes = 256 // that a thread keeps for each texel of a row or a column
	shape := shapeOf(in)
	g.AddWhole(flow.WholeStage{
		Makes: out, Reads: in,
		Scratch: int64(scratch * 4 * float64(shape.Width) * float64(shape.Height)),
		Heap:    lineBytes * int64(max(shape.Width, shape.Height)),
		Run: func(ctx context.Context, pool *memory.Pool, threads int) ([][]float32, error) {
			env, src := e, shapeOf(in)
			env.Context, env.Pool, env.Jobs = ctx, pool, threads
			for c, plane := range in {
				src.Planes[c], src.Stride = plane.Floats(), plane.Block(0).Stride
			}
			dst, err := run(env, src)
			if err != nil {
				return nil, err
			}
			return dst.Planes, nil
		},
	})
}

// shapeOf returns a picture of the planes' size and count, without their values.
func shapeOf(planes []*flow.Plane) *pix.Image {
	p := planes[0]
	return &pix.Image{Width: p.Width, Height: p.Height, Stride: p.Width, Planes: make([][]float32, len(planes))}
}

// streamed runs stages from one whole picture to another.
func (e Env) streamed(src *pix.Image, stream func(Env, *flow.Graph, []*flow.Plane) []*flow.Plane) (*pix.Image, error) {
	g, in := flow.New(src.Height, 1), flow.PlanesOf(src)
	out := stream(e, g, in)
	if out[0] == in[0] {
		return e.finish(e.copyOf(src.First(len(out))))
	}
	dst := e.image(out[0].Width, out[0].Height, len(out))
	for c, plane := range out {
		plane.KeepIn(dst.Planes[c])
	}
	plan, err := g.Plan(flow.Options{Threads: e.Jobs, Bytes: math.MaxInt64})
	if err == nil {
		err = plan.Open()
	}
	if err != nil {
		return nil, err
	}
	defer plan.Close()
	if err := plan.Run(cmp.Or(e.Context, context.Background()), nil); err != nil {
		return nil, err
	}
	return dst, nil
}

// byRows returns a stage's Start for work that goes a row at a time. A thread calls start once, so that it can own scratch space.
func byRows(start func() func(y int)) func() flow.Work {
	return func() flow.Work {
		do := start()
		return func(ctx context.Context, band flow.Band) error {
			for y := band.Top; y < band.Bottom && ctx.Err() == nil; y++ {
				do(y)
			}
			return ctx.Err()
		}
	}
}

// rowsOf returns a stage's Scratch for so many rows of floats.
func rowsOf(width, count int) func(int) int64 {
	return func(int) int64 { return 4 * int64(width) * int64(count) }
}

// abreast returns a stage's Reads for the rows of some planes that lie so far below the band's own.
func abreast(planes []*flow.Plane, below int) func(flow.Band, flow.Need) {
	return func(band flow.Band, need flow.Need) {
		for _, p := range planes {
			need(p, band.Top+below, band.Bottom+below, false)
		}
	}
}

// edited returns a stage that goes on to change each row that s has made, for which it reads that row of further planes.
func edited(s flow.Stage, reads []*flow.Plane, start func() func(y int)) flow.Stage {
	first := s
	s.Reads = func(band flow.Band, need flow.Need) {
		first.Reads(band, need)
		abreast(reads, 0)(band, need)
	}
	s.Start = func() flow.Work {
		work, edit := first.Start(), byRows(start)()
		return func(ctx context.Context, band flow.Band) error {
			if err := work(ctx, band); err != nil {
				return err
			}
			return edit(ctx, band)
		}
	}
	return s
}

// added adds a stage to a graph, and returns what it makes.
func added(g *flow.Graph, s flow.Stage) []*flow.Plane {
	g.Add(s)
	return s.Makes
}
