package graphfile

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/limits"
)

const everyKey = `texgraph: 1
description: >
  All the
  keys.
size: [512, 256]
slices: 4
seed: -2.5
tile: true
samples: 3
params:
  tint: "#ff8800"
  shift: [.5, +1, 1e3]
  mode: {default: add, choices: [add, blend], doc: How to mix.}
  count: {default: 010, min: -1, max: 1e2}
presets:
  dark oak: {tint: "#000", count: 2}
  plain:
nodes:
  z: {type: env_combine, mode: {param: mode}, at: p * 2, seed: a.id, tile: no, raw: true}
  a: {expr: u, at: [v, u]}
  q: [u, v]
  stops:
    type: ./parts/knots.yaml
    bands:
      - [1, "#fff"]
      - - 2
        - a
outputs:
  height: z
  mask: {value: a, space: Data, depth: 16, channels: 1}
`

func TestParseReadsEveryKey(t *testing.T) {
	const want = `512x256x4 seed=-2.5 tile=true samples=3
param tint <#ff8800> -..- "" []
param shift [<.5> <+1> <1e3>] -..- "" []
param mode <add> -..- "How to mix." [add blend]
param count <010> -1..100 "" []
preset dark oak tint=<#000> count=<2>
preset plain
node z <env_combine> - at=<p * 2> seed=<a.id> tile=false mode=$mode raw=<true>
node a - <u> at=[<v> <u>] seed=- tile=-
node q - [<u> <v>] at=- seed=- tile=-
node stops <./parts/knots.yaml> - at=- seed=- tile=- bands=[[<1> <#fff>] [<2> <a>]]
output height <z> "" 0 0
output mask <a> "data" 16 1
`
	g := mustParse(t, everyKey)
	if got := meaning(g); got != want || g.Description != "All the keys." {
		t.Errorf("got %q and\n%swant\n%s", g.Description, got, want)
	}
}

func TestSavedFormsMeanTheSame(t *testing.T) {
	clean := rings(t)
	replace := func(old, text string) string { return strings.ReplaceAll(clean, old, text) }
	for name, text := range map[string]string{
		"BOM":                  "\uFEFF" + clean,
		"two BOMs":             "\uFEFF\uFEFF" + clean,
		"CRLF":                 crlf(clean),
		"CR":                   replace("\n", "\r"),
		"CR CR LF":             replace("\n", "\r\r\n"),
		"UTF-16LE":             utf16File("\uFEFF"+crlf(clean)+"# 🌳", binary.LittleEndian),
		"UTF-16BE":             utf16File("\uFEFF"+clean, binary.BigEndian),
		"UTF-16 without a BOM": utf16File(clean, binary.LittleEndian),
		"Windows-1252":         "# caf\xE9 \x93quoted\x94 \x81\n" + replace("Growth", "Ch\xEAne"),
		"leading ---":          "---\n" + clean,
		"directive":            "%YAML 1.2\n---\n" + clean + "...\n",
		"trailing ---":         clean + "---\n# nothing\n",
		"no last line end":     strings.TrimSpace(clean),
		"Ctrl-Z":               clean + "\x1A",
		"trailing blanks":      replace("\n", " \t\n"),
		"tabs after colons":    replace(": ", ":\t"),
		"tabbed comments":      replace("\n\n", "\n\t\n\t# note\n"),
		"all indented":         "  " + replace("\n", "\n  "),
		"no-break indents":     replace("  ", "\u00A0\u00A0"),
		"no-break operators":   strings.NewReplacer(" * ", "\u00A0*\u00A0", ": ", ":\u00A0").Replace(clean),
		"zero-width spaces":    strings.NewReplacer("\n", "\n\u200B", "grain", "gr\u2060ain\u200B").Replace(clean),
		"line separator":       replace("rings, ", "rings,\u2028"),
		"hex-like comments":    strings.NewReplacer("nodes:", "nodes: #add", "period: 60", "period: 60 #bad").Replace(clean),
		"tags":                 replace("period: 60", "period: !!float 60"),
	} {
		t.Run(name, func(t *testing.T) {
			if got, want := meaning(mustParse(t, text)), meaning(mustParse(t, clean)); got != want {
				t.Errorf("got\n%swant\n%s", got, want)
			}
			if !IsGraph([]byte(text)) {
				t.Error("IsGraph is false")
			}
		})
	}
}

func TestTypedForms(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{withTop(""), "1024x1024x1 seed=0 tile=false samples=1"},
		{withTop("tile: yes"), "tile=true"},
		{withTop("tile: OFF"), "tile=false"},
		{withTop("tile: u"), "tile=u"},
		{withTop("tile: V"), "tile=v"},
		{withTop(`size: "512"`), "512x512x1"},
		{withTop("size: 512x256"), "512x256x1"},
		{withTop("size: 512 × 256"), "512x256x1"},
		{withTop("size: [512.0, '64']"), "512x64x1"},
		{withTop("samples: 4.0"), "samples=4"},
		{withTop("seed: 010"), "seed=10 "},
		{withTop("params:\npresets:\nnodes:\ndescription:"), "output height"},
		{withNodes("  n: 1\n  y: n\n  on: y\n  no: on"), "node no - <on>"},
		{withNodes(`  a: {type: image, path: maps\stone.png}`), `path=<maps\stone.png>`},
		{withNodes("  a:\n    type: image\n    path: C:\\my maps\\l’été.png"), `path=<C:\my maps\l’été.png>`},
		{withNodes(`  a: {type: image, path: "maps\\new.png"}`), `path=<maps\new.png>`},
		{withNodes("  a: {type: image, path: 10.00\u202FAM.png}"), "path=<10.00\u202FAM.png>"},
		{withNodes("  a: >\n    u > 0.5\n    ? 1 : 0"), "<u > 0.5 ? 1 : 0>"},
		{withNodes("  a: u +\n    v"), "<u + v>"},
		{withNodes("  a:\n    max(u, v)"), "<max(u, v)>"},
		{withNodes("  a: -u"), "<-u>"},
		{withNodes("  a: {\n    type: fbm, # note\n    scale: [1,\n      2],\n  }"), "scale=[<1> <2>]"},
		{withNodes("  a: {type: fbm,\n  scale: 2}"), "scale=<2>"},
		{withNodes("  a: &base {type: fbm, scale: &s 4, gain: 1}\n  b: {gain: *s, <<: *base}"), "node b <fbm> - at=- seed=- tile=- gain=<4> scale=<4>"},
		{withNodes("  a: &x\n    type: fbm\n  b: &y {type: noise, gain: 2}\n  c:\n    <<: [*x, *y]"), "node c <fbm> - at=- seed=- tile=- gain=<2>"},
		{"{\n\t\"texgraph\": 1,\n\t\"description\":\"\\ud83c\\udf33\",\"outputs\": {\"a\": \"u \\/ 2\"}\n}", "output a <u / 2>"},
		{"texgraph: '1.0'\noutputs: {é-1.x: u}", "output é-1.x"},
	} {
		g, problems := Parse("g.yaml", []byte(c.text))
		if len(problems) > 0 {
			t.Errorf("%s\n%v", c.text, problems)
		} else if got := meaning(g); !strings.Contains(got, c.want) {
			t.Errorf("%s\ngave\n%swithout %s", c.text, got, c.want)
		}
	}
}

func TestIsGraph(t *testing.T) {
	for text, want := range map[string]bool{
		"nodes: [\n\ttexgraph\ntexgraph: 1":   true,
		"# note\n'texgraph' : 1":              true,
		"Texgraph:1":                          true,
		"<<<<<<< HEAD\ntexgraph: 1":           true,
		`{"nodes": {"a": "}"}, "texgraph": 1`: true,
		"--- {size: 4, texgraph: 1}":          true,
		"":                                    false,
		"# texgraph: 1":                       false,
		"texgraphs: 1":                        false,
		"jobs:\n  texgraph:\n    run: texgraph lock": false,
		"- texgraph: 1": false,
		`{"tools": {"texgraph": 1}, "a": "texgraph"}`: false,
	} {
		if IsGraph([]byte(text)) != want {
			t.Errorf("IsGraph(%q) is not %v", text, want)
		}
	}
}

func TestParseSize(t *testing.T) {
	for text, want := range map[string][2]int{"512": {512, 0}, "010": {10, 0}, "4X2": {4, 2}, "4 x 2": {4, 2}, "65536x1": {65536, 1}} {
		if width, height, err := ParseSize(text); err != nil || [2]int{width, height} != want {
			t.Errorf("%q gave %d, %d, %v", text, width, height, err)
		}
	}
	for _, text := range []string{"", "0", "-4", "2.5", "4x", "x4", "0x10", "4x0", "4x4x4", "2k", "65537", "1e99", "inf", "1_000"} {
		if _, _, err := ParseSize(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestParseValue(t *testing.T) {
	for text, want := range map[string]string{
		"0.5": "<0.5>", " 010 ": "<010>", "#ff8800": "<#ff8800>", `"#ff8800"`: "<#ff8800>",
		"[1, 2]": "[<1> <2>]", `[[0, "#000"], [1, a]]`: "[[<0> <#000>] [<1> <a>]]",
		"[[0, #000], [1, max(u, v)]]": "[[<0> <#000>] [<1> <max(u, v)>]]",
		"u > 0.5 ? 1 : 0":             "<u > 0.5 ? 1 : 0>", `"u > 0.5 ? 1 : 0"`: "<u > 0.5 ? 1 : 0>", "!a": "<!a>",
		"[u, v] * 2": "<[u, v] * 2>", `"#fff" * 2`: `<"#fff" * 2>`, "{param: a}": "$a",
		`C:\maps\new #2.png`: `<C:\maps\new #2.png>`, `"maps\new.png"`: `<maps\new.png>`, "[old] a.png": "<[old] a.png>",
	} {
		if v, err := ParseValue("--set a", text); err != nil || show(v) != want {
			t.Errorf("%s gave %s, %v; want %s", text, show(v), err, want)
		}
	}
	for text, want := range map[string]string{"": "empty", " ": "empty", "0,5": "0.5", "{a: 1}": "not a map", "“a”": "curly"} {
		if _, err := ParseValue("--set a", text); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "--set a") {
			t.Errorf("%q gave %v; want %q", text, err, want)
		}
	}
}

// Each value has one Z, so the place of the Z in Text must be that of the Z in the file.
func TestRange(t *testing.T) {
	for _, value := range []string{
		"Z", "é + Z", "a +\n      b +\n\n      Z", "&name   a + Z", "!!str &name\n    # note\n    Z",
		`"Z"`, `"a\t\"\\\x41\u00e9\U0001F333 \ Z"`, "\"a \\\n     \\ b\n\n   Z\"", `"\n\n Z"`, `"\/\ud83c\udf33Z"`,
		"'it''s '' Z'", "'a  \n    Z'", "|\n    a\n      b\n\n    Z", ">- # note\n\n    a\n    b Z\n", "|2\n      Z", "\n    Z",
	} {
		text := withNodes("  a: " + value)
		before, _, _ := strings.Cut(text, "Z")
		want := fmt.Sprintf("g.yaml:%d:%d", 1+strings.Count(before, "\n"), 1+len([]rune(before[strings.LastIndex(before, "\n")+1:])))
		for _, file := range []string{text, utf16File("\uFEFF"+crlf(text), binary.LittleEndian)} {
			v := mustParse(t, file).Nodes[0].Expr
			if got := v.Range(strings.Index(v.Text, "Z"), len(v.Text)).String(); got != want {
				t.Errorf("%q: got %s, want %s", value, got, want)
			}
		}
	}
	v, _ := ParseValue("EXPR", " u + ")
	if got := v.Range(99, 99).String(); got != "EXPR:1:5" {
		t.Errorf("the end of a value is at %s", got)
	}
}

func chain(nodes int) []byte {
	var b strings.Builder
	b.WriteString("texgraph: 1\nnodes:\n")
	for i := range nodes {
		fmt.Fprintf(&b, "  n%d:\n    type: fbm\n    scale: [4, 8]\n    gain: n%d%s\n", i+1, i, strings.Repeat(" + sin(u * 3.5) * 0.25", 16))
	}
	return []byte(b.String() + "outputs: {height: n1}\n")
}

func TestNodeLimit(t *testing.T) {
	var b strings.Builder
	for i := range limits.Nodes - 1 {
		fmt.Fprintf(&b, "  n%d: 1\n", i)
	}
	if g := mustParse(t, withNodes(b.String())); len(g.Nodes) != limits.Nodes {
		t.Errorf("read %d nodes", len(g.Nodes))
	}
	if g, problems := Parse("g.yaml", []byte(withNodes(b.String()+"  more: 1"))); g != nil || !strings.Contains(problems.Error(), "limit") {
		t.Errorf("got %v", problems)
	}
}

func BenchmarkParse(b *testing.B) {
	var typical strings.Builder
	for i := range 14 {
		fmt.Fprintf(&typical, "  # What this pair of nodes is for, in a line.\n  a%d: {type: fbm, scale: [200, 12], octaves: 3, seed: 2}\n", i)
		fmt.Fprintf(&typical, "  b%d: mix(light, dark, smoothstep(0.2, 0.8, a%[1]d)) * 0.5\n", i)
	}
	for _, c := range []struct {
		name string
		data []byte
	}{
		{"typical", []byte(strings.Replace(rings(b), "nodes:\n", "nodes:\n"+typical.String(), 1))},
		{"1000 nodes", chain(1000)},
		{"10000 nodes", chain(10_000)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(c.data)))
			b.ReportAllocs()
			for b.Loop() {
				if _, problems := Parse("g.yaml", c.data); len(problems) > 0 {
					b.Fatal(problems)
				}
			}
		})
	}
}
