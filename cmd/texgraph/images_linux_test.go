package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func TestFiveLargeImagesTakeLittleMemory(t *testing.T) {
	needs.Strict(t)
	dir := t.TempDir()
	program := filepath.Join(dir, "texgraph")
	if output, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	megabytes := func(graph string, args ...string) int64 {
		if err := os.WriteFile(filepath.Join(dir, "g.yaml"), []byte(graph), 0o600); err != nil {
			t.Fatal(err)
		}
		cmd := exec.Command(program, append(args, "g.yaml")...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOMAXPROCS=2")
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", args, err, output)
		}
		return cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss >> 10
	}
	megabytes("texgraph: 2\nsize: 4096\noutputs: {out: {value: '[u, v, u * v]', depth: 16}}\n", "render", "-o", "a.png")
	var nodes, outputs string
	for i := range 5 {
		if err := os.Link(filepath.Join(dir, "a.png"), filepath.Join(dir, fmt.Sprint(i, ".png"))); err != nil {
			t.Fatal(err)
		}
		nodes, outputs = nodes+fmt.Sprintf("  n%d: {type: image, path: %[1]d.png}\n", i), outputs+fmt.Sprintf("  o%d: n%[1]d\n", i)
	}
	for version := 1; version <= 2; version++ {
		graph := fmt.Sprintf("texgraph: %d\nsize: 4096\nnodes:\n%soutputs:\n%s", version, nodes, outputs)
		for _, args := range [][]string{{"check"}, {"render", "--size", "256"}} {
			if got := megabytes(graph, args...); got > 250 {
				t.Errorf("in version %d, %v takes %d MB", version, args, got)
			}
		}
	}
}
