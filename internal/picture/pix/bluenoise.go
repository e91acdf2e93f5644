package pix

import "sync"

const noiseSide = 64

// noiseRow fills dst with thresholds between 0 and 1 for row y. Their pattern is blue noise: even, with
// no clumps and no lines. Each square shifts it by another amount, so that it does not repeat.
func noiseRow(dst []float32, y int) {
	table := blueNoise()
	for left := 0; left < len(dst); left += noiseSide {
		shift := scramble(uint32(y/noiseSide)<<12 + uint32(left/noiseSide))
		row := &table[(uint32(y)+shift>>8)%noiseSide]
		for x := range dst[left:min(left+noiseSide, len(dst))] {
			dst[left+x] = row[(uint32(x)+shift)%noiseSide]
		}
	}
}

func scramble(x uint32) uint32 {
	for range 3 {
		x = (x ^ x>>15 + 1) * 0x9e3779b1
	}
	return x ^ x>>16
}

// blueNoise ranks a square's texels by always taking the one in the largest gap, as in Ulichney's
// void-and-cluster method. It counts in whole numbers, which are the same on every platform.
var blueNoise = sync.OnceValue(func() *[noiseSide][noiseSide]float32 {
	const texels, reach, taken = noiseSide * noiseSide, 7, 1 << 60
	// A Gaussian with a sigma of 1.7 texels, by squared distance.
	var closeness [2*reach*reach + 1]int64
	closeness[0] = 1 << 40
	for i := 1; i < len(closeness); i++ {
		closeness[i] = closeness[i-1] * 841 / 1000
	}
	var crowding [texels]int64
	for i := range crowding {
		crowding[i] = int64(scramble(uint32(i))) << 2 // keeps the first ranks off a lattice
	}
	table := new([noiseSide][noiseSide]float32)
	for rank := range texels {
		gap, least := 0, crowding[0]
		for i, c := range &crowding {
			if c < least {
				gap, least = i, c
			}
		}
		x, y := gap%noiseSide, gap/noiseSide
		table[y][x], crowding[gap] = float32(2*rank+1)/(2*texels), taken
		for dy := -reach; dy <= reach; dy++ {
			for dx := -reach; dx <= reach; dx++ {
				crowding[(y+dy+noiseSide)%noiseSide*noiseSide+(x+dx+noiseSide)%noiseSide] += closeness[dx*dx+dy*dy]
			}
		}
	}
	return table
})
