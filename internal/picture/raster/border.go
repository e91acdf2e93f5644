package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// ContinuedFilter runs a filter so that an even ramp stays one up to a border that does not wrap. A plain
// filter takes the ground beyond it as level.
type ContinuedFilter struct{ Filter Filter }

// Continued returns f as a ContinuedFilter, if that changes what it does.
func Continued(f Filter) Filter {
	switch f := f.(type) {
	case BlurFilter, CurvatureFilter, OcclusionFilter, SteadyOcclusionFilter, DirectionalBlurFilter, SlopeBlurFilter:
		return ContinuedFilter{f}
	case SignedDistanceFilter:
		if f.Soften != 0 {
			return ContinuedFilter{f}
		}
	}
	return f
}

// Run implements Filter.
func (f ContinuedFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	env.continues = true
	return f.Filter.Run(env, in)
}

// Needs implements Filter.
func (f ContinuedFilter) Needs(env Env, in *pix.Image) Needs {
	env.continues = true
	needs := f.Filter.Needs(env, in)
	needs.Reach = Everywhere // see holdInRange
	return needs
}

// fitLine turns taps that a border has cut short into those that give, at a position, the line which fits
// their texels best. Some weights become negative.
func (t taps) fitLine(position float64) {
	var mean, variance float64
	for i, w := range t.weights {
		mean += float64(w * float64(i))
	}
	for i, w := range t.weights {
		variance += float64(w * squared(float64(i)-mean, 0))
	}
	if variance < 1e-12 {
		return
	}
	tilt := (position - float64(t.first) - mean) / variance
	for i := range t.weights {
		t.weights[i] *= 1 + float64(tilt*(float64(i)-mean))
	}
}

// holdInRange keeps what a filter of some reach has made near the borders that continue within the range of
// what it read there. So a slope that is carried on never takes a mask past 0 or 1.
func (e Env) holdInRange(dst, src *pix.Image, reach int) {
	xs, ys := e.sides(src)
	if !xs.continues && !ys.continues {
		return
	}
	reach = min(reach, max(xs.n, ys.n))
	rim := func(row []float32, y, width int) [2][]float32 {
		switch {
		case ys.continues && min(y, ys.n-1-y) < width, xs.continues && 2*width >= xs.n:
			return [2][]float32{row}
		case xs.continues:
			return [2][]float32{row[:width], row[xs.n-width:]}
		}
		return [2][]float32{}
	}
	ranges := make([][2]int32, ys.n)
	for c := range src.Planes {
		e.rows(ys.n, func(y int) {
			lo, hi := int32(math.MaxInt32), int32(math.MinInt32)
			for _, part := range rim(src.Row(c, y), y, 2*reach) {
				for _, v := range part {
					lo, hi = min(lo, rank(v)), max(hi, rank(v))
				}
			}
			ranges[y] = [2]int32{lo, hi}
		})
		lo, hi := ranges[0][0], ranges[0][1]
		for _, r := range ranges {
			lo, hi = min(lo, r[0]), max(hi, r[1])
		}
		least, most := unrank(lo), unrank(hi)
		e.rows(ys.n, func(y int) {
			for _, part := range rim(dst.Row(c, y), y, reach) {
				for x, v := range part {
					if v < least {
						part[x] = least
					} else if v > most {
						part[x] = most
					}
				}
			}
		})
	}
}

// margin returns how many texels withMargins adds at each end, for a filter of some reach.
func (s side) margin(reach float64) int {
	if !s.continues || reach == 0 {
		return 0
	}
	return ceil(min(reach, float64(s.n)))
}

// withMargins returns a picture with its mirror image around it, tilted so that its slope carries on.
func (e Env) withMargins(src *pix.Image, across, down int) *pix.Image {
	dst := pix.New(src.Width+2*across, src.Height+2*down, len(src.Planes))
	for c, plane := range dst.Planes {
		e.rows(src.Height, func(y int) {
			first := (y+down)*dst.Stride + across
			copy(plane[first:], src.Row(c, y))
			mirrorOn(plane, first, 1, across)
			mirrorOn(plane, first+src.Width-1, -1, across)
		})
		e.rows(dst.Width, func(x int) {
			mirrorOn(plane, down*dst.Stride+x, dst.Stride, down)
			mirrorOn(plane, (down+src.Height-1)*dst.Stride+x, -dst.Stride, down)
		})
	}
	return dst
}

// mirrorOn fills count values beyond one at an edge, from as many that lie inward of it.
func mirrorOn(plane []float32, edge, inward, count int) {
	var lean, leverage float64
	for i := range count {
		arm := float64(2*i + 1 - count)
		lean, leverage = lean+float64(arm*(float64(plane[edge+i*inward])-float64(plane[edge]))), leverage+float64(arm*arm)
	}
	slope := 2 * lean / max(leverage, 1)
	for i := range count {
		plane[edge-(i+1)*inward] = finite(float64(plane[edge+i*inward]) - float64(slope*float64(2*i+1)))
	}
}

func finite(v float64) float32 { return float32(min(max(v, -math.MaxFloat32), math.MaxFloat32)) }
