package render

import (
	"context"
	"maps"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

// level is passes that need only earlier levels. One step makes all their inputs, so that what
// lies upstream of several is evaluated once.
type level struct {
	step
	passes []*compile.Pass
	plane  map[ir.Ref]int // where each input is among the step's roots
	keep   map[ir.SourceID]bool
	frees  []ir.SourceID // those whose last reader is this level's step
}

// buffers holds the planes that passes have made.
type buffers map[ir.SourceID][]float32

// schedule returns the passes that roots need, in levels. The first of them, as many as once, hold the
// passes that are the same in every slice.
func schedule(p *compile.Program, roots []ir.Ref) (levels []*level, once int) {
	final := p.Reads(roots)
	reads := map[*compile.Pass][]ir.SourceID{}
	for pending := slices.Clone(final); len(pending) > 0; pending = pending[1:] {
		if pass := p.Producer(pending[0]); reads[pass] == nil {
			reads[pass] = append([]ir.SourceID{}, p.Reads(pass.Inputs)...)
			pending = append(pending, reads[pass]...)
		}
	}
	depths, lastReader := map[*compile.Pass]int{}, map[ir.SourceID]int{}
	place := func(pass *compile.Pass) {
		depth := once
		for _, source := range reads[pass] {
			depth = max(depth, depths[p.Producer(source)]+1)
		}
		for _, source := range reads[pass] {
			lastReader[source] = max(lastReader[source], depth)
		}
		if depths[pass] = depth; depth == len(levels) {
			levels = append(levels, &level{plane: map[ir.Ref]int{}, keep: map[ir.SourceID]bool{}})
		}
		levels[depth].addPass(pass)
	}
	var sliced []*compile.Pass
	for _, pass := range p.Passes {
		unplaced := func(source ir.SourceID) bool {
			_, placed := depths[p.Producer(source)]
			return !placed
		}
		switch {
		case reads[pass] == nil:
		case slices.ContainsFunc(reads[pass], unplaced) || readsW(p, pass.Inputs):
			sliced = append(sliced, pass)
		default:
			place(pass)
		}
	}
	once = len(levels)
	for _, pass := range sliced {
		place(pass)
	}
	for _, source := range final {
		lastReader[source] = len(levels)
	}
	for source, reader := range lastReader {
		depth := depths[p.Producer(source)]
		neededAgain := depth < once && reader >= once
		if levels[depth].keep[source] = true; reader < len(levels) && !neededAgain {
			levels[reader].frees = append(levels[reader].frees, source)
		}
	}
	return levels, once
}

func (l *level) addPass(pass *compile.Pass) {
	l.passes = append(l.passes, pass)
	for _, input := range pass.Inputs {
		if _, ok := l.plane[input]; !ok {
			l.plane[input] = len(l.roots)
			l.add(pass.Pos, pix.Data, input)
		}
	}
}

// rasterBytes returns the most memory that stored planes take at one time, and the most with a
// running filter's scratch.
func (r *Renderer) rasterBytes() (stored, withScratch int64) {
	alive, planeBytes := 0, 4*int64(r.Program.Width)*int64(r.Program.Height)
	note := func(planes int, scratch float64) {
		stored = max(stored, int64(planes)*planeBytes)
		withScratch = max(withScratch, int64(planes)*planeBytes+int64(scratch*float64(planeBytes)))
	}
	lastReads := make([]int, len(r.levels)+1) // of carried values, by step
	for i, l := range r.levels {
		for _, c := range l.carries {
			alive++
			lastReads[c.reader]++
		}
		note(alive+len(l.roots), 0)
		alive += len(l.keep) - len(l.frees) - lastReads[i]
		for _, pass := range l.passes {
			note(alive+len(l.roots)+max(len(pass.Results)-len(l.keep), 0), pass.Needs.Scratch)
		}
	}
	return stored, withScratch
}

// runLevels runs passes in one cut. It returns those of their results, and of earlier ones, that are still to be read.
func (r *Renderer) runLevels(ctx context.Context, levels []*level, at cut, earlier buffers, meter *meter) (buffers, error) {
	p, stored := r.Program, buffers{}
	maps.Copy(stored, earlier)
	at.top = 0
	var carrying []carried
	widest := 0
	for _, l := range levels {
		widest = max(widest, l.margin)
	}
	spares := pix.NewSpares((p.Width + 2*widest) * (p.Height + 2*widest))
	for _, l := range levels {
		for _, c := range l.carries {
			stored[c.source], carrying = spares.Plane((p.Width+2*l.margin)*(p.Height+2*l.margin)), append(carrying, c)
		}
		inputs := spares.Image(p.Width, p.Height, len(l.roots))
		err := r.runStep(ctx, &l.step, []cut{at}, stored, meter, func(plane, y int, band *pix.Image) error {
			l.pictures[plane].of(inputs).Paste(y, band)
			return nil
		})
		if err != nil {
			return nil, err
		}
		for _, source := range l.frees {
			delete(stored, source)
		}
		for _, c := range carrying {
			if c.reader == l.number {
				delete(stored, c.source)
			}
		}
		for _, pass := range l.passes {
			spares.KeepOnly(slices.AppendSeq(slices.Clone(inputs.Planes), maps.Values(stored)))
			in := &pix.Image{Width: p.Width, Height: p.Height, Stride: p.Width}
			for _, input := range pass.Inputs {
				in.Planes = append(in.Planes, inputs.Planes[l.plane[input]])
			}
			out, err := pass.Filter.Run(raster.Env{Context: ctx, Spares: spares, Jobs: r.options.Jobs, Wrap: pass.Wrap, Aspect: pass.Aspect}, in)
			if err != nil {
				return nil, err
			}
			for plane, source := range pass.Results {
				if l.keep[source] {
					stored[source] = out.Planes[plane]
				}
			}
			meter.add(p.Height)
		}
		spares.KeepOnly(slices.Collect(maps.Values(stored)))
	}
	return stored, nil
}
