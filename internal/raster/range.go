package raster

import "github.com/texgraph/texgraph/internal/pix"

// Range returns the least and greatest of the values in all of src's channels, after setting aside
// the fraction clip (0 to 0.5) of them at each end. Both are values that occur in the picture.
//
// If alpha is not nil it has src's size, and only texels where it is above 0 count; pass straight
// colors with it. With nothing to count the range is 0 to 0.
func Range(env Env, src, alpha *pix.Image, clip float32) (lo, hi float32, err error) {
	// A radix selection: the upper 16 bits of each end are found first, then the lower.
	count := func(buckets []int, keep func(key uint32) (bucket uint32, ok bool)) (total int) {
		clear(buckets)
		for c := range src.Planes {
			for y := 0; y < src.Height && env.err() == nil; y++ {
				for x, v := range src.Row(c, y) {
					if bucket, ok := keep(uint32(rank(v)) ^ 1<<31); ok && (alpha == nil || alpha.At(0, x, y) > 0) {
						buckets[bucket]++
						total++
					}
				}
			}
		}
		return total
	}
	upper, lower := make([]int, 1<<16), make([]int, 1<<16)
	total := count(upper, func(key uint32) (uint32, bool) { return key >> 16, true })
	if total == 0 {
		return 0, 0, env.err()
	}
	nth := func(n int) float32 {
		high, n := bucketOf(upper, n)
		count(lower, func(key uint32) (uint32, bool) { return key & 0xffff, key>>16 == high })
		low, _ := bucketOf(lower, n)
		return unrank(int32((high<<16 | low) ^ 1<<31))
	}
	skipped := min(floor(within(float64(clip), 0, 0.5)*float64(total)), (total-1)/2)
	lo, hi = nth(skipped), nth(total-1-skipped)
	return lo, hi, env.err()
}

// bucketOf returns the bucket that holds item n, and the item's place in it.
func bucketOf(buckets []int, n int) (bucket uint32, place int) {
	for int(bucket) < len(buckets)-1 && n >= buckets[bucket] {
		n -= buckets[bucket]
		bucket++
	}
	return bucket, n
}
