// Package deflate compresses filtered picture rows in the format of RFC 1951.
//
// Such rows are mostly small numbers in no order, with long runs where the picture is flat. Short
// matches gain little there and take most of a general compressor's time, so this one looks only
// for matches that clearly pay, and Huffman-codes the rest in bulk, with codes fitted to a sample.
// It uses no floats, and its assembly has plain twins, so its bytes are the same on every platform.
//
// It is here for speed: on noisy maps it is tens of times as fast as klauspost/compress at level 1,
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
	recent    [1 << hashBits]sighting
	matches   []match
	literals  code // bytes, the end of the block, and match lengths
	distances code
	header    header
	wide      wideWriter
}

// Append compresses src, which is shorter than 2 GB, and appends it to dst. The piece ends on a
// byte and refers to nothing before it, so pieces can be made in parallel and joined.
func (c *Compressor) Append(dst, src []byte) []byte {
	literals := c.findMatches(src)
	if c.buildCodes(src, literals)/8 >= len(src) {
		return appendStored(dst, src)
	}
	const slack = 1024 // the header, the closing block, and writes of a whole vector
	w := bitWriter{out: withRoom(dst, (literals*longestCode+len(c.matches)*longestMatchBits)/8+slack), at: len(dst)}
	c.header.write(&w)
	if !c.writeWide(&w, src) {
		c.writePlain(&w, src)
	}
	w.symbol(&c.literals, endOfBlock)
	if w.at-len(dst) >= len(src) { // the sample misled
		return appendStored(w.out[:len(dst)], src)
	}
	w.put(0, 3) // an empty stored block reaches the next byte
	w.put(0, -w.count&7)
	w.put(0xffff<<16, 32)
	return w.out[:w.at]
}

// withRoom returns dst and at least n more bytes. Unlike slices.Grow, it does not touch new memory, of which
// most is there only for the worst case.
func withRoom(dst []byte, n int) []byte {
	if len(dst)+n <= cap(dst) {
		return dst[:cap(dst)]
	}
	grown := make([]byte, (len(dst)+n)*5/4)
	copy(grown, dst)
	return grown
}

func appendStored(dst, src []byte) []byte {
	for block := range slices.Chunk(src, 0xffff) {
		dst = binary.LittleEndian.AppendUint16(append(dst, 0), uint16(len(block)))
		dst = binary.LittleEndian.AppendUint16(dst, ^uint16(len(block)))
		dst = append(dst, block...)
	}
	return dst
}

const (
	endOfBlock = 256
	sampleSize = 8 << 10 // about how many of a block's literals are counted, if it has many more
)

// buildCodes fits the codes to the matches, and to a sample of so many literals. It returns the block's
// likely size in bits.
func (c *Compressor) buildCodes(src []byte, literals int) (likely int) {
	var (
		sample    Histogram
		counts    [maxSymbols]uint32
		distances [30]uint32
		next      int
	)
	step := sampleStep(literals, sampleSize)
	for _, m := range c.matches {
		next = sample.addEvery(src[:m.start], next, step) + int(m.length)
		length, distance := lengthSymbol(m.length), distanceSymbol(m.distance)
		counts[length.symbol]++
		distances[distance.symbol]++
		likely += int(length.extraBits + distance.extraBits)
	}
	sample.addEvery(src, next, step)
	for b := range 256 { // a byte that the sample missed needs a code too
		counts[b] = max(sample.count(b)*uint32(step), uint32(step/2))
	}
	counts[endOfBlock] = 1
	likely += c.literals.fit(counts[:], longestCode)
	likely += c.distances.fit(distances[:], longestCode)
	return likely + c.header.fit(c.literals.length[:len(counts)], c.distances.length[:len(distances)])
}

func (c *Compressor) writePlain(w *bitWriter, src []byte) {
	table, at := c.literals.topAligned(), 0
	for _, m := range c.matches {
		w.literals(src[at:m.start], &table)
		w.put(c.matchBits(m))
		at = int(m.start) + int(m.length)
	}
	w.literals(src[at:], &table)
}

// longestMatchBits is two codes, and the most extra bits of a length and of a distance.
const longestMatchBits = 2*longestCode + 5 + 13

// matchBits returns a match as it is written.
func (c *Compressor) matchBits(m match) (value uint64, count uint) {
	value, count = c.literals.withExtra(lengthSymbol(m.length))
	more, moreCount := c.distances.withExtra(distanceSymbol(m.distance))
	return value | more<<(count&63), count + moreCount
}
