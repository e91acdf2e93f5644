package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/pix"
)

const (
	horizons     = 8 // directions searched
	horizonSteps = 6 // samples along each, every one at half the distance of the one before
)

// A lookout is one sample of a horizon search.
type lookout struct {
	heights *pix.Image
	dx, dy  int
	scale   float32 // turns a difference of heights into a slope
}

// AmbientOcclusion returns how much of an even sky each texel sees: 1 in the open, less in hollows.
// Depth is how tall a height of 1 stands, and radius how far away ground can cast shade.
//
// It is the mean of cos²(horizon's elevation) over 8 directions. Each horizon is the steepest of 6
// samples, at radius, radius/2 and so on, rounded to whole texels. The farther four read blurred
// heights, so that they stand for the ground between the samples too.
func AmbientOcclusion(env Env, height *pix.Image, depth, radius float32) (*pix.Image, error) {
	w, h := height.Width, height.Height
	dst := pix.New(w, h, 1)
	if !(radius > 0) {
		fill(dst.Planes[0], 1)
		return env.finish(dst)
	}
	lookouts, err := env.lookouts(firstChannel(height), within(float64(depth), -1e6, 1e6), min(float64(radius), 4))
	if err != nil {
		return nil, err
	}
	env.each(h, func() func(int) {
		seen := pix.New(w, horizonSteps, 1)
		return func(y int) {
			for d := range lookouts {
				for k, l := range lookouts[d] {
					shift(env, seen.Row(0, k), l.heights.Row(0, env.index(y+l.dy, h)), l.dx)
				}
				addSky(dst.Row(0, y), height.Row(0, y), seen, &lookouts[d])
			}
		}
	})
	return env.finish(dst)
}

func (e Env) lookouts(height *pix.Image, depth, radius float64) (all [horizons][horizonSteps]lookout, err error) {
	across, down := e.density(height)
	var heights *pix.Image
	for k := range horizonSteps {
		switch k {
		case 0, 2:
			if heights, err = Blur(e, height, float32(radius/6)); err != nil {
				return all, err
			}
		case 4:
			heights = height
		}
		for d := range all {
			x, y := heading(360 * (float64(d) + 0.5) / horizons)
			x, y = x*across, y*down
			reach := max(radius, 1/max(math.Abs(x), math.Abs(y))) // a texel at least
			x, y = math.Round(x*reach), math.Round(y*reach)
			all[d][k] = lookout{heights, int(x), int(y), float32(depth / math.Sqrt(squared(x/across, y/down)))}
		}
		radius /= 2
	}
	return all, nil
}

// addSky adds one direction's share of the sky to a row.
func addSky(sky, ground []float32, seen *pix.Image, l *[horizonSteps]lookout) {
	n := len(ground)
	a, b, c := seen.Row(0, 0)[:n], seen.Row(0, 1)[:n], seen.Row(0, 2)[:n]
	d, e, f := seen.Row(0, 3)[:n], seen.Row(0, 4)[:n], seen.Row(0, 5)[:n]
	sky = sky[:n]
	// Positive floats order as their bits do. The NaN of 0 × an overflowed difference cannot be
	// allowed in, so a zero scale is answered here.
	if l[0].scale == 0 {
		for x := range sky {
			sky[x] += 1.0 / horizons
		}
		return
	}
	bits := func(v float32) int32 { return int32(math.Float32bits(v)) }
	for x, h := range ground {
		far := max(bits((a[x]-h)*l[0].scale), bits((b[x]-h)*l[1].scale), bits((c[x]-h)*l[2].scale))
		nearby := max(bits((d[x]-h)*l[3].scale), bits((e[x]-h)*l[4].scale), bits((f[x]-h)*l[5].scale))
		slope := math.Float32frombits(uint32(max(far, nearby, 0)))
		sky[x] += (1.0 / horizons) / (1 + float32(slope*slope))
	}
}
