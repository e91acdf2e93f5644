package yamlfile

import (
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// Peek finds a top-level key without parsing, and so in a broken file too. It forgives the key's
// case, and a missing space or an = after it. The node holds the first word of the value.
func Peek(source *diag.Source, key string) (*Node, bool) {
	text, rootIndent := source.Text, -1
	for start := 0; start < len(text); start = lineEnd(text, start) + 1 {
		line := text[start:lineEnd(text, start)]
		content := strings.TrimLeftFunc(line, isSpacing)
		indent := len(line) - len(content)
		if indent == 0 && strings.HasPrefix(content, "---") {
			content = strings.TrimLeft(content, "- \t")
		}
		if content == "" || content[0] == '#' || content[0] == '%' {
			continue
		}
		at := start + len(line) - len(content)
		if rootIndent < 0 && content[0] == '{' {
			return peekFlow(source, at, key)
		}
		if rootIndent < 0 || indent < rootIndent {
			rootIndent = indent
		}
		if indent == rootIndent {
			if n := peekValue(source, at, key); n != nil {
				return n, true
			}
		}
	}
	return nil, false
}

// peekFlow searches a document in braces, as JSON is.
func peekFlow(source *diag.Source, at int, key string) (*Node, bool) {
	text, depth, startsKey := source.Text, 0, false
	for ; at < len(text); at++ {
		c := text[at]
		if c == '#' && isBlank(text[at-1]) {
			at = lineEnd(text, at)
			continue
		}
		if isBlank(c) {
			continue
		}
		if depth == 1 && (startsKey || c == '"') {
			if n := peekValue(source, at, key); n != nil {
				return n, true
			}
		}
		startsKey = c == '{' || c == ','
		switch c {
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		case '"':
			if end := quoteEnd(text, at); end > 0 {
				at = end - 1
			}
		}
	}
	return nil, false
}

// peekValue returns nil unless key stands at the offset.
func peekValue(source *diag.Source, at int, key string) *Node {
	const quotes = `"'“”‘’`
	rest := strings.TrimPrefix(strings.TrimPrefix(strings.TrimPrefix(source.Text[at:], `"`), "'"), "“")
	if len(rest) < len(key) || !strings.EqualFold(rest[:len(key)], key) {
		return nil
	}
	rest = strings.TrimLeft(rest[len(key):], quotes+" \t\u00A0")
	if rest == "" || rest[0] != ':' && rest[0] != '=' {
		return nil
	}
	rest = strings.TrimLeft(rest[1:], quotes+" \t\u00A0")
	start := len(source.Text) - len(rest)
	if end := strings.IndexAny(rest, quotes+" \t\n,}"); end >= 0 {
		rest = rest[:end]
	}
	return &Node{Kind: Scalar, Text: rest, Pos: rangeOf(placeOf(source, start), rest), span: span{start, start + len(rest)}}
}
