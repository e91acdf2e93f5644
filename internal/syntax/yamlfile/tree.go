package yamlfile

import (
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
)

const (
	bytesInValue = 16 // an aliased scalar counts as one value for each so many bytes
	smallMap     = 8  // keys up to which a linear search beats a hash table
	shownText    = 60 // characters of the user's text that a message repeats
)

// builder turns the library's nodes into ours, resolving aliases and merge keys.
type builder struct {
	file    *File
	cursor  cursor
	stands  map[int]*Node // by offset: what the screen's placeholders stand for
	anchors map[*yaml.Node]anchored
	values  int // so far, with aliases expanded
	deepest int // nesting reached within the current anchor
	reached int // the offset just past the last node that was finished
	refused bool
	spare   []Node
}

// anchored is a finished node that aliases can repeat, and what each repeat costs.
type anchored struct {
	node          *Node
	values, depth int
}

// buildTree returns nil if the document is past a limit.
func buildTree(f *File, root *yaml.Node, stands map[int]*Node) *Node {
	b := builder{file: f, cursor: newCursor(f.Source), stands: stands, anchors: map[*yaml.Node]anchored{}}
	if tree := b.build(root, 0, false); !b.refused {
		return tree
	}
	return nil
}

func (b *builder) build(y *yaml.Node, depth int, inFlow bool) *Node {
	n := b.place(y)
	n.inFlow = inFlow
	if y.Kind == yaml.AliasNode {
		target, finished := b.anchors[y.Alias]
		n.end = min(n.start+len("*")+len(y.Value), len(b.file.Source.Text))
		if b.finish(n); !finished {
			b.file.Report(diag.Errorf(n.Pos, "the alias *%s stands inside its own anchor", y.Value))
			return n
		}
		b.spend(n.Pos, target.values, depth+target.depth)
		written := n.span
		*n = *target.node
		n.alias, n.inFlow = written, inFlow
		return n
	}
	values, deepest := b.values, b.deepest
	b.deepest = depth
	if b.spend(n.Pos, 1, depth); b.refused {
		return n
	}
	b.fill(n, y, depth)
	b.finish(n)
	if y.Anchor != "" {
		b.anchors[y] = anchored{n, b.values - values, b.deepest - depth}
	}
	b.deepest = max(b.deepest, deepest)
	return n
}

// finish gives a node's Pos its end.
func (b *builder) finish(n *Node) {
	b.cursor.moveTo(n.end)
	n.Pos.EndLine, n.Pos.EndColumn, b.reached = b.cursor.pos.Line, b.cursor.pos.Column, n.end
}

// place makes an Invalid node where y's content starts, which is after any anchor or tag.
func (b *builder) place(y *yaml.Node) *Node {
	if len(b.spare) == 0 {
		b.spare = make([]Node, 28) // as many as fit in 4 KB
	}
	n := &b.spare[0]
	b.spare = b.spare[1:]
	n.start = b.cursor.offsetOf(y.Line, y.Column)
	if y.Anchor != "" || y.Style&yaml.TaggedStyle != 0 {
		n.start = skipProperties(b.file.Source.Text, n.start, y.Value != "" || y.Style&^yaml.TaggedStyle != 0)
	}
	b.cursor.moveTo(n.start)
	n.Pos, n.end = b.cursor.pos, n.start
	return n
}

// skipProperties passes over anchors and tags, and over line ends too if content must follow.
func skipProperties(text string, at int, content bool) int {
	for at < len(text) {
		switch c := text[at]; {
		case c == '&' || c == '!':
			for at < len(text) && !strings.ContainsRune(" \t\n,[]{}", rune(text[at])) {
				at++
			}
		case c == ' ' || c == '\t' || c == '\n' && content:
			at++
		case c == '#' && content:
			at = lineEnd(text, at)
		default:
			return at
		}
	}
	return at
}

func (b *builder) spend(pos diag.Pos, values, depth int) {
	b.values += values
	b.deepest = max(b.deepest, depth)
	switch {
	case b.refused:
	case b.values > limits.YAMLValues:
		b.refused = true
		b.file.Report(tooManyValues(pos))
	case depth > limits.YAMLDepth:
		b.refused = true
		b.file.Report(tooDeep(pos))
	}
}

func tooManyValues(pos diag.Pos) diag.Problem {
	return diag.Errorf(pos, "the file holds more than the limit of %d values, with aliases expanded", limits.YAMLValues)
}

func tooDeep(pos diag.Pos) diag.Problem {
	return diag.Errorf(pos, "lists and maps are nested deeper than the limit of %d", limits.YAMLDepth)
}

func (b *builder) fill(n *Node, y *yaml.Node, depth int) {
	flow := y.Style&yaml.FlowStyle != 0
	switch {
	case y.Style&yaml.TaggedStyle != 0 && !isCoreTag(y.Tag):
		b.file.Report(diag.Errorf(n.Pos, "YAML reads %s as a tag", shown(y.Tag)).WithFix("put the value in quotes"))
	case y.Kind == yaml.MappingNode:
		n.Kind = Map
		if flow {
			n.style = '{'
		}
		n.Entries = b.entries(y.Content, depth+1, flow)
		n.end = b.collectionEnd(n)
	case y.Kind == yaml.SequenceNode:
		n.Kind = List
		if flow {
			n.style = '['
		}
		n.Items = make([]*Node, len(y.Content))
		for i, item := range y.Content {
			n.Items[i] = b.build(item, depth+1, flow)
		}
		n.end = b.collectionEnd(n)
	case b.stands[n.start] != nil:
		n.Kind, n.Text, n.style = b.stands[n.start].Kind, b.stands[n.start].Text, scalarStyle(y.Style)
		n.end = b.stands[n.start].end
	case y.Tag == "!!null":
		n.Kind, n.Text = Null, y.Value
		n.end = n.scalarEnd()
	default:
		n.Kind, n.Text, n.style = Scalar, y.Value, scalarStyle(y.Style)
		n.end = n.scalarEnd()
		b.values += len(n.Text) / bytesInValue
	}
}

// collectionEnd returns the offset just past a list or map whose contents have just been built.
func (b *builder) collectionEnd(n *Node) int {
	text, at := b.file.Source.Text, max(n.start, b.reached)
	// A lone pair within a list's brackets has no braces of its own.
	for n.style != 0 && strings.HasPrefix(text[n.start:], string(n.style)) && at < len(text) {
		if at = skipComments(text, at) + 1; at > len(text) || text[at-1] == ']' || text[at-1] == '}' {
			break
		}
	}
	return min(at, len(text))
}

func isCoreTag(tag string) bool {
	switch tag {
	case "!!str", "!!int", "!!float", "!!bool", "!!null", "!!map", "!!seq", "!!merge":
		return true
	}
	return false
}

func scalarStyle(style yaml.Style) byte {
	switch {
	case style&yaml.DoubleQuotedStyle != 0:
		return '"'
	case style&yaml.SingleQuotedStyle != 0:
		return '\''
	case style&yaml.LiteralStyle != 0:
		return '|'
	case style&yaml.FoldedStyle != 0:
		return '>'
	}
	return 0
}

// entries keeps the first of two equal keys. Merged keys follow the map's own, which override them.
func (b *builder) entries(content []*yaml.Node, depth int, flow bool) []Entry {
	set := entrySet{list: make([]Entry, 0, len(content)/2)}
	var merged []*Node
	for i := 0; i+1 < len(content) && !b.refused; i += 2 {
		key, value := b.build(content[i], depth, flow), b.build(content[i+1], depth, flow)
		switch {
		case key.Kind == Invalid:
		case key.Kind == List || key.Kind == Map:
			b.file.Report(diag.Errorf(key.Pos, "a key must be a name, not %s", key.describe()))
		case content[i].Tag == "!!merge" && value.Kind == List:
			merged = append(merged, value.Items...)
		case content[i].Tag == "!!merge":
			merged = append(merged, value)
		default:
			if first := set.add(Entry{key.Text, key.Pos, value, key}); first != nil {
				b.file.Report(diag.Errorf(key.Pos, "%q is given twice: first at line %d, column %d",
					shown(key.Text), first.Pos.Line, first.Pos.Column).WithFix("remove or rename one of them"))
			}
		}
	}
	for _, source := range merged {
		if b.refused {
			break
		}
		for _, entry := range b.file.Map(source, "what << merges") {
			set.add(entry)
		}
	}
	return set.list
}

type entrySet struct {
	list  []Entry
	index map[string]int // nil while the list is small
}

// add appends entry, unless its key is taken: then it returns the holder.
func (s *entrySet) add(entry Entry) *Entry {
	if s.index == nil {
		for i := range s.list {
			if s.list[i].Key == entry.Key {
				return &s.list[i]
			}
		}
	} else if i, taken := s.index[entry.Key]; taken {
		return &s.list[i]
	}
	s.list = append(s.list, entry)
	if s.index == nil && len(s.list) > smallMap {
		s.index = make(map[string]int, cap(s.list))
	}
	for i := len(s.index); s.index != nil && i < len(s.list); i++ {
		s.index[s.list[i].Key] = i
	}
	return nil
}

func shown(text string) string { return diag.Shorten(text, shownText) }
