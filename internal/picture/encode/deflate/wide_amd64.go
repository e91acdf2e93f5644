package deflate

import "github.com/texgraph/texgraph/internal/base/simd"

const (
	batch     = 4096 // how many codes are gathered before they are packed, so that they stay in the nearest cache
	packGroup = 32   // how many packAVX512 takes at once
)

// wideWriter writes a block with AVX-512, in two steps. It spells literals and matches alike as codes of
// 1 to longestCode bits, and then packs those without regard to where a match begins.
type wideWriter struct {
	table   [3][256]uint8 // of each byte's code: the low bits, the high bits, and the length
	bits    [batch + 64]uint16
	lengths [batch + 64]uint8
	count   int
}

// writeWide does writePlain's work, if this processor can.
func (c *Compressor) writeWide(w *bitWriter, src []byte) bool {
	if simd.Current < simd.AVX512 {
		return false
	}
	v, at := &c.wide, 0
	for b, bits := range c.literals.bits[:256] {
		v.table[0][b], v.table[1][b] = uint8(bits), uint8(bits>>8)
	}
	copy(v.table[2][:], c.literals.length[:])
	for _, m := range c.matches {
		if at < int(m.start) {
			v.literals(w, src[at:m.start])
		}
		if v.put(c.matchBits(m)); v.count >= batch {
			v.pack(w)
		}
		at = int(m.start) + int(m.length)
	}
	v.literals(w, src[at:])
	v.pack(w)
	return true
}

func (v *wideWriter) literals(w *bitWriter, src []byte) {
	for len(src) > 0 {
		n := min(len(src), batch-v.count)
		spellAVX512(&v.bits[v.count], &v.lengths[v.count], &src[0], n, &v.table)
		if src, v.count = src[n:], v.count+n; v.count == batch {
			v.pack(w)
		}
	}
}

// put spells up to 56 bits as up to four codes.
func (v *wideWriter) put(value uint64, count uint) {
	const mask = 1<<longestCode - 1
	whole := (count - 1) / longestCode
	bits, lengths := (*[4]uint16)(v.bits[v.count:]), (*[4]uint8)(v.lengths[v.count:])
	bits[0], bits[1] = uint16(value&mask), uint16(value>>longestCode&mask)
	bits[2], bits[3] = uint16(value>>(2*longestCode)&mask), uint16(value>>(3*longestCode))
	*lengths = [4]uint8{longestCode, longestCode, longestCode, longestCode}
	lengths[whole%4] = uint8(count - whole*longestCode)
	v.count += int(whole) + 1
}

func (v *wideWriter) pack(w *bitWriter) {
	n := v.count &^ (packGroup - 1)
	if n > 0 {
		written, last, count := packAVX512(&w.out[w.at], &v.bits[0], &v.lengths[0], n, w.pending<<(64-w.count), w.count)
		w.at, w.pending, w.count = w.at+written, last>>(64-count), count
	}
	for i := n; i < v.count; i++ {
		w.put(uint64(v.bits[i]), uint(v.lengths[i]))
	}
	v.count = 0
}

// spellAVX512 looks up the codes of n bytes. It writes up to 63 too many.
//
//go:noescape
func spellAVX512(bits *uint16, lengths, src *uint8, n int, table *[3][256]uint8)

// packAVX512 writes n codes, a positive multiple of packGroup, after the count bits at the top of pending.
// It returns how many bytes are complete, and the bits left in the same form. It writes up to 64 bytes too many.
//
//go:noescape
func packAVX512(out *byte, bits *uint16, lengths *uint8, n int, pending uint64, count uint) (written int, last uint64, lastCount uint)
