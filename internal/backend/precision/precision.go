// Package precision finds where a program adds so large an offset to a coordinate that a float32 can
// no longer tell one texel from the next, and where that shows in the picture.
//
// It runs the program at a few points, and carries with each value its slopes and its rounding error.
// A stored picture gives a stand-in value, and a loop takes one round from stand-ins.
package precision

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

const (
	largeOffset  = 256
	coarse       = 0.99     // texels to a step; at 1, texel centres tie, and round in pairs
	nearlyCoarse = 1.0 / 64 // an offset that is a field may be this much larger elsewhere
	// The errors that show: in a result, and where a value is rounded, compared or clamped, as at a
	// pattern's edges, which few points meet.
	showsInResult = 1.0 / 512
	showsAtEdge   = 1.0 / 64
	nearEdge      = 1024 // errors between two values that are compared
	standIn       = 0.618
)

// Point gives a Column, Row or Input leaf at one place, and its change over a texel right and down.
type Point func(leaf ir.Node) (value float32, slopes [2]float32)

// Loss is an op whose result stands still from texel to texel, though it should move.
type Loss struct {
	Op     ir.Ref
	Size   float32 // of its result
	Texels float32 // to each step of its result
}

// Find returns the losses that show at two or more of the points, in order. It stops after the first
// point unless that comes near to a loss. Needed gives the values that are stored or written.
func Find(b *ir.Builder, points []Point, needed func() []ir.Ref) (losses []Loss) {
	t := trial{b: b, values: make([]number, b.Len())}
	var roots, reached []ir.Ref
	showings := map[ir.Ref]int{}
	for i, point := range points {
		if t.run(point, i); !t.nearly {
			break
		}
		if len(t.losses) == 0 {
			continue
		}
		if roots == nil {
			roots = needed()
			b.Reach(roots, func(r ir.Ref) { reached = append(reached, r) })
		}
		for op := range t.showing(roots, reached) {
			if showings[op]++; showings[op] == 2 {
				losses = append(losses, t.losses[op])
			}
		}
	}
	slices.SortFunc(losses, func(x, y Loss) int { return int(x.Op - y.Op) })
	return losses
}

// number is a value, and to first order how it changes over a texel and by an earlier loss.
type number struct {
	bits                uint32
	right, down, excess float32
	loss                ir.Ref // to which the excess is due
}

func (n number) value() float32 { return math.Float32frombits(n.bits) }
func (n number) slope() float32 { return max(abs(n.right), abs(n.down)) }
func abs(x float32) float32     { return math.Float32frombits(math.Float32bits(x) &^ ir.SignBit) }

// weighed returns a result that changes by kx times as much as x does, and ky times as much as y.
func weighed(bits uint32, kx float32, x number, ky float32, y number) number {
	sum := func(dx, dy float32) float32 { return float32(kx*dx) + float32(ky*dy) }
	n := number{bits, sum(x.right, y.right), sum(x.down, y.down), sum(x.excess, y.excess), x.loss}
	if x.loss == 0 || abs(ky*y.excess) > abs(kx*x.excess) {
		n.loss = y.loss
	}
	return n
}

// trial is the program at one point.
type trial struct {
	b      *ir.Builder
	values []number
	losses map[ir.Ref]Loss
	signs  int  // a bit for each loss in turn: errors are independent, so they must not cancel at every point
	nearly bool // at this point or an earlier one, an op was nearly a loss
}

func (t *trial) run(point Point, signs int) {
	t.losses, t.signs = map[ir.Ref]Loss{}, signs
	for r := ir.Ref(1); int(r) < len(t.values); r++ {
		t.step(point, r)
	}
}

func (t *trial) step(point Point, r ir.Ref) {
	n := t.b.Node(r)
	x, y := t.values[n.Args[0]], t.values[n.Args[1]]
	result := &t.values[r]
	switch n.Op {
	case ir.Const:
		*result = number{bits: n.Imm}
	case ir.Column, ir.Row, ir.Input:
		value, slopes := point(n)
		if *result = (number{bits: math.Float32bits(value), right: slopes[0], down: slopes[1]}); abs(value) >= largeOffset {
			t.round(r)
		}
	case ir.Stored, ir.Gather, ir.Var:
		if *result = (number{}); !n.Uniform || n.Op != ir.Var { // a loop's index stays 0
			result.bits = math.Float32bits(standIn)
		}
	case ir.Result:
		variable := t.b.Node(n.Args[0])
		*result = t.values[t.b.Loop(variable.Loop).Vars[variable.Imm].Next]
	case ir.Lookup:
		*result = number{bits: t.b.Table(n.Imm)[x.bits%8]}
	case ir.Pin:
		*result = x
	case ir.Shift:
		*result = shifted(n, x)
	case ir.Select:
		if *result = y; x.bits == 0 {
			*result = t.values[n.Args[2]]
		}
	default:
		*result = apply(n, x, y)
		if n.Op == ir.Add || n.Op == ir.Sub {
			offset := x
			if y.slope() < x.slope() {
				offset = y
			}
			if abs(offset.value()) >= largeOffset {
				t.round(r)
			}
		}
	}
}

// round notes a loss if an op's result moves by less than a float's step, unless it stems from one.
func (t *trial) round(r ir.Ref) {
	n := &t.values[r]
	size := abs(n.value())
	step := math.Float32frombits(math.Float32bits(size)+1) - size
	if slope := n.slope(); slope > 0 && step > nearlyCoarse*slope {
		if t.nearly = true; step > coarse*slope && n.loss == 0 {
			sign := float32(1 - 2*(t.signs>>(len(t.losses)%3)&1))
			n.excess, n.loss, t.losses[r] = sign*step, r, Loss{r, size, step / slope}
		}
	}
}

func shifted(n ir.Node, x number) number {
	dx, dy := n.Offset()
	if by := float32(float32(dx)*x.right) + float32(float32(dy)*x.down); by != 0 {
		x.bits = math.Float32bits(x.value() + by)
	}
	if dx+dy < 0 { // neighbours round differently, so their difference keeps the error
		x.excess = 0
	}
	return x
}

func apply(n ir.Node, x, y number) number {
	result := number{bits: ir.Apply(n.Op, x.bits, y.bits, 0, n.Imm)}
	switch n.Op {
	case ir.Add:
		return weighed(result.bits, 1, x, 1, y)
	case ir.Sub:
		return weighed(result.bits, 1, x, -1, y)
	case ir.Mul:
		return weighed(result.bits, y.value(), x, x.value(), y)
	case ir.Div:
		return weighed(result.bits, 1/y.value(), x, -result.value()/y.value(), y)
	case ir.Sqrt:
		return weighed(result.bits, 0.5/max(result.value(), 1e-20), x, 0, y)
	case ir.Min, ir.Max, ir.MinU, ir.MaxU, ir.Xor, ir.And:
		switch result.bits {
		case x.bits:
			return x
		case y.bits:
			return y
		case x.bits ^ ir.SignBit:
			return weighed(result.bits, -1, x, 0, y)
		}
	}
	return result
}

// showing returns the losses whose errors can be seen.
func (t *trial) showing(roots, reached []ir.Ref) map[ir.Ref]bool {
	shows := map[ir.Ref]bool{}
	for _, r := range roots {
		if n := t.values[r]; abs(n.excess) > max(coarse*n.slope(), showsInResult*max(abs(n.value()), 1)) {
			shows[n.loss] = true
		}
	}
	for _, r := range reached {
		if op := t.b.Node(r); op.Op.Steps() || op.Op == ir.Min || op.Op == ir.Max {
			gap := float32(0)
			if op.Args[1] != 0 {
				gap = abs(t.values[op.Args[0]].value() - t.values[op.Args[1]].value())
			}
			for _, arg := range op.Args[:2] {
				if n := t.values[arg]; abs(n.excess) > max(coarse*n.slope(), showsAtEdge, gap/nearEdge) {
					shows[n.loss] = true
				}
			}
		}
	}
	return shows
}

// Estimator returns a function that tells what some roots roughly give at a point. A loop takes one round,
// and all stored data is one grey.
func Estimator(b *ir.Builder, roots []ir.Ref) func(Point) []float32 {
	var needed []ir.Ref
	b.Reach(roots, func(r ir.Ref) { needed = append(needed, r) })
	slices.Sort(needed)
	t := trial{b: b, values: make([]number, needed[len(needed)-1]+1), losses: map[ir.Ref]Loss{}}
	return func(point Point) (values []float32) {
		for _, r := range needed {
			t.step(point, r)
		}
		for _, root := range roots {
			values = append(values, t.values[root].value())
		}
		return values
	}
}
