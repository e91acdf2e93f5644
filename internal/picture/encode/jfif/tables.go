package jfif

import "slices"

// The numbers in this file are the example tables of ITU-T T.81, annex K: luma's, then chroma's.

var baseSteps = [2][64]uint8{{
	16, 11, 10, 16, 24, 40, 51, 61,
	12, 12, 14, 19, 26, 58, 60, 55,
	14, 13, 16, 24, 40, 57, 69, 56,
	14, 17, 22, 29, 51, 87, 80, 62,
	18, 22, 37, 56, 68, 109, 103, 77,
	24, 35, 55, 64, 81, 104, 113, 92,
	49, 64, 78, 87, 103, 121, 120, 101,
	72, 92, 95, 98, 112, 100, 103, 99,
}, {
	17, 18, 24, 47, 99, 99, 99, 99,
	18, 21, 26, 66, 99, 99, 99, 99,
	24, 26, 56, 99, 99, 99, 99, 99,
	47, 66, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
}}

type huffman struct {
	definition []byte // as a file gives it: how many codes of each length, then the symbols
	bits       [256]uint16
	length     [256]uint8
}

func newHuffman(perLength [16]byte, symbols []byte) huffman {
	h := huffman{definition: append(perLength[:], symbols...)}
	next := uint16(0)
	for i, count := range perLength {
		for _, symbol := range symbols[:count] {
			h.bits[symbol], h.length[symbol] = next, uint8(i+1)
			next++
		}
		symbols, next = symbols[count:], next<<1
	}
	return h
}

func dcCode(table int) huffman {
	perLength := [2][16]byte{{0, 1, 5, 1, 1, 1, 1, 1, 1}, {0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1}}
	return newHuffman(perLength[table], []byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
}

func acCode(table int) huffman {
	perLength := [2][16]byte{
		{0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125},
		{0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119},
	}
	symbols := [2][]byte{{
		0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61,
		0x07, 0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52,
		0xd1, 0xf0, 0x24, 0x33, 0x62, 0x72, 0x82,
	}, {
		0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61,
		0x71, 0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xa1, 0xb1, 0xc1, 0x09, 0x23, 0x33,
		0x52, 0xf0, 0x15, 0x62, 0x72, 0xd1, 0x0a, 0x16, 0x24, 0x34, 0xe1, 0x25, 0xf1,
	}}[table]
	for zeros := range byte(16) { // all the rest have 16 bits, in order
		for size := byte(1); size <= 10; size++ {
			if symbol := zeros<<4 | size; !slices.Contains(symbols, symbol) {
				symbols = append(symbols, symbol)
			}
		}
	}
	return newHuffman(perLength[table], symbols)
}
