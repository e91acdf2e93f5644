package build

import (
	"fmt"
	"io/fs"
	"time"
)

// statusOf sums up what a write to a file would change.
func statusOf(info fs.FileInfo) string {
	changed, inode := changeOf(info)
	return fmt.Sprintf("%d %x %x %x", info.Size(), info.ModTime().UnixNano(), changed, inode)
}

// statusBefore returns the status of a file that is about to be read, or "" if the file is no older
// than now: a second write within one tick of the file system's clock would leave the status alone.
func statusBefore(info fs.FileInfo, now time.Time) string {
	if changed, _ := changeOf(info); !info.ModTime().Before(now) || changed >= now.UnixNano() {
		return ""
	}
	return statusOf(info)
}
