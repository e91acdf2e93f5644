//go:build unix && !linux

package memory

import (
	"os"

	"golang.org/x/sys/unix"
)

func capacity() int64 {
	for _, name := range []string{"hw.memsize", "hw.physmem"} {
		if bytes, err := unix.SysctlUint64(name); err == nil {
			return int64(bytes)
		}
	}
	return 0
}

func preferHugePages([]byte) {}

func isWritableDisk(folder string) bool { return unix.Access(folder, unix.W_OK) == nil }

func createNameless(folder string) (*os.File, error) { return createAndUnlink(folder) }

func reserve(file *os.File, size int64) error { return writeZeros(file, size) }

func residentFileBytes() int64 { return unmeasured }
