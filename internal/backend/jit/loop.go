package jit

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// openLoop remembers what the registers held at the two places that are reached by a branch. Nothing
// is spilled ahead of a loop for its body's sake, so one that takes no round costs only its test.
type openLoop struct {
	start int32
	top   label
	atTop []int32
	exit  branch
}

func (a *allocator) beginVar() {
	init := &a.values[a.uses[a.at][0].value]
	from := place{init.reg, init.home}
	a.advance(a.at)
	a.copy(a.define([]place{from}), from)
}

func (a *allocator) scratch() reg { return reg(a.e.registers()) }

func (a *allocator) copy(dst reg, from place) {
	switch from.reg {
	case noReg:
		a.e.load(dst, from.memory)
	case dst:
	default:
		a.e.move(dst, from.reg)
	}
}

func (a *allocator) beginLoop() {
	for _, held := range a.holders {
		if int(held) >= len(a.block) {
			a.drop(&a.values[held])
		}
	}
	if a.block[a.loopEnds[a.at]].Imm != 0 {
		a.e.placeCursor(int32(a.block[a.at].Imm))
	}
	a.loops = append(a.loops, openLoop{start: a.at, top: a.e.here(), atTop: slices.Clone(a.holders)})
}

func (a *allocator) testLoop() { a.loops[len(a.loops)-1].exit = a.skip() }

func (a *allocator) endLoop() {
	l := a.loops[len(a.loops)-1]
	a.loops = a.loops[:len(a.loops)-1]
	first := a.at
	wanted := slices.Clone(l.atTop)
	for a.block[first-1].Op == kernel.Assign {
		first--
		next, variable := a.uses[first][0].value, a.uses[first][1].value
		if r := slices.Index(l.atTop, variable); r >= 0 {
			wanted[r] = next
			continue
		}
		from := a.values[next].reg
		if from == noReg {
			from = a.scratch()
			a.e.load(from, a.values[next].home)
		}
		a.e.store(a.values[variable].home, from)
	}
	a.shuffle(wanted)
	if stride := a.block[a.at].Imm; stride != 0 {
		a.e.moveCursor(int32(stride))
	}
	a.e.repeat(l.top, a.pause, int(a.at-l.start))

	for ; first <= a.at; first++ {
		a.advance(first)
	}
	a.arrive(l.exit)
}

// shuffle emits the moves and loads that put the wanted value in each register, as if all at once.
func (a *allocator) shuffle(wanted []int32) {
	from := make([]reg, len(wanted))
	for r, number := range wanted {
		if from[r] = noReg; number != none && a.values[number].reg != reg(r) {
			from[r] = a.values[number].reg
		}
	}
	for {
		blocked, moved := noReg, false
		for r := range from {
			switch {
			case from[r] == noReg:
			case slices.Contains(from, reg(r)):
				blocked = reg(r)
			default:
				a.e.move(reg(r), from[r])
				from[r], moved = noReg, true
			}
		}
		if blocked == noReg {
			break
		}
		if !moved { // only cycles are left
			a.e.move(a.scratch(), blocked)
			from[slices.Index(from, blocked)] = a.scratch()
		}
	}
	for r, number := range wanted {
		if number != none && a.values[number].reg == noReg {
			a.e.load(reg(r), a.values[number].home)
		}
	}
}
