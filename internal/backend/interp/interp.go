// Package interp runs kernels in portable Go, one instruction for many lanes at a time.
package interp

import (
	"context"
	"unsafe"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

const (
	lanes = kernel.MaxLanes
	// fuel is how many instructions run between two looks at the context.
	fuel = 1 << 14
)

type vector [lanes]uint32

// Code is a kernel with its values given places in a Machine.
type Code struct {
	kernel    *kernel.Kernel
	blocks    [][]step
	vectors   int
	constants map[uint32]int32 // from bits to place
}

// step is an instruction on a Machine's vectors.
type step struct {
	op           ir.Op
	dst, a, b, c int32
	imm          uint32         // for While, End and If, the step to go to
	memory       kernel.Operand // for load and Store; for Loop and End, Index is what they do to the cursor
}

// load reads a step's memory.
const load = kernel.EndIf + 1

// Machine is the memory in which one goroutine runs a Code.
type Machine struct {
	*Code
	vectors []vector
	entries []vector
	cursor  int32
	call    *kernel.Call
	x, y    int
	fuel    int
}

// NewMachine returns a Machine for the code.
func (c *Code) NewMachine() *Machine {
	m := &Machine{Code: c, vectors: make([]vector, c.vectors), entries: make([]vector, c.kernel.Entries)}
	for bits, place := range c.constants {
		m.vectors[place].fill(bits)
	}
	return m
}

// Run computes a rectangle. It does not look at what it writes, so it never reports it finite.
func (m *Machine) Run(ctx context.Context, call *kernel.Call) (finite bool, err error) {
	m.call = call
	if err := m.run(ctx, m.blocks[0]); err != nil {
		return false, err
	}
	for m.x = 0; m.x < call.Width; m.x += lanes {
		m.y = 0
		if err := m.run(ctx, m.blocks[1]); err != nil {
			return false, err
		}
		for ; m.y < call.Height; m.y++ {
			for i, block := range m.blocks[2:] {
				if i < len(m.kernel.Cells) && m.row(m.kernel.Cells[i].Flag) == 0 {
					continue
				}
				if err := m.run(ctx, block); err != nil {
					return false, err
				}
			}
		}
	}
	return false, nil
}

func (m *Machine) run(ctx context.Context, steps []step) error {
	for i := 0; i < len(steps); i++ {
		if m.fuel--; m.fuel < 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			m.fuel = fuel
		}
		s := &steps[i]
		dst, a := &m.vectors[s.dst], &m.vectors[s.a]
		switch s.op {
		case load:
			if s.memory.Space == kernel.Row {
				dst.fill(m.row(s.memory))
			} else {
				*dst = *m.locate(s.memory)
			}
		case kernel.Store:
			*m.locate(s.memory) = *a
		case kernel.Assign:
			*dst = *a
		case kernel.While, kernel.If:
			if *a == (vector{}) {
				i = int(s.imm) - 1
			}
		case kernel.Loop:
			m.cursor = s.memory.Index
		case kernel.End:
			i, m.cursor = int(s.imm)-1, m.cursor+s.memory.Index
		case ir.Lookup:
			lookup(dst, a, &m.kernel.Tables[s.imm])
		case ir.Gather:
			gather(dst, a, bits(m.call.Sources[s.imm]))
		case kernel.Broadcast:
			data := bits(m.call.Sources[s.imm])
			dst.fill(data[min(a[0], uint32(len(data)-1))])
		default:
			pureOps[s.op](dst, a, &m.vectors[s.b], &m.vectors[s.c], s.imm)
		}
	}
	return nil
}

func (m *Machine) row(o kernel.Operand) uint32 { return bits(m.call.Rows)[int(o.Index)+m.y] }

func (m *Machine) locate(o kernel.Operand) *vector {
	c, index := m.call, int(o.Index)
	switch o.Space {
	case kernel.Entry:
		return &m.entries[m.cursor+o.Index]
	case kernel.Column:
		return (*vector)(bits(c.Columns)[index+m.x:])
	case kernel.Plane:
		return (*vector)(bits(c.Planes)[index+m.y*m.kernel.PlaneStride+m.x:])
	}
	return (*vector)(bits(c.Outputs[index])[m.y*c.OutputStride+m.x:])
}

func bits(floats []float32) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(floats))), len(floats))
}
