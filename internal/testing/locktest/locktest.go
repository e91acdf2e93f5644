// Package locktest stands in for the locks of file systems that a test cannot mount.
package locktest

import (
	"errors"
	"io"
	"os"
	"syscall"
	"testing"

	"github.com/texgraph/texgraph/internal/base/lease"
)

var local = lease.Lock

// FileSystem is one way to answer a call for a lock.
type FileSystem struct {
	Lock  func(*os.File, lease.Mode) error
	Works bool // a lock keeps others out
}

// FileSystems has each by a name.
var FileSystems = map[string]FileSystem{
	"local":                {local, true},
	"NFS":                  {nfs, true},
	"no lock manager":      {always(syscall.ENOLCK), false},
	"bad descriptor":       {always(syscall.EBADF), false},
	"no locks":             {always(errors.ErrUnsupported), false},
	"every lock is agreed": {always(nil), false},
}

// nfs wants a file that is open for reading to share it, and for writing to lock it alone. It
// finds out by calls that change nothing.
func nfs(file *os.File, mode lease.Mode) error {
	if mode == lease.Shared {
		if _, err := file.ReadAt(make([]byte, 1), 1<<20); !errors.Is(err, io.EOF) {
			return syscall.EBADF
		}
	} else if info, err := file.Stat(); err != nil || file.Truncate(info.Size()) != nil {
		return syscall.EBADF
	}
	return local(file, mode)
}

func always(err error) func(*os.File, lease.Mode) error {
	return func(*os.File, lease.Mode) error { return err }
}

// Use puts a file system's locks in place until a test ends. The test must not be parallel.
func (f FileSystem) Use(t *testing.T) {
	before := lease.Lock
	lease.Lock = f.Lock
	t.Cleanup(func() { lease.Lock = before })
}

// Each runs a test on every file system.
func Each(t *testing.T, test func(*testing.T, FileSystem)) {
	for name, f := range FileSystems {
		t.Run(name, func(t *testing.T) {
			f.Use(t)
			test(t, f)
		})
	}
}
