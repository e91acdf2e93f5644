package yamlfile

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/texgraph/texgraph/internal/base/diag"
)

var lastKey = regexp.MustCompile(`\s([\w-]+):(\s|$)`)

var bareColor = regexp.MustCompile(`(^|[^"'])(#[[:xdigit:]]{3,8})\b`)

// extent returns where an unquoted value outside brackets ends: at a comment, or before the first
// line that is not indented under its key.
func (s *screen) extent(at int) int {
	conditional := false
	for {
		end := lineEnd(s.text, at)
		for i := at; i < end; i++ {
			if s.text[i] == '#' && s.startsComment(i) {
				return s.trimEnd(at, i)
			}
		}
		next := end
		for next < len(s.text) && isBlank(s.text[next]) {
			next++
		}
		if next == len(s.text) || indentAt(s.text, next) <= max(s.parent(), 0) || s.text[next] == '#' {
			return s.trimEnd(at, end)
		}
		conditional = conditional || strings.Contains(s.text[at:end], "?")
		if !conditional && startsKey(s.text, next) && (!s.isProse() || s.text[next] >= 'a') {
			return s.trimEnd(at, end) // the next line is reported as indented too far
		}
		if tab := strings.IndexByte(s.text[lineStart(s.text, next):next], '\t'); tab >= 0 && tab <= s.parent() {
			s.tabbed(lineStart(s.text, next) + tab)
		}
		at = next
	}
}

func (s *screen) trimEnd(start, end int) int {
	for end > start && isBlank(s.text[end-1]) {
		end--
	}
	return end
}

// startsComment tells a comment's # from that of a color, which stands where an operand is due.
func (s *screen) startsComment(at int) bool {
	if at > 0 && !isBlank(s.text[at-1]) {
		return false
	}
	if s.isProse() || colorLength(s.text[at:]) == 0 {
		return true
	}
	before := s.trimEnd(0, at)
	return before == 0 || strings.IndexByte("+-*/,([?:", s.text[before-1]) < 0
}

// plain screens an unquoted value.
func (s *screen) plain(at int, in context) int {
	end := s.valueEnd(at+colorLength(s.text[at:]), in)
	if end <= at {
		_, size := utf8.DecodeRuneInString(s.text[at:])
		end = at + size
	}
	text := s.text[at:end]
	if startsCurly(text) && !s.isProse() {
		meant := strings.Trim(text, curlyQuotes+`"'`)
		s.reject(at, end, curlyQuoted(s.withKey(quote(shownValue(meant)))).WithEdit(quote(folded(meant))))
		return end
	}
	cause := plainFault(text, in)
	switch {
	case cause == "":
	case CommaFix(text) != "":
		s.reject(at, end, errorf("%q is not a number", text).WithFix("%s", CommaFix(text)))
	case in == inMap && !s.isProse() && !strings.Contains(text, "?") && lastKey.MatchString(text):
		key := lastKey.FindStringSubmatchIndex(text)
		s.report(at+key[2], missingComma())
		s.broken = true
	case s.lenient && in != outside:
		s.masks = append(s.masks, mask{span{at, end}, "~", &Node{Kind: Scalar, Text: text}})
	default:
		s.needsQuotes(at, end, cause)
	}
	return end
}

func startsCurly(text string) bool {
	first, size := utf8.DecodeRuneInString(text)
	return size > 1 && strings.ContainsRune(curlyQuotes, first)
}

func curlyQuoted(mended string) diag.Problem {
	return errorf("curly quotes, as a word processor types them, do not quote a value").WithFix("write %s", mended)
}

// startsWithIndicator reports whether YAML takes the first character for its own punctuation.
func startsWithIndicator(text string) bool {
	c := text[0]
	return !isWordByte(c) && strings.IndexByte("!&*|>%@`,[]{}\"'", c) >= 0 || (c == '-' || c == '?') && blankAt(text, 1)
}

// plainFault says why YAML would not read text, unquoted, as it stands. It is empty if YAML would.
func plainFault(text string, in context) string {
	switch c := text[0]; {
	case c == '#':
		return "YAML reads # as the start of a comment"
	case c == '!':
		return "YAML reads a leading ! as a tag"
	case startsWithIndicator(text):
		return "YAML gives a leading " + text[:1] + " a meaning of its own"
	}
	for i := range len(text) {
		switch c := text[i]; c {
		case ':':
			if blankAt(text, i+1) || i == 0 && in != outside {
				return "YAML reads a colon before a space as the end of a key"
			}
		case '#':
			if isBlank(text[i-1]) {
				return "YAML reads # as the start of a comment"
			}
		case ',':
			if in != outside {
				return "within { } or [ ], YAML splits a value at each comma"
			}
		case '?', '[', ']', '{', '}':
			if in != outside {
				return "within { } or [ ], YAML ends a value at " + string(c)
			}
		}
	}
	return ""
}

// needsQuotes reports a value, showing it quoted, and hides it.
func (s *screen) needsQuotes(start, end int, cause string) int {
	text := folded(s.text[start:end])
	if colorLength(text) < len(text) && !s.isProse() {
		text = bareColor.ReplaceAllString(text, `$1"$2"`)
	}
	s.reject(start, end, errorf("this value needs quotes: %s", cause).WithFix("write %s", s.withKey(quote(shownValue(text)))).WithEdit(quote(text)))
	return end
}

func (s *screen) withKey(value string) string {
	if s.key == "" {
		return value
	}
	return shown(s.key) + ": " + value
}

// folded puts a value on one line, as YAML would.
func folded(text string) string { return strings.Join(strings.Fields(text), " ") }

// shownValue is folded, and cut short for a message.
func shownValue(text string) string {
	const length = 400
	return folded(diag.Shorten(text, length))
}
