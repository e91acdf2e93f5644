package yamlfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texgraph/texgraph/internal/base/diag"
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

// Node is one YAML value. An alias shares its anchor's place and children, so none may be changed.
type Node struct {
	Kind    Kind
	style   byte // the first character of a quoted or block scalar or of a flow collection; else 0
	inFlow  bool // stands within brackets or braces
	quoted  bool // an Argument, whose quotes lie outside its place
	Text    string
	Items   []*Node
	Entries []Entry
	Pos     diag.Pos
	span         // Pos, as byte offsets in the source
	alias   span // where *name stands for this node; empty if it is written in place
}

// span is a range of bytes in the source.
type span struct{ start, end int }

// Entry is one key of a map, and its value. Pos is the key's.
type Entry struct {
	Key   string
	Pos   diag.Pos
	Value *Node
	key   *Node
}

// IsQuoted reports whether a scalar is written in quotes.
func (n *Node) IsQuoted() bool { return n.quoted || isQuote(n.style) }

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

// Range returns where the bytes of a scalar's Text, from start up to end, were written.
func (n *Node) Range(start, end int) diag.Pos {
	if n.Kind != Scalar {
		return n.Pos
	}
	source, from := n.Pos.Source.Text, n.sourceOffset(start)
	// The next character may lie past a folded line's end, so the range ends with its own last one.
	to := from
	if end > start {
		_, size := utf8.DecodeLastRuneInString(n.Text[:min(end, len(n.Text))])
		last := n.sourceOffset(end - size)
		to = max(from, min(last+n.lengthAt(last), len(source)))
	}
	return rangeOf(advance(n.Pos, source[n.start:from]), source[from:to])
}

// lengthAt returns how many bytes of the source spell the scalar's character at an offset there.
func (n *Node) lengthAt(at int) int {
	source := n.Pos.Source.Text
	r, size := utf8.DecodeRuneInString(source[at:])
	switch {
	case n.style == '"' && r == '\\':
		return escapeLength(source[at:])
	case n.style == '\'' && r == '\'':
		return 2
	}
	return size
}

// scalarEnd returns the offset just past a scalar.
func (n *Node) scalarEnd() int {
	if isQuote(n.style) {
		return max(n.start, quoteEnd(n.Pos.Source.Text, n.start))
	}
	if n.style == 0 && strings.HasPrefix(n.Pos.Source.Text[n.start:], n.Text) {
		return n.start + len(n.Text)
	}
	return n.sourceOffset(len(strings.TrimRight(n.Text, " \t\n")))
}

// writtenEnd is end, but for an alias is that of *name.
func (n *Node) writtenEnd() int { return cmp.Or(n.alias.end, n.end) }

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
	if prefix := n.Text[:min(offset+1, len(n.Text))]; n.style == 0 && strings.HasPrefix(source[at:], prefix) {
		return at + min(offset, len(n.Text))
	}
	for i, want := range n.Text {
		for at < len(source) {
			r, size := utf8.DecodeRuneInString(source[at:])
			if n.style == '"' && strings.HasPrefix(source[at:], "\\\n") {
				at = skipBlanks(source, at+2)
				continue
			}
			if r == want || !isSpacing(r) || r == '\n' && isSpacing(want) {
				break
			}
			at += size
		}
		if offset < i+utf8.RuneLen(want) || at >= len(source) {
			break
		}
		r, _ := utf8.DecodeRuneInString(source[at:])
		if escaped := n.style == '"' && r == '\\' || n.style == '\'' && r == '\''; escaped || !isSpacing(want) || isSpacing(r) {
			at = min(at+n.lengthAt(at), len(source))
		}
	}
	return at
}

func isSpacing(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

var surrogatePair = regexp.MustCompile(`^(?i)\\ud[89ab]..\\ud[c-f]..`)

// escapeLength returns the length of the escape that starts text.
func escapeLength(text string) int {
	if len(text) < 2 {
		return len(text)
	}
	switch text[1] {
	case 'x':
		return 4
	case 'u':
		if surrogatePair.MatchString(text) {
			return 12
		}
		return 6
	case 'U':
		return 10
	}
	return 2
}

// Whole returns the range of the key and its value.
func (e Entry) Whole() diag.Pos {
	if v := e.Value; v.alias.end == 0 && v.end > e.key.end {
		return e.Pos.To(diag.Pos{Line: v.Pos.EndLine, Column: v.Pos.EndColumn})
	}
	return rangeOf(e.Pos, e.Pos.Source.Text[e.key.start:max(e.key.end, e.Value.writtenEnd())])
}

// LastKey returns the key that is written last in a map, which no merged one is.
func (n *Node) LastKey() string {
	return slices.MaxFunc(n.Entries, func(a, b Entry) int { return a.key.start - b.key.start }).Key
}
