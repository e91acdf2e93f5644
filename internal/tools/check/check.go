// Package check finds the problems of a graph without writing anything: errors under every preset,
// unused nodes, values that are not finite, and seams.
package check

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
)

// The longest sides at which graphs are evaluated.
const (
	trialSide = 128
	seamSide  = 256
)

// Options says how to check. The zero Options checks a graph as it is written, and with each preset.
type Options struct {
	Files   files.Reader    // nil is the disk
	Compile compile.Options // with a Preset, only that one is checked
	Render  render.Options
}

// Files checks graph files side by side, and returns each one's problems. The only error is the context's.
func Files(ctx context.Context, paths []string, o Options) ([]diag.List, error) {
	var group errgroup.Group
	jobs := cmp.Or(o.Render.Jobs, runtime.GOMAXPROCS(0))
	group.SetLimit(jobs)
	o.Render.Jobs = max(jobs/max(len(paths), 1), 1)
	problems := make([]diag.List, len(paths))
	for i := 0; i < len(paths) && ctx.Err() == nil; i++ {
		group.Go(func() error {
			doc, err := (&compile.Loader{Files: o.Files}).Load(paths[i])
			if problems[i] = diag.From(err); err == nil {
				problems[i] = Graph(ctx, doc, o)
			}
			return nil
		})
	}
	return problems, cmp.Or(group.Wait(), ctx.Err())
}

// Graph returns a graph's errors and warnings, sorted. One that arises only under a preset says so.
func Graph(ctx context.Context, doc *compile.Document, o Options) diag.List {
	problems := variant(ctx, doc, o)
	if o.Compile.Preset == "" {
		// A fault that the defaults share has the same place, though its figures may differ.
		type fault struct {
			pos     string
			warning bool
		}
		known := map[fault]bool{}
		for _, p := range problems {
			known[fault{p.Pos.String(), p.Warning}] = true
		}
		for _, preset := range doc.Graph.Presets {
			o.Compile.Preset = preset.Name
			for _, p := range variant(ctx, doc, o) {
				if !known[fault{p.Pos.String(), p.Warning}] {
					p.Message = fmt.Sprintf("with the preset %s: %s", preset.Name, p.Message)
					problems.Add(p)
				}
			}
		}
	}
	return slices.Concat(problems, doc.Unused()).Sorted()
}

// variant checks a graph with one set of param values.
func variant(ctx context.Context, doc *compile.Document, o Options) diag.List {
	full, err := newRenderer(doc, o.Compile, o.Render)
	if err != nil {
		return located(doc, err)
	}
	full.Close()
	problems := full.Warnings()
	faults, err := trial(ctx, doc, reduced(o.Compile, full.Program, trialSide), o.Render)
	if problems = append(problems, faults...); err == nil && full.Program.Tile {
		faults, err = seams(ctx, doc, reduced(o.Compile, full.Program, seamSide), o.Render)
		problems = append(problems, faults...)
	}
	return append(problems, located(doc, err)...)
}

func newRenderer(doc *compile.Document, o compile.Options, how render.Options) (*render.Renderer, error) {
	p, err := doc.Lower(o)
	if err != nil {
		return nil, err
	}
	return render.New(p, how)
}

// located gives the graph's name to the problems that have no place.
func located(doc *compile.Document, err error) diag.List {
	problems := slices.Clone(diag.From(err))
	for i := range problems {
		problems[i].Pos.Source = cmp.Or(problems[i].Pos.Source, doc.Graph.Source)
	}
	return problems
}

// reduced returns options for a quick look at a program. An even side stays even, so that no
// texel comes to lie on the middle line, where a division by 0 is most likely.
func reduced(o compile.Options, p *compile.Program, side int) compile.Options {
	const mostSlices = 4
	shrink := func(texels int) int { return min(texels, max((texels*side/max(p.Width, p.Height))&^1, 2)) }
	o.Width, o.Height, o.Slices, o.Samples = shrink(p.Width), shrink(p.Height), min(p.Slices, mostSlices), 1
	return o
}

// trial renders a small picture, and warns of a NaN or an infinity in it, and of a blinding base color.
func trial(ctx context.Context, doc *compile.Document, o compile.Options, how render.Options) (diag.List, error) {
	r, err := newRenderer(doc, o, how)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	base := newGlare(r.Program)
	err = r.Bands(ctx, base.measure)
	faults := r.Warnings()[len(r.Program.Warnings):]
	for i := range faults {
		faults[i].Message = fmt.Sprintf("at %dx%d, %s", o.Width, o.Height, faults[i].Message)
	}
	return append(faults, base.warnings()...), err
}
