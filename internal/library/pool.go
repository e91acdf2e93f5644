package library

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/render"
)

// PoolOptions says what a Pool may use. None changes a pixel.
type PoolOptions struct {
	Jobs    int   // graphs at once, and threads for each; 0 is one a core
	Memory  int64 // that the process may hold; 0 is memory.Default
	Backend engine.Backend
}

// Pool works on several graphs at once, so that one's serial steps leave no core idle. Each render
// has all the threads, so that the last one or a large one leaves none idle either.
type Pool struct {
	options PoolOptions
	usable  int64
	memory  *semaphore.Weighted
}

// NewPool returns a Pool with nothing running.
func NewPool(o PoolOptions) *Pool {
	o.Jobs = cmp.Or(o.Jobs, runtime.GOMAXPROCS(0))
	usable := memory.Usable(cmp.Or(o.Memory, memory.Default()))
	return &Pool{o, usable, semaphore.NewWeighted(usable)}
}

// Each calls work for 0 to n-1, on several goroutines. It starts no more once ctx has ended.
func (p *Pool) Each(ctx context.Context, n int, work func(i int)) {
	var taken atomic.Int64
	var group sync.WaitGroup
	for range min(p.options.Jobs, n) {
		group.Go(func() {
			for i := int(taken.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(taken.Add(1)) - 1 {
				work(i)
			}
		})
	}
	group.Wait()
}

// Render starts plans, and passes their Runs to use once the budget has room for them and for extra
// bytes. Each plan keeps to the budget by itself if it can. Work that is larger in all runs alone.
func (p *Pool) Render(ctx context.Context, extra int64, use func(...*job.Run) error, plans ...job.Plan) error {
	runs := make([]*job.Run, len(plans))
	for i, plan := range plans {
		plan.Job.Render = render.Options{Jobs: p.options.Jobs, Backend: p.options.Backend, Memory: p.options.Memory, MayExceed: true}
		r, err := plan.Start()
		if err != nil {
			return err
		}
		defer r.Close()
		runs[i], extra = r, extra+r.MemoryBytes()
	}
	need := min(extra, p.usable)
	if err := p.memory.Acquire(ctx, need); err != nil {
		return err
	}
	defer p.memory.Release(need)
	return use(runs...)
}

// Counter returns a function to call as each of n steps ends. It tells progress, which may be nil,
// the share that is done, from one goroutine at a time.
func Counter(n int, progress func(done float64)) (step func()) {
	var mu sync.Mutex
	done := 0
	return func() {
		mu.Lock()
		defer mu.Unlock()
		if done++; progress != nil {
			progress(float64(done) / float64(n))
		}
	}
}
