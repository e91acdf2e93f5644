package noise

import "github.com/texgraph/texgraph/internal/backend/ir"

// Sum is a 1/f sum of lattice noise. If the lattice has a period, the lacunarity must be a
// constant that keeps every octave's period whole.
type Sum struct {
	Lattice
	Octaves          int
	Lacunarity, Gain ir.Ref
	Turbulent        bool // sum absolute values
	// Footprint, if not 0, is a sample's width in cells. Octaves too fine for it fade to their mean.
	Footprint ir.Ref
	// Shape, if not nil, changes each octave's noise before it is weighted.
	Shape func(noise ir.Ref) ir.Ref
}

// Raw returns the plain sum.
func (s Sum) Raw(b *ir.Builder, seed ir.Ref, q [3]ir.Ref) ir.Ref {
	return s.weighted(b, seed, q, s.powers(b, s.Gain))
}

// powers returns 1, x, x² and so on, one for each octave.
func (s Sum) powers(b *ir.Builder, x ir.Ref) []ir.Ref {
	powers := []ir.Ref{ir.One}
	for k := range s.Octaves - 1 {
		powers = append(powers, b.Mul(powers[k], x))
	}
	return powers
}

func (s Sum) weighted(b *ir.Builder, seed ir.Ref, q [3]ir.Ref, weights []ir.Ref) ir.Ref {
	sum := ir.Zero
	for k, frequency := range s.powers(b, s.Lacunarity) {
		visible := ir.One
		if s.Footprint != 0 {
			// Whole while a cell is four samples wide, gone when it is two.
			visible = b.Saturate(b.Plus(b.Times(b.Mul(s.Footprint, frequency), -4), 2))
		}
		octave := b.Float(s.mean())
		if visible != ir.Zero {
			octave = b.Mix(octave, s.octave(b, seed, q, k, frequency), visible)
		}
		sum = b.Add(sum, b.Mul(octave, weights[k]))
	}
	return sum
}

// mean is one octave's average value.
func (s Sum) mean() float32 {
	switch {
	case !s.Turbulent:
		return 0
	case s.Basis == Value:
		return 0.37
	}
	return 0.23
}

func (s Sum) octave(b *ir.Builder, seed ir.Ref, q [3]ir.Ref, k int, frequency ir.Ref) ir.Ref {
	lattice := s.Lattice
	if k > 0 {
		seed = Reseed(b, seed, b.Float(float32(k)))
		// Octaves that shared lattice points would all be zero there. Only x and y are offset, so
		// that the plane z = 0 stays a lattice plane, where noise is best and costs half.
		for axis, step := range [3]uint32{0xc13fa9a9, 0x91e10da5, 0} {
			q[axis] = b.Add(b.Mul(q[axis], frequency), Unit(b, b.Int(uint32(k)*step)))
		}
		times, _ := b.Constant(frequency)
		for axis, cells := range lattice.Period {
			// Past 2²⁴ cells a float has no fraction left, and the octave is flat anyway.
			lattice.Period[axis] = 0
			if count := float32(float32(cells) * times); count > 0 && count < 1<<24 {
				lattice.Period[axis] = int(count + 0.5)
			}
		}
	}
	n := lattice.At(b, seed, q)
	if s.Turbulent {
		n = b.Abs(n)
	}
	if s.Shape != nil {
		n = s.Shape(n)
	}
	return n
}

// Unit returns the sum brought within 0..1, with about the contrast of a single octave.
func (s Sum) Unit(b *ir.Builder, seed ir.Ref, q [3]ir.Ref) ir.Ref {
	weights := s.relativeWeights(b)
	x := s.weighted(b, seed, q, weights)
	if s.Octaves > 1 {
		x = soften(b, b.Mul(x, b.Div(ir.One, s.spread(b, weights))))
	}
	if s.Turbulent {
		return x
	}
	return b.Plus(b.Times(x, 0.5), 0.5)
}

// relativeWeights returns the powers of the gain. Where their squares could overflow, they are
// all divided by the last.
func (s Sum) relativeWeights(b *ir.Builder) []ir.Ref {
	weights, falling := s.powers(b, s.Gain), s.powers(b, b.Div(ir.One, s.Gain))
	last := s.Octaves - 1
	huge := b.Less(b.Float(1<<60), weights[last])
	for k := range weights {
		weights[k] = b.Select(huge, falling[last-k], weights[k])
	}
	return weights
}

// spread is the size of the sum's larger values.
func (s Sum) spread(b *ir.Builder, weights []ir.Ref) ir.Ref {
	total, squares := ir.Zero, ir.Zero
	for _, weight := range weights {
		total, squares = b.Add(total, b.Abs(weight)), b.Add(squares, b.Mul(weight, weight))
	}
	// The mean grows with the weights' total, and the deviation with their root sum of squares.
	deviations := float32(1)
	if s.Basis == Value {
		deviations = 1.2
	}
	if s.Turbulent {
		deviations *= 0.6
	}
	return b.Add(b.Times(total, s.mean()), b.Times(b.Sqrt(squares), deviations))
}

// soften leaves -0.75..0.75 alone and bends the rest smoothly into -1..1. Clamping would leave
// flat spots, which show in a normal map.
func soften(b *ir.Builder, x ir.Ref) ir.Ref {
	const knee = 0.75
	inside := b.Clamp(x, b.Float(-knee), b.Float(knee))
	excess := b.Sub(x, inside)
	return b.Add(inside, b.Div(excess, b.Plus(b.Times(b.Abs(excess), 1/(1-knee)), 1)))
}
