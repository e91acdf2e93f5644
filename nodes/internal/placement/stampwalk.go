package placement

import (
	"math/bits"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
)

// Copies are listed once for each cell only if it is this many texels wide, and they are no more than these.
const (
	leastListedTexels = 8
	mostListedCopies  = 256
)

// stampWalk is a loop that visits the copies over a point, in the order of their keys.
type stampWalk struct {
	loop *ir.Loop
	copy stampCopy         // the one of this round
	end  func(open ir.Ref) // closes the loop, given the lanes in which a further copy could show
}

// walk starts the loop. Either each point finds the copies that cover it, or all the points that have one window
// share a list of its copies, and each skips those that miss it. The two give the same bits.
func (g *stampGrid) walk() stampWalk {
	b, posed := g.c.B, g.cheapPose()
	if !g.worthListing() {
		keys := g.keys(g.first, func(s stampCopy) ir.Ref { return g.mayCover(s, posed) })
		loop := b.NewLoop(len(keys))
		key := loop.Var(nextKey(b, keys, ir.True))
		loop.Set(key, nextKey(b, keys, b.IAdd(key, ir.True)))
		return stampWalk{loop, g.copyOf(loop, key), func(open ir.Ref) { loop.End(b.And(isKey(b, key), open)) }}
	}
	loop := b.NewLoop(g.copies())
	first, limit := g.pinned(loop), loop.Item(ir.True)
	key := nextKey(b, g.keys(first, func(s stampCopy) ir.Ref { return g.mayReach(s, first) }), limit)
	loop.Set(limit, b.IAdd(key, ir.True))
	s := g.copyOf(loop, key)
	return stampWalk{loop, s, func(open ir.Ref) { loop.EndList(b.And(isKey(b, key), open), g.mayCover(s, posed)) }}
}

func (g *stampGrid) copies() int { return g.window[0] * g.window[1] * g.window[2] * g.window[3] }

func (g *stampGrid) worthListing() bool {
	b := g.c.B
	drift := max(g.c.Drift(g.q[0]), g.c.Drift(g.q[1]), g.c.Drift(g.q[2]))
	return drift > 0 && drift*leastListedTexels <= 1 && g.copies() > 1 && g.copies() <= mostListedCopies &&
		b.Node(g.c.Seed()).Op == ir.Const && max(b.Node(g.q[0]).Loop, b.Node(g.q[1]).Loop, b.Node(g.q[2]).Loop) == 0
}

// mayReach returns the mask of lanes in which a copy can cover any of the points whose window starts at first.
func (g *stampGrid) mayReach(s stampCopy, first [3]ir.Ref) ir.Ref {
	b := g.c.B
	var gaps []ir.Ref
	for axis := range g.dims {
		// Those points fill one cell's room. The slack is for the rounding of the window's start.
		slack := b.Plus(b.Times(b.Abs(first[axis]), 0x1p-20), 0.5+1.0/64)
		middle := b.Plus(b.Sub(first[axis], s.cell[axis]), g.cellReach(axis))
		gaps = append(gaps, b.Times(b.Max(b.Sub(b.Abs(b.Sub(middle, s.within[axis])), slack), ir.Zero), g.widths[axis]))
	}
	radius := b.Times(s.size, 1.01*g.radius())
	reaches := b.LessEqual(fmath.Dot(b, gaps, gaps), b.Mul(radius, radius))
	if g.density == 0 || g.density == ir.One {
		return reaches
	}
	return b.And(reaches, b.Less(s.lot, g.density))
}

// keyShifts lays out a key, which orders the copies: random bits, above a set bit, above the copy's
// place in the window. The layout breaks ties, and so fixes pixels: only a window that does not fit
// the usual one gets another. That of limits.StampCopies copies needs at most 14 bits.
func keyShifts(window [4]int) [5]uint32 {
	usual := [5]uint32{0, 4, 8, 11, 14}
	packed, fits := usual, true
	for axis, count := range window {
		fits = fits && count <= 1<<(usual[axis+1]-usual[axis])
		if axis < 3 {
			packed[axis+1] = packed[axis] + uint32(bits.Len(uint(count-1)))
		}
	}
	if fits {
		return usual
	}
	return packed
}

// keys returns the key of each copy in the window that starts at first, or 0 where it is not wanted.
func (g *stampGrid) keys(first [3]ir.Ref, wanted func(stampCopy) ir.Ref) []ir.Ref {
	b, keys := g.c.B, make([]ir.Ref, g.copies())
	for i := range keys {
		place, rest := [4]ir.Ref{}, i
		code := uint32(1) << g.shifts[4]
		for axis, count := range g.window {
			place[axis] = b.Float(float32(rest % count))
			if axis < g.dims {
				place[axis] = b.Add(first[axis], place[axis])
			}
			code, rest = code|uint32(rest%count)<<g.shifts[axis], rest/count
		}
		s := g.copyAt(g.c.Seed(), [3]ir.Ref(place[:]), place[3])
		key := b.Or(b.ShiftLeft(b.ShiftRight(s.hash, g.shifts[4]+2), g.shifts[4]+1), b.Int(code))
		keys[i] = b.And(key, wanted(s))
	}
	return keys
}

func isKey(b *ir.Builder, key ir.Ref) ir.Ref { return b.Less(ir.Zero, b.ToFloat(key)) }

// nextKey returns the largest of keys that is at most limit, or 0.
func nextKey(b *ir.Builder, keys []ir.Ref, limit ir.Ref) ir.Ref {
	gaps := [4]ir.Ref{limit, limit, limit, limit} // in chains that the processor can run side by side
	for i, key := range keys {
		gaps[i%4] = b.MinU(gaps[i%4], b.ISub(limit, key)) // a larger key wraps round to a huge gap
	}
	return b.ISub(limit, b.MinU(b.MinU(gaps[0], gaps[1]), b.MinU(gaps[2], gaps[3])))
}

// pinned returns the window's start, which then stays in place while a bump within a copy looks at neighbouring texels.
func (g *stampGrid) pinned(loop *ir.Loop) (first [3]ir.Ref) {
	for axis := range g.dims {
		first[axis] = loop.Pin(g.first[axis])
	}
	return first
}

// copyOf returns the copy that has a key.
func (g *stampGrid) copyOf(loop *ir.Loop, key ir.Ref) stampCopy {
	b, first := g.c.B, g.pinned(loop)
	place := [4]ir.Ref{ir.Zero, ir.Zero, ir.Zero, ir.Zero}
	for axis, count := range g.window {
		if count > 1 {
			place[axis] = b.ToFloat(b.ShiftRight(b.ShiftLeft(key, 32-g.shifts[axis+1]), 32-g.shifts[axis+1]+g.shifts[axis]))
		}
		if axis < g.dims {
			place[axis] = b.Add(first[axis], place[axis])
		}
	}
	seed := g.c.Seed()
	if b.Node(seed).Op != ir.Const {
		seed = loop.Pin(seed)
	}
	return g.copyAt(seed, [3]ir.Ref(place[:]), place[3])
}
