package filter

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/encode/deflate"
)

const (
	stretchTexels = 32
	mostStretches = 32
	sampleBytes   = mostStretches * stretchTexels * 8
)

// Chooser holds the memory that Choose reuses. The zero value is ready, for one goroutine.
type Chooser struct {
	rows, above, filtered [sampleBytes]byte
}

// Choose returns the filter for a block of rows: rows that share a Huffman code do best when they also share
// a filter. It is the one that leaves the least entropy in a sample, of short stretches along a diagonal.
// Read must fill dst with the texels from x in row y on.
func (c *Chooser) Choose(width, height, texelBytes int, read func(dst []byte, x, y int)) Kind {
	count, texels := min(height-1, mostStretches), min(width, stretchTexels)
	if count == 0 {
		return up
	}
	count = max(count, min(width/texels, mostStretches))
	stretch := texels * texelBytes
	for i := range count {
		x, y := (width-texels)*(2*i+1)/(2*count), (height-1)*(2*i+1)/(2*count)
		read(c.above[i*stretch:][:stretch], x, y)
		read(c.rows[i*stretch:][:stretch], x, y+1)
	}
	best, least := none, math.MaxInt
	for _, k := range [...]Kind{up, paeth, sub, average, none} {
		k.apply(c.filtered[:count*stretch], c.rows[:], c.above[:], texelBytes)
		var sample deflate.Histogram
		for i := range count { // but for the first texels, whose left neighbours are another stretch's
			sample.Add(c.filtered[i*stretch+texelBytes : (i+1)*stretch])
		}
		if entropy := sample.Entropy(); entropy < least {
			best, least = k, entropy
		}
	}
	return best
}
