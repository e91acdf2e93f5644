package starter

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/check"
)

func TestStarterIsClean(t *testing.T) {
	path, _, err := Create(filepath.Join(t.TempDir(), "mine"), Default())
	if err != nil {
		t.Fatal(err)
	}
	problems, err := check.Files(t.Context(), nil, []string{path}, job.Job{})
	if err != nil || len(problems[0]) > 0 {
		t.Error(problems, err)
	}
}

func TestEveryMaterialStandsAlone(t *testing.T) {
	for _, m := range Materials() {
		text, found := Material(strings.ToUpper(strings.ReplaceAll(m.Name, "_", "-")))
		if !found || m.Summary == "" {
			t.Fatalf("%s: found %t, with the summary %q", m.Name, found, m.Summary)
		}
		path, _, err := Create(filepath.Join(t.TempDir(), "mine.yaml"), text)
		if err != nil {
			t.Fatal(err)
		}
		doc, err := job.Loader(nil).Load(path)
		if err == nil {
			_, err = doc.Lower(compile.Options{})
		}
		if err != nil {
			t.Errorf("a copy of %s: %v", m.Name, err)
		} else if doc.Graph.Version != graphfile.Version {
			t.Errorf("a copy of %s has version %d", m.Name, doc.Graph.Version)
		}
	}
}

func TestFailureLeavesNoGraph(t *testing.T) {
	folder := t.TempDir()
	if err := os.Mkdir(filepath.Join(folder, SchemaFile), 0o700); err != nil {
		t.Fatal(err)
	}
	_, _, err := Create(filepath.Join(folder, "mine.yaml"), Default())
	if left, _ := os.ReadDir(folder); err == nil || len(left) != 1 {
		t.Errorf("left %v: %v", left, err)
	}
}
