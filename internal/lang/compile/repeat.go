package compile

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/precision"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

const oneNodeEach = "give it a constant, or a field that tiles and does not read surface; for a seed in each region, use one node for each, and choose among them with layer or atlas"

// movedRead is a point that is not the output's, at which pictures that wrap alike are read.
type movedRead struct {
	point [2]ir.Ref
	wrap  tiling.Axes
}

func (s site) noteMovedRead(pass *Pass) {
	sub, lo := s.instance, s.lo
	for sub != nil && !sub.moved {
		sub = sub.parent
	}
	if sub == nil || !s.displaced() || !pass.Wrap.Any() || !s.Follows(rules.AgreeingMaps) && !sub.parent.rules.Has(rules.AgreeingMaps) {
		return
	}
	read := movedRead{[2]ir.Ref(s.place.point[:]), pass.Wrap}
	if lo.movedPasses[read] == nil {
		lo.movedReads = append(lo.movedReads, read)
	}
	lo.movedPasses[read] = append(lo.movedPasses[read], pass)
}

// checkRepeats reports each subgraph whose seed or input differs from one repeat to the next, if that reaches
// a raster node. The stored picture holds only the first repeat, so it would not match the live maps.
func (lo *lowering) checkRepeats() {
	if lo.program.Domain == Surface || lo.failed() {
		return
	}
	// A filter reads its own pictures at further points too. Those of the subgraph itself are enough to tell.
	tried, blamed := map[*Pass]int{}, map[*symbol]bool{}
	for _, read := range lo.movedReads {
		const mostPoints = 4
		passes := slices.DeleteFunc(lo.withEarlier(lo.movedPasses[read]), func(p *Pass) bool {
			tried[p]++
			return tried[p] > mostPoints
		})
		inputs := make([][]ir.Ref, len(passes))
		for i, pass := range passes {
			inputs[i] = pass.Inputs
		}
		for _, i := range lo.unrepeated(read, inputs...) {
			pass := passes[i]
			if user, what, warning := pass.within.blame(lo, read); what != "" && !blamed[user.node] {
				problem := diag.Errorf(user.node.pos, "%s is repeated, but its %s differs from one repeat to the next: "+
					"the maps that its raster node %s stores would not match its other maps", user.node.name, what, pass.Node).WithFix(oneNodeEach)
				if blamed[user.node], problem.Warning = true, warning; warning {
					problem.Fix = "make the material tile, or repeat it before this node and not after"
				}
				user.Report(problem)
			}
		}
	}
}

// withEarlier returns some passes and those that they read, once each.
func (lo *lowering) withEarlier(passes []*Pass) (all []*Pass) {
	seen := map[*Pass]bool{}
	for pending := slices.Clone(passes); len(pending) > 0; pending = pending[1:] {
		if pass := pending[0]; !seen[pass] {
			seen[pass], all = true, append(all, pass)
			for _, source := range lo.program.Reads(pass.Inputs) {
				pending = append(pending, lo.program.producer[source])
			}
		}
	}
	return all
}

// unrepeated returns the places of those fields that are not the same at the point read as at that point
// brought into the unit square. It tries a few texels.
func (lo *lowering) unrepeated(read movedRead, fields ...[]ir.Ref) (found []int) {
	inputs := slices.Concat(fields...)
	if len(inputs) == 0 {
		return nil
	}
	pointAt, inputsAt := precision.Estimator(lo.b, read.point[:]), precision.Estimator(lo.b, inputs)
	misses := make([]int, len(fields))
	for _, point := range lo.program.spreadTexels() {
		wrapped := point
		for axis, along := range pointAt(leavesAt(point)) {
			if point.Position[axis], wrapped.Position[axis] = along, along; read.wrap.Along(axis) {
				wrapped.Position[axis] -= float32(math.Floor(float64(along)))
			}
		}
		if point == wrapped {
			continue
		}
		live, stored := inputsAt(leavesAt(point)), inputsAt(leavesAt(wrapped))
		for i, field := range fields {
			n := len(field)
			if !slices.EqualFunc(live[:n], stored[:n], func(x, y float32) bool { return !(math.Abs(float64(x-y)) > 0.005) }) {
				if misses[i]++; misses[i] == 2 { // one may be a rounding error at a step
					found = append(found, i)
				}
			}
			live, stored = live[n:], stored[n:]
		}
	}
	return found
}

// blame returns the outermost node that gives a field that does not repeat to the instance, or to one around it, and what
// it gives. A material may fail to repeat in no more than its grain, so that is only a warning.
func (in *instance) blame(lo *lowering, read movedRead) (user scope, what string, warning bool) {
	if in.parent == nil {
		return user, "", false
	}
	if user, what, warning = in.parent.blame(lo, read); what != "" && !warning {
		return user, what, false
	}
	defer func(earlier []nested) { lo.problems = earlier }(lo.problems) // an input may be meant only for a stamp
	here := scope{lo: lo, instance: in.parent, place: lo.intern(place{point: lo.grid.origin(), domain: lo.grid})}
	varies := func(v value.Value) bool { return lo.unrepeated(read, v.Components()) != nil }
	seed := in.caller.node.Seed
	seeded := seed != nil && varies(here.bare(seed, "seed"))
	if here.node = in.caller; seeded {
		return here, "seed", false
	}
	for _, input := range in.caller.node.Inputs {
		switch param := in.module.param(input.Name); {
		case param == nil || !param.field:
		case param.param.Type == graphfile.MaterialType:
			if what == "" {
				user, what, warning = here, "material", true
			}
		case !in.isBuiltin(): // the kit stores only what it reads of its material
			if v, _ := lo.lowerSymbol(visit{in, param, here.place}).Bare(); varies(v) {
				return here, "input " + input.Name, false
			}
		}
	}
	return user, what, warning
}
