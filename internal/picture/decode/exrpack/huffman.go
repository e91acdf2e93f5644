package exrpack

import (
	"encoding/binary"
	"errors"
	"io"
)

const (
	longestCode  = 58
	quickBits    = 12                // codes up to this length are looked up in one step
	huffmanRatio = 255 * 2 * 8 / 9.0 // a run of words in a code of one bit and a count
)

var errCode = errors.New("its Huffman code is broken")

// A huffman reads the 16-bit words of PIZ and DWA. Its code is canonical, with the longest codes
// lowest, and its last symbol means that the word before repeats.
type huffman struct {
	listed  []coded
	symbols []uint32 // by length, and then by value
	lengths [longestCode + 1]struct{ firstCode, firstSymbol, count uint64 }
	quick   [1 << quickBits]coded
}

// coded is a symbol above the six bits of its code's length.
type coded uint32

func (c coded) symbol() uint32 { return uint32(c >> 6) }
func (c coded) length() int    { return int(c & 63) }

// bitReader reads from the high bit down, and finds zeros past the end.
type bitReader struct {
	data []byte
	at   int
}

// peek returns the next 57 bits or more, in the high ones.
func (r *bitReader) peek() uint64 {
	if i := r.at >> 3; i+8 <= len(r.data) {
		return binary.BigEndian.Uint64(r.data[i:]) << (r.at & 7)
	}
	var last [8]byte
	copy(last[:], r.data[min(r.at>>3, len(r.data)):])
	return binary.BigEndian.Uint64(last[:]) << (r.at & 7)
}

func (r *bitReader) read(n int) int {
	v := r.peek() >> (64 - n)
	r.at += n
	return int(v)
}

// decode fills all of dst.
func (h *huffman) decode(dst []uint16, src []byte) error {
	const headerSize = 20
	if len(dst) == 0 {
		return nil
	}
	if len(src) < headerSize {
		return io.ErrUnexpectedEOF
	}
	first, repeat := binary.LittleEndian.Uint32(src), binary.LittleEndian.Uint32(src[4:])
	r := bitReader{data: src[headerSize:]}
	if repeat > 1<<16 || !h.readLengths(&r, first, repeat) || !h.assignCodes() {
		return errCode
	}
	r.at = (r.at + 7) &^ 7
	for i := 0; i < len(dst); {
		bits := r.peek()
		c := h.quick[bits>>(64-quickBits)]
		if c == 0 {
			if c = h.longCode(bits); c == 0 {
				return errCode
			}
		}
		if r.at += c.length(); c.symbol() != repeat {
			dst[i] = uint16(c.symbol())
			i++
			continue
		}
		count := r.read(8)
		if i == 0 || count > len(dst)-i || r.at > 8*len(r.data) {
			return errCounts
		}
		for range count {
			dst[i] = dst[i-1]
			i++
		}
	}
	if r.at > 8*len(r.data) {
		return io.ErrUnexpectedEOF
	}
	return nil
}

// readLengths reads six bits a symbol. Values above the longest code stand for runs of unused symbols.
func (h *huffman) readLengths(r *bitReader, first, last uint32) bool {
	const longRun = 63
	h.listed = h.listed[:0]
	for symbol := first; symbol <= last && r.at <= 8*len(r.data); symbol++ {
		switch length := r.read(6); {
		case length == longRun:
			symbol += uint32(longRun - longestCode + r.read(8))
		case length > longestCode:
			symbol += uint32(length - longestCode)
		case length > 0:
			h.listed = append(h.listed, coded(symbol)<<6|coded(length))
		}
	}
	return r.at <= 8*len(r.data)
}

// assignCodes reports whether the lengths leave room for all their codes.
func (h *huffman) assignCodes() bool {
	clear(h.lengths[:])
	clear(h.quick[:])
	for _, c := range h.listed {
		h.lengths[c.length()].count++
	}
	var code, symbol uint64
	for length := longestCode; length > 0; length-- {
		l := &h.lengths[length]
		if code+l.count > 1<<length {
			return false
		}
		l.firstCode, l.firstSymbol = code, symbol
		code, symbol = (code+l.count)/2, symbol+l.count
	}
	resize(&h.symbols, len(h.listed))
	var taken [longestCode + 1]uint64
	for _, c := range h.listed {
		l, k := h.lengths[c.length()], taken[c.length()]
		taken[c.length()]++
		h.symbols[l.firstSymbol+k] = c.symbol()
		if free := quickBits - c.length(); free >= 0 {
			for rest := range uint64(1) << free {
				h.quick[(l.firstCode+k)<<free|rest] = c
			}
		}
	}
	return true
}

// longCode finds the code that bits start with, or returns 0. No chunk has words enough to earn
// a code that is longer than what peek gives.
func (h *huffman) longCode(bits uint64) coded {
	for length := quickBits + 1; length <= longestCode; length++ {
		l := &h.lengths[length]
		if k := bits>>(64-length) - l.firstCode; k < l.count {
			return coded(h.symbols[l.firstSymbol+k])<<6 | coded(length)
		}
	}
	return 0
}
