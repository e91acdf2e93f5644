package compile

import (
	"crypto/sha256"
	"fmt"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/kind"
)

// assetPath locates a file that an input names.
type assetPath struct {
	within *kind.Written // the kind among whose files it lies; nil for the Loader's
	path   string
}

func (l *Loader) readerOf(at assetPath) files.Reader {
	if at.within != nil {
		return at.within.Files
	}
	return l.reader()
}

// writtenPath is a path as it is written: in a graph, or in an option of one.
type writtenPath struct {
	assetPath
	graph    string
	isOption bool // it is relative to the working directory
}

// locate finds the file that a path names, once.
func (l *Loader) locate(w writtenPath) (assetPath, error) {
	find, _ := l.located.LoadOrStore(w, sync.OnceValues(func() (string, error) {
		from := w.graph
		if w.isOption {
			from = ""
		}
		return files.Locate(l.readerOf(w.assetPath), w.graph, from, w.path)
	}))
	path, err := find.(func() (string, error))()
	return assetPath{w.within, path}, err
}

// asset reads a file, once.
func (l *Loader) asset(at assetPath) (*kind.File, error) {
	load, _ := l.assets.LoadOrStore(at, sync.OnceValues(func() (*kind.File, error) {
		if err := l.checkHeld(); err != nil {
			return nil, fmt.Errorf("it %w", err)
		}
		data, err := l.readerOf(at).ReadFile(at.path, limits.ImageBytes)
		if err != nil {
			return nil, err
		}
		l.held.Add(int64(len(data)))
		return &kind.File{Name: at.path, Data: data, Digest: sha256.Sum256(data), Hold: l.hold}, nil
	}))
	return load.(func() (*kind.File, error))()
}

// hold counts the picture that build makes, and calls it only while those before are within the limit.
func (l *Loader) hold(build func() (*kind.Decoded, error)) (*kind.Decoded, error) {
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

// noLibrary is the problem of a path that cannot be located.
func noLibrary(pos diag.Pos, err error) diag.Problem {
	return diag.Errorf(pos, "%v", err).WithFix("put a %s that says \"library: 1\" in the library's top folder", files.SettingsName)
}
