package yamlfile

import (
	"regexp"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// context is what directly encloses a value.
type context uint8

const (
	outside context = iota // no brackets
	inList                 // [ ]
	inMap                  // { }
)

// flow screens a list in brackets or a map in braces, and returns the offset past its end. That is
// -1 if it has reported a fault that hides the end.
func (s *screen) flow(open, depth int) int {
	in, closer := inList, byte(']')
	if s.text[open] == '{' {
		in, closer = inMap, '}'
	}
	for at, separated := open+1, true; !s.stopped; {
		last := at
		at = s.flowSpace(at, separated && in == inList)
		switch {
		case at == len(s.text) || !separated && s.leavesFlow(last, at):
			s.report(open, errorf("this %c is never closed", s.text[open]).WithFix("add a %c at its end", closer))
			return -1
		case s.text[at] == closer:
			return at + 1
		case s.text[at] == ']' || s.text[at] == '}':
			s.report(at, errorf("this %c does not match the open %c", s.text[at], s.text[open]).WithFix("close that first, with %c", closer))
			return -1
		case s.text[at] == ',' && separated:
			s.report(at, errorf("nothing stands before this comma").WithFix("delete it").WithEdit(""))
			s.blank(at, at+1)
			at++
		case s.text[at] == ',':
			at, separated = at+1, true
		case !separated:
			s.report(at, missingComma())
			return -1
		default:
			if at, separated = s.flowEntry(at, in, depth), false; at < 0 {
				return -1
			}
		}
	}
	return -1
}

func missingComma() diag.Problem {
	return errorf("a comma is missing before this").WithFix("within { } or [ ], put a comma between entries")
}

// leavesFlow reports whether the offset next, on a later line than last, is back at the level of
// the enclosing block.
func (s *screen) leavesFlow(last, next int) bool {
	return strings.IndexByte(",]}", s.text[next]) < 0 && strings.Contains(s.text[last:next], "\n") && indentAt(s.text, next) <= s.parent()
}

// flowSpace passes over blanks and comments. Where a list's item is due, it stops at a color that
// a comma or bracket follows.
func (s *screen) flowSpace(at int, itemDue bool) int {
	for ; at < len(s.text); at++ {
		if s.text[at] == '#' {
			length := colorLength(s.text[at:])
			if after := s.text[skipBlanks(s.text, at+length):]; itemDue && length > 0 && after != "" && (after[0] == ',' || after[0] == ']') {
				break
			}
			at = lineEnd(s.text, at) - 1
		} else if !isBlank(s.text[at]) {
			break
		}
	}
	return at
}

// flowEntry screens a list's item, or a map's key and value.
func (s *screen) flowEntry(at int, in context, depth int) int {
	s.key = ""
	if in == inMap {
		s.count(at, depth)
		if at = s.flowKey(at); at < 0 {
			return at
		}
		if at = skipBlanks(s.text, at); colorLength(s.text[at:]) == 0 {
			at = skipComments(s.text, at)
		}
	}
	if content := s.properties(at); content > at {
		at = skipComments(s.text, content)
	}
	if s.count(at, depth); s.stopped {
		return -1
	}
	if at == len(s.text) || strings.IndexByte(",]}", s.text[at]) >= 0 {
		return at
	}
	return s.value(at, in, depth)
}

// signatureKey matches a key such as ease(x, k).
var signatureKey = regexp.MustCompile(`^\w+\([\w ]*,[\w, ]*\):`)

// flowKey returns the offset past a key's colon, or -1 after reporting that there is none.
func (s *screen) flowKey(at int) int {
	at = s.properties(at)
	end := at
	if key := strings.TrimSuffix(signatureKey.FindString(s.text[at:]), ":"); key != "" {
		s.report(at, errorf("this key needs quotes: within { }, YAML splits it at each comma").WithFix("write %q, or give it a line of its own, without { }", key))
		return -1
	}
	if at < len(s.text) && isQuote(s.text[at]) {
		if end = quoteEnd(s.text, at); end < 0 {
			return s.quoted(at, inMap)
		}
		if end = skipBlanks(s.text, end); strings.HasPrefix(s.text[end:], ":") {
			s.setKey(at, end)
			return end + 1
		}
	} else {
		for end < len(s.text) && strings.IndexByte(":,[]{}\n#?", s.text[end]) < 0 {
			end++
		}
		if end > at && strings.HasPrefix(s.text[end:], ":") {
			if s.setKey(at, end); blankAt(s.text, end+1) {
				return end + 1
			}
			s.report(end, missingSpace(s.key))
			return -1
		}
	}
	if rest := s.text[at:]; strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") {
		s.report(at, foreignComment(rest))
	} else {
		s.report(at, errorf("this has no key").WithFix("within { }, write name: value; a vector is written [x, y]"))
	}
	return -1
}

// flowExtent returns where the writer meant an unquoted value within brackets to end. Unlike YAML,
// it runs on through parentheses and, in a map, past a comma that no key follows.
func (s *screen) flowExtent(at int, in context) int {
	start, parentheses, brackets := at, 0, 0
	for ; at < len(s.text); at++ {
		ends := false
		switch s.text[at] {
		case '(':
			parentheses++
		case ')':
			parentheses--
		case '[':
			brackets++
		case ']':
			brackets--
			ends = brackets < 0
		case '}':
			ends = true
		case '#':
			ends = s.startsComment(at)
		case '\n':
			next := skipBlanks(s.text, at+1)
			ends = next < len(s.text) && s.text[next] != '\n' && startsKey(s.text, next) && !strings.Contains(s.text[start:at], "?")
		case ',':
			nested := parentheses > 0 || brackets > 0
			ends = in == inList && !nested || in == inMap && s.entryFollows(at+1, nested)
		}
		if ends {
			break
		}
	}
	return s.trimEnd(start, at)
}

// entryFollows reports whether what follows a comma in a map is something else than more of the value.
func (s *screen) entryFollows(at int, nested bool) bool {
	if nested {
		return startsKey(s.text, skipBlanks(s.text, at))
	}
	if endsLine(s.text, at) {
		return true
	}
	if at = skipBlanks(s.text, at); signatureKey.MatchString(s.text[at:]) {
		return true
	}
	end := at
	for end < len(s.text) && strings.IndexByte(":,[]{}\n", s.text[end]) < 0 {
		end++
	}
	return end == len(s.text) || s.text[end] == ':' || end == at && s.text[end] != '[' || isQuote(s.text[at])
}
