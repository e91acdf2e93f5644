package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/flow"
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
	return env.streamed(src, BlurFilter{sigma}.stream)
}

func (f BlurFilter) stream(env Env, g *flow.Graph, in []*flow.Plane) []*flow.Plane {
	if !(f.Sigma > 0) {
		return in
	}
	return added(g, env.blurred(g, in, f.Sigma))
}

// blurred returns the last stage of a blur, which it has not added.
func (e Env) blurred(g *flow.Graph, src []*flow.Plane, sigma float32) flow.Stage {
	shape := shapeOf(src)
	across, down := e.density(shape)
	xs, ys := e.sides(shape)
	reduceX, expandX := xs.gaussian(float64(sigma) * across)
	reduceY, expandY := reduceX, expandX
	if ys != xs || down != across {
		reduceY, expandY = ys.gaussian(float64(sigma) * down)
	}
	last := separable(g, src, reduceX, reduceY)
	if expandX != nil || expandY != nil {
		if expandX == nil {
			expandX, _ = xs.gaussian(0)
		}
		if expandY == nil {
			expandY, _ = ys.gaussian(0)
		}
		last = separable(g, added(g, last), expandX, expandY)
	}
	return e.heldInRange(g, last, src, e.reach(shape, zeroBeyond*float64(sigma), 1))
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
	return env.streamed(height, CurvatureFilter{radius}.stream)
}

func (f CurvatureFilter) stream(env Env, g *flow.Graph, in []*flow.Plane) []*flow.Plane {
	if !(f.Radius/2 > 0) {
		return level(g, in[0], 0.5)
	}
	blur := env.blurred(g, in[:1], f.Radius/2)
	return added(g, edited(blur, in[:1], func() func(int) {
		return func(y int) {
			out := blur.Makes[0].Row(y)
			for x, h := range in[0].Row(y)[:len(out)] {
				// No NaN arises, so the bits clamp as the floats would, and sooner.
				out[x] = math.Float32frombits(uint32(min(max(int32(math.Float32bits(0.5+(h-out[x]))), 0), rank(1))))
			}
		}
	}))
}

// level returns a plane like another that has one value.
func level(g *flow.Graph, like *flow.Plane, value float32) []*flow.Plane {
	dst := flow.NewPlanes(like.Width, like.Height, 1)
	return added(g, flow.Stage{Height: like.Height, Makes: dst, Start: byRows(func() func(int) {
		return func(y int) { fill(dst[0].Row(y), value) }
	})})
}

// BlurFilter is Blur as a Filter.
type BlurFilter struct{ Sigma float32 }

// Run implements Filter.
func (f BlurFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return Blur(env, in, f.Sigma)
}

// Needs implements Filter.
func (f BlurFilter) Needs(env Env, in *pix.Image) Needs {
	return Needs{Results: len(in.Planes), Reach: env.reach(in, zeroBeyond*float64(f.Sigma), 1)}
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
