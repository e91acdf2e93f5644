package files

import (
	"maps"
	"slices"
	"sync"
)

// Recorder is a Reader that remembers which files it has read.
type Recorder struct {
	Reader Reader

	mu   sync.Mutex
	read map[string]bool
}

// ReadFile reads through the Recorder's Reader.
func (r *Recorder) ReadFile(path string, limit int64) ([]byte, error) {
	data, err := r.Reader.ReadFile(path, limit)
	if err == nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.read == nil {
			r.read = map[string]bool{}
		}
		r.read[path] = true
	}
	return data, err
}

// Paths returns the files read so far, sorted.
func (r *Recorder) Paths() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Sorted(maps.Keys(r.read))
}
