package patterns_test

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestCheckerIsTheParityOfItsCells(t *testing.T) {
	for written, scale := range map[string][3]float64{"5": {5, 5, 5}, "[3, 4]": {3, 4, 0}, "[2, 3, 7]": {2, 3, 7}} {
		rendertest.Agree(t, written, 0, rendertest.FieldOf(t, "type: checker, scale: %s, at: 2 * p - 1", written), func(u, v, w float64) []float64 {
			sum := 0
			for axis, x := range [3]float64{2*u - 1, 2*v - 1, 2*w - 1} {
				if x *= scale[axis]; math.Abs(math.Remainder(x, 1)) < scale[axis]/1000 {
					return nil // the edge is antialiased
				}
				sum += int(math.Floor(x))
			}
			return []float64{float64(sum & 1)}
		})
	}
}
