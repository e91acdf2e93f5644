package texture

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
)

// Edge says what lies beyond a picture.
type Edge uint8

// The edges, in the order of the image kind's choices.
const (
	EdgeRepeat Edge = iota
	EdgeClamp
	EdgeMirror
	EdgeBorder
)

// holding returns, for each axis, the mask of lanes whose taps stop at the picture's edge: those
// within the unit square, where the picture Ends.
func (s Sampler) holding(p [3]ir.Ref) [3]ir.Ref {
	b, held := s.B, [3]ir.Ref{ir.Zero, ir.Zero, ir.Zero}
	for axis := range 2 {
		if ends := s.Ends.Along(axis); ends && s.Edges[axis] == EdgeClamp {
			held[axis] = ir.True
		} else if ends {
			held[axis] = b.And(b.LessEqual(ir.Zero, p[axis]), b.LessEqual(p[axis], ir.One))
		}
	}
	return held
}

// spot is where a tap lands along one axis.
type spot struct {
	index    ir.Ref // an integer
	inside   ir.Ref // the mask of lanes in which a texel shows
	mirrored ir.Ref // and of those in which it lies in a mirrored copy
}

// place returns the texel that shows at a whole number.
func (e Edge) place(b *ir.Builder, i, size, held ir.Ref) spot {
	last, at := b.Plus(size, -1), spot{inside: ir.True, mirrored: ir.Zero}
	wrapped := i
	switch e {
	case EdgeRepeat:
		wrapped = fmath.Mod(b, i, size)
	case EdgeMirror:
		wrapped = fmath.Mod(b, i, b.Add(size, size))
		at.mirrored = b.And(b.Less(last, wrapped), b.Not(held))
		wrapped = b.Min(wrapped, b.Sub(b.Add(size, last), wrapped))
	case EdgeBorder:
		at.inside = b.And(b.LessEqual(ir.Zero, i), b.LessEqual(i, last))
	}
	at.index = b.ToInt(b.Min(b.Max(b.Select(held, i, wrapped), ir.Zero), last))
	return at
}

// tap is a texel's place, found one axis at a time from the last.
type tap struct {
	index, inside ir.Ref
	mirrored      [3]ir.Ref
}

var firstTap = tap{ir.Zero, ir.True, [3]ir.Ref{ir.Zero, ir.Zero, ir.Zero}}

// along returns the tap with its place on one more axis.
func (s Sampler) along(t tap, axis int, i, size, held ir.Ref) tap {
	b, at := s.B, s.Edges[axis].place(s.B, i, size, held)
	t.index, t.inside, t.mirrored[axis] = b.IAdd(b.IMul(t.index, b.ToInt(size)), at.index), b.And(t.inside, at.inside), at.mirrored
	return t
}
