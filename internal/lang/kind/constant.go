package kind

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// Constant returns a number input that is declared Constant.
func (c *Call) Constant(name string) float32 { return c.Known(name, c.Number(name)) }

// Known returns the value of a part of a Constant input.
func (c *Call) Known(name string, r ir.Ref) float32 {
	x, ok := c.B.Constant(r)
	switch {
	case !ok:
		c.reject(c.Errorf(name, "%s must be constant", name).WithFix("use numbers and params, but not p or a field"))
	case x-x != 0:
		c.reject(c.Errorf(name, "%s must be finite, not %v", name, x))
	default:
		c.Shapes(name, r, 0)
		return x
	}
	return 0
}

// Length returns a Constant input that must not be negative.
func (c *Call) Length(name string) float32 {
	x := c.Constant(name)
	if x < 0 {
		c.Fail(c.Errorf(name, "%s cannot be negative, and is %v", name, x))
	}
	return max(x, 0)
}

// Whole returns a Constant input that must be a whole number within lo..hi.
func (c *Call) Whole(name string, lo, hi int) int {
	r := c.Number(name)
	x := float64(c.Known(name, r))
	c.Shapes(name, r, 1)
	nearest := min(max(math.Round(x), float64(lo)), float64(hi))
	if x != nearest {
		c.Fail(c.Errorf(name, "%s must be a whole number from %d to %d, not %v", name, lo, hi, float32(x)).
			WithFix("the nearest is %v", nearest))
	}
	return int(nearest)
}

// Flag returns a Constant input that is declared a bool.
func (c *Call) Flag(name string) bool {
	mask := c.Value(name).C[0]
	if mask != ir.True && mask != ir.Zero {
		c.reject(c.Errorf(name, "%s must be constant", name).WithFix("write true or false"))
	}
	c.Shapes(name, mask, 0)
	return mask == ir.True
}

// MaxPeriod keeps cell numbers exact in a float.
const MaxPeriod = 1 << 22

// Period returns the number of cells after which a pattern with count cells a unit must repeat along
// an axis, or 0 if it need not. The count comes from the named input.
func (c *Call) Period(name string, axis int, count ir.Ref) int {
	if !c.Tile().Along(axis) {
		return 0
	}
	const otherwise = "or say tile: false on this node"
	c.Shapes(name, count, 1)
	x, ok := c.B.Constant(count)
	whole := min(max(math.Round(math.Abs(float64(x))), 1), MaxPeriod)
	switch {
	case !ok || x != x:
		c.Fail(c.Errorf(name, "a %s that is not constant cannot tile", name).WithFix("use a whole number, %s", otherwise))
	case x == 0:
	case math.Abs(float64(x)) != whole:
		c.Fail(c.Errorf(name, "a %s of %v cannot tile", name, x).
			WithFix("the nearest that can is %v; use that, %s", math.Copysign(whole, float64(x)), otherwise))
	default:
		return int(whole)
	}
	return 0
}

// Steady requires part of an input to be constant if the node tiles along an axis.
func (c *Call) Steady(name string, axis int, x ir.Ref) {
	if _, constant := c.B.Constant(x); !constant {
		c.Period(name, axis, x)
	} else if c.Tile().Along(axis) {
		c.Shapes(name, x, 0)
	}
}
