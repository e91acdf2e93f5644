package scan

import (
	"context"
	"image"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Bins sorts items into the square tiles of a grid that their bounds touch.
type Bins struct {
	area          image.Rectangle
	side, columns int
	items         [][]int32
}

// NewBins returns empty bins for a grid cut into tiles of the given side.
func NewBins(width, height, side int) *Bins {
	columns, rows := (width+side-1)/side, (height+side-1)/side
	return &Bins{area: image.Rect(0, 0, width, height), side: side, columns: columns, items: make([][]int32, columns*rows)}
}

// Add puts an item in every tile that bounds overlaps.
func (b *Bins) Add(item int, bounds image.Rectangle) {
	if bounds = bounds.Intersect(b.area); bounds.Empty() {
		return
	}
	for row := bounds.Min.Y / b.side; row*b.side < bounds.Max.Y; row++ {
		for column := bounds.Min.X / b.side; column*b.side < bounds.Max.X; column++ {
			b.items[row*b.columns+column] = append(b.items[row*b.columns+column], int32(item))
		}
	}
}

// Visitor is given one tile's rectangle, and its items in the order in which they were added.
type Visitor func(ctx context.Context, tile image.Rectangle, items []int32) error

// Each visits every tile, on so many goroutines (0 is one for each processor), and stops at the
// first error. Each goroutine calls start once, so that it can own scratch space.
func (b *Bins) Each(ctx context.Context, jobs int, start func() Visitor) error {
	if jobs < 1 {
		jobs = runtime.GOMAXPROCS(0)
	}
	group, ctx := errgroup.WithContext(ctx)
	var taken atomic.Int64
	for range min(jobs, len(b.items)) {
		group.Go(func() error {
			visit := start()
			for ctx.Err() == nil {
				i := int(taken.Add(1)) - 1
				if i >= len(b.items) {
					return nil
				}
				corner := image.Pt(i%b.columns, i/b.columns).Mul(b.side)
				if err := visit(ctx, image.Rect(0, 0, b.side, b.side).Add(corner).Intersect(b.area), b.items[i]); err != nil {
					return err
				}
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}
