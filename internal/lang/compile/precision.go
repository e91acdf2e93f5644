package compile

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/precision"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/surface"
)

// Imprecise warns of coordinates that run out of precision at some points, whose DX and DY span a texel.
// Lower has done so for a flat program.
func (p *Program) Imprecise(points []surface.Point) diag.List {
	leaves := make([]precision.Point, len(points))
	for i := range points {
		leaves[i] = leavesAt(points[i])
	}
	losses := precision.Find(p.Builder, leaves, p.storedRoots)
	if len(losses) == 0 {
		return nil
	}
	// Lowering is repeatable, so the twin gives each op the same Ref.
	lo := p.doc.start(p.options)
	lo.losses = losses
	lo.lowerOutputs()
	for _, loss := range lo.losses { // a leaf, which no text has made
		warning := outOfPrecision(diag.Pos{Source: p.Source()}, loss).WithFix("move the mesh near the origin, or leave out --mesh-scale")
		lo.lost = append(lo.lost, nested{problem: warning})
	}
	// The axes of one offset are one fault.
	lo.lost = slices.CompactFunc(lo.lost, func(x, y nested) bool { return x.problem.Pos == y.problem.Pos && x.callers == y.callers })
	return lo.top.module.withCallers(lo.lost).Sorted()
}

func leavesAt(point surface.Point) precision.Point {
	return func(leaf ir.Node) (float32, [2]float32) { return leafAt(&point, leaf) }
}

func leafAt(point *surface.Point, leaf ir.Node) (value float32, slopes [2]float32) {
	input := int(leaf.Imm)
	switch {
	case input >= pointInputs: // a spare leaf, which nothing needs
		return 0, slopes
	case leaf.Op == ir.Row:
		input = inPosition + 1
	case leaf.Op == ir.Column && input == ColumnW:
		input = inPosition + 2
	}
	if input < placeInputs {
		slopes = [2]float32{InputOf(point, input+placeInputs), InputOf(point, input+2*placeInputs)}
	}
	return InputOf(point, input), slopes
}

// spreadTexels returns a few texels of a flat program, in step with no pattern.
func (p *Program) spreadTexels() []surface.Point {
	points := make([]surface.Point, 8)
	for i := range points {
		for axis, step := range [3]uint32{0xd1b54a33, 0xabc98389, 0x8cb92ba7} {
			points[i].Position[axis] = float32((uint32(i+1)*step)>>8) / (1 << 24)
		}
		points[i].DX.Position[0], points[i].DY.Position[1] = 1/float32(p.Width), 1/float32(p.Height)
	}
	return points
}

// storedRoots returns the outputs' roots, and the inputs of the passes that they need.
func (p *Program) storedRoots() (roots []ir.Ref) {
	for _, out := range p.outputs {
		roots = append(roots, out.Roots...)
	}
	seen := map[*Pass]bool{}
	for done := 0; done < len(roots); {
		fresh := roots[done:]
		done = len(roots)
		for _, source := range p.Reads(fresh) {
			if pass := p.producer[source]; !seen[pass] {
				seen[pass], roots = true, append(roots, pass.Inputs...)
			}
		}
	}
	return roots
}

// claimLosses blames the text at pos for the losses among the ops made since first. Text within it has
// claimed its own already.
func (s scope) claimLosses(first int, pos diag.Pos) {
	lo := s.lo
	lo.losses = slices.DeleteFunc(lo.losses, func(loss precision.Loss) bool {
		made := first <= int(loss.Op) && int(loss.Op) < lo.b.Len()
		if made {
			lo.lost = append(lo.lost, s.locate(outOfPrecision(pos, loss).WithFix("use a smaller offset; to get another pattern, change the seed instead")))
		}
		return made
	})
}

func outOfPrecision(pos diag.Pos, loss precision.Loss) diag.Problem {
	return diag.Warnf(pos, "the coordinates have run out of precision: near %.3g they move only every %.0f texels, so the picture is blocky",
		loss.Size, max(loss.Texels, 2))
}
