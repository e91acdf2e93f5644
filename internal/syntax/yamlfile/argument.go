package yamlfile

import (
	"strings"
	"unicode"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// Argument reads a value from the command line, where nothing needs quotes. A list or map is read
// as YAML. Anything else is one scalar as it stands, less a pair of quotes around the whole.
func Argument(name, text string) *File {
	f := &File{Source: &diag.Source{Name: name, Text: text}}
	start := len(text) - len(strings.TrimLeftFunc(text, unicode.IsSpace))
	value, quoted := strings.TrimSpace(text), false
	switch {
	case value == "":
		f.Report(diag.Errorf(f.Whole(), "the value is empty"))
	case startsCurly(value):
		problem := curlyQuoted(strings.Trim(value, curlyQuotes))
		problem.Pos = rangeOf(placeOf(f.Source, start), value)
		f.Report(problem)
	case value[0] == '[' || value[0] == '{':
		// What is not a list, such as [u, v] * 2, may still be an expression.
		if parsed := parse(name, []byte(text), true); len(parsed.Problems) == 0 {
			return parsed
		}
	case isQuote(value[0]) && quoteEnd(value, 0) == len(value):
		start, value, quoted = start+1, value[1:len(value)-1], true
	}
	f.Root = &Node{Kind: Scalar, quoted: quoted, Text: value, Pos: rangeOf(placeOf(f.Source, start), value), span: span{start, start + len(value)}}
	return f
}
