package timing

import (
	"errors"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestRecordingKeepsToItsBudget(t *testing.T) {
	const rowBytes = 16 * 4 * (1 + 3)
	r := rendertest.Renderer(t, "size: [16, 10]\nslices: 4\noutputs: {a: u, b: p}", compile.Options{}, render.Options{})
	for budget, rows := range map[int]int{0: 1, 7: 7, 25: 20, 40: 40, 1000: 40} {
		kept, err := record(t.Context(), r, budget*rowBytes)
		if err != nil || kept.rows != rows {
			t.Fatalf("room for %d rows keeps %d, want %d: %v", budget, kept.rows, rows, err)
		}
		// A writer fails unless it is given each row once.
		if err := errors.Join(kept.encode(t.Context(), encode.PNG, 3), kept.encode(t.Context(), encode.KTX2, 1)); err != nil {
			t.Errorf("with %d rows: %v", rows, err)
		}
	}
}

func TestBestIsTheShortestRun(t *testing.T) {
	const pause = 20 * time.Millisecond
	runs := 0
	start := time.Now()
	best, err := Options{Runs: 4}.best(t.Context(), func() error {
		if runs++; runs != 2 {
			time.Sleep(pause)
		}
		return nil
	})
	if err != nil || runs != 4 || best > time.Since(start)-3*pause {
		t.Errorf("%d runs, at best %v: %v", runs, best, err)
	}
}
