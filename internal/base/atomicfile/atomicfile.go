// Package atomicfile writes a file beside its target and renames it into place, so that a reader
// sees the old file or the new one, and a failed run leaves the old one whole. What a killed
// run leaves beside it is removed by a later one that writes in that folder.
package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/texgraph/texgraph/internal/base/lease"
)

// File is a file being written. WriteAt may be called from several goroutines, and Abort from any.
type File struct {
	path   string // as the caller wrote it
	target target
	temp   *os.File
	lease  *lease.Lease // keeps temp from being swept away

	closeOnce sync.Once
	closeErr  error
	failed    atomic.Pointer[error] // the first failed write
	committed bool
}

// Create starts a file that Commit will put at path, making its folders. A symbolic link is written
// through, and a file that is replaced keeps its permissions. A device or pipe is never replaced:
// Commit copies the finished bytes into it.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := f.open(); err != nil {
		return nil, f.describe(err)
	}
	return f, nil
}

func (f *File) open() (err error) {
	if f.target, err = resolve(f.path); err != nil {
		return err
	}
	folder, mode := os.TempDir(), fs.FileMode(0o600)
	if !f.target.stream {
		folder, mode = filepath.Dir(f.target.path), 0o666
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return err
		}
	}
	stem := newStem(folder)
	if f.lease, err = lease.Take(stem + markerSuffix); err != nil {
		return err
	}
	sweep(folder, f.lease)
	if f.temp, err = os.OpenFile(stem+tempSuffix, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode); err != nil {
		f.lease.Release()
		return err
	}
	if f.target.mode != 0 {
		_ = f.temp.Chmod(f.target.mode) // some file systems have no permissions to keep
	}
	return nil
}

// Write appends data. Once a write has failed, Close and Commit fail too.
func (f *File) Write(data []byte) (int, error) {
	n, err := f.temp.Write(data)
	return n, f.remember(err)
}

// WriteAt writes data at offset.
func (f *File) WriteAt(data []byte, offset int64) (int, error) {
	n, err := f.temp.WriteAt(data, offset)
	return n, f.remember(err)
}

func (f *File) remember(err error) error {
	if err == nil {
		return nil
	}
	described := f.describe(err)
	f.failed.CompareAndSwap(nil, &described)
	return described
}

// Close finishes writing but leaves the target alone, so that several files can be finished
// before any is committed. It may be called again.
func (f *File) Close() error {
	f.closeOnce.Do(func() { f.closeErr = f.describe(f.temp.Close()) })
	if failed := f.failed.Load(); failed != nil {
		return *failed
	}
	return f.closeErr
}

// Commit closes the file and puts it in place. If it fails, the temporary file is removed.
func (f *File) Commit() error {
	if f.committed {
		return nil
	}
	err := f.Close()
	switch {
	case err != nil:
	case f.target.stream:
		err = f.describe(copyInto(f.target.path, f.temp.Name()))
	default:
		err = f.describe(replace(f.temp.Name(), f.target.path))
	}
	if err != nil || f.target.stream {
		f.Abort()
	}
	f.lease.Release()
	f.committed = err == nil
	return err
}

// Abort discards what was written. It does nothing after Commit, so it can be deferred.
func (f *File) Abort() {
	_ = f.Close()
	_ = os.Remove(f.temp.Name())
	f.lease.Release()
}

// WriteFile puts data at path, whole or not at all.
func WriteFile(path string, data []byte) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Abort()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}

func copyInto(stream, temp string) error {
	in, err := os.Open(temp)
	if err != nil {
		return err
	}
	defer in.Close()
	out, err := os.OpenFile(stream, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, in)
	return errors.Join(err, out.Close())
}

// describe names the caller's path in an error, rather than the temporary file.
func (f *File) describe(err error) error {
	var (
		pathErr *fs.PathError
		linkErr *os.LinkError
	)
	switch {
	case err == nil:
		return nil
	case errors.As(err, &linkErr):
		err = linkErr.Err
	case errors.As(err, &pathErr) && (IsTemp(pathErr.Path) || pathErr.Path == f.path):
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}
