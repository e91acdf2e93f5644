package library

import (
	"fmt"
	"os"
	"path"
	"path/filepath"

	"github.com/texgraph/texgraph/internal/base/files"
)

// Tree is where a library lies: on disk, or in a git revision.
type Tree interface {
	files.Reader
	// List returns the files in and below a folder, relative to it and with forward slashes. It asks
	// wanted about each file and folder, and enters neither a folder that is not wanted nor a link.
	List(dir string, wanted func(name string) bool) ([]string, error)
}

// Disk is the Tree of the file system.
type Disk struct{ files.Reader }

// List fails if any folder cannot be read, as its graphs would else seem to be gone.
func (Disk) List(dir string, wanted func(name string) bool) (names []string, err error) {
	for folders := []string{""}; len(folders) > 0; folders = folders[1:] {
		entries, err := os.ReadDir(filepath.Join(dir, filepath.FromSlash(folders[0])))
		if err != nil {
			return nil, fmt.Errorf("cannot read the library: %w", err)
		}
		for _, entry := range entries {
			switch name := path.Join(folders[0], entry.Name()); {
			case !wanted(name):
			case entry.IsDir():
				folders = append(folders, name)
			default:
				names = append(names, name)
			}
		}
	}
	return names, nil
}
