package library

import (
	"cmp"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestAsManyRendersRunAsTheBudgetHolds(t *testing.T) {
	// A distance stores at least its result: 64 MB of floats at this size.
	const jobs, buffer = 6, 4096 * 4096 * 4
	const source = "size: 4096\nnodes: {soft: {type: distance, mask: u * v}}\noutputs: {a: soft}"
	one := rendertest.Renderer(t, source, compile.Options{}, render.Options{Jobs: jobs}).MemoryBytes()
	if one < buffer {
		t.Fatalf("one render is said to need %d bytes", one)
	}
	for budget, want := range map[int64]int64{one / 2: 1, 2*one - 2<<20: 1, 2 * one: 2, 4 * one: 4, 100 * one: jobs} {
		synctest.Test(t, func(t *testing.T) {
			pool := NewPool(PoolOptions{Jobs: jobs, Memory: memory.BudgetFor(budget)})
			var running atomic.Int64
			seen, errs := make([]int64, 2*jobs), make([]error, 2*jobs)
			plans := make([]job.Plan, len(seen))
			for i := range plans {
				plans[i].Program = rendertest.Lower(t, source, compile.Options{})
			}
			pool.Each(t.Context(), len(seen), func(i int) {
				errs[i] = pool.Render(t.Context(), 0, func(...*job.Run) error {
					seen[i] = running.Add(1)
					time.Sleep(time.Second) // in a bubble, this ends only when all else waits
					running.Add(-1)
					return nil
				}, plans[i])
			})
			if most, err := slices.Max(seen), cmp.Or(errs...); most != want || err != nil {
				t.Errorf("a budget for %.1f renders ran %d at once, want %d; %v", float64(budget)/float64(one), most, want, err)
			}
		})
	}
}
