package yamlfile

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// The readers in this file report a node of the wrong shape, calling it what. A nil node (a key
// that was not given) and an Invalid one give no value and no report.

// Map returns a map's entries. Nothing at all counts as an empty map.
func (f *File) Map(n *Node, what string) []Entry {
	if n == nil || n.Kind == Null || !f.expect(n, Map, what, "a map of name: value lines") {
		return nil
	}
	return n.Entries
}

// Keys reports each key of a map that is not among known, with the nearest that is.
func (f *File) Keys(n *Node, what string, known ...string) {
	for _, entry := range f.Map(n, what) {
		if !slices.Contains(known, entry.Key) && len(f.Problems) < keptProblems {
			f.Report(diag.Errorf(entry.Pos, "unknown key %q in %s", shown(entry.Key), what).Suggesting(entry.Key, known))
		}
	}
}

// List returns a list's items. A lone scalar counts as a list of one, and nothing as an empty list.
func (f *File) List(n *Node, what string) []*Node {
	switch {
	case n == nil || n.Kind == Null:
		return nil
	case n.Kind == Scalar:
		return []*Node{n}
	case f.expect(n, List, what, "a list"):
		return n.Items
	}
	return nil
}

// Text returns a scalar as written.
func (f *File) Text(n *Node, what string) (string, bool) {
	if !f.expect(n, Scalar, what, "text") {
		return "", false
	}
	return n.Text, true
}

// Number reads a finite decimal number, quoted or not.
func (f *File) Number(n *Node, what string) (float64, bool) {
	if !f.expect(n, Scalar, what, "a number") {
		return 0, false
	}
	value, ok := ParseNumber(n.Text)
	if !ok {
		f.mismatch(n, what, "a number")
	}
	return value, ok
}

// Int reads a whole number from least to most. It takes 4.0 for 4, and 010 for ten.
func (f *File) Int(n *Node, what string, least, most int) (int, bool) {
	if !f.expect(n, Scalar, what, "a whole number") {
		return 0, false
	}
	value, ok := ParseNumber(n.Text)
	switch {
	case !ok || value != math.Floor(value):
		f.mismatch(n, what, "a whole number")
	case value < float64(least) || value > float64(most):
		f.mismatch(n, what, fmt.Sprintf("from %d to %d", least, most))
	default:
		return int(value), true
	}
	return 0, false
}

// Bool reads what ParseBool takes.
func (f *File) Bool(n *Node, what string) (value, ok bool) {
	if !f.expect(n, Scalar, what, "true or false") {
		return false, false
	}
	if value, ok = ParseBool(n.Text); !ok {
		f.mismatch(n, what, "true or false")
	}
	return value, ok
}

// Word returns n's text if valid accepts it. Want describes such texts.
func (f *File) Word(n *Node, what, want string, valid func(text string) bool) (string, bool) {
	if !f.expect(n, Scalar, what, want) {
		return "", false
	}
	if !valid(n.Text) {
		f.mismatch(n, what, want)
		return "", false
	}
	return n.Text, true
}

// Choice returns the one of choices that n spells, in any case.
func (f *File) Choice(n *Node, what string, choices ...string) (string, bool) {
	if !f.expect(n, Scalar, what, "a name") {
		return "", false
	}
	for _, choice := range choices {
		if strings.EqualFold(choice, trim(n.Text)) {
			return choice, true
		}
	}
	f.Report(diag.Errorf(n.Pos, "%s cannot be %q", what, shown(n.Text)).Suggesting(n.Text, choices))
	return "", false
}

func (f *File) expect(n *Node, kind Kind, what, wanted string) bool {
	if n == nil || n.Kind == Invalid {
		return false
	}
	if n.Kind != kind {
		f.mismatch(n, what, wanted)
	}
	return n.Kind == kind
}

func (f *File) mismatch(n *Node, what, wanted string) {
	problem := diag.Errorf(n.Pos, "%s must be %s, not %s", what, wanted, n.describe())
	problem.Fix = CommaFix(n.Text)
	f.Report(problem)
}

func (n *Node) describe() string {
	switch n.Kind {
	case Map:
		return "a map"
	case List:
		return "a list"
	case Null:
		return "empty"
	}
	return strconv.Quote(shown(n.Text))
}

var commaNumber = regexp.MustCompile(`^[-+]?\d+,\d+$`)

// CommaFix returns the fix for a number written with a comma, or "" if text is not one.
func CommaFix(text string) string {
	if !strings.Contains(text, ",") || !commaNumber.MatchString(text) {
		return ""
	}
	whole, rest, _ := strings.Cut(text, ",")
	if len(rest) == 3 && strings.Trim(whole, "+-0") != "" {
		return fmt.Sprintf("a number has no comma: write %s.%s or %[1]s%[2]s", whole, rest)
	}
	return fmt.Sprintf("write a decimal point, not a comma: %s.%s", whole, rest)
}

// ParseNumber reads a finite decimal number, such as 010 (ten), +1, .5 or 1e3.
func ParseNumber(text string) (float64, bool) {
	text = trim(text)
	if strings.Trim(text, "0123456789+-.eE") != "" || strings.ContainsAny(text, "xX_") {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, false
	}
	return value, true
}

// ParseBool reads true, yes, on or 1, and false, no, off or 0, in any case.
func ParseBool(text string) (value, ok bool) {
	switch strings.ToLower(trim(text)) {
	case "true", "yes", "on", "1":
		return true, true
	case "false", "no", "off", "0":
		return false, true
	}
	return false, false
}

// trim drops white space and invisible characters from both ends.
func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
	})
}
