package check

import (
	"io/fs"
	"path/filepath"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/library/lock"
)

// Find returns the files among paths and the graphs within its folders, each once. It reports a
// folder that cannot be read or holds no graph.
func Find(paths []string, reader files.Reader) (graphs []string, problems diag.List) {
	seen := map[string]bool{}
	for _, path := range paths {
		found := []string{path}
		if files.IsFolder(path) {
			found = graphsIn(path, reader, &problems)
		}
		for _, file := range found {
			if key := filepath.Clean(file); !seen[key] {
				seen[key], graphs = true, append(graphs, file)
			}
		}
	}
	return graphs, problems
}

// graphsIn passes over hidden files and folders, and other YAML and JSON unless it was a graph. It checks libraries' settings.
func graphsIn(folder string, reader files.Reader, problems *diag.List) (graphs []string) {
	var others []string
	top := filepath.Clean(folder) + string(filepath.Separator) // so that a link to a folder is entered
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			problems.Add(diag.Errorf(diag.File(path), "cannot read this folder: %v", err))
			return nil
		}
		switch hidden := path != top && library.IsHidden(entry.Name()); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir():
		case entry.Name() == library.SettingsName:
			*problems = append(*problems, library.CheckSettings(path, reader)...)
		case library.MayBeGraph(entry.Name()):
			if data, err := reader.ReadFile(path, limits.GraphBytes); library.IsGraph(path, data, err) {
				graphs = append(graphs, path)
			} else {
				others = append(others, path)
			}
		default:
			*problems = append(*problems, library.ExtraExtension(path)...)
		}
		return nil
	})
	*problems = append(*problems, lock.LostAmong(folder, others, reader)...)
	if len(graphs) == 0 {
		problems.Add(diag.Errorf(diag.File(folder), "this folder holds no graph").WithFix(`a graph is a YAML file with the key "texgraph"`))
	}
	return graphs
}
