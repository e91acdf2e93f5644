package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/flow"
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
	needs.Reach = Everywhere // see heldInRange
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

// heldInRange returns a filter's last stage, made to keep what it gives near the borders that continue within the range of
// what the filter read there. So a slope that is carried on never takes a mask past 0 or 1.
func (e Env) heldInRange(g *flow.Graph, last flow.Stage, src []*flow.Plane, reach int) flow.Stage {
	xs, ys := e.sides(shapeOf(src))
	if !xs.continues && !ys.continues {
		return last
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
	ranges := flow.NewPlanes(2, ys.n, len(src)) // of each row
	g.Add(flow.Stage{Height: ys.n, Makes: ranges, Reads: abreast(src, 0), Start: byRows(func() func(int) {
		return func(y int) {
			for c, plane := range src {
				lo, hi := rank(float32(math.Inf(1))), rank(float32(math.Inf(-1)))
				for _, part := range rim(plane.Row(y), y, 2*reach) {
					for _, v := range part {
						lo, hi = min(lo, rank(v)), max(hi, rank(v))
					}
				}
				copy(ranges[c].Row(y), []float32{unrank(lo), unrank(hi)})
			}
		}
	})})
	last.Whole = append(last.Whole, ranges...)
	return edited(last, nil, func() func(int) {
		least, most := make([]float32, len(src)), make([]float32, len(src))
		for c, plane := range ranges {
			least[c], most[c] = plane.Row(0)[0], plane.Row(0)[1]
			for y := range ys.n {
				least[c], most[c] = min(least[c], plane.Row(y)[0]), max(most[c], plane.Row(y)[1])
			}
		}
		return func(y int) {
			for c, plane := range last.Makes {
				for _, part := range rim(plane.Row(y), y, reach) {
					for x, v := range part {
						if v < least[c] {
							part[x] = least[c]
						} else if v > most[c] {
							part[x] = most[c]
						}
					}
				}
			}
		}
	})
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
	dst := e.image(src.Width+2*across, src.Height+2*down, len(src.Planes))
	for c, plane := range dst.Planes {
		e.rows(src.Height, func(y int) {
			first := (y+down)*dst.Stride + across
			copy(plane[first:], src.Row(c, y))
			mirrorOn(plane, first, 1, 1, across)
			mirrorOn(plane, first+src.Width-1, 1, -1, across)
		})
		e.rows((dst.Width+mirrorLanes-1)/mirrorLanes, func(strip int) {
			x := strip * mirrorLanes
			lanes := min(mirrorLanes, dst.Width-x)
			mirrorOn(plane, down*dst.Stride+x, lanes, dst.Stride, down)
			mirrorOn(plane, (down+src.Height-1)*dst.Stride+x, lanes, -dst.Stride, down)
		})
	}
	return dst
}

// mirrorLanes is the most columns that are mirrored together.
const mirrorLanes = 128

// mirrorOn fills count values beyond each of some neighbours at an edge, from as many that lie inward of it.
func mirrorOn(plane []float32, edge, lanes, inward, count int) {
	var leans [mirrorLanes]float64
	var leverage float64
	for i := range count {
		arm := float64(2*i + 1 - count)
		leverage += float64(arm * arm)
		for x, v := range plane[edge+i*inward:][:lanes] {
			leans[x] += float64(arm * (float64(v) - float64(plane[edge+x])))
		}
	}
	for i := range count {
		for x, v := range plane[edge+i*inward:][:lanes] {
			slope := 2 * leans[x] / max(leverage, 1)
			plane[edge-(i+1)*inward+x] = finite(float64(v) - float64(slope*float64(2*i+1)))
		}
	}
}

func finite(v float64) float32 { return float32(min(max(v, -math.MaxFloat32), math.MaxFloat32)) }
