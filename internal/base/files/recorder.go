package files

import (
	"slices"
	"sync"
)

// Recorder is a Reader that remembers which files it has been asked for, whether they are there or not.
type Recorder struct {
	Reader Reader
	asked  sync.Map
}

// ReadFile reads through the Recorder's Reader.
func (r *Recorder) ReadFile(path string, limit int64) ([]byte, error) {
	r.asked.Store(path, true)
	return r.Reader.ReadFile(path, limit)
}

// Paths returns the files asked for so far, sorted.
func (r *Recorder) Paths() (paths []string) {
	for path := range r.asked.Range {
		paths = append(paths, path.(string))
	}
	slices.Sort(paths)
	return paths
}
