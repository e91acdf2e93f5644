package files

import (
	"os"
	"path/filepath"
)

// DefaultRoot returns the folder that confines a library's graphs when the user names none: the
// git repository that encloses the folder, or else the folder itself.
func DefaultRoot(folder string) string {
	dir, err := realPath(folder)
	if err != nil {
		return folder
	}
	for {
		// In a linked work tree or a submodule, .git is a file.
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			return folder
		}
		dir = filepath.Dir(dir)
	}
}
