package common

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// CenterInput declares where a kind lies.
var CenterInput = kind.Input{Name: "center", Type: value.Vec2, Default: "0.5", Help: "The middle, as uv."}

// Lattice returns p in the cells of the scale input, and the cells' period.
func Lattice(c *kind.Call) (q, scale [3]ir.Ref, period noise.Period) {
	q, scale = c.Point(), c.Vector("scale", ir.One)
	for axis := range q {
		q[axis] = c.B.Mul(q[axis], scale[axis])
	}
	return q, scale, noise.Period{c.Period("scale", 0, scale[0]), c.Period("scale", 1, scale[1])}
}

// FromNearest returns the way from a centre to p in widths. If the node tiles, it is from the nearest copy.
func FromNearest(c *kind.Call, center [2]ir.Ref) (d [2]ir.Ref) {
	for axis := range d {
		if d[axis] = c.B.Sub(c.Point()[axis], center[axis]); c.Tile().Along(axis) {
			d[axis] = c.B.Sub(d[axis], fmath.Round(c.B, d[axis]))
		}
		d[axis] = c.B.Mul(d[axis], UnitLength(c, axis))
	}
	return d
}

// WithinBox returns the signed distance within a rounded box, from those within its two nearest sides.
func WithinBox(b *ir.Builder, inside [2]ir.Ref, radius ir.Ref) ir.Ref {
	past := func(axis int) ir.Ref { return b.Max(ir.Zero, b.Sub(radius, inside[axis])) }
	return b.Sub(b.Max(radius, b.Min(inside[0], inside[1])), fmath.Length(b, past(0), past(1)))
}

// UnitLength returns the length of one unit of u or v, in widths.
func UnitLength(c *kind.Call, axis int) ir.Ref { return c.B.Float([2]float32{1, 1 / c.Aspect()}[axis]) }

// IntoFrame returns a vector's parts along and across the direction that is some degrees from u towards v.
func IntoFrame(b *ir.Builder, d [2]ir.Ref, degrees ir.Ref) [2]ir.Ref {
	sin, cos := fmath.SinCosDegrees(b, degrees)
	return [2]ir.Ref{b.Add(b.Mul(d[0], cos), b.Mul(d[1], sin)), b.Sub(b.Mul(d[1], cos), b.Mul(d[0], sin))}
}
