// Package deflate compresses filtered picture rows in the format of RFC 1951.
//
// Such rows are mostly small numbers in no order, with long runs where the picture is flat. Short
// matches gain little there and take most of a general compressor's time, so this one looks only
// for matches that clearly pay, and Huffman-codes the rest in bulk. It uses no floats, so its bytes
// are the same on every platform.
//
// It is here for speed: on noisy maps it is several times as fast as klauspost/compress at level 1,
// and its output is no larger. BenchmarkAppend compares the two.
package deflate

import (
	"encoding/binary"
	"slices"
)

// Header starts a zlib stream. Pieces from Compressor.Append follow it, and then Adler.AppendEnd.
const Header = "\x78\x01"

const end = "\x03\x00" // an empty final block

// Compressor holds the memory that Append reuses. The zero value is ready, for one goroutine.
type Compressor struct {
	recent    [1 << hashBits]int32 // the last position seen with each hash
	matches   []match
	literals  code // bytes, the end of the block, and match lengths
	distances code
	header    header
}

// Append compresses src, which is shorter than 2 GB, and appends it to dst. The piece ends on a
// byte and refers to nothing before it, so pieces can be made in parallel and joined.
func (c *Compressor) Append(dst, src []byte) []byte {
	c.findMatches(src)
	bits := c.buildCodes(src)
	if bits/8 >= len(src) {
		return appendStored(dst, src)
	}
	const slack = 32 // the closing block, and writes of 8 bytes at a time
	w := bitWriter{out: slices.Grow(dst, bits/8+slack), at: len(dst)}
	w.out = w.out[:cap(w.out)]
	c.header.write(&w)
	at := 0
	for _, m := range c.matches {
		w.literals(src[at:m.start], &c.literals)
		c.writeMatch(&w, m)
		at = int(m.start) + int(m.length)
	}
	w.literals(src[at:], &c.literals)
	w.symbol(&c.literals, endOfBlock)
	w.put(0, 3) // an empty stored block reaches the next byte
	w.put(0, -w.count&7)
	w.put(0xffff<<16, 32)
	return w.out[:w.at]
}

func appendStored(dst, src []byte) []byte {
	for block := range slices.Chunk(src, 0xffff) {
		dst = binary.LittleEndian.AppendUint16(append(dst, 0), uint16(len(block)))
		dst = binary.LittleEndian.AppendUint16(dst, ^uint16(len(block)))
		dst = append(dst, block...)
	}
	return dst
}

const endOfBlock = 256

// buildCodes fits the codes to src and its matches, and returns the block's size in bits.
func (c *Compressor) buildCodes(src []byte) int {
	var (
		bytes     Histogram
		literals  [286]uint32
		distances [30]uint32
		bits, at  int
	)
	for _, m := range c.matches {
		bytes.Add(src[at:m.start])
		at = int(m.start) + int(m.length)
		length, distance := lengthSymbol(m.length), distanceSymbol(m.distance)
		literals[length.symbol]++
		distances[distance.symbol]++
		bits += int(length.extraBits + distance.extraBits)
	}
	bytes.Add(src[at:])
	for b := range 256 {
		literals[b] = bytes.count(b)
	}
	literals[endOfBlock] = 1
	bits += c.literals.fit(literals[:], longestCode)
	bits += c.distances.fit(distances[:], longestCode)
	return bits + c.header.fit(c.literals.length[:len(literals)], c.distances.length[:len(distances)])
}

func (c *Compressor) writeMatch(w *bitWriter, m match) {
	length, distance := lengthSymbol(m.length), distanceSymbol(m.distance)
	bits, count := c.literals.withExtra(length)
	more, moreCount := c.distances.withExtra(distance)
	w.put(bits|more<<count, count+moreCount)
}
