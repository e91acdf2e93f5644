package yamlfile

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texgraph/texgraph/internal/diag"
)

// Kind is the shape of a node.
type Kind uint8

// The kinds of node.
const (
	Invalid Kind = iota // malformed, and already reported
	Null                // nothing, ~ or null
	Scalar              // Text holds it as written: no number or boolean is interpreted
	List                // Items holds the elements
	Map                 // Entries holds the keys and values, merged and without duplicates
)

// Node is one YAML value. Aliases share their anchor's node, so none may be changed.
type Node struct {
	Kind    Kind
	style   byte // the first character of a quoted or block scalar or of a flow collection; else 0
	inFlow  bool // stands within brackets or braces
	Text    string
	Items   []*Node
	Entries []Entry
	Pos     diag.Pos
	start   int // the byte offset of Pos in the source
}

// Entry is one key of a map, and its value. Pos is the key's.
type Entry struct {
	Key   string
	Pos   diag.Pos
	Value *Node
	key   *Node
}

// Literal makes a scalar of text as it stands, in a source of its own.
func Literal(name, text string) *Node {
	source := &diag.Source{Name: name, Text: text}
	trimmed := strings.TrimLeftFunc(text, unicode.IsSpace)
	start := len(text) - len(trimmed)
	return &Node{
		Kind: Scalar, Text: strings.TrimSpace(trimmed), start: start,
		Pos: advance(diag.Pos{Source: source, Line: 1, Column: 1}, text[:start]),
	}
}

// Get returns the value of a map's key. It is nil if there is none, or if n is nil.
func (n *Node) Get(key string) *Node {
	if n == nil {
		return nil
	}
	for _, entry := range n.Entries {
		if entry.Key == key {
			return entry.Value
		}
	}
	return nil
}

// PosAt returns where the byte at offset in a scalar's Text was written.
func (n *Node) PosAt(offset int) diag.Pos {
	if n.Kind != Scalar {
		return n.Pos
	}
	return advance(n.Pos, n.Pos.Source.Text[n.start:n.sourceOffset(offset)])
}

// sourceOffset walks Text and the source in step. They differ only in escapes, and in the white
// space that folding and indentation add or drop.
func (n *Node) sourceOffset(offset int) int {
	source, at := n.Pos.Source.Text, n.start
	switch n.style {
	case '"', '\'':
		at++
	case '|', '>':
		at = min(lineEnd(source, at)+1, len(source))
	}
	for i, want := range n.Text {
		for at < len(source) {
			r, size := utf8.DecodeRuneInString(source[at:])
			if n.style == '"' && strings.HasPrefix(source[at:], "\\\n") {
				at = skipBlanks(source, at+2)
			} else if r != want && isSpacing(r) && (r != '\n' || !isSpacing(want)) {
				at += size
			} else {
				break
			}
		}
		if offset < i+utf8.RuneLen(want) || at >= len(source) {
			break
		}
		r, size := utf8.DecodeRuneInString(source[at:])
		switch {
		case n.style == '"' && r == '\\':
			size = escapeLength(source[at:])
		case n.style == '\'' && r == '\'':
			size = 2
		case isSpacing(want) && !isSpacing(r):
			size = 0
		}
		at = min(at+size, len(source))
	}
	return at
}

func isSpacing(r rune) bool { return unicode.IsSpace(r) || unicode.In(r, unicode.Cc, unicode.Cf) }

// escapeLength returns the length of the escape that starts text.
func escapeLength(text string) int {
	if len(text) < 2 {
		return len(text)
	}
	switch text[1] {
	case 'x':
		return 4
	case 'u':
		return 6
	case 'U':
		return 10
	}
	return 2
}

// advance returns the place that lies just past text, if text starts at pos.
func advance(pos diag.Pos, text string) diag.Pos {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		pos.Line, pos.Column = pos.Line+strings.Count(text, "\n"), 1
		text = text[last+1:]
	}
	pos.Column += utf8.RuneCountInString(text)
	return pos
}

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

// cursor converts between byte offsets and places. Moving forward costs only the distance moved,
// so a file that is one long line still reads in linear time.
type cursor struct {
	pos    diag.Pos
	offset int
}

func newCursor(source *diag.Source) cursor {
	return cursor{pos: diag.Pos{Source: source, Line: 1, Column: 1}}
}

func (c *cursor) posOf(offset int) diag.Pos {
	text := c.pos.Source.Text
	for c.offset > offset {
		c.back()
	}
	c.pos, c.offset = advance(c.pos, text[c.offset:offset]), offset
	return c.pos
}

// offsetOf returns the offset of a place, or of the line's or the file's end if it lies beyond.
func (c *cursor) offsetOf(line, column int) int {
	text := c.pos.Source.Text
	for c.offset > 0 && (c.pos.Line > line || c.pos.Line == line && c.pos.Column > column) {
		c.back()
	}
	for c.pos.Line < line && c.offset < len(text) {
		c.posOf(min(lineEnd(text, c.offset)+1, len(text)))
	}
	for c.pos.Column < column && c.offset < len(text) && text[c.offset] != '\n' {
		_, size := utf8.DecodeRuneInString(text[c.offset:])
		c.offset += size
		c.pos.Column++
	}
	return c.offset
}

// back moves one character toward the start.
func (c *cursor) back() {
	text := c.pos.Source.Text
	r, size := utf8.DecodeLastRuneInString(text[:c.offset])
	c.offset -= size
	c.pos.Column--
	if r == '\n' {
		c.pos.Line--
		c.pos.Column = 1 + utf8.RuneCountInString(text[lineStart(text, c.offset):c.offset])
	}
}

func lineStart(text string, at int) int { return strings.LastIndexByte(text[:at], '\n') + 1 }
