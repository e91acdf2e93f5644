package yamlfile

import (
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// level is an open map or list that is written without brackets.
type level struct {
	indent int
	list   bool // its last line started with a dash
	keyed  bool // its first line did not
}

// document screens the file line by line.
func (s *screen) document() {
	started, ended := false, false
	for start := 0; start < len(s.text) && !s.stopped; {
		at := skipBlanks(s.text, start)
		rest, end := s.text[start:], at
		switch {
		case endsLine(s.text, at):
			s.untab(start, at)
		case !started && strings.HasPrefix(rest, "%YAML"): // the library knows only version 1.1
			s.blank(start, lineEnd(s.text, start))
		case (strings.HasPrefix(rest, "---") || strings.HasPrefix(rest, "...")) && blankAt(rest, 3):
			if ended = started; ended || endsLine(rest, 3) {
				s.blank(start, lineEnd(s.text, start))
			} else {
				started, end = true, s.line(start, skipBlanks(s.text, start+3))
			}
		case ended:
			s.report(at, errorf("a second YAML document starts here, and a file holds only one").
				WithFix("remove the --- or ... above, or move the rest to a file of its own"))
			s.blank(start, len(s.text))
			return
		default:
			if tab := strings.IndexByte(s.text[start:at], '\t'); tab >= 0 {
				s.tabbed(start + tab)
			}
			started, end = true, s.line(start, at)
		}
		start = lineEnd(s.text, end) + 1
	}
}

// untab turns a run of blanks into spaces, as the library refuses some harmless tabs.
func (s *screen) untab(start, end int) {
	for at := start; at < end; at++ {
		s.spaced[at] = ' '
	}
}

func (s *screen) tabbed(at int) {
	s.misshapen(at, errorf("this line is indented with a tab, which YAML forbids").WithFix("indent every line with spaces"))
}

// line screens the dashes, key and value that start at an offset, and returns where they end.
func (s *screen) line(start, at int) int {
	for s.text[at] == '-' && blankAt(s.text, at+1) {
		s.enter(at, at-start, true)
		s.count(at, 0)
		s.waiting, s.key = true, ""
		next := skipBlanks(s.text, at+1)
		s.untab(at+1, next)
		if at = next; endsLine(s.text, at) || s.stopped {
			return s.blockValue(at)
		}
	}
	if c := s.text[at]; (c == '?' || c == ':') && blankAt(s.text, at+1) { // YAML's explicit key, which no file needs
		s.misshapen(at, errorf("a line cannot start with %c", c).WithFix("put the whole value above in quotes, and indent its further lines"))
		return at
	}
	name := s.properties(at)
	colon := s.colon(name)
	switch {
	case colon >= 0 && (!s.waiting || !strings.Contains(s.text[name:colon], "?") || isQuote(s.text[name])):
		s.enter(at, at-start, false)
		s.count(at, 0)
		s.setKey(name, colon)
		s.waiting = true
		return s.blockValue(skipBlanks(s.text, colon+1))
	case s.waiting && at-start > s.parent() && !s.meantAsKey(at, at-start):
		return s.blockValue(at)
	}
	s.enter(at, at-start, false)
	s.waiting = false
	return s.keyless(at)
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }

func (s *screen) setKey(start, colon int) {
	s.key = strings.Trim(s.text[start:colon], `"' `)
	switch c := s.text[start]; {
	case c == '"':
		s.escapes(start, quoteEnd(s.text, start))
	case c != '\'' && startsWithIndicator(s.text[start:]):
		s.misshapen(start, errorf("a key cannot start with %c", c).WithFix("delete it"))
	}
}

// parent returns the indent that a value's further lines must exceed.
func (s *screen) parent() int {
	if len(s.levels) == 0 {
		return -1
	}
	return s.levels[len(s.levels)-1].indent
}

// enter opens or returns to the level of a key or dash.
func (s *screen) enter(at, indent int, dash bool) {
	closed := -1
	for indent < s.parent() {
		closed, s.levels = s.parent(), s.levels[:len(s.levels)-1]
	}
	if indent == s.parent() {
		current := &s.levels[len(s.levels)-1]
		if dash && !current.list && (!s.waiting || closed >= 0) {
			s.misshapen(at, errorf("a dash starts a list's item, but a key is due here").WithFix("write name: value, without the dash"))
		}
		if !dash && !current.keyed {
			s.misshapen(at, errorf("this line stands among a list's items, but has no dash").WithFix("add a dash here, or remove those above"))
		}
		current.list = dash
		return
	}
	const astray = "this line is indented by %d, which lines up with no key above it"
	switch {
	case closed >= 0 && s.parent() >= 0:
		s.misshapen(at, errorf(astray, indent).WithFix("indent it by %d or %d spaces", s.parent(), closed))
	case closed >= 0:
		s.misshapen(at, errorf(astray, indent).WithFix("indent it by %d spaces, or the lines above it by %d", closed, indent))
	case !s.waiting:
		s.misshapen(at, overIndented(s.parent()))
	}
	s.levels = append(s.levels, level{indent, dash, !dash})
}

func overIndented(parent int) diag.Problem {
	if parent < 0 {
		return errorf("this line follows the end of the file's content")
	}
	return errorf("this line is indented under one that already has a value").
		WithFix("indent it by %d spaces, or move that value to a key of its own", parent)
}

// colon returns the offset of the colon that ends a key at an offset, or -1 if no key is there.
func (s *screen) colon(at int) int {
	line := s.text[:lineEnd(s.text, at)]
	if at == len(line) || strings.IndexByte("[{|>!#@`%", line[at]) >= 0 {
		return -1
	}
	if isQuote(line[at]) {
		if end := quoteEnd(line, at); end > 0 {
			if end = skipBlanks(line, end); end < len(line) && line[end] == ':' && blankAt(line, end+1) {
				return end
			}
		}
		return -1
	}
	for i := at + 1; i < len(line); i++ {
		if line[i] == '#' && isBlank(line[i-1]) {
			break
		}
		if line[i] == ':' && blankAt(line, i+1) {
			return i
		}
	}
	return -1
}

// meantAsKey tells a mistyped first key of a map from a value on a line of its own.
func (s *screen) meantAsKey(at, indent int) bool {
	end := skipWord(s.text, at)
	if end == at || endsLine(s.text, at) {
		return false
	}
	if rest := s.text[skipBlanks(s.text, end):]; lacksSpace(s.text, at) || strings.HasPrefix(rest, "= ") {
		return true
	}
	next := skipComments(s.text, lineEnd(s.text, at))
	return startsKey(s.text, next) && indentAt(s.text, next) >= indent && !strings.Contains(s.text[at:next], "?")
}

// lacksSpace recognises key:value, but not a path with a drive letter, or an address.
func lacksSpace(text string, at int) bool {
	end := skipWord(text, at)
	return end > at && strings.HasPrefix(text[end:], ":") && !blankAt(text, end+1) && text[end+1] != '\\' && text[end+1] != '/'
}

func missingSpace(key string) diag.Problem {
	return errorf("a space must follow the colon after %q", shown(key)).WithFix("write %s: and then a space", shown(key)).WithEdit(": ")
}

func foreignComment(text string) diag.Problem {
	return errorf("YAML has no comments that start with %s", text[:2]).WithFix("start it with #")
}

// keyless reports a line that should have had a key.
func (s *screen) keyless(at int) int {
	word, end := skipWord(s.text, at), lineEnd(s.text, at)
	name, rest := s.text[at:word], strings.TrimSpace(s.text[word:end])
	switch {
	case lacksSpace(s.text, at):
		s.report(word, missingSpace(name))
		end = s.extent(word)
		s.masks = append(s.masks, mask{span{word + 1, end}, "", &Node{Kind: Invalid}})
	case strings.Contains(name, "："):
		s.misshapen(at, errorf("this line has a full-width colon (：)").WithFix("type a plain colon and a space"))
	case name == "" && (strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*")):
		s.report(at, foreignComment(rest))
		s.blank(at, end)
	case name == "" || rest != "" && !isBlank(s.text[word]) && rest[0] != '=':
		s.misshapen(at, errorf("this line has no key").WithFix("write name: value, or indent the line further to continue the value above"))
	default:
		s.misshapen(at, errorf("a colon is missing after %q", shown(name)).
			WithFix("write %s", strings.TrimSpace(shown(name+": "+strings.TrimLeft(rest, "= ")))))
	}
	return end
}
