package build

import (
	"io/fs"
	"syscall"
)

// changeOf returns a file's status-change time, which no program can set back, and its inode.
func changeOf(info fs.FileInfo) (nanoseconds int64, inode uint64) {
	stat := info.Sys().(*syscall.Stat_t)
	return stat.Ctim.Nano(), stat.Ino
}
