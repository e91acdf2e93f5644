package cache

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const errandVariable = "TEXGRAPH_TEST_ERRAND"

// errands are what the test program does as a child of itself, in the cache that it is given.
var errands = map[string]func(dir string) error{
	"race": func(dir string) error {
		s, hits := Open(Options{Dir: dir, Limit: 8 * 4096}), 0
		for range 150 {
			if n := rand.IntN(12); has(s, n) {
				hits++
			} else {
				put(s, n)
			}
		}
		if hits == 0 || s.Damaged() > 0 {
			return fmt.Errorf("%d entries were found, and %d were damaged", hits, s.Damaged())
		}
		return s.Close()
	},
	"stall": func(dir string) error {
		Open(Options{Dir: dir}).Put(keyOf(1), nil, io.MultiReader(strings.NewReader("half"), stalled{}), 8)
		return nil
	},
}

// stalled says that it has been reached, and waits to be killed.
type stalled struct{}

func (stalled) Read([]byte) (int, error) {
	fmt.Println("stalled")
	time.Sleep(time.Minute)
	return 0, io.EOF
}

func TestMain(m *testing.M) {
	if name := os.Getenv(errandVariable); name == "" {
		m.Run()
	} else if err := errands[name](os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func child(t *testing.T, errand, dir string) *exec.Cmd {
	self, err := os.Executable()
	must(t, err)
	cmd := exec.CommandContext(t.Context(), self, dir)
	cmd.Env = append(os.Environ(), errandVariable+"="+errand)
	return cmd
}

func run(cmd *exec.Cmd) error {
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	return nil
}

func TestProcessesThatWriteReadAndTrimAtOnceSeeOnlyWholeEntries(t *testing.T) {
	const racers = 4
	dir, done := filepath.Join(t.TempDir(), "new"), make(chan error)
	for range racers {
		go func() { done <- run(child(t, "race", dir)) }()
	}
	var err error
	for range racers {
		err = cmp.Or(err, <-done)
	}
	must(t, err)
	must(t, Open(Options{Dir: dir, Limit: 8 * 4096}).Close())
	if left := filesIn(t, dir); len(left) == 0 || len(left) > 8 || filesIn(t, filepath.Join(dir, layout, workFolder)) != nil {
		t.Errorf("the cache holds %q", left)
	}
}

// stall starts a writer, and returns once it is within an entry.
func stall(t *testing.T, cmd *exec.Cmd) (kill func()) {
	output, err := cmd.StdoutPipe()
	must(t, cmp.Or(err, cmd.Start()))
	_, err = bufio.NewReader(output).ReadString('\n')
	must(t, err)
	return func() {
		must(t, cmd.Process.Kill())
		_ = cmd.Wait() // which tells of the kill
	}
}

func TestAKilledWriterLeavesNothingThatLasts(t *testing.T) {
	dir := t.TempDir()
	kill := stall(t, child(t, "stall", dir))
	s := Open(Options{Dir: dir, Limit: 1})
	if found := has(s, 1); s.Close() != nil || found || len(filesIn(t, dir)) != 2 {
		t.Errorf("a living writer's entry is found: %t; its files are %q", found, filesIn(t, dir))
	}
	kill()
	if must(t, Open(Options{Dir: dir}).Close()); filesIn(t, dir) != nil {
		t.Errorf("the cache holds %q", filesIn(t, dir))
	}
}
