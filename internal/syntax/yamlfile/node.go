package yamlfile

import (
	"regexp"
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
	Text    string
	Items   []*Node
	Entries []Entry
	Pos     diag.Pos
	start   int  // the byte offset of Pos in the source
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
