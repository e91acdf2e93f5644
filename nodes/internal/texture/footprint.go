package texture

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
)

const (
	// ownSize is the longest footprint, in texels, that is not shrunk. The margin covers rounding.
	ownSize = 1.0001
	// mostProbes boxes lie along a long footprint, each up to twice as long as it is wide.
	mostProbes = 8
	// A box is at most so many texels of its level wide. One whose size varies must always read as
	// many as the widest does, and so is kept smaller.
	widestFixedBox, widestVaryingBox = 3, 2
)

// Pyramid returns planes that hold a picture's halvings from a level on, one after another.
type Pyramid func(from int) []ir.SourceID

// onLevelAt returns the sampler of the shortest planes that hold the level at a start, and its start in them.
func (s Sampler) onLevelAt(start ir.Ref, pyramid Pyramid) (Sampler, ir.Ref) {
	if start == ir.Zero {
		return s, start
	}
	levels, _ := MipLevels(s.Size)
	from, known := 0, s.B.Node(start)
	if known.Op == ir.Const {
		if from = 1; s.Coarse > 0 && s.Coarse < len(levels) && int(known.Imm) >= levels[s.Coarse].Start {
			from = s.Coarse
		}
	}
	s.Planes, s.Codings = pyramid(from), nil
	return s, s.B.ISub(start, s.B.Int(uint32(levels[from].Start)))
}

// Filtered returns the picture's mean over a footprint, which says how u and v change over one sample.
// Boxes in a row cover the footprint's ellipse, and each weighs texels by the area that it covers of
// them. So a box of one texel is a bilinear read, and a whole repeat is an exact average.
func (s Sampler) Filtered(p [3]ir.Ref, footprint fmath.Matrix2, pyramid Pyramid) Texel {
	b := s.B
	spread := s.spreadOf(footprint)
	if longest, constant := b.Constant(spread.long); constant && !(longest > ownSize) {
		return s.Read(p, Bilinear)
	}
	row := spread.probes(b)
	level := s.levelFor(row.box, pyramid)
	probe := func(i ir.Ref) Texel {
		q, along := p, b.Sub(i, b.Times(b.Plus(row.count, -1), 0.5))
		for axis, step := range row.step {
			q[axis] = b.Add(p[axis], b.Mul(along, b.Times(step, 1/float32(s.Size[axis]))))
		}
		return level.box(q, s.holding(p))
	}
	if row.count == ir.One {
		return probe(ir.Zero)
	}
	loop := b.NewLoop(mostProbes)
	i := b.ToFloat(loop.Index())
	share, mean := b.Div(ir.One, b.Plus(i, 1)), probe(i)
	for c, x := range mean {
		if b.Node(x).Op != ir.Const {
			mean[c] = loop.Var(ir.Zero)
			loop.Set(mean[c], b.Lerp(mean[c], x, share))
		}
	}
	loop.End(b.Less(i, row.count))
	for c, x := range mean {
		if b.Node(x).Op != ir.Const {
			mean[c] = loop.Result(x)
		}
	}
	return mean
}

// spread is a footprint's ellipse, in texels.
type spread struct {
	xx, xy, yy  ir.Ref // the footprint times its transpose
	long, short ir.Ref // its axes
}

func (s Sampler) spreadOf(footprint fmath.Matrix2) (e spread) {
	b := s.B
	if steady, ok := steadied(b, footprint); ok {
		footprint = steady
	}
	for axis := range footprint {
		for i, slope := range footprint[axis] {
			footprint[axis][i] = fmath.Still(b, b.Times(slope, float32(s.Size[axis])))
		}
	}
	x, y := footprint[0][:], footprint[1][:]
	e.xx, e.xy, e.yy = fmath.Dot(b, x, x), fmath.Dot(b, x, y), fmath.Dot(b, y, y)
	middle, half := b.Times(b.Add(e.xx, e.yy), 0.5), fmath.Length(b, b.Times(b.Sub(e.xx, e.yy), 0.5), e.xy)
	e.long, e.short = b.Sqrt(b.Add(middle, half)), b.Sqrt(b.Max(b.Sub(middle, half), ir.Zero))
	return e
}

// steadied returns the one footprint of a point that is only cut and folded, as by fract, clamp or mirror.
func steadied(b *ir.Builder, footprint fmath.Matrix2) (steady fmath.Matrix2, ok bool) {
	for i := range 4 {
		size, known := magnitude(b, footprint[i/2][i%2], 16)
		if !known {
			return steady, false
		}
		steady[i/2][i%2] = b.Float(size)
	}
	// Signs are lost, and they matter only to a footprint that lies aslant.
	return steady, fmath.Dot(b, steady[0][:], steady[1][:]) == ir.Zero
}

// magnitude returns the size of a slope that is the same wherever it is not 0, looking so many ops deep.
func magnitude(b *ir.Builder, slope ir.Ref, depth int) (size float32, known bool) {
	n := b.Node(slope)
	if x, constant := b.Constant(slope); constant || depth == 0 {
		return float32(math.Abs(float64(x))), constant
	}
	switch by, constant := b.Constant(n.Args[1]); {
	case n.Op == ir.Mul && constant:
		size, known = magnitude(b, n.Args[0], depth-1)
		return size * float32(math.Abs(float64(by))), known
	case n.Op == ir.Sub && n.Args[0] == ir.Zero:
		return magnitude(b, n.Args[1], depth-1)
	case n.Op == ir.Select:
		x, xKnown := magnitude(b, n.Args[1], depth-1)
		y, yKnown := magnitude(b, n.Args[2], depth-1)
		return max(x, y), xKnown && yKnown && (x == y || min(x, y) == 0)
	}
	return 0, false
}

// probeRow is boxes along a footprint's long axis. Lengths are in texels.
type probeRow struct {
	count     ir.Ref
	step, box [2]ir.Ref
}

// probes cuts the ellipse into boxes that together spread as far as it does, along u and along v.
func (e spread) probes(b *ir.Builder) (row probeRow) {
	row.count = fmath.Ceil(b, b.Div(e.long, b.Times(b.Max(e.short, ir.One), 2*ownSize)))
	row.count = b.Min(b.Max(row.count, ir.One), b.Float(mostProbes))
	// The long axis is whichever of two forms of its eigenvector cannot vanish.
	squared, wide := b.Mul(e.long, e.long), b.Less(e.yy, e.xx)
	axis := [2]ir.Ref{b.Select(wide, b.Sub(squared, e.yy), e.xy), b.Select(wide, e.xy, b.Sub(squared, e.xx))}
	scale := b.Div(e.long, fmath.NonZero(b, b.Mul(fmath.Length(b, axis[:]...), row.count)))
	for i, whole := range [2]ir.Ref{e.xx, e.yy} {
		row.step[i] = b.Mul(axis[i], scale)
		spanned := b.Mul(b.Mul(row.step[i], row.step[i]), b.Plus(b.Mul(row.count, row.count), -1))
		row.box[i] = b.Sqrt(b.Max(b.Sub(whole, spanned), ir.One))
	}
	return row
}

// boxLevel is the level of a pyramid on which a box is read.
type boxLevel struct {
	Sampler
	start       ir.Ref
	size, width [2]ir.Ref // the level's, and the box's in its texels
	taps        [2]int
}

// levelFor returns the finest level on which a box is narrow enough.
func (s Sampler) levelFor(box [2]ir.Ref, pyramid Pyramid) boxLevel {
	b, longer := s.B, s.B.Max(box[0], box[1])
	_, fixed := b.Constant(longer)
	widest := float32(widestVaryingBox)
	if fixed {
		widest = widestFixedBox
	}
	l := boxLevel{Sampler: s, start: ir.Zero, size: [2]ir.Ref{b.Float(float32(s.Size[0])), b.Float(float32(s.Size[1]))}}
	levels, _ := MipLevels(s.Size)
	for k, level := range levels[1:] {
		reached := b.Less(b.Float(widest*ownSize*float32(int(1)<<k)), longer)
		l.start = b.Select(reached, b.Int(uint32(level.Start)), l.start)
		for axis := range l.size {
			l.size[axis] = b.Select(reached, b.Float(float32(level.Size[axis])), l.size[axis])
		}
	}
	l.Sampler, l.start = s.onLevelAt(l.start, pyramid)
	for axis, side := range box {
		l.width[axis] = b.Min(b.Max(b.Mul(side, b.Div(l.size[axis], b.Float(float32(s.Size[axis])))), ir.One), b.Float(widest))
		width, constant := b.Constant(l.width[axis])
		if !constant {
			width = widest
		}
		l.taps[axis] = int(math.Ceil(float64(width/ownSize))) + 1
	}
	return l
}

// box returns the mean over the box around a point.
func (l boxLevel) box(p, held [3]ir.Ref) Texel {
	b := l.B
	var mean func(axis int, t tap) Texel
	mean = func(axis int, t tap) Texel {
		if axis < 0 {
			return l.fetch(l.start, t)
		}
		width := l.width[axis]
		low := b.Sub(b.Mul(p[axis], l.size[axis]), b.Times(width, 0.5))
		first := b.Floor(low)
		at := func(i int) Texel {
			return mean(axis-1, l.along(t, axis, b.Plus(first, float32(i)), l.size[axis], held[axis]))
		}
		// Each tap adds its difference from the first, so that an even picture comes back exactly.
		base, end, perWidth := at(0), b.Add(b.Sub(low, first), width), b.Div(ir.One, width)
		sum := base
		for i := 1; i < l.taps[axis]; i++ {
			weight := b.Mul(b.Saturate(b.Plus(end, -float32(i))), perWidth)
			for c, x := range at(i) {
				if x != base[c] {
					sum[c] = b.Add(sum[c], b.Mul(weight, b.Sub(x, base[c])))
				}
			}
		}
		return sum
	}
	return mean(1, firstTap)
}
