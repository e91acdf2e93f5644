package compile

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/surface"
)

// Domain is where a program is evaluated.
type Domain uint8

// The domains.
const (
	Flat    Domain = iota // the texel grid
	Points                // any points, each as if on a flat render's plane
	Surface               // points on a solid, where raster nodes are errors
)

// The ir.Column and ir.Row inputs of a flat program.
const (
	ColumnU = 0
	ColumnW = 1 // the w of a volume's slice, or that at which raster nodes are stored for some points
	RowV    = 0
)

// A surface.Place's numbers lie at these offsets among the ir.Input leaves. DX and DY follow.
const (
	inPosition    = 0
	inUV          = 3
	inNormal      = 5
	inEyePosition = 8
	inEyeNormal   = 11
	placeInputs   = 14
	pointInputs   = 3 * placeInputs
)

// InputOf returns the value of an ir.Input leaf at a point.
func InputOf(point *surface.Point, number int) float32 {
	place := [...]*surface.Place{&point.Place, &point.DX, &point.DY}[number/placeInputs]
	switch number %= placeInputs; {
	case number < inUV:
		return place.Position[number]
	case number < inNormal:
		return place.UV[number-inUV]
	case number < inEyePosition:
		return place.Normal[number-inNormal]
	case number < inEyeNormal:
		return place.EyePosition[number-inEyePosition]
	}
	return place.EyeNormal[number-inEyeNormal]
}

// domain ties a program's leaves to the output. Its arrays go right, then down.
type domain struct {
	kind    Domain
	surface [placeInputs]ir.Ref
	slopes  [2]*ir.Derivative // over one sample
	samples int               // across one texel
	stencil                   // between texels
	zeros   *ir.Zeros
	standIn *domain // see atStandIn
}

// slope returns how a coordinate changes over one sample. It is Zero wherever that can be told.
func (d *domain) slope(axis int, coordinate ir.Ref) ir.Ref {
	return d.zeros.Fold(d.slopes[axis].Of(coordinate))
}

func (d *domain) origin() [3]ir.Ref { return [3]ir.Ref(d.surface[inPosition:]) }

// planeDomain returns the domain of a flat picture whose p is origin.
func planeDomain(p *Program, kind Domain, origin [3]ir.Ref) *domain {
	b, u, v, w := p.Builder, origin[0], origin[1], origin[2]
	d := &domain{kind: kind, samples: p.Samples, zeros: b.NewZeros(), surface: [...]ir.Ref{
		u, v, w, u, v, ir.Zero, ir.Zero, b.Float(-1),
		b.Plus(u, -0.5), b.Times(b.Sub(b.Float(0.5), v), 1/p.Aspect), b.Sub(b.Float(-surface.EyeDistance), w), ir.Zero, ir.Zero, ir.One,
	}}
	for axis, texels := range [2]float32{float32(p.Width), float32(p.Height)} {
		d.perWidth[axis] = b.Float(texels / 2 * [2]float32{1, p.Aspect}[axis])
		for side, sign := range [2]int{-1, 1} {
			if kind == Flat {
				d.neighbors[axis][side] = b.NewNeighbor(sign*(1-axis), sign*axis)
				continue
			}
			d.neighbors[axis][side] = b.NewRewriter(func(r ir.Ref) ir.Ref {
				if r == origin[axis] {
					return b.Plus(r, float32(sign)/texels)
				}
				return 0
			})
		}
		d.slopes[axis] = b.NewDerivative(func(r ir.Ref) ir.Ref {
			switch {
			case r == origin[axis]:
				return b.Float(1 / (texels * float32(p.Samples)))
			case b.Node(r).Op == ir.Stored:
				return b.Times(d.difference(b, axis, r), 0.5)
			}
			return ir.Zero
		})
	}
	return d
}

func surfaceDomain(b *ir.Builder) *domain {
	d := &domain{kind: Surface, samples: 1, zeros: b.NewZeros()}
	for i := range d.surface {
		d.surface[i] = b.Leaf(ir.Input, i)
	}
	for axis := range 2 {
		step := func(r ir.Ref) ir.Ref {
			if n := b.Node(r); n.Op == ir.Input && n.Imm < placeInputs {
				return b.Leaf(ir.Input, int(n.Imm)+placeInputs*(axis+1))
			}
			return ir.Zero
		}
		d.slopes[axis] = b.NewDerivative(step)
		for side, op := range [2]ir.Op{ir.Sub, ir.Add} {
			d.neighbors[axis][side] = b.NewRewriter(func(r ir.Ref) ir.Ref {
				if by := step(r); by != ir.Zero {
					return b.Make(op, 0, r, by, 0)
				}
				return 0
			})
		}
		length := fmath.Length(b, step(d.surface[0]), step(d.surface[1]), step(d.surface[2]))
		d.perWidth[axis] = b.Div(b.Float(0.5), fmath.NonZero(b, length))
	}
	return d
}

// footprint returns the longer side of one sample's footprint at a point, in widths.
func (d *domain) footprint(b *ir.Builder, point [3]ir.Ref, aspect float32) ir.Ref {
	var sides [2]ir.Ref
	for axis, slope := range d.slopes {
		sides[axis] = fmath.Length(b, slope.Of(point[0]), b.Times(slope.Of(point[1]), 1/aspect), slope.Of(point[2]))
	}
	return extent(b, b.Max(sides[0], sides[1]))
}

// extent returns a slope without its sign, in a form that a Derivative takes as flat. Otherwise
// each warp by an antialiased field would need slopes of one order more, and double the program.
func extent(b *ir.Builder, slope ir.Ref) ir.Ref { return b.ShiftRight(b.ShiftLeft(slope, 1), 1) }
