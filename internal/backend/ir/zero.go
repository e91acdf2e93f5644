package ir

// Zeros finds values that are always 0, though the builder has not folded them. The slope of a loop's
// variable is one if it starts at 0 and only ever takes other such values, as that of a cell's centre does.
type Zeros struct {
	b          *Builder
	zero, some map[Ref]bool
}

// NewZeros returns a Zeros that knows nothing yet.
func (b *Builder) NewZeros() *Zeros { return &Zeros{b, map[Ref]bool{}, map[Ref]bool{}} }

// Fold returns Zero if r is always 0, and else r.
func (z *Zeros) Fold(r Ref) Ref {
	if z.holds(r) {
		return Zero
	}
	return r
}

func (z *Zeros) holds(r Ref) bool {
	if r == Zero || z.zero[r] || z.some[r] {
		return !z.some[r]
	}
	n, zero := z.b.nodes[r], false
	switch x, y := n.Args[0], n.Args[1]; n.Op {
	case Add, Sub:
		zero = z.holds(x) && z.holds(y)
	case Mul:
		zero = z.holds(x) || z.holds(y)
	case Div, Result, Pin:
		zero = z.holds(x)
	case Select:
		zero = z.holds(y) && z.holds(n.Args[2])
	case Var:
		// Suppose that it is. If that leads to a contradiction, forget all that may rest on it.
		l := z.b.loops[n.Loop]
		z.zero[r] = true
		if zero = l.While != 0 && n.Imm != 0 && z.holds(l.Vars[n.Imm].Init) && z.holds(l.Vars[n.Imm].Next); !zero {
			clear(z.zero)
		}
	}
	z.zero[r], z.some[r] = zero, !zero
	return zero
}
