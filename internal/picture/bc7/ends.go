package bc7

import (
	"math"
	"sync"
)

// A grid is the values that one channel of an end can take. For each number it has the nearest of them
// that is no greater, and the nearest that is no less. Where there is none, it has the other.
type grid [256]struct{ below, above uint8 }

// The three grids of one size of end.
const (
	evenGrid = iota
	oddGrid
	plainGrid // without parity
)

// grids is by the bits of an end.
var grids = sync.OnceValue(func() *[9][3]grid {
	var all [9][3]grid
	for size := 4; size <= 8; size++ {
		all[size][plainGrid].fill(size, 0, 1)
		if size < 8 {
			all[size][evenGrid].fill(size+1, 0, 2)
			all[size][oddGrid].fill(size+1, 1, 2)
		}
	}
	return &all
})

func (g *grid) fill(size, first, stride int) {
	below, next := widen(first, size), first
	for v := range g {
		for int(widen(next, size)) < v && next+stride < 1<<size {
			below, next = widen(next, size), next+stride
		}
		if g[v].above = widen(next, size); int(g[v].above) <= v {
			below = g[v].above
		}
		g[v].below = below
	}
}

// gridPairs has the grids that a line's two ends may be on together. The first pair has 255 at both.
var gridPairs = [...][][2]int{
	noParity:     {{plainGrid, plainGrid}},
	sharedParity: {{oddGrid, oddGrid}, {evenGrid, evenGrid}},
	ownParity:    {{oddGrid, oddGrid}, {evenGrid, evenGrid}, {evenGrid, oddGrid}, {oddGrid, evenGrid}},
}

// fine is the bits of fraction in an end that is not yet on its grid.
const fine = 4

// A bowl is the error of a line, as a quadratic form in how far its ends lie from the ideal ones.
type bowl struct {
	from, both, to int64
	pull           int64 // how far the best second end moves against the first, in 256ths
}

// ideal is the best ends of one channel, and the bounds that the guard sets on them.
type ideal struct {
	from, to             int64
	start                int64 // the best first end within the bounds
	fromBounds, toBounds span
}

func (s span) clamp(v int64) int64 { return min(max(v, int64(s.low)<<fine), int64(s.high)<<fine) }

// placeEnds gives the line the best ends for its steps. It fails if the guard allows none.
func (c *cloud) placeEnds(l *line) bool {
	var sum, weighted rgba
	var total, squares int32
	steps := &weights[l.stepBits]
	for i, v := range c.colors[:c.count] {
		w := int32(steps[l.steps[c.texels[i]&15]&15])
		total, squares = total+w, squares+w*w
		sum, weighted = sum.plus(v), weighted.plus(v.times(w))
	}
	n, w, ww := int64(c.count), int64(total), int64(squares)
	b := bowl{from: 64*64*n - 128*w + ww, both: 64*w - ww, to: ww}
	b.pull = b.both << 8 / max(b.to, 1)

	// Each channel is a linear regression on the weights.
	var ideals [4]ideal
	sums, products, variance := sum.array(), weighted.array(), max(n*ww-w*w, 1)
	for channel := range ideals {
		if !c.channels.has(channel) {
			continue
		}
		i, s := &ideals[channel], int64(sums[channel])
		rise := (n*int64(products[channel]) - w*s) << (6 + fine) / variance
		i.from = (s<<(6+fine) - rise*w + 32*n) / (64 * n)
		i.to = i.from + rise
		if i.fromBounds, i.toBounds = c.least[channel], c.most[channel]; rise < 0 {
			i.fromBounds, i.toBounds = i.toBounds, i.fromBounds
		}
		if i.start = i.from; i.toBounds.clamp(i.to) != i.to {
			i.start -= (i.toBounds.clamp(i.to) - i.to) * b.both / max(b.from, 1)
		}
		i.start = i.fromBounds.clamp(i.start)
	}

	least, sized := int64(noEnds), &grids()[l.endBits]
	pairs, ends := gridPairs[l.parity], [2][4]uint8{}
	if c.opaque {
		pairs, ends[0][alpha], ends[1][alpha] = pairs[:1], 255, 255
	}
	for _, pair := range pairs {
		var cost int64
		for channel := alpha; channel >= 0 && cost < least; channel-- { // a mask rules out most pairs
			if c.channels.has(channel) {
				from, to, miss := b.round(&ideals[channel], &sized[pair[0]], &sized[pair[1]])
				ends[0][channel], ends[1][channel], cost = from, to, cost+miss
			}
		}
		if cost < least {
			l.ends, least = ends, cost
		}
	}
	return least < noEnds
}

const noEnds = math.MaxInt64 / 8

// round tries the first ends on both sides of the ideal, each with its best second end.
func (b *bowl) round(i *ideal, fromGrid, toGrid *grid) (from, to uint8, least int64) {
	least = noEnds
	for _, first := range [...]uint8{fromGrid[uint8(i.start>>fine)].below, fromGrid[uint8((i.start+1<<fine-1)>>fine)].above} {
		x := int64(first)<<fine - i.from
		wanted := i.toBounds.clamp(i.to - x*b.pull>>8)
		second, other := int64(toGrid[uint8(wanted>>fine)].below), int64(toGrid[uint8((wanted+1<<fine-1)>>fine)].above)
		sum := second + other
		if sum<<fine < 2*wanted {
			second = other
		}
		if !i.toBounds.has(int32(second)) {
			second = sum - second
		}
		y := second<<fine - i.to
		cost := x*(x*b.from+2*y*b.both) + y*y*b.to
		if !i.fromBounds.has(int32(first)) || !i.toBounds.has(int32(second)) {
			continue
		}
		if cost < least {
			from, to, least = first, uint8(second), cost
		}
	}
	return from, to, least
}
