package render

import (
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
	plane  map[ir.Ref]int // where each input is among the step's roots, unless it is stored already
}

// schedule returns the passes that roots need, in levels. The first of them, as many as once, hold the
// passes that are the same in every slice.
func schedule(p *compile.Program, roots []ir.Ref) (levels []*level, once int) {
	reads := map[*compile.Pass][]ir.SourceID{}
	for pending := p.Reads(roots); len(pending) > 0; pending = pending[1:] {
		if pass := p.Producer(pending[0]); reads[pass] == nil {
			reads[pass] = append([]ir.SourceID{}, p.Reads(pass.Inputs)...)
			pending = append(pending, reads[pass]...)
		}
	}
	depths := map[*compile.Pass]int{}
	place := func(pass *compile.Pass) {
		depth := once
		for _, source := range reads[pass] {
			depth = max(depth, depths[p.Producer(source)]+1)
		}
		if depths[pass] = depth; depth == len(levels) {
			levels = append(levels, &level{plane: map[ir.Ref]int{}})
		}
		levels[depth].addPass(p, pass)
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
	return levels, once
}

func (l *level) addPass(p *compile.Program, pass *compile.Pass) {
	l.passes = append(l.passes, pass)
	for _, input := range pass.Inputs {
		_, isStored := storedAs(p, input)
		if _, ok := l.plane[input]; !ok && !isStored {
			l.plane[input] = len(l.roots)
			l.add(pass.Pos, pix.Data, input)
		}
	}
}

// storedAs returns the pass's result that a value is, if it can serve as another pass's input as it is: one
// that holds no NaN or infinity.
func storedAs(p *compile.Program, value ir.Ref) (ir.SourceID, bool) {
	if n := p.Builder.Node(value); n.Op == ir.Stored {
		switch source := ir.SourceID(n.Imm); p.Producer(source).Filter.(type) {
		case raster.CopyFilter, raster.BlurFilter:
			return source, true
		}
	}
	return 0, false
}
