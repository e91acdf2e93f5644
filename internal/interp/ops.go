package interp

import "github.com/texgraph/texgraph/internal/ir"

func (v *vector) fill(bits uint32) {
	for i := range v {
		v[i] = bits
	}
}

func lookup(dst, index *vector, table *[8]uint32) {
	for i := range dst {
		dst[i] = table[index[i]%8]
	}
}

func gather(dst, index *vector, data []uint32) {
	for i := range dst {
		dst[i] = data[min(index[i], uint32(len(data)-1))]
	}
}

func apply(op ir.Op, dst, a, b, c *vector, imm uint32) {
	for i := range dst {
		dst[i] = ir.Apply(op, a[i], b[i], c[i], imm)
	}
}
