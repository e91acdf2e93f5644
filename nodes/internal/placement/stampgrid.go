package placement

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

// stampShape is the room that one copy takes.
type stampShape struct {
	dims  int
	size  [2]float32 // in cell widths
	round bool
}

// stampGrid places the copies around one point.
type stampGrid struct {
	stampShape
	c                   *kind.Call
	period              noise.Period
	scale, jitter       [3]float32
	widths              [3]float32 // a cell's sides, in cell widths
	varyAngle, varySize float32
	// angle and density are 0 if they are fields.
	angle, density ir.Ref
	q, first       [3]ir.Ref // the point in cells, and the first cell whose copies may reach it
	window         [4]int    // how many cells along each axis may reach it, and how many layers
	shifts         [5]uint32 // where each of those lies in a key, and where they end
}

// stampCopy is one copy, before the inputs that are read at its centre.
type stampCopy struct {
	hash   ir.Ref
	center [3]ir.Ref // in p, within the first tile
	offset [3]ir.Ref // from the centre to the point, in cell widths
	cell   [3]ir.Ref
	within [3]ir.Ref // where its centre lies in that cell
	size   ir.Ref    // a share of the full size
	turn   ir.Ref    // degrees
	lot    ir.Ref    // it exists if this is below the density
}

// newStampGrid reads the inputs that place copies. It returns nil if they are faulty.
func newStampGrid(c *kind.Call, shape stampShape) *stampGrid {
	b := c.B
	g := &stampGrid{stampShape: shape, c: c, varyAngle: c.Constant("vary_angle"), varySize: min(max(c.Constant("vary_size"), 0), 1)}
	var scale [3]ir.Ref
	g.q, scale, g.period = common.Lattice(c)
	jitter := constants(c, "jitter")
	for axis := range 3 {
		g.scale[axis], g.jitter[axis] = c.Known("scale", scale[axis]), min(max(jitter[axis%2], 0), 1)
		if axis < g.dims && g.scale[axis] <= 0 {
			c.Fail(c.Errorf("scale", "scale must be above 0"))
		}
		g.widths[axis] = g.scale[0] / g.scale[axis]
	}
	g.widths[1] /= c.Aspect()
	g.q[2] = b.Plus(g.q[2], 0.5)
	if angle := c.Number("angle"); b.Node(angle).Op == ir.Const {
		g.angle = angle
	}
	if density := c.Number("density"); b.Node(density).Op == ir.Const {
		g.density = density
	}
	g.window = [4]int{1, 1, 1, c.Whole("layers", 1, limits.StampLayers)}
	name := "size"
	if g.round {
		name = "radius"
	}
	if min(g.size[0], g.size[1]) <= 0 {
		c.Fail(c.Errorf(name, "%s must be above 0", name))
	}
	if c.Failed() {
		return nil
	}
	copies := g.window[3]
	for axis := range g.dims {
		reach := g.cellReach(axis)
		cells := math.Ceil(2 * float64(reach))
		if !(float64(copies)*cells <= limits.StampCopies) {
			c.Fail(c.Errorf(name, "too many copies would overlap: a point may lie within reach of %d", limits.StampCopies).
				WithFix("use a smaller %s, or fewer layers", name))
			return nil
		}
		g.window[axis], copies = int(cells), copies*int(cells)
		g.first[axis] = b.Floor(b.Plus(g.q[axis], 0.5-reach))
	}
	g.shifts = keyShifts(g.window)
	return g
}

// reach is how far a copy extends from its centre along an axis, in cell widths.
func (g *stampGrid) reach(axis int) float32 {
	if !g.round && g.angle == ir.Zero && g.varyAngle == 0 {
		return g.size[axis] / 2
	}
	return g.radius()
}

// radius is how far a copy extends from its centre in any direction, in cell widths.
func (g *stampGrid) radius() float32 {
	if g.round {
		return g.size[0] / 2
	}
	x, y := float64(g.size[0]), float64(g.size[1])
	return float32(math.Sqrt(float64(x*x)+float64(y*y))) / 2
}

// cellReach is how far a copy may extend from the middle of its cell along an axis, in cells.
func (g *stampGrid) cellReach(axis int) float32 {
	return g.reach(axis)/g.widths[axis] + float32(g.jitter[axis]/2)
}

// copyAt returns the copy of a cell and layer, all given as whole floats.
func (g *stampGrid) copyAt(seed ir.Ref, cell [3]ir.Ref, layer ir.Ref) stampCopy {
	b := g.c.B
	s := stampCopy{hash: g.period.CellHash(b, noise.Reseed(b, seed, layer), cell), center: g.c.Point(), offset: [3]ir.Ref{2: ir.Zero}}
	random := func(n uint32) ir.Ref { return noise.Unit(b, noise.Stream(b, s.hash, n)) }
	for axis := range g.dims {
		within := b.Plus(b.Times(b.Plus(random(uint32(axis)), -0.5), g.jitter[axis]), 0.5)
		s.cell[axis], s.within[axis] = cell[axis], within
		s.offset[axis] = b.Times(b.Sub(b.Sub(g.q[axis], cell[axis]), within), g.widths[axis])
		if axis == 2 {
			within = b.Plus(within, -0.5)
		}
		s.center[axis] = b.Div(b.Add(g.period.Wrap(b, axis, cell[axis]), within), b.Float(g.scale[axis]))
	}
	s.size = b.Sub(ir.One, b.Times(random(3), g.varySize))
	s.turn = b.Times(b.Plus(random(4), -0.5), 2*g.varyAngle)
	s.lot = random(5)
	return s
}

// local returns the point in a copy's own square, less its middle.
func (g *stampGrid) local(s stampCopy, degrees, size ir.Ref) [3]ir.Ref {
	b := g.c.B
	sin, cos := fmath.SinCosDegrees(b, degrees)
	sin, cos = unsigned(b, sin), unsigned(b, cos)
	across, down := b.Div(b.Float(1/g.size[0]), size), b.Div(b.Float(1/g.size[1]), size)
	x, y := s.offset[0], s.offset[1]
	return [3]ir.Ref{
		b.Add(b.Mul(x, b.Mul(cos, across)), b.Mul(y, b.Mul(sin, across))),
		b.Sub(b.Mul(y, b.Mul(cos, down)), b.Mul(x, b.Mul(sin, down))),
		b.Mul(s.offset[2], across),
	}
}

func inSquare(b *ir.Builder, local [3]ir.Ref) ir.Ref {
	return b.LessEqual(b.Max(b.Abs(local[0]), b.Abs(local[1])), b.Float(0.5))
}

// pose returns a copy's turn and size, and whether it exists, by the inputs that are read at its centre.
func (g *stampGrid) pose(s stampCopy) (degrees, size, exists ir.Ref) {
	b, at := g.c.B, g.c.At(s.center)
	return b.Add(at.Number("angle"), s.turn),
		b.Mul(s.size, b.Clamp(at.Number("resize"), b.Float(1e-6), ir.One)),
		b.Less(s.lot, at.Number("density"))
}

// cheapPose tells whether posing every copy in the window costs less than visiting those that miss.
// It changes no pixel, provided that no input looks at neighbouring texels: only a loop pins the centre.
func (g *stampGrid) cheapPose() bool {
	const mostOps = 300
	b, point := g.c.B, g.c.Point()
	seen, cheap := map[ir.Ref]bool{}, true
	for _, r := range point {
		seen[r], cheap = true, cheap && b.Node(r).Loop == 0
	}
	var visit func(ir.Ref)
	visit = func(r ir.Ref) {
		if op := b.Node(r).Op; cheap && !seen[r] && op != ir.Const {
			seen[r], cheap = true, len(seen) < mostOps && op != ir.Shift && op != ir.Result
			b.Operands(r, visit)
		}
	}
	for _, name := range [...]string{"angle", "resize", "density"} {
		visit(g.c.Number(name))
	}
	return cheap
}

// mayCover returns the mask of lanes in which a copy can show. Unless posed, it reads no field.
func (g *stampGrid) mayCover(s stampCopy, posed bool) ir.Ref {
	b := g.c.B
	degrees, size, exists := g.angle, s.size, ir.True
	if posed {
		degrees, size, exists = g.pose(s)
	} else if degrees != 0 {
		degrees = b.Add(degrees, s.turn)
	}
	if g.density == ir.One {
		exists = ir.True
	} else if g.density != 0 {
		exists = b.Less(s.lot, g.density)
	}
	if g.round || degrees == 0 {
		radius, d := b.Times(size, g.reach(0)), []ir.Ref{s.offset[0], s.offset[2], s.offset[1]}
		return b.And(exists, b.LessEqual(fmath.Dot(b, d, d), b.Mul(radius, radius)))
	}
	return b.And(exists, inSquare(b, g.local(s, degrees, size)))
}

// enter returns the call inside a copy, and how much of that copy lies over the point whatever it shows.
func (g *stampGrid) enter(s stampCopy) (inside *kind.Call, cover ir.Ref) {
	b, c := g.c.B, g.c
	degrees, size, exists := g.pose(s)
	local := g.local(s, degrees, size)
	stamp := kind.Stamp{ID: stampID(b, s.hash), Center: s.center, Angle: degrees, Size: b.Times(size, g.size[0]/g.scale[0])}
	inside = c.On(c.Stamped([3]ir.Ref{b.Plus(local[0], 0.5), b.Plus(local[1], 0.5), local[2]}, stamp))
	if g.round {
		// The soft edge lies just within the radius, since nothing beyond it is visited.
		width := b.Max(b.Div(c.Texel(), stamp.Size), b.Float(1e-6))
		cover = b.Saturate(b.Div(b.Sub(b.Float(0.5), fmath.Length(b, local[:]...)), width))
	} else {
		cover = b.Select(inSquare(b, local), ir.One, ir.Zero)
	}
	return inside, b.Select(exists, cover, ir.Zero)
}
