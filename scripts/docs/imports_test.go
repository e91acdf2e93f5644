package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/needs"
)

func TestImportsRunDownTheArchitectureTable(t *testing.T) {
	rank := map[string]int{"examples": 1}
	for _, cell := range regexp.MustCompile("(?m)^\\| `[^|]+").FindAllString(read(t, "docs/architecture.md"), -1) {
		for name := range strings.SplitSeq(cell, ",") {
			rank[strings.Trim(name, "|` ")] = len(rank) + 1
		}
	}
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	list.Dir = needs.Root(t)
	output, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	own := regexp.MustCompile(`github.com/texgraph/texgraph/(?:internal/)?(\w+)`)
	for line := range strings.Lines(string(output)) {
		names := own.FindAllStringSubmatch(line, -1)
		user := names[0][1]
		if rank[user] == 0 {
			t.Errorf("the table lacks %s", user)
		}
		for _, used := range names[1:] {
			if rank[used[1]] < rank[user] {
				t.Errorf("%s imports %s, which comes before it", user, used[1])
			}
		}
	}
}
