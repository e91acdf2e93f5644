package memory

import (
	"bytes"
	"errors"
	"os"
	"strconv"
	"sync"

	"golang.org/x/sys/unix"
)

func capacity() int64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return 0
	}
	return min(int64(info.Totalram)*int64(info.Unit), containerLimit(os.DirFS("/")))
}

// Faulting in small pages can cost more than filling them.
func preferHugePages(bytes []byte) { _ = unix.Madvise(bytes, unix.MADV_HUGEPAGE) } // only advice

func isWritableDisk(folder string) bool {
	var system unix.Statfs_t
	return unix.Statfs(folder, &system) == nil && uint32(system.Type) != unix.TMPFS_MAGIC && uint32(system.Type) != unix.RAMFS_MAGIC &&
		unix.Access(folder, unix.W_OK) == nil
}

func createNameless(folder string) (*os.File, error) {
	if file, err := os.OpenFile(folder, os.O_RDWR|unix.O_TMPFILE, 0o600); err == nil {
		return file, nil
	}
	return createAndUnlink(folder)
}

func reserve(file *os.File, size int64) error {
	// A file system that copies on write would need fresh space for every page that is written twice.
	const noCopyOnWrite = 0x0080_0000
	if flags, err := unix.IoctlGetUint32(int(file.Fd()), unix.FS_IOC_GETFLAGS); err == nil {
		_ = unix.IoctlSetPointerInt(int(file.Fd()), unix.FS_IOC_SETFLAGS, int(flags|noCopyOnWrite)) // others refuse it
	}
	// An attempt that must fail would fill the disk for a moment, and so fail other programs too.
	var system unix.Statfs_t
	if unix.Fstatfs(int(file.Fd()), &system) == nil && system.Blocks > 0 && system.Bavail < uint64(size)/max(uint64(system.Frsize), 1) {
		return unix.ENOSPC
	}
	for {
		switch err := unix.Fallocate(int(file.Fd()), 0, 0, size); {
		case errors.Is(err, errors.ErrUnsupported):
			return writeZeros(file, size)
		case !errors.Is(err, unix.EINTR):
			return err
		}
	}
}

var statm = sync.OnceValues(func() (*os.File, error) { return os.Open("/proc/self/statm") })

func residentFileBytes() int64 {
	file, err := statm()
	if err != nil {
		return unmeasured
	}
	var text [128]byte
	n, _ := unix.Pread(int(file.Fd()), text[:], 0) // what fails to be read has no fields
	var field int
	for number := range bytes.FieldsSeq(text[:max(n, 0)]) {
		if field++; field == 3 {
			pages, _ := strconv.ParseInt(string(number), 10, 64)
			return pages * int64(os.Getpagesize())
		}
	}
	return unmeasured
}
