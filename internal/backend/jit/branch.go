package jit

import "slices"

// branch is a forward branch, and what the registers hold where it lands.
type branch struct {
	label   label
	from    int32 // the instruction that takes it
	holders []int32
	saved   []bool // for each of holders
}

// skip branches forward if the current instruction's argument is 0 in all lanes.
func (a *allocator) skip() branch {
	b := branch{label: a.e.skipUnlessAny(a.inRegister(a.uses[a.at][0].value, 0)), from: a.at}
	a.advance(a.at)
	b.holders = slices.Clone(a.holders)
	for _, held := range a.holders {
		b.saved = append(b.saved, held != none && a.values[held].saved)
	}
	return b
}

// arrive lands a branch, and takes the registers to be as it says.
func (a *allocator) arrive(b branch) {
	a.e.land(b.label)
	for _, held := range a.holders {
		if held != none {
			a.drop(&a.values[held])
		}
	}
	for r, held := range b.holders {
		if held != none && a.values[held].last > a.at {
			a.hold(reg(r), held)
			a.values[held].saved = b.saved[r]
		}
	}
}

// endIf puts the values from before an If back where its branch left them. Those made since may hold
// anything after that branch, so they can stay in any other register.
func (a *allocator) endIf() {
	b := a.branches[len(a.branches)-1]
	a.branches = a.branches[:len(a.branches)-1]
	for r, held := range b.holders {
		if held != none && (int(held) >= len(a.block) || a.values[held].last <= a.at) {
			b.holders[r] = none
		}
	}
	var displaced []int32
	for r, held := range a.holders {
		switch {
		case held < b.from || int(held) >= len(a.block):
		case b.holders[r] == none:
			b.holders[r], b.saved[r] = held, a.values[held].saved
		default:
			displaced = append(displaced, held)
		}
	}
	for _, held := range displaced {
		if r := slices.Index(b.holders, none); r >= 0 {
			b.holders[r], b.saved[r] = held, a.values[held].saved
		} else {
			a.save(&a.values[held])
		}
	}
	a.shuffle(b.holders)
	a.arrive(b)
}
