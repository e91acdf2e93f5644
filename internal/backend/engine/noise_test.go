package engine_test

import (
	"math"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
)

// Rows that go up, or skip cells, break the guesses behind handovers and memos.
func TestNoisesDoNotDependOnWhatIsKeptFromRowToRow(t *testing.T) {
	grid := unitGrid(70)
	grid.Row = func(_, y int) float32 { return float32(y%23*(y%23)*(1-y/23%2*2)) / 900 }
	for _, load := range workloads {
		for _, tilted := range []bool{false, true} {
			b := ir.NewBuilder()
			roots := load.build(b, plane(b, load.cells, tilted))
			bits := func(o engine.Options) (all []uint32) {
				p, err := engine.Compile(b, roots, o)
				if err != nil {
					t.Fatal(err)
				}
				defer p.Close()
				band, err := p.NewWorker().Band(t.Context(), grid, 0, grid.Height)
				if err != nil {
					t.Fatal(err)
				}
				for row := range len(roots) * grid.Height {
					for _, x := range band.Row(row/grid.Height, row%grid.Height) {
						all = append(all, math.Float32bits(x))
					}
				}
				return all
			}
			want := bits(engine.Options{Backend: engine.Portable, Unstaged: true})
			for _, backend := range engine.Available() {
				if !slices.Equal(bits(engine.Options{Backend: backend}), want) {
					t.Errorf("%s, tilted %v, differs on %s", load.name, tilted, backend)
				}
			}
		}
	}
}
