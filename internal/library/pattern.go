package library

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// pattern chooses files by their path in the library.
type pattern struct {
	glob string
	pos  diag.Pos
	used bool // it has matched something
}

type patterns []*pattern

// patterns reads globs as .gitignore does: one without a slash matches at any depth.
func (f settingsReader) patterns(n *yamlfile.Node, what string) (list patterns) {
	for _, item := range f.list(n, what) {
		text, ok := f.Text(item, "a pattern")
		if !ok {
			continue
		}
		glob := strings.TrimRight(strings.ReplaceAll(norm.NFC.String(strings.TrimSpace(text)), `\`, "/"), "/")
		switch {
		case strings.ContainsFunc(strings.TrimSuffix(text, "\n"), unicode.IsControl):
			f.Report(diag.Errorf(item.Pos, "the pattern %q has a control character: between double quotes, YAML reads a backslash as an escape", text).
				WithFix("use single quotes, or forward slashes"))
		case strings.HasPrefix(glob, "!"):
			f.Report(diag.Errorf(item.Pos, "a pattern cannot be negated").WithFix("list what it should match"))
		case glob == "" || !doublestar.ValidatePattern(glob):
			f.Report(diag.Errorf(item.Pos, "%q is not a pattern", text).WithFix("write one such as parts or wood/*.yaml, and close every [ and {"))
		case strings.Count(glob, "{")+strings.Count(glob, "**") > mostBranches:
			f.Report(diag.Errorf(item.Pos, "a pattern has at most %d of { and **", mostBranches).WithFix("split it in several"))
		case strings.Contains(glob, "/"):
			list = append(list, &pattern{glob: strings.TrimPrefix(path.Clean(glob), "/"), pos: item.Pos})
		default:
			list = append(list, &pattern{glob: "**/" + glob, pos: item.Pos})
		}
	}
	return list
}

// mostBranches keeps matching quick, as each branch multiplies its work.
const mostBranches = 6

// match reports whether any pattern matches a path or one of its folders.
func (list patterns) match(name string) (found bool) {
	if len(list) == 0 {
		return false
	}
	for name = norm.NFC.String(name); name != "."; name = path.Dir(name) {
		for _, p := range list {
			if doublestar.MatchUnvalidated(p.glob, name) {
				p.used, found = true, true
			}
		}
	}
	return found
}

func (s *settings) unusedPatterns() (warnings diag.List) {
	all := slices.Clone(s.exclude)
	for _, r := range s.rules {
		all = append(all, r.match...)
	}
	for _, p := range all {
		if !p.used {
			warnings.Add(diag.Warnf(p.pos, "this pattern matches nothing").WithFix("check its spelling and case; a graph's name includes .yaml"))
		}
	}
	return warnings
}
