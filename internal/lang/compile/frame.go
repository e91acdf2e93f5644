package compile

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// frame is the coordinates in which slopes are taken and normals are meant. An at that follows
// rules.TurnedNormals starts one, and turns the normals that leave it. Any other at stays in the frame
// that it was in, so the versions mix without turning a normal twice. A nil frame is the output's.
type frame struct {
	frameKey
	stencil *stencil     // made when first needed
	settle  *ir.Rewriter // likewise: it puts the point in place of a stand-in's
}

type frameKey struct {
	point  [3]ir.Ref
	domain *domain
	aspect float32
}

// framed returns the scope with a frame that starts at its point.
func (s scope) framed() scope {
	to, key := *s.place, frameKey{s.place.point, s.place.domain, s.Aspect()}
	if to.frame = nil; key != (frameKey{key.domain.origin(), key.domain, s.lo.program.Aspect}) {
		if s.lo.frames[key] == nil {
			s.lo.frames[key] = &frame{frameKey: key}
		}
		to.frame = s.lo.frames[key]
	}
	s.place = s.lo.intern(to)
	return s
}

// entering returns the scope at the place to which one of its own nodes has moved.
func (s scope) entering(to *place) scope {
	if s.place = to; s.instance.rules.Has(rules.TurnedNormals) {
		return s.framed()
	}
	return s
}

// derivative returns how a frame's u, v and w change with the output's right and down, in widths.
func (f *frame) derivative(b *ir.Builder) (rows [3][2]ir.Ref) {
	for i, unit := range [3]float32{1, 1 / f.aspect, 1} {
		for axis := range 2 {
			samplesPerWidth := b.Times(f.domain.perWidth[axis], 2*float32(f.domain.samples))
			rows[i][axis] = fmath.Still(b, b.Mul(f.domain.slope(axis, f.point[i]), b.Times(samplesPerWidth, unit)))
		}
	}
	return rows
}

// solid reports whether the output cuts through the frame's space, and does not lie in a plane of one w.
func (f *frame) solid() bool {
	return f.domain.slope(0, f.point[2]) != ir.Zero || f.domain.slope(1, f.point[2]) != ir.Zero
}

// collapsed reports whether the frame takes the whole output to a line or to single points.
func (f *frame) collapsed(b *ir.Builder) bool {
	if f.solid() {
		return false
	}
	rows := f.derivative(b)
	area, constant := b.Constant(fmath.Matrix2(rows[:2]).Determinant(b))
	return constant && area == 0 || f.point[0] == f.point[1]
}

// axes returns the matrix from the output's directions to the frame's. Of a solid frame it is only the turn.
func (f *frame) axes(b *ir.Builder) fmath.Matrix2 {
	if f == nil {
		return fmath.Identity2
	}
	rows := f.derivative(b)
	if f.solid() {
		return fmath.Matrix2(rows[:2]).Turn(b)
	}
	return fmath.Matrix2(rows[:2])
}

// leave returns what was read in the scope as it is back at home: with its normals turned.
func (s scope) leave(home *place, r value.Record) value.Record {
	if s.place.frame == home.frame {
		return r
	}
	if r.Names() != nil {
		return r.WithFields(func(field value.Record) value.Record { return s.leave(home, field) })
	}
	n, _ := r.Bare()
	if n.Type != value.Normal {
		return r
	}
	b := s.lo.b
	turn := s.place.frame.axes(b).Over(b, home.frame.axes(b)).Turn(b)
	// A normal's y is up, and v is down.
	n.C[0], n.C[1] = b.Sub(b.Mul(n.C[0], turn[0][0]), b.Mul(n.C[1], turn[1][0])), b.Sub(b.Mul(n.C[1], turn[1][1]), b.Mul(n.C[0], turn[0][1]))
	return value.Plain(n)
}

// leaveScaled is leave, for a material whose size changes as it is repeated or magnified. Its relief
// shrinks with it, so that its height stays as steep as its normal.
func (s scope) leaveScaled(home *place, r value.Record) value.Record {
	if !s.instance.rules.Has(rules.TurnedNormals) {
		return r
	}
	return s.leave(home, r).Sized(func() value.Physical {
		trend, _ := linearPart(s.lo.b, s.place.point, home.point)
		return material.Repeated(r.Physical(), float32(math.Sqrt(math.Abs(float64(trend.determinant())))))
	})
}
