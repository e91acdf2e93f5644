package rendertest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
)

// Field gives a value's components at the point (u, v, w). It is a graph's, or a formula's.
type Field func(u, v, w float64) []float64

// Probe returns the field of an expression in a graph.
func Probe(t testing.TB, source, expression string, o compile.Options) Field {
	t.Helper()
	sample := sampler(t, source, expression, o)
	return func(u, v, w float64) (components []float64) {
		for _, x := range sample([3]float32{float32(u), float32(v), float32(w)})[0] {
			components = append(components, float64(x))
		}
		return components
	}
}

// Points returns the same n random points of the unit cube each time. A float32 holds them exactly.
func Points(n int) [][3]float64 {
	random, points := rand.New(rand.NewPCG(1, 2)), make([][3]float64, n)
	for i := range points {
		for axis := range 3 {
			points[i][axis] = float64(random.IntN(1<<20)) / (1 << 20)
		}
	}
	return points
}

// Near reports whether two values have the same components, within a tolerance.
func Near(x, y []float64, tolerance float64) bool {
	return slices.EqualFunc(x, y, func(a, b float64) bool { return math.Abs(a-b) <= tolerance })
}

// Agree fails the test unless a field follows a formula throughout the unit cube. The formula may
// return nil where rounding decides its value, as at a step, but only at one point in ten.
func Agree(t testing.TB, name string, tolerance float64, field, formula Field) {
	t.Helper()
	points, skipped := Points(500), 0
	for _, p := range points {
		if got, want := field(p[0], p[1], p[2]), formula(p[0], p[1], p[2]); want == nil {
			skipped++
		} else if !Near(got, want, tolerance) {
			t.Errorf("%s at %.6f is %.6f, want %.6f", name, p, got, want)
			return
		}
	}
	if skipped > len(points)/10 {
		t.Errorf("the formula for %s gave no value at %d of %d points", name, skipped, len(points))
	}
}

// Color returns an opaque color in linear light, from sRGB values within 0..1.
func Color(r, g, b float64) []float64 {
	color := []float64{r, g, b, 1}
	for i, x := range color[:3] {
		if color[i] = x / 12.92; x > 0.04045 {
			color[i] = math.Pow((x+0.055)/1.055, 2.4)
		}
	}
	return color
}

// Hue returns the pure color of a hue in degrees.
func Hue(degrees float64) []float64 {
	channel := func(peak float64) float64 {
		return min(max(2-math.Abs(math.Remainder(degrees-peak, 360))/60, 0), 1)
	}
	return Color(channel(0), channel(120), channel(240))
}

// Unit returns a vector scaled to length 1.
func Unit(x, y, z float64) []float64 {
	length := math.Sqrt(x*x + y*y + z*z)
	return []float64{x / length, y / length, z / length}
}
