package jit

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"unsafe"

	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// fuel is about how many instructions one native call runs: a fraction of a millisecond.
const fuel = 1 << 21

var (
	errClosed = errors.New("jit: the program is closed")
	errBounds = errors.New("jit: a call's memory is too small for its kernel")
)

// Machine is the memory in which one goroutine runs one kernel.
type Machine struct {
	code *Code
	*routine
	frame            *frame
	sources          []frameSource
	outputOffsets    []int64
	vectors, entries []uint32
}

// NewMachine returns a Machine for the kernel with the given place in the list that was compiled.
func (c *Code) NewMachine(number int) *Machine {
	r := &c.routines[number]
	outputs := r.abreast * r.kernel.Outputs
	// The spare words keep the frame's last cache line from being shared with another thread's.
	words := kernel.Aligned[uint64](int(r.layout.output(int32(outputs)))/8 + 8)
	at := func(offset int32) unsafe.Pointer { return unsafe.Pointer(&words[offset/8]) }
	return &Machine{
		code: c, routine: r,
		frame:         (*frame)(at(0)),
		sources:       unsafe.Slice((*frameSource)(at(r.layout.sourceData(0))), len(r.kernel.Sources)),
		outputOffsets: unsafe.Slice((*int64)(at(r.layout.output(0))), outputs),
		vectors:       kernel.Aligned[uint32](r.kept * r.lanes),
		entries:       kernel.Aligned[uint32](r.kernel.Entries * r.lanes),
	}
}

// Run computes a rectangle. It reports finite if it wrote no NaN or infinity to the outputs, in
// the lanes beyond the rectangle's edge either.
func (m *Machine) Run(ctx context.Context, call *kernel.Call) (finite bool, err error) {
	if call.Width <= 0 || call.Height <= 0 {
		return true, nil
	}
	step := m.abreast * m.lanes
	vectors := (call.Width + step - 1) / step
	if !m.fits(call, vectors*step) {
		return false, errBounds
	}
	defer runtime.KeepAlive(call)
	*m.frame = frame{
		pool: address(m.pool), kept: address(m.vectors), entries: address(m.entries), fuel: fuel,
		columns: address(call.Columns), planes: address(call.Planes),
		rows: address(call.Rows), outputStride: 4 * int64(call.OutputStride),
		vectors: int64(vectors), height: int64(call.Height),
	}
	for i, data := range call.Sources {
		last := min(len(data)-1, math.MaxInt32)
		m.sources[i] = frameSource{address(data), uint64(last), uint64(max(last+2-gatherWindow, 0))}
	}
	for i := range m.outputOffsets {
		m.frame.outputs = address(call.Outputs[0])
		m.outputOffsets[i] = int64(address(call.Outputs[i/m.abreast][i%m.abreast*m.lanes:]) - m.frame.outputs)
	}
	for entry := m.start; ; entry = m.resume {
		if err := m.step(ctx, entry); err != nil {
			return false, err
		}
		if m.frame.resume == 0 {
			return m.frame.alarm == 0, nil
		}
	}
}

// step makes one native call. Its prologue is where the scheduler can stop the goroutine.
//
//go:noinline
func (m *Machine) step(ctx context.Context, entry int) error {
	m.code.inUse.RLock()
	defer m.code.inUse.RUnlock()
	if m.code.memory == nil {
		return errClosed
	}
	enter(&m.code.memory[entry], m.frame)
	return ctx.Err()
}

func address[T any](s []T) uint64 { return uint64(uintptr(unsafe.Pointer(unsafe.SliceData(s)))) }

// extents holds, for each space, one more than the largest index that a kernel names.
type extents [table]int

func extentsOf(k *kernel.Kernel) (e extents) {
	note := func(o kernel.Operand) { e[o.Space] = max(e[o.Space], int(o.Index)+1) }
	for _, cell := range k.Cells {
		note(cell.Flag)
	}
	for _, block := range k.Blocks() {
		for i := range block {
			for _, arg := range block[i].Args {
				note(arg)
			}
		}
	}
	return e
}

// fits makes, once for a whole call, the bounds checks that native code lacks.
func (m *Machine) fits(c *kernel.Call, width int) bool {
	within := func(space kernel.Space, memory []float32, span int) bool {
		return m.extents[space] == 0 || m.extents[space]-1+span <= len(memory)
	}
	return c.OutputStride >= 0 && len(c.Outputs) >= m.kernel.Outputs &&
		within(kernel.Column, c.Columns, width) &&
		within(kernel.Row, c.Rows, c.Height) &&
		within(kernel.Plane, c.Planes, (c.Height-1)*m.kernel.PlaneStride+width) &&
		!slices.ContainsFunc(c.Outputs, func(plane []float32) bool { return len(plane) < (c.Height-1)*c.OutputStride+width }) &&
		len(c.Sources) == len(m.sources) &&
		!slices.ContainsFunc(c.Sources, func(data []float32) bool { return len(data) == 0 })
}
