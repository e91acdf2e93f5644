package jit

import (
	"context"
	"errors"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

func TestRunRefusesWhatWouldBeUnsafe(t *testing.T) {
	operand := func(space kernel.Space, index int32) kernel.Operand {
		return kernel.Operand{Space: space, Index: index}
	}
	k := &kernel.Kernel{Outputs: 2, PlaneStride: 20, Sources: []ir.SourceID{0}, Texel: kernel.Block{
		{Op: ir.Add, Args: [3]kernel.Operand{operand(kernel.Column, 3), operand(kernel.Row, 2)}},
		{Op: ir.Add, Args: [3]kernel.Operand{operand(kernel.Temp, 0), operand(kernel.Plane, 5)}},
		{Op: ir.Gather, Args: [3]kernel.Operand{operand(kernel.Temp, 1)}},
		{Op: kernel.Store, Args: [3]kernel.Operand{operand(kernel.Temp, 2), operand(kernel.Output, 1)}},
	}}
	for _, target := range Targets() {
		code, err := Compile(target, []*kernel.Kernel{k}, 0)
		if err != nil {
			t.Fatal(err)
		}
		call := &kernel.Call{
			Width: 63, Height: 2, OutputStride: 66, Sources: [][]float32{{7}},
			Columns: make([]float32, 3+64), Rows: make([]float32, 2+2), Planes: make([]float32, 5+20+64),
			Outputs: [][]float32{make([]float32, 66+64), make([]float32, 66+64)},
		}
		m, ctx := code.NewMachine(0), context.Background()
		if finite, err := m.Run(ctx, call); !finite || err != nil || call.Outputs[1][66+63] != 7 {
			t.Errorf("%s: just enough memory gave %v, %v, %v", target.Name, finite, err, call.Outputs)
		}
		for i, memory := range []*[]float32{&call.Columns, &call.Rows, &call.Planes, &call.Outputs[1], &call.Sources[0]} {
			whole := *memory
			*memory = whole[1:]
			if _, err := m.Run(ctx, call); !errors.Is(err, errBounds) {
				t.Errorf("%s: short memory %d gave %v", target.Name, i, err)
			}
			*memory = whole
		}
		code.Close()
		code.Close()
		if _, err := m.Run(ctx, call); !errors.Is(err, errClosed) {
			t.Errorf("%s: closed code gave %v", target.Name, err)
		}
	}
}
