package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Dilate gives each texel, in every channel, the greatest value among the texels whose centres lie
// within radius of its own. A negative radius erodes. Time is linear in the radius, until the disc
// covers the picture.
func Dilate(env Env, src *pix.Image, radius float32) (*pix.Image, error) {
	var flip int32 // all ones to reverse the order of ranks
	if radius < 0 {
		flip, radius = -1, -radius
	}
	w, h := src.Width, src.Height
	xs, ys := env.sides(src)
	chords := env.disc(src, within(float64(radius), 0, 1e12))
	dst := pix.New(w, h, len(src.Planes))
	ranks := make([]int32, w*h)
	row := func(y int) []int32 { return ranks[ys.index(y)*w:][:w] }
	for c := range src.Planes {
		env.rows(h, func(y int) {
			out := row(y)
			for x, v := range src.Row(c, y) {
				out[x] = rank(v) ^ flip
			}
		})
		covered := len(chords) > ys.span() && chords[len(chords)-1] == xs.span()
		distinctRows := h
		if covered {
			distinctRows = 1
		}
		env.each(distinctRows, func() func(int) {
			best, left, right := make([]int32, w), make([]int32, w), make([]int32, w)
			return func(y int) {
				// Rows join from the middle outwards, so each is widened by all the steps after it.
				copy(best, row(y))
				for dy, chord := range chords {
					if dy+1 < len(chords) {
						chord -= chords[dy+1]
					}
					raise(best, row(y-dy), row(y+dy))
					for done := 0; done < chord; {
						by := min(2*done+1, chord-done)
						shift(xs, left, best, -by)
						shift(xs, right, best, by)
						raise(best, left, right)
						done += by
					}
				}
				out := dst.Row(c, y)
				for x, r := range best {
					out[x] = unrank(r ^ flip)
				}
			}
		})
		if covered {
			fill(dst.Planes[c], dst.Planes[c][0])
		}
	}
	return env.finish(dst)
}

// span is the farthest that two texels can be apart.
func (s side) span() int {
	if s.wraps {
		return s.n / 2
	}
	return s.n - 1
}

// disc returns how many texels a disc reaches sideways, in its middle row and each one after.
func (e Env) disc(m *pix.Image, radius float64) (chords []int) {
	across, down := e.density(m)
	xs, ys := e.sides(m)
	radius = float64(radius * (1 + 1e-6)) // a whole number of texels stays whole after rounding to float32
	for dy := 0; dy <= ys.span() && float64(dy)/down <= radius; dy++ {
		y := float64(dy) / down
		reach := math.Sqrt((radius-y)*(radius+y)) * across
		chords = append(chords, floor(min(reach, float64(xs.span()))))
	}
	return chords
}

func raise(best, a, b []int32) {
	a, b = a[:len(best)], b[:len(best)]
	for x, v := range best {
		best[x] = max(v, a[x], b[x])
	}
}

// DilateFilter is Dilate as a Filter.
type DilateFilter struct{ Radius float32 }

// Run implements Filter.
func (f DilateFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return Dilate(env, in, f.Radius)
}

// Needs implements Filter.
func (f DilateFilter) Needs(env Env, in *pix.Image) Needs {
	return Needs{Results: len(in.Planes), Scratch: 1, Reach: env.reach(in, float64(f.Radius), 0)}
}
