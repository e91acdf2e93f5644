package engine

import (
	"context"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// computeRows computes the values and flags of a tile's rows.
func (w *Worker) computeRows(ctx context.Context, g Grid, y, height int) error {
	plan, last := w.program.plan, len(w.calls)-1
	count := height + 2*plan.Apron
	fillInputs(w.rowInputs, plan.RowPitch, plan.RowInputs, g.Row, nil, y-plan.Apron, count)
	w.calls[last].Width = count
	if _, err := w.machines[last].Run(ctx, &w.calls[last]); err != nil {
		return err
	}
	for _, flag := range plan.Flags {
		flags := w.rows[flag.Line*plan.RowPitch:][:count]
		clear(flags)
		for i := range plan.Apron + 1 {
			flags[i] = 1 // each sweep starts in one of these rows
		}
		for _, line := range flag.Keys {
			keys := w.rows[line*plan.RowPitch:][:count]
			for i := 1; i < count; i++ {
				if math.Float32bits(keys[i]) != math.Float32bits(keys[i-1]) {
					flags[i] = 1
				}
			}
		}
	}
	return nil
}

// untilBreak returns how many of the rows just computed make the tile. Where the plan's Breaks come thick and
// fast, cells are too narrow for columns to share anything.
func (w *Worker) untilBreak(height int) int {
	plan := w.program.plan
	if plan.Breaks == nil {
		return height
	}
	keys := w.rows[*plan.Breaks*plan.RowPitch:][:height]
	if first := slices.IndexFunc(keys, func(key float32) bool { return key != keys[0] }); first > 0 && keys[first] == keys[height-1] {
		return first
	}
	return height
}

// computeTile runs the sweeps for the tile at x, y of the result.
func (w *Worker) computeTile(ctx context.Context, x, y, width, height int) error {
	for root, plane := range w.result.Planes {
		w.tile[root] = plane[y*w.result.Stride+x:]
	}
	for i, sweep := range w.program.plan.Sweeps {
		call := &w.calls[i]
		call.Outputs = w.tile[:sweep.Kernel.Outputs]
		call.Width, call.Height = width+2*sweep.Margin, height+2*sweep.Margin
		finite, err := w.machines[i].Run(ctx, call)
		if err != nil {
			return err
		}
		w.finite = w.finite && finite
	}
	return nil
}

// fillInputs writes count values of each input, from the place first on, in lines pitch apart. It
// copies those that are known.
func fillInputs(lines []float32, pitch int, inputs []kernel.Input, value func(input, place int) float32, known [][]float32, first, count int) {
	for i, in := range inputs {
		line := lines[i*pitch:][:pitch]
		for j := 0; j < count; {
			if place := first + j; in.Number < len(known) && place >= 0 && place < len(known[in.Number]) {
				j += copy(line[j:count], known[in.Number][place:])
			} else {
				line[j] = value(in.Number, place)
				j++
			}
		}
		padLine(line, count)
	}
}

// padLine repeats the last of count values, so that spare lanes make no loop run longer.
func padLine(line []float32, count int) {
	for j := count; j < min(len(line), count+kernel.MaxLanes); j++ {
		line[j] = line[count-1]
	}
}
