package placement

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func tiltKinds() []kind.Kind {
	return []kind.Kind{{
		Name:    "tilt",
		Summary: "Turns, scales and moves a point in 3D, for use as another node's at.",
		Help:    "The value is R · (scale · (input - pivot)) + pivot + translate. A vec2 has a z of 0, or of 1 as a scale and w as the input.",
		Inputs: []kind.Input{
			{Name: "input", Default: "p", Help: "The point."},
			{Name: "rotate", Type: value.Vec3, Default: "0", Help: "Degrees about x, then y, then z; right-handed."},
			{Name: "scale", Default: "1", Help: "A factor, or one for each axis."},
			{Name: "translate", Default: "0", Help: "Added last."},
			{Name: "pivot", Default: "0", Help: "The point that turning and scaling leave in place."},
		},
		Example: `
slant: {type: tilt, rotate: [70, 0, 12], pivot: [0.5, 0.5, 0]}
rings: {expr: "fract(length(p.xz - [0.5, 0]) * 16)", at: slant}`,
		Lower: lowerTilt,
	}}
}

func lowerTilt(c *kind.Call) value.Record {
	b := c.B
	q, scale := c.Vector("input", c.Point()[2]), c.Vector("scale", ir.One)
	pivot, translate := c.Vector("pivot", ir.Zero), c.Vector("translate", ir.Zero)
	// Constant angles fold into the matrix, which then costs each point nine products at most.
	columns := [3][3]ir.Ref{{ir.One, ir.Zero, ir.Zero}, {ir.Zero, ir.One, ir.Zero}, {ir.Zero, ir.Zero, ir.One}}
	for axis, degrees := range c.Vec3("rotate") {
		sin, cos := fmath.SinCosDegrees(b, degrees)
		for i := range columns {
			x, y := &columns[i][(axis+1)%3], &columns[i][(axis+2)%3]
			*x, *y = b.Sub(b.Mul(*x, cos), b.Mul(*y, sin)), b.Add(b.Mul(*x, sin), b.Mul(*y, cos))
		}
		q[axis] = b.Mul(b.Sub(q[axis], pivot[axis]), scale[axis])
	}
	var turned [3]ir.Ref
	for axis := range turned {
		term := func(i int) ir.Ref { return b.Mul(q[i], unsigned(b, columns[i][axis])) }
		// y comes last, so that the rest is done once a column.
		turned[axis] = b.Add(b.Add(term(0), b.Add(term(2), b.Add(pivot[axis], translate[axis]))), term(1))
	}
	return value.Plain(value.Of(turned[:]...))
}
