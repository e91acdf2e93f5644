package graphfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

const (
	fileNameBytes     = 100 // of an output's or a preset's name: two of them and the graph's fit in 255
	suggestedProblems = 100 // past so many, the search for a near name is skipped, as it is not linear
)

var (
	coordinates   = []string{"p", "u", "v", "w", "uv"}
	reservedWords = []string{
		"true", "false", "null", "in", "as", "break", "const", "continue", "else", "for", "function",
		"if", "import", "let", "loop", "package", "namespace", "return", "var", "void", "while",
	}
	windowsDevice = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)`)
)

// IsReserved reports whether CEL keeps a word for itself.
func IsReserved(word string) bool { return slices.Contains(reservedWords, word) }

// fieldName checks the name of a param or node, and reports whether to keep its definition. One
// that would hide a part of the language is dropped.
func (r *reader) fieldName(entry yamlfile.Entry, what string) bool {
	name := entry.Key
	problem := func(cause string) diag.Problem {
		return diag.Errorf(entry.Pos, "%q cannot name a %s: %s", name, what, cause)
	}
	switch {
	case slices.Contains(coordinates, name):
		r.Report(problem("it is a built-in coordinate").WithFix("choose another name, such as %s2", name))
		return false
	case IsReserved(name):
		r.Report(problem("it is a reserved word of expressions").WithFix("choose another name, such as %s_", name))
		return false
	case name == "":
		r.Report(problem("it is empty"))
		return false
	}
	if cause := identifierFault(name); cause != "" {
		fix := "use the letters a to z, digits and _"
		if mended := identifier(name); mended != "" {
			fix = "write " + mended
		}
		r.Report(problem(cause).WithFix("%s", fix))
	}
	return true
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func inIdentifier(c rune) bool {
	return c == '_' || isDigit(c) || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

func identifierFault(name string) string {
	for i, c := range name {
		switch {
		case i == 0 && isDigit(c):
			return "it starts with a digit"
		case c == '-':
			return "an expression would read its - as a subtraction"
		case !inIdentifier(c):
			return "it contains " + describeCharacter(c)
		}
	}
	return ""
}

// identifier returns the valid name that is closest to name, or "" if there is none.
func identifier(name string) string {
	mended := strings.Trim(strings.Map(func(c rune) rune {
		switch {
		case inIdentifier(c):
			return c
		case unicode.In(c, unicode.Mn, unicode.Cf):
			return -1
		}
		return '_'
	}, norm.NFD.String(name)), "_")
	if mended != "" && isDigit(rune(mended[0])) {
		return "_" + mended
	}
	return mended
}

func describeCharacter(c rune) string {
	switch {
	case c == ' ':
		return "a space"
	case !unicode.IsPrint(c):
		return fmt.Sprintf("the invisible character %U", c)
	case c > unicode.MaxASCII:
		return fmt.Sprintf("%q (%[1]U)", c)
	}
	return fmt.Sprintf("%q", c)
}

// fileNames holds the names seen so far, as a file system that ignores case and the composition
// of accents would compare them.
type fileNames map[string]yamlfile.Entry

// fileName checks the name of an output or a preset, which becomes part of a file's name.
func (r *reader) fileName(entry yamlfile.Entry, what string, taken fileNames) {
	folded := files.Fold(entry.Key)
	if cause := fileNameFault(entry.Key, folded); cause != "" {
		r.Report(diag.Errorf(entry.Pos, "the %s name %q cannot be part of a file name: %s", what, entry.Key, cause).
			WithFix("choose a short name of letters, digits, _ and -"))
	} else if first, clash := taken[folded]; clash {
		r.Report(diag.Errorf(entry.Pos, "the %ss %q and %q (line %d) would share a file on Windows and macOS", what, entry.Key, first.Key, first.Pos.Line).
			WithFix("make the names differ by more than case"))
	} else {
		taken[folded] = entry
	}
}

func fileNameFault(name, folded string) string {
	for _, c := range name {
		if !inIdentifier(c) && !strings.ContainsRune("-. ", c) && !unicode.In(c, unicode.L, unicode.M, unicode.Nd) {
			return "it contains " + describeCharacter(c)
		}
	}
	switch {
	case name == "":
		return "it is empty"
	case len(name) > fileNameBytes:
		return fmt.Sprintf("it is longer than %d bytes", fileNameBytes)
	case strings.ContainsAny(name[:1], "-. "):
		return "it starts with " + describeCharacter(rune(name[0]))
	case strings.ContainsAny(name[len(name)-1:], ". "):
		return "it ends with " + describeCharacter(rune(name[len(name)-1]))
	case windowsDevice.MatchString(folded):
		return "Windows keeps it for a device"
	}
	return ""
}
