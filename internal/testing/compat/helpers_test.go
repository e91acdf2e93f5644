package compat

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

var release = flag.Bool("release", false, "once the tests pass, add today's API, commands, flags and JSON keys to those that must stay")

var (
	top    = filepath.Join("..", "..", "..")
	frozen = filepath.Join(top, "testdata", "v1")
)

// scratch holds the program for all the tests.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "texgraph-compat"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	m.Run()
}

var program = sync.OnceValues(func() (string, error) {
	path := filepath.Join(scratch, "texgraph.exe") // Windows needs the extension, and no other system minds
	build := exec.Command("go", "build", "-o", path, "./cmd/texgraph")
	build.Dir = top
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return path, nil
})

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

// studio is a folder with a copy of the released library and of its build.
type studio struct {
	*testing.T
	dir string
}

func newStudio(t *testing.T) studio {
	s := studio{t, t.TempDir()}
	for _, folder := range []string{"library", "built"} {
		must(t, os.CopyFS(s.path(folder), os.DirFS(filepath.Join(frozen, folder))))
	}
	return s
}

func (s studio) path(name string) string { return filepath.Join(s.dir, filepath.FromSlash(name)) }

func (s studio) command(line string) *exec.Cmd {
	path, err := program()
	must(s.T, err)
	cmd := exec.Command(path, strings.Fields(line)...)
	cmd.Dir = s.dir
	return cmd
}

// run returns the standard output of a command line that must end with a status.
func (s studio) run(status int, line string) string {
	s.Helper()
	var messages strings.Builder
	cmd := s.command(line)
	cmd.Stderr = &messages
	output, err := cmd.Output()
	if cmd.ProcessState.ExitCode() != status {
		s.Fatalf("texgraph %s: %v, want the status %d\n%s%s", line, err, status, output, &messages)
	}
	return string(output)
}
