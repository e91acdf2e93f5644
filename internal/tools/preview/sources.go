package preview

import (
	"context"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/texgraph/texgraph/internal/base/files"
)

// pollInterval bounds the wait for a change that the system does not announce: on a network drive,
// in a folder that did not exist, or when it has no more watches to give.
const pollInterval = 400 * time.Millisecond

// sources is a files.Reader that knows when a file that it has read, or failed to, has changed.
type sources struct {
	disk    files.Disk
	watcher *fsnotify.Watcher // may be nil

	mu     sync.Mutex
	stamps map[string]os.FileInfo // by absolute path; nil for a missing file
}

func newSources(disk files.Disk) *sources {
	return &sources{disk: disk, stamps: map[string]os.FileInfo{}}
}

// ReadFile notes the file before it reads, so that no change can slip between the two.
func (s *sources) ReadFile(path string, limit int64) ([]byte, error) {
	s.note(files.Abs(path))
	s.note(files.RealPath(path))
	return s.disk.ReadFile(path, limit)
}

func (s *sources) note(path string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, noted := s.stamps[path]; noted {
		return
	}
	if s.watcher != nil {
		// A watch on the file would be lost when an editor renames another over it.
		_ = s.watcher.Add(filepath.Dir(path)) // polling makes up for a failure
	}
	s.stamps[path] = stamp(path)
}

// stamp is nil for a missing file.
func stamp(path string) os.FileInfo {
	info, err := files.Stat(path)
	if err != nil {
		return nil
	}
	os.SameFile(info, info) // Windows looks up a file's identity only when it is first compared
	return info
}

func (s *sources) changed() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for path, was := range s.stamps {
		now := stamp(path)
		if was == nil && now == nil {
			continue
		}
		if !os.SameFile(was, now) || was.Size() != now.Size() || was.Mode() != now.Mode() || !was.ModTime().Equal(now.ModTime()) {
			return true
		}
	}
	return false
}

// written recognises a write that may have left the size and the time as they were.
func (s *sources) written(event fsnotify.Event) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, noted := s.stamps[event.Name]
	return noted && event.Has(fsnotify.Write)
}

// watchSources returns sources, and a context that ends when one of them changes or stop is called.
func watchSources(disk files.Disk) (s *sources, current context.Context, stop func()) {
	s = newSources(disk)
	current, stop = context.WithCancel(context.Background())
	var events <-chan fsnotify.Event
	var failures <-chan error
	if watcher, err := fsnotify.NewWatcher(); err == nil {
		s.watcher, events, failures = watcher, watcher.Events, watcher.Errors
		context.AfterFunc(current, func() { _ = watcher.Close() })
	}
	go func() {
		defer stop()
		poll := time.NewTicker(pollInterval)
		defer poll.Stop()
		for {
			var event fsnotify.Event
			select {
			case <-current.Done():
				return
			case event = <-events:
			case <-failures: //nolint:errcheck // events were lost, so the files are compared
			case <-poll.C:
			}
			if s.written(event) || s.changed() {
				return
			}
		}
	}()
	return s, current, stop
}
