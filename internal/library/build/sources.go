package build

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
)

// statusBytes is the size below which reading a source costs less than keeping its status fresh.
const statusBytes = 256 << 10

// settleTime is how old a source must be for its status to count. A build cannot ask the clock of
// a folder that it must not write, so this allows for the coarsest that there is.
var settleTime = 3 * time.Second

// sources hashes the files that graphs read.
type sources struct {
	dir     string
	real    string
	disk    files.Reader
	checked sync.Map // path to func() content
}

func newSources(dir string, disk files.Reader) *sources {
	return &sources{dir: dir, real: files.RealPath(dir), disk: disk}
}

// file returns where a manifest's source lies.
func (s *sources) file(name string) string {
	if name = filepath.FromSlash(name); filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(s.dir, name)
}

// read returns a file and its content, whose Hash is empty if it cannot be read.
func (s *sources) read(file string, limit int64) ([]byte, content, error) {
	c := content{Path: filepath.ToSlash(file)}
	if name, err := filepath.Rel(s.dir, file); err == nil {
		c.Path = filepath.ToSlash(name)
	}
	settled := time.Now().Add(-settleTime)
	if info, err := os.Stat(file); err == nil && info.Size() >= statusBytes {
		c.Status = statusBefore(info, settled)
	}
	data, err := s.disk.ReadFile(file, limit)
	if err == nil {
		c.Hash = hashOf(data)
	}
	return data, c, err
}

// current returns what a source holds now. It reads a file once, however many graphs use it.
func (s *sources) current(last content) content {
	file := s.file(last.Path)
	if last.Status != "" {
		if info, err := os.Stat(file); err == nil && statusOf(info) == last.Status {
			return last
		}
	}
	once, _ := s.checked.LoadOrStore(file, sync.OnceValue(func() content {
		_, c, _ := s.read(file, limits.ImageBytes)
		return c
	}))
	return once.(func() content)()
}

// reader notes all that one graph reads, or tries to.
type reader struct {
	sources *sources
	self    content

	mu   sync.Mutex
	read map[string]content
}

func (s *sources) newReader(self content) *reader {
	return &reader{sources: s, self: self, read: map[string]content{}}
}

func (r *reader) ReadFile(file string, limit int64) ([]byte, error) {
	data, c, err := r.sources.read(file, limit)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.read[c.Path] = c
	return data, err
}

// contents lists the graph, and then what it has read, in order.
func (r *reader) contents() []content {
	list := []content{r.self}
	for _, name := range slices.Sorted(maps.Keys(r.read)) {
		list = append(list, r.read[name])
	}
	return list
}
