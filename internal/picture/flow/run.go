package flow

import (
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/base/memory"
)

// Run does all the work of an open plan. Progress, if not nil, is told the share that is done, by one goroutine at a time.
func (p *Plan) Run(ctx context.Context, progress func(done float64)) error {
	r := &run{Plan: p, states: make([]state, len(p.tasks)), crews: make([]crew, len(p.graph.stages)), progress: progress}
	r.changed.L = &r.mu
	for _, t := range p.tasks {
		r.crews[t.stage.place].left++
		r.total += r.weight(t.stage)
	}
	group, ctx := errgroup.WithContext(ctx)
	for range min(p.threads, len(p.tasks)) {
		group.Go(func() error { return r.work(memory.Watching(ctx)) })
	}
	return group.Wait()
}

type state uint8

const (
	waiting state = iota
	running
	finished
)

// run is the state that a Run's threads share.
type run struct {
	*Plan
	progress func(float64)

	mu          sync.Mutex
	changed     sync.Cond
	states      []state
	crews       []crew // by stage
	oldest      int    // the first task that is not finished
	done, total int
	failed      bool
}

// crew is the Works of one stage.
type crew struct {
	idle []Work
	left int // tasks
}

// weight is a task's share in the progress: the rows that it makes.
func (r *run) weight(s *stage) int {
	if s.whole != nil {
		return r.graph.height
	}
	return s.rows
}

func (r *run) work(ctx context.Context) error {
	for {
		i, work, found := r.take()
		if !found {
			return nil
		}
		s, err := r.tasks[i].stage, ctx.Err()
		r.reveal(i, true)
		switch {
		case err != nil:
		case s.whole != nil:
			err = r.runWhole(ctx, s.whole)
		default:
			if work == nil {
				work = s.Start()
			}
			err = work(ctx, s.band(r.tasks[i].band))
		}
		r.reveal(i, false)
		if r.finish(i, work, err); err != nil {
			return err
		}
	}
}

// reveal shows what a task touches, or hides it again, if the plan hides.
func (r *run) reveal(task int, shown bool) {
	for i := 0; r.hides && i < len(r.tasks[task].touches); i++ {
		r.show(r.tasks[task].touches[i], shown)
	}
}

// take waits for the first task that can start, and gives it an idle Work if there is one.
func (r *run) take() (_ int, work Work, found bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	unfinished := func(i int) bool { return r.states[i] != finished }
	for ; !r.failed && r.oldest < len(r.tasks); r.changed.Wait() {
		for i := r.oldest; i < len(r.tasks) && r.tasks[i].floor <= r.oldest; i++ {
			if r.states[i] != waiting || slices.ContainsFunc(r.tasks[i].after, unfinished) {
				continue
			}
			if c := &r.crews[r.tasks[i].stage.place]; len(c.idle) > 0 {
				work, c.idle = c.idle[len(c.idle)-1], c.idle[:len(c.idle)-1]
			}
			r.states[i] = running
			return i, work, true
		}
	}
	return 0, nil, false
}

func (r *run) finish(i int, work Work, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	defer r.changed.Broadcast()
	if err != nil {
		r.failed = true
		return
	}
	s := r.tasks[i].stage
	c := &r.crews[s.place]
	if c.left, c.idle = c.left-1, append(c.idle, work); c.left == 0 {
		c.idle = nil
	}
	for r.states[i] = finished; r.oldest < len(r.tasks) && r.states[r.oldest] == finished; {
		r.oldest++
	}
	if r.done += r.weight(s); r.progress != nil {
		r.progress(float64(r.done) / float64(r.total))
	}
}

// runWhole offers the work its results' places as its first planes, and moves there any result that it has made elsewhere.
func (r *run) runWhole(ctx context.Context, s *WholeStage) error {
	var places [][]float32
	for _, p := range s.Makes {
		places = append(places, p.Floats())
	}
	pool := &memory.Pool{Quota: r.quota, Spare: places}
	if r.resident == 0 {
		defer memory.Allow(leastResident)() // in case it takes more than it said
	}
	return pool.Use(func() error {
		results, err := s.Run(ctx, pool, r.threads)
		for i := 0; i < len(results) && err == nil; i++ {
			switch holder := slices.IndexFunc(results[i:], func(result []float32) bool { return &result[0] == &places[i][0] }); {
			case holder < 0:
				err = inParts(ctx, places[i], results[i], func(a, b []float32) { copy(a, b) })
			case holder > 0:
				err, results[i+holder] = inParts(ctx, places[i], results[i], swap), results[i]
			}
		}
		return err
	})
}

// inParts applies do to the parts of two planes that lie abreast.
func inParts(ctx context.Context, a, b []float32, do func(a, b []float32)) error {
	const part = 1 << 16
	for i := 0; i < len(a) && ctx.Err() == nil; i += part {
		end := min(i+part, len(a))
		do(a[i:end], b[i:end])
	}
	return ctx.Err()
}

func swap(a, b []float32) {
	for i := range a {
		a[i], b[i] = b[i], a[i]
	}
}
