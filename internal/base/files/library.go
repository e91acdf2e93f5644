package files

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/texgraph/texgraph/internal/base/limits"
)

// SettingsName is the name of a library's settings file, which marks its top folder.
const SettingsName = "texgraph.yaml"

// LibraryPrefix starts a path that is relative to the top of a library.
const LibraryPrefix = "lib:"

// Locate is Resolve for a name that may start with LibraryPrefix. The library is the one around the
// graph, and from is that graph too, unless the name was written elsewhere. A file that really has
// such a name wins. All that decides the answer is read through r, so that a watcher sees it change.
func Locate(r Reader, graph, from, name string) (string, error) {
	plain := Resolve(from, name)
	within, found := strings.CutPrefix(name, LibraryPrefix)
	if !found {
		return plain, nil
	}
	if _, err := r.ReadFile(plain, limits.ImageBytes); err == nil {
		return plain, nil
	}
	settings, err := NearestSettings(r, filepath.Dir(graph))
	if err != nil {
		return "", err
	}
	return Resolve(settings, strings.TrimLeft(within, ` /\`)), nil
}

var errNoLibrary = errors.New(LibraryPrefix + " stands for the nearest folder above this file that has a " + SettingsName + ", and there is none")

// NearestSettings returns the settings file in a folder, or in the nearest above it.
func NearestSettings(r Reader, dir string) (string, error) {
	for ; ; dir = filepath.Join(dir, "..") {
		file, here := filepath.Join(dir, SettingsName), Abs(dir)
		switch _, err := r.ReadFile(file, limits.GraphBytes); {
		case err == nil:
			return file, nil
		case errors.Is(err, fs.ErrInvalid): // above the top of an FS
			return "", errNoLibrary
		case !errors.Is(err, fs.ErrNotExist):
			return "", fmt.Errorf("%w that can be read: %s: %w", errNoLibrary, file, err)
		case here == filepath.Dir(here):
			return "", errNoLibrary
		}
	}
}
