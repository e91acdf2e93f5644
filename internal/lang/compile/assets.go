package compile

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/texgraph/texgraph/internal/backend/ir"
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
		digest := sha256.Sum256(data)
		return &kind.File{Name: at.path, Digest: digest, Read: l.contents(at, data, digest), Hold: l.hold}, nil
	}))
	return load.(func() (*kind.File, error))()
}

// contents returns a function that gives up a file's data, and reads it again if it is called again.
func (l *Loader) contents(at assetPath, data []byte, digest ir.Digest) func() ([]byte, error) {
	var kept atomic.Pointer[[]byte]
	kept.Store(&data)
	return func() ([]byte, error) {
		if first := kept.Swap(nil); first != nil {
			return *first, nil
		}
		again, err := l.readerOf(at).ReadFile(at.path, limits.ImageBytes)
		if err != nil || sha256.Sum256(again) != digest {
			return nil, errors.New("changed while it was being read; try again")
		}
		return again, nil
	}
}

// hold calls open only while the pictures before are within the limit. It counts each as floats, which it may become.
func (l *Loader) hold(open func() (*kind.Picture, error)) (*kind.Picture, error) {
	if err := l.checkHeld(); err != nil {
		return nil, err
	}
	m, err := open()
	if err == nil {
		l.held.Add(4 * int64(len(m.Planes)) * int64(m.Planes[0].Width) * int64(m.Planes[0].Height))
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
