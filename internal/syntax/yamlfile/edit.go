package yamlfile

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Change gives a value to the key at a path of map keys.
type Change struct {
	Path  []string
	Value *Node // only Kind, Text, Items and Entries matter
	// After is a key of the same map. If the path's last key is missing, it is added after this one.
	After string
}

// errEntangled is Edit's refusal of a change that cannot be made alone.
var errEntangled = errors.New("it cannot be changed alone: an alias or merge key shares it, or its layout is unusual")

// splice replaces a span of the source.
type splice struct {
	span
	text string
}

type editor struct {
	text    string
	ascii   bool // the file is not Unicode, so other characters are written as escapes
	json    bool
	splices []splice
}

// Edit returns data, from which f was parsed without errors, with the changes made and every other
// byte as it was. It parses the result, to be sure that nothing else reads differently.
func (f *File) Edit(data []byte, changes []Change) ([]byte, error) {
	stored := detect(data)
	e := editor{text: f.Source.Text, ascii: stored.unit == 1 && !utf8.Valid(data), json: json.Valid([]byte(f.Source.Text))}
	want := f.Root
	for _, change := range changes {
		parent, key := f.Root, change.Path[len(change.Path)-1]
		for _, step := range change.Path[:len(change.Path)-1] {
			parent = parent.Get(step)
		}
		if old := parent.Get(key); old != nil {
			e.replace(old, change.Value)
		} else if parent.Get(change.After) == nil {
			return nil, errors.New(strings.Join(change.Path, ".") + " is not in the file")
		} else {
			e.insert(parent, change.After, key, change.Value)
		}
		want = want.with(change.Path, change.Value)
	}
	edited := e.apply(data, stored)
	if check := Parse(f.Source.Name, edited); check.Problems.HasErrors() || !equal(check.Root, want) {
		return nil, errEntangled
	}
	return edited, nil
}

func (e *editor) replace(old, value *Node) {
	switch {
	case equal(old, value):
	case old.alias.end > 0:
		e.splices = append(e.splices, splice{old.alias, e.format(value, 0, old.inFlow)})
	case old.Kind == List && value.Kind == List && len(old.Items) == len(value.Items):
		for i, item := range old.Items {
			e.replace(item, value.Items[i])
		}
	case value.Kind == List && len(value.Items) > 0 && e.isDashed(old):
		e.resize(old.Items, value.Items)
	default:
		text := e.format(value, old.style, old.inFlow)
		if old.Kind == List && old.style == 0 && strings.TrimSpace(e.leadOf(old)) == "" {
			text = "  " + text // dashes may line up with their key, but no other value may
		}
		e.splices = append(e.splices, splice{old.span, text})
		e.rescueComments(old)
	}
}

func (e *editor) insert(parent *Node, after, key string, value *Node) {
	neighbour := parent.Entries[slices.IndexFunc(parent.Entries, func(entry Entry) bool { return entry.Key == after })]
	flow, at := parent.style == '{', neighbour.Value.writtenEnd()
	text := e.scalar(key, neighbour.key.style, flow) + ": " + e.format(value, 0, flow)
	separator := " "
	if indent := e.leadOf(neighbour.key); strings.TrimSpace(indent) == "" {
		separator = "\n" + indent
	}
	if flow {
		separator = "," + separator
	} else {
		at = lineEnd(e.text, at)
	}
	e.splices = append(e.splices, splice{span{at, at}, separator + text})
}

// format writes a value on one line.
func (e *editor) format(n *Node, style byte, inFlow bool) string {
	var parts []string
	switch n.Kind {
	case List:
		for _, item := range n.Items {
			parts = append(parts, e.format(item, 0, true))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case Map:
		for _, entry := range n.Entries {
			parts = append(parts, e.scalar(entry.Key, 0, true)+": "+e.format(entry.Value, 0, true))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return e.scalar(n.Text, style, inFlow)
}

// scalar keeps the given style of quotes, and adds quotes where the text needs them.
func (e *editor) scalar(text string, style byte, inFlow bool) string {
	escaped := strings.ContainsFunc(text, func(r rune) bool { return needsEscape(r) || e.ascii && r > unicode.MaxASCII })
	switch {
	case e.json && style != '"' && json.Valid([]byte(text)) && isPlain(text, true):
		return text
	case e.json || escaped || style == '"' && !strings.ContainsAny(text, `"\`):
		return doubleQuote(text, e.ascii)
	case style == '\'':
		return singleQuote(text)
	case isPlain(text, inFlow):
		return text
	}
	return quote(text)
}

// isPlain reports whether text reads as itself without quotes, with a neighbour after it.
func isPlain(text string, inFlow bool) bool {
	trial := "a: " + text + "\nb: c"
	if inFlow {
		trial = "a: [" + text + ", c]"
	}
	f := Parse("", []byte(trial))
	n := f.Root.Get("a")
	if n != nil && inFlow && len(n.Items) == 2 {
		n = n.Items[0]
	}
	return len(f.Problems) == 0 && n != nil && n.Kind == Scalar && n.Text == text
}

// apply makes the splices in the file's own bytes, encoding and line ends.
func (e *editor) apply(data []byte, stored encoding) []byte {
	var offsets []int // in data, of each character of the text and then of its end
	newline := ""
	for at, r := range stored.characters(data) {
		offsets = append(offsets, at)
		if r != '\n' || newline != "" {
			continue
		}
		for _, newline = range []string{"\r\n", "\r", "\n"} {
			if stored.startsWith(data[at:], newline) {
				break
			}
		}
	}
	offsets = append(offsets, len(data))
	slices.SortStableFunc(e.splices, func(a, b splice) int { return a.start - b.start })
	var edited []byte
	read, characters := 0, 0
	dataOffset := func(offset int) int {
		characters += utf8.RuneCountInString(e.text[read:max(read, offset)])
		read = max(read, offset)
		return offsets[characters]
	}
	copied := 0
	for _, s := range e.splices {
		edited = append(edited, data[copied:dataOffset(s.start)]...)
		edited = append(edited, stored.encode(strings.ReplaceAll(s.text, "\n", newline))...)
		copied = dataOffset(s.end)
	}
	return append(edited, data[copied:]...)
}

// with returns a copy of the map n that has value at path.
func (n *Node) with(path []string, value *Node) *Node {
	if len(path) == 0 {
		return value
	}
	changed := Node{Kind: Map, Entries: slices.Clone(n.Entries)}
	i := slices.IndexFunc(n.Entries, func(entry Entry) bool { return entry.Key == path[0] })
	if i < 0 {
		changed.Entries = append(changed.Entries, Entry{Key: path[0], Value: value})
	} else {
		changed.Entries[i].Value = n.Entries[i].Value.with(path[1:], value)
	}
	return &changed
}

// equal compares what two nodes mean, not how they are written.
func equal(a, b *Node) bool {
	if a.Kind != b.Kind || a.Text != b.Text || len(a.Entries) != len(b.Entries) || !slices.EqualFunc(a.Items, b.Items, equal) {
		return false
	}
	for i, entry := range a.Entries {
		other := b.Entries[i].Value
		if b.Entries[i].Key != entry.Key {
			other = b.Get(entry.Key)
		}
		if other == nil || !equal(entry.Value, other) {
			return false
		}
	}
	return true
}
