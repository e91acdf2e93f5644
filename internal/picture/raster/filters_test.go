package raster

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

var everyFilter = []Filter{
	CopyFilter{}, BlurFilter{0}, BlurFilter{0.002}, BlurFilter{0.0085}, BlurFilter{0.03}, CurvatureFilter{0.04},
	DistanceFilter{}, SignedDistanceFilter{}, SignedDistanceFilter{0.01},
	FloodFilter{}, FloodFilter{Boxes: true}, FloodFilter{CloseGaps: true}, SteadyIDFilter{}, SteadyIDFilter{CloseGaps: true},
	DilateFilter{0.05}, DilateFilter{-0.05}, DilateFilter{0.2}, OcclusionFilter{0.1, 0.06}, SteadyOcclusionFilter{0.1, 0.06}, HeightFilter{Depth: 0.1}, HeightFilter{Stretch: true},
	StretchFilter{Clip: 0.1}, StretchFilter{Premultiplied: true},
	Continued(BlurFilter{0.03}), Continued(CurvatureFilter{0.04}), Continued(DirectionalBlurFilter{45, 0.02}),
	DirectionalBlurFilter{0, 0.2}, DirectionalBlurFilter{80, 0.2}, SlopeBlurFilter{0.05, 4, SlopeMax}, SlopeBlurFilter{-0.05, 9, SlopeAverage},
}

// hills returns three smooth planes that cross 0.5.
func hills(width, height int) *pix.Image {
	m := pix.New(width, height, 0)
	for c := range 3 {
		m.Planes = append(m.Planes, field(width, height, func(u, v float64) float64 {
			return 0.5 + 0.4*math.Sin(2*math.Pi*(3*u+0.1))*math.Cos(2*math.Pi*(2*v+0.1*float64(c)))
		}).Planes...)
	}
	return m
}

// A spike in one texel must change nothing beyond the reach, and something not far within it.
func TestReachBoundsWhatOneTexelChanges(t *testing.T) {
	const side, middle = 128, 64
	for _, f := range everyFilter {
		for _, env := range []Env{{}, {Wrap: tiling.Both}, {Aspect: 1.6}, {Aspect: 0.4, Wrap: tiling.Both}} {
			plain := hills(side, side)
			reach, before := f.Needs(env, plain).Reach, must(f.Run(env, plain))
			if reach == Everywhere {
				continue
			}
			farthest := 0
			for _, spike := range []float32{1e6, -1e6} {
				spiked := plain.Copy()
				for _, plane := range spiked.Planes {
					plane[middle*side+middle] = spike
				}
				for c, plane := range must(f.Run(env, spiked)).Planes {
					for i, x := range plane {
						if dx, dy := i%side-middle, i/side-middle; x != before.Planes[c][i] {
							farthest = max(farthest, dx, -dx, dy, -dy)
						}
					}
				}
			}
			if farthest > reach || env.Aspect == 0 && reach > 2*farthest+8 {
				t.Errorf("%s with %+v claims a reach of %d, and reaches %d", Describe(f), env, reach, farthest)
			}
		}
	}
}

func TestAWholeFilterTakesWhatItSaysFromItsPool(t *testing.T) {
	const side, planeBytes = 512, 512 * 512 * 4
	const plenty = 1 << 40
	in := hills(side, side)
	for _, f := range append(everyFilter, PyramidFilter{}) {
		_, continued := f.(ContinuedFilter)
		if _, streams := f.(streamer); streams || continued {
			continue
		}
		pool, needs := &memory.Pool{Quota: plenty}, f.Needs(Env{}, in)
		_ = pool.Use(func() error {
			out := must(f.Run(Env{Pool: pool}, in))
			scratch := float64(plenty-pool.Quota-4*int64(len(out.Planes)*len(out.Planes[0]))) / planeBytes
			slack := 0.5
			if _, ok := f.(SignedDistanceFilter); ok {
				slack = 1.5 // for a longer edge
			}
			if needs.Results != len(out.Planes) || scratch > needs.Scratch+0.1 || scratch < needs.Scratch-slack {
				t.Errorf("%s claims %+v, but returns %d planes and takes %.2f more", Describe(f), needs, len(out.Planes), scratch)
			}
			return nil
		})
	}
}

func TestIdentityTellsFiltersApart(t *testing.T) {
	seen := map[string]Filter{}
	for _, f := range append(everyFilter, CurvatureFilter{0.03}) {
		if twin := seen[string(Identity(f))]; twin != nil {
			t.Errorf("%s and %s have one identity", Describe(twin), Describe(f))
		}
		seen[string(Identity(f))] = f
	}
}
