package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

const (
	horizons     = 8        // directions searched
	horizonSteps = 6        // samples along each, every one at half the distance of the one before
	roundedSteps = 24       // from so many texels on, a steady sample may be rounded to a whole one
	leastSteps   = 1.0 / 16 // nearer than this, rounding errors would make the slope
	sheer        = 1e6      // the slope past which a horizon is no steeper
)

// AmbientOcclusion returns how much of an even sky each texel sees: 1 in the open, less in hollows.
// Depth is how tall a height of 1 stands, and radius how far away ground can cast shade.
//
// It is 1 less the mean sine of the horizon's elevation in 8 directions. A horizon below level makes
// up for the one opposite, but no further, so an even slope is open and a crease is darker than its
// walls. Each horizon is the steepest of 6 samples, at radius, radius/2 and so on, rounded to whole
// texels. The farther four read blurred heights, so that they stand for the ground between them too.
func AmbientOcclusion(env Env, height *pix.Image, depth, radius float32) (*pix.Image, error) {
	return env.streamed(height, OcclusionFilter{depth, radius}.stream)
}

// SteadyOcclusion is AmbientOcclusion that does not drift with the picture's size. The ground is first blurred
// by the distance of the nearest sample, so that finer detail, which only a larger picture has, casts no
// shade. Near samples are read between texels, at their true distance.
func SteadyOcclusion(env Env, height *pix.Image, depth, radius float32) (*pix.Image, error) {
	return env.streamed(height, SteadyOcclusionFilter{depth, radius}.stream)
}

func (f OcclusionFilter) stream(env Env, g *flow.Graph, in []*flow.Plane) []*flow.Plane {
	return env.occlusion(g, in[:1], f, false)
}

func (f SteadyOcclusionFilter) stream(env Env, g *flow.Graph, in []*flow.Plane) []*flow.Plane {
	return env.occlusion(g, in[:1], OcclusionFilter(f), true)
}

func (e Env) occlusion(g *flow.Graph, height []*flow.Plane, f OcclusionFilter, steady bool) []*flow.Plane {
	if !(f.Radius > 0) {
		return level(g, height[0], 1)
	}
	lookouts := e.lookouts(g, height, within(float64(f.Depth), -1e6, 1e6), min(float64(f.Radius), 4), steady)
	xs, ys := e.sides(shapeOf(height))
	ground, dst := lookouts[0][horizonSteps-1].heights, flow.NewPlanes(xs.n, ys.n, 1)
	return added(g, flow.Stage{
		Height: ys.n, Makes: dst, Scratch: rowsOf(xs.n, 8+2*horizonSteps),
		Reads: func(band flow.Band, need flow.Need) {
			need(ground, band.Top, band.Bottom, false)
			for d := range lookouts {
				for k := range lookouts[d] {
					lookouts[d][k].reads(ys, band, need)
				}
			}
		},
		Start: byRows(func() func(int) {
			v, seen := viewer{xs, ys, pix.New(xs.n, 8, 1)}, pix.New(xs.n, 2*horizonSteps, 1)
			return func(y int) {
				sky := dst[0].Row(y)
				clear(sky)
				for line := range horizons / 2 {
					v.shade(sky, ground.Row(y), seen, &lookouts[line], &lookouts[line+horizons/2], y)
				}
			}
		}),
	})
}

func (e Env) lookouts(g *flow.Graph, height []*flow.Plane, depth, radius float64, steady bool) (all [horizons][horizonSteps]lookout) {
	across, down := e.density(shapeOf(height))
	var heights []*flow.Plane
	for k := range horizonSteps {
		switch {
		case k == 0 || k == 2 && !steady:
			heights = BlurFilter{float32(radius / 6)}.stream(e, g, height)
		case k == 2:
			// A texel is a blur of its own, with a variance of 1/12.
			nearest, density := float64(radius/8), min(across, down)
			heights = BlurFilter{float32(math.Sqrt(max(float64(nearest*nearest)-1/(12*density*density), 0)))}.stream(e, g, height)
		case k == 4 && !steady:
			heights = height
		}
		for d := range all {
			// Samples are whole multiples of one step between texels, so they lie exactly in line.
			x, y := heading(360 * float64(d) / horizons)
			if x, y = float64(x*across), float64(y*down); x != 0 && y != 0 {
				shorter := min(math.Abs(x), math.Abs(y))
				x, y = math.Round(x/shorter), math.Round(y/shorter)
			} else {
				x, y = x/math.Abs(x+y), y/math.Abs(x+y)
			}
			step := math.Sqrt(squared(x/across, y/down))
			steps := max(math.Round(radius/step), 1)
			all[d][k] = lookout{heights: heights[0], dx: int(x), dy: int(y), steps: int(steps), scale: float32(depth / (step * steps))}
			if exact := max(radius/step, leastSteps); steady && exact < roundedSteps {
				all[d][k].steps, all[d][k].scale = floor(exact), float32(depth/(step*exact))
				all[d][k].between(exact - math.Floor(exact))
			}
		}
		radius /= 2
	}
	return all
}

// OcclusionFilter is AmbientOcclusion as a Filter.
type OcclusionFilter struct{ Depth, Radius float32 }

// Run implements Filter.
func (f OcclusionFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return AmbientOcclusion(env, in, f.Depth, f.Radius)
}

// Needs implements Filter.
func (f OcclusionFilter) Needs(env Env, in *pix.Image) Needs {
	far := BlurFilter{f.Radius / 6}.Needs(env, in.First(1))
	across, down := env.density(in)
	longestStep := ceil(max(across/down, down/across))
	return Needs{Results: 1, Reach: env.reach(in, float64(f.Radius), min(far.Reach, Everywhere/2)+longestStep)}
}

// SteadyOcclusionFilter is SteadyOcclusion as a Filter.
type SteadyOcclusionFilter OcclusionFilter

// Run implements Filter.
func (f SteadyOcclusionFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return SteadyOcclusion(env, in, f.Depth, f.Radius)
}

// Needs implements Filter.
func (f SteadyOcclusionFilter) Needs(env Env, in *pix.Image) Needs {
	needs := OcclusionFilter(f).Needs(env, in)
	across, down := env.density(in)
	needs.Reach += min(2*ceil(max(across/down, down/across)), Everywhere-needs.Reach) // the cubic's
	return needs
}
