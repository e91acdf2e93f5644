package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Stretch maps the range of all channels together onto 0..1, after setting aside the fraction clip
// of the values at each end, and clamps. A flat picture is only clamped. If premultiplied is set, the
// last channel is alpha: it is kept, and the straight colors of the texels that show are stretched.
func Stretch(env Env, src *pix.Image, premultiplied bool, clip float32) (*pix.Image, error) {
	dst := env.copyOf(src)
	colors := *dst
	var alpha *pix.Image
	if last := len(dst.Planes) - 1; premultiplied {
		alpha = &pix.Image{Width: dst.Width, Height: dst.Height, Stride: dst.Stride, Planes: dst.Planes[last:]}
		colors.Planes = dst.Planes[:last]
		for _, plane := range colors.Planes {
			for i, a := range alpha.Planes[0] {
				if a > 0 {
					plane[i] = min(max(plane[i]/a, -math.MaxFloat32), math.MaxFloat32)
				}
			}
		}
	}
	lo, hi, err := extremes(env, &colors, alpha, clip)
	if err != nil {
		return nil, err
	}
	if lo == hi {
		lo, hi = 0, 1
	}
	env.rows(dst.Height, func(y int) {
		for c := range colors.Planes {
			row := colors.Row(c, y)
			for x, v := range row {
				row[x] = float32(min(max((float64(v)-float64(lo))/(float64(hi)-float64(lo)), 0), 1))
				if premultiplied {
					row[x] *= alpha.At(0, x, y)
				}
			}
		}
	})
	return env.finish(dst)
}

// extremes returns the least and greatest of the values in all of src's channels, after setting aside
// the fraction clip (0 to 0.5) of them at each end. Both are values that occur in the picture.
//
// If alpha is not nil it has src's size, and only texels where it is above 0 count; pass straight
// colors with it. With nothing to count the range is 0 to 0.
func extremes(env Env, src, alpha *pix.Image, clip float32) (lo, hi float32, err error) {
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

// StretchFilter is Stretch as a Filter.
type StretchFilter struct {
	Clip          float32
	Premultiplied bool
}

// Run implements Filter.
func (f StretchFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return Stretch(env, in, f.Premultiplied, f.Clip)
}

// Needs implements Filter.
func (StretchFilter) Needs(_ Env, in *pix.Image) Needs {
	return Needs{Results: len(in.Planes), Reach: Everywhere}
}
