package compile

import (
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// importer gives a module the subgraph files and the kinds written as graphs that its nodes use.
type importer struct {
	loader    *Loader
	chain     []string     // the files that lead to the module
	kinds     []*kind.Kind // and the kinds
	outermost bool         // the loader's lock is not yet held
}

func (im *importer) lock() (unlock func()) {
	if !im.outermost {
		return func() {}
	}
	im.outermost = false
	im.loader.mu.Lock()
	return im.loader.mu.Unlock
}

// file returns the module of the subgraph that a node's type names, or else why there is none.
func (im importer) file(v *graphfile.Value) (*module, diag.Problem) {
	defer im.lock()()
	if im.kinds != nil {
		return nil, diag.Errorf(v.Pos, "a kind cannot use a subgraph file").WithFix("make that file a kind too, and give its name here")
	}
	l := im.loader
	at, err := l.locate(writtenPath{assetPath: assetPath{path: v.Text}, graph: v.Pos.Source.Name})
	if err != nil {
		return nil, noLibrary(v.Pos, err)
	}
	path, m := at.path, l.modules[at.path]
	switch i := slices.Index(im.chain, path); {
	case i >= 0:
		return nil, diag.Errorf(v.Pos, "a graph cannot use itself: %s → %s", strings.Join(im.chain[i:], " → "), path)
	case len(im.chain) > limits.SubgraphDepth || m != nil && len(im.chain)+m.depth > limits.SubgraphDepth:
		return nil, diag.Errorf(v.Pos, "subgraphs are nested deeper than the limit of %d", limits.SubgraphDepth)
	case m != nil:
		return m, diag.Problem{}
	}
	data, err := l.reader().ReadFile(path, limits.GraphBytes)
	if err != nil {
		return nil, diag.Errorf(v.Pos, "cannot read the subgraph %s: %v", path, err)
	}
	g, problems := graphfile.Open(path, data)
	m, im.chain = &module{graph: g, kinds: l.Kinds}, append(slices.Clip(im.chain), path)
	m.resolve(problems, im)
	if l.modules == nil {
		l.modules = map[string]*module{}
	}
	l.modules[path] = m
	return m, diag.Problem{}
}

// kind returns the module of the kind that a node's type names, or else why there is none.
func (im importer) kind(v *graphfile.Value, k *kind.Kind) (*module, diag.Problem) {
	defer im.lock()()
	if i := slices.Index(im.kinds, k); i >= 0 {
		var names []string
		for _, outer := range im.kinds[i:] {
			names = append(names, outer.Name)
		}
		return nil, diag.Errorf(v.Pos, "a kind cannot use itself: %s → %s", strings.Join(names, " → "), k.Name).
			WithFix("a kind hides any earlier one of its name, so rename it if it should use that")
	}
	return im.kindModule(k), diag.Problem{}
}

func (im importer) kindModule(k *kind.Kind) *module {
	l, w := im.loader, k.Written
	if l.kindModules[k] == nil {
		m := &module{graph: w.Graph, kinds: w.Kinds, written: w}
		im.kinds = append(slices.Clip(im.kinds), k)
		m.resolve(w.Problems, im)
		if l.kindModules == nil {
			l.kindModules = map[*kind.Kind]*module{}
		}
		l.kindModules[k] = m
	}
	return l.kindModules[k]
}
