package compile

import "github.com/texgraph/texgraph/internal/backend/ir"

// linearMap has, for each of two coordinates, its factors on two others and a constant.
type linearMap [2][3]float32

func (m linearMap) determinant() float32 { return float32(m[0][0]*m[1][1]) - float32(m[0][1]*m[1][0]) }

// overshoot returns how far beyond 0..1 one of the coordinates gets, over the unit square.
func (m linearMap) overshoot(axis int) float32 {
	row := m[axis]
	return max(-(row[2] + min(row[0], 0) + min(row[1], 0)), row[2]+max(row[0], 0)+max(row[1], 0)-1)
}

// linearPart returns how a point's u and v follow those of another, leaving out all that is not a sum
// of multiples of them, such as a floor or a noise. If nothing is left out, it is exact.
func linearPart(b *ir.Builder, point, of [3]ir.Ref) (m linearMap, exact bool) {
	exact = true
	done := map[ir.Ref][3]float32{of[0]: {1, 0}, of[1]: {0, 1}}
	var factors func(r ir.Ref) [3]float32
	sum := func(x ir.Ref, xTimes float32, y ir.Ref, yTimes float32) (total [3]float32) {
		f, g := factors(x), factors(y)
		for i := range total {
			total[i] = float32(f[i]*xTimes) + float32(g[i]*yTimes)
		}
		return total
	}
	factors = func(r ir.Ref) [3]float32 {
		n := b.Node(r)
		f, known := done[r]
		if x, constant := b.Constant(r); constant {
			return [3]float32{2: x}
		} else if known {
			return f
		}
		x, y := n.Args[0], n.Args[1]
		switch by, constant := b.Constant(y); {
		case n.Op == ir.Add:
			f = sum(x, 1, y, 1)
		case n.Op == ir.Sub:
			f = sum(x, 1, y, -1)
		case n.Op == ir.Mul && constant:
			f = sum(x, by, y, 0)
		case n.Op == ir.Div && constant:
			f = sum(x, 1/by, y, 0)
		case n.Op == ir.Xor && y == b.Int(ir.SignBit):
			f = sum(x, -1, y, 0)
		case n.Op == ir.And && y == b.Int(ir.SignBit-1): // a mirror keeps the scale
			f, exact = factors(x), false
		case n.Op == ir.Min, n.Op == ir.Max: // as does a clamp, a fract or a remainder
			f, exact = either(factors(x), factors(y)), false
		case n.Op == ir.Select:
			f, exact = either(factors(y), factors(n.Args[2])), false
		default:
			exact = false
		}
		done[r] = f
		return f
	}
	m = linearMap{factors(point[0]), factors(point[1])}
	return m, exact
}

// either returns the factors of a choice between two coordinates: the first's, unless that stands still.
func either(f, g [3]float32) [3]float32 {
	if f[0] == 0 && f[1] == 0 {
		return g
	}
	return f
}
