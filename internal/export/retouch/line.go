package retouch

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
)

// MostHeld is how many bytes of texels may wait in memory for their survey to end. Pictures that need
// more, or over a quarter of the budget, are rendered a second time, which gives the same bits. Only tests change it.
var MostHeld int64 = 128 << 20

// Line takes a program's outputs from their rendering to whatever stores them. An output that can only
// be finished once all of it has been seen is surveyed first, and passed on afterwards.
type Line struct {
	// Program is what must be rendered: the outputs, and after them the guides that they need.
	Program *compile.Program

	routes []route // by output
	parts  []part  // by picture of Program
	held   int64   // the bytes of all that is surveyed
	budget int64
}

// route is how one output is put together. Its bands hold its channels, then any normal that its mips
// need, then its coverage unless that is its alpha.
type route struct {
	compile.Output
	planes, parts int
	cut           pix.Cut // whose coverage its mips keep
}

func (r *route) isSurveyed() bool { return r.Coverage != 0 || r.Scaled || r.cut.At > 0 }

// part says where the channels of a rendered picture go.
type part struct {
	output int
	planes []int
}

// NewLine prepares for a program and the files that may be written of it, within a budget of memory.
func NewLine(p *compile.Program, files []render.File, budget int64) *Line {
	pictures := p.Outputs()
	l := &Line{Program: p, budget: budget, routes: make([]route, len(pictures)), parts: make([]part, len(pictures))}
	for i, out := range p.Outputs() {
		r, roughens := route{Output: out, planes: out.Channels, parts: 1}, false
		for _, f := range files {
			if f.Output == i {
				r.cut, roughens = cmp.Or(r.cut, f.Options.Keep.Cut), roughens || f.Options.Keep.Roughens()
			}
		}
		guide := func(space pix.Space, first int, roots ...ir.Ref) {
			spec := out.Spec
			spec.Space, spec.Channels = space, len(roots)
			pictures, l.parts = append(pictures, compile.Output{Spec: spec, Pos: out.Pos, Roots: roots}), append(l.parts, part{i, span(first, len(roots))})
			r.parts++
		}
		if l.parts[i] = (part{i, span(0, out.Channels)}); roughens {
			guide(pix.Normal, r.planes, out.Normal[:]...)
			r.planes += len(out.Normal)
		}
		if colors := out.Colors(); isCoveredApart(out) {
			// It is rendered with its coverage as alpha, by which a texel's samples are weighted.
			pictures[i].Roots, pictures[i].Channels = append(slices.Clone(out.Roots[:colors]), out.Coverage), colors+1
			l.parts[i].planes = append(span(0, colors), r.planes)
			if r.planes++; colors < out.Channels {
				guide(pix.Data, colors, out.Alpha())
			}
		}
		if l.routes[i] = r; r.isSurveyed() {
			l.held += 4 * int64(r.planes) * int64(p.Width) * int64(p.Height) * int64(p.Slices)
		}
	}
	l.Program = p.With(pictures)
	return l
}

func span(first, count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = first + i
	}
	return numbers
}

// Renders returns how many times a Pass renders the Program.
func (l *Line) Renders() int {
	if l.held > min(MostHeld, l.budget/4) {
		return 2
	}
	return 1
}

// MemoryBytes estimates the most memory that a Pass holds.
func (l *Line) MemoryBytes() (bytes int64) {
	for _, r := range l.routes {
		if r.Coverage != 0 {
			bytes += min(pix.FloodBytes, l.held)
		}
	}
	if l.Renders() == 1 {
		bytes += l.held
	}
	return bytes
}

// Pass is one run through a Line.
type Pass struct {
	line    *Line
	outputs []*outputPass
}

// NewPass returns a Pass that has seen nothing.
func (l *Line) NewPass() *Pass {
	p := &Pass{line: l}
	for i := range l.routes {
		p.outputs = append(p.outputs, newOutputPass(&l.routes[i], l.Program.Slices))
	}
	return p
}

// Files returns copies of files that the Line was made for, whose writers take this Pass's bands.
func (p *Pass) Files(files []render.File) []render.File {
	files = slices.Clone(files)
	for i, f := range files {
		o := p.outputs[f.Output]
		files[i].Options.Guides, files[i].Options.Coverage = o.planes-o.Channels, o.coverage
	}
	return files
}

// Strength returns the number by which Run has divided the emission. It is at least 1.
func (p *Pass) Strength() float32 {
	strength := float32(1)
	for _, o := range p.outputs {
		strength = max(strength, o.strength())
	}
	return strength
}

// Run renders the Line's Program through source, and gives emit each output's finished bands, with
// their guides. Source must cut all pictures into the same bands. Jobs is the threads; 0 is all.
func (p *Pass) Run(ctx context.Context, source render.Bands, jobs int, emit render.Emit) error {
	holds := p.line.Renders() == 1
	err := source(ctx, func(picture, y int, band *pix.Image) error {
		part := p.line.parts[picture]
		o := p.outputs[part.output]
		if band = o.join(y, band, part.planes); band == nil {
			return nil
		}
		if !o.isSurveyed() {
			return emit(part.output, y, band)
		}
		o.survey(y, band, holds)
		return nil
	})
	switch {
	case err != nil:
		return err
	case holds:
		return p.replay(ctx, jobs, emit)
	}
	return source(ctx, func(picture, y int, band *pix.Image) error {
		part := p.line.parts[picture]
		if o := p.outputs[part.output]; o.isSurveyed() {
			if band = o.join(y, band, part.planes); band != nil {
				return emit(part.output, y, o.finish(y, band))
			}
		}
		return nil
	})
}

// replay finishes the bands that were held, roughly from the top down.
func (p *Pass) replay(ctx context.Context, jobs int, emit render.Emit) error {
	group, failed := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(max(jobs, 0), runtime.GOMAXPROCS(0)))
	for output, o := range p.outputs {
		slices.SortFunc(o.held, func(a, b pix.Band) int { return a.Y - b.Y })
		for _, band := range o.held {
			group.Go(func() error {
				if failed.Err() != nil {
					return ctx.Err()
				}
				return emit(output, band.Y, o.finish(band.Y, band.Image))
			})
		}
		o.held = nil
	}
	return group.Wait()
}
