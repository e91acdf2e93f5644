package jit

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

const (
	never = math.MaxInt32
	none  = -1
)

// value is an instruction's result, or a memory operand, which a register may cache.
type value struct {
	reg        reg
	saved      bool           // home holds it
	home       kernel.Operand // its spill slot, once it has one
	next, last int32          // the instructions that need it next, and last
	nextDead   int32          // another value with the same last
}

// use is one argument of an instruction.
type use struct {
	value int32
	next  int32 // the next instruction that names the value
}

// allocator assigns registers in one walk over each block. When it runs out, it evicts the value
// whose next use is furthest away, which is Belady's rule.
type allocator struct {
	scheduler
	e       emitter
	pause   label
	holders []int32 // the value in each register
	slots   int32   // vectors of the space Kept that are in use
	free    []int32 // spill slots among them
	freed   []int32 // slots that the current instruction may still read

	block     kernel.Block
	at        int32
	values    []value // the block's results, and then its memory operands
	operands  map[kernel.Operand]int32
	uses      [][3]use
	firstDead []int32 // for each instruction, a list of the results that die there
	loops     []openLoop
	loopEnds  map[int32]int32
	branches  []branch // of the open Ifs
}

func newAllocator() *allocator {
	return &allocator{scheduler: scheduler{lastRead: map[kernel.Operand]int32{}}, operands: map[kernel.Operand]int32{}}
}

// begin starts a kernel whose pause routine comes next, and whose first kept vectors are taken.
func (a *allocator) begin(e emitter, registers, kept int) {
	a.e, a.pause, a.holders, a.slots = e, e.here(), resized(a.holders, registers), int32(kept)
	a.free, a.freed = a.free[:0], a.freed[:0]
}

// emit compiles a block. It starts and ends with nothing in registers.
func (a *allocator) emit(block kernel.Block) {
	block = a.schedule(a.e.combine(block))
	a.e.keepMasks(block)
	a.analyse(block)
	for i := range block {
		a.at, a.free, a.freed = int32(i), append(a.free, a.freed...), a.freed[:0]
		switch in := &block[i]; in.Op {
		case kernel.Store:
			a.e.store(in.Args[1], a.inRegister(a.uses[i][0].value, 0))
			a.advance(a.at)
		case kernel.Var:
			a.beginVar()
		case kernel.Loop:
			a.beginLoop()
		case kernel.While:
			a.testLoop()
		case kernel.Assign: // End does them all at once
		case kernel.End:
			a.endLoop()
		case kernel.If:
			a.branches = append(a.branches, a.skip())
		case kernel.EndIf:
			a.endIf()
		default:
			a.compute(in)
		}
	}
}

// analyse finds every value's uses.
func (a *allocator) analyse(block kernel.Block) {
	for r := range a.holders {
		a.holders[r] = none
	}
	a.block, a.uses, a.firstDead = block, resized(a.uses, len(block)), resized(a.firstDead, len(block))
	a.loopEnds = block.LoopEnds()
	a.values = resized(a.values, len(block)*3/2)[:len(block)]
	for i := range a.firstDead {
		a.firstDead[i] = none
	}
	for i, last := range block.LastUses() {
		a.values[i] = value{reg: noReg, next: never, last: last, nextDead: a.firstDead[last]}
		a.firstDead[last] = int32(i)
	}
	operands := a.operands
	clear(operands)
	for i := len(block) - 1; i >= 0; i-- {
		args := block[i].Args
		switch block[i].Op {
		case ir.Lookup:
			args[1] = kernel.Operand{Space: table, Index: int32(block[i].Imm)}
		case kernel.Store:
			args[1] = kernel.Operand{}
		}
		for j, arg := range args {
			v, known := arg.Index, true
			if arg.Space == kernel.None {
				a.uses[i][j].value = none
				continue
			}
			if arg.Space != kernel.Temp {
				v, known = operands[arg]
			}
			if !known {
				v = int32(len(a.values))
				operands[arg], a.values = v, append(a.values, value{reg: noReg, saved: true, home: arg, next: never, last: int32(i)})
			}
			a.uses[i][j] = use{v, min(a.values[v].next, a.values[v].last)}
		}
		for _, u := range a.uses[i] {
			if u.value != none {
				a.values[u.value].next = int32(i)
			}
		}
	}
}

// resized returns a slice of n elements, which may hold anything.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func (a *allocator) compute(in *kernel.Instr) {
	uses := a.uses[a.at]
	if in.Op.Commutes() && a.betterInMemory(in.Op, uses[0], uses[1]) {
		uses[0], uses[1] = uses[1], uses[0]
	}
	var pinned uint64
	for _, u := range uses {
		if u.value != none && a.values[u.value].reg != noReg {
			pinned |= 1 << a.values[u.value].reg
		}
	}
	args := [3]place{{reg: noReg}, {reg: noReg}, {reg: noReg}}
	folded := false
	for j, u := range uses {
		if u.value == none {
			continue
		}
		if v := &a.values[u.value]; v.reg == noReg {
			form := a.e.form(in.Op, j, v.home)
			if form == inMemory || form == inEither && !folded && !a.worthCaching(u, pinned) {
				args[j].memory, folded = v.home, folded || form == inEither
				continue
			}
		}
		args[j].reg = a.inRegister(u.value, pinned)
		pinned |= 1 << args[j].reg
	}
	a.advance(a.at)
	dst := noReg
	if in.Op != toMask {
		dst = a.define(args[:])
	}
	a.e.compute(in.Op, dst, args, in.Imm)
}

// betterInMemory reports whether x suits the second place of a commuting op better than y.
func (a *allocator) betterInMemory(op ir.Op, x, y use) bool {
	foldable := func(u use) bool {
		v := &a.values[u.value]
		return v.reg == noReg && a.e.form(op, 1, v.home) == inEither
	}
	return foldable(x) && (!foldable(y) || a.distance(x) > a.distance(y))
}

// distance returns how far off a value's use after this one is.
func (a *allocator) distance(u use) int32 {
	if u.next == a.at {
		return never
	}
	return u.next - a.at
}

// worthCaching reports whether a value that could stay in memory is needed again, and can have a
// register without causing a store.
func (a *allocator) worthCaching(u use, pinned uint64) bool {
	if u.next == a.at {
		return false
	}
	spare := 0
	for r, held := range a.holders {
		if held == none || pinned>>r&1 == 0 && a.values[held].saved && a.values[held].next > u.next {
			spare++
		}
	}
	return spare > max(1, len(a.holders)/4)
}

// inRegister brings a value to a register, other than those in the set pinned.
func (a *allocator) inRegister(number int32, pinned uint64) reg {
	v := &a.values[number]
	if v.reg == noReg {
		a.hold(a.take(pinned), number)
		a.e.load(v.reg, v.home)
	}
	return v.reg
}

// define gives the current instruction's result a register: a dead argument's, if there is one.
func (a *allocator) define(args []place) reg {
	dst := noReg
	for _, arg := range args {
		if dst == noReg && arg.reg != noReg && a.holders[arg.reg] == none {
			dst = arg.reg
		}
	}
	if dst == noReg {
		dst = a.take(0)
	}
	if a.values[a.at].last > a.at {
		a.hold(dst, a.at)
	}
	return dst
}

func (a *allocator) hold(r reg, number int32) { a.holders[r], a.values[number].reg = number, r }

// take returns an empty register outside the set pinned.
func (a *allocator) take(pinned uint64) reg {
	victim, furthest := noReg, int64(-1)
	for r, held := range a.holders {
		if held == none {
			return reg(r)
		}
		distance := int64(a.values[held].next - a.at)
		if a.values[held].saved {
			distance *= 4 // it needs no store, and can often be read in place
		}
		if pinned>>r&1 == 0 && distance > furthest {
			victim, furthest = reg(r), distance
		}
	}
	v := &a.values[a.holders[victim]]
	a.save(v)
	a.drop(v)
	return victim
}

// save makes sure that the home of a value in a register holds it too.
func (a *allocator) save(v *value) {
	if !v.saved {
		if v.home.Space == kernel.None {
			v.home = kernel.Operand{Space: kernel.Kept, Index: a.slot()}
		}
		a.e.store(v.home, v.reg)
		v.saved = true
	}
}

func (a *allocator) slot() int32 {
	if n := len(a.free); n > 0 {
		slot := a.free[n-1]
		a.free = a.free[:n-1]
		return slot
	}
	a.slots++
	return a.slots - 1
}

func (a *allocator) drop(v *value) {
	if v.reg != noReg {
		a.holders[v.reg], v.reg = none, noReg
	}
}

// advance moves past an instruction's uses, and frees what dies there.
func (a *allocator) advance(at int32) {
	for _, u := range a.uses[at] {
		if u.value == none {
			continue
		}
		v := &a.values[u.value]
		if v.next = u.next; v.last == at {
			a.drop(v)
		}
	}
	for dead := a.firstDead[at]; dead != none; dead = a.values[dead].nextDead {
		v := &a.values[dead]
		if a.drop(v); v.home.Space != kernel.None {
			a.freed = append(a.freed, v.home.Index)
		}
	}
}
