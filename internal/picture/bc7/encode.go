package bc7

const everyTexel = 0xffff

// Options says what a picture's numbers mean.
type Options struct {
	Color bool // they are sRGB, so an error in brightness counts for more than one in hue
	Cut   Cut
}

// A search looks for a block's best encoding.
type search struct {
	block              *Block
	colors             [16]rgba
	flat, grey, opaque bool
	guard              guard
	luma               rgba // 0 for data
	best               encoding
	cloud              cloud // scratch
}

// Encode stores a block in Bytes bytes. A flat block is exact, and grey stays grey. No texel crosses the
// cut. The channel that is cut, or else alpha, keeps its 0 and 255, and so does an opaque grey block.
func Encode(dst []byte, block *Block, o Options) {
	s := newSearch(block, o)
	if s.flat {
		s.try(encoding{mode: 5, apart: alpha})
	} else {
		s.tryModes()
	}
	s.polish()
	s.best.pack(dst)
}

func newSearch(block *Block, o Options) (s search) {
	s.block, s.flat, s.grey, s.opaque, s.best.cost = block, true, true, true, impossible
	for i, t := range block {
		s.colors[i] = rgbaOf(t)
		s.flat = s.flat && t == block[0]
		s.grey = s.grey && t[0] == t[1] && t[1] == t[2]
		s.opaque = s.opaque && t[alpha] == 255
	}
	if s.flat {
		o.Cut = Cut{} // the block is exact, by ends that may lie across the cut
	}
	if o.Color {
		s.luma = colorLuma
	}
	s.guard = guardOf(o.Cut, s.grey, s.opaque)
	return s
}

// Costs of a whole block, below which a kind of mode seldom repays the time that it takes.
const (
	worthTwoLines   = 30 << costBits
	worthCoarseEnds = 100 << costBits // mode 4
	worthThreeLines = 400 << costBits
)

// endCosts is about what the ends of each partitioned mode add to its foretold error.
var endCosts = [...]int32{0: 90, 1: 8, 2: 50, 3: 0, 7: 50}

// tryModes starts with mode 6, which suits most blocks. If the guard forbids that, it comes to mode 5,
// whose ends can always be 0 and 255.
func (s *search) tryModes() {
	if s.try(encoding{mode: 6}); s.best.cost <= worthTwoLines {
		return
	}
	var e estimator
	whole := spreadOf(s.colors[:])
	straying := e.prepare(&s.colors, whole.axis())
	coarse, fine := e.best(2, 64)
	if s.opaque {
		s.tryGuess(1, fine)
		s.tryGuess(3, coarse)
	} else {
		s.tryGuess(7, coarse)
	}
	if !s.opaque || s.grey {
		s.tryApart(alpha, &whole)
	}
	if !s.grey && (s.opaque || straying != alpha) && min(e.ofCoarseSteps(), worthCoarseEnds) < s.best.cost {
		s.tryApart(straying, &whole)
	}
	if s.opaque && s.best.cost > worthThreeLines {
		coarse, fine = e.best(3, 1<<modes[0].partitionBits)
		s.tryGuess(2, coarse)
		s.tryGuess(0, fine)
	}
}

func (s *search) tryGuess(mode int, g guess) {
	if g.cost+endCosts[mode]<<costBits < s.best.cost {
		s.try(encoding{mode: mode, partition: g.partition})
	}
}

func (s *search) tryApart(channel int, whole *spread) {
	if s.try(encoding{mode: 5, apart: channel}); s.best.cost > worthCoarseEnds {
		v := whole.variances() // the finer steps go to the longer line
		s.try(encoding{mode: 4, apart: channel, swapped: 2*v[channel] < v[0]+v[1]+v[2]+v[3]})
	}
}

// try fits an encoding's lines, and keeps it if it is the best so far.
func (s *search) try(e encoding) {
	for i := range e.lineCount() {
		l := &e.lines[i]
		l.precision = s.gather(&e, i)
		s.cloud.fit(l, s.cloud.axis())
		if e.cost += l.cost; e.cost >= s.best.cost {
			return
		}
	}
	s.best = e
}

func (s *search) polish() {
	if s.best.cost <= worthPolish {
		return
	}
	for i := range s.best.lineCount() {
		if l := &s.best.lines[i]; l.cost > 0 {
			s.gather(&s.best, i)
			s.cloud.polish(l)
		}
	}
}

func (e *encoding) lineCount() int {
	if modes[e.mode].apartStepBits > 0 {
		return 2
	}
	return modes[e.mode].subsets
}

// gather fills the cloud for one of an encoding's lines, and returns that line's precision.
func (s *search) gather(e *encoding, line int) precision {
	m := &modes[e.mode]
	p, members, channels := precision{m.colorBits, m.stepBits, m.parity}, uint16(everyTexel), allChannels
	if m.apartStepBits > 0 {
		if channels &^= 1 << e.apart; line == 1 {
			p.endBits, channels = m.alphaBits, 1<<e.apart
		}
		if e.swapped != (line == 1) {
			p.stepBits = m.apartStepBits
		}
	} else if members = partitions[m.subsets][e.partition].members(line); m.alphaBits == 0 {
		channels = colorChannels
	}
	s.cloud.gather(s, members, channels)
	return p
}
