package kernel_test

import (
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
	"github.com/texgraph/texgraph/internal/lang/noise"
)

func countOutsideIfs(op ir.Op, block kernel.Block) (n int) {
	depth := 0
	for _, in := range block {
		switch {
		case in.Op == kernel.If:
			depth++
		case in.Op == kernel.EndIf:
			depth--
		case in.Op == op && depth == 0:
			n++
		}
	}
	return n
}

// hashesEachTexel counts the integer products that run for every texel, outside all memos.
func hashesEachTexel(t *testing.T, b *ir.Builder, o kernel.Options, root ir.Ref) (n int) {
	t.Helper()
	p, err := kernel.NewPlan(b, []ir.Ref{root}, o)
	if err != nil {
		t.Fatal(err)
	}
	for _, sweep := range p.Sweeps {
		n += countOutsideIfs(ir.IMul, sweep.Kernel.Texel)
	}
	return n
}

func turnedPlane(b *ir.Builder) [3]ir.Ref {
	q := flatPlane(b)
	return [3]ir.Ref{b.Add(q[0], q[1]), b.Sub(q[0], q[1]), q[2]}
}

func TestAMemoServesAChoiceOfPlaces(t *testing.T) {
	b := ir.NewBuilder()
	q := turnedPlane(b)
	upright := b.Less(b.Fract(q[0]), b.Float(0.5))
	q = [3]ir.Ref{b.Select(upright, q[0], q[1]), b.Fract(q[1]), b.Select(upright, b.Float(3.3), b.Float(7.7))}
	if n := hashesEachTexel(t, b, kernel.Options{}, noise.Lattice{}.At(b, b.Int(1), q)); n != 0 {
		t.Errorf("%d hashes for every texel", n)
	}
}

func TestAMemoServesACellFromAnEarlierSweep(t *testing.T) {
	b := ir.NewBuilder()
	q, sum := turnedPlane(b), ir.Zero
	cell := noise.Period{}.CellHash(b, b.Int(1), [3]ir.Ref{b.Floor(q[0]), b.Floor(q[1]), ir.Zero})
	const streams = 200
	for n := range uint32(streams) {
		sum = b.Add(sum, b.Mul(q[0], noise.Unit(b, noise.Stream(b, cell, n))))
	}
	if n := hashesEachTexel(t, b, kernel.Options{SweepSize: 400}, sum); n != 0 {
		t.Errorf("%d hashes for every texel", n)
	}
}

func TestPointsHaveNoMemo(t *testing.T) {
	b := ir.NewBuilder()
	q := [3]ir.Ref{b.Leaf(ir.Input, 0), b.Leaf(ir.Input, 1), b.Leaf(ir.Input, 2)}
	if n := count(kernel.If, plan(t, b, noise.Lattice{}.At(b, b.Int(1), q)).Sweeps[0].Kernel.Texel); n != 0 {
		t.Errorf("%d memos", n)
	}
}

func TestALatticeFaceIsHandedToTheNextCell(t *testing.T) {
	b := ir.NewBuilder()
	cell := plan(t, b, noise.Lattice{}.At(b, b.Int(1), flatPlane(b))).Sweeps[0].Kernel.Cells[0].Block
	if all, always := count(ir.IMul, cell), countOutsideIfs(ir.IMul, cell); all != 8 || always != 4 {
		t.Errorf("%d of %d corners are hashed for every cell", always, all)
	}
}
