package atomicfile

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/base/lease"
	"github.com/texgraph/texgraph/internal/testing/locktest"
)

const writerVariable = "TEXGRAPH_TEST_WRITER"

// TestMain is also a writer that finishes a file, says so, and commits it when its input ends.
func TestMain(m *testing.M) {
	path := os.Getenv(writerVariable)
	if path == "" {
		m.Run()
		return
	}
	lease.Lock = locktest.FileSystems[os.Args[1]].Lock
	f, err := Create(path)
	if err == nil {
		fmt.Fprint(f, "theirs")
		fmt.Println(f.Close())
		_, _ = io.Copy(io.Discard, os.Stdin)
		err = f.Commit()
	}
	if err != nil {
		os.Exit(1)
	}
}

func startWriter(t *testing.T, system, path string) (cmd *exec.Cmd, input io.Closer) {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	cmd = exec.CommandContext(t.Context(), self, system)
	cmd.Env = append(os.Environ(), writerVariable+"="+path)
	input, err = cmd.StdinPipe()
	must(t, err)
	output, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = bufio.NewReader(output).ReadString('\n')
	must(t, err)
	return cmd, input
}

// writeLater writes a file as a later run would.
func writeLater(t *testing.T, folder string) {
	t.Helper()
	swept.Clear()
	must(t, WriteFile(filepath.Join(folder, "ours"), nil))
}

func ageAll(t *testing.T, folder string, by time.Duration) {
	t.Helper()
	for _, name := range namesIn(folder) {
		must(t, os.Chtimes(filepath.Join(folder, name), time.Time{}, time.Now().Add(-by)))
	}
}

func TestAKilledWritersFilesGoAndALiveOnesStay(t *testing.T) {
	for name, system := range locktest.FileSystems {
		t.Run(name, func(t *testing.T) {
			system.Use(t)
			folder := t.TempDir()
			live, input := startWriter(t, name, filepath.Join(folder, "live"))
			killed, _ := startWriter(t, name, filepath.Join(folder, "killed"))
			must(t, killed.Process.Kill())
			_ = killed.Wait()
			writeLater(t, folder)
			must(t, input.Close())
			must(t, live.Wait())
			expectContent(t, filepath.Join(folder, "live"), "theirs")
			if !system.Works {
				if names := namesIn(folder); len(names) != 4 {
					t.Errorf("with no proof of a death, the folder holds %v", names)
				}
				ageAll(t, folder, lease.Term+time.Hour)
				writeLater(t, folder)
			}
			expectNames(t, folder, "live", "ours")
		})
	}
}

// The first release made no marker, and may still be writing.
func TestAFileWithoutAMarkerGoesAfterATermAndAUsersOwnNever(t *testing.T) {
	const left, subfolder = ".texgraph-0123456789abcdef.tmp", ".texgraph-fedcba9876543210.tmp"
	own := []string{".texgraph-0123456789abcdef.tmp.bak", ".texgraph-1.tmp", subfolder, ".texgraph-notes.tmp", "a.tmp", "my" + left, "ours"}
	folder := t.TempDir()
	must(t, os.Mkdir(filepath.Join(folder, subfolder), 0o777))
	all := append([]string{left}, own...)
	for _, name := range all {
		if name != subfolder {
			must(t, os.WriteFile(filepath.Join(folder, name), nil, 0o666))
		}
	}
	ageAll(t, folder, lease.Term-time.Hour)
	writeLater(t, folder)
	expectNames(t, folder, all...)
	ageAll(t, folder, lease.Term+time.Hour)
	writeLater(t, folder)
	expectNames(t, folder, own...)
}
