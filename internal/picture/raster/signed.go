package raster

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// SignedDistance returns the distance to the line where mask passes 0.5: negative inside, where the
// mask is 0.5 or more, and positive outside. It takes linear time. Without any edge it is the
// picture's diagonal, with that sign. The picture's border is not an edge.
//
// The line is placed between texels by the mask's values and smoothed along its length, so that a
// bevel made from an antialiased mask has even normals. Smoothing moves it by at most 0.15 of a
// texel, or half a texel if the mask holds nothing between 0 and 1.
func SignedDistance(env Env, mask *pix.Image) (*pix.Image, error) {
	edge := env.traceContour(mask)
	if env.hasGreys(mask) {
		edge.smooth(12, 0.15)
	} else {
		edge.smooth(40, 0.5)
	}
	across, down := env.density(mask)
	dst := env.image(mask.Width, mask.Height, 1)
	env.rows(dst.Height, func(y int) { fill(dst.Row(0, y), env.diagonal(mask)) })
	for axis := range 2 {
		edge.lowerToNearest(dst, axis, [2]float64{1 / across, 1 / down})
	}
	env.rows(dst.Height, func(y int) {
		out := dst.Row(0, y)
		for x, v := range mask.Row(0, y) {
			if v >= threshold {
				out[x] = 0 - out[x]
			}
		}
	})
	return env.finish(dst)
}

func (e Env) hasGreys(mask *pix.Image) bool {
	for y := 0; y < mask.Height && e.err() == nil; y++ {
		for _, v := range mask.Row(0, y) {
			if v > 0 && v < 1 {
				return true
			}
		}
	}
	return false
}

// A site is a crossing, seen from the row or column on which it lies.
type site struct {
	at   float64       // along the row or column
	arms [2][2]float32 // to its two neighbours: along and sideways, in image widths
}

// tracks sorts the crossings along one axis by the row or column that they lie on.
func (c *contour) tracks(axis int, pitch [2]float64) [][]site {
	tracks, counts, total := make([][]site, c.sides[1-axis].n), make([]int, c.sides[1-axis].n), 0
	for i := range c.crossings {
		if p := &c.crossings[i]; int(p.axis) == axis {
			counts[p.texel[1-axis]]++
			total++
		}
	}
	free := memory.Make[site](c.env.Pool, total+2*len(tracks))
	for i, count := range counts { // each has room for a site beyond either end
		tracks[i], free = free[:0:count+2], free[count+2:]
	}
	for i := range c.crossings {
		p := &c.crossings[i]
		if int(p.axis) != axis {
			continue
		}
		s := site{at: p.at[axis]}
		for k, other := range p.joined {
			var arm [2]float64
			arm[0], arm[1] = c.between(p.at, c.crossings[other].at)
			s.arms[k] = [2]float32{float32(arm[axis] * pitch[axis]), float32(arm[1-axis] * pitch[1-axis])}
		}
		tracks[p.texel[1-axis]] = append(tracks[p.texel[1-axis]], s)
	}
	if n := float64(c.sides[axis].n); c.sides[axis].wraps {
		for i, track := range tracks {
			if len(track) > 0 {
				before, after := track[len(track)-1], track[0]
				before.at -= n
				after.at += n
				tracks[i] = append(slices.Insert(track, 0, before), after)
			}
		}
	}
	return tracks
}

// lowerToNearest finds each texel's nearest crossing along one axis, which is exact because they lie
// on the grid's lines, and lowers dst to the distance to the two segments that meet there.
func (c *contour) lowerToNearest(dst *pix.Image, axis int, pitch [2]float64) {
	if c.env.err() != nil {
		return
	}
	tracks := c.tracks(axis, pitch)
	along, sideways, others := pitch[axis], pitch[1-axis], c.sides[1-axis]
	// Columns are solved a strip at a time, so that the picture is still walked by rows.
	const strip = 32
	c.env.inBatches((c.sides[axis].n+strip-1)/strip, 1, func() func(int) {
		line, cursors, nearest := newEnvelope(others), make([]int, len(tracks)), make([]site, len(tracks))
		found := pix.New(others.n+16, strip, 1) // by position; the spare line keeps them in different sets of the cache
		return func(i int) {
			first, count := i*strip, min(strip, c.sides[axis].n-i*strip)
			for k := range count {
				at := float64(first + k)
				for t, track := range tracks {
					if len(track) == 0 {
						line.offsets[t] = math.Inf(1)
						continue
					}
					n := cursors[t]
					for n+1 < len(track) && track[n+1].at-at <= at-track[n].at {
						n++
					}
					cursors[t], nearest[t], line.offsets[t] = n, track[n], (at-track[n].at)*(along/sideways)
				}
				if c.env.err() != nil || !line.solve() {
					return
				}
				out := found.Row(0, k)
				for j, t := range line.nearest {
					s := &nearest[others.index(t)]
					out[j] = float32(s.distance((at-s.at)*along, float64(j-t)*sideways))
				}
			}
			c.lower(dst, found, axis, first, count)
		}
	})
}

// lower lowers count columns or rows of dst, from the first on, to the rows of found.
func (c *contour) lower(dst, found *pix.Image, axis, first, count int) {
	if axis == 1 {
		for k := range count {
			out := dst.Row(0, first+k)
			for x, d := range found.Row(0, k)[:len(out)] {
				out[x] = nearer(out[x], d)
			}
		}
		return
	}
	for y := 0; y < dst.Height && (y%16 > 0 || c.env.err() == nil); y++ {
		out := dst.Row(0, y)[first:][:count]
		for k := range out {
			out[k] = nearer(out[k], found.At(0, y, k))
		}
	}
}

// nearer is the min of two distances, whose bits are in their order.
func nearer(a, b float32) float32 {
	return math.Float32frombits(min(math.Float32bits(a), math.Float32bits(b)))
}

// distance is from the site's arms to a point given relative to it.
func (s *site) distance(x, y float64) float64 {
	gain := 0.0 // how much less the squared distance is than that to the site itself
	for k := range s.arms {
		ax, ay := float64(s.arms[k][0]), float64(s.arms[k][1])
		if dot := float64(x*ax) + float64(y*ay); dot > 0 {
			length := squared(ax, ay)
			arm := dot + dot - length
			if dot < length {
				arm = dot * dot / length
			}
			if arm > gain {
				gain = arm
			}
		}
	}
	return math.Sqrt(math.Abs(squared(x, y) - gain))
}

// SignedDistanceFilter is SignedDistance, and then a Blur whose sigma is Soften.
type SignedDistanceFilter struct{ Soften float32 }

// Run implements Filter.
func (f SignedDistanceFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	distance, err := SignedDistance(env, in)
	if err != nil || f.Soften == 0 {
		return distance, err
	}
	return Blur(env, distance, f.Soften)
}

// Needs implements Filter.
func (f SignedDistanceFilter) Needs(env Env, in *pix.Image) Needs {
	// The edge is kept as a list. This allows for one that passes one texel in forty.
	needs := Needs{Results: 1, Scratch: 2, Reach: Everywhere}
	if f.Soften != 0 {
		needs.Scratch++
	}
	return needs
}
