package graphfile

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// slips are files with one fault each: its place, and parts of its message and fix.
var slips = []struct{ text, place, cause, fix string }{
	// Values that need quotes.
	{withNodes("  tint: #ff8800"), "3:9", "comment", `tint: "#ff8800"`},
	{withNodes("  tint: #f80 # orange"), "3:9", "comment", `tint: "#f80"`},
	{withNodes("  a: {type: x, tint: #ff8800, b: 1}"), "3:22", "comment", `tint: "#ff8800"`},
	{withNodes("  a: [0, #ff8800]"), "3:10", "comment", `write "#ff8800"`},
	{withNodes("  a:\n    - #ff8800\n    - 1"), "4:7", "comment", `write "#ff8800"`},
	{withNodes("  a: mix(b, #ff8800, u)"), "3:6", "comment", `a: 'mix(b, "#ff8800", u)'`},
	{withNodes("  a: u * #ff8800"), "3:6", "comment", `a: 'u * "#ff8800"'`},
	{withNodes(`  a: "#ff8800" * u`), "3:6", "closing quote", `a: '"#ff8800" * u'`},
	{withNodes("  mask: u > 0.5 ? 1 : 0"), "3:9", "colon", `mask: "u > 0.5 ? 1 : 0"`},
	{withNodes("  mask: u > 0.5 ? 1 : 0 # note"), "3:9", "colon", `mask: "u > 0.5 ? 1 : 0"`},
	{withNodes("  mask: u > 0.5\n    ? 1\n    : 0"), "3:9", "colon", `mask: "u > 0.5 ? 1 : 0"`},
	{withNodes("  mask:\n    u > 0.5 ? 1 : 0"), "4:5", "colon", `mask: "u > 0.5 ? 1 : 0"`},
	{withNodes("  mask: {expr: u > 0.5 ? 1 : 0, at: p}"), "3:16", "at ?", `expr: "u > 0.5 ? 1 : 0"`},
	{withNodes("  mask:\n    - u > 0.5 ? 1 : 0"), "4:7", "colon", `"u > 0.5 ? 1 : 0"`},
	{withNodes("  mask: !inside"), "3:9", "tag", `mask: "!inside"`},
	{withNodes("  mask: !(a && b) || c"), "3:9", "tag", `mask: "!(a && b) || c"`},
	{withNodes("  mask: {expr: ! a}"), "3:16", "tag", `expr: "! a"`},
	{withNodes("  q: [u, v] * 2"), "3:6", "closing bracket", `q: "[u, v] * 2"`},
	{withNodes("  q: [max(u, v), v].yx"), "3:6", "closing bracket", `q: "[max(u, v), v].yx"`},
	{withNodes("  q: {expr: [u, v] * 2, at: p}"), "3:13", "closing bracket", `expr: "[u, v] * 2"`},
	{withNodes("  q: {expr: p + [1, 2]}"), "3:13", "at [", `expr: "p + [1, 2]"`},
	{withNodes("  a: {type: blur, input: max(u, v)}"), "3:26", "comma", `input: "max(u, v)"`},
	{withNodes("  a: [max(u, v), 1]"), "3:7", "comma", `write "max(u, v)"`},
	{withNodes("  a: - u"), "3:6", "leading -", `a: "- u"`},
	{withNodes("  a: * 2"), "3:6", "leading *", `a: "* 2"`},
	{withTop("description: Wood: oak"), "2:14", "colon", `description: "Wood: oak"`},
	{withTop("params:\n  a: {default: 1, doc: Tall, or not., min: 0}"), "3:24", "comma", `doc: "Tall, or not."`},
	{withNodes(`  a: {type: image, path: "maps\stone.png"}`), "3:31", `\s as an escape`, `'maps\stone.png'`},
	{withNodes(`  a: {type: image, path: "maps\new.png"}`), "3:31", `\n as an escape`, `'maps\new.png'`},
	{withNodes(`  a: {type: image, path: "C:\Users\a.png"}`), "3:29", `\U as an escape`, `'C:\Users\a.png'`},

	// Typing.
	{withNodes("  a:\n    type: fbm\n    gain: 0,5"), "5:11", "not a number", "0.5"},
	{withNodes("  a: {type: fbm, gain: 0,5, b: 1}"), "3:24", "not a number", "0.5"},
	{withTop("seed: 1,000"), "2:7", "must be a number", "1.000 or 1000"},
	{withNodes("  tint: “#ff8800”"), "3:9", "curly quotes", `tint: "#ff8800"`},
	{withNodes("  a: ‘u > 0.5 ? 1 : 0’"), "3:6", "curly quotes", `a: "u > 0.5 ? 1 : 0"`},
	{withNodes("  a: \x93u\x94"), "3:6", "curly quotes", `a: "u"`},
	{withNodes("  a: \"#ff8800\n  b: \"#000\""), "3:6", "never closed", `straight "`},
	{withNodes("  a: \"#ff8800”"), "3:6", "never closed", `straight "`},
	{withNodes("  a: {type: fbm"), "3:6", "never closed", "}"},
	{withNodes("  a: {type: fbm, scale: [1, 2}"), "3:30", "does not match", "]"},
	{withNodes("  a: {type: fbm}}"), "3:17", "stray }", "delete"},
	{withNodes("  a: {type: fbm},"), "3:17", "stray ,", "delete"},
	{withNodes("  a: {type: fbm scale: 4}"), "3:17", "comma is missing", "comma"},
	{withNodes("  a: {type: fbm\n    scale: 4}"), "4:5", "comma is missing", "comma"},
	{withNodes("  a: [[0, 1] [1, 2]]"), "3:14", "comma is missing", "comma"},
	{withNodes("  a: [1,, 2]"), "3:9", "comma", "delete"},
	{withNodes("  a: {0.5, 1}"), "3:7", "no key", "[x, y]"},
	{withNodes("  a:\n    type:fbm\n    gain: 1"), "4:9", "space must follow", "type: "},
	{withNodes("  a:\n    type: fbm\n    gain:1"), "5:9", "space must follow", "gain: "},
	{withNodes("  a: {type: fbm, gain:1}"), "3:22", "space must follow", "gain: "},
	{withNodes("  a:\n    type: fbm\n    gain 1"), "5:5", "colon is missing", "gain: 1"},
	{withNodes("  a = u"), "3:3", "colon is missing", "a: u"},
	{withNodes("  a\n    type: fbm"), "3:3", "colon is missing", "a:"},
	{withNodes("  a： u"), "3:3", "full-width colon", "plain colon"},
	{withNodes("  a: 1\n  // note"), "4:3", "//", "#"},
	{withNodes("  a: u\n  + v"), "4:3", "no key", "indent"},
	{withNodes("  a:\n\ttype: fbm\n\tgain: 1"), "4:1", "tab", "spaces"},
	{withNodes("  a:\n    type: fbm\n  \tgain: 1"), "5:3", "tab", "spaces"},
	{withNodes("  a:\n    type: fbm\n   gain: 1"), "5:4", "indented by 3", "2 or 4"},
	{withNodes("  a:\n    type: fbm\n     gain: 1"), "5:6", "already has a value", "4 spaces"},
	{withNodes("  a: fbm\n    gain: 1"), "4:5", "already has a value", "2 spaces"},
	{withNodes("  a: u > 0\n  ? 1\n  : 0"), "4:3", "start with ?", "quotes"},
	{withNodes("  a:\n    - type: fbm\n    gain: 1"), "5:5", "no dash", "remove"},
	{withNodes("  *a: 1"), "3:3", "start with *", "delete"},
	{withNodes("  a: 1\n  - b"), "4:3", "dash", "name: value"},
	{withNodes("  a: &base 1\n  b: *bsae"), "4:6", "no anchor", "*base"},
	{withNodes("  a: &x [*x]"), "3:10", "its own anchor", ""},
	{withNodes("  a: {type: x, <<: 1}"), "3:20", "must be a map", ""},
	{withNodes("  a: 1\n  b: 2\n  a: 3"), "5:3", "first at line 3, column 3", "remove"},
	{withNodes("  a: {type: x, gain: 1, 'gain': 2}"), "3:25", "first at line 3, column 16", "remove"},

	// Whole files.
	{"", "", "empty", "texgraph: 2"},
	{"\uFEFF# only a note\n", "", "empty", "texgraph: 2"},
	{"- a\n- b\n", "1:1", "not a graph", "texgraph: 2"},
	{"name: CI\non: push\n", "1:1", "not a graph", "texgraph: 2"},
	{withTop("") + "---\n" + withTop(""), "6:1", "second YAML document", "remove"},
	{withTop("") + "\x00\x00\x00", "5:1", "ends in NUL", "delete"},
	{withTop("") + utf16File("size: 4\n", binary.LittleEndian), "5:2", "mixes UTF-16", "UTF-8"},
	{withNodes("  a: \x1B[0mu"), "3:6", "U+001B", "delete"},
	{"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n", "", "Git LFS pointer", "git lfs pull"},
	{"```yaml\n" + withTop("") + "```\n", "1:1", "code fence", "delete"},
	{`{\rtf1\ansi texgraph: 1}`, "", "RTF", "plain text"},
	{withNodes("<<<<<<< HEAD\n  a: 1\n=======\n  a: 2\n>>>>>>> topic"), "3:1", "merge conflict", "keep one side"},
	{"layers: 3\ntexgraph: 3\nnodes: {u: 1}\n", "2:11", "newer", "update"},
	{"texgraph: 3\nnodes: [\n\t!new", "1:11", "newer", "update"},
	{"outputs: {a: u}", "1:1", "version is missing", "texgraph: 2"},
	{"Texgraph: 1\noutputs: {a: u}", "1:1", "unknown key", `"texgraph"`},
	{"texgraph: one\noutputs: {a: u}", "1:11", "not a format version", "texgraph: 2"},
	{"texgraph: 1\n", "", "no outputs", "outputs:"},
	{"texgraph: 1\noutputs: {}\n", "2:10", "no outputs", "outputs:"},
	{"texgraph: 1\noutput: {a: u}\n", "2:1", "unknown key", `"outputs"`},

	// Structure.
	{withTop("sise: 4"), "2:1", "unknown key", `"size"`},
	{withTop("size: 2.5"), "2:7", "whole numbers", ""},
	{withTop("size: [4, 0]"), "2:11", "from 1 to", ""},
	{withTop("size: [4, 4, 4]"), "2:7", "[width, height]", "slices"},
	{withTop("slices: 0"), "2:9", "from 1 to", ""},
	{withTop("samples: 2.7"), "2:10", "whole number", ""},
	{withTop("seed: 1e39"), "2:7", "too large", ""},
	{withTop("seed: .nan"), "2:7", "must be a number", ""},
	{withTop("tile: maybe"), "2:7", "true, false, u or v", ""},
	{withTop("nodes: [a]"), "2:8", "must be a map", ""},
	{withTop("params: {seed: 1}"), "2:10", "key of every node", "another name"},
	{withTop("params: {a: {min: 0}}"), "2:10", "no default", "default:"},
	{withTop("params: {a: {dfault: 0}}"), "2:14", "unknown key", `"default"`},
	{withTop("params: {a: {default: 0, min: 2, max: 1}}"), "2:31", "above max", "swap"},
	{withTop("params: {a: 1}\nnodes: {a: 2}"), "3:9", "param at line 2", "rename"},
	{withTop("params: {light: 1}\npresets: {x: {lihgt: 2}}"), "3:15", "not a param", `"light"`},
	{withTop("presets: {../x: {}}"), "2:11", "'/'", "letters"},
	{withTop("presets: {Oak: {}, oak: {}}"), "2:20", "share a file", "case"},
	{withTop("presets: {é: {}, e\u0301: {}}"), "2:18", "share a file", "case"},
	{withNodes("  my-node: 1"), "3:3", "subtraction", "my_node"},
	{withNodes("  my node: 1"), "3:3", "a space", "my_node"},
	{withNodes("  2nd: 1"), "3:3", "digit", "_2nd"},
	{withNodes("  été: 1"), "3:3", "U+00E9", "ete"},
	{withNodes("  a\u200Db: 1"), "3:3", "invisible character U+200D", "ab"},
	{withNodes("  uv: 1"), "3:3", "built-in", "another name"},
	{withNodes("  null: 1"), "3:3", "reserved", "another name"},
	{withNodes("  in: 1"), "3:3", "reserved", "another name"},
	{withNodes("  a:"), "3:5", "no value", "give it one"},
	{withNodes("  a: {scale: 1}"), "3:3", "no type", "type: KIND"},
	{withNodes("  a: {Type: fbm}"), "3:7", "no type", `"type"`},
	{withNodes("  a: {type: fbm, expr: u}"), "3:24", "both", "own"},
	{withNodes("  a: {type: [fbm]}"), "3:13", "not a list", ""},
	{withNodes("  a: {expr: u, sed: 1}"), "3:16", "unknown key", `"seed"`},
	{withNodes("  a: {type: blur, input: {type: fbm}}"), "3:26", "not a map", "under nodes"},
	{withTop("") + "  Height: v", "5:3", "share a file", "case"},
	{withTop("") + "  a\\b: v", "5:3", `'\\'`, "letters"},
	{withTop("") + "  ..: v", "5:3", "starts with", "letters"},
	{withTop("") + "  a.: v", "5:3", "ends with", "letters"},
	{withTop("") + "  NUL.x: v", "5:3", "device", "letters"},
	{withTop("") + "  " + strings.Repeat("a", 101) + ": v", "5:3", "longer", "short"},
	{withTop("") + "  a: {space: data}", "5:3", "no value", "value:"},
	{withTop("") + "  a: {type: fbm}", "5:13", "cannot have a type", "under nodes"},
	{withTop("") + "  a: {value: u, space: linear}", "5:24", "cannot be", "srgb, normal, data"},
	{withTop("") + "  a: {value: u, depth: 24}", "5:24", "8, 16 or 32", "bits"},
	{withTop("") + "  a: {value: u, cutoff: 128}", "5:25", "0.01 to 0.99", "0.5"},
	{withTop("") + "  a: {value: u, channels: 5}", "5:27", "from 1 to 4", ""},
}

func TestEachSlipGivesOneLocatedError(t *testing.T) {
	for _, slip := range slips {
		for _, text := range []string{slip.text, crlf(slip.text)} {
			_, problems := Parse("g.yaml", []byte(text))
			if len(problems) != 1 || problems[0].Warning || problems[0].Pos.String() != strings.TrimSuffix("g.yaml:"+slip.place, ":") ||
				!strings.Contains(problems[0].Message, slip.cause) || !strings.Contains(problems[0].Fix, slip.fix) {
				t.Errorf("%q\nwant %s, %q, %q; got\n%v", text, slip.place, slip.cause, slip.fix, problems)
				break
			}
		}
	}
}

func TestOtherCodePagesAreWarnedOf(t *testing.T) {
	const cyrillic = "\xC4\xF3\xE1"
	g, problems := Parse("g.yaml", []byte(withTop("# "+cyrillic+"\ndescription: "+cyrillic)))
	if g == nil || len(problems) != 1 || !problems[0].Warning || problems[0].Pos.Line != 3 {
		t.Errorf("got %v", problems)
	}
}

func TestAllProblemsAtOnce(t *testing.T) {
	g, problems := Parse("g.yaml", []byte(withNodes(`  a: #fff
  b: é > 0 ? 1 : 0
  c: {type: blur, input: max(é, v), sigma: 2}
  d-e: [u, v] * 2
  f: {type: fbm
  g: [!x, 3]`)))
	var lines []int
	for _, problem := range problems {
		lines = append(lines, problem.Pos.Line)
	}
	if !slices.Equal(lines, []int{3, 4, 5, 6, 6, 7, 8}) {
		t.Fatal(problems)
	}
	var values []string
	for _, node := range g.Nodes {
		values = append(values, show(node.Expr)+showInputs(node.Inputs))
	}
	if got := fmt.Sprint(values); got != "[? ? - input=? sigma=<2> ? ? [? <3>] <1>]" {
		t.Errorf("what was readable: %s", got)
	}
	if got := g.Nodes[2].Inputs[1].Value.Pos.String(); got != "g.yaml:5:44" {
		t.Errorf("a value after a slip is at %s", got)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(everyKey))
	for _, slip := range slips {
		f.Add([]byte(slip.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, problems := Parse("g.yaml", data)
		valid, _ := !problems.HasErrors(), problems.Error()
		if isGraph := IsGraph(data); g == nil {
			if valid {
				t.Fatal("no graph and no error")
			}
			return
		} else if valid && !isGraph && strings.HasPrefix(string(data), "texgraph: 1\n") {
			t.Fatal("IsGraph is false")
		}
		var check func(v *Value)
		check = func(v *Value) {
			if v.Form == Invalid && valid {
				t.Fatalf("an invalid value at %v, and no error", v.Pos)
			}
			if first, last := v.Range(0, 0), v.Range(len(v.Text), len(v.Text)); first.Line < v.Pos.Line || last.Line < first.Line {
				t.Fatalf("a value at %v runs from %v to %v", v.Pos, first, last)
			}
			for _, item := range v.Items {
				check(item)
			}
		}
		for _, node := range g.Nodes {
			if node.Expr != nil {
				check(node.Expr)
			} else if node.Type == nil && valid {
				t.Fatalf("the node %s is empty, and no error", node.Name)
			}
			for _, input := range node.Inputs {
				check(input.Value)
			}
		}
		for _, output := range g.Outputs {
			check(output.Value)
		}
	})
}
