package yamlfile

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/texgraph/texgraph/internal/base/diag"
)

const searchedAnchors = 1000 // among more, no near name is sought for an unknown alias

var (
	blockHeader = regexp.MustCompile(`^[|>][-+1-9]{0,2}[ \t]*(#.*)?$`)
	validEscape = regexp.MustCompile(`^\\([0abt\t\nnvfre "'\\N_LP]|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})`)
	fileSuffix  = regexp.MustCompile(`[^\s.]\.[[:alpha:]][[:alnum:]]{2,3}"$`)
)

// isProse reports whether the current key holds free text, where # and curly quotes are no slips.
func (s *screen) isProse() bool { return s.key == "description" || s.key == "doc" }

// properties passes over an anchor and a tag of YAML's own, and returns where the content starts.
func (s *screen) properties(at int) int {
	for at < len(s.text) {
		end := skipWord(s.text, min(at+2, len(s.text)))
		switch {
		case !blankAt(s.text, end):
			return at
		case s.text[at] == '&' && end > at+1 && isWordByte(s.text[at+1]):
			if s.anchors == nil {
				s.anchors = map[string]bool{}
			}
			s.anchors[s.text[at+1:end]] = true
		case s.text[at] != '!' || !isCoreTag(s.text[at:end]):
			return at
		}
		at = skipBlanks(s.text, end)
	}
	return at
}

// blockValue screens a value outside brackets, and returns where it ends.
func (s *screen) blockValue(at int) int {
	at = s.properties(at)
	if endsLine(s.text, at) {
		if length := colorLength(s.text[at:]); length == 0 || s.isProse() || s.hasChildren(at) {
			s.untab(strings.LastIndexFunc(s.text[:at], func(r rune) bool { return r != ' ' && r != '\t' })+1, at)
			return at
		}
	}
	s.waiting = false
	s.count(at, 0)
	if c := s.text[at]; (c == '|' || c == '>') && blockHeader.MatchString(s.text[at:lineEnd(s.text, at)]) {
		return s.blockScalar(at)
	}
	return s.value(at, outside, 0)
}

// hasChildren reports whether the next lines belong to the key on this one.
func (s *screen) hasChildren(at int) bool {
	next := skipComments(s.text, at)
	indent := indentAt(s.text, next)
	return next < len(s.text) && (indent > s.parent() || indent == s.parent() && s.key != "" && s.text[next] == '-')
}

func (s *screen) blockScalar(at int) int {
	end, first := lineEnd(s.text, at), -1
	explicit := strings.ContainsAny(s.text[at:min(at+3, end)], "123456789")
	for end < len(s.text) {
		content := skipBlanks(s.text, end+1)
		if content < len(s.text) && s.text[content] != '\n' {
			line := s.text[end+1 : content]
			indent := len(line) - len(strings.TrimLeft(line, " "))
			if indent <= max(s.parent(), 0) || indent < first {
				break
			}
			if first < 0 && !explicit {
				first = indent
			}
		}
		end = lineEnd(s.text, content)
	}
	return end
}

// value screens a value that is neither empty nor a block, and returns where it ends.
func (s *screen) value(at int, in context, depth int) int {
	faults, masks, key := len(s.faults), len(s.masks), s.key
	var end int
	switch c := s.text[at]; {
	case c == '[' || c == '{':
		end = s.flow(at, depth+1)
		s.key = key
	case isQuote(c):
		end = s.quoted(at, in)
	case c == '*' && skipWord(s.text, at+1) > at+1:
		end = s.alias(at)
	default:
		return s.plain(at, in)
	}
	if end >= 0 && s.endsValue(end, in) || s.stopped {
		return max(at, end)
	}
	if end < 0 && in != outside {
		return end
	}
	if end < 0 {
		return s.abandon(at, masks)
	}
	next, whole := skipBlanks(s.text, end), s.valueEnd(end, in)
	if in != outside && (startsKey(s.text, next) || isQuote(s.text[next]) || s.text[next] == '[') {
		return end // the collection reports a missing comma
	}
	s.faults, s.masks = s.faults[:faults], s.masks[:masks]
	if rest := s.text[next:max(next, whole)]; strings.Trim(rest, ",;]} ") == "" && rest != "" {
		s.reportRange(next, whole, errorf("a stray %s follows the value", rest[:1]).WithFix("delete it").WithEdit(""))
		s.invalid(at, whole)
		return whole
	}
	return s.needsQuotes(at, whole, "YAML ends this value at its "+ending(s.text[at]))
}

func ending(opener byte) string {
	switch opener {
	case '[', '{':
		return "closing bracket"
	case '*':
		return "alias"
	}
	return "closing quote"
}

// abandon hides a value whose fault has been reported, but whose end is known only by indentation.
func (s *screen) abandon(at, masks int) int {
	end := lineEnd(s.text, at)
	for {
		next := skipComments(s.text, end)
		indent := indentAt(s.text, next)
		if next == len(s.text) || indent <= s.parent() && s.text[next] != ']' && s.text[next] != '}' {
			break
		}
		end = lineEnd(s.text, next)
	}
	s.masks = s.masks[:masks]
	s.invalid(at, end)
	return end
}

func (s *screen) endsValue(at int, in context) bool {
	return endsLine(s.text, at) || in != outside && strings.IndexByte(",]}", s.text[skipBlanks(s.text, at)]) >= 0
}

// valueEnd returns where the writer meant an unquoted value to end.
func (s *screen) valueEnd(at int, in context) int {
	if in == outside {
		return s.extent(at)
	}
	return s.flowExtent(at, in)
}

func (s *screen) alias(at int) int {
	end := skipWord(s.text, at+1)
	if name := s.text[at+1 : end]; !s.anchors[name] {
		fix := "mark a value above with &" + shown(name)
		if len(s.anchors) <= searchedAnchors {
			if near := diag.Nearest(name, slices.Sorted(maps.Keys(s.anchors))); near != "" {
				fix = "did you mean *" + near + "?"
			}
		}
		s.reject(at, end, errorf("the alias *%s has no anchor before it", shown(name)).WithFix("%s", fix))
	}
	return end
}

// quoted returns -1 for a quote that is not closed. One that seems closed by the opening quote of
// a later value counts as such.
func (s *screen) quoted(at int, in context) int {
	end, firstEnd := quoteEnd(s.text, at), at
	if end > 0 {
		firstEnd = lineEnd(s.text[:end], at)
	}
	closed := end > 0 && (firstEnd == end || s.endsValue(end, in) && (blankAt(s.text, end) || s.text[end] != '#'))
	for line := firstEnd; closed && line < end; line = lineEnd(s.text, line+1) {
		content := skipBlanks(s.text, line+1)
		closed = content-line-1 > s.parent() || !startsKey(s.text, content)
	}
	if !closed {
		s.reportRange(at, s.trimEnd(at, lineEnd(s.text, at)), errorf("this quote is never closed").WithFix("end the value with a straight %c", s.text[at]))
		return -1
	}
	if s.text[at] == '"' {
		s.escapes(at, end)
	}
	return end
}

// escapes checks the backslashes of a double-quoted scalar.
func (s *screen) escapes(start, end int) {
	written := s.text[start:end]
	if !strings.Contains(written, `\`) {
		return
	}
	isPath := !s.isProse() && fileSuffix.MatchString(written)
	var text string
	isJSON := json.Unmarshal([]byte(written), &text) == nil
	for i := 0; i < len(written); i++ {
		if written[i] != '\\' {
			continue
		}
		valid := isJSON || validEscape.MatchString(written[i:])
		if !valid || isPath && strings.IndexByte("\\/\"uUx\n", written[i+1]) < 0 {
			escaped, size := utf8.DecodeRuneInString(written[i+1:])
			s.reportRange(start+i, start+i+1+size, errorf(`between double quotes, YAML reads \%c as an escape`, escaped).
				WithFix("use single quotes: %s", singleQuote(shownValue(written[1:len(written)-1]))))
			s.invalid(start, end)
			return
		}
		i++
	}
	if isJSON { // the library lacks JSON's \/ and surrogate pairs
		s.masks = append(s.masks, mask{span{start, end}, `""`, &Node{Kind: Scalar, Text: text}})
	}
}
