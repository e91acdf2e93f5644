// Package engine compiles a scalar program for a back end, and runs it over bands of a grid or
// over lists of points.
package engine

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// bandTexels is about the most texels that a band should have.
const bandTexels = 1 << 18

// TooCostlyError reports a program that could not finish in any useful time.
type TooCostlyError = kernel.TooCostlyError

// Options say how to compile. None changes a result.
type Options struct {
	Backend   Backend
	Registers int  // if not 0, native code uses only this many vector registers, to test spills
	Unstaged  bool // run every op for every texel
	SweepSize int  // if not 0, about how many ops a sweep has, to test cuts
}

// Program is compiled code. Many goroutines may use it, each with its own Worker.
type Program struct {
	plan    *kernel.Plan
	kernels []*kernel.Kernel // the sweeps', and then the rows'
	sources []ir.Source
	roots   int
	code    executable
}

// Compile compiles what roots need. It only reads b.
func Compile(b *ir.Builder, roots []ir.Ref, o Options) (*Program, error) {
	var err error
	if o.Backend, err = Choose(o.Backend); err != nil {
		return nil, err
	}
	plan, err := kernel.NewPlan(b, roots, kernel.Options{Unstaged: o.Unstaged, SweepSize: o.SweepSize})
	if err != nil {
		return nil, err
	}
	p := &Program{plan: plan, sources: b.Sources(), roots: len(roots)}
	for _, sweep := range plan.Sweeps {
		p.kernels = append(p.kernels, sweep.Kernel)
	}
	p.kernels = append(p.kernels, plan.Rows)
	p.code = load(p.kernels, o)
	return p, nil
}

// Backend returns the back end in use, which is Portable if the system refused executable memory.
func (p *Program) Backend() Backend { return p.code.backend }

// String prints the program's kernels.
func (p *Program) String() string { return p.plan.String() }

// Close frees the code. No Worker may be used afterwards.
func (p *Program) Close() { p.code.free() }

// BandRows returns how many rows a band should have. It depends on nothing but the width, because
// the bytes of a file depend on where its bands are cut.
func (p *Program) BandRows(width int) int {
	return max(1, min(kernel.TileHeight, bandTexels/max(1, width)))
}

// tileRows returns the most rows of a tile. Where a small grid reads large images, a tile is kept to a thin
// slice of it, since the pages of them that it touches cannot be dropped until it ends.
func (p *Program) tileRows(gridHeight int) int {
	const largeWords, slicesOfGrid = 1 << 20, 32
	if slices.ContainsFunc(p.sources, func(s ir.Source) bool { return s.Lazy != nil && s.Len >= largeWords }) {
		return min(max(gridHeight/slicesOfGrid, 4), kernel.TileHeight)
	}
	return kernel.TileHeight
}

// Reach returns how many texels away from the one being computed the program reads.
func (p *Program) Reach() int { return p.plan.Apron }

// Inputs returns the numbers of the ir.Input leaves that the program reads, in order.
func (p *Program) Inputs() []int {
	var numbers []int
	for _, input := range p.plan.Columns {
		if input.Op == ir.Input {
			numbers = append(numbers, input.Number)
		}
	}
	slices.Sort(numbers)
	return numbers
}
