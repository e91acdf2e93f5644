package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/needs"
)

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(needs.Root(t), path))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func pictures(t *testing.T, root string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Join(root, picturesDir))
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestThePagesCommandsMakeItsPictures(t *testing.T) {
	needs.Program(t, "go")
	made := t.TempDir()
	if err := generate(needs.Root(t), made); err != nil {
		t.Fatal(err)
	}
	if got, want := pictures(t, needs.Root(t)), pictures(t, made); !slices.Equal(got, want) {
		t.Errorf("%s holds %v, want %v; run go generate ./internal/docpictures", picturesDir, got, want)
	}
}

// A snippet's first line is a comment that names its file. The rest are whole lines of that file, in order.
func TestSnippetsMatchTheirFiles(t *testing.T) {
	snippets := matches(regexp.MustCompile("(?s)```yaml\n(.*?)\n```"), read(t, pagePath))
	if len(snippets) == 0 {
		t.Fatal("the page has no snippets")
	}
	for _, snippet := range snippets {
		lines := strings.Split(snippet, "\n")
		path := strings.TrimPrefix(lines[0], "# ")
		rest := strings.Split(string(read(t, path)), "\n")
		for _, line := range lines[1:] {
			i := slices.IndexFunc(rest, func(l string) bool { return strings.TrimSpace(l) == strings.TrimSpace(line) })
			if i < 0 {
				t.Errorf("%s lacks the line %q, or has it earlier", path, line)
			}
			rest = rest[i+1:]
		}
	}
}

func TestThePageMentionsEveryExample(t *testing.T) {
	page := string(read(t, pagePath))
	files, err := filepath.Glob("../../examples/*.yaml")
	if err != nil || len(files) == 0 {
		t.Fatal(files, err)
	}
	for _, file := range files {
		if name := "examples/" + filepath.Base(file); !strings.Contains(page, name) {
			t.Errorf("%s does not mention %s", pagePath, name)
		}
	}
}
