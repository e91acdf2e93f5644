package pix

// axis is the filter that halves one side of a picture.
type axis struct {
	taps [][]tap // by new texel
	uses [][]use // by old texel
}

type tap struct {
	index  int // of an old texel
	weight float32
}

// use names taps[texel][tap].
type use struct{ texel, tap int }

func newAxis(size int, wrap bool) axis {
	a := axis{taps: tentTaps(size, wrap), uses: make([][]use, size)}
	for texel, taps := range a.taps {
		for i, t := range taps {
			a.uses[t.index] = append(a.uses[t.index], use{texel, i})
		}
	}
	return a
}

// size returns the number of old texels.
func (a axis) size() int { return len(a.uses) }

// tentTaps returns the taps of each texel of a halved side: its footprint, blurred by a box two
// old texels wide. Every old texel has the same weight in all, so the mean is kept at odd sizes too.
func tentTaps(size int, wrap bool) [][]tap {
	if size == 1 {
		return [][]tap{{{0, 1}}}
	}
	half := size / 2
	taps := make([][]tap, half)
	store := make([]tap, 0, 5*half)
	for i := range taps {
		// Lengths are in units of 1/half old texels, which keeps them whole.
		cover := func(j int) int { return max(min((j+1)*half, (i+1)*size)-max(j*half, i*size), 0) }
		start := len(store)
		for j := 2*i - 1; j <= 2*i+3; j++ {
			share := cover(j-1) + 2*cover(j) + cover(j+1)
			if share == 0 {
				continue
			}
			index := min(max(j, 0), size-1)
			if wrap {
				index = (j + size) % size
			}
			store = append(store, tap{index, float32(share) / float32(4*size)})
		}
		taps[i] = store[start:]
	}
	return taps
}

// halve filters one line.
func (a axis) halve(dst, src []float32) {
	for x := 0; x < len(dst); x++ {
		if x == 1 && len(src)%2 == 0 { // between the ends of an even side, all taps are alike
			for ; x < len(dst)-1; x++ {
				s := (*[4]float32)(src[2*x-1:])
				dst[x] = float32(s[0]*0.125) + float32(s[1]*0.375) + float32(s[2]*0.375) + float32(s[3]*0.125)
			}
		}
		var sum float32
		for _, t := range a.taps[x] {
			sum += float32(src[t.index] * t.weight)
		}
		dst[x] = sum
	}
}
