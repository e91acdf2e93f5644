package raster

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2

func greatestVectors(dst, a, b, c, d, e []uint32) int {
	n := len(dst) &^ 15
	switch {
	case n == 0 || !useAVX || !hasAVX2:
		return 0
	case useAVX512:
		greatestAVX512(dst[:n], &a[0], &b[0], &c[0], &d[0], &e[0])
	default:
		greatestAVX2(dst[:n], &a[0], &b[0], &c[0], &d[0], &e[0])
	}
	return n
}

// raiseVectors is raise, if it returns true.
func (t *tile) raiseVectors(p *keyPlane, squares []int) bool {
	switch {
	case !useAVX || !hasAVX2:
		return false
	case useAVX512:
		raiseAVX512(t, &p.keys[0], p.stride, squares)
	default:
		raiseAVX2(t, &p.keys[0], p.stride, squares)
	}
	return true
}

// exceededVectors is exceededBy, if it returns true.
func (t *tile) exceededVectors(p *keyPlane, squares []int) bool {
	switch {
	case !useAVX || !hasAVX2:
		return false
	case useAVX512:
		exceededAVX512(t, &p.keys[0], p.stride, squares)
	default:
		exceededAVX2(t, &p.keys[0], p.stride, squares)
	}
	return true
}

//go:noescape
func greatestAVX2(dst []uint32, a, b, c, d, e *uint32)

//go:noescape
func greatestAVX512(dst []uint32, a, b, c, d, e *uint32)

//go:noescape
func raiseAVX2(t *tile, keys *uint32, stride int, squares []int)

//go:noescape
func raiseAVX512(t *tile, keys *uint32, stride int, squares []int)

//go:noescape
func exceededAVX2(t *tile, keys *uint32, stride int, squares []int)

//go:noescape
func exceededAVX512(t *tile, keys *uint32, stride int, squares []int)
