package bc7

import (
	"math"
	"math/bits"
)

// A texel's cost is its squared error plus, in a color, the square of that error's luma.
const (
	costBits = 4 // of fraction
	lumaBits = 6 // of fraction in a weight
)

// colorLuma is 1.7 times the weights of BT.709. More would gain less in brightness than it loses in hue.
var colorLuma = rgba{r: 23, g: 79, b: 8}

// impossible is the cost of a line that the guard forbids. A block's three lines may all have it.
const impossible = math.MaxInt32 / 4

// A line is a palette between two ends, and the step on it of each texel that it serves.
type line struct {
	precision
	ends  [2][4]uint8 // as they decode
	steps [16]uint8
	cost  int32
}

type precision struct {
	endBits, stepBits int
	parity            parity
}

// A cloud is what one line serves: some channels of some texels. Its other channels are 0.
type cloud struct {
	colors      [16]rgba
	texels      [16]uint8 // where in the block each color is
	count       int
	channels    channelSet // whose ends are sought
	opaque      bool       // it has alpha, whose ends must be 255
	guard       guard
	luma        rgba
	least, most [4]span // what the lower and the higher end may be
	checked     bool    // a texel may have steps that the guard forbids
}

func (c *cloud) gather(s *search, members uint16, channels channelSet) {
	c.count, c.channels, c.guard, c.checked = 0, channels, s.guard, false
	keep := rgba{int32(channels & 1), int32(channels >> 1 & 1), int32(channels >> 2 & 1), int32(channels >> 3)}
	c.luma = s.luma.by(keep)
	for rest := members; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros16(rest) & 15
		c.colors[c.count&15], c.texels[c.count&15] = s.colors[i].by(keep), uint8(i)
		c.count++
	}
	if c.opaque = s.opaque && channels.has(alpha); c.opaque {
		c.channels &^= 1 << alpha
	}
	anything := span{0, 255}
	for channel := range 4 {
		c.least[channel], c.most[channel] = anything, anything
		if !(c.channels & s.guard.channels).has(channel) {
			continue
		}
		low, high := int32(255), int32(0)
		for _, i := range c.texels[:c.count] {
			v := int32(s.block[i&15][channel])
			low, high = min(low, v), max(high, v)
		}
		c.least[channel], c.most[channel] = s.guard.allowed(channel, low), s.guard.allowed(channel, high)
		c.checked = c.checked || channel == s.guard.Channel && c.least[channel] != c.most[channel]
	}
}

// fit spreads the steps evenly along the cloud's axis, and refines that once.
func (c *cloud) fit(l *line, axis rgba) {
	var along [16]int32
	low, high := int32(math.MaxInt32), int32(math.MinInt32)
	for i, v := range c.colors[:c.count] {
		along[i] = v.dot(axis)
		low, high = min(low, along[i]), max(high, along[i])
	}
	// One color takes a step between the ends, where it can be hit more closely than on their grid.
	last := int64(1<<l.stepBits - 1)
	scale, first := int64(0), last/3<<32
	if high > low {
		scale, first = last<<32/int64(high-low), 1<<31
	}
	for i, texel := range c.texels[:c.count] {
		l.steps[texel&15] = uint8((int64(along[i]-low)*scale + first) >> 32)
	}
	c.refine(l)
}

func (c *cloud) axis() rgba {
	s := spreadOf(c.colors[:c.count])
	return s.axis()
}

// refine finds the best ends for the line's steps, then the best steps for those ends.
func (c *cloud) refine(l *line) {
	if l.cost = impossible; c.placeEnds(l) {
		c.chooseSteps(l)
	}
}

// worthPolish is the cost below which polishing seldom repays the time that it takes.
const worthPolish = 12 << costBits

// polish refines the line again. Rounding rules a short line's error, so one of 16 steps also tries ends
// that lie further out, and round differently.
func (c *cloud) polish(l *line) {
	next := *l
	if c.refine(&next); next.cost < l.cost {
		*l = next
	}
	if l.stepBits < 4 {
		return
	}
	for _, used := range [...]span{{1, 14}, {0, 13}, {2, 15}} {
		if l.cost <= worthPolish {
			return
		}
		next = *l
		for i, step := range l.steps {
			next.steps[i] = uint8(used.low + (int32(step)*(used.high-used.low)+7)/15)
		}
		if c.refine(&next); next.cost < l.cost {
			*l = next
		}
	}
}

func costOf(miss rgba, luma int32) int32 {
	return miss.dot(miss)<<costBits + luma*luma>>(2*lumaBits-costBits)
}

// chooseSteps gives each texel the better of the two steps beside it, and sums the line's cost.
func (c *cloud) chooseSteps(l *line) {
	from := rgbaOf(l.ends[0])
	along, last := rgbaOf(l.ends[1]).minus(from), 1<<l.stepBits-1
	var palette [16]rgba
	for step, weight := range weights[l.stepBits][:last+1] {
		palette[step] = from.plus(along.times(int32(weight)).plus(rgba{32, 32, 32, 32}).over(6))
	}
	luma := c.luma
	// Texels fall on the line at right angles, as the cost measures them.
	normal := along.times(1 << costBits).plus(luma.times(along.dotRGB(luma)).over(2*lumaBits - costBits))
	scale, total := int64(last)<<40/int64(max(along.dot(normal), 1)), int32(0)
	for i, v := range c.colors[:c.count] {
		step := min(max(int(int64(v.minus(from).dot(normal))*scale>>40), 0), last-1)
		near, far := v.minus(palette[step&15]), v.minus(palette[(step+1)&15])
		// The low bits carry the step through the comparison.
		best := min(costOf(near, near.dotRGB(luma))<<4|int32(step), costOf(far, far.dotRGB(luma))<<4|int32(step+1))
		if c.checked {
			best = c.guarded(v, palette[:last+1], best)
		}
		l.steps[c.texels[i]&15] = uint8(best & 15)
		total += best >> 4
	}
	l.cost = total
}

// guarded returns the choice if the guard allows it, and else the best that it does allow. The bounds on
// the ends see to it that there is one.
func (c *cloud) guarded(v rgba, palette []rgba, choice int32) int32 {
	channel := c.guard.Channel
	allowed := c.guard.allowed(channel, v.array()[channel])
	if allowed.has(palette[choice&15].array()[channel]) {
		return choice
	}
	choice = math.MaxInt32
	for step, color := range palette {
		if allowed.has(color.array()[channel]) {
			miss := v.minus(color)
			choice = min(choice, costOf(miss, miss.dotRGB(c.luma))<<4|int32(step))
		}
	}
	return choice
}
