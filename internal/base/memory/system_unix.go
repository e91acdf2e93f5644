//go:build unix

package memory

import (
	"os"

	"golang.org/x/sys/unix"
)

func mapMemory(size int) (_ []byte, unmap func(), _ error) {
	all, err := unix.Mmap(-1, 0, size+hugePage, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil, nil, err
	}
	bytes := aligned(all, hugePage)[:size]
	preferHugePages(bytes)
	return bytes, func() { _ = unix.Munmap(all) }, nil // it fails only for memory that Mmap did not return
}

func mapScratch(folder string, size int) (_ []byte, unmap func(), _ error) {
	file, err := createNameless(folder)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close() // the mapping keeps it
	if err := reserve(file, int64(size)); err != nil {
		return nil, nil, err
	}
	bytes, err := unix.Mmap(int(file.Fd()), 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED)
	if err != nil {
		return nil, nil, err
	}
	return bytes, func() { _ = unix.Munmap(bytes) }, nil
}

func createAndUnlink(folder string) (*os.File, error) {
	file, err := os.CreateTemp(folder, "texgraph-scratch-")
	if err == nil {
		if err = os.Remove(file.Name()); err != nil {
			_ = file.Close()
		}
	}
	return file, err
}

// writeZeros reserves space on any file system.
func writeZeros(file *os.File, size int64) error {
	zeros := make([]byte, 1<<20)
	for ; size > 0; size -= int64(len(zeros)) {
		if _, err := file.Write(zeros[:min(size, int64(len(zeros)))]); err != nil {
			return err
		}
	}
	return nil
}

func drop(bytes []byte) { _ = unix.Madvise(bytes, unix.MADV_DONTNEED) } // a shared file's pages keep their data
