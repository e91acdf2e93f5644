package compile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// budget bounds a lowering. It grows with what is written, so that a long graph fits while a short
// one that blows up is refused quickly.
type budget struct {
	mostOps, mostWork int
	work, depth       int // values lowered so far, and how many of them are under way
	expanded          int // the part of work that lies in functions and folds
	gaveUp            bool
}

func newBudget(modules []*module) budget {
	written := 0
	for _, m := range modules {
		written = min(written+len(m.symbols), limits.Nodes)
	}
	return budget{mostOps: limits.ProgramOps + written*limits.OpsPerNode, mostWork: limits.Lowerings + written*limits.LoweringsPerNode}
}

// deeper runs lower with the depth raised by weight. Every so often it moves to a new goroutine,
// since one stack for a whole chain would be copied each time it doubled, and could overflow.
func (b *budget) deeper(weight int, lower func() value.Record) value.Record {
	const depthPerStack = 256
	before := b.depth
	b.depth += weight
	defer func() { b.depth = before }()
	if b.depth/depthPerStack == before/depthPerStack {
		return lower()
	}
	result := make(chan value.Record)
	go func() { result <- lower() }()
	return <-result
}

// withinLimits counts one more value lowered. Past a limit it reports that once, and from then on
// everything is Invalid.
func (lo *lowering) withinLimits(pos diag.Pos) bool {
	lo.work++
	switch {
	case lo.gaveUp:
	case lo.depth > limits.Chain:
		lo.gaveUp = true
		lo.report(diag.Errorf(pos, "this lies at the end of a chain of nodes and expressions deeper than the limit of %d", limits.Chain))
	case lo.spent():
		lo.gaveUp = true
		lo.report(lo.tooLarge())
	}
	return !lo.gaveUp
}

func (lo *lowering) spent() bool { return lo.work > lo.mostWork || lo.b.Len() > lo.mostOps }

// depthOf weighs a text of some bytes. Long expressions may be deep ones, and take more of the stack.
func depthOf(bytes int) int { return 1 + min(bytes/16, 16) }

// tooLarge names the node whose buffer would help most: the one halfway through the blow-up.
func (lo *lowering) tooLarge() diag.Problem {
	counts, most := map[*symbol]int{}, 1
	for at := range lo.records {
		if at.symbol.node != nil && !at.instance.module.isKind() {
			counts[at.symbol]++
			most = max(most, counts[at.symbol])
		}
	}
	problem := diag.Errorf(diag.Pos{Source: lo.top.module.graph.Source},
		"the program grows past the limit of %d operations or %d expressions", lo.mostOps, lo.mostWork)
	if most < 4 {
		return problem.WithFix("use fewer nodes or octaves")
	}
	var candidates []*symbol
	for s, count := range counts {
		if count > 1 {
			candidates = append(candidates, s)
		}
	}
	offMiddle := func(s *symbol) float64 { return math.Abs(math.Log(float64(counts[s]*counts[s]) / float64(most))) }
	best := slices.MinFunc(candidates, func(x, y *symbol) int {
		return cmp.Or(cmp.Compare(offMiddle(x), offMiddle(y)), cmp.Compare(x.pos.String(), y.pos.String()))
	})
	problem.Pos = best.pos
	problem.Message += fmt.Sprintf(": %s is read at %d points or more, and each repeats all that lies upstream", best.name, counts[best])
	return problem.WithFix("store it with {type: buffer, input: %s}, and read that", best.name)
}
