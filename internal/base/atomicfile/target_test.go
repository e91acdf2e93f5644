//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestPermissionsAreKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	must(t, os.WriteFile(path, nil, 0o600))
	must(t, os.Chmod(path, 0o660))
	must(t, WriteFile(path, []byte("new")))
	info, err := os.Stat(path)
	must(t, err)
	if info.Mode().Perm() != 0o660 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestLinksAreWrittenThrough(t *testing.T) {
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	must(t, os.MkdirAll(in("deep/real"), 0o777))
	must(t, os.Symlink("deep/real", in("short")))
	must(t, os.Symlink("../a", in("deep/real/link")))
	must(t, os.Symlink("short/../b", in("climbing")))
	must(t, os.Symlink("loop", in("loop")))
	for _, text := range []string{"while it dangles", "once it exists"} {
		must(t, WriteFile(in("short/link"), []byte(text)))
		expectContent(t, in("deep/a"), text)
	}
	must(t, WriteFile(in("climbing"), []byte("new")))
	expectContent(t, in("climbing"), "new")
	if err := WriteFile(in("loop"), nil); !errors.Is(err, errLinkLoop) {
		t.Errorf("a loop gave %v", err)
	}
}

func TestPipeIsNotReplaced(t *testing.T) {
	path, spool := filepath.Join(t.TempDir(), "pipe"), t.TempDir()
	t.Setenv("TMPDIR", spool)
	must(t, syscall.Mkfifo(path, 0o600))
	pipe, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer pipe.Close()
	must(t, WriteFile(path, []byte("new")))
	if got, err := io.ReadAll(pipe); err != nil || string(got) != "new" {
		t.Errorf("the pipe gave %q, %v", got, err)
	}
	expectNames(t, spool)
}

func TestRedirectedDescriptorIsAppendedTo(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	defer log.Close()
	_, err = log.WriteString("old ")
	must(t, err)
	must(t, WriteFile(fmt.Sprintf("/dev/fd/%d", log.Fd()), []byte("new")))
	expectContent(t, log.Name(), "old new")
}
