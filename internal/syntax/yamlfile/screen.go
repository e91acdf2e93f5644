package yamlfile

import (
	"slices"
	"unicode/utf8"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
)

// screenedFaults is how many faults the screen reports. Each may cost a scan of the whole file.
const screenedFaults = 100

// screen reads a file once before the YAML library does. The library stops at its first fault,
// often names the wrong line, and silently reads some slips (tint: #ff8800) as valid YAML. The
// screen finds those slips, and puts a placeholder over each, so that the rest still parses.
// It builds nothing, and leaves what it does not know to the library.
type screen struct {
	source  *diag.Source
	text    string
	spaced  []byte // text, with spaces for the tabs that carry no meaning
	lenient bool   // a value in brackets that lacks its quotes is read as it was meant
	faults  []fault
	masks   []mask
	anchors map[string]bool
	levels  []level
	waiting bool // the last key or dash has no value yet
	key     string
	values  int
	broken  bool // the structure is unknown, so there is no use in parsing
	stopped bool
}

type fault struct {
	span
	problem diag.Problem
}

// mask hides a span from the library: first replaces its first characters, and spaces the others.
type mask struct {
	span
	first string
	node  *Node // what the scalar at start stands for, if one does
}

// screenText reports slips, and returns the text for the library, in which every place is kept.
func screenText(f *File, lenient bool) (text []byte, stands map[int]*Node, ok bool) {
	s := screen{source: f.Source, text: f.Source.Text, spaced: []byte(f.Source.Text), waiting: true, lenient: lenient}
	s.controls()
	if !s.broken {
		s.document()
	}
	place := newCursor(f.Source)
	slices.SortStableFunc(s.faults, func(a, b fault) int { return a.start - b.start })
	for _, found := range s.faults {
		place.moveTo(found.start)
		found.problem.Pos = rangeOf(place.pos, s.text[found.start:found.end])
		f.Report(found.problem)
	}
	if s.broken {
		return nil, nil, false
	}
	text, stands = s.masked()
	return text, stands, true
}

func (s *screen) masked() (text []byte, stands map[int]*Node) {
	if len(s.masks) == 0 {
		return s.spaced, nil
	}
	text, stands = make([]byte, 0, len(s.text)), map[int]*Node{}
	slices.SortStableFunc(s.masks, func(a, b mask) int { return a.start - b.start })
	done := 0
	for _, m := range s.masks {
		if m.start < done {
			continue
		}
		text, done = append(text, s.spaced[done:m.start]...), m.end
		for _, r := range s.text[m.start:m.end] {
			switch {
			case r == '\n':
				text = append(text, '\n')
			case m.first != "":
				text, m.first = append(text, m.first[0]), m.first[1:]
			default:
				text = append(text, ' ')
			}
		}
		if m.node != nil {
			m.node.span, stands[m.start] = m.span, m.node
		}
	}
	return append(text, s.spaced[done:]...), stands
}

func errorf(format string, args ...any) diag.Problem { return diag.Errorf(diag.Pos{}, format, args...) }

// report notes a fault of the word, or else the character, at an offset.
func (s *screen) report(at int, problem diag.Problem) {
	_, size := utf8.DecodeRuneInString(s.text[at:])
	s.reportRange(at, max(skipWord(s.text, at), at+size), problem)
}

// reject reports a value and hides it.
func (s *screen) reject(start, end int, problem diag.Problem) {
	s.reportRange(start, end, problem)
	s.invalid(start, end)
}

func (s *screen) reportRange(start, end int, problem diag.Problem) {
	if s.stopped {
		return
	}
	s.faults = append(s.faults, fault{span{start, end}, problem})
	if len(s.faults) == screenedFaults {
		s.broken, s.stopped = true, true
	}
}

// refuse reports a fault after which nothing more is read.
func (s *screen) refuse(at int, problem diag.Problem) {
	s.report(at, problem)
	s.broken, s.stopped = true, true
}

// misshapen reports the first fault in the structure; later ones mostly follow from it.
func (s *screen) misshapen(at int, problem diag.Problem) {
	if !s.broken {
		s.report(at, problem)
	}
	s.broken = true
}

func (s *screen) blank(start, end int) { s.masks = append(s.masks, mask{span: span{start, end}}) }

// invalid hides a value, which then reads as an Invalid node.
func (s *screen) invalid(start, end int) {
	s.masks = append(s.masks, mask{span{start, end}, "~", &Node{Kind: Invalid}})
}

func (s *screen) count(at, depth int) {
	if s.values++; s.values > limits.YAMLValues {
		s.refuse(at, tooManyValues(diag.Pos{}))
	} else if len(s.levels)+depth > limits.YAMLDepth {
		s.refuse(at, tooDeep(diag.Pos{}))
	}
}

func (s *screen) controls() {
	for at, c := range []byte(s.text) {
		if c < ' ' && !isBlank(c) || c == 0x7F {
			s.refuse(at, errorf("the file holds the control character %U", c).WithFix("delete it").WithEdit(""))
			return
		}
	}
}
