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

// literals is symbol for each byte. It is the hottest loop, so its state is kept in registers.
func (w *bitWriter) literals(src []byte, c *code) {
	out, at, pending, count := w.out, w.at, w.pending, w.count
	i := 0
	for ; i < len(src)-3; i += 4 {
		b := src[i+3]
		four, total := uint64(c.bits[b]), uint(c.length[b])
		b = src[i+2]
		n := uint(c.length[b])
		four, total = four<<(n&63)|uint64(c.bits[b]), total+n
		b = src[i+1]
		n = uint(c.length[b])
		four, total = four<<(n&63)|uint64(c.bits[b]), total+n
		b = src[i]
		n = uint(c.length[b])
		four, total = four<<(n&63)|uint64(c.bits[b]), total+n
		pending |= four << (count & 63)
		count += total
		binary.LittleEndian.PutUint64(out[at:at+8:at+8], pending)
		at += int(count >> 3)
		pending >>= count & 56
		count &= 7
	}
	w.at, w.pending, w.count = at, pending, count
	for _, b := range src[i:] {
		w.symbol(c, int(b))
	}
}
