package yamlfile

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/texgraph/texgraph/internal/base/limits"
)

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"a\r\nb\rc\n":                      "a\nb\nc\n",
		"\xEF\xBB\xBFé":                    "é",
		"\xE9 é \x80\x81":                  "é é €\uFFFD",
		"\xFF\xFEa\x00\x3C\xD8\x33\xDF":    "a🌳",
		"\xFF\xFEa\x00\x3C\xD8b":           "a\uFFFD\uFFFD",
		"\x00a\x00\xE9":                    "aé",
		"\xFF\xFE\x00\x00a\x00\x00\x00":    "a",
		"\x00\x00\x00a\x00\x01\xF3\x33":    "a🌳",
		"\u00A0a:\u3000b\u00A0c\u00A0":     " a: b\u00A0c ",
		"\u202AC:\\a\u200B.png\u2028b\x1A": "C:\\a.png b",
	} {
		if got := Decode([]byte(data)); got != want {
			t.Errorf("%q gave %q, want %q", data, got, want)
		}
	}
}

func TestReaders(t *testing.T) {
	f := Parse("s.yaml", []byte("a: '010'\nb: Yes\nc: PNG\nd: one\ne: [x, y]\nf:\nformt: 0x10\n"))
	get := f.Root.Get
	whole, _ := f.Int(get("a"), "a", 1, 10)
	truth, _ := f.Bool(get("b"), "b")
	choice, _ := f.Choice(get("c"), "c", "exr", "png")
	_, given := f.Number(get("absent"), "absent")
	got := fmt.Sprintln(whole, truth, choice, given, len(f.List(get("d"), "d")), len(f.List(get("e"), "e")), len(f.Map(get("f"), "f")))
	if got != "10 true png false 1 2 0\n" || len(f.Problems) > 0 {
		t.Fatal(got, f.Problems)
	}
	f.Keys(f.Root, "the settings", "a", "b", "c", "d", "e", "f", "format")
	f.Number(get("formt"), "it")
	f.Int(get("a"), "a", 1, 9)
	f.Text(get("e"), "e")
	f.Bool(get("f"), "f")
	for i, want := range []string{
		`s.yaml:7:1 unknown key "formt" in the settings did you mean "format"?`,
		`s.yaml:7:8 it must be a number, not "0x10" `,
		`s.yaml:1:4 a must be from 1 to 9, not "010" `,
		`s.yaml:5:4 e must be text, not a list `,
		`s.yaml:6:3 f must be true or false, not empty `,
	} {
		if p := f.Problems[i]; fmt.Sprint(p.Pos, " ", p.Message, " ", p.Fix) != want {
			t.Errorf("got %v, want %s", p, want)
		}
	}
}

func TestLimits(t *testing.T) {
	laughs, stairs := "a0: &a0 [x, x]\n", "a0: &a0 x\n"
	for i := range limits.YAMLDepth {
		laughs += fmt.Sprintf("a%d: &a%[1]d {<<: [], x: *a%d, y: *a%[2]d}\n", i+1, i)
		stairs += fmt.Sprintf("a%d: &a%[1]d [*a%d]\n", i+1, i)
	}
	for name, c := range map[string]struct{ text, want string }{
		"bytes":          {strings.Repeat(" ", limits.GraphBytes+1), "MB"},
		"values":         {"[" + strings.Repeat("1,", limits.YAMLValues) + "]", "values"},
		"aliases":        {laughs, "values"},
		"aliased text":   {"a: &a " + strings.Repeat("x", 1<<20) + "\nb: [" + strings.Repeat("*a,", 20) + "]", "values"},
		"brackets":       {strings.Repeat("[", 1<<20), "nested"},
		"dashes":         {strings.Repeat("- ", 1<<19), "nested"},
		"nested aliases": {stairs, "nested"},
	} {
		f := Parse("a.yaml", []byte(c.text))
		if f.Root != nil || len(f.Problems) != 1 || !strings.Contains(f.Problems[0].Message, c.want) {
			t.Errorf("%s: got %v", name, f.Problems)
		}
	}
}

func TestUnknownFaultIsLocated(t *testing.T) {
	f := Parse("a.yaml", []byte("a: 1\nb: \"\\uD800 \\e\"\n"))
	if f.Root != nil || len(f.Problems) != 1 || f.Problems[0].Pos.Line != 2 {
		t.Errorf("got %v", f.Problems)
	}
}

// sameAsLibrary leaves merged maps out, as the library's nodes do not resolve them.
func sameAsLibrary(n *Node, y *yaml.Node) bool {
	if y.Kind == yaml.AliasNode {
		y = y.Alias
	}
	var children []*Node
	for _, entry := range n.Entries {
		children = append(children, entry.key, entry.Value)
	}
	children = append(children, n.Items...)
	for i := 0; y.Kind == yaml.MappingNode && i < len(y.Content); i += 2 {
		if y.Content[i].Tag == "!!merge" {
			return true
		}
	}
	if n.Text != y.Value || len(children) != len(y.Content) {
		return false
	}
	for i, child := range children {
		if !sameAsLibrary(child, y.Content[i]) {
			return false
		}
	}
	return true
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"%YAML 1.1\n---\na: &x [1, {b: 'c''d', e: \"f\\n\"}] # g\nh: *x\ni:\n- j: |\n    k: #fff\n\n    \tl\n  m: >-\n   n\n-\t- o\n    p\n...\n",
		"{\"a\":\t[1, \"\\u00e9\"],\n \"b\": {}}", "a: !!str 1\n<<: {b: ~}\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(checkText)
}

// checkText runs every entry point. What the screen lets through must mean what it does to the
// library alone, and an edit must be refused or take effect.
func checkText(t *testing.T, text string) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%q: %v\n%s", text, cause, debug.Stack())
		}
	}()
	Argument("a", text)
	file := Parse("a.yaml", []byte(text))
	Peek(file.Source, "a")
	if len(file.Problems) > 0 {
		return
	}
	var document yaml.Node
	if yaml.Unmarshal([]byte(file.Source.Text), &document) == nil && len(document.Content) > 0 && !sameAsLibrary(file.Root, document.Content[0]) {
		t.Errorf("%q reads differently", text)
	}
	for _, key := range []string{"a", "new"} {
		edited, err := file.Edit([]byte(text), []Change{{Path: []string{key}, Value: &Node{Kind: Scalar, Text: "#0"}, After: "a"}})
		if err == nil && Parse("a.yaml", edited).Root.Get(key).Text != "#0" {
			t.Errorf("%q became %q", text, edited)
		}
	}
}
