// Package build renders a library into a folder, and redoes only what has changed.
//
// A build plans every graph before it writes anything. A graph whose sources, settings and files
// are as its manifest says is not even parsed. Any other is lowered, and only the files whose
// fingerprints differ are made: from a cache if there is one, or else by rendering.
// docs/libraries.md gives the rules.
package build

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/library/lock"
)

// Options says what to build, and how.
type Options struct {
	Dir, Out  string
	Root      string // see files.LibraryDisk
	Overrides library.Overrides
	// TargetFile, if not empty, is where the overrides' target lies. Each build reads it afresh.
	TargetFile string
	Pool       library.PoolOptions
	Shard      Shard
	Cache      string             // a folder that keeps pictures by their keys; may be empty
	CacheSize  int64              // the bytes to trim it to; 0 is no limit
	Force      bool               // render every file again, and take none from the cache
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
	Cached   []string          `json:"cached"`  // those of Built that needed no rendering, thanks to the cache
	Damaged  int               `json:"damaged"` // how many of the cache's entries were refused

	read []string // every file that was read or looked for
}

// builder is one run.
type builder struct {
	Options
	library  *library.Library
	pool     *library.Pool
	out      *folder
	shelf    *shelf // nil without a cache
	sources  *sources
	name     string // the library's, in manifests
	planner  string // identifies this program, and where the graphs' paths lead
	spelling string // see warnings.Spelling
	tasks    []*task
}

// Run builds a library. A bad graph is listed in the Result, which is never nil; an error means
// that the build as a whole failed.
func Run(ctx context.Context, o Options) (*Result, error) {
	result := &Result{Built: []string{}, Skipped: []string{}, Failed: []string{}, Removed: []string{}, Why: map[string]string{}, Cached: []string{}}
	disk := files.LibraryDisk(o.Dir, o.Root)
	if o.TargetFile != "" {
		var err error
		result.read = []string{o.TargetFile}
		if o.Overrides.Target, err = target.Load(o.TargetFile, files.Disk{}); err != nil {
			return result, err
		}
	}
	watched := &files.Recorder{Reader: disk}
	witnesses := []library.Witness{manifestWitness(o), lock.NewWitness()}
	l, err := library.Open(o.Dir, library.Options{Tree: library.Disk{Reader: watched}, Overrides: o.Overrides, Witnesses: witnesses})
	if result.read = append(result.read, watched.Paths()...); err != nil {
		return result, err
	}
	b := &builder{Options: o, library: l, pool: library.NewPool(o.Pool), sources: newSources(o.Dir, disk)}
	b.planner = keyOf(executable(), compile.Revision, revision, b.sources.real, files.RealPath(disk.Root))
	b.spelling = keyOf(filepath.Clean(o.Dir), o.TargetFile, l.Settings)
	if b.out, err = openFolder(o); err != nil {
		return result, fmt.Errorf("cannot build in %s: %w", o.Out, err)
	}
	defer b.out.close()
	b.name = b.out.nameOf(b.sources.real)
	if o.Cache != "" {
		b.shelf = openShelf(o)
	}
	if err = b.run(ctx, result); b.shelf != nil {
		if trouble := b.shelf.Close(); trouble != nil {
			result.Problems.Add(diag.Warnf(diag.Pos{}, "%v", trouble).WithFix("the build's files are not affected, but some may be rendered again"))
		}
		result.Damaged = b.shelf.Damaged()
	}
	b.report(result)
	return result, errors.Join(err, ctx.Err())
}

func (b *builder) run(ctx context.Context, result *Result) error {
	// Shards with separate folders may not all know of a lost graph, so it takes no turn, and fails each that does.
	turn := 0
	for _, g := range b.library.Graphs {
		b.tasks = append(b.tasks, &task{graph: g, ours: g.Lost() != nil || b.Shard.has(turn)})
		if g.Lost() == nil {
			turn++
		}
	}
	ours := b.choose(func(t *task) bool { return t.ours })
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
	for _, t := range ours {
		g.check(t)
	}
	for _, orphan := range orphans {
		removed, err := b.out.forget(orphan, g.spares)
		result.Removed, result.Problems = append(result.Removed, removed...), append(result.Problems, diag.From(err)...)
	}

	due := b.choose(func(t *task) bool { return t.ours && t.err == nil && t.hasWork() })
	step := library.Counter(len(due), b.Progress)
	b.pool.Each(ctx, len(due), func(i int) {
		t := due[i]
		if b.DryRun {
			t.removed, t.err = b.out.removable(t.old.owned(), g.spares), b.foresee(t)
		} else {
			t.err = b.make(ctx, t, g)
		}
		t.done = t.err == nil
		step()
	})
	b.noteStatuses(ctx, b.choose(func(t *task) bool { return t.ours && t.err == nil && (t.done || !t.hasWork()) }))
	// The first shard speaks for the settings, and may need the other shards' outputs to do so.
	if b.Shard.Index == 0 && len(b.library.UnusedOutputs(b.outputNames())) > 0 {
		b.planAll(ctx, b.choose(func(t *task) bool { return t.fresh == nil && t.err == nil }))
	}
	return nil
}

func (b *builder) choose(wanted func(*task) bool) []*task {
	return slices.DeleteFunc(slices.Clone(b.tasks), func(t *task) bool { return !wanted(t) })
}

func (b *builder) planAll(ctx context.Context, tasks []*task) {
	b.pool.Each(ctx, len(tasks), func(i int) { tasks[i].err = b.plan(tasks[i]) })
}

// noteStatuses notes how files look on disk, so that the next build need not read them.
func (b *builder) noteStatuses(ctx context.Context, tasks []*task) {
	if b.DryRun {
		return
	}
	if slices.ContainsFunc(tasks, func(t *task) bool { return t.done }) {
		b.out.awaitTick()
	}
	b.pool.Each(ctx, len(tasks), func(i int) {
		t := tasks[i]
		if t.fresh == nil {
			return
		}
		for k := range t.fresh.Files {
			if f := &t.fresh.Files[k]; f.why != "" {
				b.out.verify(&f.content)
			}
		}
		b.out.refresh(t.old, t.fresh)
	})
}

func (b *builder) report(result *Result) {
	result.Problems = slices.Concat(result.Problems, b.library.Warnings, b.unusedOutputs())
	for _, t := range b.tasks {
		result.Removed = append(result.Removed, t.removed...)
		if t.ours && t.fresh != nil {
			result.Problems = append(result.Problems, t.fresh.Warnings.list()...)
		}
		switch {
		case !t.ours || errors.Is(t.err, context.Canceled):
		case t.err != nil:
			result.Failed, result.Problems = append(result.Failed, t.graph.Path), append(result.Problems, diag.From(t.err)...)
		case t.fresh != nil && (t.done || !t.hasWork()):
			for _, f := range t.fresh.Files {
				if f.why == "" {
					result.Skipped = append(result.Skipped, f.Path)
				} else if result.Why[f.Path] = f.why; f.cached {
					result.Cached = append(result.Cached, f.Path)
				}
			}
		}
		for _, source := range t.read {
			result.read = append(result.read, b.sources.file(source.Path))
		}
	}
	result.Built = slices.AppendSeq(result.Built, maps.Keys(result.Why))
	slices.Sort(result.Built)
	slices.Sort(result.Cached)
	slices.Sort(result.Skipped)
	slices.Sort(result.Removed)
	result.Problems = result.Problems.Sorted()
}
