//go:build !linux && !darwin

package build

import "io/fs"

// changeOf has nothing to add to a file's size and time.
func changeOf(fs.FileInfo) (nanoseconds int64, inode uint64) { return 0, 0 }
