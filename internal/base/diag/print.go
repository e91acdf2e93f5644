package diag

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
)

const (
	printedProblems = 50   // problems that a list prints before it only counts
	messageLength   = 2000 // characters shown of a message or fix
	indent          = "    "
	ellipsis        = "..."
)

// Error prints the place and message, then the source with the range underlined, and the likely fix.
func (p Problem) Error() string {
	var b strings.Builder
	if place := p.Pos.String(); place != "" {
		b.WriteString(place + ": ")
	}
	if p.Warning {
		b.WriteString("warning: ")
	}
	b.WriteString(paragraph(p.Message))
	for _, line := range p.Pos.underlined() {
		b.WriteString("\n" + indent + line)
	}
	if p.Fix != "" {
		b.WriteString("\n" + indent + paragraph(p.Fix))
	}
	return b.String()
}

// Error prints the problems in order, as PrintSome does.
func (l List) Error() string {
	return PrintSome(len(l), func(i int) bool { return l[i].Warning }, func(i int) string { return l[i].Error() })
}

// PrintSome prints the first few dozen of n problems, and counts the rest. Warnings never crowd out an error.
func PrintSome(n int, isWarning func(i int) bool, text func(i int) string) string {
	roomForWarnings := printedProblems
	for i := range n {
		if !isWarning(i) {
			roomForWarnings--
		}
	}
	var parts []string
	for i := range n {
		if isWarning(i) {
			roomForWarnings--
		}
		if len(parts) < printedProblems && (!isWarning(i) || roomForWarnings >= 0) {
			parts = append(parts, text(i))
		}
	}
	if rest := n - len(parts); rest > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", rest))
	}
	return strings.Join(parts, "\n")
}

// MarshalJSON gives {file, line, column, end_line, end_column, severity, message, fix, replacement}.
// Every key is always there, and the replacement is null where no edit is known.
func (p Problem) MarshalJSON() ([]byte, error) {
	severity := "error"
	if p.Warning {
		severity = "warning"
	}
	var replacement *string
	if p.Edit.Known {
		replacement = &p.Edit.Text
	}
	endLine, endColumn := p.Pos.End()
	return json.Marshal(struct {
		File        string  `json:"file"`
		Line        int     `json:"line"`
		Column      int     `json:"column"`
		EndLine     int     `json:"end_line"`
		EndColumn   int     `json:"end_column"`
		Severity    string  `json:"severity"`
		Message     string  `json:"message"`
		Fix         string  `json:"fix"`
		Replacement *string `json:"replacement"`
	}{p.Pos.file(), p.Pos.Line, p.Pos.Column, endLine, endColumn, severity, p.Message, p.Fix, replacement})
}

// MarshalJSON gives an array, even for a nil list.
func (l List) MarshalJSON() ([]byte, error) {
	return json.Marshal(append([]Problem{}, l...))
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
