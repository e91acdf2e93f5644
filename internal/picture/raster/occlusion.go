package raster

import (
	"math"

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
	return ambientOcclusion(env, height, depth, radius, false)
}

// SteadyOcclusion is AmbientOcclusion that does not drift with the picture's size. The ground is first blurred
// by the distance of the nearest sample, so that finer detail, which only a larger picture has, casts no
// shade. Near samples are read between texels, at their true distance.
func SteadyOcclusion(env Env, height *pix.Image, depth, radius float32) (*pix.Image, error) {
	return ambientOcclusion(env, height, depth, radius, true)
}

func ambientOcclusion(env Env, height *pix.Image, depth, radius float32, steady bool) (*pix.Image, error) {
	w, h := height.Width, height.Height
	dst := pix.New(w, h, 1)
	if !(radius > 0) {
		fill(dst.Planes[0], 1)
		return env.finish(dst)
	}
	lookouts, err := env.lookouts(height.First(1), within(float64(depth), -1e6, 1e6), min(float64(radius), 4), steady)
	if err != nil {
		return nil, err
	}
	xs, ys := env.sides(height)
	ground := lookouts[0][horizonSteps-1].heights
	env.each(h, func() func(int) {
		v, seen := viewer{xs, ys, pix.New(w, 8, 1)}, pix.New(w, 2*horizonSteps, 1)
		return func(y int) {
			for line := range horizons / 2 {
				v.shade(dst.Row(0, y), ground.Row(0, y), seen, &lookouts[line], &lookouts[line+horizons/2], y)
			}
		}
	})
	return env.finish(dst)
}

func (e Env) lookouts(height *pix.Image, depth, radius float64, steady bool) (all [horizons][horizonSteps]lookout, err error) {
	across, down := e.density(height)
	var heights *pix.Image
	for k := range horizonSteps {
		switch {
		case k == 0 || k == 2 && !steady:
			heights, err = Blur(e, height, float32(radius/6))
		case k == 2:
			// A texel is a blur of its own, with a variance of 1/12.
			nearest, density := float64(radius/8), min(across, down)
			heights, err = Blur(e, height, float32(math.Sqrt(max(float64(nearest*nearest)-1/(12*density*density), 0))))
		case k == 4 && !steady:
			heights = height
		}
		if err != nil {
			return all, err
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
			all[d][k] = lookout{heights: heights, dx: int(x), dy: int(y), steps: int(steps), scale: float32(depth / (step * steps))}
			if exact := max(radius/step, leastSteps); steady && exact < roundedSteps {
				all[d][k].steps, all[d][k].scale = floor(exact), float32(depth/(step*exact))
				all[d][k].between(exact - math.Floor(exact))
			}
		}
		radius /= 2
	}
	return all, nil
}

// OcclusionFilter is AmbientOcclusion as a Filter.
type OcclusionFilter struct{ Depth, Radius float32 }

// Run implements Filter.
func (f OcclusionFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return AmbientOcclusion(env, in, f.Depth, f.Radius)
}

// Needs implements Filter.
func (f OcclusionFilter) Needs(env Env, in *pix.Image) Needs {
	far, near := BlurFilter{f.Radius / 6}.Needs(env, in.First(1)), BlurFilter{f.Radius / 24}.Needs(env, in.First(1))
	across, down := env.density(in)
	longestStep := ceil(max(across/down, down/across))
	return Needs{Results: 1, Scratch: 2 + far.Scratch + near.Scratch, Reach: env.reach(in, float64(f.Radius), min(far.Reach, Everywhere/2)+longestStep)}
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
