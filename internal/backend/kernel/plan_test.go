package kernel_test

import (
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
	"github.com/texgraph/texgraph/internal/lang/noise"
)

func plan(t *testing.T, b *ir.Builder, roots ...ir.Ref) *kernel.Plan {
	t.Helper()
	p, err := kernel.NewPlan(b, roots, kernel.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func count(op ir.Op, blocks ...kernel.Block) (n int) {
	for _, block := range blocks {
		for _, in := range block {
			if in.Op == op {
				n++
			}
		}
	}
	return n
}

func flatPlane(b *ir.Builder) [3]ir.Ref {
	return [3]ir.Ref{b.Times(b.Leaf(ir.Column, 0), 8), b.Times(b.Leaf(ir.Row, 0), 8), b.Float(0.37)}
}

func TestEachOpRunsAtItsOwnStage(t *testing.T) {
	b := ir.NewBuilder()
	u, v := b.Leaf(ir.Column, 0), b.Leaf(ir.Row, 0)
	column, row := b.Sqrt(u), b.Times(v, 8)
	cell := b.Div(column, b.Plus(b.Floor(row), 1))
	p := plan(t, b, b.Max(cell, row))
	k := p.Sweeps[0].Kernel
	if len(k.Cells) != 1 {
		t.Fatalf("%d cell blocks", len(k.Cells))
	}
	for op, block := range map[ir.Op]kernel.Block{ir.Sqrt: k.Column, ir.Div: k.Cells[0].Block, ir.Max: k.Texel, ir.Floor: p.Rows.Texel} {
		if count(op, block) != 1 || count(op, append(k.Blocks(), p.Rows.Texel)...) != 1 {
			t.Errorf("op %d is not in its block alone", op)
		}
	}
}

func TestFlatNoiseHashesNothingForATexel(t *testing.T) {
	b := ir.NewBuilder()
	const octaves = 8
	sum := noise.Sum{Octaves: octaves, Lacunarity: b.Float(2), Gain: b.Float(0.5)}
	k := plan(t, b, sum.Raw(b, b.Int(1), flatPlane(b))).Sweeps[0].Kernel
	if len(k.Cells) != octaves || count(ir.IMul, k.Texel) != 0 || len(k.Texel) > 12*octaves {
		t.Errorf("%d cell blocks; %d ops a texel, with %d hashes", len(k.Cells), len(k.Texel), count(ir.IMul, k.Texel))
	}
}

func TestTurnedNoiseHashesOnlyWhenALaneChangesCell(t *testing.T) {
	for cells, wantMemo := range map[float32]bool{1: true, 100: false} {
		b := ir.NewBuilder()
		q := flatPlane(b)
		q[0], q[1] = b.Times(b.Add(q[0], q[1]), cells), b.Times(b.Sub(q[0], q[1]), cells)
		block := plan(t, b, noise.Lattice{}.At(b, b.Int(1), q)).Sweeps[0].Kernel.Texel
		inside := count(ir.Lookup, block) - countOutsideIfs(ir.Lookup, block)
		if all := count(ir.Lookup, block); all == 0 || (inside == all) != wantMemo {
			t.Errorf("at %v times the scale, %d of %d look-ups are in a memo", cells, inside, all)
		}
	}
}

func TestSlopesCostOneEvaluation(t *testing.T) {
	b := ir.NewBuilder()
	shared := noise.Lattice{}.At(b, b.Int(1), flatPlane(b))
	height := b.Sqrt(shared)
	roots := []ir.Ref{b.Mul(shared, b.NewNeighbor(1, 0).Rewrite(height))}
	for _, d := range [][2]int{{-1, 0}, {0, 1}, {0, -1}} {
		roots = append(roots, b.NewNeighbor(d[0], d[1]).Rewrite(height))
	}
	var blocks []kernel.Block
	for _, sweep := range plan(t, b, roots...).Sweeps {
		blocks = append(blocks, sweep.Kernel.Blocks()...)
	}
	once := plan(t, b, height).Sweeps[0].Kernel.Blocks()
	for _, op := range []ir.Op{ir.Sqrt, ir.Lookup, ir.Add} {
		if got, want := count(op, blocks...), count(op, once...); got != want {
			t.Errorf("op %d runs %d times, want %d", op, got, want)
		}
	}
}

func TestALongProgramIsCutIntoShortSweeps(t *testing.T) {
	b := ir.NewBuilder()
	q, sum := flatPlane(b), ir.Zero
	q[0] = b.Add(q[0], q[1])
	for seed := range uint32(300) {
		sum = b.Add(sum, noise.Lattice{}.At(b, b.Int(seed), q))
	}
	p := plan(t, b, sum)
	for _, sweep := range p.Sweeps {
		if n := len(sweep.Kernel.Texel); n > 3000 {
			t.Errorf("a sweep has %d ops", n)
		}
	}
	if len(p.Sweeps) < 5 || p.Planes > 20 {
		t.Errorf("%d sweeps, with %d planes", len(p.Sweeps), p.Planes)
	}
}

func TestCutsDoNotRepeatALongChain(t *testing.T) {
	b := ir.NewBuilder()
	column, sum := b.Leaf(ir.Column, 0), b.Leaf(ir.Row, 0)
	const length = 40_000
	for range length {
		column = b.Sqrt(column)
		sum = b.Add(sum, column)
	}
	roots := 0
	for _, sweep := range plan(t, b, sum).Sweeps {
		roots += count(ir.Sqrt, sweep.Kernel.Column)
	}
	if roots > 3*length {
		t.Errorf("%d square roots for a chain of %d", roots, length)
	}
}

func TestALoopTestsBeforeItsBody(t *testing.T) {
	b := ir.NewBuilder()
	x := b.Leaf(ir.Input, 0)
	loop := b.NewLoop(1)
	result := loop.Var(ir.Zero)
	loop.Set(result, b.Sqrt(loop.Pin(x)))
	loop.End(b.Less(ir.Zero, x))
	block := plan(t, b, loop.Result(result)).Sweeps[0].Kernel.Texel
	for i, in := range block {
		if in.Op == kernel.While && count(ir.Sqrt, block[i:]) == 1 {
			return
		}
	}
	t.Errorf("the body is not behind the test: %+v", block)
}

func TestALateDerivativeKeepsFewValues(t *testing.T) {
	b := ir.NewBuilder()
	q := turnedPlane(b)
	warp := noise.Sum{Octaves: 6, Lacunarity: b.Float(2), Gain: b.Float(0.5)}.Raw(b, b.Int(1), q)
	cells := noise.Worley{Dims: 2, Jitter: ir.One}.At(b, b.Int(1), q)
	sum := b.Add(warp, cells.Distance(1))
	for range 5000 {
		sum = b.Sqrt(sum)
	}
	slope := b.NewDerivative(func(ir.Ref) ir.Ref { return ir.One }).Of(warp)
	if p := plan(t, b, b.Add(b.Add(sum, slope), cells.ID())); len(p.Sweeps) < 3 || p.Planes > 8 {
		t.Errorf("%d sweeps, with %d planes", len(p.Sweeps), p.Planes)
	}
}
