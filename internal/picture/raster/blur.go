package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

const (
	gaussianReach = 4   // sigmas at which the kernel ends
	zeroBeyond    = 5.1 // sigmas, beyond which a wide blur reads nothing
	narrowSigma   = 2   // texels; below this the kernel is applied directly
	knotsPerSigma = 1.5 // how finely a wider blur is sampled
)

// Blur is a Gaussian blur of every channel. Its time does not grow with sigma, and a sigma of 0 or
// less copies the picture.
//
// The kernel, along each axis, is built from g(s): exp(-d²/2s²) - exp(-8) for distances d within 4s,
// taken at texel centres and normalised. Under 2 texels it is g(sigma). Otherwise g(√(sigma² - k²/3))
// is evaluated at knots k = sigma/1.5 apart (a little closer when wrapping, to fit a whole number)
// and a cubic B-spline through those gives the texels. That is within 0.5% of the Gaussian's peak,
// never negative, and 0 beyond 5.1 sigmas. Sigma stops growing at 2 times the axis's length when
// wrapping and 16 times when not. Near a border that continues, the kernel weighs a fitted line in place of a mean.
func Blur(env Env, src *pix.Image, sigma float32) (*pix.Image, error) {
	if !(sigma > 0) {
		return env.finish(src.Copy())
	}
	across, down := env.density(src)
	xs, ys := env.sides(src)
	reduceX, expandX := xs.gaussian(float64(sigma) * across)
	reduceY, expandY := reduceX, expandX
	if ys != xs || down != across {
		reduceY, expandY = ys.gaussian(float64(sigma) * down)
	}
	dst := env.separable(src, reduceX, reduceY)
	if expandX != nil || expandY != nil {
		if expandX == nil {
			expandX, _ = xs.gaussian(0)
		}
		if expandY == nil {
			expandY, _ = ys.gaussian(0)
		}
		dst = env.separable(dst, expandX, expandY)
	}
	env.holdInRange(dst, src, env.reach(src, zeroBeyond*float64(sigma), 1))
	return env.finish(dst)
}

// gaussian returns the two stages of a blur along the side. A narrow one needs no second.
func (s side) gaussian(sigma float64) (reduce, expand filter) {
	n := s.n
	if sigma < narrowSigma {
		reduce = make(filter, n)
		for i := range reduce {
			reduce[i] = s.bellTaps(float64(i), max(sigma, 0.1))
		}
		return reduce, nil
	}
	size := float64(n)
	var spacing, margin float64 // the first knot lies margin knots before the picture's edge
	if s.wraps {
		sigma = min(sigma, 2*size)
		reduce = make(filter, ceil(size*knotsPerSigma/sigma))
		spacing = size / float64(len(reduce))
	} else {
		sigma = min(sigma, 16*size)
		spacing, margin = sigma/knotsPerSigma, 1
		reduce = make(filter, ceil(size/spacing)+3)
	}
	rest := math.Sqrt(float64(sigma*sigma) - spacing*spacing/3)
	for k := range reduce {
		reduce[k] = s.bellTaps(float64((float64(k)-margin)*spacing)-0.5, rest)
	}
	expand = make(filter, n)
	for i := range expand {
		at := (float64(i)+0.5)/spacing + margin
		expand[i] = side{n: len(reduce), wraps: s.wraps}.newTaps(floor(at)-1, floor(at)+2, func(k int) float64 {
			return spline(float64(k) - at)
		})
	}
	return reduce, expand
}

func (s side) bellTaps(centre, sigma float64) taps {
	reach, tail := float64(gaussianReach*sigma), bell(gaussianReach)
	lo, hi := ceil(centre-reach), floor(centre+reach)
	cut := s.continues && (lo < 0 || hi >= s.n)
	if cut {
		lo, hi = s.index(lo), s.index(hi)
	}
	t := s.newTaps(lo, hi, func(i int) float64 {
		return max(bell((float64(i)-centre)/sigma)-tail, 0)
	})
	if cut {
		t.fitLine(centre)
	}
	return t
}

// spline is six times the cubic B-spline.
func spline(d float64) float64 {
	outer, inner := max(2-math.Abs(d), 0), max(1-math.Abs(d), 0)
	return float64(outer*outer*outer) - float64(4*inner*inner*inner)
}

// Curvature is 0.5 where height is flat or evenly sloped, more on ridges and less in hollows. It is
// 0.5 + height - Blur(height, radius/2), kept within 0..1, which the two sides of a step of 1 just reach.
func Curvature(env Env, height *pix.Image, radius float32) (*pix.Image, error) {
	dst, err := Blur(env, height.First(1), radius/2)
	if err != nil {
		return nil, err
	}
	env.rows(dst.Height, func(y int) {
		out := dst.Row(0, y)
		for x, h := range height.Row(0, y) {
			out[x] = min(max(0.5+(h-out[x]), 0), 1)
		}
	})
	return env.finish(dst)
}

// BlurFilter is Blur as a Filter.
type BlurFilter struct{ Sigma float32 }

// Run implements Filter.
func (f BlurFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return Blur(env, in, f.Sigma)
}

// Needs implements Filter.
func (f BlurFilter) Needs(env Env, in *pix.Image) Needs {
	across, down := env.density(in)
	// A wide blur holds its coarse grid, and two pictures that are coarse along one axis.
	coarse := func(density float64) float64 { return min(knotsPerSigma/float64(float64(f.Sigma)*density), 1) }
	scratch := 0.0
	if x, y := coarse(across), coarse(down); float64(f.Sigma)*max(across, down) >= narrowSigma {
		scratch = float64(len(in.Planes)) * (float64(x*y) + y + y)
	}
	return Needs{Results: len(in.Planes), Scratch: scratch, Reach: env.reach(in, zeroBeyond*float64(f.Sigma), 1)}
}

// CurvatureFilter is Curvature as a Filter.
type CurvatureFilter struct{ Radius float32 }

// Run implements Filter.
func (f CurvatureFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return Curvature(env, in, f.Radius)
}

// Needs implements Filter.
func (f CurvatureFilter) Needs(env Env, in *pix.Image) Needs {
	return BlurFilter{f.Radius / 2}.Needs(env, in.First(1))
}
