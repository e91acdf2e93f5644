package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

const linkHops = 40

var (
	errFolder   = errors.New("it is a folder")
	errLinkLoop = errors.New("its symbolic links form a loop")
)

// target is where a File's bytes end up.
type target struct {
	path   string      // with symbolic links followed
	stream bool        // a device, pipe or open descriptor
	mode   fs.FileMode // of the file being replaced; 0 if there is none
}

func resolve(path string) (target, error) {
	if path == "" {
		return target{}, errors.New("the file name is empty")
	}
	for range linkHops {
		folder, name := filepath.Split(path)
		if name == "" {
			return target{}, errFolder
		}
		if actual, err := filepath.EvalSymlinks(folder); err == nil && folder != "" {
			folder = actual
		}
		path = filepath.Join(folder, name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return target{path: path}, nil
		case err != nil:
			return target{}, err
		case info.IsDir():
			return target{}, errFolder
		case isDescriptor(path) || info.Mode()&(fs.ModeDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0:
			return target{path: path, stream: true}, nil
		case info.Mode()&fs.ModeSymlink == 0:
			return target{path: path, mode: info.Mode().Perm()}, nil
		}
		if path, err = os.Readlink(path); err != nil {
			return target{}, err
		}
		if !filepath.IsAbs(path) && folder != "" {
			path = folder + string(filepath.Separator) + path // Join would cancel a link against the .. after it
		}
	}
	return target{}, errLinkLoop
}

// isDescriptor recognises the names behind /dev/stdout and its like, which look like ordinary
// files when the shell has redirected them to one.
func isDescriptor(path string) bool {
	folder := filepath.Dir(path)
	return folder == "/dev/fd" || strings.HasPrefix(folder, "/proc/") && filepath.Base(folder) == "fd"
}

func replace(temp, path string) error {
	return Persist(func() error { return os.Rename(temp, path) })
}

// Persist runs a rename. Windows refuses one while a viewer or virus scanner has either file open,
// which seldom lasts, so there it tries for about a second.
func Persist(rename func() error) error {
	for pause := time.Millisecond; ; pause *= 2 {
		err := rename()
		if err == nil || runtime.GOOS != "windows" || errors.Is(err, fs.ErrNotExist) || pause > time.Second/2 {
			return err
		}
		time.Sleep(pause)
	}
}
