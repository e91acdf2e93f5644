package compile

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// probe is the value of a node or output at one place. Probes are listed upstream first.
type probe struct {
	what  string
	pos   diag.Pos
	value value.Value
}

func (lo *lowering) addProbe(p probe) {
	if lo.tracing && p.value.Type != value.Bool {
		lo.probes = append(lo.probes, p)
	}
}

// watch returns a node's record, with a probe added for each part as it is lowered.
func (lo *lowering) watch(at visit, r value.Record) value.Record {
	if !lo.tracing || at.instance.module.isKind() {
		return r
	}
	names := r.Names()
	if names == nil {
		v, _ := r.Bare()
		lo.addProbe(probe{at.symbol.describe() + at.instance.route().String(), at.symbol.pos, v})
		return r
	}
	return r.WithFields(func(field value.Record) value.Record { return lo.watch(at, field) })
}

// Blame is a program that finds where a NaN or infinity first arises.
type Blame struct {
	Builder *ir.Builder // a twin of the program's, with the same sources
	Roots   []ir.Ref    // one float, for Culprit
	probes  []probe
}

// traced lowers the graph again, with probes. Lowering is repeatable, so the twin gives each op the same Ref.
func (p *Program) traced() *lowering {
	lo := p.doc.start(p.options)
	lo.tracing = true
	lo.lowerOutputs()
	return lo
}

// Blame returns the search for what makes one of roots a NaN or an infinity.
func (p *Program) Blame(roots []ir.Ref) *Blame {
	lo := p.traced()
	b := lo.b
	needed, shifts := map[ir.Ref]bool{}, false
	p.Builder.Reach(roots, func(r ir.Ref) {
		needed[r] = true
		shifts = shifts || p.Builder.Node(r).Op == ir.Shift
	})
	first := b.Float(float32(len(lo.probes)))
	for i := len(lo.probes) - 1; i >= 0; i-- {
		for _, r := range lo.probes[i].value.Components() {
			// A constant has been folded into its readers, and so is never among the needed.
			x, constant := b.Constant(r)
			if needed[r] && b.Node(r).Loop == 0 || constant && x-x != 0 {
				first = b.Select(b.Equal(b.Sub(r, r), ir.Zero), first, b.Float(float32(i)))
			}
		}
	}
	root := first
	if shifts { // a bump spreads the fault to the texels around it
		for _, sides := range lo.grid.neighbors {
			root = b.Min(root, b.Min(sides[0].Rewrite(first), sides[1].Rewrite(first)))
		}
	}
	return &Blame{Builder: b, Roots: []ir.Ref{root}, probes: lo.probes}
}

// Culprit names the node or output for the value of the root.
func (bl *Blame) Culprit(root float32) (what string, pos diag.Pos, found bool) {
	if !(root >= 0 && root < float32(len(bl.probes))) {
		return "", diag.Pos{}, false
	}
	return bl.probes[int(root)].what, bl.probes[int(root)].pos, true
}
