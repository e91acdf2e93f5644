package deflate

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	hashBits      = 13
	shortestMatch = 16
	longestMatch  = 258
	window        = 32768
	longestSkip   = 31
	distanceCost  = 8 // about how many bytes of a run a far distance's extra bits are worth
)

type match struct {
	start            int32
	length, distance uint16
}

func load(src []byte, at int) uint64 { return binary.LittleEndian.Uint64(src[at : at+8 : at+8]) }

// findMatches fills c.matches greedily. The longer it finds nothing, the more bytes it skips.
func (c *Compressor) findMatches(src []byte) {
	c.matches = c.matches[:0]
	clear(c.recent[:])
	covered := 0 // the end of the last match
	for at := 1; at+shortestMatch <= len(src); {
		first, second := load(src, at), load(src, at+8)
		slot := &c.recent[(first*0x9e3779b97f4a7c15+second*0xc2b2ae3d27d4eb4f)>>(64-hashBits)]
		from := int(*slot)
		*slot = int32(at)
		if (load(src, from)^first)|(load(src, from+8)^second) != 0 || at-from > window {
			at += 1 + min((at-covered)>>3, longestSkip)
			continue
		}
		start, end := extend(src, at, at-from, covered)
		distance := at - from
		if first == second && first == bits.RotateLeft64(first, 8) { // a run of one byte
			runStart, runEnd := extend(src, at+1, 1, covered)
			if runEnd-runStart+distanceCost*(1+(end-start)/longestMatch) >= end-start {
				start, end, distance = runStart, runEnd, 1
			}
		}
		c.addMatch(src, start, end, distance)
		at, covered = end, end
	}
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
	n := 0
	for ; n+8 <= len(b); n += 8 {
		if differ := load(a, n) ^ load(b, n); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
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
