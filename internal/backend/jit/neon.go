package jit

import "github.com/texgraph/texgraph/internal/backend/kernel"

var neon = Target{"neon", func(k *kernel.Kernel, l *layout) emitter { return newNEON(k, l) }, tuning{alone: model{window: 80}}}

// The general registers. X18 is the system's; x28, x29 and x30 hold Go's goroutine, frame and
// return address.
const (
	neonFrame xreg = iota
	neonKept
	neonPool
	neonColumn
	neonRow
	neonPlane
	neonOutput
	neonRowsLeft
	neonFuel
	neonOutputStride
	neonA // these three are scratch
	neonB
	neonC
	neonCursor
)

// neonSaved lists the registers that a pause must keep.
var neonSaved = [...]xreg{neonColumn, neonRow, neonPlane, neonOutput, neonRowsLeft, neonCursor}

// The vector registers that are not allocated.
const (
	neonScratch  reg = 28 + iota
	neonSpare        // it follows neonScratch, as a table's two halves must
	neonSelector     // the last Lookup's index, as the numbers of the bytes to take
	neonAlarm        // not 0 once an output was not finite
)

// neonLongestOp bounds the bytes for one kernel instruction. The longest is the end of a loop,
// which may reload every register from far away.
const neonLongestOp = 512

// neonEmitter emits Advanced SIMD code, which every AArch64 processor runs.
type neonEmitter struct {
	a64Assembler
	kernel *kernel.Kernel
	layout *layout

	// What is known of the registers since the last place that a branch can reach.
	facts    [32]fact
	selected reg // the index that neonSelector was made from
}

func newNEON(k *kernel.Kernel, l *layout) *neonEmitter {
	ops := 16 // entering, pausing and leaving
	for _, block := range k.Blocks() {
		ops += len(block) + 1
	}
	n := &neonEmitter{kernel: k, layout: l, selected: noReg}
	n.far = ops >= jumpReach/neonLongestOp
	return n
}

func (n *neonEmitter) lanes() int { return 4 }

func (n *neonEmitter) registers() int { return int(neonScratch) }

func (n *neonEmitter) forget() { n.facts, n.selected = [32]fact{}, noReg }

func (n *neonEmitter) here() label {
	n.forget()
	return label(len(n.code))
}

func (n *neonEmitter) land(branch label) {
	n.forget()
	n.patch(branch)
}

func (n *neonEmitter) readFrame(r xreg, offset int32)  { n.transfer(ldrX, r, neonFrame, offset) }
func (n *neonEmitter) writeFrame(r xreg, offset int32) { n.transfer(strX, r, neonFrame, offset) }

func (n *neonEmitter) enter() {
	n.readFrame(neonPool, framePool)
	n.readFrame(neonKept, frameKept)
	n.readFrame(neonFuel, frameFuel)
	n.readFrame(neonOutputStride, frameOutputStride)
	n.vector(a64Zero, neonAlarm, 0, 0)
}

func (n *neonEmitter) beginColumn() {
	n.readFrame(neonColumn, frameColumns)
	n.readFrame(neonRow, frameRows)
	n.readFrame(neonPlane, framePlanes)
	n.readFrame(neonOutput, frameOutputs)
	n.readFrame(neonRowsLeft, frameHeight)
}

func (n *neonEmitter) nextRow() label {
	n.addNumber(neonRow, neonRow, 4)
	n.addNumber(neonPlane, neonPlane, int32(4*n.kernel.PlaneStride))
	n.add(neonOutput, neonOutput, neonOutputStride)
	n.countDown(neonRowsLeft, 1)
	return n.branch(ifEqual)
}

func (n *neonEmitter) nextColumn(lanes int) label {
	for _, pointer := range [...]int32{frameColumns, framePlanes, frameOutputs} {
		n.readFrame(neonA, pointer)
		n.addNumber(neonA, neonA, int32(4*lanes))
		n.writeFrame(neonA, pointer)
	}
	n.readFrame(neonA, frameVectors)
	n.countDown(neonA, 1)
	n.writeFrame(neonA, frameVectors)
	return n.branch(ifEqual)
}

func (n *neonEmitter) placeCursor(vectors int32) {
	n.readFrame(neonCursor, frameEntries)
	n.moveCursor(vectors)
}

func (n *neonEmitter) moveCursor(vectors int32) {
	n.addNumber(neonCursor, neonCursor, vectors*int32(4*n.lanes()))
}

func (n *neonEmitter) skipUnlessFlag(flag kernel.Operand) label {
	base, offset := n.address(flag)
	n.transfer(ldrW, neonA, base, offset)
	return n.branch(ifRegisterZero(neonA))
}

// anyLane leaves 0 in neonA only if a vector is all 0.
func (n *neonEmitter) anyLane(r reg) {
	n.vector(a64Umaxp, neonSpare, r, r)
	n.half(neonA, neonSpare, 0)
}

func (n *neonEmitter) skipUnlessAny(mask reg) label {
	n.anyLane(mask)
	return n.branch(ifRegisterZero(neonA))
}

func (n *neonEmitter) repeat(top, pause label, cost int) {
	n.countDown(neonFuel, int32(cost))
	n.jumpIf(ifNonNegative, top)
	n.locate(neonA, top)
	n.jump(pause)
}

func (n *neonEmitter) leave() {
	n.anyLane(neonAlarm)
	n.readFrame(neonB, frameAlarm)
	n.or(neonA, neonA, neonB)
	n.writeFrame(neonA, frameAlarm)
	n.ret()
}

func (n *neonEmitter) suspend() {
	n.writeFrame(neonA, frameResume)
	for i, r := range neonSaved {
		n.writeFrame(r, frameSaved+8*int32(i))
	}
	n.leave()
}

func (n *neonEmitter) resume() {
	for i, r := range neonSaved {
		n.readFrame(r, frameSaved+8*int32(i))
	}
	n.readFrame(a64Address, frameResume)
	n.number(neonA, 0)
	n.writeFrame(neonA, frameResume)
	n.jumpThrough(a64Address)
}
