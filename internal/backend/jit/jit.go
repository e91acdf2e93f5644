// Package jit compiles kernels to native vector code. The register allocator and the shape of the
// code are shared; an instruction set is an emitter.
package jit

import (
	"runtime"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// minRegisters is what an op with three arguments needs.
const minRegisters = 3

// Code is some kernels in executable memory.
type Code struct {
	routines []routine

	inUse   sync.RWMutex
	memory  []byte // nil once closed
	cleanup runtime.Cleanup
}

// routine is one kernel's code.
type routine struct {
	kernel        *kernel.Kernel
	start, resume int // entry points, in bytes
	lanes         int
	abreast       int // vectors in one step across
	kept          int // vectors, with spills
	pool          []uint32
	layout        *layout
	extents       extents
}

// Compile compiles kernels for one of Targets, with at most the given number of vector registers
// unless that is 0. It fails only if the system refuses executable memory.
func Compile(t Target, kernels []*kernel.Kernel, registers int) (*Code, error) {
	c := &Code{}
	var parts [][]byte
	a, size := newAllocator(), 0
	for _, k := range kernels {
		r, code := a.assemble(t, k, registers)
		r.start, r.resume = r.start+size, r.resume+size
		padding := make([]byte, -len(code)&63)
		parts, size = append(parts, code, padding), size+len(code)+len(padding)
		c.routines = append(c.routines, r)
	}
	var err error
	if c.memory, err = mapExecutable(slices.Concat(parts...)); err != nil {
		return nil, err
	}
	c.cleanup = runtime.AddCleanup(c, unmapExecutable, c.memory)
	return c, nil
}

// Close frees the code, once no Machine is running it. A later Run fails.
func (c *Code) Close() {
	c.inUse.Lock()
	defer c.inUse.Unlock()
	if c.memory != nil {
		c.cleanup.Stop()
		unmapExecutable(c.memory)
		c.memory = nil
	}
}

// assemble writes a kernel's code. Every backward branch burns fuel, and pauses when it runs out,
// so that no call holds up the collector or a cancellation for long.
func (a *allocator) assemble(t Target, k *kernel.Kernel, registers int) (routine, []byte) {
	l := &layout{sources: len(k.Sources), constants: map[kernel.Operand]int32{}}
	r := routine{kernel: k, layout: l, extents: extentsOf(k), lanes: t.newEmitter(&kernel.Kernel{}, l).lanes()}
	r.abreast = a.tune(t.tuning, k)
	k = abreast(k, r.abreast, r.lanes)
	e := t.newEmitter(k, l)
	if registers == 0 {
		registers = e.registers()
	}
	registers = max(minRegisters, min(registers, e.registers()))
	parked := func(i int) kernel.Operand { return kernel.Operand{Space: kernel.Kept, Index: int32(k.Kept + i)} }

	a.begin(e, registers, k.Kept+registers)
	for i := range registers {
		e.store(parked(i), reg(i))
	}
	e.suspend()

	r.resume = int(e.here())
	e.enter()
	for i := range registers {
		e.load(reg(i), parked(i))
	}
	e.resume()

	r.start = int(e.here())
	e.enter()
	a.emit(k.Start)
	column := e.here()
	e.beginColumn()
	a.emit(k.Column)
	row, cost := e.here(), len(k.Texel)
	for _, cell := range k.Cells {
		skip := e.skipUnlessFlag(cell.Flag)
		a.emit(cell.Block)
		e.land(skip)
		cost += len(cell.Block)
	}
	a.emit(k.Texel)
	done := e.nextRow()
	e.repeat(row, a.pause, cost+1)
	e.land(done)
	done = e.nextColumn(r.abreast * r.lanes)
	e.repeat(column, a.pause, len(k.Column)+cost+1)
	e.land(done)
	e.leave()

	r.kept, r.pool = int(a.slots), kernel.Aligned[uint32](len(l.pool))
	copy(r.pool, l.pool)
	return r, e.bytes()
}
