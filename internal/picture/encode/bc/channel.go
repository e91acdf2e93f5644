package bc

import "encoding/binary"

// ramp is a palette of even steps from low to high. With 5 steps rather than 7, it also has 0 and 255.
type ramp struct{ low, high, steps int32 }

// putChannel stores one channel as two ends and 3 bits a texel.
func putChannel(dst []byte, block *Block, channel int) {
	var values [16]int32
	whole, inner := ramp{255, 0, 7}, ramp{255, 0, 5}
	for i := range block {
		v := int32(block[i][channel])
		values[i] = v
		whole.low, whole.high = min(whole.low, v), max(whole.high, v)
		if v != 0 && v != 255 {
			inner.low, inner.high = min(inner.low, v), max(inner.high, v)
		}
	}
	best, least := whole.improve(&values)
	if least > 0 && (whole.low == 0 || whole.high == 255) && inner.low <= inner.high {
		if other, cost := inner.improve(&values); cost < least {
			best = other
		}
	}

	// The order of the ends tells the kinds of ramp apart. Codes 0 and 1 are the ends.
	ends, codes := best.high|best.low<<8, [8]uint64{1, 7, 6, 5, 4, 3, 2, 0}
	if best.steps == 5 {
		ends, codes = best.low|best.high<<8, [8]uint64{0, 2, 3, 4, 5, 1, 6, 7}
	}
	word, inverse := uint64(ends), best.inverse()
	for i, v := range values {
		step, _ := best.nearest(v, inverse)
		word |= codes[step] << (16 + 3*i)
	}
	binary.LittleEndian.PutUint64(dst, word)
}

// improve moves the ends while that lowers the cost, and returns the ramp and its cost.
func (r ramp) improve(values *[16]int32) (ramp, int32) {
	if r.high-r.low <= r.steps { // steps of 1 are exact, and a flat block is the low end
		r.low = min(r.low, 255-r.steps)
		r.high = r.low + r.steps
		return r, 0
	}
	// A mask's 0 and 255 must stay exact. A short ramp has codes for them, so its ends are free.
	keepLow, keepHigh := r.low == 0, r.high == 255
	least := r.cost(values)
	for stride := max((r.high-r.low)/16, 1); stride > 0 && least > 0; {
		from := r
		for _, move := range [...][2]int32{{1, 0}, {0, -1}, {-1, 0}, {0, 1}} {
			next := ramp{r.low + move[0]*stride, r.high + move[1]*stride, r.steps}
			if next.low < 0 || next.high > 255 || next.low >= next.high || keepLow && next.low > 0 || keepHigh && next.high < 255 {
				continue
			}
			if cost := next.cost(values); cost < least {
				r, least = next, cost
			}
		}
		if r == from {
			stride /= 2
		}
	}
	return r, least
}

// cost is the squared error, counted in 35ths of a code so that both kinds of ramp compare.
func (r ramp) cost(values *[16]int32) int32 {
	sum, inverse := int32(0), r.inverse()
	for _, v := range values {
		_, miss := r.nearest(v, inverse)
		sum += miss * miss
	}
	return sum * (35 / r.steps) * (35 / r.steps)
}

func (r ramp) inverse() int32 { return r.steps << 16 / (r.high - r.low) }

// nearest returns the step closest to v, where 6 and 7 of a short ramp are 0 and 255, and its
// distance from v times r.steps.
func (r ramp) nearest(v, inverse int32) (step, miss int32) {
	step = min(max(((v-r.low)*inverse+1<<15)>>16, 0), r.steps)
	miss = (v-r.low)*r.steps - step*(r.high-r.low)
	if r.steps == 5 && 5*min(v, 255-v) < max(miss, -miss) {
		return 6 + v>>7, 5 * min(v, 255-v)
	}
	return step, miss
}
