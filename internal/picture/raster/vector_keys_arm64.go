package raster

func greatestVectors(dst, a, b, c, d, e []uint32) int {
	n := len(dst) &^ 15
	if n > 0 {
		greatestNEON(dst[:n], &a[0], &b[0], &c[0], &d[0], &e[0])
	}
	return n
}

func (t *tile) raiseVectors(p *keyPlane, squares []int) bool {
	raiseNEON(t, &p.keys[0], p.stride, squares)
	return true
}

func (t *tile) exceededVectors(p *keyPlane, squares []int) bool {
	exceededNEON(t, &p.keys[0], p.stride, squares)
	return true
}

//go:noescape
func greatestNEON(dst []uint32, a, b, c, d, e *uint32)

//go:noescape
func raiseNEON(t *tile, keys *uint32, stride int, squares []int)

//go:noescape
func exceededNEON(t *tile, keys *uint32, stride int, squares []int)
