package ir

// Derivative differentiates a program along one direction, and remembers what it has done.
// Steps count as flat, so fract(x) has the slope of x everywhere.
type Derivative struct {
	b    *Builder
	leaf func(Ref) Ref
	done map[Ref]Ref
}

// NewDerivative returns a Derivative that asks leaf for the slope of each Column, Row, Input and Stored.
func (b *Builder) NewDerivative(leaf func(Ref) Ref) *Derivative {
	return &Derivative{b: b, leaf: leaf, done: map[Ref]Ref{}}
}

// Of returns the slope of the float r.
func (d *Derivative) Of(r Ref) Ref {
	if d.b.nodes[r].Uniform {
		return Zero
	}
	slope, ok := d.done[r]
	if !ok {
		slope = d.b.Beside(r, func() Ref { return d.derive(r) })
		d.done[r] = slope
	}
	return slope
}

func (d *Derivative) derive(r Ref) Ref {
	b, n := d.b, d.b.nodes[r]
	x, y := n.Args[0], n.Args[1]
	switch n.Op {
	case Column, Row, Input, Stored:
		return d.leaf(r)
	case Shift:
		return b.Make(Shift, n.Imm, d.Of(x), 0, 0)
	case Var:
		return d.carry(r)
	case Pin:
		return d.Of(x)
	case Result:
		if slope := d.Of(x); slope != Zero {
			return b.loops[b.nodes[x].Loop].Result(slope)
		}
	case Add:
		return b.Add(d.Of(x), d.Of(y))
	case Sub:
		return b.Sub(d.Of(x), d.Of(y))
	case Mul:
		return b.Add(b.Mul(d.Of(x), y), b.Mul(x, d.Of(y)))
	case Div:
		if top := b.Sub(d.Of(x), b.Mul(r, d.Of(y))); top != Zero {
			return b.Div(top, y)
		}
	case Sqrt:
		return b.Mul(d.Of(x), b.Div(b.Float(0.5), b.Max(r, b.Float(1e-20))))
	case Min:
		return b.Select(b.Less(x, y), d.Of(x), d.Of(y))
	case MinU, MaxU: // these order NaN too, which Less cannot
		return b.Select(b.Equal(r, x), d.Of(x), d.Of(y))
	case Max:
		return b.Select(b.Less(y, x), d.Of(x), d.Of(y))
	case Select:
		return b.Select(x, d.Of(y), d.Of(n.Args[2]))
	case Xor:
		if y == b.Int(SignBit) {
			return b.Sub(Zero, d.Of(x))
		}
	case And:
		if y == b.Int(SignBit-1) {
			return b.Select(b.Less(x, Zero), b.Sub(Zero, d.Of(x)), d.Of(x))
		}
	}
	return Zero
}

// carry adds a variable for the slope of a finished loop's variable.
func (d *Derivative) carry(variable Ref) Ref {
	n := d.b.nodes[variable]
	l := d.b.loops[n.Loop]
	if l.While == 0 {
		return Zero
	}
	v := l.Vars[n.Imm]
	slope := l.Var(d.Of(v.Init))
	d.done[variable] = slope
	l.Set(slope, d.Of(v.Next))
	return slope
}

// LinearPart returns the factor on leaf in r, following sums and constant factors alone. It is a guess at
// r's slope, in which a warp counts as nothing beside the coordinate that it moves.
func (b *Builder) LinearPart(r, leaf Ref) float32 {
	factors := map[Ref]float32{leaf: 1}
	var of func(Ref) float32
	of = func(r Ref) float32 {
		factor, known := factors[r]
		if known || r < leaf {
			return factor
		}
		n := b.nodes[r]
		switch by, constant := b.Constant(n.Args[1]); {
		case n.Op == Add:
			factor = of(n.Args[0]) + of(n.Args[1])
		case n.Op == Sub:
			factor = of(n.Args[0]) - of(n.Args[1])
		case n.Op == Mul && constant:
			factor = float32(of(n.Args[0]) * by)
		case n.Op == Div && constant:
			factor = of(n.Args[0]) / by
		}
		factors[r] = factor
		return factor
	}
	return of(r)
}
