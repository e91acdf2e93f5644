package lock

import (
	"encoding/json"
	"path"
	"path/filepath"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// NewWitness returns one that knows the graphs whose pictures are in the lock file, for one
// opening of a library. It reads the file only if it is asked.
func NewWitness() library.Witness {
	var locked *library.Origins
	return func(l *library.Library, file *library.Graph) string {
		// A picture's name leaves out its graph's extension, and whole JSON is often kept beside a graph.
		if strings.EqualFold(path.Ext(file.Path), ".json") && json.Valid(file.Data) && !graphfile.IsDamaged(file.Data) {
			return ""
		}
		if locked == nil {
			data, _ := l.Tree.ReadFile(filepath.Join(l.Dir, FileName), limits.LockBytes) // without one, nothing is known
			locked = l.Origins(names(data))
		}
		if !locked.Include(file) {
			return ""
		}
		return "the lock file"
	}
}

// LostAmong returns an error for each of some files within a folder that does not look like a graph,
// but is locked as one. Each belongs to the nearest library around it, or else to the folder.
func LostAmong(folder string, others []string, from files.Reader) (problems diag.List) {
	libraries := map[string]map[string]string{} // the names of each one's files, by their absolute paths
	for _, file := range others {
		dir := libraryAround(file, folder)
		if libraries[dir] == nil {
			libraries[dir] = map[string]string{}
		}
		libraries[dir][files.Abs(file)] = file
	}
	for dir, asked := range libraries {
		l, err := library.Open(dir, library.Options{Tree: library.Disk{Reader: from}, Witnesses: []library.Witness{NewWitness()}})
		if err != nil {
			continue // faulty settings and folders without graphs are the caller's to report
		}
		for _, g := range l.Graphs {
			for _, p := range diag.From(g.Lost()) {
				if name := asked[files.Abs(g.File)]; name != "" {
					p.Pos = diag.File(name)
					problems.Add(p)
				}
			}
		}
	}
	return problems.Sorted()
}

// libraryAround returns the nearest folder above a file that has settings or a lock file.
func libraryAround(file, otherwise string) string {
	for dir := filepath.Dir(file); ; dir = filepath.Join(dir, "..") {
		for _, name := range []string{FileName, library.SettingsName} {
			if _, err := files.Stat(filepath.Join(dir, name)); err == nil {
				return dir
			}
		}
		if here := files.Abs(dir); here == filepath.Dir(here) {
			return otherwise
		}
	}
}
