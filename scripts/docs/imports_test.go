package main

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func TestImportsRunDownTheArchitecturesTree(t *testing.T) {
	_, tree, _ := strings.Cut(read(t, "docs/architecture.md"), "## The tree")
	folders := regexp.MustCompile(`(?m)^[a-z/]+/`).FindAllString(blocks(tree)[0].text, -1)
	rank := func(path string) int {
		return slices.IndexFunc(folders, func(folder string) bool { return strings.HasPrefix(path+"/", folder) })
	}
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	list.Dir = needs.Root(t)
	output, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	own := regexp.MustCompile(`github.com/texgraph/texgraph/(\S+)`)
	for line := range strings.Lines(string(output)) {
		paths := own.FindAllStringSubmatch(line, -1)
		user := paths[0][1]
		if rank(user) < 0 {
			t.Errorf("the tree lacks %s", user)
		}
		for _, used := range paths[1:] {
			if rank(used[1]) < rank(user) {
				t.Errorf("%s imports %s, which stands above it", user, used[1])
			}
		}
	}
}
