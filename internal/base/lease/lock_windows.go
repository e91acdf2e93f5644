package lease

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

// systemLock locks the first byte, which nobody else can then read.
func systemLock(file *os.File, mode Mode) error {
	const atOnce, alone = windows.LOCKFILE_FAIL_IMMEDIATELY, windows.LOCKFILE_EXCLUSIVE_LOCK
	how := [...]uint32{Shared: atOnce, Exclusive: alone | atOnce, Queued: alone}[mode]
	err := windows.LockFileEx(windows.Handle(file.Fd()), how, 0, 1, 0, new(windows.Overlapped))
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return ErrHeld
	}
	return err
}

// deviceOf has nothing to tell apart, as the server keeps the locks of a share.
func deviceOf(fs.FileInfo) string { return "" }
