package diag

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	listedChoices = 16 // names that Suggest lists when none is near
	longestName   = 64 // bytes; a longer name is near nothing
)

// Nearest returns the known name that name is most likely a slip or a Synonym for, or "" if none
// is near. Case and the choice of separator cost nothing; the earlier of two equals wins.
func Nearest(name string, known []string) string {
	if name == "" || len(name) > longestName {
		return ""
	}
	if meant := Synonym(name, known); meant != "" && !slices.Contains(known, name) {
		return meant
	}
	name = fold(name)
	best, limit := "", min((len(strings.TrimLeft(name, "_"))+1)/3, 3) // a flag's dashes earn no slips
	for _, candidate := range known {
		if len(candidate) > len(name)+limit || len(candidate) < len(name)-limit {
			continue
		}
		if d := distance(name, fold(candidate), limit); d <= limit {
			best, limit = candidate, d-1
		}
	}
	if best != "" || len(name) < 3 {
		return best
	}
	for _, candidate := range known {
		if strings.HasPrefix(fold(candidate), name) {
			return candidate
		}
	}
	return ""
}

// Suggest returns the fix for an unknown name: the nearest known one, or else a short list of
// them. It is empty if none is known.
func Suggest(name string, known []string) string {
	_, fix := suggest(name, known)
	return fix
}

// Suggesting returns p, whose range is an unknown name, with Suggest's fix. Where that is one name,
// it is the edit too.
func (p Problem) Suggesting(name string, known []string) Problem {
	meant, fix := suggest(name, known)
	if p.Fix = fix; meant == "" || p.Pos.EndLine != p.Pos.Line {
		return p
	}
	switch p.Pos.EndColumn - p.Pos.Column - utf8.RuneCountInString(name) {
	case 0:
		return p.WithEdit(meant)
	case len(`""`):
		return p.WithEdit(strconv.Quote(meant))
	}
	return p
}

// SuggestingOr is Suggesting where a known name is near, and otherwise gives p another fix.
func (p Problem) SuggestingOr(name string, known []string, otherwise string) Problem {
	if Nearest(name, known) == "" {
		return p.WithFix("%s", otherwise)
	}
	return p.Suggesting(name, known)
}

func suggest(name string, known []string) (meant, fix string) {
	if nearest := Nearest(name, known); nearest != "" {
		// The name of a family, such as unity, stands for any of its members.
		family := slices.DeleteFunc(slices.Clone(known), func(k string) bool { return !strings.HasPrefix(fold(k), fold(name)+"_") })
		if len(family) > 1 && family[0] == nearest {
			return suggest("", family)
		}
		return nearest, fmt.Sprintf("did you mean %q?", nearest)
	}
	switch {
	case len(known) == 0:
		return "", ""
	case len(known) == 1:
		return "", "the only choice is " + known[0]
	case len(known) > listedChoices:
		return "", fmt.Sprintf("the choices are %s and %d more", strings.Join(known[:listedChoices], ", "), len(known)-listedChoices)
	}
	return "", "the choices are " + strings.Join(known, ", ")
}

func fold(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(name), "-", "_"), " ", "_")
}

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a
// into b. Once the count must exceed limit, it returns some number that does.
func distance(a, b string, limit int) int {
	if len(b) > longestName {
		return limit + 1
	}
	var rows [3][longestName + 1]uint8
	older, previous, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		previous[j] = uint8(j)
	}
	for i := 1; i <= len(a); i++ {
		row[0] = uint8(i)
		least := row[0]
		for j := 1; j <= len(b); j++ {
			d := previous[j-1]
			if a[i-1] != b[j-1] {
				d = min(d, previous[j], row[j-1]) + 1
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d = min(d, older[j-2]+1)
				}
			}
			row[j], least = d, min(least, d)
		}
		if int(least) > limit {
			return limit + 1
		}
		older, previous, row = previous, row, older
	}
	return int(previous[len(b)])
}
