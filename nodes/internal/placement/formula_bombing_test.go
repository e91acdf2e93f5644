package placement_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestBombsCoverAllWithinTheirRadius(t *testing.T) {
	const radius = 0.6
	for dims := 2; dims <= 3; dims++ {
		source := rendertest.LoneNode(fmt.Sprintf("type: bombing, scale: 1, dims: %d, radius: %v, stamp: stamp.center", dims, radius))
		// The large size keeps the soft rim thin.
		bombs := rendertest.Probe(t, source, "vec4(n, n.mask)", compile.Options{Width: 16384})
		depth := float64(dims - 2)
		// A rim blends two centres into a value that is seen only once.
		sightings := map[[3]float64]int{}
		var centers [][3]float64
		for _, p := range rendertest.Points(20000) {
			if got := bombs(6*p[0]-3, 6*p[1]-3, depth*(6*p[2]-3)); got[3] == 1 {
				center := [3]float64(got)
				if sightings[center]++; sightings[center] == 2 {
					centers = append(centers, center)
				}
			}
		}
		cellOf := func(p [3]float64) [3]float64 {
			return [3]float64{math.Floor(p[0]), math.Floor(p[1]), math.Round(p[2])}
		}
		covered, crossed := 0, 0
		for _, p := range rendertest.Points(3000) {
			p = [3]float64{4*p[0] - 2, 4*p[1] - 2, depth * (4*p[2] - 2)}
			distance := func(c [3]float64) float64 { return math.Hypot(math.Hypot(c[0]-p[0], c[1]-p[1]), c[2]-p[2]) }
			if slices.ContainsFunc(centers, func(c [3]float64) bool { return math.Abs(distance(c)-radius) < 1e-3 }) {
				continue
			}
			got := bombs(p[0], p[1], p[2])
			inside := slices.ContainsFunc(centers, func(c [3]float64) bool { return distance(c) < radius })
			if inside && (got[3] != 1 || distance([3]float64(got)) > radius) || !inside && got[3] != 0 {
				t.Fatalf("%dD: %v is inside a bomb: %v; but the centre and mask are %v", dims, p, inside, got)
			}
			if inside {
				if covered++; cellOf(p) != cellOf([3]float64(got)) {
					crossed++
				}
			}
		}
		if covered < 1000 || crossed < covered/4 {
			t.Errorf("%dD: %d points are covered, %d of them from another cell", dims, covered, crossed)
		}
	}
}

func TestBombsShowTheirFieldTurnedAndScaled(t *testing.T) {
	// These bombs cannot overlap, and lie in the same places whatever they show.
	const keys = "type: bombing, scale: 4, jitter: 0.2, radius: 0.4, vary_angle: 180, vary_size: 0.3, stamp: '%s'"
	placing, local := rendertest.FieldOf(t, keys, "vec4(stamp.center.xy, stamp.angle, stamp.size)"), rendertest.FieldOf(t, keys, "uv")
	angles, sizes := map[int]bool{}, map[int]bool{}
	for _, p := range rendertest.Points(500) {
		bomb := placing(p[0], p[1], 0)
		if bomb[3] == 0 {
			continue
		}
		sin, cos := math.Sincos(bomb[2] * math.Pi / 180)
		x, y := (p[0]-bomb[0])/bomb[3], (p[1]-bomb[1])/bomb[3]
		if got, want := local(p[0], p[1], 0), []float64{0.5 + x*cos + y*sin, 0.5 + y*cos - x*sin}; !rendertest.Near(got, want, 1e-4) {
			t.Fatalf("at %v the bomb %v is read at %v, want %v", p, bomb, got, want)
		}
		angles[int(bomb[2]/10)], sizes[int(bomb[3]*200)] = true, true
	}
	if len(angles) < 6 || len(sizes) < 6 {
		t.Errorf("16 bombs have only %d angles and %d sizes", len(angles), len(sizes))
	}
}
