package bc

import (
	"encoding/binary"
	"math"
	"math/bits"
)

type rgb struct{ r, g, b int32 }

func (a rgb) plus(b rgb) rgb    { return rgb{a.r + b.r, a.g + b.g, a.b + b.b} }
func (a rgb) minus(b rgb) rgb   { return rgb{a.r - b.r, a.g - b.g, a.b - b.b} }
func (a rgb) times(k int32) rgb { return rgb{a.r * k, a.g * k, a.b * k} }
func (a rgb) dot(b rgb) int32   { return a.r*b.r + a.g*b.g + a.b*b.b }

// widen turns a code of 5 or 6 bits into 8, as a GPU does.
func widen(code int32, size uint) int32 { return code<<(8-size) | code>>(2*size-8) }

// line is a palette of even steps between two 5:6:5 colors, and each texel's step on it.
type line struct {
	from, to rgb
	step     [16]uint8
	cost     int32 // the squared error, times the square of the number of steps
}

// cloud is a block's visible colors.
type cloud struct {
	colors []rgb
	steps  int32 // 3, or 2 when a code is needed for transparency
}

// putColors stores the colors as two ends and 2 bits a texel.
func putColors(dst []byte, block *Block, cutOut bool) {
	var store [16]rgb
	c := cloud{colors: store[:0], steps: 3}
	hidden := func(i int) bool { return cutOut && block[i][3] < 128 }
	for i, t := range block {
		if hidden(i) {
			c.steps = 2
		} else {
			c.colors = append(c.colors, rgb{int32(t[0]), int32(t[1]), int32(t[2])})
		}
	}
	var best line
	if len(c.colors) > 0 {
		best = c.fit()
	}

	// The order of the ends tells the kinds of palette apart. Codes 0 and 1 are the ends.
	pack := func(c rgb) uint64 { return uint64(c.r<<11 | c.g<<5 | c.b) }
	first, second := pack(best.from), pack(best.to)
	codes := [4]uint64{0, 2, 3, 1}
	switch {
	case first == second:
		codes = [4]uint64{}
	case c.steps == 3 && first < second:
		first, second, codes = second, first, [4]uint64{1, 3, 2, 0}
	case c.steps == 2 && first < second:
		codes = [4]uint64{0, 2, 1}
	case c.steps == 2:
		first, second, codes = second, first, [4]uint64{1, 2, 0}
	}
	word, steps := first|second<<16, best.step[:]
	for i := range block {
		code := uint64(3)
		if !hidden(i) {
			code, steps = codes[steps[0]], steps[1:]
		}
		word |= code << (32 + 2*i)
	}
	binary.LittleEndian.PutUint64(dst, word)
}

// fit tries several first guesses at the steps, and refines each.
func (c *cloud) fit() line {
	axis := c.principalAxis()
	var along [16]int32
	low, high := int32(math.MaxInt32), int32(math.MinInt32)
	for i, color := range c.colors {
		along[i] = color.dot(axis)
		low, high = min(low, along[i]), max(high, along[i])
	}
	// The colors may span the whole palette. But 5:6:5 is coarse, so where they are close together
	// it is often better that they use only part of a longer one.
	spans := [][2]int32{{0, c.steps}, {0, c.steps - 1}, {1, c.steps}, {1, c.steps - 1}, {1, 1}, {0, 0}}
	if span := int64(high - low); span*span > 24*24*int64(axis.dot(axis)) {
		spans = spans[:3]
	}
	best := line{cost: math.MaxInt32}
	for _, span := range spans {
		var guess line
		scale := int64(span[1]-span[0]) << 32 / int64(high-low+1)
		for i := range c.colors {
			guess.step[i] = uint8(span[0] + int32((int64(along[i]-low)*scale+1<<31)>>32))
		}
		if c.refine(&guess); guess.cost < best.cost {
			best = guess
		}
	}
	for best.cost > 0 {
		next := best
		if c.refine(&next); next.cost >= best.cost {
			break
		}
		best = next
	}
	return best
}

// principalAxis returns the direction in which the colors vary most, with parts below 2^9.
func (c *cloud) principalAxis() rgb {
	var sum, red, green, blue rgb
	for _, color := range c.colors {
		sum = sum.plus(color)
		red, green, blue = red.plus(color.times(color.r)), green.plus(color.times(color.g)), blue.plus(color.times(color.b))
	}
	n := int32(len(c.colors))
	covariance := func(products rgb, total int32) rgb { return products.times(n).minus(sum.times(total)) }
	red, green, blue = covariance(red, sum.r), covariance(green, sum.g), covariance(blue, sum.b)
	shrink := func(v rgb, shift int) rgb { return rgb{v.r >> shift, v.g >> shift, v.b >> shift} }
	shift := max(bits.Len32(uint32(max(red.r, green.g, blue.b)))-18, 0)
	red, green, blue = shrink(red, shift), shrink(green, shift), shrink(blue, shift)

	axis := rgb{g: 1}
	if red.r > max(green.g, blue.b) {
		axis = rgb{r: 1}
	} else if blue.b > green.g {
		axis = rgb{b: 1}
	}
	for range 4 {
		axis = rgb{red.dot(axis), green.dot(axis), blue.dot(axis)}
		largest := max(axis.r, -axis.r, axis.g, -axis.g, axis.b, -axis.b)
		axis = shrink(axis, max(bits.Len32(uint32(largest))-9, 0))
	}
	return axis
}

// refine finds the best ends for the line's steps, then the best steps for those ends.
func (c *cloud) refine(l *line) {
	var (
		w              weights
		sumFrom, sumTo rgb
	)
	for i, color := range c.colors {
		to := int32(l.step[i])
		from := c.steps - to
		w.from, w.both, w.to = w.from+from*from, w.both+from*to, w.to+to*to
		sumFrom, sumTo = sumFrom.plus(color.times(from)), sumTo.plus(color.times(to))
	}
	sumFrom, sumTo = sumFrom.times(c.steps), sumTo.times(c.steps)
	l.from.r, l.to.r = w.ends(sumFrom.r, sumTo.r, 5)
	l.from.g, l.to.g = w.ends(sumFrom.g, sumTo.g, 6)
	l.from.b, l.to.b = w.ends(sumFrom.b, sumTo.b, 5)

	from := rgb{widen(l.from.r, 5), widen(l.from.g, 6), widen(l.from.b, 5)}
	along := rgb{widen(l.to.r, 5), widen(l.to.g, 6), widen(l.to.b, 5)}.minus(from)
	length := along.dot(along)
	scale := 1 << 32 / int64(max(length, 1))
	l.cost = 0
	for i, color := range c.colors {
		offset := color.minus(from).times(c.steps)
		reach := offset.dot(along)
		step := min(max(int32((int64(reach)*scale+1<<31)>>32), 0), c.steps)
		l.step[i] = uint8(step)
		l.cost += offset.dot(offset) + step*(step*length-2*reach)
	}
}

// weights is the matrix of the least-squares equations for a line's two ends.
type weights struct{ from, both, to int32 }

// ends returns the pair of codes that fits one channel best. It tries codes around the exact
// solution for the first end, each with the best second end.
func (w weights) ends(sumFrom, sumTo int32, size uint) (from, to int32) {
	top := int32(1)<<size - 1
	code := func(sum, weight int32) int32 { // the nearest to sum/weight
		return min(max((int32(int64(sum)<<4/int64(weight))*top+255*8)/(255*16), 0), top)
	}
	if w.from == 0 {
		to = code(sumTo, w.to)
		return to, to
	}
	centre := code(sumFrom, w.from+w.both)
	if determinant := w.from*w.to - w.both*w.both; determinant > 0 {
		centre = code(sumFrom*w.to-sumTo*w.both, determinant)
	}
	least := int32(math.MaxInt32)
	for _, first := range [...]int32{centre, max(centre-1, 0), min(centre+1, top)} {
		a, second := widen(first, size), first
		if w.to > 0 {
			second = code(sumTo-w.both*a, w.to)
		}
		b := widen(second, size)
		if cost := a*(a*w.from+2*(b*w.both-sumFrom)) + b*(b*w.to-2*sumTo); cost < least {
			from, to, least = first, second, cost
		}
	}
	return from, to
}
