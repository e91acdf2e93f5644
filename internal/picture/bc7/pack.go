package bc7

import "encoding/binary"

// An encoding is one way to store a block.
type encoding struct {
	mode      int
	partition int
	apart     int  // in modes 4 and 5, the channel that has the second line
	swapped   bool // in mode 4, the first line has the finer steps
	lines     [3]line
	cost      int32
}

// bitWriter fills a block from its lowest bit up.
type bitWriter struct {
	words [3]uint64 // the last stays empty
	used  uint
}

func (w *bitWriter) put(field, size int) {
	word, shift := w.used/64, w.used%64
	w.words[word] |= uint64(field) << shift
	w.words[word+1] |= uint64(field) >> 1 >> (63 - shift)
	w.used += uint(size)
}

func (w *bitWriter) store(dst []byte) {
	binary.LittleEndian.PutUint64(dst, w.words[0])
	binary.LittleEndian.PutUint64(dst[8:], w.words[1])
}

func (e *encoding) pack(dst []byte) {
	m := &modes[e.mode]
	p := partitions[m.subsets][e.partition]
	var w bitWriter
	w.put(1<<e.mode, e.mode+1)
	if m.apartStepBits > 0 {
		e.packApart(&w)
	} else {
		w.put(e.partition, m.partitionBits)
		lines := e.lines[:m.subsets]
		for s := range lines {
			lines[s].turnFor(p.anchor(s))
		}
		for c := range 4 {
			for s := range lines {
				w.putEnds(&lines[s], c, m.endBits(c))
			}
		}
		for s := range lines {
			for _, end := range lines[s].ends[:m.parity] {
				w.put(int(end[0]>>(7-m.colorBits)&1), 1)
			}
		}
		w.putSteps(lines, p)
	}
	w.store(dst)
}

// packApart writes modes 4 and 5, in which the channel apart trades places with alpha.
func (e *encoding) packApart(w *bitWriter) {
	m, rest, apart := &modes[e.mode], &e.lines[0], &e.lines[1]
	rest.turnFor(0)
	apart.turnFor(0)
	first := 0 // the line whose steps come first
	if e.swapped {
		first = 1
	}
	w.put((e.apart+1)%4, m.rotationBits)
	w.put(first, m.swapBits)
	for c := range 3 {
		if c == e.apart {
			c = alpha
		}
		w.putEnds(rest, c, m.colorBits)
	}
	w.putEnds(apart, e.apart, m.alphaBits)
	w.putSteps(e.lines[first:], partition{})
	w.putSteps(e.lines[1-first:], partition{})
}

func (w *bitWriter) putEnds(l *line, channel, size int) {
	w.put(int(l.ends[0][channel]>>(8-size)), size)
	w.put(int(l.ends[1][channel]>>(8-size)), size)
}

func (w *bitWriter) putSteps(lines []line, p partition) {
	for i := range 16 {
		s := p.subsetOf(i)
		size := lines[s].stepBits
		if i == p.anchor(s) {
			size--
		}
		w.put(int(lines[s].steps[i]), size)
	}
}

// turnFor reverses the line if the anchor is in its far half.
func (l *line) turnFor(anchor int) {
	if last := uint8(1<<l.stepBits - 1); l.steps[anchor] > last/2 {
		l.ends[0], l.ends[1] = l.ends[1], l.ends[0]
		for i := range l.steps {
			l.steps[i] ^= last
		}
	}
}
