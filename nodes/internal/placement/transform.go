package placement

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

var movedInput = kind.Input{Name: "input", Default: "p", Help: "The field to move, with all its fields. Left out, the value is the point to give another node as its at."}

func transformKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "transform", Tiles: true, Random: true,
		Summary: "Scales, turns and shifts a field in 2D.",
		Help: "The picture is scaled, then turned, both about the pivot, then shifted. In a tiling graph the result must still tile: " +
			"quarter turns and a scale of 1 over a whole number do, and so does 45° with a scale of 0.7071 or half of that. " +
			"To tile along one axis, it may take half turns, and any scale along the other.",
		Inputs: []kind.Input{
			movedInput,
			{Name: "scale", Type: value.Vec2, Default: "1", Help: "How much larger the picture becomes. 0.5 fits it in twice; a negative scale flips it."},
			{Name: "rotate", Type: value.Number, Default: "0", Help: "Degrees, clockwise."},
			{Name: "translate", Type: value.Vec2, Default: "0", Help: "Right and down, in widths."},
			{Name: "pivot", Type: value.Vec2, Default: "0.5", Help: "The point that scaling and turning leave in place, as uv."},
		},
		Example: `
streaks: {type: fbm, scale: [2, 16]}
slanted: {type: transform, input: streaks, rotate: 45, scale: 0.7071}`,
		Lower: lowerTransform,
	}, {
		Name: "mirror", Tiles: true, Random: true,
		Summary: "Reflects a field's left half onto its right, its top onto its bottom, or both.",
		Inputs: []kind.Input{
			movedInput,
			{Name: "axis", Form: kind.Choice, Choices: []string{"u", "v", "both"}, Help: "The coordinate to fold."},
			common.CenterInput,
		},
		Example: `
ink: {type: fbm, scale: 5, octaves: 6}
blot: {type: mirror, input: "smoothstep(0.5, 0.54, ink)"}`,
		Lower: func(c *kind.Call) value.Record {
			q, center, offset, axis := c.Point(), c.Vec2("center"), common.FromNearest(c, c.Vec2("center")), c.Chosen("axis")
			for i, name := range [2]string{"u", "v"} {
				if axis == name || axis == "both" {
					q[i] = c.B.Sub(center[i], c.B.Div(c.B.Abs(offset[i]), common.UnitLength(c, i)))
				}
			}
			return c.At(q).Record("input")
		},
	}, {
		Name: "polar", Tiles: true, Random: true,
		Summary: "Wraps a field around a point: its u runs round and its v outwards.",
		Help:    "u starts at the right and runs clockwise. In a tiling graph each tile has its own centre.",
		Inputs: []kind.Input{
			movedInput,
			common.CenterInput,
			{Name: "radius", Type: value.Number, Default: "0.5", Help: "Where v reaches 1, in widths."},
			{Name: "repeat", Type: value.Number, Default: "1", Help: "How far u runs in one turn."},
		},
		Example: `
streaks: {type: fbm, scale: [24, 2]}
iris: {type: polar, input: streaks}`,
		Lower: func(c *kind.Call) value.Record {
			b := c.B
			turns, radius := polarAbout(c)
			return c.At([3]ir.Ref{b.Mul(turns, c.Number("repeat")), b.Div(radius, c.Number("radius")), c.Point()[2]}).Record("input")
		},
	}, {
		Name: "kaleidoscope", Tiles: true, Random: true,
		Summary: "Mirrors one wedge of a field all round a point.",
		Help:    "In a tiling graph each tile has its own centre; an even count then joins without a seam.",
		Inputs: []kind.Input{
			movedInput,
			{Name: "count", Type: value.Number, Default: "6", Help: "How many mirrored pairs of wedges."},
			{Name: "angle", Type: value.Number, Default: "0", Help: "Where the source wedge starts, in degrees clockwise from the right."},
			common.CenterInput,
		},
		Example: `
cells: {type: worley, scale: 9, dims: 2}
rose: {type: kaleidoscope, input: "hsv(0.55 + 0.5 * cells.id, 0.7, smoothstep(0.02, 0.06, cells.edge))", count: 8}`,
		Lower: func(c *kind.Call) value.Record {
			b, count, center := c.B, c.Number("count"), c.Vec2("center")
			turns, radius := polarAbout(c)
			wedges := b.Mul(turns, count)
			folded := b.Div(b.Abs(b.Sub(wedges, fmath.Round(b, wedges))), count)
			sin, cos := fmath.SinCosDegrees(b, b.Add(b.Times(folded, 360), c.Number("angle")))
			u, v := b.Add(center[0], b.Mul(radius, cos)), b.Add(center[1], b.Times(b.Mul(radius, sin), c.Aspect()))
			return c.At([3]ir.Ref{u, v, c.Point()[2]}).Record("input")
		},
	}, {
		Name: "warp", Tiles: true, Random: true,
		Summary: "Pushes a field about by another.",
		Help:    "The picture moves by amount · (2 · by - 1), so a by of 0.5 leaves it in place.",
		Inputs: []kind.Input{
			movedInput,
			{Name: "by", Help: "A vec2 or longer, for right and down, such as noise with channels: 2; or a number, to push along angle."},
			{Name: "amount", Type: value.Number, Default: "0.05", Help: "The furthest push, in widths."},
			{Name: "angle", Type: value.Number, Default: "0", Help: "The direction for a number, in degrees clockwise from the right."},
		},
		Example: `
flow: {type: fbm, scale: 3, channels: 2}
marbled: {type: warp, input: 0.5 + 0.5 * sin(tau * 8 * v), by: flow, amount: 0.12}`,
		Lower: func(c *kind.Call) value.Record {
			b, amount := c.B, c.Number("amount")
			push := c.Value("by").Map(func(x ir.Ref) ir.Ref { return b.Mul(b.Plus(x, -0.5), b.Times(amount, 2)) })
			if push.Type == value.Number {
				sin, cos := fmath.SinCosDegrees(b, c.Number("angle"))
				push = value.Of(b.Mul(push.C[0], cos), b.Mul(push.C[0], unsigned(b, sin)))
			}
			return pushed(c, push.C[0], push.C[1]).Record("input")
		},
	}, {
		Name: "slope_warp", Tiles: true, Random: true,
		Summary: "Slides a field down the slopes of a height.",
		Help:    "The slope is measured over 1/1024 of a width, whatever the output's size, so height is evaluated three times.",
		Inputs: []kind.Input{
			movedInput,
			{Name: "height", Type: value.Number, Help: "The ground to slide on."},
			{Name: "amount", Type: value.Number, Default: "0.005", Help: "The push, in widths, where the height changes by 1 in a width."},
		},
		Example: `
hills: {type: noise, scale: 4}
glass: {type: slope_warp, input: 0.5 + 0.5 * sin(tau * 12 * u), height: hills, amount: 0.012}`,
		Lower: func(c *kind.Call) value.Record {
			const step = 1.0 / 1024
			b, here, amount := c.B, c.Number("height"), c.B.Times(c.Number("amount"), 1/step)
			back := b.Float(-step)
			fall := func(moved *kind.Call) ir.Ref { return b.Mul(b.Sub(here, moved.Number("height")), amount) }
			return pushed(c, fall(pushed(c, back, ir.Zero)), fall(pushed(c, ir.Zero, back))).Record("input")
		},
	}}
}

// pushed returns the call at the point whose value arrives at p when the picture moves right and
// down by lengths in widths.
func pushed(c *kind.Call, right, down ir.Ref) *kind.Call {
	b, p := c.B, c.Point()
	return c.At([3]ir.Ref{b.Sub(p[0], right), b.Sub(p[1], b.Times(down, c.Aspect())), p[2]})
}

// polarAbout returns p about the center input: turns clockwise within 0..1, and widths.
func polarAbout(c *kind.Call) (turns, radius ir.Ref) {
	b, offset := c.B, common.FromNearest(c, c.Vec2("center"))
	x, y := offset[0], offset[1]
	return b.Fract(b.Times(fmath.Atan2(b, y, x), 1/(2*math.Pi))), fmath.Length(b, x, y)
}

func lowerTransform(c *kind.Call) value.Record {
	b, aspect := c.B, c.Aspect()
	scale, translate, pivot := c.Vec2("scale"), c.Vec2("translate"), c.Vec2("pivot")
	sin, cos := fmath.SinCosDegrees(b, c.Number("rotate"))
	// The matrix takes an offset in the result's uv to one in the input's.
	matrix := [2][2]ir.Ref{
		{b.Div(cos, scale[0]), b.Div(b.Times(sin, 1/aspect), scale[0])},
		{b.Div(b.Times(sin, -aspect), scale[1]), b.Div(cos, scale[1])},
	}
	if c.Tile().Any() {
		makeWhole(c, &matrix)
		c.Shapes("rotate", c.Number("rotate"), 0)
		c.Shapes("scale", scale[0], 0)
	}
	q := c.Point()
	x, y := b.Sub(q[0], b.Add(pivot[0], translate[0])), b.Sub(q[1], b.Add(pivot[1], b.Times(translate[1], aspect)))
	for axis, row := range matrix {
		q[axis] = b.Add(b.Add(b.Mul(x, unsigned(b, row[0])), pivot[axis]), b.Mul(y, unsigned(b, row[1])))
	}
	return c.At(q).Record("input")
}

// unsigned returns x, but 0 for a constant -0, so that products with it fold away.
func unsigned(b *ir.Builder, x ir.Ref) ir.Ref {
	if k, ok := b.Constant(x); ok && k == 0 {
		return ir.Zero
	}
	return x
}

// makeWhole rounds a matrix that takes a whole step along each tiling axis to whole steps, as it must.
func makeWhole(c *kind.Call, matrix *[2][2]ir.Ref) {
	const otherwise = "or say tile: false on this node"
	turn := 90.0
	if c.Tile() != tiling.Both {
		turn = 180
	}
	for i := range 4 {
		if !c.Tile().Along(i % 2) {
			continue
		}
		entry := &matrix[i/2][i%2]
		x, ok := c.B.Constant(*entry)
		whole := math.Round(float64(x))
		if !ok {
			c.Fail(c.Errorf("rotate", "a turn or scale that is not constant cannot tile").WithFix("use numbers, %s", otherwise))
			return
		}
		if !c.Tile().Along(i / 2) { // the input does not repeat that way
			whole = 0
		}
		if !(math.Abs(float64(x)-whole) <= 0.002*max(math.Abs(whole), 1)) {
			degrees, _ := c.B.Constant(c.Number("rotate"))
			scale, _ := c.B.Constant(c.Vec2("scale")[i/2])
			if nearest := turn * math.Round(float64(degrees)/turn); nearest != float64(degrees) {
				c.Fail(c.Errorf("rotate", "a turn of %v° at this scale cannot tile", degrees).
					WithFix("the nearest that can is %v; use that, %s", nearest, otherwise))
			} else {
				c.Fail(c.Errorf("scale", "a scale of %v cannot tile", scale).
					WithFix("the nearest that can is %.4g; use that, %s", math.Abs(float64(scale*x))/max(math.Abs(whole), 1), otherwise))
			}
			return
		}
		*entry = c.B.Float(float32(whole))
	}
}
