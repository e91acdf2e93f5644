package noise

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
)

type scattered struct {
	at [3]float64
	id float32
}

// pointsWithin lists the points of every cell up to radius from the origin. It shares only the
// hashes with the search.
func pointsWithin(w Worley, jitter, density float64, radius int) []scattered {
	b := ir.NewBuilder()
	bits := func(r ir.Ref) uint32 { return b.Node(r).Imm }
	var points []scattered
	add := func(cell [3]int, hash uint32) {
		s := scattered{id: math.Float32frombits(bits(Unit(b, Scramble(b, b.Int(hash)))))}
		for axis := range w.Dims {
			s.at[axis] = float64(cell[axis]) + jitter*float64(int32(hash<<(11*axis)))/(1<<32)
			if axis < 2 {
				s.at[axis] += 0.5
			}
		}
		points = append(points, s)
	}
	layers := radius * (w.Dims - 2)
	for i := range (2*radius + 1) * (2*radius + 1) * (2*layers + 1) {
		cell := [3]int{i%(2*radius+1) - radius, i/(2*radius+1)%(2*radius+1) - radius, i/(2*radius+1)/(2*radius+1) - layers}
		var axes [3]ir.Ref
		for axis := range axes {
			axes[axis] = w.Period.axisHash(b, b.Int(7), axis, b.Float(float32(cell[axis])), 0)
		}
		hash := joinAxes(b, axes[0], axes[1], axes[2])
		if density == 0 {
			add(cell, bits(hash))
			continue
		}
		hash = Scramble(b, hash)
		chance := math.Exp(-density)
		left := float64(math.Float32frombits(bits(Unit(b, hash)))) - chance
		for m := uint32(1); left >= 0; m++ {
			add(cell, bits(Scramble(b, b.Int(bits(hash)+m*golden))))
			chance *= density / float64(m)
			left -= chance
		}
	}
	return points
}

func measureBy(metric Metric, p, q [3]float64) float64 {
	x, y, z := math.Abs(p[0]-q[0]), math.Abs(p[1]-q[1]), math.Abs(p[2]-q[2])
	return [...]float64{math.Sqrt(x*x + y*y + z*z), x + y + z, max(x, y, z)}[metric]
}

// bruteForce returns f1 to f4, edge, id and center.
func bruteForce(metric Metric, points []scattered, q [3]float64) []float64 {
	distances, own := make([]float64, len(points)), 0
	for i, s := range points {
		if distances[i] = measureBy(metric, s.at, q); distances[i] < distances[own] {
			own = i
		}
	}
	edge := math.Inf(1)
	for i, s := range points {
		if i != own {
			edge = min(edge, (distances[i]*distances[i]-distances[own]*distances[own])/2/measureBy(Euclidean, s.at, points[own].at))
		}
	}
	if slices.Sort(distances); metric != Euclidean {
		edge = (distances[1] - distances[0]) / 2
	}
	return slices.Concat(distances[:4], []float64{edge, float64(points[own].id)}, points[own].at[:])
}

func TestWorleyEqualsBruteForce(t *testing.T) {
	const samples = 300
	settings := []struct {
		jitter, density float32
		period          Period
	}{{1, 0, Period{}}, {0.4, 0, Period{}}, {1, 0, Period{3, 5}}, {1, 0.1, Period{}}, {1, 1, Period{7, 3}}, {0.8, 4, Period{}}}
	for variant := range 6 {
		for _, s := range settings {
			w := Worley{Dims: 2 + variant%2, Metric: Metric(variant / 2), Period: s.period}
			t.Run(fmt.Sprint(w.Dims, w.Metric, s), func(t *testing.T) {
				b, radius := ir.NewBuilder(), 6
				if w.Jitter = b.Float(s.jitter); s.density != 0 {
					w.Density = b.Float(s.density)
				}
				if s.density > 0 && s.density < 1 {
					radius = 30 - 6*w.Dims
				}
				cells := w.At(b, b.Int(7), [3]ir.Ref{b.Leaf(ir.Input, 0), b.Leaf(ir.Input, 1), b.Leaf(ir.Input, 2)})
				center := cells.Center()
				roots := append([]ir.Ref{cells.Distance(1), cells.Distance(2), cells.Distance(3), cells.Distance(4), cells.Edge(), cells.ID()}, center[:]...)
				program, err := engine.Compile(b, roots, engine.Options{})
				if err != nil {
					t.Fatal(err)
				}
				defer program.Close()
				random := rand.New(rand.NewPCG(1, uint64(variant)))
				var inputs [3][]float32
				for i := range 3 * samples {
					inputs[i%3] = append(inputs[i%3], 5*random.Float32()-2.5)
				}
				got, err := program.NewWorker().Points(t.Context(), samples, func(n int) []float32 { return inputs[n] }, nil)
				if err != nil {
					t.Fatal(err)
				}
				points := pointsWithin(w, float64(s.jitter), float64(s.density), radius)
				for i := range samples {
					q := [3]float64{float64(inputs[0][i]), float64(inputs[1][i]), float64(inputs[2][i]) * float64(w.Dims-2)}
					for field, want := range bruteForce(w.Metric, points, q) {
						if !(math.Abs(float64(got[field][i])-want) <= 1e-4) {
							t.Fatalf("at %v, field %d is %v, and by brute force %v", q, field, got[field][i], want)
						}
					}
				}
			})
		}
	}
}
