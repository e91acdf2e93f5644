package bc7

import (
	"math"
	"math/bits"
)

// An estimator foretells the error of a line through any subset of a block. It sees the colors in the
// plane of their two main axes, where that error has a closed form.
type estimator struct {
	rows  [4][16]moments // of each subset of each row
	power int64          // the sum of all squared distances from the mean
}

// moments are sums over texels, with x along the first axis and y along the second.
type moments struct{ x, y, skew, xy int32 } // skew is x² − y²

func (m moments) plus(n moments) moments {
	return moments{m.x + n.x, m.y + n.y, m.skew + n.skew, m.xy + n.xy}
}

// planeBits is the bits of fraction in x and y.
const planeBits = 3

// prepare returns the channel that strays most from the first axis.
func (e *estimator) prepare(colors *[16]rgba, axis rgba) (straying int) {
	var sum rgba
	for _, v := range colors {
		sum = sum.plus(v)
	}
	first := axis.unit()
	var xs [16]int32
	var rests [16]rgba
	for i, v := range colors {
		v = v.times(16).minus(sum).over(4 - planeBits)
		xs[i] = v.dot(first) >> unitBits
		rests[i] = v.minus(first.times(xs[i]).over(unitBits))
	}
	s := spreadOf(rests[:])
	second := s.axis().unit()
	for i, x := range xs {
		y := rests[i].dot(second) >> unitBits
		e.power += int64(x*x + y*y)
		row, bit := &e.rows[i/4], 1<<(i%4)
		for others := range bit {
			row[(bit|others)&15] = row[others&15].plus(moments{x, y, x*x - y*y, x * y})
		}
	}
	return s.widest()
}

// reciprocals are in 65536ths.
var reciprocals = func() (all [17]int64) {
	for n := range all[1:] {
		all[n+1] = 1 << 16 / int64(n+1)
	}
	return all
}()

// shape returns two parts of the power of some texels: that of their mean, and how much more of the
// rest lies along their line than across it.
func (e *estimator) shape(members uint16) (ofMean, excess int64) {
	m := e.rows[0][members&15].plus(e.rows[1][members>>4&15]).plus(e.rows[2][members>>8&15]).plus(e.rows[3][members>>12])
	n, x, y := int64(bits.OnesCount16(members)), int64(m.x), int64(m.y)
	skew, xy := n*int64(m.skew)-x*x+y*y, 2*(n*int64(m.xy)-x*y)
	return (x*x + y*y) * reciprocals[n] >> 16, root(skew*skew+xy*xy) * reciprocals[n] >> 16
}

// Steps of 2 bits and of 3 leave about these 256ths of the power along a line.
const coarseShare, fineShare = 16, 3

// ofCoarseSteps returns about the error that steps of 2 bits leave in the whole block.
func (e *estimator) ofCoarseSteps() int32 {
	return int32(e.power * coarseShare >> (8 + 2*planeBits - costBits))
}

// A guess is a partition, and the error foretold for it with ends of any precision.
type guess struct {
	partition int
	cost      int32
}

// best returns the most promising partitions for steps of 2 bits and of 3. The latter is among the
// first fineOnes.
func (e *estimator) best(subsets, fineOnes int) (coarse, fine guess) {
	// The low bits carry the partition through the comparison.
	leastCoarse, leastFine := int64(math.MaxInt64), int64(math.MaxInt64)
	for number, p := range partitions[subsets] {
		ofMeans, excess := e.shape(^(p.second | p.third))
		ofMean, more := e.shape(p.second)
		if ofMeans, excess = ofMeans+ofMean, excess+more; subsets == 3 {
			ofMean, more = e.shape(p.third)
			ofMeans, excess = ofMeans+ofMean, excess+more
		}
		along, across := e.power-ofMeans+excess, e.power-ofMeans-excess // both doubled
		leastCoarse = min(leastCoarse, (across<<8+along*coarseShare)<<6|int64(number))
		if number < fineOnes {
			leastFine = min(leastFine, (across<<8+along*fineShare)<<6|int64(number))
		}
	}
	unpack := func(v int64) guess { return guess{int(v & 63), int32(v >> (6 + 8 + 1 + 2*planeBits - costBits))} }
	return unpack(leastCoarse), unpack(leastFine)
}
