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
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
)

// The longest sides at which graphs are evaluated.
const (
	trialSide = 128
	seamSide  = 256
)

// Files checks graph files side by side, as Graph does, and returns each one's problems. The only error is the context's.
func Files(ctx context.Context, from files.Reader, paths []string, j job.Job) ([]diag.List, error) {
	var group errgroup.Group
	jobs := cmp.Or(j.Render.Jobs, runtime.GOMAXPROCS(0))
	group.SetLimit(jobs)
	j.Render.Jobs = max(jobs/max(len(paths), 1), 1)
	problems := make([]diag.List, len(paths))
	for i := 0; i < len(paths) && ctx.Err() == nil; i++ {
		group.Go(func() error {
			loaded, err := j.Load(job.Loader(from), paths[i])
			if problems[i] = diag.From(err); err == nil {
				problems[i] = Graph(ctx, loaded)
			}
			return nil
		})
	}
	return problems, cmp.Or(group.Wait(), ctx.Err())
}

// Graph returns a graph's errors and warnings, sorted. Unless the job names a preset, it
// tries each, and a problem that arises only under one says so.
func Graph(ctx context.Context, j job.Job) diag.List {
	problems := variant(ctx, j)
	if j.Compile.Preset == "" {
		// A fault that the defaults share has the same place, though its figures may differ.
		type fault struct {
			pos     string
			warning bool
		}
		known := map[fault]bool{}
		for _, p := range problems {
			known[fault{p.Pos.String(), p.Warning}] = true
		}
		for _, preset := range j.Graph.Graph.Presets {
			j.Compile.Preset = preset.Name
			for _, p := range variant(ctx, j) {
				if !known[fault{p.Pos.String(), p.Warning}] {
					p.Message = fmt.Sprintf("with the preset %s: %s", preset.Name, p.Message)
					problems.Add(p)
				}
			}
		}
	}
	return slices.Concat(problems, j.Graph.Analyse(j.Compile).Unused()).Sorted()
}

// variant checks a graph with one set of param values.
func variant(ctx context.Context, j job.Job) diag.List {
	full, err := j.Start()
	if err != nil {
		return located(j.Graph, err)
	}
	full.Close()
	problems := full.Warnings()
	faults, err := trial(ctx, reduced(j, full.Program, trialSide))
	if problems = append(problems, faults...); err == nil && full.Program.Tile.Any() {
		faults, err = seams(ctx, reduced(j, full.Program, seamSide))
		problems = append(problems, faults...)
	}
	return append(problems, located(j.Graph, err)...)
}

// located gives the graph's name to the problems that have no place.
func located(doc *compile.Document, err error) diag.List {
	problems := slices.Clone(diag.From(err))
	for i := range problems {
		problems[i].Pos.Source = cmp.Or(problems[i].Pos.Source, doc.Graph.Source)
	}
	return problems
}

// reduced returns the job for a quick look at a program. An even side stays even, so that no
// texel comes to lie on the middle line, where a division by 0 is most likely.
func reduced(j job.Job, p *compile.Program, side int) job.Job {
	const mostSlices = 4
	shrink := func(texels int) int { return min(texels, max((texels*side/max(p.Width, p.Height))&^1, 2)) }
	o := &j.Compile
	o.Width, o.Height, o.Slices, o.Samples = shrink(p.Width), shrink(p.Height), min(p.Slices, mostSlices), 1
	return j
}

// trial renders a small picture, and warns of a NaN or an infinity in it, and of a blinding base color.
func trial(ctx context.Context, j job.Job) (diag.List, error) {
	r, err := j.Start()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	base := newGlare(r.Program)
	err = r.Bands(ctx, base.measure)
	faults := r.Warnings()[len(r.Program.Warnings()):]
	for i := range faults {
		faults[i].Message = fmt.Sprintf("at %dx%d, %s", r.Program.Width, r.Program.Height, faults[i].Message)
	}
	return append(faults, base.warnings()...), err
}
