package build

import (
	"context"
	"maps"
	"path/filepath"
	"time"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library"
)

// pollEvery is the least time between two looks at a library. Polling works on network drives and
// in containers, where notifications do not.
const pollEvery = 200 * time.Millisecond

// Watch builds, and builds again whenever a source changes, until ctx ends. Report is given the
// outcome of the first build, and of each later one that had anything new to say.
func Watch(ctx context.Context, o Options, report func(*Result, error)) {
	var read []string
	var last string
	for first := true; ; first = false {
		// A file that this build reads for the first time has no status from before, and so causes
		// one more build: it may have changed meanwhile.
		before := look(o, read)
		result, err := Run(ctx, o)
		if ctx.Err() != nil {
			return
		}
		o.Force, read = false, result.read
		faults := keyOf(result.Failed, err)
		for _, p := range result.Problems {
			faults = keyOf(faults, p)
		}
		news := faults != last || len(result.Built)+len(result.Removed) > 0
		if last = faults; first || news {
			report(result, err)
		}
		if !awaitChange(ctx, o, read, before) {
			return
		}
	}
}

// awaitChange returns once the files differ from before and have stopped changing, or false when ctx ends.
func awaitChange(ctx context.Context, o Options, read []string, before map[string]string) bool {
	for previous, pause := before, pollEvery; ; {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(pause):
		}
		start := time.Now()
		now := look(o, read)
		changed := !maps.Equal(now, before)
		if changed && maps.Equal(now, previous) {
			return true
		}
		if previous, pause = now, max(pollEvery, 10*time.Since(start)); changed {
			pause = pollEvery / 4
		}
	}
}

// look returns the statuses of the files that a build read, and of all that may be new graphs.
func look(o Options, read []string) map[string]string {
	names, _ := library.Disk{}.List(o.Dir, func(name string) bool { return !library.IsHidden(name) })
	statuses := map[string]string{}
	note := func(file string) {
		if _, seen := statuses[file]; seen {
			return
		}
		if info, err := files.Stat(file); err == nil {
			statuses[file] = statusOf(info)
		}
	}
	for _, name := range names {
		if library.MayBeGraph(name) {
			note(filepath.Join(o.Dir, filepath.FromSlash(name)))
		}
	}
	for _, file := range read {
		note(file)
	}
	return statuses
}
