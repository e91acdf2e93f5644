package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Resolve returns the path that a name stands for when it is written in the file from. Both
// kinds of slash separate folders, on every system.
func Resolve(from, name string) string {
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(filepath.Dir(from), name)
}

// inAnySpelling tries a path as written, and while it is missing, with its accents composed and decomposed.
func inAnySpelling[T any](path string, try func(string) (T, error)) (T, error) {
	found, err := try(path)
	for _, form := range []norm.Form{norm.NFC, norm.NFD} {
		if errors.Is(err, fs.ErrNotExist) && !form.IsNormalString(path) {
			found, err = try(form.String(path))
		}
	}
	return found, err
}

// Fold returns a name as Windows and macOS compare it.
func Fold(name string) string { return strings.ToLower(strings.ToUpper(norm.NFC.String(name))) }

// Within returns a path relative to a folder, with forward slashes, and whether it lies in there.
// Links are followed as far as the paths exist.
func Within(dir, file string) (string, bool) {
	name, err := filepath.Rel(RealPath(dir), RealPath(file))
	if err != nil || !filepath.IsLocal(name) {
		return "", false
	}
	return filepath.ToSlash(name), true
}

// Abs makes a path absolute. Unlike filepath.Abs it takes a leading .. as the system does: from
// where the working directory really is, though the shell came there through a link.
func Abs(file string) string {
	if file = filepath.Clean(file); runtime.GOOS != "windows" && strings.HasPrefix(file, "..") {
		return filepath.Join(RealPath("."), file)
	}
	if absolute, err := filepath.Abs(file); err == nil {
		return absolute
	}
	return file
}

// RealPath makes a path absolute, and follows its links as far as it exists.
func RealPath(file string) string {
	file = Abs(file)
	if actual, err := filepath.EvalSymlinks(file); err == nil {
		return actual
	}
	if dir := filepath.Dir(file); dir != file {
		return filepath.Join(RealPath(dir), filepath.Base(file))
	}
	return file
}

// Repository returns the top of the git work tree that holds a path.
func Repository(file string) (string, bool) {
	for dir := RealPath(file); ; dir = filepath.Dir(dir) {
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			return dir, true
		}
		if dir == filepath.Dir(dir) {
			return "", false
		}
	}
}

// DefaultRoot is the folder outside which a library's graphs read nothing: the enclosing git
// repository, or else the nearest folder with settings from dir upwards, or else dir.
func DefaultRoot(dir string) string {
	if top, found := Repository(dir); found {
		return top
	}
	if settings, err := NearestSettings(Disk{}, dir); err == nil && filepath.Dir(settings) != filepath.Clean(dir) {
		return filepath.Dir(settings)
	}
	return dir
}

// IsFolder reports whether a path names a folder, or a link to one.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Same reports whether two paths name one file that exists.
func Same(a, b string) bool {
	first, _ := Stat(a)
	second, _ := Stat(b)
	return os.SameFile(first, second)
}

// Stem returns a file's name without its folder and its last extension.
func Stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// LibraryDisk returns the Disk that reads only within root, or if that is empty, within DefaultRoot.
func LibraryDisk(dir, root string) Disk {
	if root == "" {
		root = DefaultRoot(dir)
	}
	return Disk{Root: root}
}
