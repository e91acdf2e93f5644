package ir

import "slices"

// LoopID names a loop. 0 is outside all loops, and an inner loop's is above its outer loops'.
type LoopID int32

// Loop repeats for each lane until its condition first fails there, and ends when no lane needs
// it. An op is inside the loop only if it depends on Index, Var or Pin; the rest is done once.
//
//	loop := b.NewLoop(8)
//	sum := loop.Var(ir.Zero)
//	loop.Set(sum, b.Add(sum, b.ToFloat(loop.Index())))
//	loop.End(b.Less(sum, bound))
//	total := loop.Result(sum)
type Loop struct {
	ID     LoopID
	Limit  int // the most rounds it can take
	Vars   []LoopVar
	While  Ref  // the mask of lanes that take this round; 0 until End
	Listed bool // see EndList

	b     *Builder
	outer LoopID
	items []Ref
}

// LoopVar is a value carried from round to round.
type LoopVar struct {
	Ref, Init, Next Ref
}

// NewLoop starts a loop of at most limit rounds.
func (b *Builder) NewLoop(limit int) *Loop {
	l := b.addLoop(limit)
	l.items = []Ref{l.addVar(Zero, true)}
	return l
}

func (b *Builder) addLoop(limit int) *Loop {
	l := &Loop{ID: LoopID(len(b.loops)), Limit: limit, b: b}
	b.loops = append(b.loops, l)
	return l
}

// Loop returns the loop with the given id.
func (b *Builder) Loop(id LoopID) *Loop { return b.loops[id] }

// Index returns the round's number, an integer from 0. It has no Result, since it counts on while
// any lane needs the loop.
func (l *Loop) Index() Ref { return l.Vars[0].Ref }

// Var adds a carried value that starts as init, which must come from outside the loop.
func (l *Loop) Var(init Ref) Ref { return l.addVar(init, false) }

// Item adds a Var that, like Index, moves on in every round that any lane takes, and so has no Result.
func (l *Loop) Item(init Ref) Ref {
	item := l.Var(init)
	l.items = append(l.items, item)
	return item
}

func (l *Loop) addVar(init Ref, uniform bool) Ref {
	r := l.b.intern(Node{Op: Var, Uniform: uniform, Loop: l.ID, Imm: uint32(len(l.Vars))})
	l.Vars = append(l.Vars, LoopVar{Ref: r, Init: init, Next: r})
	return r
}

// Pin returns x as a value of the loop: what depends on it is skipped when the loop takes no
// round, and a Neighbor taken inside the loop holds it still.
func (l *Loop) Pin(x Ref) Ref {
	return l.b.intern(Node{Op: Pin, Loop: l.ID, Args: [3]Ref{x}})
}

// Set gives a Var its value for the next round.
func (l *Loop) Set(variable, next Ref) { l.Vars[l.b.nodes[variable].Imm].Next = next }

// End closes the loop. A lane takes a round only if the mask while holds at its start.
func (l *Loop) End(while Ref) { l.end(while, True) }

// EndList closes a loop that walks a list, in whose rounds a Var changes only where the mask applies holds.
// The pinned values should seldom change from one texel to the next. Whatever depends only on them and on
// items is then computed for all rounds when they do, and kept.
func (l *Loop) EndList(while, applies Ref) {
	l.Listed = true
	l.end(while, applies)
}

func (l *Loop) end(while, applies Ref) {
	b := l.b
	alive := l.Var(True)
	inRange := b.Less(b.ToFloat(l.Index()), b.Float(float32(l.Limit)))
	while = b.And(b.And(alive, inRange), while)
	changes := b.And(while, applies)
	for i := range l.Vars {
		if v := &l.Vars[i]; !slices.Contains(l.items, v.Ref) {
			v.Next = b.Select(changes, v.Next, v.Ref)
		}
	}
	l.Set(l.Index(), b.IAdd(l.Index(), b.Int(1)))
	l.Set(alive, while)
	l.close(while)
}

func (l *Loop) close(while Ref) {
	l.While = while
	seen := map[Ref]bool{}
	var stack []Ref
	visit := func(r Ref) {
		n := l.b.nodes[r]
		if r == 0 || n.Loop < l.ID {
			l.outer = max(l.outer, n.Loop)
		} else if !seen[r] {
			seen[r], stack = true, append(stack, r)
		}
	}
	visit(while)
	for _, v := range l.Vars {
		visit(v.Ref)
	}
	for len(stack) > 0 {
		r := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		l.b.Operands(r, visit)
		if n := l.b.nodes[r]; n.Op == Result { // an inner loop moves, and is copied, whole
			for _, v := range l.b.loops[l.b.nodes[n.Args[0]].Loop].Vars {
				visit(v.Ref)
			}
		}
	}
}

// Result returns a Var's value after the loop, which must have ended.
func (l *Loop) Result(variable Ref) Ref {
	return l.b.intern(Node{Op: Result, Loop: l.outer, Args: [3]Ref{variable}})
}

// Operands calls visit with all that r needs. Through a loop's variables that leads back to r.
func (b *Builder) Operands(r Ref, visit func(Ref)) {
	n := b.nodes[r]
	if n.Op == Var {
		l := b.loops[n.Loop]
		visit(l.Vars[n.Imm].Init)
		visit(l.Vars[n.Imm].Next)
		if l.While != 0 {
			visit(l.While)
		}
	}
	for _, arg := range n.Args {
		if arg != 0 {
			visit(arg)
		}
	}
}

// Reach visits each op that roots need, once.
func (b *Builder) Reach(roots []Ref, visit func(Ref)) {
	seen := make([]uint64, len(b.nodes)/64+1)
	pending := slices.Clone(roots)
	add := func(operand Ref) { pending = append(pending, operand) }
	for len(pending) > 0 {
		r := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if bit := uint64(1) << (r % 64); seen[r/64]&bit == 0 {
			seen[r/64] |= bit
			visit(r)
			b.Operands(r, add)
		}
	}
}
