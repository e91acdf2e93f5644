package main

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the snapshots in testdata")

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// A snapshot shows a change to lowering or staging in a review. It does not say that either is right.
func TestSnapshots(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.yaml")
	if len(paths) == 0 {
		t.Fatal("there are no graphs")
	}
	for _, path := range paths {
		got, err := explain(path)
		snapshot := strings.TrimSuffix(path, ".yaml") + ".txt"
		if err == nil && *update {
			err = os.WriteFile(snapshot, []byte(got), 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got != read(t, snapshot) {
			t.Errorf("%s has changed (-update accepts that):\n%s", snapshot, got)
		}
	}
}

func TestTheArchitecturePageShowsItsGraphAsItIs(t *testing.T) {
	page := read(t, "../../docs/architecture.md")
	for part := range strings.SplitSeq(read(t, "testdata/rows.yaml")+"\n"+read(t, "testdata/rows.txt"), "\n\n") {
		if !strings.Contains(page, part) {
			t.Errorf("the page lacks\n%s", part)
		}
	}
}
