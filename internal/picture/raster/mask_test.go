package raster

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// apart is the distance between two texels, in image widths.
func apart(env Env, m *pix.Image, dx, dy int) float64 {
	x, y := math.Abs(float64(dx))/float64(m.Width), math.Abs(float64(dy))/float64(m.Height)
	if env.Wrap.Along(0) {
		x = min(x, 1-x)
	}
	if env.Wrap.Along(1) {
		y = min(y, 1-y)
	}
	aspect := float64(env.Aspect)
	if aspect == 0 {
		aspect = float64(m.Width) / float64(m.Height)
	}
	return math.Hypot(x, y/aspect)
}

func TestDistanceEqualsBruteForce(t *testing.T) {
	smallCases(func(env Env, mask *pix.Image, random *rand.Rand) {
		thin := random.Float32() * 0.2
		for i := range mask.Planes[0] {
			mask.Planes[0][i] *= 0.5 + thin*thin*4
		}
		near(t, must(Distance(env, mask)), draw(mask.Width, mask.Height, func(x, y int) float64 {
			best := apart(Env{Aspect: env.Aspect}, mask, mask.Width, mask.Height)
			for i, v := range mask.Planes[0] {
				if v >= 0.5 {
					best = min(best, apart(env, mask, x-i%mask.Width, y-i/mask.Width))
				}
			}
			return best
		}), 2e-6)
	})
}

func TestDilateAndErodeEqualBruteForce(t *testing.T) {
	smallCases(func(env Env, src *pix.Image, random *rand.Rand) {
		radius := 2 * random.Float32() * random.Float32() * random.Float32()
		for i := range src.Planes[0] {
			src.Planes[0][i] -= 0.5
		}
		brute := func(pick func(a, b float64) float64) *pix.Image {
			return draw(src.Width, src.Height, func(x, y int) float64 {
				best := float64(src.At(0, x, y))
				for i, v := range src.Planes[0] {
					if apart(env, src, x-i%src.Width, y-i/src.Width) <= float64(radius) {
						best = pick(best, float64(v))
					}
				}
				return best
			})
		}
		near(t, must(Dilate(env, src, radius)), brute(math.Max), 0)
		near(t, must(Dilate(env, src, -radius)), brute(math.Min), 0)
	})
}

func TestSignedDistanceOfADiscIsACone(t *testing.T) {
	for _, size := range [][2]int{{200, 200}, {256, 160}} {
		w, h := size[0], size[1]
		cone := field(w, h, func(u, v float64) float64 {
			return math.Hypot(math.Remainder(u-0.13, 1), math.Remainder(v-0.91, 1)) - 0.3
		})
		mask := draw(w, h, func(x, y int) float64 { return within(0.5-float64(cone.At(0, x, y))*float64(h), 0, 1) })
		got := must(SignedDistance(Env{Wrap: tiling.Both, Aspect: 1}, mask))
		near(t, got, cone, 0.15/float64(h))
		worst := 0.0
		for i, d := range cone.Planes[0][:w*h-1] {
			if math.Abs(float64(d)) < 0.15 {
				slope := got.Planes[0][i+1] - got.Planes[0][i] - (cone.Planes[0][i+1] - d)
				if i%w != w-1 {
					worst = max(worst, math.Abs(float64(slope))*float64(w))
				}
			}
		}
		if worst > 0.04*float64(w)/float64(h) { // the mask is as coarse as its longer side of a texel
			t.Errorf("%d×%d: a slope is off by %g", w, h, worst)
		}
	}
}

func TestSignedDistanceIsWithinATexelOfDistance(t *testing.T) {
	smallCases(func(env Env, mask *pix.Image, _ *rand.Rand) {
		inverse := draw(mask.Width, mask.Height, func(x, y int) float64 { return 1 - float64(mask.At(0, x, y)) })
		out, in := must(Distance(env, mask)), must(Distance(env, inverse))
		near(t, must(SignedDistance(env, mask)), draw(mask.Width, mask.Height, func(x, y int) float64 {
			return float64(out.At(0, x, y) - in.At(0, x, y))
		}), apart(Env{Aspect: env.Aspect}, mask, 1, 1))
	})
}

// bruteLabels gives each texel the least position in its region, by spreading until nothing changes.
func bruteLabels(env Env, mask *pix.Image) []int {
	w, h := mask.Width, mask.Height
	labels := make([]int, w*h)
	for i, v := range mask.Planes[0] {
		if labels[i] = i; v < 0.5 {
			labels[i] = -1
		}
	}
	for changed := true; changed; {
		changed = false
		for i := range labels {
			for _, d := range [][2]int{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
				if l := labels[side{n: h, wraps: env.Wrap.Along(1)}.index(i/w+d[1])*w+side{n: w, wraps: env.Wrap.Along(0)}.index(i%w+d[0])]; l >= 0 && l < labels[i] {
					labels[i], changed = l, true
				}
			}
		}
	}
	return labels
}

func TestFloodFillEqualsBruteForce(t *testing.T) {
	smallCases(func(env Env, mask *pix.Image, _ *rand.Rand) {
		got, labels := must(FloodFill(env, mask)), bruteLabels(env, mask)
		var firsts []int
		for i, l := range labels {
			if l == i {
				firsts = append(firsts, i)
			}
		}
		near(t, must(got.Paint(env, func(i int, _ Region) float32 { return float32(i + 1) })),
			draw(mask.Width, mask.Height, func(x, y int) float64 {
				return float64(slices.Index(firsts, labels[y*mask.Width+x]) + 1)
			}), 0)
		ids := map[uint32]bool{}
		for k, region := range got.List {
			ids[region.ID] = true
			for axis, n := range []int{mask.Width, mask.Height} {
				used := map[int]bool{}
				for i, l := range labels {
					if l == firsts[k] {
						used[[]int{i % mask.Width, i / mask.Width}[axis]] = true
					}
				}
				for i := range n {
					off := math.Remainder((float64(i)+0.5)/float64(n)-float64(region.Center[axis]), 1)
					if boxed := math.Abs(off) < float64(region.Size[axis])/2; boxed != used[i] {
						t.Fatalf("region %+v, axis %d: texel %d of %d is boxed: %v", region, axis, i, n, boxed)
					}
				}
			}
		}
		if len(ids) != len(firsts) {
			t.Fatalf("%d ids for %d regions", len(ids), len(firsts))
		}
	})
}

func TestGapsGoToTheNearestRegion(t *testing.T) {
	smallCases(func(env Env, mask *pix.Image, _ *rand.Rand) {
		for i := range mask.Planes[0] {
			mask.Planes[0][i] *= 0.55
		}
		r, w := must(FloodFill(env, mask)), mask.Width
		before, distance := slices.Clone(r.Index), must(Distance(env, mask))
		must(0, r.CloseGaps(env, mask))
		for i, index := range r.Index {
			best := math.Inf(1)
			for j, other := range before {
				if other == index && index >= 0 {
					best = min(best, apart(env, mask, i%w-j%w, i/w-j/w))
				}
			}
			if len(r.List) > 0 && !(math.Abs(best-float64(distance.Planes[0][i])) <= 2e-6) {
				t.Fatalf("texel %d went to a region %g away, not %g", i, best, distance.Planes[0][i])
			}
		}
	})
}

func bricks(size int) *pix.Image {
	return field(size, size, func(u, v float64) float64 {
		row := math.Floor(v * 14)
		x, y := math.Abs(math.Remainder(u*7+row/2+0.2, 1))/7, math.Abs(math.Remainder(v*14, 1))/14
		return within(0.5+(min(x, y)-0.005)*float64(size), 0, 1)
	})
}

func TestRegionsKeepTheirIDsAtAnotherSize(t *testing.T) {
	small, large := must(FloodFill(Env{Wrap: tiling.Both}, bricks(512))), must(FloodFill(Env{Wrap: tiling.Both}, bricks(1100)))
	kept := 0
	for _, r := range small.List {
		if large.List[large.Index[int(r.Center[1]*1100)*1100+int(r.Center[0]*1100)]].ID == r.ID {
			kept++
		}
	}
	if len(small.List) != 98 || kept < 96 {
		t.Errorf("%d of %d ids are kept", kept, len(small.List))
	}
}
