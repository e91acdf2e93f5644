// Package compile turns a graph file into one scalar program and the raster passes that it reads.
//
// A Loader resolves names and subgraphs and finds cycles. Document.Lower then substitutes points
// into fields, remembering each node at each point. Document.Analyse answers what tools ask of a
// graph, even a broken one.
package compile

import (
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Loader reads graphs and what they name. It reads each file once, so a file that has changed
// needs a new Loader. It is safe for concurrent use.
type Loader struct {
	Files files.Reader // nil is the disk
	Kinds *kind.Catalogue

	mu          sync.Mutex // held while names are resolved
	modules     map[string]*module
	kindModules map[*kind.Kind]*module
	assets      sync.Map     // assetPath to func() (*kind.File, error)
	located     sync.Map     // writtenPath to func() (string, error)
	held        atomic.Int64 // bytes of assets, and of the pictures made from them
}

// Read returns the contents of a graph file, or a located error.
func (l *Loader) Read(path string) ([]byte, error) {
	data, err := l.reader().ReadFile(path, limits.GraphBytes)
	if err != nil {
		return nil, diag.List{diag.Errorf(diag.File(path), "cannot read this graph: %v", err)}
	}
	return data, nil
}

// Load reads a graph and its subgraphs. A faulty graph gives a diag.List of all its problems.
func (l *Loader) Load(path string) (*Document, error) {
	data, err := l.Read(path)
	if err != nil {
		return nil, err
	}
	return l.Parse(path, data)
}

// Parse is Load for a graph whose contents are at hand. Its path locates what it names.
func (l *Loader) Parse(path string, data []byte) (*Document, error) {
	doc := l.Open(path, data)
	if doc.NameProblems().HasErrors() {
		return nil, doc.Analyse(Options{}).Problems() // with the faults of type, so that all are reported at once
	}
	return doc, nil
}

// Open is Parse for a graph that may be broken. The Document has all that could be understood.
func (l *Loader) Open(path string, data []byte) *Document {
	g, problems := graphfile.Open(path, data)
	root := &module{graph: g, kinds: l.Kinds}
	root.resolve(problems, importer{loader: l, chain: []string{filepath.Clean(path)}, outermost: true})
	return newDocument(l, root)
}

// OpenKind returns the graph of a kind that is written as one.
func (l *Loader) OpenKind(k *kind.Kind) *Document {
	l.mu.Lock()
	defer l.mu.Unlock()
	return newDocument(l, importer{loader: l}.kindModule(k))
}

func (l *Loader) reader() files.Reader {
	if l.Files == nil {
		return files.Disk{}
	}
	return l.Files
}
