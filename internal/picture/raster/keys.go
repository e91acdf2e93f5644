package raster

import (
	"math"
	"unsafe"

	"github.com/texgraph/texgraph/internal/base/memory"
)

// A keyOrder maps floats to keys: whole numbers of which the greatest is wanted.
type keyOrder uint32

const (
	ascending  keyOrder = 1 << 31
	descending keyOrder = math.MaxInt32
)

func (o keyOrder) toKeys(keys []uint32, values []float32) {
	keys = keys[:len(values)]
	for x, v := range values {
		keys[x] = uint32(rank(v)) ^ uint32(o)
	}
}

func (o keyOrder) fromKeys(values []float32, keys []uint32) {
	keys = keys[:len(values)]
	for x, key := range keys {
		values[x] = unrank(int32(key ^ uint32(o)))
	}
}

// asKeys lends the memory of floats to keys.
func asKeys(values []float32) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(&values[0])), len(values))
}

// A keyPlane is one channel as keys, with a margin on all sides.
type keyPlane struct {
	keys           []uint32
	xs, ys         side
	margin, stride int
}

const keysInLine = 16 // of the cache

// keyStride is an odd number of cache lines if there is a margin, so that a tile's rows share no set of the cache.
func keyStride(xs side, margin int) int {
	if margin == 0 {
		return xs.n
	}
	return ((xs.n+2*margin+keysInLine-1)/keysInLine | 1) * keysInLine
}

func keyPlaneSize(xs, ys side, margin int) int { return keyStride(xs, margin) * (ys.n + 2*margin) }

func (e Env) newKeyPlane(xs, ys side, margin int) *keyPlane {
	return &keyPlane{memory.Make[uint32](e.Pool, keyPlaneSize(xs, ys, margin)), xs, ys, margin, keyStride(xs, margin)}
}

// row returns the row that shows at any position, without its margins.
func (p *keyPlane) row(y int) []uint32 {
	return p.keys[(p.ys.index(y)+p.margin)*p.stride+p.margin:][:p.xs.n]
}

// wideRow returns a row with its margins. It may lie in a margin itself.
func (p *keyPlane) wideRow(y int) []uint32 {
	return p.keys[(y+p.margin)*p.stride:][:p.xs.n+2*p.margin]
}

// offset finds a place in keys that shows what lies at any position, and for a margin's length right of and below it.
func (p *keyPlane) offset(x, y int) int {
	return p.ys.inMargins(y, p.margin)*p.stride + p.xs.inMargins(x, p.margin)
}

func (s side) inMargins(i, margin int) int {
	switch {
	case !s.wraps:
		return min(max(i, -margin), s.n-1) + margin
	case i < 0 && i >= -s.n: // spares a division
		return i + s.n + margin
	}
	return s.index(i) + margin
}

// fillMargins sets the margins to what shows there, after doing something to each row with its own margins.
func (p *keyPlane) fillMargins(env Env, then func(wideRow []uint32)) {
	env.rows(p.ys.n, func(y int) {
		p.xs.fillMargins(p.wideRow(y), p.margin)
		then(p.wideRow(y))
	})
	for i := range p.margin {
		copy(p.wideRow(-1-i), p.wideRow(p.ys.index(-1-i)))
		copy(p.wideRow(p.ys.n+i), p.wideRow(p.ys.index(p.ys.n+i)))
	}
}

// fillMargins sets both ends of a line, which has the side's texels in its middle, to what shows there.
func (s side) fillMargins(line []uint32, margin int) {
	if !s.wraps {
		fill(line[:margin], line[margin])
		fill(line[margin+s.n:], line[margin+s.n-1])
		return
	}
	for i := 0; i < margin; i++ {
		line[margin-1-i], line[margin+s.n+i] = line[margin+s.n-1-i], line[margin+i]
	}
}

// greatest sets each of dst to the greatest of five keys. They may lie in dst itself, at or after its place.
func greatest(dst, a, b, c, d, e []uint32) {
	n := len(dst)
	a, b, c, d, e = a[:n], b[:n], c[:n], d[:n], e[:n]
	for x := greatestVectors(dst, a, b, c, d, e); x < n; x++ {
		dst[x] = max(a[x], b[x], c[x], d[x], e[x])
	}
}

const tileSide = 16

// A tile is a square of keys. Its methods take other squares by the offsets of their first keys in a plane,
// which come from keyPlane.offset and are not checked again.
type tile [tileSide][tileSide]uint32

// raise takes the greatest of its own key and those of the squares, in each place.
func (t *tile) raise(p *keyPlane, squares []int) {
	if len(squares) == 0 || t.raiseVectors(p, squares) {
		return
	}
	for y := range t {
		for _, at := range squares {
			for x, key := range (*[tileSide]uint32)(p.keys[at+y*p.stride:]) {
				t[y][x] = max(t[y][x], key)
			}
		}
	}
}

// exceededBy replaces each offset with 0 if its square would not raise the tile, and else with another number.
func (t *tile) exceededBy(p *keyPlane, squares []int) {
	if len(squares) == 0 || t.exceededVectors(p, squares) {
		return
	}
	for i, at := range squares {
		var raised uint32
		for y := 0; y < tileSide && raised == 0; y++ {
			for x, key := range (*[tileSide]uint32)(p.keys[at+y*p.stride:]) {
				raised |= max(t[y][x], key) ^ t[y][x]
			}
		}
		squares[i] = int(min(raised, 1))
	}
}
