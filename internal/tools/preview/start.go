package preview

import (
	"cmp"
	"net/http"
	"path/filepath"
	"sync"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// starts keeps the command line's preset, params and seed from outliving later work on a graph.
type starts struct {
	mu     sync.Mutex
	byPath map[string]start
}

type start struct {
	// defaults are the file's when it was first opened. One that differs later was edited after
	// the flags were given, and the page lets it win.
	defaults map[string]string
	saved    bool // the flags have then had their effect
}

// startOf returns a graph's start, which the first call fixes.
func (s *Server) startOf(path string) start {
	s.starts.mu.Lock()
	defer s.starts.mu.Unlock()
	if _, known := s.starts.byPath[path]; !known {
		defaults := map[string]string{}
		data, _ := s.disk.ReadFile(path, limits.GraphBytes) // the feed reports any fault
		if g, _ := graphfile.Parse(path, data); g != nil {
			defaults["seed"] = spellSeed(writtenSeed(g)) // no param can have this name
			for _, param := range g.Params {
				defaults[param.Name] = param.Default.String()
			}
		}
		s.starts.byPath[path] = start{defaults: defaults}
	}
	return s.starts.byPath[path]
}

func (all *starts) noteSaved(path string) {
	all.mu.Lock()
	defer all.mu.Unlock()
	all.byPath[path] = start{saved: true}
}

// serveStart tells a new page what the command line asked for. In a folder, the page names its graph.
func (s *Server) serveStart(w http.ResponseWriter, r *http.Request) {
	var from start
	if path, ok := s.find(cmp.Or(s.only, r.FormValue("graph"))); ok {
		from = s.startOf(path)
	}
	o := &s.options.Start.Compile
	opening := settings{Graph: s.only, Set: map[string]string{}, Width: o.Width, Height: o.Height}
	if !from.saved {
		opening.Preset, opening.Seed = o.Preset, s.options.seed()
		for _, in := range o.Set {
			opening.Set[in.Name] = in.Value.String()
		}
	}
	folder, _ := filepath.Abs(s.folder)
	replyJSON(w, struct {
		Folder   string            `json:"folder"`
		Shapes   []string          `json:"shapes"`
		Settings settings          `json:"settings"`
		Defaults map[string]string `json:"defaults,omitempty"`
	}{filepath.Base(folder), mesh.Shapes, opening, from.defaults})
}
