package deflate

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	hashBits      = 13
	shortestMatch = 16
	longKey       = 24 // how many bytes are hashed where shorter matches do not pay
	longestMatch  = 258
	window        = 32768
	distanceCost  = 8 // about how many bytes of a run a far distance's extra bits are worth
)

type match struct {
	start            int32
	length, distance uint16
}

func load(src []byte, at int) uint64 { return binary.LittleEndian.Uint64(src[at : at+8 : at+8]) }

// sighting is where a hash was last seen: the place's low 16 bits, under 16 more bits of the hash.
type sighting uint32

// findMatches fills c.matches greedily, and returns how many bytes are left as literals.
func (c *Compressor) findMatches(src []byte) (literals int) {
	c.matches = c.matches[:0]
	clear(c.recent[:])
	covered := 0      // the end of the last match
	var keyEnd uint64 // a factor that hashes a long key's last word
	if !shortMatchesPay(src) {
		keyEnd = 0x165667b19e3779f9
	}
	for at := 1; ; {
		var distance int
		if at, distance = c.probe(src, at, covered, keyEnd); distance == 0 {
			return literals + len(src) - covered
		}
		if distance > at || [shortestMatch]byte(src[at:]) != [shortestMatch]byte(src[at-distance:]) {
			at++
			continue
		}
		start, end := extend(src, at, distance, covered)
		if first := load(src, at); distance > 1 && first == load(src, at+1) && first == load(src, at+8) { // a run of one byte
			runStart, runEnd := extend(src, at+1, 1, covered)
			if runEnd-runStart+distanceCost*(1+(end-start)/longestMatch) >= end-start {
				start, end, distance = runStart, runEnd, 1
			}
		}
		c.addMatch(src, start, end, distance)
		literals += start - covered
		at, covered = end, end
	}
}

// shortMatchesPay reports whether src's bytes hold clearly more than the one bit that the shortest code takes.
// If not, short matches abound, and each costs as much as its literals.
func shortMatchesPay(src []byte) bool {
	const least = 300 // in 256ths of a bit
	var sample Histogram
	sample.addEvery(src, 0, sampleStep(len(src), 512))
	return sample.Entropy() >= least
}

// probe returns the next place whose hash was seen within the window, and how far back; or a distance of 0.
func (c *Compressor) probe(src []byte, at, covered int, keyEnd uint64) (found, distance int) {
	for ; at <= len(src)-longKey; at += skip(at - covered) {
		next := (*[longKey]byte)(src[at:])[:]
		hash := load(next, 0)*0x9e3779b97f4a7c15 + load(next, 8)*0xc2b2ae3d27d4eb4f + load(next, 16)*keyEnd
		slot, seen := &c.recent[hash>>(64-hashBits)], sighting(hash>>32)<<16+sighting(at)
		back := seen - *slot
		if *slot = seen; back-1 < window {
			return at, int(back)
		}
	}
	return at, 0
}

// skip returns how far to step after so many bytes without a match. A repeat is found only where two probes lie
// its distance apart. So long steps visit a grid, which suits the power of two that is most patterns' width, and
// one place at random in each of its cells, which sooner or later suits any distance.
func skip(barren int) int {
	const grid = 256
	switch {
	case barren <= window/8:
		return min(1+barren>>3, 32)
	case barren&(grid-1) != 0:
		return -barren & (grid - 1)
	}
	cell := uint32(barren) / grid
	return 1 + int(cell*cell*0x9e3779b1>>24)
}

// extend returns the whole stretch around at that repeats what lies a distance before it. The
// stretch starts no earlier than floor.
func extend(src []byte, at, distance, floor int) (start, end int) {
	start, floor = at, max(floor, distance)
	for start-8 >= floor {
		if differ := load(src, start-8) ^ load(src, start-8-distance); differ != 0 {
			floor = start - bits.LeadingZeros64(differ)/8
			start = floor
			break
		}
		start -= 8
	}
	for start > floor && src[start-1] == src[start-1-distance] {
		start--
	}
	return start, at + commonPrefix(src[at-distance:], src[at:])
}

// commonPrefix counts the bytes with which a and the shorter b both start.
func commonPrefix(a, b []byte) int {
	const leap = 128 // once so many are equal, the rest is likely a flat area
	n := 0
	for n+8 <= len(b) {
		if differ := load(a, n) ^ load(b, n); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
		if n += 8; n == leap {
			for n+leap <= len(b) && [leap]byte(a[n:]) == [leap]byte(b[n:]) {
				n += leap
			}
		}
	}
	for n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// addMatch records a match of any length in pieces that the format allows.
func (c *Compressor) addMatch(src []byte, start, end, distance int) {
	for start < end {
		length := end - start
		if length > longestMatch {
			length = min(longestMatch, length-3)
		}
		m := match{int32(start), uint16(length), uint16(distance)}
		if length == longestMatch && distance > 1 && bytes.Equal(src[start-1:][:length], src[start:][:length]) {
			m.distance = 1 // which needs no extra bits
		}
		c.matches = append(c.matches, m)
		start += length
	}
}
