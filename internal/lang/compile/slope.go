package compile

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/rules"
)

// stencil finds slopes by central differences. Its arrays go right, then down.
type stencil struct {
	neighbors [2][2]*ir.Rewriter // one step back, and one on
	perWidth  [2]ir.Ref          // turns the difference of two neighbours into a slope
}

// difference returns x one step on, less x one step back.
func (st *stencil) difference(b *ir.Builder, axis int, x ir.Ref) ir.Ref {
	back, on := st.neighbors[axis][0].Rewrite(x), st.neighbors[axis][1].Rewrite(x)
	return b.Sub(on, back)
}

// gradient returns the slopes of x. Each margin is at least 0 within a picture that x reads. Where just
// one neighbour lies beyond such a picture, the slope is taken to the other.
func (st *stencil) gradient(b *ir.Builder, x ir.Ref, margins []ir.Ref) (slopes [2]ir.Ref) {
	for axis, neighbors := range st.neighbors {
		rise := st.difference(b, axis, x)
		beyond := [2]ir.Ref{ir.Zero, ir.Zero}
		for _, margin := range margins {
			for side, neighbor := range neighbors {
				beyond[side] = b.Or(beyond[side], b.And(b.LessEqual(ir.Zero, margin), b.Less(neighbor.Rewrite(margin), ir.Zero)))
			}
		}
		if len(margins) > 0 {
			oneSided := b.Select(beyond[0], b.Sub(neighbors[1].Rewrite(x), x), b.Sub(x, neighbors[0].Rewrite(x)))
			rise = b.Select(b.Xor(beyond[0], beyond[1]), b.Times(oneSided, 2), rise)
		}
		slopes[axis] = b.Mul(rise, st.perWidth[axis])
	}
	return slopes
}

// boundedRead is a read of a picture that ends at the unit square along some axes.
type boundedRead struct {
	point [2]ir.Ref
	ends  tiling.Axes
}

func (s site) Bounded(ends tiling.Axes, values ...ir.Ref) {
	for _, r := range values {
		if s.lo.b.Node(r).Op != ir.Const && ends.Any() {
			s.lo.bounded[r] = boundedRead{[2]ir.Ref(s.place.point[:]), ends}
		}
	}
}

// margins returns how far within its picture each bounded read that x depends on lies, along each axis.
func (s site) margins(x ir.Ref) (margins []ir.Ref) {
	if !s.Follows(rules.Borders) || len(s.lo.bounded) == 0 {
		return nil
	}
	b, seen, found := s.lo.b, map[ir.Ref]bool{0: true}, map[ir.Ref]bool{}
	for pending := []ir.Ref{x}; len(pending) > 0; pending = pending[1:] {
		r := pending[0]
		read := s.lo.bounded[r]
		for axis, along := range read.point {
			if read.ends.Along(axis) && !found[along] {
				found[along], margins = true, append(margins, b.Min(along, b.Sub(ir.One, along)))
			}
		}
		for _, operand := range b.Node(r).Args {
			if !seen[operand] && b.Node(r).Op != ir.Result { // what lies in a finished loop has no one value
				seen[operand], pending = true, append(pending, operand)
			}
		}
	}
	return margins
}

func (s site) Difference(x ir.Ref) (right, down ir.Ref) {
	if !s.lo.withinLimits(s.Pos()) {
		return ir.Zero, ir.Zero
	}
	b, f, margins := s.lo.b, s.place.frame, s.margins(x)
	ofOutput := func() [2]ir.Ref { return s.place.domain.gradient(b, x, margins) }
	var slopes [2]ir.Ref
	switch {
	case f == nil:
		slopes = ofOutput()
	case f.solid():
		// The slope along the cut, turned back as far as leaving the frame will turn it.
		slopes = ofOutput()
		rows := f.derivative(b)
		for axis := range slopes {
			slopes[axis] = b.Div(slopes[axis], fmath.NonZero(b, fmath.Length(b, rows[0][axis], rows[1][axis], rows[2][axis])))
		}
		slopes = f.axes(b).Apply(b, slopes)
	case f.followsTexels(b):
		// The output's neighbours serve, and cost no further evaluation.
		slopes = f.axes(b).Inverse(b).Transposed().Apply(b, ofOutput())
	default:
		slopes = f.ownStencil(s.lo.program).gradient(b, x, margins)
	}
	return slopes[0], slopes[1]
}

// followsTexels reports whether the output's texels lie in the frame as an even grid, of the step that
// ownStencil would take.
func (f *frame) followsTexels(b *ir.Builder) bool {
	m, exact := linearPart(b, f.point, f.domain.origin())
	area := math.Abs(float64(m.determinant()))
	return exact && area != 0 && f.domain.kind != Surface && (f.domain.samples == 1 || area < 1.001)
}

// ownStencil steps along the frame's own u and v. Unlike the output's neighbours, these never lie across
// a fold or a cut of the frame. A step is what a texel of the output covers; but with more samples it
// shrinks as far as the field's own texel, so that they average what a buffer would have stored.
func (f *frame) ownStencil(p *Program) *stencil {
	if f.stencil != nil {
		return f.stencil
	}
	b := p.Builder
	f.stencil = new(stencil)
	for axis, texels := range [2]int{p.Width, p.Height} {
		along := f.point[axis]
		sample, ownTexel := extent(b, fmath.Length(b, f.domain.slopes[0].Of(along), f.domain.slopes[1].Of(along))), b.Float(1/float32(texels))
		step := b.Max(sample, b.Min(b.Times(sample, float32(f.domain.samples)), ownTexel))
		step = b.Select(b.Less(b.Float(leastStep), step), step, ownTexel)
		f.stencil.perWidth[axis] = b.Div(b.Float([2]float32{1, f.aspect}[axis]/2), step)
		for side, op := range [2]ir.Op{ir.Sub, ir.Add} {
			f.stencil.neighbors[axis][side] = b.NewRewriter(func(r ir.Ref) ir.Ref {
				switch r {
				case along:
					return b.Make(op, 0, r, step, 0)
				case f.point[1-axis], f.point[2]:
					return r
				}
				return 0
			})
		}
	}
	return f.stencil
}

// leastStep is the shortest step that a coordinate within 0..1 resolves well. Below it the frame counts
// as standing still, and the step is one texel.
const leastStep = 1.0 / (1 << 18)
