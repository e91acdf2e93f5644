// Package survey tells from a picture's numbers what it can hold: grey levels, or normals of some layout.
package survey

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Traits describes a picture as it is stored.
type Traits struct {
	Grey     bool
	MidTones bool // it has more than black, white and the edges between them
	Layout   Layout
	Leans    bool // taken as normals, most of its texels tilt one way
	// GreenDown says that its normals are those of a relief only if green points down.
	GreenDown bool
}

// Layout says how a picture holds normals.
type Layout uint8

// The layouts.
const (
	Unclear     Layout = iota
	Packed             // x, y and z as (n + 1) / 2, facing outwards
	TwoChannels        // x and y so, with no z
	Signed             // x, y and z as they are
	NoNormals
)

// Picture is what a survey looks at.
type Picture struct {
	Width, Height, Channels int
	At                      func(channel, x, y int) float32
}

// Of looks at up to about 65,000 texels, spread evenly.
func Of(m *Picture) Traits {
	const mostAlongSide = 256
	var c census
	for i := range min(m.Height, mostAlongSide) {
		for j := range min(m.Width, mostAlongSide) {
			// The slant keeps the grid out of step with a pattern's.
			x, y := j*m.Width/min(m.Width, mostAlongSide)+i, i*m.Height/min(m.Height, mostAlongSide)+j
			if m.Height <= mostAlongSide {
				y = i
			}
			c.count(m, x%m.Width, y%m.Height)
		}
	}
	t := Traits{Grey: c.colored*100 <= c.texels, MidTones: c.midTones*10 > c.texels, Layout: c.layout(), Leans: c.leans()}
	t.GreenDown = (t.Layout == Packed || t.Layout == TwoChannels) && c.twist.opposed()
	return t
}

type census struct {
	texels, colored, midTones int
	// Of the texels that are no background: how many fit each layout, and how many point into the surface.
	filled, packed, twoChannels, signed, inward, unit int
	lean                                              [2]float64 // the sums of x and y
	twist                                             twist
}

func (c *census) count(m *Picture, x, y int) {
	if channels := m.Channels; pix.HasAlpha(channels) && m.At(channels-1, x, y) == 0 {
		return
	}
	var rgb [3]float64
	for i := range rgb {
		rgb[i] = float64(m.At(i%colorPlanes(m), x, y))
	}
	const noise = 0.02
	low, high := min(rgb[0], rgb[1], rgb[2]), max(rgb[0], rgb[1], rgb[2])
	c.texels++
	c.colored += one(high-low > noise)
	c.midTones += one(math.Abs(rgb[0]-0.5) < 0.48 || math.Abs(rgb[1]-0.5) < 0.48 || math.Abs(rgb[2]-0.5) < 0.48)
	if high < noise && low > -noise {
		return // the black between a bake's islands
	}
	nx, ny, nz := rgb[0]+rgb[0]-1, rgb[1]+rgb[1]-1, rgb[2]+rgb[2]-1
	unit := nearUnit(nx, ny, nz)
	c.filled++
	c.unit += one(unit)
	c.inward += one(nz < 0.2)
	c.packed += one(nz > 0 && (unit || squared(nx, ny, nz) < 1)) // shrinking a map shortens its normals
	c.lean = [2]float64{c.lean[0] + nx, c.lean[1] + ny}
	c.twoChannels += one((math.Abs(rgb[2]) < noise || math.Abs(nz) < noise) && squared(nx, ny, 0) < 1.1 && high-low > noise)
	c.signed += one(low < -noise && nearUnit(rgb[0], rgb[1], rgb[2]))
	if x > 0 && y > 0 && x < m.Width-1 && y < m.Height-1 && colorPlanes(m) == 3 {
		c.twist.add(float64(m.At(0, x, y+1)-m.At(0, x, y-1)), float64(m.At(1, x-1, y)-m.At(1, x+1, y)))
	}
}

func (c *census) leans() bool {
	return max(math.Abs(c.lean[0]), math.Abs(c.lean[1])) > 0.2*float64(c.filled)
}

func (c *census) layout() Layout {
	most := func(n int) bool { return n*10 > c.filled*9 }
	switch {
	case c.signed*10 > c.filled:
		return Signed
	case most(c.packed) && c.inward*4 < c.filled && !c.leans():
		return Packed
	case most(c.twoChannels):
		return TwoChannels
	case most(c.inward), c.inward*4 > c.filled && c.unit*2 < c.filled: // an object-space map has inward ones too
		return NoNormals
	}
	return Unclear
}

// twist compares how x changes downwards with how y changes leftwards. On any relief the two are
// equal, since both are its mixed second derivative. With green flipped they are opposite.
type twist struct {
	product float64
	squares [2]float64
	telling int
}

func (t *twist) add(x, y float64) {
	// Capping keeps a few sharp edges, such as a bake's seams, from deciding.
	const least, most = 0.5 / 255, 0.1
	x, y = min(max(x, -most), most), min(max(y, -most), most)
	t.product += float64(x * y)
	t.squares[0] += float64(x * x)
	t.squares[1] += float64(y * y)
	t.telling += one(min(math.Abs(x), math.Abs(y)) > least)
}

func (t *twist) opposed() bool {
	// Scanned maps correlate by 0.2 to 0.75, and unrelated noise by about 1 / √n.
	least := max(0.15, 5/math.Sqrt(float64(t.telling)))
	return t.product < -least*math.Sqrt(t.squares[0]*t.squares[1])
}

func colorPlanes(m *Picture) int {
	if m.Channels >= 3 {
		return 3
	}
	return 1
}

func squared(x, y, z float64) float64 { return float64(x*x) + float64(y*y) + float64(z*z) }

func nearUnit(x, y, z float64) bool { return math.Abs(math.Sqrt(squared(x, y, z))-1) < 0.2 }

func one(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
