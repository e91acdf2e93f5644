package deflate

import "math/bits"

// Histogram counts bytes. The zero value is empty.
type Histogram struct {
	lanes [4][256]uint32 // neighbours are often equal, and would wait on one counter
}

// Add counts the bytes of src.
func (h *Histogram) Add(src []byte) {
	i := 0
	for ; i < len(src)-3; i += 4 {
		h.lanes[0][src[i]]++
		h.lanes[1][src[i+1]]++
		h.lanes[2][src[i+2]]++
		h.lanes[3][src[i+3]]++
	}
	for _, b := range src[i:] {
		h.lanes[0][b]++
	}
}

// sampleStep returns a step that takes about size of so many bytes, and falls on each byte of a texel in turn.
// It is 1 if that would save little.
func sampleStep(bytes, size int) int {
	step := bytes/size | 1
	if step < 5 {
		return 1
	}
	if step%3 == 0 {
		step += 2
	}
	return step
}

// addEvery counts src[at], src[at+step] and so on, and returns the first such place past the end.
func (h *Histogram) addEvery(src []byte, at, step int) int {
	for ; at+3*step < len(src); at += 4 * step {
		h.lanes[0][src[at]]++
		h.lanes[1][src[at+step]]++
		h.lanes[2][src[at+2*step]]++
		h.lanes[3][src[at+3*step]]++
	}
	for ; at < len(src); at += step {
		h.lanes[0][src[at]]++
	}
	return at
}

func (h *Histogram) count(b int) uint32 {
	return h.lanes[0][b] + h.lanes[1][b] + h.lanes[2][b] + h.lanes[3][b]
}

// Entropy estimates the mean information in a counted byte, in 256ths of a bit.
func (h *Histogram) Entropy() int {
	var total, sum uint64
	for b := range 256 {
		n := uint64(h.count(b))
		total += n
		sum += n * log2(n)
	}
	return int(log2(total) - sum/max(total, 1))
}

// log2 returns 256 times the logarithm, to within 3, and never falls as n rises. log2(0) is 0.
func log2(n uint64) uint64 {
	whole := uint64(bits.Len64(n|1) - 1)
	part := n << 8 >> whole & 255
	return whole<<8 + part + part*(256-part)*11>>13
}
