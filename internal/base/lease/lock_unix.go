//go:build unix && !aix

package lease

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

func systemLock(file *os.File, mode Mode) error {
	how := [...]int{Shared: unix.LOCK_SH | unix.LOCK_NB, Exclusive: unix.LOCK_EX | unix.LOCK_NB, Queued: unix.LOCK_EX}[mode]
	for {
		switch err := unix.Flock(int(file.Fd()), how); {
		case errors.Is(err, unix.EWOULDBLOCK):
			return ErrHeld
		case !errors.Is(err, unix.EINTR):
			return err
		}
	}
}

func deviceOf(info fs.FileInfo) string { return fmt.Sprint(info.Sys().(*syscall.Stat_t).Dev) }
