// Package build renders a library into a folder, and redoes only what has changed.
//
// A build plans every graph before it writes anything. A graph whose sources, settings and files
// are as its manifest says is not even parsed. Any other is lowered, and only the files whose
// fingerprints differ are rendered. docs/libraries.md gives the rules.
package build

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/library"
)

// Options says what to build, and how.
type Options struct {
	Dir, Out  string
	Root      string // the folder outside which nothing is read; empty is files.DefaultRoot
	Overrides library.Overrides
	// TargetFile, if not empty, is where the overrides' target lies. Each build reads it afresh.
	TargetFile string
	Pool       library.PoolOptions
	Shard      Shard
	Force      bool               // render every file again
	DryRun     bool               // write nothing
	Progress   func(done float64) // may be nil

	fault func() error // if not nil, precedes each rename and removal, so that tests can fail any one
}

// Shard is one of Count parts of a build, from 0. The zero Shard is the whole.
type Shard struct{ Index, Count int }

func (s Shard) has(i int) bool { return s.Count == 0 || i%s.Count == s.Index }

// Result says what a build did, or with DryRun would do. Files are named within Out and graphs
// within Dir, with forward slashes and in order.
type Result struct {
	Built    []string          `json:"built"`
	Skipped  []string          `json:"skipped"` // files that were up to date
	Failed   []string          `json:"failed"`  // graphs
	Removed  []string          `json:"removed"`
	Why      map[string]string `json:"why"` // for each built file
	Problems diag.List         `json:"problems"`

	read []string // every file that was read or looked for
}

// builder is one run.
type builder struct {
	Options
	library *library.Library
	pool    *library.Pool
	out     *folder
	sources *sources
	name    string // the library's, in manifests
	planner string // identifies this program, and where the graphs' paths lead
	jobs    []*job
}

// Run builds a library. A bad graph is listed in the Result, which is never nil; an error means
// that the build as a whole failed.
func Run(ctx context.Context, o Options) (*Result, error) {
	result := &Result{Built: []string{}, Skipped: []string{}, Failed: []string{}, Removed: []string{}, Why: map[string]string{}}
	if o.Root == "" {
		o.Root = files.DefaultRoot(o.Dir)
	}
	disk := library.Disk{Disk: files.Disk{Root: o.Root}}
	if o.TargetFile != "" {
		var err error
		result.read = []string{o.TargetFile}
		if o.Overrides.Target, err = target.Load(o.TargetFile, files.Disk{}); err != nil {
			return result, err
		}
	}
	watched := &watcher{Disk: disk}
	l, err := library.Open(o.Dir, library.Options{Tree: watched, Overrides: o.Overrides})
	if result.read = append(result.read, watched.paths...); err != nil {
		return result, err
	}
	b := &builder{Options: o, library: l, pool: library.NewPool(o.Pool), sources: newSources(o.Dir, disk)}
	b.planner = keyOf(executable(), compile.Revision, revision, b.sources.real, files.RealPath(o.Root))
	if b.out, err = openFolder(o); err != nil {
		return result, fmt.Errorf("cannot build in %s: %w", o.Out, err)
	}
	defer b.out.close()
	b.name = b.out.nameOf(b.sources.real)
	err = b.run(ctx, result)
	b.report(result)
	return result, errors.Join(err, ctx.Err())
}

func (b *builder) run(ctx context.Context, result *Result) error {
	for i, g := range b.library.Graphs {
		b.jobs = append(b.jobs, &job{graph: g, ours: b.Shard.has(i)})
	}
	ours := b.choose(func(j *job) bool { return j.ours })
	b.planAll(ctx, ours)
	orphans, foreign, err := b.strays()
	if err != nil {
		return err
	}
	b.planAll(ctx, b.rivals(ours, len(orphans) > 0))
	if ctx.Err() != nil {
		return nil
	}
	g := b.newGuard(foreign)
	for _, j := range ours {
		g.check(j)
	}
	for _, orphan := range orphans {
		removed, err := b.out.forget(orphan, g.spares)
		result.Removed, result.Problems = append(result.Removed, removed...), append(result.Problems, diag.From(err)...)
	}

	due := b.choose(func(j *job) bool { return j.ours && j.err == nil && j.hasWork() })
	step := library.Counter(len(due), b.Progress)
	b.pool.Each(ctx, len(due), func(i int) {
		if j := due[i]; b.DryRun {
			j.removed, j.done = b.out.removable(j.old.owned(), g.spares), true
		} else {
			j.err = b.make(ctx, j, g)
			j.done = j.err == nil
		}
		step()
	})
	b.stampAll(ctx, b.choose(func(j *job) bool { return j.ours && j.err == nil && (j.done || !j.hasWork()) }))
	return nil
}

func (b *builder) choose(wanted func(*job) bool) []*job {
	return slices.DeleteFunc(slices.Clone(b.jobs), func(j *job) bool { return !wanted(j) })
}

func (b *builder) planAll(ctx context.Context, jobs []*job) {
	b.pool.Each(ctx, len(jobs), func(i int) { jobs[i].err = b.plan(jobs[i]) })
}

// stampAll notes how files look on disk, so that the next build need not read them.
func (b *builder) stampAll(ctx context.Context, jobs []*job) {
	if b.DryRun {
		return
	}
	if slices.ContainsFunc(jobs, func(j *job) bool { return j.done }) {
		b.out.awaitTick()
	}
	b.pool.Each(ctx, len(jobs), func(i int) {
		j := jobs[i]
		if j.fresh == nil {
			return
		}
		for k := range j.fresh.Files {
			if f := &j.fresh.Files[k]; f.why != "" {
				b.out.verify(&f.content)
			}
		}
		b.out.refresh(j.old, j.fresh)
	})
}

// unusedOutputs warns of settings for outputs that no graph has, if all the graphs' are known.
func (b *builder) unusedOutputs() diag.List {
	names := map[string]bool{}
	for _, j := range b.jobs {
		if j.fresh == nil {
			return nil
		}
		for _, f := range j.fresh.Files {
			names[f.Output] = true
		}
	}
	return b.library.UnusedOutputs(slices.Sorted(maps.Keys(names)))
}

func (b *builder) report(result *Result) {
	result.Problems = slices.Concat(result.Problems, b.library.Warnings, b.unusedOutputs())
	for _, j := range b.jobs {
		result.Removed = append(result.Removed, j.removed...)
		switch {
		case !j.ours || errors.Is(j.err, context.Canceled):
		case j.err != nil:
			result.Failed, result.Problems = append(result.Failed, j.graph.Path), append(result.Problems, diag.From(j.err)...)
		case j.fresh != nil && (j.done || !j.hasWork()):
			result.Problems = append(result.Problems, j.warnings...)
			for _, f := range j.fresh.Files {
				if f.why == "" {
					result.Skipped = append(result.Skipped, f.Path)
				} else {
					result.Why[f.Path] = f.why
				}
			}
		}
		for _, source := range j.read {
			result.read = append(result.read, b.sources.file(source.Path))
		}
	}
	result.Built = slices.AppendSeq(result.Built, maps.Keys(result.Why))
	slices.Sort(result.Built)
	slices.Sort(result.Skipped)
	slices.Sort(result.Removed)
	result.Problems = result.Problems.Sorted()
}
