//go:build (!unix || aix) && !windows

package lease

import (
	"errors"
	"io/fs"
	"os"
)

func systemLock(*os.File, Mode) error { return errors.ErrUnsupported }

func deviceOf(fs.FileInfo) string { return "" }
