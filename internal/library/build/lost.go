package build

import (
	"errors"
	"io/fs"
	"os"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library"
)

// manifestWitness knows the graphs that have been built in a folder.
func manifestWitness(o Options) library.Witness {
	out := &folder{dir: o.Out, real: files.RealPath(o.Out)}
	name := out.nameOf(files.RealPath(o.Dir))
	return func(_ *library.Library, file *library.Graph) string {
		// One that is damaged or newer still bears the name of its graph.
		if m, err := out.load(manifestName(file.Path)); err == nil && (m == nil || out.isForeign(m, name)) {
			return ""
		}
		return "the build in " + o.Out
	}
}

// isForeign reports whether a manifest is of a graph that is still there, in another library than the one named.
func (f *folder) isForeign(m *manifest, library string) bool {
	if m.Library == library {
		return false
	}
	_, unseen := os.Stat(f.graphFile(m))
	return !errors.Is(unseen, fs.ErrNotExist)
}
