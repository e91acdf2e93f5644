package kernel

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// span is what a float can be. Rounding keeps order, so an op's own arithmetic on the ends gives true bounds.
type span struct {
	lo, hi         float32
	nan, minusZero bool
}

const (
	modestSize = 1 << 16
	modestBits = (127 + 16) << 23
	// longestScanned is the longest source whose span is found.
	longestScanned = 4096
)

var (
	infinity   = float32(math.Inf(1))
	anySpan    = span{-infinity, infinity, true, true}
	modestSpan = span{-modestSize, modestSize, false, true}
)

func bitsOf(x float32) uint32 { return math.Float32bits(x) }

func spanOfBits(bits uint32) span {
	if x := math.Float32frombits(bits); !math.IsNaN(float64(x)) {
		return span{x, x, false, bits == ir.SignBit}
	}
	return anySpan
}

func (s span) finite() bool { return !s.nan && s.lo > -infinity && s.hi < infinity }

func (s span) hasZero() bool { return s.lo <= 0 && s.hi >= 0 }

// plain reports whether a span has neither NaN nor a sign bit, so that its floats are in the order of their bits.
func (s span) plain() bool { return !s.nan && s.lo >= 0 && !s.minusZero }

func (s span) or(t span) span {
	return span{min(s.lo, t.lo), max(s.hi, t.hi), s.nan || t.nan, s.minusZero || t.minusZero}
}

func (s span) negated() span { return span{-s.hi, -s.lo, s.nan, s.hasZero()} }

func (s span) abs() span { return span{max(s.lo, -s.hi, 0), max(s.hi, -s.lo), s.nan, false} }

// spans returns the span of every node in the lanes whose coordinates are modest.
func (g *graph) spans() []span {
	spans := make([]span, len(g.nodes))
	of := func(value id) span { return spans[value] }
	for i := 1; i < len(g.nodes); i++ {
		spans[i] = g.spanFrom(id(i), of)
	}
	return spans
}

// spanFrom returns a node's span, given a way to those of earlier nodes. It asks for none that is no float.
func (g *graph) spanFrom(value id, of func(id) span) span {
	n := &g.nodes[value]
	x, y := &g.nodes[n.args[0]], &g.nodes[n.args[1]]
	switch n.op {
	case ir.Const:
		return spanOfBits(n.imm)
	case ir.Column, ir.Row, ir.Input:
		return modestSpan
	case ir.Lookup:
		table := g.b.Table(n.imm)
		return spanOfAll(table[:], spanOfBits)
	case ir.Gather:
		if data := g.b.Sources()[n.imm].Data; len(data) > 0 && len(data) <= longestScanned {
			return spanOfAll(data, func(x float32) span { return spanOfBits(bitsOf(x)) })
		}
	case ir.ToFloat:
		if x.op == ir.ShiftRight {
			return span{hi: float32(uint32(math.MaxUint32) >> x.imm)}
		}
		return span{lo: math.MinInt32, hi: -math.MinInt32}
	case ir.Select:
		return spanOfAll(g.sides(n, of), of)
	case ir.And:
		if g.isAbs(n) {
			return of(n.args[0]).abs()
		}
	case ir.Xor:
		if y.op == ir.Const && y.imm == ir.SignBit {
			return of(n.args[0]).negated()
		}
	case ir.ShiftLeft: // a power of two, made from its biased exponent
		if n.imm == 23 && x.op == ir.ToInt {
			if e := of(x.args[0]); e.finite() && e.lo >= 0 && e.hi <= 255 {
				return span{hi: math.Float32frombits(uint32(e.hi) << 23)}
			}
		}
	case ir.Result:
		return g.resultSpan(n.args[0], of)
	case ir.Sqrt, ir.Floor:
		return roundedSpan(n.op, of(n.args[0]))
	case ir.Min, ir.Max, ir.MinU, ir.MaxU:
		return extremeSpan(n.op, of(n.args[0]), of(n.args[1]))
	case ir.Add, ir.Sub, ir.Mul, ir.Div:
		if a, b := of(n.args[0]), of(n.args[1]); a.finite() && b.finite() {
			return g.narrowed(n, arithmeticSpan(n.op, a, b), of)
		}
		if n.op == ir.Add || n.op == ir.Sub { // whatever else it is, a sum is -0 only if its terms are
			return span{-infinity, infinity, true, of(n.args[0]).minusZero && (n.op == ir.Sub || of(n.args[1]).minusZero)}
		}
	}
	return anySpan
}

func (g *graph) isAbs(n *node) bool {
	return n.op == ir.And && g.nodes[n.args[1]].op == ir.Const && g.nodes[n.args[1]].imm == ir.SignBit-1
}

// sides returns the values that a Select can give. A step tests x < edge and then edge <= x, so what it gives when
// both fail is for a NaN alone.
func (g *graph) sides(n *node, of func(id) span) []id {
	first, rest := &g.nodes[n.args[0]], &g.nodes[n.args[2]]
	if second := &g.nodes[rest.args[0]]; first.op == ir.Less && rest.op == ir.Select && second.op == ir.LessEqual &&
		second.args == [3]id{first.args[1], first.args[0]} && !of(first.args[0]).nan && !of(first.args[1]).nan {
		return []id{n.args[1], rest.args[1]}
	}
	return n.args[1:]
}

func spanOfAll[T any](values []T, of func(T) span) span {
	s := of(values[0])
	for _, value := range values[1:] {
		s = s.or(of(value))
	}
	return s
}

func roundedSpan(op ir.Op, s span) span {
	if op == ir.Sqrt && s.lo < 0 {
		return anySpan
	}
	apply := func(x float32) float32 { return math.Float32frombits(ir.Apply(op, bitsOf(x), 0, 0, 0)) }
	return span{apply(s.lo), apply(s.hi), s.nan, s.minusZero}
}

func extremeSpan(op ir.Op, a, b span) span {
	switch {
	case op == ir.Min || op == ir.Max || a.plain() && b.plain():
	case op == ir.MinU && a.plain():
		return span{hi: a.hi}
	case op == ir.MinU && b.plain():
		return span{hi: b.hi}
	default:
		return a.or(b)
	}
	s := span{min(a.lo, b.lo), min(a.hi, b.hi), b.nan, a.minusZero || b.minusZero}
	if op == ir.Max || op == ir.MaxU {
		s.lo, s.hi = max(a.lo, b.lo), max(a.hi, b.hi)
	}
	if s.minusZero = s.minusZero && s.hasZero(); a.nan {
		return s.or(b)
	}
	return s
}

// arithmeticSpan needs finite spans.
func arithmeticSpan(op ir.Op, a, b span) span {
	var ends [4]float32
	switch op {
	case ir.Add:
		return span{a.lo + b.lo, a.hi + b.hi, false, a.minusZero && b.minusZero}
	case ir.Sub:
		return span{a.lo - b.hi, a.hi - b.lo, false, a.minusZero && b.hasZero()}
	case ir.Mul:
		ends = [4]float32{a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi}
	default:
		if b.hasZero() {
			return anySpan
		}
		ends = [4]float32{a.lo / b.lo, a.lo / b.hi, a.hi / b.lo, a.hi / b.hi}
	}
	s := span{lo: slices.Min(ends[:]), hi: slices.Max(ends[:])}
	s.minusZero = s.hasZero() && (!a.plain() || !b.plain())
	return s
}

// narrowed improves the span of a formula that names one value twice: a square, a fraction, a soft limit, or a smoothstep.
func (g *graph) narrowed(n *node, s span, of func(id) span) span {
	x, y := &g.nodes[n.args[0]], &g.nodes[n.args[1]]
	switch t := x.args[0]; {
	case n.op == ir.Mul && x == y:
		size := of(n.args[0]).abs()
		return arithmeticSpan(ir.Mul, size, size)
	case n.op == ir.Sub && y.op == ir.Floor && y.args[0] == n.args[0]:
		return span{hi: 1}
	case n.op == ir.Div && y.op == ir.Add && g.nodes[y.args[1]].is(1): // x / (4|x| + 1)
		scaled := &g.nodes[y.args[0]]
		if size := &g.nodes[scaled.args[0]]; scaled.op == ir.Mul && g.nodes[scaled.args[1]].is(4) && g.isAbs(size) && size.args[0] == n.args[0] {
			s.lo, s.hi = max(s.lo, -0.25), min(s.hi, 0.25)
		}
	case n.op == ir.Mul && x.op == ir.Mul && x.args[1] == t && y.op == ir.Sub && g.nodes[y.args[0]].is(3):
		if twice := &g.nodes[y.args[1]]; twice.op == ir.Add && twice.args == x.args && of(t).lo >= 0 && of(t).hi <= 1 {
			return span{hi: 1}
		}
	}
	return s
}

// resultSpan returns the span of a loop's variable that only ever picks among values, as a search's does.
func (g *graph) resultSpan(variable id, of func(id) span) span {
	l := &g.loops[g.nodes[variable].loop]
	var picked []id
	seen, lowered := map[id]bool{}, false
	for pending := []id{variable}; len(pending) > 0; pending = pending[1:] {
		value := pending[0]
		if seen[value] {
			continue
		}
		seen[value] = true
		switch n := &g.nodes[value]; {
		case n.loop != g.nodes[variable].loop:
			picked = append(picked, value)
		case n.op == ir.Var:
			v := l.vars[slices.IndexFunc(l.vars, func(v loopVar) bool { return v.self == value })]
			pending = append(pending, v.init, v.next)
		case n.op == ir.MinU && n.args[0] == variable:
			lowered = true
		case n.op == ir.Select:
			pending = append(pending, n.args[1:]...)
		case n.op == ir.Min || n.op == ir.Max || n.op == ir.MinU || n.op == ir.MaxU:
			pending = append(pending, n.args[:2]...)
		default:
			picked = append(picked, value)
		}
	}
	if lowered {
		return extremeSpan(ir.MinU, spanOfAll(picked, of), anySpan)
	}
	return spanOfAll(picked, of)
}
