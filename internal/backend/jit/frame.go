package jit

import (
	"unsafe"

	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// frame is how Go and native code talk. Its addresses are hidden from the collector, so Run keeps
// their memory alive. A frameSource for each source follows it, and then a byte offset for each output.
type frame struct {
	pool, kept uint64 // addresses of the constants, and of the space Kept
	entries    uint64 // and of the space Entry
	fuel       int64  // about how many instructions to run before pausing

	columns, planes, outputs uint64 // addresses for the top of the current column vector
	rows                     uint64 // address of the space Row
	outputStride             int64  // in bytes
	vectors, height          int64  // column vectors left, and rows in each

	alarm  uint64    // not 0 once an output was not finite
	resume uint64    // where to go on after a pause, or 0 when done
	saved  [8]uint64 // the emitter's own, during a pause
}

// gatherWindow is how many floats in a row a Gather may load at once, in place of one for each lane.
const gatherWindow = 32

type frameSource struct {
	data    uint64 // address
	last    uint64 // the last index, below 2³¹
	windows uint64 // how many indices start a whole gatherWindow
}

// Byte offsets in a frame.
const (
	framePool         = int32(unsafe.Offsetof(frame{}.pool))
	frameKept         = int32(unsafe.Offsetof(frame{}.kept))
	frameEntries      = int32(unsafe.Offsetof(frame{}.entries))
	frameFuel         = int32(unsafe.Offsetof(frame{}.fuel))
	frameColumns      = int32(unsafe.Offsetof(frame{}.columns))
	framePlanes       = int32(unsafe.Offsetof(frame{}.planes))
	frameOutputs      = int32(unsafe.Offsetof(frame{}.outputs))
	frameRows         = int32(unsafe.Offsetof(frame{}.rows))
	frameOutputStride = int32(unsafe.Offsetof(frame{}.outputStride))
	frameVectors      = int32(unsafe.Offsetof(frame{}.vectors))
	frameHeight       = int32(unsafe.Offsetof(frame{}.height))
	frameAlarm        = int32(unsafe.Offsetof(frame{}.alarm))
	frameResume       = int32(unsafe.Offsetof(frame{}.resume))
	frameSaved        = int32(unsafe.Offsetof(frame{}.saved))
)

// layout says where a kernel's code finds things, and collects its constants.
type layout struct {
	sources   int
	pool      []uint32
	constants map[kernel.Operand]int32
}

// sourceData and sourceLast return the frame offsets of a source's address and last index.
func (l *layout) sourceData(source uint32) int32 {
	return int32(unsafe.Sizeof(frame{})) + int32(source)*int32(unsafe.Sizeof(frameSource{}))
}

func (l *layout) sourceLast(source uint32) int32 {
	return l.sourceData(source) + int32(unsafe.Offsetof(frameSource{}.last))
}

func (l *layout) sourceWindows(source uint32) int32 {
	return l.sourceData(source) + int32(unsafe.Offsetof(frameSource{}.windows))
}

// output returns the frame offset of the distance in bytes from output 0 to another.
func (l *layout) output(number int32) int32 { return l.sourceData(uint32(l.sources)) + 8*number }

// constant returns the pool offset, in bytes, of a Const or table operand. It is stored as words,
// repeated to fill size words, and aligned to that size.
func (l *layout) constant(o kernel.Operand, size int, words ...uint32) int32 {
	offset, ok := l.constants[o]
	if !ok {
		for len(l.pool)%size != 0 {
			l.pool = append(l.pool, 0)
		}
		offset = int32(4 * len(l.pool))
		for i := range size {
			l.pool = append(l.pool, words[i%len(words)])
		}
		l.constants[o] = offset
	}
	return offset
}
