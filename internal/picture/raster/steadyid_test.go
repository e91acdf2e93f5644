package raster

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func TestAnEllipseHasItsShapesCentreAndRadii(t *testing.T) {
	const w, h, long, short = 200, 140, 0.3, 0.08
	sin, cos := math.Sincos(2.2)
	// A smooth field that passes 0.5 on an ellipse which crosses both edges.
	mask := field(w, h, func(u, v float64) float64 {
		du, dv := math.Remainder(u-0.93, 1), math.Remainder(v-0.11, 1)
		return 1.5 - math.Hypot((du*cos+dv*sin)/long, (dv*cos-du*sin)/short)
	})
	env := Env{Wrap: tiling.Both}
	e := must(FloodFill(env, mask)).ellipses(env, mask)[0]
	got := []float64{e.centre[0], e.centre[1], e.radii[0], e.radii[1], e.long[0] * e.long[1]}
	for i, want := range []float64{0.93, 0.11, long * math.Sqrt(0.75), short * math.Sqrt(0.75), sin * cos} {
		if !(math.Abs(got[i]-want) < 5e-4) {
			t.Errorf("number %d of %+v is %v, want %v", i, e, got[i], want)
		}
	}
}

func TestSteadyIDsDiffer(t *testing.T) {
	distinct := func(env Env, mask *pix.Image) {
		ids := map[uint32]bool{}
		for _, region := range must(SteadyFloodFill(env, mask)).List {
			if ids[region.ID] || region.ID >= unprobed {
				t.Fatalf("%d×%d: the id %d is taken, or is no point's", mask.Width, mask.Height, region.ID)
			}
			ids[region.ID] = true
		}
	}
	smallCases(func(env Env, noise *pix.Image, _ *rand.Rand) { distinct(env, noise) })
	distinct(Env{}, field(256, 256, func(u, v float64) float64 { return 0.5 + math.Sin(200*math.Hypot(u-0.5, v-0.5)) }))
	distinct(Env{Wrap: tiling.Both}, draw(128, 128, func(x, y int) float64 { return float64((x + y) % 2) }))
}

// discs draws one in each of 12 by 12 cells for which keep holds. They swell by half a texel, as some masks do.
func discs(side int, seed uint64, keep func(column int) bool) (mask *pix.Image, centres [][2]float64) {
	const cells = 12
	random := rand.New(rand.NewPCG(seed, 0))
	for i := range cells * cells {
		centres = append(centres, [2]float64{(float64(i%cells) + 0.35 + 0.3*random.Float64()) / cells, (float64(i/cells) + 0.35 + 0.3*random.Float64()) / cells})
	}
	return field(side, side, func(u, v float64) float64 {
		c := centres[int(v*cells)*cells+int(u*cells)]
		if !keep(int(u * cells)) {
			return 0
		}
		return within(1+(0.02-math.Hypot(u-c[0], v-c[1]))*float64(side), 0, 1)
	}), centres
}

func idAt(r *Regions, at [2]float64) uint32 {
	return r.List[r.Index[int(at[1]*float64(r.Height))*r.Width+int(at[0]*float64(r.Width))]].ID
}

func TestSteadyIDsSurviveAnotherSizeAndEditsElsewhere(t *testing.T) {
	all, resized := func(int) bool { return true }, 0
	for seed := range uint64(4) {
		mask, centres := discs(300, seed, all)
		larger, _ := discs(701, seed, all)
		half, _ := discs(300, seed, func(column int) bool { return column < 6 })
		first, second, edited := must(SteadyFloodFill(Env{}, mask)), must(SteadyFloodFill(Env{}, larger)), must(SteadyFloodFill(Env{}, half))
		for _, c := range centres {
			if idAt(first, c) != idAt(second, c) {
				resized++
			}
			if c[0] < 0.5 && idAt(first, c) != idAt(edited, c) {
				t.Errorf("seed %d: the disc at %v has another id without the right half", seed, c)
			}
		}
	}
	if resized > 2 {
		t.Errorf("%d of 576 ids differ at another size", resized)
	}
}
