package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Grid gives a program's leaves their values over a picture.
type Grid struct {
	Width, Height int
	// Column and Row give the leaves ir.Column and ir.Row. Under a Shift, x and y leave the grid.
	Column func(input, x int) float32
	Row    func(input, y int) float32
	// Columns may hold, by input, what Column gives from x = 0 on. For a cheap program its calls take a third of the time.
	Columns [][]float32
	// Sources gives the sources that have no Data. One read by ir.Stored has a float for each
	// texel, row by row.
	Sources func(ir.SourceID) []float32
	// Windows, if not nil, gives the sources of ir.Stored in place of Sources: the window that holds row y.
	Windows func(source ir.SourceID, y int) Window
	// Unshifted, if not nil, reports the sources of ir.Stored that are under no Shift. No row beyond the band is asked of them.
	Unshifted func(ir.SourceID) bool
	// Wraps says along which axes ir.Stored wraps outside the grid. Along others, or if it is nil, it clamps.
	Wraps func(ir.SourceID) tiling.Axes
	// Margin is how many further columns a band has on each side.
	Margin int
	// Margins, if not nil, says how many further texels a source of ir.Stored has on every side.
	Margins func(ir.SourceID) int
}

// Window is evenly spaced rows of a stored picture. They start in the picture's margin, if it has one.
type Window struct {
	Data        []float32
	Stride      int
	Top, Bottom int // its first row, and the one after its last; in a margin they lie beyond the grid
}

// Target is the caller's memory for a band.
type Target struct {
	Planes [][]float32 // by root; the Worker has its own for one that is nil or missing
	Stride int         // if not 0, at least the band's width rounded up to kernel.MaxLanes
}

// Worker is the memory in which one goroutine runs a Program.
type Worker struct {
	program  *Program
	machines []machine     // one for each kernel
	calls    []kernel.Call // likewise

	columns, rowInputs, rows, planes, outputs []float32
	tile                                      [][]float32 // where the tile being computed starts in each plane of the space Output
	copies                                    [][]float32 // of those that are read, where they cannot be read in place

	result pix.Image
	finite bool // the result is known to be finite
}

// NewWorker returns a Worker for one goroutine.
func (p *Program) NewWorker() *Worker {
	plan := p.plan
	w := &Worker{
		program:   p,
		columns:   kernel.Aligned[float32](len(plan.Columns) * plan.ColumnPitch),
		rowInputs: kernel.Aligned[float32](len(plan.RowInputs) * plan.RowPitch),
		rows:      kernel.Aligned[float32](plan.Rows.Outputs * plan.RowPitch),
		planes:    kernel.Aligned[float32](plan.Planes * plan.PlaneSize),
		tile:      make([][]float32, p.roots+len(plan.Stored)),
		copies:    make([][]float32, p.roots+len(plan.Stored)),
		result:    pix.Image{Planes: make([][]float32, p.roots)},
	}
	for i, k := range p.kernels {
		call := kernel.Call{Columns: w.columns, Rows: w.rows, Planes: w.planes}
		if k == plan.Rows {
			call = kernel.Call{Height: 1, Columns: w.rowInputs, Outputs: slices.Collect(slices.Chunk(w.rows, plan.RowPitch))}
		}
		call.Sources = make([][]float32, len(k.Sources))
		w.machines, w.calls = append(w.machines, p.code.newMachine(i)), append(w.calls, call)
	}
	return w
}

// WorkerBytes returns about how much memory a Worker takes, beside its results.
func (p *Program) WorkerBytes() int64 {
	plan := p.plan
	floats := len(plan.Columns)*plan.ColumnPitch + (len(plan.RowInputs)+plan.Rows.Outputs)*plan.RowPitch + plan.Planes*plan.PlaneSize
	for _, k := range p.kernels {
		floats += (k.Kept + k.Entries) * kernel.MaxLanes
	}
	return 4 * int64(floats)
}

// Band computes some rows of a grid, from row y down, with a plane for each root. The rows may lie beyond
// the grid. The image is valid until the Worker's next call.
func (w *Worker) Band(ctx context.Context, g Grid, y, rows int) (*pix.Image, error) {
	return w.BandInto(ctx, g, y, rows, Target{})
}

// BandInto is Band, with the kernels writing straight into a target. They may change every row up to its Stride.
func (w *Worker) BandInto(ctx context.Context, g Grid, y, rows int, into Target) (*pix.Image, error) {
	plan := w.program.plan
	if slices.ContainsFunc(plan.Columns, func(in kernel.Input) bool { return in.Op == ir.Input }) {
		return nil, errors.New("engine: a program of points cannot run over a grid")
	}
	across := g.Width + 2*g.Margin
	if err := w.begin(ctx, across, rows, into, g.Sources); err != nil {
		return nil, err
	}
	for top, height := 0, 0; top < rows; top += height {
		height = min(w.program.tileRows(g.Height), rows-top)
		if err := w.computeRows(ctx, g, y+top, height); err != nil {
			return nil, err
		}
		height = w.untilBreak(height)
		for x := 0; x < across; x += plan.TileWidth {
			width := min(plan.TileWidth, across-x)
			fillInputs(w.columns, plan.ColumnPitch, plan.Columns, g.Column, g.Columns, x-g.Margin-plan.Apron, width+2*plan.Apron)
			if err := w.readyStored(g, x-g.Margin, y+top, width, height); err != nil {
				return nil, err
			}
			if err := w.computeTile(ctx, x, top, width, height); err != nil {
				return nil, err
			}
		}
	}
	band := w.result
	return &band, nil
}

// Points computes a program of ir.Input leaves at n points, and returns a slice for each root.
// They are valid until the Worker's next call.
func (w *Worker) Points(ctx context.Context, n int, inputs func(number int) []float32, sources func(ir.SourceID) []float32) ([][]float32, error) {
	plan := w.program.plan
	if plan.Apron > 0 || len(plan.Stored) > 0 || len(plan.RowInputs) > 0 {
		return nil, errNeedsGrid
	}
	values := make([][]float32, len(plan.Columns))
	for i, in := range plan.Columns {
		if in.Op != ir.Input {
			return nil, errNeedsGrid
		}
		if values[i] = inputs(in.Number); len(values[i]) < n {
			return nil, fmt.Errorf("engine: input %d has %d values for %d points", in.Number, len(values[i]), n)
		}
	}
	if err := w.begin(ctx, n, 1, Target{}, sources); err != nil {
		return nil, err
	}
	if err := w.computeRows(ctx, Grid{}, 0, 1); err != nil {
		return nil, err
	}
	for x := 0; x < n; x += plan.TileWidth {
		width := min(plan.TileWidth, n-x)
		for i := range values {
			line := w.columns[i*plan.ColumnPitch:][:plan.ColumnPitch]
			padLine(line, copy(line, values[i][x:x+width]))
		}
		if err := w.computeTile(ctx, x, 0, width, 1); err != nil {
			return nil, err
		}
	}
	results := make([][]float32, len(w.result.Planes))
	for root := range results {
		results[root] = w.result.Row(root, 0)
	}
	return results, nil
}

var errNeedsGrid = errors.New("engine: a program over a grid cannot run at points")

// Finite reports whether the last result holds no NaN and no infinity.
func (w *Worker) Finite() bool {
	if w.finite {
		return true
	}
	// Native code also sees the lanes beyond the edge, so its alarm needs confirming.
	const exponent = 0x7f80_0000
	for root := range w.result.Planes {
		for y := range w.result.Height {
			for _, x := range w.result.Row(root, y) {
				if math.Float32bits(x)&exponent == exponent {
					return false
				}
			}
		}
	}
	return true
}

// begin makes room for a result and finds the sources.
func (w *Worker) begin(ctx context.Context, width, height int, into Target, sources func(ir.SourceID) []float32) error {
	r := &w.result
	r.Width, r.Height, w.finite = width, height, true
	r.Stride = cmp.Or(into.Stride, pix.StrideFor(width, 0))
	clear(r.Planes[copy(r.Planes, into.Planes):])
	size, own := kernel.Pitch(r.Stride*height), 0
	for _, plane := range r.Planes {
		if plane == nil {
			own += size
		}
	}
	if len(w.outputs) < own {
		w.outputs = pix.NewAlignedPlane(own)
	}
	for root, free := 0, w.outputs; root < len(r.Planes); root++ {
		if r.Planes[root] == nil {
			r.Planes[root], free = free[:r.Stride*height:size], free[size:]
		}
	}
	for i := range w.program.plan.Sweeps {
		w.calls[i].OutputStride = r.Stride
	}
	for i, k := range w.program.kernels {
		for j, id := range k.Sources {
			data, err := w.source(id, sources, w.program.sources[id].Len)
			if err != nil {
				return err
			}
			w.calls[i].Sources[j] = data
		}
	}
	return ctx.Err()
}

// source returns the first n floats of a source, or all if n is 0.
func (w *Worker) source(id ir.SourceID, sources func(ir.SourceID) []float32, n int) ([]float32, error) {
	data, err := w.program.sources[id].Constant()
	if err != nil {
		return nil, err
	}
	if data == nil && sources != nil {
		data = sources(id)
	}
	if n = cmp.Or(n, max(len(data), 1)); len(data) < n {
		return nil, fmt.Errorf("engine: source %d has %d floats, and needs %d", id, len(data), n)
	}
	return data[:n], nil
}
