package diag

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

const (
	printedProblems = 50   // problems that a list prints before it only counts
	excerptLength   = 120  // characters shown of a source line
	messageLength   = 2000 // characters shown of a message or fix
	indent          = "    "
	ellipsis        = "..."
)

// Error prints the place and message, then the source line, a caret and the likely fix.
func (p Problem) Error() string {
	var b strings.Builder
	if place := p.Pos.String(); place != "" {
		b.WriteString(place + ": ")
	}
	if p.Warning {
		b.WriteString("warning: ")
	}
	b.WriteString(paragraph(p.Message))
	if line, ok := p.Pos.sourceLine(); ok {
		text, caret := excerpt(line, p.Pos.Column)
		b.WriteString("\n" + indent + text)
		if p.Pos.Column > 0 {
			b.WriteString("\n" + indent + strings.Repeat(" ", caret) + "^")
		}
	}
	if p.Fix != "" {
		b.WriteString("\n" + indent + paragraph(p.Fix))
	}
	return b.String()
}

// Error prints the problems in order, and counts those past the first few dozen. Warnings never
// crowd out an error.
func (l List) Error() string {
	errorCount := 0
	for _, p := range l {
		if !p.Warning {
			errorCount++
		}
	}
	roomForWarnings := printedProblems - errorCount
	var parts []string
	for _, p := range l {
		if p.Warning {
			roomForWarnings--
		}
		if len(parts) < printedProblems && (!p.Warning || roomForWarnings >= 0) {
			parts = append(parts, p.Error())
		}
	}
	if rest := len(l) - len(parts); rest > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", rest))
	}
	return strings.Join(parts, "\n")
}

// MarshalJSON gives {file, line, column, severity, message, fix}. Every key is always there.
func (p Problem) MarshalJSON() ([]byte, error) {
	severity := "error"
	if p.Warning {
		severity = "warning"
	}
	return json.Marshal(struct {
		File     string `json:"file"`
		Line     int    `json:"line"`
		Column   int    `json:"column"`
		Severity string `json:"severity"`
		Message  string `json:"message"`
		Fix      string `json:"fix"`
	}{p.Pos.file(), p.Pos.Line, p.Pos.Column, severity, p.Message, p.Fix})
}

// MarshalJSON gives an array, even for a nil list.
func (l List) MarshalJSON() ([]byte, error) {
	return json.Marshal(append([]Problem{}, l...))
}

func (p Pos) sourceLine() (string, bool) {
	if p.Source == nil || p.Line < 1 {
		return "", false
	}
	rest := p.Source.Text
	for range p.Line - 1 {
		var found bool
		if _, rest, found = strings.Cut(rest, "\n"); !found {
			return "", false
		}
	}
	line, _, _ := strings.Cut(rest, "\n")
	return line, line != ""
}

// excerpt returns the part of line around column, and how many terminal cells precede the column.
func excerpt(line string, column int) (text string, caret int) {
	first := max(0, min(column-1-excerptLength/2, utf8.RuneCountInString(line)-excerptLength))
	var b strings.Builder
	if first > 0 {
		b.WriteString(ellipsis)
		caret = len(ellipsis)
	}
	index := 0
	for _, r := range line {
		if index >= first+excerptLength {
			b.WriteString(ellipsis)
			break
		}
		if index >= first {
			r = harmless(r)
			b.WriteRune(r)
			if index < column-1 {
				caret += cells(r)
			}
		}
		index++
	}
	return b.String(), caret
}

func cells(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// harmless replaces a character that could steer a terminal, or hide in it.
func harmless(r rune) rune {
	switch {
	case r == '\t':
		return ' '
	case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp):
		return unicode.ReplacementChar
	}
	return r
}

func printable(text string) string { return strings.Map(harmless, text) }

// paragraph makes text printable and of a bounded length. Later lines are indented, so that none
// can pass for another problem.
func paragraph(text string) string {
	lines := strings.Split(Shorten(text, messageLength), "\n")
	for i, line := range lines {
		lines[i] = printable(line)
	}
	return strings.Join(lines, "\n"+indent)
}

// Shorten cuts text to at most length characters, and marks the cut.
func Shorten(text string, length int) string {
	for offset := range text {
		if length == 0 {
			return text[:offset] + ellipsis
		}
		length--
	}
	return text
}
