package deflate

import "encoding/binary"

// longestCode lets four literals and the 7 bits that may be pending fit in a word.
const longestCode = 14

// bitWriter packs bits from the lowest up into out, which has room for all of them and 8 bytes more.
type bitWriter struct {
	out     []byte
	at      int
	pending uint64
	count   uint // of pending bits, below 8
}

// put writes up to 56 bits.
func (w *bitWriter) put(bits uint64, count uint) {
	w.pending |= bits << (w.count & 63)
	w.count += count
	binary.LittleEndian.PutUint64(w.out[w.at:], w.pending)
	w.at += int(w.count >> 3)
	w.pending >>= w.count & 56
	w.count &= 7
}

func (w *bitWriter) symbol(c *code, symbol int) {
	w.put(uint64(c.bits[symbol]), uint(c.length[symbol]))
}

// byteCodes has each byte's code in the top bits of a word, and its length in the lowest four.
type byteCodes [256]uint64

func (c *code) topAligned() (table byteCodes) {
	for b := range table {
		table[b] = uint64(c.bits[b])<<(-c.length[b]&63) | uint64(c.length[b])
	}
	return table
}

// literals writes the code of each byte. It shifts four in from the top of a word, so that an entry of the table
// serves unmasked as the code, the shift and the length.
func (w *bitWriter) literals(src []byte, table *byteCodes) {
	i := w.literalsWide(src, table)
	out, at, pending, count := w.out, w.at, w.pending, w.count
	for ; i < len(src)-3; i += 4 {
		a, b, c, d := table[src[i]], table[src[i+1]], table[src[i+2]], table[src[i+3]]
		total := uint(a+b+c+d) & 63
		pending |= (((a>>(b&63)|b)>>(c&63)|c)>>(d&63) | d) >> (-total & 63) << (count & 63)
		count += total
		binary.LittleEndian.PutUint64(out[at:at+8:at+8], pending)
		at += int(count >> 3)
		pending >>= count & 56
		count &= 7
	}
	w.at, w.pending, w.count = at, pending, count
	for _, b := range src[i:] {
		w.put(table[b]>>(-table[b]&63), uint(table[b]&63))
	}
}
