package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A sightline is what a run of texels sees in one direction, and then in the opposite one.
type sightline struct {
	seen   [2 * horizonSteps][]float32 // heights, each from what the run's first texel sees
	scales [2 * horizonSteps]float32
}

// shade adds to row y of the sky the share of it that is open in two opposite directions. Scratch has a
// row for each of their lookouts. A row that wraps is read in place, in runs that end where it does.
func (v *viewer) shade(sky, ground []float32, scratch *pix.Image, ahead, behind *[horizonSteps]lookout, y int) {
	// A zero scale is answered here, as 0 × an overflowed difference would be NaN.
	if ahead[0].scale == 0 {
		for x := range sky {
			sky[x] += 2.0 / horizons
		}
		return
	}
	var s sightline
	var rows [len(s.seen)][]float32
	for k := range rows {
		l := &ahead[k%horizonSteps]
		if k >= horizonSteps {
			l = &behind[k-horizonSteps]
		}
		dx, row := l.dx*l.steps, y+l.dy*l.steps
		if first, end := v.beyond(dx, row); l.weights == [4]float32{} && first == end && (v.xs.wraps || dx == 0) {
			rows[k] = l.heights.Row(v.ys.index(row))
			s.seen[k] = rows[k][v.xs.index(dx):]
		} else {
			s.seen[k] = scratch.Row(0, k)
			v.read(s.seen[k], l, y)
		}
		s.scales[k] = l.scale
	}
	for len(sky) > 0 {
		n := len(sky)
		for k := range s.seen {
			n = min(n, len(s.seen[k]))
		}
		if !s.shadeVectors(sky[:n], ground) {
			s.shade(sky[:n], ground)
		}
		sky, ground = sky[n:], ground[n:]
		for k := range s.seen {
			if s.seen[k] = s.seen[k][n:]; len(s.seen[k]) == 0 {
				s.seen[k] = rows[k]
			}
		}
	}
}

func (s *sightline) shade(sky, ground []float32) {
	var sines [2][128]float32
	for first := 0; first < len(sky); first += len(sines[0]) {
		part := sky[first:min(first+len(sines[0]), len(sky))]
		for way := range sines {
			s.horizon(sines[way][:len(part)], ground, way*horizonSteps, first)
		}
		for x := range part {
			part[x] += float32((2 - unrank(max(rank(sines[0][x]+sines[1][x]), 0))) / horizons)
		}
	}
}

// horizon finds the sine of the horizon's elevation, from the samples that start at the kth, for the texels from first on.
func (s *sightline) horizon(sines, ground []float32, k, first int) {
	n, seen, scales := len(sines), s.seen[k:][:horizonSteps], s.scales[k:][:horizonSteps]
	a, b, c := seen[0][first:][:n], seen[1][first:][:n], seen[2][first:][:n]
	d, e, f := seen[3][first:][:n], seen[4][first:][:n], seen[5][first:][:n]
	lowest, steepest := rank(-sheer), rank(sheer)
	for x, h := range ground[first:][:n] {
		far := max(rank((a[x]-h)*scales[0]), rank((b[x]-h)*scales[1]), rank((c[x]-h)*scales[2]))
		nearby := max(rank((d[x]-h)*scales[3]), rank((e[x]-h)*scales[4]), rank((f[x]-h)*scales[5]))
		slope := unrank(min(max(far, nearby, lowest), steepest))
		sines[x] = slope / float32(math.Sqrt(float64(1+float32(slope*slope))))
	}
}
