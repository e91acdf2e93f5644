package graphfile

import (
	"encoding/binary"
	"math"
	"strings"
	"testing"
)

var savedForms = map[string]func(string) string{
	"UTF-8":        func(text string) string { return "# é\u200B\u00A0🌳\n" + text },
	"BOM and CRLF": func(text string) string { return "\uFEFF" + crlf(text) },
	"CR":           func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
	"UTF-16":       func(text string) string { return utf16File("\uFEFF# 🌳\r\n"+crlf(text), binary.BigEndian) },
	"Windows-1252": func(text string) string { return "# caf\xE9\n" + text },
}

var defaultEdits = []struct{ before, value, after string }{
	{"a: 1   # note", "0.25", "a: 0.25   # note"},
	{"a: 1", "#ff8800", `a: "#ff8800"`},
	{"a: '#fff'", "#000", "a: '#000'"},
	{`a: "1"`, "1", `a: "1"`},
	{"a: 1", "u > 0.5 ? 1 : 0", `a: "u > 0.5 ? 1 : 0"`},
	{"a: 1", "max(u, v)", "a: max(u, v)"},
	{"a: 1", "null", `a: "null"`},
	{"a: 1", "x\ny: 2", `a: "x\u000Ay: 2"`},
	{`a: "x"`, `maps\new.png`, `a: maps\new.png`},
	{"a: {default: 1,  min: 0} # note", "max(u, v)", `a: {default: "max(u, v)",  min: 0} # note`},
	{"a:\n    doc: x\n    default: 1\n    max: 2", "-3", "a:\n    doc: x\n    default: -3\n    max: 2"},
	{"a: [ 1,2 ] # note", "[1, 5]", "a: [ 1,5 ] # note"},
	{"a: [1, [2], ] # note", "3", "a: 3 # note"},
	{"a: []", "[1, #fff]", `a: [1, "#fff"]`},
	{"a:\n  - 1 # x\n  - 2 # y", "[3, 4]", "a:\n  - 3 # x\n  - 4 # y"},
	{"a:\n  - 1\n  - 2", "5", "a:\n    5"},
	{"a: >\n    u +\n    v\n  b: 1", "2", "a: 2\n  b: 1"},
	{"a: u +\n    v # note", "2", "a: 2 # note"},
	{"a: &x 1", "2", "a: &x 2"},
	{"b: &x 1\n  a: *x # note", "2", "b: &x 1\n  a: 2 # note"},
	{"b: 1\n  a: {param: b}", "2", "b: 1\n  a: 2"},
}

func TestSetDefaultsChangesOnlyTheValue(t *testing.T) {
	for name, save := range savedForms {
		for _, c := range defaultEdits {
			got, err := SetDefaults([]byte(save(withTop("params:\n  "+c.before))), map[string]string{"a": c.value})
			if want := save(withTop("params:\n  " + c.after)); err != nil || string(got) != want {
				t.Errorf("%s: got %q, %v\nwant %q", name, got, err, want)
			}
		}
	}
}

func TestSetDefaultsKeepsTheFileInItsFormat(t *testing.T) {
	for before, want := range map[string]string{
		`{"texgraph":1,"params":{"b":1,"a":2},"outputs":{"x":"u"}}`: `{"texgraph":1,"params":{"b":0.5,"a":"é"},"outputs":{"x":"u"}}`,
		withTop("# \xE9\nparams: {b: 1, a: 2}"):                     withTop("# \xE9\nparams: {b: 0.5, a: \"\\u00E9\"}"),
	} {
		if got, err := SetDefaults([]byte(before), map[string]string{"a": "é", "b": "0.5"}); err != nil || string(got) != want {
			t.Errorf("got %q, %v\nwant %q", got, err, want)
		}
	}
}

func TestSetDefaultsRefuses(t *testing.T) {
	for _, c := range []struct{ params, value, want string }{
		{"{b: 1}", "2", `no param "a"`},
		{"{a: 1}", "", "empty"},
		{"{a: #fff}", "2", "needs quotes"},
		{"{a: &x 1, b: *x}", "2", "alias"},
		{"{b: &x {default: 1}, a: *x}", "2", "alias"},
		{"{b: &x {default: 1}, a: {<<: *x, min: 0}}", "2", "alias"},
	} {
		if _, err := SetDefaults([]byte(withTop("params: "+c.params)), map[string]string{"a": c.value}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gave %v; want %q", c.params, err, c.want)
		}
	}
}

func TestSetSeed(t *testing.T) {
	for before, want := range map[string]string{
		withTop("seed: 3 # note"):                withTop("seed: 16777216 # note"),
		withTop("seed: 016777216"):               withTop("seed: 016777216"),
		withTop("# note"):                        withTop("seed: 16777216\n# note"),
		withTop("size: [4,\n  2] # note"):        withTop("size: [4,\n  2] # note\nseed: 16777216"),
		"  outputs: {a: u}\n  texgraph: 1":       "  outputs: {a: u}\n  texgraph: 1\n  seed: 16777216",
		`{"texgraph": 1, "outputs": {"a": "u"}}`: `{"texgraph": 1, "seed": 16777216, "outputs": {"a": "u"}}`,
	} {
		for name, save := range savedForms {
			if got, err := SetSeed([]byte(save(before)), 1<<24); err != nil || string(got) != save(want) {
				t.Errorf("%s: got %q, %v\nwant %q", name, got, err, save(want))
			}
		}
	}
	if _, err := SetSeed([]byte(withTop("")), float32(math.NaN())); err == nil {
		t.Error("NaN was saved")
	}
}

func FuzzSetDefaults(f *testing.F) {
	for _, c := range defaultEdits {
		f.Add([]byte(withTop("params:\n  "+c.before)), c.value)
	}
	f.Add([]byte(withTop("params:\n  a:\n    - 1 # one\n    - [2, # two\n      3]\n")), "[0, 1, 2]")
	f.Fuzz(func(t *testing.T, data []byte, text string) {
		valid := func(data []byte) *Graph {
			g, problems := Parse("g.yaml", data)
			if problems.HasErrors() {
				t.Fatal(problems)
			}
			return g
		}
		if seeded, err := SetSeed(data, 7); err == nil && valid(seeded).Seed != 7 {
			t.Fatalf("the seed is not 7 in %q", seeded)
		}
		edited, err := SetDefaults(data, map[string]string{"a": text})
		if err != nil {
			return
		}
		want := valid(data)
		for i := range want.Params {
			if want.Params[i].Name == "a" {
				want.Params[i].Default, _ = ParseValue("a", text)
			}
		}
		if got := valid(edited); meaning(got) != meaning(want) {
			t.Fatalf("got\n%swant\n%s", meaning(got), meaning(want))
		}
	})
}
