package kernel

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// The picture, and the vector, for which the chance of a step is guessed.
const (
	usualSide  = 2048
	usualLanes = 16
)

// motion guesses how a value changes over the picture. It steers speed alone.
type motion struct {
	// A value either glides, or holds still until one of a set of steps changes.
	glides bool
	steps  int32 // the number of that stepSet
	// The squares of a gliding value's slopes, if the leaves go from 0 to 1.
	across, down float32
}

// stepSet lists, in order and then with zeros, Floors, ToInts and comparisons of gliding values.
type stepSet [8]id

// motions holds a motion for each node.
type motions struct {
	of    []motion
	sets  numbering[stepSet]
	rates []float32 // for each set, how often some lane changes from one row to the next
}

func (g *graph) guessMotions() *motions {
	m := &motions{of: make([]motion, len(g.nodes)), rates: []float32{0}}
	m.sets.of(stepSet{})
	for i := 1; i < len(g.nodes); i++ {
		m.of[i] = m.guess(g, id(i))
	}
	return m
}

func (m *motions) guess(g *graph, value id) motion {
	n := &g.nodes[value]
	x, y, z := m.of[n.args[0]], m.of[n.args[1]], m.of[n.args[2]]
	switch {
	case n.op == ir.Column:
		return motion{across: 1} // down a column it holds still
	case n.op == ir.Row:
		return motion{glides: true, down: 1}
	case n.op == ir.Stored:
		return motion{glides: true, across: 1, down: 1}
	case n.op == ir.Input: // points have no row above
		return motion{glides: true, across: math.MaxFloat32, down: math.MaxFloat32}
	case n.loop != 0 || n.op == Loop || n.op == ir.Result:
		return motion{glides: true}
	case n.op.Steps() && (x.glides || y.glides):
		// A level border passes all lanes at once, and a slanting one passes each in turn.
		across, down := root(x.across+y.across), root(x.down+y.down)
		rate := min(usualLanes*down, down+float32(usualLanes*across)) / usualSide
		if n.op != ir.Floor && n.op != ir.ToInt {
			rate /= 8 // a comparison has one border, and often shares it with a Floor
		}
		return motion{steps: m.newSet(stepSet{value}, float32(rate)+1.0/usualSide)}
	}
	result := slopesOf(n.op, x, y, z, &g.nodes[n.args[1]])
	if result.glides = x.glides || y.glides || z.glides; !result.glides {
		result.steps = m.union(value, m.union(value, x.steps, y.steps), z.steps)
	}
	return result
}

// slopesOf takes every factor that is no constant to be about a half.
func slopesOf(op ir.Op, x, y, z motion, second *node) motion {
	factor := math.Float32frombits(second.imm)
	factor *= factor
	flat := func(m motion) bool { return !m.glides && m.across == 0 }
	switch {
	case op.Steps():
		return motion{}
	case op == ir.Add || op == ir.Sub:
		return motion{across: x.across + y.across, down: x.down + y.down}
	case op == ir.Mul && second.op == ir.Const:
		return motion{across: x.across * factor, down: x.down * factor}
	case op == ir.Div && second.op == ir.Const:
		return motion{across: x.across / factor, down: x.down / factor}
	case op == ir.Mul && !flat(x) && !flat(y): // or a polynomial's slope would grow with each term
		return motion{across: min(x.across, y.across) / 4, down: min(x.down, y.down) / 4}
	case op == ir.Mul:
		return motion{across: max(x.across, y.across) / 4, down: max(x.down, y.down) / 4}
	}
	return motion{across: max(x.across, y.across, z.across), down: max(x.down, y.down, z.down)}
}

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func (m *motions) newSet(set stepSet, rate float32) int32 {
	number := m.sets.of(set)
	if number == len(m.rates) {
		m.rates = append(m.rates, rate)
	}
	return int32(number)
}

// union joins two sets for a value. If that is too many steps, the value becomes a step itself.
func (m *motions) union(value id, a, b int32) int32 {
	if a == b || a == 0 || b == 0 {
		return max(a, b)
	}
	var room [2 * len(stepSet{})]id
	steps := append(append(room[:0], m.sets.list[a][:]...), m.sets.list[b][:]...)
	steps = slices.DeleteFunc(steps, func(step id) bool { return step == 0 })
	slices.Sort(steps)
	if steps = slices.Compact(steps); len(steps) > len(stepSet{}) {
		return m.newSet(stepSet{value}, m.rates[a]+m.rates[b])
	}
	rate := float32(0)
	for _, step := range steps {
		rate += m.rates[m.sets.of(stepSet{step})]
	}
	return m.newSet(stepSet(room[:]), rate)
}

// follows returns the set of steps with which a value changes, or 0 if it glides or is a step itself.
func (m *motions) follows(value id) int32 {
	if set := m.of[value].steps; !slices.Contains(m.sets.list[set][:], value) {
		return set
	}
	return 0
}
