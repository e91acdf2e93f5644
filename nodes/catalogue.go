// Package nodes is the catalogue of node kinds. It describes the built-in kinds, and adds a studio's
// own, which are written as graphs. Hand the result to eval.Loader to render graphs that use them.
package nodes

import (
	"io/fs"
	"sync"

	"github.com/texgraph/texgraph/graph"
	"github.com/texgraph/texgraph/graphs"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/nodes/internal/noises"
	"github.com/texgraph/texgraph/nodes/internal/patterns"
	"github.com/texgraph/texgraph/nodes/internal/placement"
	"github.com/texgraph/texgraph/nodes/internal/rasters"
	"github.com/texgraph/texgraph/nodes/internal/shapes"
	"github.com/texgraph/texgraph/nodes/internal/surfaces"
	"github.com/texgraph/texgraph/nodes/internal/tone"
)

// Catalogue is a set of kinds. It never changes, so any number of goroutines may use it.
type Catalogue kind.Catalogue

var builtin = sync.OnceValue(func() *Catalogue {
	all, _, _ := new(kind.Catalogue). // the tests check every built-in graph
						With(kind.Noises, noises.Kinds()).
						With(kind.Patterns, patterns.Kinds()).
						With(kind.Shapes, shapes.Kinds()).
						With(kind.Placement, placement.Kinds()).
						With(kind.Tone, tone.Kinds()).
						With(kind.Surfaces, surfaces.Kinds()).
						With(kind.Rasters, rasters.Kinds()).
						WithGraphs(graphs.Nodes(), kind.Builtin)
	return (*Catalogue)(all)
})

// Builtin returns the kinds that come with texgraph.
func Builtin() *Catalogue { return builtin() }

// With returns a catalogue that has c's kinds, and one more for each graph in a file system. The file
// GROUP/NAME.yaml, or NAME.yaml, gives the kind NAME. Its params are the inputs, and its key "kind" has
// the summary, help and example. One output is a plain value, and several are named fields.
//
// The new kinds may use each other, c's kinds, and images in the file system. One that has the name of a
// kind of c hides it from graphs, so a later texgraph cannot take a studio's name away. The error of
// faulty files is graph.Problems.
func (c *Catalogue) With(fsys fs.FS) (*Catalogue, error) {
	all, names, problems := (*kind.Catalogue)(c).WithGraphs(fsys, kind.Studio)
	if len(names)+len(problems) == 0 {
		problems.Add(diag.Errorf(diag.Pos{}, "the file system holds no kind").WithFix(`a kind is a YAML file with the key "texgraph"`))
	}
	loader := new(compile.Loader)
	for _, name := range names {
		problems = append(problems, loader.OpenKind(all.Lookup(name)).NameProblems()...)
	}
	if problems.HasErrors() {
		return nil, graph.Problems(diag.Flatten[graph.Problem](problems.Sorted()))
	}
	return (*Catalogue)(all), nil
}

// Kinds describes every kind, by group and then by name.
func (c *Catalogue) Kinds() []Kind {
	var kinds []Kind
	for _, k := range (*kind.Catalogue)(c).All() {
		kinds = append(kinds, describe(k))
	}
	return kinds
}

// Lookup describes the kind with a name, in any case.
func (c *Catalogue) Lookup(name string) (Kind, bool) {
	if k := (*kind.Catalogue)(c).Lookup(name); k != nil {
		return describe(k), true
	}
	return Kind{}, false
}
