package scan

import (
	"context"
	"errors"
	"image"
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

// Corners lie on half samples, so that many edges and corners pass exactly through samples.
func TestATriangulationCoversEverySampleOnce(t *testing.T) {
	const cells, side = 6, 8
	random := rand.New(rand.NewPCG(1, 2))
	area := image.Rect(0, 0, cells*side, cells*side)
	for range 100 {
		var grid [cells + 3][cells + 3]Point
		for y := range grid {
			for x := range grid[y] {
				grid[y][x] = At(float64((x-1)*side)+float64(random.IntN(5)-2)/2, float64((y-1)*side)+float64(random.IntN(5)-2)/2)
			}
		}
		counts := map[image.Point]int{}
		for y := range cells + 2 {
			for x := range cells + 2 {
				for _, tri := range []Triangle{{grid[y][x], grid[y+1][x], grid[y+1][x+1]}, {grid[y][x], grid[y][x+1], grid[y+1][x+1]}} {
					weights := tri.Weights(image.Point{})
					tri.Spans(area, func(y, x0, x1 int) {
						for x := x0; x < x1; x++ {
							counts[image.Pt(x, y)]++
							if w := weights.At(geom.V2(float32(x)+0.5, float32(y)+0.5)); w.Sub(Clamp(w)).Length() > 1e-5 {
								t.Fatalf("sample %d, %d is outside %v: its weights are %v", x, y, tri, w)
							}
						}
					})
				}
			}
		}
		for p, n := range counts {
			if n != 1 {
				t.Fatalf("%v is covered %d times", p, n)
			}
		}
		if len(counts) != area.Dx()*area.Dy() {
			t.Fatalf("%d of %d samples are covered", len(counts), area.Dx()*area.Dy())
		}
	}
}

func TestFarCornersDoNotOverflow(t *testing.T) {
	tri := Triangle{At(math.NaN(), -1e30), At(1e30, -1e30), At(0, math.Inf(1))}
	covered := 0
	tri.Spans(image.Rect(0, 0, 10, 10), func(_, x0, x1 int) { covered += x1 - x0 })
	if covered != 100 {
		t.Errorf("%d of 100 samples are covered", covered)
	}
}

func TestBinsVisitEachTileWithItsItems(t *testing.T) {
	bins := NewBins(25, 12, 10)
	item := image.Rect(9, -5, 20, 10)
	bins.Add(7, item)
	var samples atomic.Int64
	err := bins.Each(t.Context(), 3, func() Visitor {
		return func(_ context.Context, tile image.Rectangle, items []int32) error {
			samples.Add(int64(tile.Dx() * tile.Dy()))
			if tile.Overlaps(item) != (len(items) == 1) {
				t.Errorf("tile %v has items %v", tile, items)
			}
			return nil
		}
	})
	if err != nil || samples.Load() != 25*12 {
		t.Errorf("visited %d samples, with error %v", samples.Load(), err)
	}
	failure := errors.New("failed")
	err = bins.Each(t.Context(), 3, func() Visitor {
		return func(context.Context, image.Rectangle, []int32) error { return failure }
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v, want the visitor's error", err)
	}
}
