package compile

import (
	"fmt"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
)

// Suspect is a place that a NaN or an infinity may be put down to.
type Suspect struct {
	What string // as Culprit names it; empty for an output or a pass, which stand in where it names none
	Pos  diag.Pos
}

// Suspects lists all that a program has, and identifies what they compute. Where two programs agree
// in that and in their outputs, a fault is put down to the same place in either's list, whatever their
// names, comments and files.
func (p *Program) Suspects() ([]Suspect, ir.Digest) {
	lo := p.traced()
	var suspects []Suspect
	var roots []ir.Ref
	var shape []int
	first := map[Suspect]int{} // a node is a suspect once for each point at which it is read
	add := func(s Suspect, values ...ir.Ref) {
		if _, seen := first[s]; !seen {
			first[s] = len(suspects)
		}
		suspects, roots, shape = append(suspects, s), append(roots, values...), append(shape, first[s], len(values))
	}
	for _, probe := range lo.probes {
		add(Suspect{probe.what, probe.pos}, probe.value.Components()...)
	}
	for _, pass := range lo.program.Passes {
		add(Suspect{Pos: pass.Pos}, pass.Inputs...)
	}
	for _, out := range p.outputs {
		add(Suspect{Pos: out.Pos})
	}
	return suspects, lo.b.Fingerprint(fmt.Sprint(shape), roots...)
}
