package yamlfile

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

const curlyQuotes = "“”„‘’"

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

// blankAt counts the end of the text as a blank.
func blankAt(text string, at int) bool { return at >= len(text) || isBlank(text[at]) }

func isWordByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '-' || c >= utf8.RuneSelf
}

func lineStart(text string, at int) int { return strings.LastIndexByte(text[:at], '\n') + 1 }

func lineEnd(text string, at int) int {
	if length := strings.IndexByte(text[at:], '\n'); length >= 0 {
		return at + length
	}
	return len(text)
}

func skipBlanks(text string, at int) int {
	for at < len(text) && (text[at] == ' ' || text[at] == '\t') {
		at++
	}
	return at
}

func skipWord(text string, at int) int {
	for at < len(text) && isWordByte(text[at]) {
		at++
	}
	return at
}

// skipComments returns the offset of the next character that is neither blank nor in a comment.
func skipComments(text string, at int) int {
	for at < len(text) && (isBlank(text[at]) || text[at] == '#') {
		if text[at] == '#' {
			at = lineEnd(text, at)
		} else {
			at++
		}
	}
	return at
}

// endsLine reports whether at most a comment follows on the line.
func endsLine(text string, at int) bool {
	at = skipBlanks(text, at)
	return at == len(text) || text[at] == '\n' || text[at] == '#'
}

// indentAt returns how many bytes precede the offset on its line.
func indentAt(text string, at int) int { return at - lineStart(text, at) }

// startsKey reports whether a word, a colon and a blank stand at the offset.
func startsKey(text string, at int) bool {
	end := skipWord(text, at)
	return end > at && end < len(text) && text[end] == ':' && blankAt(text, end+1)
}

// quoteEnd returns the offset just past the quoted text that starts at start, or -1 if it never ends.
func quoteEnd(text string, start int) int {
	quote := text[start]
	for at := start + 1; at < len(text); at++ {
		switch {
		case quote == '"' && text[at] == '\\', quote == '\'' && strings.HasPrefix(text[at:], "''"):
			at++
		case text[at] == quote:
			return at + 1
		}
	}
	return -1
}

var hexColor = regexp.MustCompile(`^#[[:xdigit:]]{3,8}\b`)

// colorLength returns the length of the hex color that starts text, or 0.
func colorLength(text string) int {
	if len(text) < 2 || text[0] != '#' || text[1] == ' ' {
		return 0
	}
	return len(hexColor.FindString(text))
}

// quote writes text as a quoted scalar, in whichever quotes need no escapes.
func quote(text string) string {
	if strings.ContainsAny(text, `"\`) && !strings.ContainsFunc(text, needsEscape) {
		return singleQuote(text)
	}
	return doubleQuote(text, false)
}

func singleQuote(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

func needsEscape(r rune) bool { return !unicode.IsPrint(r) }

// doubleQuote uses only the escapes that JSON has too, below U+10000.
func doubleQuote(text string, ascii bool) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case !needsEscape(r) && (!ascii || r <= unicode.MaxASCII):
			b.WriteRune(r)
		case r > 0xFFFF:
			fmt.Fprintf(&b, `\U%08X`, r)
		default:
			fmt.Fprintf(&b, `\u%04X`, r)
		}
	}
	return `"` + b.String() + `"`
}
