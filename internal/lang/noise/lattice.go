package noise

import "github.com/texgraph/texgraph/internal/backend/ir"

// Basis is what a lattice point holds.
type Basis uint8

// The bases.
const (
	Gradient Basis = iota
	Value
)

// Fade is the curve that blends lattice points.
type Fade uint8

// The fades.
const (
	Quintic Fade = iota
	Cubic
	Linear
)

// Lattice is 3D lattice noise. The zero Lattice is quintic gradient noise that never repeats.
type Lattice struct {
	Basis  Basis
	Fade   Fade
	Period Period
}

// A gradient's x and y are one of eight evenly spaced directions, none along an axis, so the plane
// z = 0 has ideal 2D noise. Its z is drawn separately from the same values, so all three axes have
// the same statistics. That plane's noise reaches ±0.86; off it, one sample in 10,000 is clamped to ±1.
const (
	long  = 1.3 * 0.92387953
	short = 1.3 * 0.38268343
)

var (
	cosines = [8]float32{long, short, -short, -long, -long, -short, short, long}
	sines   = [8]float32{short, long, long, short, -short, -long, -long, -short}
)

// latticeAxis is a coordinate's place between two lattice planes.
type latticeAxis struct {
	hash, offset [2]ir.Ref
	fade         ir.Ref
}

// At returns the noise at q, within -1..1. It blends along x and z first, so that all but a few
// ops change only when y crosses a lattice plane.
func (l Lattice) At(b *ir.Builder, seed ir.Ref, q [3]ir.Ref) ir.Ref {
	x, y, z := l.axis(b, seed, 0, q[0]), l.axis(b, seed, 1, q[1]), l.axis(b, seed, 2, q[2])
	var faces [2]ir.Ref
	for j := range faces {
		// On a face the noise is level + slope · (distance along y).
		edge := func(k int) (level, slope ir.Ref) {
			level0, slope0 := l.corner(b, joinAxes(b, x.hash[0], y.hash[j], z.hash[k]), x.offset[0], z.offset[k])
			level1, slope1 := l.corner(b, joinAxes(b, x.hash[1], y.hash[j], z.hash[k]), x.offset[1], z.offset[k])
			return b.Lerp(level0, level1, x.fade), b.Lerp(slope0, slope1, x.fade)
		}
		level, slope := edge(0)
		if z.fade != ir.Zero {
			farLevel, farSlope := edge(1)
			level, slope = b.Lerp(level, farLevel, z.fade), b.Lerp(slope, farSlope, z.fade)
		}
		faces[j] = b.Add(level, b.Mul(slope, y.offset[j]))
	}
	return b.Clamp(b.Lerp(faces[0], faces[1], y.fade), b.Float(-1), ir.One)
}

func (l Lattice) axis(b *ir.Builder, seed ir.Ref, axis int, x ir.Ref) latticeAxis {
	cell := b.Floor(x)
	t := b.Sub(x, cell)
	a := latticeAxis{offset: [2]ir.Ref{t, b.Plus(t, -1)}, fade: t}
	for step := range a.hash {
		a.hash[step] = l.Period.axisHash(b, seed, axis, cell, step)
	}
	switch square := b.Mul(t, t); l.Fade {
	case Quintic:
		a.fade = b.Mul(b.Mul(square, t), b.Plus(b.Mul(t, b.Plus(b.Times(t, 6), -15)), 10))
	case Cubic:
		a.fade = b.Mul(square, b.Plus(b.Times(t, -2), 3))
	}
	return a
}

func (l Lattice) corner(b *ir.Builder, hash, dx, dz ir.Ref) (level, slope ir.Ref) {
	if l.Basis == Value {
		return b.Times(b.ToFloat(hash), 1.0/(1<<31)), ir.Zero
	}
	direction := b.ShiftRight(hash, 29)
	level = b.Mul(b.Lookup(cosines, direction), dx)
	if dz != ir.Zero {
		level = b.Add(level, cosineTimes(b, b.ShiftRight(hash, 26), dz))
	}
	return level, b.Lookup(sines, direction)
}

// cosineTimes multiplies the table beforehand if the factor is known.
func cosineTimes(b *ir.Builder, direction, factor ir.Ref) ir.Ref {
	by, known := b.Constant(factor)
	if !known {
		return b.Mul(b.Lookup(cosines, direction), factor)
	}
	table := cosines
	for i := range table {
		table[i] *= by
	}
	return b.Lookup(table, direction)
}
