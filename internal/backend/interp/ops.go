package interp

import (
	"math"
	"unsafe"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// A vector can be seen as fours, which unrolls a loop: of floats, of integers, or of pairs of lanes,
// which halves the work of a bitwise op.
type (
	floats [lanes / 4][4]float32
	ints   [lanes / 4][4]uint32
	pairs  [lanes / 8][4]uint64
)

func (v *vector) floats() *floats { return (*floats)(unsafe.Pointer(v)) }
func (v *vector) ints() *ints     { return (*ints)(unsafe.Pointer(v)) }
func (v *vector) pairs() *pairs   { return (*pairs)(unsafe.Pointer(v)) }

func pair(bits uint32) uint64 { return uint64(bits)<<32 | uint64(bits) }

func (v *vector) fill(bits uint32) {
	d, both := v.pairs(), pair(bits)
	for i := range d {
		d[i][0], d[i][1], d[i][2], d[i][3] = both, both, both, both
	}
}

func lookup(dst, index *vector, t *[8]uint32) {
	d, a := dst.ints(), index.ints()
	for i := range d {
		x := &a[i]
		d[i][0], d[i][1], d[i][2], d[i][3] = t[x[0]%8], t[x[1]%8], t[x[2]%8], t[x[3]%8]
	}
}

func gather(dst, index *vector, data []uint32) {
	for i := range dst {
		dst[i] = data[min(index[i], uint32(len(data)-1))]
	}
}

// pureOps holds ir.Apply for whole vectors. Dst may be any argument.
var pureOps = [ir.OpCount]func(dst, a, b, c *vector, imm uint32){
	ir.Add: add, ir.Sub: sub, ir.Mul: mul, ir.Div: div, ir.Min: minimum, ir.Max: maximum,
	ir.Sqrt: sqrt, ir.Floor: floor, ir.Less: less, ir.LessEqual: lessEqual, ir.Equal: equal, ir.Select: choose,
	ir.IAdd: iadd, ir.ISub: isub, ir.IMul: imul, ir.MinU: minU, ir.MaxU: maxU, ir.And: and, ir.Or: or, ir.Xor: xor,
	ir.ShiftLeft: shiftLeft, ir.ShiftRight: shiftRight, ir.ToInt: toInt, ir.ToFloat: toFloat,
}

func add(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.floats(), a.floats(), b.floats()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]+y[0], x[1]+y[1], x[2]+y[2], x[3]+y[3]
	}
}

func sub(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.floats(), a.floats(), b.floats()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]-y[0], x[1]-y[1], x[2]-y[2], x[3]-y[3]
	}
}

func mul(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.floats(), a.floats(), b.floats()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]*y[0], x[1]*y[1], x[2]*y[2], x[3]*y[3]
	}
}

func div(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.floats(), a.floats(), b.floats()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]/y[0], x[1]/y[1], x[2]/y[2], x[3]/y[3]
	}
}

func minimum(dst, a, b, _ *vector, _ uint32) {
	for i := range dst {
		x, y := a[i], b[i]
		if math.Float32frombits(x) < math.Float32frombits(y) {
			y = x
		}
		dst[i] = y
	}
}

func maximum(dst, a, b, _ *vector, _ uint32) {
	for i := range dst {
		x, y := a[i], b[i]
		if math.Float32frombits(x) > math.Float32frombits(y) {
			y = x
		}
		dst[i] = y
	}
}

func sqrt(dst, a, _, _ *vector, _ uint32) {
	for i := range dst {
		dst[i] = math.Float32bits(float32(math.Sqrt(float64(math.Float32frombits(a[i])))))
	}
}

func floor(dst, a, _, _ *vector, _ uint32) {
	for i := range dst {
		dst[i] = math.Float32bits(float32(math.Floor(float64(math.Float32frombits(a[i])))))
	}
}

func mask(holds bool) uint32 {
	var bit uint32
	if holds {
		bit = 1
	}
	return -bit
}

func less(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.ints(), a.floats(), b.floats()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = mask(x[0] < y[0]), mask(x[1] < y[1]), mask(x[2] < y[2]), mask(x[3] < y[3])
	}
}

func lessEqual(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.ints(), a.floats(), b.floats()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = mask(x[0] <= y[0]), mask(x[1] <= y[1]), mask(x[2] <= y[2]), mask(x[3] <= y[3])
	}
}

func equal(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.ints(), a.floats(), b.floats()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = mask(x[0] == y[0]), mask(x[1] == y[1]), mask(x[2] == y[2]), mask(x[3] == y[3])
	}
}

func choose(dst, a, b, c *vector, _ uint32) {
	ds, masks, xs, ys := dst.pairs(), a.pairs(), b.pairs(), c.pairs()
	for i := range ds {
		d, m, x, y := &ds[i], &masks[i], &xs[i], &ys[i]
		d[0], d[1] = m[0]&x[0]|y[0]&^m[0], m[1]&x[1]|y[1]&^m[1]
		d[2], d[3] = m[2]&x[2]|y[2]&^m[2], m[3]&x[3]|y[3]&^m[3]
	}
}

func iadd(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.ints(), a.ints(), b.ints()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]+y[0], x[1]+y[1], x[2]+y[2], x[3]+y[3]
	}
}

func isub(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.ints(), a.ints(), b.ints()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]-y[0], x[1]-y[1], x[2]-y[2], x[3]-y[3]
	}
}

func imul(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.ints(), a.ints(), b.ints()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]*y[0], x[1]*y[1], x[2]*y[2], x[3]*y[3]
	}
}

func minU(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.ints(), a.ints(), b.ints()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = min(x[0], y[0]), min(x[1], y[1]), min(x[2], y[2]), min(x[3], y[3])
	}
}

func maxU(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.ints(), a.ints(), b.ints()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = max(x[0], y[0]), max(x[1], y[1]), max(x[2], y[2]), max(x[3], y[3])
	}
}

func and(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.pairs(), a.pairs(), b.pairs()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]&y[0], x[1]&y[1], x[2]&y[2], x[3]&y[3]
	}
}

func or(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.pairs(), a.pairs(), b.pairs()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]|y[0], x[1]|y[1], x[2]|y[2], x[3]|y[3]
	}
}

func xor(dst, a, b, _ *vector, _ uint32) {
	ds, xs, ys := dst.pairs(), a.pairs(), b.pairs()
	for i := range ds {
		d, x, y := &ds[i], &xs[i], &ys[i]
		d[0], d[1], d[2], d[3] = x[0]^y[0], x[1]^y[1], x[2]^y[2], x[3]^y[3]
	}
}

func shiftLeft(dst, a, _, _ *vector, imm uint32) {
	ds, xs := dst.pairs(), a.pairs()
	n, keep := imm%32, pair(ir.TrueBits<<imm)
	for i := range ds {
		d, x := &ds[i], &xs[i]
		d[0], d[1], d[2], d[3] = x[0]<<n&keep, x[1]<<n&keep, x[2]<<n&keep, x[3]<<n&keep
	}
}

func shiftRight(dst, a, _, _ *vector, imm uint32) {
	ds, xs := dst.pairs(), a.pairs()
	n, keep := imm%32, pair(ir.TrueBits>>imm)
	for i := range ds {
		d, x := &ds[i], &xs[i]
		d[0], d[1], d[2], d[3] = x[0]>>n&keep, x[1]>>n&keep, x[2]>>n&keep, x[3]>>n&keep
	}
}

func toInt(dst, a, _, _ *vector, _ uint32) {
	ds, xs := dst.ints(), a.floats()
	for i := range ds {
		d, x := &ds[i], &xs[i]
		d[0], d[1], d[2], d[3] = ir.Truncate(x[0]), ir.Truncate(x[1]), ir.Truncate(x[2]), ir.Truncate(x[3])
	}
}

func toFloat(dst, a, _, _ *vector, _ uint32) {
	ds, xs := dst.floats(), a.ints()
	for i := range ds {
		d, x := &ds[i], &xs[i]
		d[0], d[1], d[2], d[3] = float32(int32(x[0])), float32(int32(x[1])), float32(int32(x[2])), float32(int32(x[3]))
	}
}
