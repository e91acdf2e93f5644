package engine_test

import (
	"context"
	"strconv"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/noise"
)

// workload builds a program at the point q, given in cells.
type workload struct {
	name  string
	cells float32
	build func(b *ir.Builder, q [3]ir.Ref) []ir.Ref
}

func fbm(b *ir.Builder, q [3]ir.Ref, seed uint32, octaves int) ir.Ref {
	return noise.Sum{Octaves: octaves, Lacunarity: b.Float(2), Gain: b.Float(0.5)}.Unit(b, b.Int(seed), q)
}

var workloads = []workload{
	{"noise", 8, func(b *ir.Builder, q [3]ir.Ref) []ir.Ref { return []ir.Ref{fbm(b, q, 1, 1)} }},
	{"fbm", 8, func(b *ir.Builder, q [3]ir.Ref) []ir.Ref { return []ir.Ref{fbm(b, q, 1, 8)} }},
	{"worley", 16, func(b *ir.Builder, q [3]ir.Ref) []ir.Ref {
		cells := noise.Worley{Dims: 3, Jitter: ir.One}.At(b, b.Int(1), q)
		return []ir.Ref{b.Sub(cells.Distance(2), cells.Distance(1))}
	}},
	{"slopes", 8, func(b *ir.Builder, q [3]ir.Ref) []ir.Ref {
		height := fbm(b, q, 1, 8)
		slope := func(dx, dy int) ir.Ref {
			return b.Sub(b.NewNeighbor(dx, dy).Rewrite(height), b.NewNeighbor(-dx, -dy).Rewrite(height))
		}
		return []ir.Ref{height, slope(1, 0), slope(0, 1)}
	}},
}

func plane(b *ir.Builder, cells float32, tilted bool) [3]ir.Ref {
	x, y, z := b.Times(b.Leaf(ir.Column, 0), cells), b.Times(b.Leaf(ir.Row, 0), cells), b.Float(0.37)
	if !tilted {
		return [3]ir.Ref{x, y, z}
	}
	var q [3]ir.Ref
	for i, row := range [3][3]float32{{0.663, -0.473, 0.580}, {0.557, 0.830, 0.040}, {-0.5, 0.296, 0.814}} {
		q[i] = b.Add(b.Add(b.Times(x, row[0]), b.Times(y, row[1])), b.Times(z, row[2]))
	}
	return q
}

func unitGrid(size int) engine.Grid {
	centre := func(_, i int) float32 { return (float32(i) + 0.5) / float32(size) }
	return engine.Grid{Width: size, Height: size, Column: centre, Row: centre}
}

func compile(t testing.TB, b *ir.Builder, backend engine.Backend, roots ...ir.Ref) *engine.Program {
	t.Helper()
	p, err := engine.Compile(b, roots, engine.Options{Backend: backend})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.Close)
	return p
}

func BenchmarkBand(b *testing.B) {
	for _, backend := range engine.Available() {
		for _, suffix := range []string{"", "-tilted"} {
			for _, load := range workloads {
				b.Run(string(backend)+"/"+load.name+suffix, func(b *testing.B) {
					builder, grid := ir.NewBuilder(), unitGrid(2048)
					p := compile(b, builder, backend, load.build(builder, plane(builder, load.cells, suffix != ""))...)
					worker, rows := p.NewWorker(), p.BandRows(grid.Width)
					for y := 0; b.Loop(); y = (y + rows) % grid.Height {
						if _, err := worker.Band(context.Background(), grid, y, rows); err != nil {
							b.Fatal(err)
						}
					}
					b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows*grid.Width), "ns/texel")
				})
			}
		}
	}
}

// BenchmarkManyNoises shows how the time for one five-octave noise grows with their number.
func BenchmarkManyNoises(b *testing.B) {
	for _, count := range []int{2, 20, 200} {
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			builder, grid := ir.NewBuilder(), unitGrid(2048)
			worker := compile(b, builder, engine.Auto, manyNoises(builder, count, false)).NewWorker()
			for b.Loop() {
				if _, err := worker.Band(context.Background(), grid, 0, 64); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*64*grid.Width*count), "ns/texel/noise")
		})
	}
}

func manyNoises(b *ir.Builder, count int, tilted bool) ir.Ref {
	sum := ir.Zero
	for i := range count {
		sum = b.Add(sum, fbm(b, plane(b, 4+8*float32(i)/float32(count), tilted), uint32(i), 5))
	}
	return sum
}

// BenchmarkCompile compiles a hundred five-octave noises on a tilted plane.
func BenchmarkCompile(b *testing.B) {
	builder := ir.NewBuilder()
	sum := manyNoises(builder, 100, true)
	for b.Loop() {
		p, err := engine.Compile(builder, []ir.Ref{sum}, engine.Options{})
		if err != nil {
			b.Fatal(err)
		}
		p.Close()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*builder.Len()), "ns/node")
}
