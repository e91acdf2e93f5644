package build

import (
	"fmt"
	"io/fs"
	"time"
)

// stampOf sums up what a write to a file would change.
func stampOf(info fs.FileInfo) string {
	changed, inode := changeOf(info)
	return fmt.Sprintf("%d %x %x %x", info.Size(), info.ModTime().UnixNano(), changed, inode)
}

// stampBefore returns the stamp of a file that is about to be read, or "" if the file is no older
// than now: a second write within one tick of the file system's clock would leave the stamp alone.
func stampBefore(info fs.FileInfo, now time.Time) string {
	if changed, _ := changeOf(info); !info.ModTime().Before(now) || changed >= now.UnixNano() {
		return ""
	}
	return stampOf(info)
}
