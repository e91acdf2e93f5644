package timing

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// recordedBytes bounds the floats kept for the encoder. Of a larger picture, the top is timed.
const recordedBytes = 256 << 20

// recording is the top rows of a render, cut into the bands that the encoder would be given.
type recording struct {
	specs  []pix.Spec
	slices int
	rows   int
	bands  []band
}

type band struct {
	output, y int
	*pix.Image
}

func record(ctx context.Context, r *job.Run, budget int) (*recording, error) {
	p, rowBytes := r.Program, 0
	for _, out := range p.Outputs() {
		rowBytes += 4 * out.Width * out.Channels
	}
	kept := &recording{slices: p.Slices, rows: min(p.Height*p.Slices, max(budget/rowBytes, 1))}
	if kept.rows < p.Height*p.Slices {
		kept.slices = max(kept.rows/p.Height, 1)
		kept.rows = min(kept.rows, kept.slices*p.Height)
	}
	for _, out := range p.Outputs() {
		out.Height = kept.rows / kept.slices
		kept.specs = append(kept.specs, out.Spec)
	}
	var mu sync.Mutex
	err := r.Bands(ctx, func(output, y int, m *pix.Image) error {
		top := *m
		if top.Height = min(m.Height, kept.rows-y); top.Height > 0 {
			b := band{output, y, pix.New(top.Width, top.Height, len(top.Planes))}
			b.Paste(0, &top)
			mu.Lock()
			defer mu.Unlock()
			kept.bands = append(kept.bands, b)
		}
		return nil
	})
	slices.SortFunc(kept.bands, func(a, b band) int { return cmp.Or(a.y-b.y, a.output-b.output) })
	return kept, err
}

// encode makes the bytes of each output's file, and drops them.
func (r *recording) encode(ctx context.Context, format encode.Format, jobs int) error {
	writers := make([]encode.Writer, len(r.specs))
	for i, spec := range r.specs {
		var err error
		if writers[i], err = encode.NewWriter(nowhere{}, spec, encode.Options{Format: format, Slices: r.slices}); err != nil {
			return err
		}
	}
	var taken atomic.Int64
	var group errgroup.Group
	for range min(jobs, len(r.bands)) {
		group.Go(func() (err error) {
			for i := taken.Add(1) - 1; i < int64(len(r.bands)) && err == nil; i = taken.Add(1) - 1 {
				b := r.bands[i]
				err = cmp.Or(writers[b.output].WriteBand(b.y, b.Image), ctx.Err())
			}
			return err
		})
	}
	err := group.Wait()
	for i := 0; i < len(writers) && err == nil; i++ {
		err = writers[i].Close()
	}
	return err
}

type nowhere struct{}

func (nowhere) Write(data []byte) (int, error)            { return len(data), nil }
func (nowhere) WriteAt(data []byte, _ int64) (int, error) { return len(data), nil }
