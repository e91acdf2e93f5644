// Package files finds and reads the files that graphs name, and keeps reading within a root.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// LFSPointer starts the text that Git LFS leaves in place of a file that it has not fetched.
const LFSPointer = "version https://git-lfs"

// Reader gives the contents of files. It is called from many goroutines.
type Reader interface {
	// ReadFile returns a file of at most limit bytes. Its errors leave out the path.
	ReadFile(path string, limit int64) ([]byte, error)
}

// Disk reads regular files.
type Disk struct {
	Root string // if not empty, the folder outside which nothing is read, even through a link
}

// ReadFile finds a file whose accents are spelt as macOS or as other systems spell them.
func (d Disk) ReadFile(path string, limit int64) ([]byte, error) {
	data, err := inAnySpelling(path, func(path string) ([]byte, error) { return d.read(path, limit) })
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if errors.Is(err, fs.ErrNotExist) {
		if cause := d.whyMissing(path); cause != "" {
			err = fmt.Errorf("%w; %s", err, cause)
		}
	}
	return data, err
}

// Stat describes the file that Disk would read at a path.
func Stat(path string) (fs.FileInfo, error) { return inAnySpelling(path, os.Stat) }

// StatIn is Stat for a Reader's file. One in an FS that is a folder of the disk suits os.SameFile.
func StatIn(r Reader, path string) (fs.FileInfo, error) {
	if f, ok := r.(FS); ok {
		return fs.Stat(f.FS, filepath.ToSlash(filepath.Clean(path)))
	}
	return Stat(path)
}

func (d Disk) read(path string, limit int64) ([]byte, error) {
	if err := d.confine(path); err != nil {
		return nil, err
	}
	// Opening a pipe would wait for ever.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > limit:
		return nil, TooLarge(limit)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data := make([]byte, info.Size())
	n, err := io.ReadFull(f, data)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil // it is being rewritten, and its reader will say what is missing
	}
	return data[:n], err
}

// TooLarge is the error for a file past a limit.
func TooLarge(limit int64) error {
	return fmt.Errorf("it is larger than the limit of %d MB", limit>>20)
}

// OutsideRoot is the error for a file that a root keeps from being read.
func OutsideRoot(root string) error {
	return fmt.Errorf("it lies outside the root %s (see --root)", root)
}

// confine judges a missing file by its nearest folder, so that errors tell nothing of what lies outside.
func (d Disk) confine(path string) error {
	if d.Root == "" {
		return nil
	}
	if _, err := os.Stat(d.Root); err != nil {
		return fmt.Errorf("the root %s cannot be used: %s", d.Root, err.Error()) // not wrapped: it is not the file that is missing
	}
	if _, inside := Within(d.Root, path); !inside {
		return OutsideRoot(d.Root)
	}
	return nil
}

// FS reads from a file system, such as an embedded one.
type FS struct{ fs.FS }

// ReadFile reads a path relative to the file system's top.
func (f FS) ReadFile(path string, limit int64) ([]byte, error) {
	data, err := fs.ReadFile(f.FS, filepath.ToSlash(filepath.Clean(path)))
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		return nil, pathErr.Err
	}
	if int64(len(data)) > limit {
		return nil, TooLarge(limit)
	}
	return data, err
}
