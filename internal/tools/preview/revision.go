package preview

import (
	"context"
	"crypto/sha256"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
)

// linger is how long a revision outlives its last request, so that moving a slider does not read
// and decode every image again.
const linger = 10 * time.Second

// A revision is a graph and all that it names, as they were on disk at one time.
type revision struct {
	sources *sources
	current context.Context // ends when a file changes
	drop    func()
	load    func() (*loaded, error)

	users int // guarded by revisions.mu, as is idle
	idle  *time.Timer
}

type loaded struct {
	*compile.Document
	version string  // of the graph's own file
	seed    float64 // as written there

	// Every click on the page is a new request, and most leave these as they were.
	diagram atomic.Pointer[paintedDiagram]
	steps   atomic.Pointer[map[string]int]
}

type paintedDiagram struct {
	settings settings
	svg      []byte
}

func versionOf(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func load(reader files.Reader, path string) (*loaded, error) {
	loader := job.Loader(reader)
	data, err := loader.Read(path)
	if err != nil {
		return nil, err
	}
	doc, err := loader.Parse(path, data)
	if err != nil {
		return nil, err
	}
	return &loaded{Document: doc, version: versionOf(data), seed: writtenSeed(doc.Graph)}, nil
}

// revisions holds the latest revision of each graph that a page shows.
type revisions struct {
	disk   files.Disk
	mu     sync.Mutex
	byPath map[string]*revision
}

// acquire returns a graph's latest revision, which is watched until release is called.
func (all *revisions) acquire(path string) (r *revision, release func()) {
	all.mu.Lock()
	defer all.mu.Unlock()
	if r = all.byPath[path]; r == nil || r.current.Err() != nil || r.sources.changed() {
		all.forget(path)
		r = new(revision)
		r.sources, r.current, r.drop = watchSources(all.disk)
		r.load = sync.OnceValues(func() (*loaded, error) { return load(r.sources, path) })
		all.byPath[path] = r
	}
	r.users++
	return r, func() { all.release(path, r) }
}

func (all *revisions) release(path string, r *revision) {
	all.mu.Lock()
	defer all.mu.Unlock()
	r.users--
	switch {
	case all.byPath[path] != r:
	case r.current.Err() != nil:
		all.forget(path)
	case r.idle != nil:
		r.idle.Reset(linger)
	default:
		r.idle = time.AfterFunc(linger, func() {
			all.mu.Lock()
			defer all.mu.Unlock()
			if r.users == 0 && all.byPath[path] == r {
				all.forget(path)
			}
		})
	}
}

func (all *revisions) forget(path string) {
	if r := all.byPath[path]; r != nil {
		if r.drop(); r.idle != nil {
			r.idle.Stop()
		}
		delete(all.byPath, path)
	}
}

func (all *revisions) dropAll() {
	all.mu.Lock()
	defer all.mu.Unlock()
	for path := range all.byPath {
		all.forget(path)
	}
}
