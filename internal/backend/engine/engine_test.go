package engine_test

import (
	"context"
	"errors"
	"io"
	"math"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
)

func onEveryBackend(t *testing.T, test func(*testing.T, engine.Backend)) {
	for _, backend := range engine.Available() {
		t.Run(string(backend), func(t *testing.T) { test(t, backend) })
	}
}

// band returns a copy of some rows of every root.
func band(t *testing.T, w *engine.Worker, g engine.Grid, y, rows int) []float32 {
	image, err := w.Band(context.Background(), g, y, rows)
	if err != nil {
		t.Error(err)
		return nil
	}
	var floats []float32
	for root := range image.Planes {
		for row := range rows {
			floats = append(floats, image.Row(root, row)...)
		}
	}
	return floats
}

// count adds one to start, rounds times, in a loop.
func count(b *ir.Builder, start ir.Ref, rounds int) ir.Ref {
	loop := b.NewLoop(rounds)
	sum := loop.Var(start)
	loop.Set(sum, b.Plus(sum, 1))
	loop.End(ir.True)
	return loop.Result(sum)
}

// nest counts to rounds² in one loop within another.
func nest(b *ir.Builder, start ir.Ref, rounds int) ir.Ref {
	loop := b.NewLoop(rounds)
	sum := loop.Var(start)
	loop.Set(sum, count(b, sum, rounds))
	loop.End(ir.True)
	return loop.Result(sum)
}

func texelNumber(b *ir.Builder) ir.Ref {
	return b.Add(b.Leaf(ir.Column, 0), b.Times(b.Leaf(ir.Row, 0), 100))
}

func numberedGrid(width, height int) engine.Grid {
	number := func(_, i int) float32 { return float32(i) }
	return engine.Grid{Width: width, Height: height, Column: number, Row: number}
}

func TestChoose(t *testing.T) {
	available := engine.Available()
	for _, name := range []engine.Backend{"", engine.Auto} {
		if got, err := engine.Choose(name); got != available[0] || err != nil {
			t.Errorf("%q gave %q, %v", name, got, err)
		}
	}
	for _, name := range []engine.Backend{engine.AVX512, engine.AVX2, engine.NEON, engine.Portable, "sse"} {
		_, err := engine.Choose(name)
		if slices.Contains(available, name) != (err == nil) || err != nil && !strings.Contains(err.Error(), string(name)) {
			t.Errorf("%q gave %v", name, err)
		}
	}
}

func TestNoiseIsTheSameStagedOrNot(t *testing.T) {
	grid := unitGrid(90)
	for _, load := range workloads {
		for _, tilted := range []bool{false, true} {
			b := ir.NewBuilder()
			roots := load.build(b, plane(b, load.cells, tilted))
			plain, err := engine.Compile(b, roots, engine.Options{Backend: engine.Portable, Unstaged: true})
			if err != nil {
				t.Fatal(err)
			}
			want := band(t, plain.NewWorker(), grid, 7, 70)
			for _, backend := range engine.Available() {
				if !slices.Equal(band(t, compile(t, b, backend, roots...).NewWorker(), grid, 7, 70), want) {
					t.Errorf("%s, tilted %v: %s differs", load.name, tilted, backend)
				}
			}
		}
	}
}

// Native code pauses several times in this, with values waiting in registers.
func TestLongLoops(t *testing.T) {
	onEveryBackend(t, func(t *testing.T, backend engine.Backend) {
		b := ir.NewBuilder()
		start := texelNumber(b)
		p := compile(t, b, backend, b.Sub(b.Times(start, 3), nest(b, start, 330)))
		for i, got := range band(t, p.NewWorker(), numberedGrid(20, 3), 0, 3) {
			if want := float32(2*(i%20+i/20*100) - 330*330); got != want {
				t.Fatalf("texel %d is %v, want %v", i, got, want)
			}
		}
	})
}

func TestCancellingStopsEvenOneTexel(t *testing.T) {
	onEveryBackend(t, func(t *testing.T, backend engine.Backend) {
		b := ir.NewBuilder()
		w := compile(t, b, backend, nest(b, texelNumber(b), 90_000)).NewWorker()
		ctx, cancel := context.WithTimeout(context.Background(), 5*time.Millisecond)
		defer cancel()
		if _, err := w.Band(ctx, numberedGrid(1000, 64), 0, 64); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v", err)
		}
	})
}

func TestRunsUnderCollectionAndProfiling(t *testing.T) {
	if pprof.StartCPUProfile(io.Discard) == nil {
		defer pprof.StopCPUProfile()
	}
	b, grid := ir.NewBuilder(), unitGrid(512)
	root := fbm(b, plane(b, 8, true), 1, 4)
	want := band(t, compile(t, b, engine.Portable, root).NewWorker(), grid, 0, 64)
	var workers sync.WaitGroup
	for range 4 {
		workers.Go(func() {
			for range 10 {
				// Nothing closes the program, and only the worker keeps it alive.
				p, err := engine.Compile(b, []ir.Ref{root}, engine.Options{})
				if err != nil {
					t.Error(err)
					return
				}
				w := p.NewWorker()
				for range 4 {
					if runtime.GC(); !slices.Equal(band(t, w, grid, 0, 64), want) {
						t.Error("a band differs")
					}
				}
			}
		})
	}
	workers.Wait()
}

func TestLongChain(t *testing.T) {
	const length = 1_000_000
	b := ir.NewBuilder()
	x := texelNumber(b)
	for range length {
		x = b.Plus(x, 1)
	}
	if got := band(t, compile(t, b, engine.Auto, x).NewWorker(), numberedGrid(2, 1), 0, 1); !slices.Equal(got, []float32{length, length + 1}) {
		t.Errorf("got %v", got)
	}
}

func TestAbsurdProgramsAreRefused(t *testing.T) {
	b := ir.NewBuilder()
	far := texelNumber(b)
	for range limits.SlopeReach + 1 {
		far = b.Sub(b.NewNeighbor(1, 0).Rewrite(far), far)
	}
	for _, root := range []ir.Ref{far, nest(b, texelNumber(b), 1_000_000)} {
		if _, err := engine.Compile(b, []ir.Ref{root}, engine.Options{}); !errors.As(err, new(*engine.TooCostlyError)) {
			t.Errorf("got %v", err)
		}
	}
}

func TestMisuseIsAnError(t *testing.T) {
	b, ctx, grid := ir.NewBuilder(), context.Background(), numberedGrid(4, 4)
	worker := func(root ir.Ref) *engine.Worker { return compile(t, b, engine.Auto, root).NewWorker() }
	short := func(int) []float32 { return make([]float32, 3) }
	grid.Sources = func(ir.SourceID) []float32 { return short(0) }
	source := b.AddSource(ir.Source{Len: 16})
	open := b.NewLoop(2)
	variable := open.Var(ir.Zero)
	failures := map[string]error{}
	_, failures["a value in a loop"] = engine.Compile(b, []ir.Ref{variable}, engine.Options{})
	_, failures["an open loop"] = engine.Compile(b, []ir.Ref{open.Result(variable)}, engine.Options{})
	_, failures["points on a grid"] = worker(b.Leaf(ir.Input, 0)).Band(ctx, grid, 0, 1)
	_, failures["a grid at points"] = worker(texelNumber(b)).Points(ctx, 1, short, nil)
	_, failures["a short input"] = worker(b.Leaf(ir.Input, 0)).Points(ctx, 4, short, nil)
	_, failures["a short picture"] = worker(b.Stored(source)).Band(ctx, grid, 0, 1)
	_, failures["a short source"] = worker(b.Gather(source, texelNumber(b))).Band(ctx, grid, 0, 1)
	for name, err := range failures {
		if err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func TestNothingToCompute(t *testing.T) {
	onEveryBackend(t, func(t *testing.T, backend engine.Backend) {
		b := ir.NewBuilder()
		if got := band(t, compile(t, b, backend).NewWorker(), numberedGrid(2000, 1), 0, 1); len(got) != 0 {
			t.Errorf("no roots gave %v", got)
		}
		p := compile(t, b, backend, b.Add(b.Leaf(ir.Input, 7), b.Leaf(ir.Input, 2)))
		got, err := p.NewWorker().Points(context.Background(), 0, func(int) []float32 { return nil }, nil)
		if err != nil || len(got) != 1 || len(got[0]) != 0 || !slices.Equal(p.Inputs(), []int{2, 7}) {
			t.Errorf("no points gave %v, %v, from inputs %v", got, err, p.Inputs())
		}
	})
}

func TestFiniteSeesOneBadTexelAndForgetsIt(t *testing.T) {
	onEveryBackend(t, func(t *testing.T, backend engine.Backend) {
		b := ir.NewBuilder()
		source := b.AddSource(ir.Source{Len: 40 * 3})
		w := compile(t, b, backend, ir.One, b.Stored(source)).NewWorker()
		data, grid := make([]float32, 40*3), numberedGrid(40, 3)
		grid.Sources = func(ir.SourceID) []float32 { return data }
		for i := range data {
			for _, x := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), -math.MaxFloat32} {
				data[i] = float32(x)
				if band(t, w, grid, 0, 3); w.Finite() != (x == -math.MaxFloat32) {
					t.Fatalf("%v at texel %d: finite is %v", x, i, w.Finite())
				}
			}
		}
	})
}

func TestAWideBandStaysSmall(t *testing.T) {
	b, grid := ir.NewBuilder(), unitGrid(16384)
	p := compile(t, b, engine.Auto, workloads[len(workloads)-1].build(b, plane(b, 8, false))...)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	if _, err := p.NewWorker().Band(context.Background(), grid, 0, p.BandRows(grid.Width)); err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > 5<<20 {
		t.Errorf("three roots with slopes took %d bytes", used)
	}
}
