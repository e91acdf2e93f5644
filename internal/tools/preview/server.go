// Package preview serves a page that shows a graph, or a folder of them, and follows every save.
//
// The page keeps one request open, in which it states its settings. The answer is an endless stream
// of frames: the pictures, small and then large, and the same again whenever a file changes. To
// change a setting the page drops the request and makes another, which cancels the stale work.
package preview

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"path"
	"path/filepath"
	"sync"
	"time"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
)

//go:embed page
var page embed.FS

// Options say what to serve.
type Options struct {
	Root  string  // confines what graphs read; empty is files.DefaultRoot
	Host  string  // a name under which the page may be asked for, besides localhost and the server's address
	Start job.Job // the size, preset, params and seed with which the page opens, and how to render
	// SeedText is the seed as it was typed, which may have more digits than Start holds.
	SeedText string
}

// Server serves one graph, or the graphs in one folder.
type Server struct {
	options   Options
	disk      files.Disk
	folder    string
	only      string // the name of the one graph; empty for a folder
	revisions revisions
	gallery   *gallery
	starts    starts
	saving    sync.Mutex
}

// New returns the server for a graph file or a folder. The graph may have errors.
func New(target string, o Options) (*Server, error) {
	s := &Server{options: o, folder: target, starts: starts{byPath: map[string]start{}}}
	if !files.IsFolder(target) {
		s.folder, s.only = filepath.Dir(target), filepath.Base(target)
	}
	s.disk = files.LibraryDisk(s.folder, o.Root)
	s.revisions = revisions{disk: s.disk, byPath: map[string]*revision{}}
	s.gallery = newGallery(s.folder, s.disk)
	if s.only == "" {
		if cards, problems := s.gallery.scan(); len(cards) == 0 {
			return nil, problems
		}
		return s, nil
	}
	if _, err := job.Loader(s.disk).Read(target); err != nil {
		return nil, err
	}
	s.startOf(filepath.Join(s.folder, s.only))
	return s, nil
}

// job returns the job for a graph under some options.
func (s *Server) job(doc *compile.Document, o compile.Options) job.Job {
	return job.Job{Graph: doc, Compile: o, Render: s.options.Start.Render}
}

// Serve answers requests until the context ends, and closes the listener.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	defer s.revisions.dropAll()
	server := &http.Server{
		Handler: s.guard(s.routes()), ReadHeaderTimeout: 10 * time.Second,
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	err := server.Serve(l)
	s.saving.Lock() // a save that has begun is finished
	defer s.saving.Unlock()
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

// routes has the page at /. All under /_/ is private to it.
func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { servePage(w, r, "index.html") })
	mux.HandleFunc("GET /_/page/{file}", func(w http.ResponseWriter, r *http.Request) { servePage(w, r, r.PathValue("file")) })
	mux.HandleFunc("GET /_/start", s.serveStart)
	mux.HandleFunc("GET /_/shape", serveShape)
	mux.HandleFunc("POST /_/live", s.serveLive)
	mux.HandleFunc("POST /_/save", s.serveSave)
	if s.only == "" {
		mux.HandleFunc("GET /_/gallery", s.serveGallery)
		mux.HandleFunc("GET /_/card", s.serveCard)
	}
	return mux
}

// pageTypes stands in for package mime, which on Windows takes a wrong type for .js from the registry.
var pageTypes = map[string]string{
	".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".glsl": "text/plain",
}

func servePage(w http.ResponseWriter, r *http.Request, name string) {
	data, err := fs.ReadFile(page, "page/"+name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	reply(w, pageTypes[path.Ext(name)]+"; charset=utf-8", data)
}

// find returns the file of a graph that the page names.
func (s *Server) find(name string) (path string, ok bool) {
	if name == "" || name != s.only && (s.only != "" || !s.gallery.has(name)) {
		return "", false
	}
	return filepath.Join(s.folder, filepath.FromSlash(name)), true
}

// pathOf is find for a request, to which it answers that there is no such graph.
func (s *Server) pathOf(w http.ResponseWriter, name string) (string, bool) {
	path, ok := s.find(name)
	if !ok {
		http.Error(w, fmt.Sprintf("this preview has no graph %q", diag.Shorten(name, 200)), http.StatusNotFound)
	}
	return path, ok
}

// readJSON decodes a request's body, or answers why it cannot.
func readJSON(w http.ResponseWriter, r *http.Request, into any) bool {
	// No form on another site can send this type.
	if r.Header.Get("Content-Type") != "application/json" {
		http.Error(w, "the body must be application/json", http.StatusUnsupportedMediaType)
		return false
	}
	// Only once the body has been read to its end does the server notice a page that hangs up.
	data, err := io.ReadAll(http.MaxBytesReader(w, r.Body, limits.GraphBytes))
	if err == nil {
		err = json.Unmarshal(data, into)
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
	return err == nil
}

func replyJSON(w http.ResponseWriter, result any) {
	data, err := json.Marshal(result)
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	reply(w, "application/json", data)
}

func reply(w http.ResponseWriter, contentType string, data []byte) {
	w.Header().Set("Content-Type", contentType)
	_, _ = w.Write(data) // fails only when the page has gone
}
