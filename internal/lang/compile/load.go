// Package compile turns a graph file into one scalar program and the raster passes that it reads.
//
// A Loader resolves names and subgraphs and finds cycles. Document.Lower then substitutes points
// into fields, remembering each node at each point.
package compile

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/nodes"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Loader reads graphs and what they name. It reads each file once, so a file that has changed
// needs a new Loader. It is safe for concurrent use, and the zero Loader reads the disk.
type Loader struct {
	Files files.Reader

	mu      sync.Mutex // held while subgraphs are resolved
	modules map[string]*module
	assets  sync.Map     // path to func() (*nodes.File, error)
	held    atomic.Int64 // bytes of assets, and of the pictures made from them
}

// Load reads a graph and its subgraphs. A faulty graph gives a diag.List of all its problems.
func Load(path string) (*Document, error) { return new(Loader).Load(path) }

// Load reads a graph and its subgraphs. A faulty graph gives a diag.List of all its problems.
func (l *Loader) Load(path string) (*Document, error) {
	data, err := l.read(path, limits.GraphBytes)
	if err != nil {
		return nil, diag.List{diag.Errorf(diag.File(path), "cannot read this graph: %v", err)}
	}
	return l.Parse(path, data)
}

// Parse is Load for a graph whose contents are at hand. Its path locates what it names.
func (l *Loader) Parse(path string, data []byte) (*Document, error) {
	g, problems := graphfile.Parse(path, data)
	if g == nil {
		return nil, problems.Sorted()
	}
	root := newModule(g, problems, func(v *graphfile.Value) (*module, *diag.Problem) {
		l.mu.Lock()
		defer l.mu.Unlock()
		return l.subgraph(v, []string{filepath.Clean(path)})
	})
	doc := &Document{Graph: g, loader: l, root: root}
	if problems = root.allProblems(); problems.HasErrors() {
		// Lowering finds the faults of type, so that all are reported at once.
		_, err := doc.Lower(Options{})
		return nil, append(problems, diag.From(err)...).Sorted()
	}
	return doc, nil
}

func (l *Loader) read(path string, limit int64) ([]byte, error) {
	if l.Files == nil {
		return files.Disk{}.ReadFile(path, limit)
	}
	return l.Files.ReadFile(path, limit)
}

// subgraph returns the module that a node's type names. Chain lists the files that lead to it.
func (l *Loader) subgraph(v *graphfile.Value, chain []string) (*module, *diag.Problem) {
	fail := func(format string, args ...any) (*module, *diag.Problem) {
		p := diag.Errorf(v.Pos, format, args...)
		return nil, &p
	}
	path := files.Resolve(v.Pos.Source.Name, v.Text)
	if i := slices.Index(chain, path); i >= 0 {
		return fail("a graph cannot use itself: %s → %s", strings.Join(chain[i:], " → "), path)
	}
	m := l.modules[path]
	if len(chain) > limits.SubgraphDepth || m != nil && len(chain)+m.depth > limits.SubgraphDepth {
		return fail("subgraphs are nested deeper than the limit of %d", limits.SubgraphDepth)
	}
	if m != nil {
		return m, nil
	}
	data, err := l.read(path, limits.GraphBytes)
	if err != nil {
		return fail("cannot read the subgraph %s: %v", path, err)
	}
	g, problems := graphfile.Parse(path, data)
	chain = append(slices.Clip(chain), path)
	m = newModule(g, problems, func(v *graphfile.Value) (*module, *diag.Problem) { return l.subgraph(v, chain) })
	if l.modules == nil {
		l.modules = map[string]*module{}
	}
	l.modules[path] = m
	return m, nil
}

// asset returns a file that an input names.
func (l *Loader) asset(path string) (*nodes.File, error) {
	load, _ := l.assets.LoadOrStore(path, sync.OnceValues(func() (*nodes.File, error) {
		if err := l.checkHeld(); err != nil {
			return nil, fmt.Errorf("it %w", err)
		}
		data, err := l.read(path, limits.ImageBytes)
		if err != nil {
			return nil, err
		}
		l.held.Add(int64(len(data)))
		var made sync.Map // key to func() (*pix.Image, error)
		memo := func(key string, build func() (*pix.Image, error)) (*pix.Image, error) {
			once, _ := made.LoadOrStore(key, sync.OnceValues(func() (*pix.Image, error) { return l.hold(build) }))
			return once.(func() (*pix.Image, error))()
		}
		return &nodes.File{Name: path, Data: data, Digest: sha256.Sum256(data), Memo: memo}, nil
	}))
	return load.(func() (*nodes.File, error))()
}

// hold counts the picture that build makes, and calls it only while those before are within the limit.
func (l *Loader) hold(build func() (*pix.Image, error)) (*pix.Image, error) {
	if err := l.checkHeld(); err != nil {
		return nil, err
	}
	m, err := build()
	if err == nil {
		l.held.Add(4 * int64(len(m.Planes)) * int64(len(m.Planes[0])))
	}
	return m, err
}

func (l *Loader) checkHeld() error {
	if err := limits.CheckRaster(l.held.Load()); err != nil {
		return fmt.Errorf("is one image too many: those before it need %w", err)
	}
	return nil
}

var builtinModules sync.Map // *nodes.Kind to *module

// builtinModule returns the module of a kind that is written as a graph.
func builtinModule(kind *nodes.Kind) *module {
	m, ok := builtinModules.Load(kind)
	if !ok {
		fresh := newModule(kind.Graph, nil, nil)
		fresh.builtin = true
		m, _ = builtinModules.LoadOrStore(kind, fresh)
	}
	return m.(*module)
}
