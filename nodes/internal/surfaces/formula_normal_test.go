package surfaces_test

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestBumpTiltsAwayFromTheSlope(t *testing.T) {
	n := rendertest.FieldOf(t, "type: bump_to_normal, height: sin(7 * u) * cos(5 * v), depth: 0.2")
	rendertest.Agree(t, "the normal", 2e-4, n, func(u, v, _ float64) []float64 {
		right, down := 7*math.Cos(7*u)*math.Cos(5*v), -5*math.Sin(7*u)*math.Sin(5*v)
		return rendertest.Unit(-0.2*right, 0.2*down, 1)
	})
}

func TestNormalsCombine(t *testing.T) {
	const keys = "type: normal_combine, base: 'normal(4 * u - 2, 4 * v - 2, 1)', detail: 'normal(2 * w - 1, u - v, 1)', mode: %s"
	inputs := func(u, v, w float64) (n, d []float64) {
		return rendertest.Unit(4*u-2, 4*v-2, 1), rendertest.Unit(2*w-1, u-v, 1)
	}
	rendertest.Agree(t, "sum", 1e-5, rendertest.FieldOf(t, keys, "sum"), func(u, v, w float64) []float64 {
		n, d := inputs(u, v, w)
		return rendertest.Unit(n[0]+d[0], n[1]+d[1], n[2]+d[2])
	})
	// Rodrigues's formula for the shortest turn that takes z to the base, whose axis is (x, y, 0).
	rendertest.Agree(t, "reoriented", 1e-5, rendertest.FieldOf(t, keys, "reoriented"), func(u, v, w float64) []float64 {
		n, d := inputs(u, v, w)
		sin, cos := math.Hypot(n[0], n[1]), n[2]
		x, y := -n[1]/sin, n[0]/sin
		along := (x*d[0] + y*d[1]) * (1 - cos)
		return []float64{d[0]*cos + y*d[2]*sin + x*along, d[1]*cos - x*d[2]*sin + y*along, d[2]*cos + (x*d[1]-y*d[0])*sin}
	})
}
