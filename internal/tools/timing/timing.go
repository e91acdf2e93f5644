// Package timing measures how long a graph takes to compile, to evaluate and to encode.
package timing

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"time"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Options says what to measure.
type Options struct {
	Files  files.Reader  // nil is the disk
	Job    job.Job       // without its Graph
	Format encode.Format // empty is PNG, or EXR for a graph with an output of depth 32
	Runs   int           // of each stage; 0 is at least three, and more while they are quick
}

// Result holds the best wall time of each stage. A texel is one position, with all its outputs.
type Result struct {
	Backend   engine.Backend `json:"backend"`
	CompileMS float64        `json:"compile_ms"`
	EvalNS    float64        `json:"eval_ns_per_texel"`
	EncodeNS  float64        `json:"encode_ns_per_texel"`
	Width     int            `json:"width"`
	Height    int            `json:"height"`
	Slices    int            `json:"slices"`
	Outputs   int            `json:"outputs"`
	Jobs      int            `json:"jobs"`
	Format    encode.Format  `json:"format"`
	Warnings  diag.List      `json:"-"`
}

// Measure times the graph at path. It writes no file.
func Measure(ctx context.Context, path string, o Options) (Result, error) {
	o.Job.Render.Jobs = cmp.Or(o.Job.Render.Jobs, runtime.GOMAXPROCS(0))
	start := func() (*job.Run, error) {
		j, err := o.Job.Load(job.Loader(o.Files), path)
		if err != nil {
			return nil, err
		}
		return j.Start()
	}
	r, err := start()
	if err != nil {
		return Result{}, err
	}
	defer r.Close()
	p := r.Program
	compiling, err := o.best(ctx, func() error {
		again, err := start()
		if err == nil {
			again.Close()
		}
		return err
	})
	if err != nil {
		return Result{}, err
	}
	evaluating, err := o.best(ctx, func() error {
		return r.Bands(ctx, func(int, int, *pix.Image) error { return nil })
	})
	if err != nil {
		return Result{}, err
	}
	kept, err := record(ctx, r, recordedBytes)
	if err != nil {
		return Result{}, err
	}
	format := cmp.Or(o.Format, defaultFormat(p))
	encoding, err := o.best(ctx, func() error { return kept.encode(ctx, format, o.Job.Render.Jobs) })
	if err != nil {
		return Result{}, err
	}
	perTexel := func(d time.Duration, rows int) float64 { return float64(d) / float64(p.Width) / float64(rows) }
	return Result{
		Backend:   r.Backend(),
		CompileMS: float64(compiling) / float64(time.Millisecond),
		EvalNS:    perTexel(evaluating, p.Height*p.Slices),
		EncodeNS:  perTexel(encoding, kept.rows),
		Width:     p.Width, Height: p.Height, Slices: p.Slices, Outputs: len(p.Outputs()),
		Jobs: o.Job.Render.Jobs, Format: format, Warnings: r.Warnings(),
	}, nil
}

func defaultFormat(p *compile.Program) encode.Format {
	for _, out := range p.Outputs() {
		if out.Depth == 32 {
			return encode.EXR
		}
	}
	return encode.PNG
}

// best returns the shortest time that stage takes.
func (o Options) best(ctx context.Context, stage func() error) (time.Duration, error) {
	const fewest, most, budget = 3, 30, 500 * time.Millisecond
	shortest, spent := time.Duration(math.MaxInt64), time.Duration(0)
	runtime.GC() // or the first runs would each fault in fresh memory, until the first collection
	for run := 0; run < cmp.Or(o.Runs, fewest) || o.Runs == 0 && run < most && spent < budget; run++ {
		start := time.Now()
		if err := cmp.Or(ctx.Err(), stage()); err != nil {
			return 0, err
		}
		took := time.Since(start)
		shortest, spent = min(shortest, took), spent+took
	}
	return shortest, nil
}
