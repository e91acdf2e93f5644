package compile

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/precision"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

const oneNodeEach = "give it a constant, or a field that tiles and does not read surface; for a seed in each region, use one node for each, and choose among them with layer or atlas"

// movedRead is a subgraph's stored pictures, as they are read at one point that is not the output's.
type movedRead struct {
	sub    *instance
	point  [2]ir.Ref
	passes []*Pass
}

func (s site) noteMovedRead(pass *Pass) {
	sub := s.instance
	for sub != nil && !sub.moved {
		sub = sub.parent
	}
	if sub == nil || !s.displaced() || !pass.Wrap.Any() || !s.Follows(rules.AgreeingMaps) && !sub.parent.rules.Has(rules.AgreeingMaps) {
		return
	}
	reads, point := &s.lo.movedReads, [2]ir.Ref(s.place.point[:])
	i := slices.IndexFunc(*reads, func(r movedRead) bool { return r.sub == sub && r.point == point })
	if i < 0 {
		i, *reads = len(*reads), append(*reads, movedRead{sub: sub, point: point})
	}
	(*reads)[i].passes = append((*reads)[i].passes, pass)
}

// checkRepeats reports each subgraph whose seed or input differs from one repeat to the next, if that reaches
// a raster node. The stored picture holds only the first repeat, so it would not match the live maps.
func (lo *lowering) checkRepeats() {
	const mostTried = 16 // each try runs the whole program many times
	if lo.program.Domain == Surface || lo.failed() {
		return
	}
	tried := 0
	for _, read := range lo.movedReads {
		user, what := read.sub.varyingInput(lo)
		if what == "" || tried == mostTried {
			continue
		}
		tried++
		if pass := lo.unrepeated(read); pass != nil {
			user.Report(diag.Errorf(user.node.pos, "%s is repeated, but its %s differs from one repeat to the next: "+
				"the maps that its raster node %s stores would not match its other maps", user.node.name, what, pass.Node).WithFix(oneNodeEach))
		}
	}
}

// varyingInput returns the node that gives a field to the instance, or to one around it, and that input's name.
func (in *instance) varyingInput(lo *lowering) (user scope, name string) {
	for ; in.parent != nil; in = in.parent {
		user = scope{lo: lo, instance: in.parent, place: lo.anywhere(), node: in.caller}
		varies := func(r ir.Ref) bool { return lo.b.Node(r).Op != ir.Const }
		if seed := in.caller.node.Seed; seed != nil && varies(scope{lo: lo, instance: in.parent, place: user.place}.bare(seed, "seed").C[0]) {
			return user, "seed"
		}
		for _, input := range in.caller.node.Inputs {
			param := in.module.param(input.Name)
			if param == nil || !param.field {
				continue
			}
			record := lo.lowerSymbol(visit{in, param, user.place})
			if v, _ := record.Bare(); param.param.Type == graphfile.MaterialType || slices.ContainsFunc(v.Components(), varies) {
				return user, "input " + input.Name
			}
		}
	}
	return user, ""
}

// unrepeated returns a pass whose input, where it is read, is not what the stored square holds for that point.
func (lo *lowering) unrepeated(read movedRead) *Pass {
	p, passes := lo.program, slices.Clone(read.passes)
	for i := 0; i < len(passes); i++ {
		for _, source := range p.Reads(passes[i].Inputs) {
			if earlier := p.producer[source]; !slices.Contains(passes, earlier) {
				passes = append(passes, earlier)
			}
		}
	}
	at := func(point surface.Point) func(ir.Ref) float32 {
		return precision.Estimate(lo.b, func(leaf ir.Node) (float32, [2]float32) { return leafAt(&point, leaf) })
	}
	misses := map[*Pass]int{}
	for _, point := range p.spreadTexels() {
		output, wrapped := at(point), point
		for axis, along := range read.point {
			point.Position[axis] = output(along)
			if wrapped.Position[axis] = output(along); read.passes[0].Wrap.Along(axis) {
				wrapped.Position[axis] -= float32(math.Floor(float64(output(along))))
			}
		}
		if point == wrapped {
			continue
		}
		live, stored := at(point), at(wrapped)
		for _, pass := range passes {
			// One miss may be a rounding error at a step.
			if slices.ContainsFunc(pass.Inputs, func(r ir.Ref) bool { return math.Abs(float64(live(r)-stored(r))) > 0.005 }) {
				if misses[pass]++; misses[pass] == 2 {
					return pass
				}
			}
		}
	}
	return nil
}
