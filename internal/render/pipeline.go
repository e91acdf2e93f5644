package render

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

// buffers names the planes that passes make, and those of carried values.
type buffers map[ir.SourceID]*flow.Plane

func (b buffers) floats(source ir.SourceID) []float32 {
	if plane := b[source]; plane != nil {
		return plane.Floats()
	}
	return nil
}

// pipeline is some levels, and maybe the outputs, as the stages of one flow. It is for one run at a time.
type pipeline struct {
	*Renderer
	graph           *flow.Graph
	plan            *flow.Plan
	bytes           int64   // that the plan may hold
	earlier, stored buffers // what it starts with, and with that all that it makes
	own             []*level

	cuts   []cut // levels run in the first, and the outputs in all
	emit   Emit
	faults []earliest // by step
}

// newPipeline returns a pipeline that is not planned yet.
func (r *Renderer) newPipeline(levels []*level, earlier buffers) *pipeline {
	p := r.Program
	samples := p.Samples * p.Samples
	l := &pipeline{Renderer: r, graph: flow.New(p.Height, r.bandRows()), earlier: earlier, stored: buffers{}, own: levels}
	maps.Copy(l.stored, earlier)
	for _, level := range levels {
		made := flow.NewPlanes(p.Width, p.Height, len(level.roots)+len(level.carries)*samples)
		if len(made) > 0 {
			l.graph.Add(l.stage(&level.step, made))
		}
		for i, c := range level.carries {
			for sample := range samples {
				l.stored[r.ofSample(c.source, sample)] = made[len(level.roots)+sample*len(level.carries)+i]
			}
		}
		for _, pass := range level.passes {
			var in []*flow.Plane
			for _, input := range pass.Inputs {
				if source, found := storedAs(p, input); found {
					in = append(in, l.stored[source])
				} else {
					in = append(in, made[level.plane[input]])
				}
			}
			for i, plane := range raster.Add(l.graph, pass.Filter, raster.Env{Wrap: pass.Wrap, Aspect: pass.Aspect}, in) {
				l.stored[pass.Results[i]] = plane
			}
		}
	}
	return l
}

// addOutputs ends the pipeline with the outputs, in so many cuts.
func (l *pipeline) addOutputs(cuts int) {
	s := l.stage(l.final, nil)
	s.Layers, s.Grain = cuts, l.bandRows()
	l.graph.Add(s)
}

// keep holds what later levels and the outputs read, until the plan is closed.
func (l *pipeline) keep(later []*level) {
	roots := slices.Clone(l.final.roots)
	for _, level := range later {
		for _, pass := range level.passes {
			roots = append(roots, pass.Inputs...)
		}
	}
	for _, source := range l.Program.Reads(roots) {
		if plane := l.stored[source]; plane != nil {
			plane.Keep()
		}
	}
}

func (l *pipeline) makePlan(bytes int64) (err error) {
	l.bytes = bytes
	l.plan, err = l.graph.Plan(flow.Options{Threads: l.options.Jobs, Bytes: bytes, ByStage: l.options.Whole, Tight: l.options.Tight})
	return err
}

// run runs a pipeline, which it leaves open, and notes its first fault.
func (l *pipeline) run(ctx context.Context, cuts []cut, emit Emit, progress func(float64)) error {
	l.cuts, l.emit, l.faults = cuts, emit, make([]earliest, l.final.number+1)
	defer func() { l.emit = nil }() // which would keep the caller's pictures
	if err := l.plan.Open(); err != nil {
		return err
	}
	if err := l.plan.Run(ctx, progress); err != nil {
		return err
	}
	for number, s := range l.steps() {
		if at := l.faults[number].texel; at != nil {
			l.noteFault(s, at.root, fmt.Sprintf("texel (%d, %d)%s", at.x, at.y, cuts[at.slice].name), func(blame *step) (float32, error) {
				return l.valueAt(ctx, blame, *at)
			})
			break
		}
	}
	return nil
}

// valueAt evaluates a step at one texel. The rows that it reads are gone by then, so they are made again.
func (l *pipeline) valueAt(ctx context.Context, s *step, at texel) (value float32, err error) {
	before := slices.DeleteFunc(slices.Clone(l.own), func(level *level) bool { return level.number >= s.number })
	again := l.newPipeline(before, l.earlier)
	again.cuts, again.faults = l.cuts[at.slice:], make([]earliest, len(l.faults))
	stage := again.stage(s, nil)
	reads := stage.Reads
	stage.Height, stage.Reads = 1, func(_ flow.Band, need flow.Need) { reads(flow.Band{Top: at.y, Bottom: at.y + 1}, need) }
	stage.Start = func() flow.Work {
		return func(ctx context.Context, _ flow.Band) error {
			grid := again.grid(s, again.cuts[0].w, at.sample)
			new(rowCopies).fill(again, s, &grid, at.y, at.y+1)
			row, err := s.code.NewWorker().Band(ctx, grid, at.y, 1)
			if err == nil {
				value = row.At(0, at.x, 0)
			}
			return err
		}
	}
	again.graph.Add(stage)
	if err := again.makePlan(l.bytes); err != nil {
		return 0, err
	}
	if l.emit != nil { // it keeps nothing, so its memory can serve
		l.plan.Close()
	}
	if err := again.plan.Open(); err != nil {
		return 0, err
	}
	defer again.plan.Close()
	err = again.plan.Run(ctx, nil)
	return value, err
}
