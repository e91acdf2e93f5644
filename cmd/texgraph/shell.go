package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// withWildcards expands * and ?, which the shells of Windows leave to the program. A path that
// exists or matches nothing stays as it is. As in other shells, hidden names do not match.
func withWildcards(paths []string) (expanded []string) {
	for _, path := range paths {
		var matches []string
		if _, err := os.Lstat(path); err != nil && strings.ContainsAny(path, "*?") {
			matches, _ = filepath.Glob(path) // a bad pattern matches nothing
			matches = slices.DeleteFunc(matches, func(match string) bool { return strings.HasPrefix(filepath.Base(match), ".") })
		}
		if len(matches) == 0 {
			matches = []string{path}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// pastedDash refuses a flag whose hyphens a word processor or a chat program has made into a dash.
func pastedDash(args []string) error {
	for _, arg := range args {
		name := strings.TrimLeft(arg, "–—−")
		if _, err := os.Lstat(arg); err == nil || name == arg {
			continue
		}
		hyphens := "--"
		if len(name) == 1 {
			hyphens = "-"
		}
		return diag.Errorf(diag.Pos{}, "%q starts with a dash, not with hyphens", arg).WithFix("type %s%s", hyphens, name)
	}
	return nil
}
