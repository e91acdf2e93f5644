// Package noise writes hashing, lattice noise and cellular noise as scalar programs.
// Every constant here fixes pixels.
package noise

import "github.com/texgraph/texgraph/internal/backend/ir"

const golden = 0x9e3779b9

// axisFactors spread the cell numbers of x, y and z.
var axisFactors = [3]uint32{0x8da6b343, 0xd8163841, 0xcb1ab31f}

// Scramble is a bijection in which every bit of h affects every bit of the result.
func Scramble(b *ir.Builder, h ir.Ref) ir.Ref {
	h = b.IMul(b.Xor(h, b.ShiftRight(h, 16)), b.Int(0x85ebca6b))
	h = b.IMul(b.Xor(h, b.ShiftRight(h, 13)), b.Int(0xc2b2ae35))
	return b.Xor(h, b.ShiftRight(h, 16))
}

// Reseed hashes a float into a seed, which is an integer. The order of several matters.
func Reseed(b *ir.Builder, seed, number ir.Ref) ir.Ref {
	return Scramble(b, b.Xor(b.IMul(b.IAdd(seed, b.Int(golden)), b.Int(0x2c1b3c6d)), b.Bits(number)))
}

// Unit turns a well-mixed hash into a float from 0 up to, but never, 1.
func Unit(b *ir.Builder, hash ir.Ref) ir.Ref {
	return b.Times(b.ToFloat(b.ShiftRight(hash, 8)), 1.0/(1<<24))
}

// Random returns a number within 0..1 that depends on the seed and on every bit of xs.
func Random(b *ir.Builder, seed ir.Ref, xs ...ir.Ref) ir.Ref {
	for _, x := range xs {
		seed = Reseed(b, seed, x)
	}
	return Unit(b, seed)
}

// Stream returns the nth of a series of independent hashes drawn from one.
func Stream(b *ir.Builder, hash ir.Ref, n uint32) ir.Ref { return NthStream(b, hash, b.Int(n)) }

// NthStream is Stream for an n that is an integer of the program.
func NthStream(b *ir.Builder, hash, n ir.Ref) ir.Ref {
	return Scramble(b, b.IAdd(hash, b.IMul(b.IAdd(n, b.Int(1)), b.Int(golden))))
}

// Period is the number of cells after which x and y repeat. 0 is never.
type Period [2]int

// Wrap returns a whole number's place within the period of an axis.
func (p Period) Wrap(b *ir.Builder, axis int, cell ir.Ref) ir.Ref {
	if axis >= len(p) || p[axis] == 0 {
		return cell
	}
	n := float32(p[axis])
	return b.Sub(cell, b.Times(b.Floor(b.Times(b.Plus(cell, 0.5), 1/n)), n))
}

// axisHash hashes cell + step along one axis. A cell's hash is made from these, so that the
// corners and neighbours of a cell share most of the work.
func (p Period) axisHash(b *ir.Builder, seed ir.Ref, axis int, cell ir.Ref, step int) ir.Ref {
	if axis < len(p) && p[axis] != 0 {
		cell, step = p.Wrap(b, axis, b.Plus(cell, float32(step))), 0
	}
	factor := axisFactors[axis]
	h := b.IAdd(b.IMul(b.ToInt(cell), b.Int(factor)), b.IAdd(b.IMul(seed, b.Int(factor)), b.Int(uint32(step)*factor)))
	return b.Xor(h, b.ShiftRight(h, 15))
}

// joinAxes gives a cell's hash, whose top bits are the best. The row's part comes last, so that
// the rest is done once a column.
func joinAxes(b *ir.Builder, x, y, z ir.Ref) ir.Ref {
	return b.IMul(b.Xor(b.Xor(x, z), y), b.Int(0x27d4eb2d))
}

// CellHash returns a well-mixed hash of a cell, given as whole floats, that repeats with the period.
func (p Period) CellHash(b *ir.Builder, seed ir.Ref, cell [3]ir.Ref) ir.Ref {
	var axes [3]ir.Ref
	for axis := range axes {
		axes[axis] = p.axisHash(b, seed, axis, cell[axis], 0)
	}
	return Scramble(b, joinAxes(b, axes[0], axes[1], axes[2]))
}
