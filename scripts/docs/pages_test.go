package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(needs.Root(t), path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestGeneratedPagesAreCurrent(t *testing.T) {
	t.Chdir(needs.Root(t))
	for _, p := range parts {
		if p.page != nil {
			if text, err := p.page(); err != nil || text != read(t, "docs/"+p.name+".md") {
				t.Errorf("docs/%s.md is out of date (%v); run go run ./scripts/docs %[1]s", p.name, err)
			}
		}
	}
}
