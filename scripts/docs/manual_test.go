package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func pages(t *testing.T) []string {
	t.Helper()
	t.Chdir(needs.Root(t))
	paths, err := filepath.Glob("docs/*.md")
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	return append(paths, "README.md")
}

func newStudio(t *testing.T) *studio {
	t.Helper()
	t.Chdir(needs.Root(t))
	needs.Program(t, "sh")
	s := &studio{work: t.TempDir()}
	if err := s.build(); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestEveryCommandAndGraphInTheManualWorks(t *testing.T) {
	s := newStudio(t)
	for _, page := range pages(t) {
		t.Run(page, func(t *testing.T) {
			text := read(t, page)
			if strings.Contains(text, "\ngit ") {
				needs.Program(t, "git")
			}
			if _, err := s.follow(text); err != nil {
				t.Error(err)
			}
		})
	}
	t.Run("a wrong page", func(t *testing.T) {
		for _, wrong := range []string{
			"sh\ntexgraph check missing.yaml",
			"sh\ntexgraph nodes # fails",
			"sh\ntexgraph preview missing.yaml",
			"sh\necho one\n```\n\n```text\ntwo",
			"yaml\nn: {type: nothing}",
			"yaml\n# examples/wood.yaml\nmissing: 1",
			"diff\n# examples/wood.yaml\n-missing: 1",
		} {
			if _, err := s.follow("```" + wrong + "\n```\n"); err == nil {
				t.Errorf("no error in %q", wrong)
			}
		}
	})
}

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	link, punctuation := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`[^\w\n #-]`)
	for _, page := range pages(t) {
		for _, m := range link.FindAllStringSubmatch(fence.ReplaceAllString(read(t, page), ""), -1) {
			target, heading := page, m[2]
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if heading != "" {
				text := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(read(t, target)), ""), " ", "-")
				if !strings.Contains(text, "#-"+heading+"\n") {
					t.Errorf("%s: %s has no heading %q", page, target, heading)
				}
			}
		}
	}
}

func TestNothingIsLeftOut(t *testing.T) {
	for _, page := range pages(t) {
		if page != "README.md" && !strings.Contains(read(t, "README.md"), "("+filepath.ToSlash(page)+")") {
			t.Errorf("the README does not list %s", page)
		}
	}
	examples, err := filepath.Glob("examples/*.yaml")
	if err != nil || len(examples) == 0 {
		t.Fatal(examples, err)
	}
	for _, example := range examples {
		if !strings.Contains(read(t, "docs/techniques.md"), filepath.ToSlash(example)) {
			t.Errorf("docs/techniques.md does not mention %s", example)
		}
	}
}
