package compile_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
)

func typedPart(declared, otherwise, argument string) tree {
	return tree{"part.yaml": fmt.Sprintf("params: {x: {type: %s, default: %q}}\noutputs: {out: x}", declared, otherwise),
		"main.yaml": fmt.Sprintf("nodes:\n  part: {type: part.yaml, x: %q}\n", argument)}
}

func TestATypedParamConvertsWhatItIsGiven(t *testing.T) {
	for _, c := range [][3]string{
		{"number", "u", "u"}, {"int", "6 / 2", "3"}, {"int", "u * 4", "floor(u * 4 + 0.5)"}, {"bool", "u > v", "u > v"},
		{"vec2", "u", "[u, u]"}, {"vec3", "normal(p)", "normalize(p)"}, {"vec4", "v", "vec4(v)"}, {"color", "u", "rgb(u, u, u)"},
		{"color", "vec4(p, u)", "rgb(u, v, w, u)"}, {"normal", "[0, 0, 1]", "normal([0, 0, 1])"},
	} {
		t.Run(c[0]+" "+c[1], func(t *testing.T) {
			graphs := typedPart(c[0], c[1], c[1])
			graphs["main.yaml"] += fmt.Sprintf("outputs: {a: part, b: %q}", c[2])
			expectSame(t, graphs)
		})
	}
	graphs := typedPart("int", "1", "u * 3")
	graphs["main.yaml"] += "outputs: {a: 'part.at([0.5, v])', b: 2}"
	expectSame(t, graphs)
}

func TestAWrongTypeIsAnErrorAtTheCaller(t *testing.T) {
	for _, c := range [][4]string{
		{"number", "1", "uv", "x must be a number, not a vec2"}, {"int", "1", "2.5", "x must be a whole number, not 2.5 | the nearest is 3"},
		{"int", "1", "1 / 0", "x must be a whole number, not +Inf"}, {"int", "1", "true", "x must be a number, not a bool"},
		{"bool", "true", "0.5", "x must be a bool, not a number"}, {"vec2", "1", "p", "x must be a vec2, not a vec3"},
		{"color", "1", "uv", "x must be a color, not a vec2"}, {"normal", "p", "#fff", "x must be a normal, not a color"},
		{"number", "1", "surface", "x needs a value"},
	} {
		graphs := typedPart(c[0], c[1], c[2])
		graphs["main.yaml"] += "outputs: {a: part}"
		expect(t, graphs.problems(compile.Options{}), "main.yaml:2:30: "+c[3])

		// Nothing reads it, from here on.
		graphs["part.yaml"] = fmt.Sprintf("params: {x: {type: %s, default: %q}}\npresets: {bad: {x: %q}}\noutputs: {out: u}", c[0], c[1], c[2])
		expect(t, graphs.problems(compile.Options{}), "main.yaml:2:30: "+c[3])
		graphs["main.yaml"] = "nodes: {part: {type: part.yaml, preset: bad}}\noutputs: {a: part}"
		expect(t, graphs.problems(compile.Options{}), "part.yaml:2:20: … (used by part at main.yaml:1:9)")
		graphs["main.yaml"] = graphs["part.yaml"]
		expect(t, graphs.problems(compile.Options{Preset: "bad"}), "main.yaml:2:20: "+c[3])
		expect(t, graphs.problems(compile.Options{Set: set(t, "x="+c[2])}), "--set x … "+c[3])
	}
}

func TestPathsAndTextsAreNoExpressions(t *testing.T) {
	const params = "params:\n  file: {type: path, default: 'my (1).png'}\n  label: {type: text, default: '1,5'}\n  n: {type: int, default: 1}\n"
	for text, want := range map[string][]string{
		"outputs: {a: u}": nil,
		"nodes: {x: {type: part.yaml, file: {param: file}, label: 50% off!}}\noutputs: {a: x}": nil,
		"outputs: {a: 2 * label}":                                          {"5:18: label is a text, which an expression cannot read"},
		"functions: {f(): file}\noutputs: {a: f()}":                        {"5:18: file is a path"},
		"nodes: {x: {type: fbm, gain: {param: file}}}\noutputs: {a: x}":    {"file is a path"},
		"nodes: {x: {type: part.yaml, label: [a, b]}}\noutputs: {a: x}":    {"main.yaml:5:37: label must be a text, not a list"},
		"nodes: {x: {type: part.yaml, file: {param: n}}}\noutputs: {a: x}": {"file must be a path, but the param n has the type int"},
		"nodes: {x: {type: image, path: {param: n}}}\noutputs: {a: u}":     {"path must be a path, but the param n has the type int", "cannot read 1"},
		"presets: {bad: {label: [1, 2]}}\noutputs: {a: u}":                 {"5:24: label must be a text, not a list"},
	} {
		graphs := tree{"part.yaml": params + "outputs: {a: u}", "main.yaml": params + text}
		got := graphs.problems(compile.Options{Set: set(t, "label='2,5'")})
		slices.Reverse(got)
		expect(t, got, want...)
	}
}

func TestAParamThatFeedsAnIntMovesInWholeSteps(t *testing.T) {
	graphs := typedPart("int", "1", "passed")
	graphs["main.yaml"] += `  board: {type: checker, scale: cells}
tile: true
params: {passed: 3, own: {type: int, default: 3}, cells: {type: int, default: 4}, free: {type: number, default: 3}, source: {type: material}}
outputs: {a: part + own + free + board + source.height}`
	doc, err := graphs.load()
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]int{"passed": 1, "own": 1, "cells": 2, "free": 0, "source": 0} {
		if got := doc.Analyse(compile.Options{}).Step(name); got != want {
			t.Errorf("%s moves by %d, want %d", name, got, want)
		}
	}
}

const presetPart = `params: {x: 1, y: 2, source: {type: material}}
presets:
  big: {x: 10, y: x + ramp, source: stone}
  small: {x: 0.1, source: stone}
  bare: {x: 3}
  loop: {x: y, y: x, source: stone}
nodes: {ramp: u, stone: {type: material, height: v}}
outputs: {out: x + y + source.height}`

func TestANodeChoosesItsSubgraphsPreset(t *testing.T) {
	for nodes, want := range map[string]string{
		"n: {type: part.yaml, preset: big}":                                                "10 + (10 + u) + v",
		"n: {type: part.yaml, preset: big, x: 5}":                                          "5 + (5 + u) + v",
		"n: {type: part.yaml, preset: {param: style}}":                                     "0.1 + 2 + v",
		"n: {type: part.yaml, preset: '', source: m}, m: {type: material, height: u}":      "1 + 2 + u",
		"n: {type: mid.yaml, style: big}":                                                  "10 + (10 + u) + v",
		"n: {type: own.yaml, preset: 7}":                                                   "7",
		"n: i - j, i: {type: part.yaml, preset: big}, j: {type: part.yaml, preset: small}": "10 + (10 + u) + v - (0.1 + 2 + v)",
	} {
		t.Run(nodes, func(t *testing.T) {
			expectSame(t, tree{"part.yaml": presetPart, "own.yaml": "params: {preset: 1}\npresets: {big: {preset: 2}}\noutputs: {out: preset}",
				"mid.yaml":  "params: {style: small}\nnodes: {n: {type: part.yaml, preset: {param: style}}}\noutputs: {out: n}",
				"main.yaml": "params: {style: small}\nnodes: {" + nodes + "}\noutputs: {a: n, b: " + want + "}"})
		})
	}
}

func TestFaultsOfANodesPreset(t *testing.T) {
	for node, want := range map[string]string{
		"part.yaml, preset: bgi":                       `main.yaml:2:38: unknown preset "bgi" | did you mean "big"?`,
		"part.yaml, preset: style":                     "write {param: style}",
		"part.yaml, preset: [big]":                     "one preset, not a list",
		"part.yaml, preset: bare":                      "main.yaml:2:9: part.yaml needs the input source",
		"part.yaml, prest: big, source: m":             `did you mean "preset"?`,
		"part.yaml, preset: loop, source: m":           "part.yaml:6: … x → y → x (used by n at main.yaml:2:9)",
		"plain.yaml, preset: big":                      "plain.yaml has no presets",
		"fbm, preset: big":                             `fbm has no input "preset"`,
		"part.yaml, preset: {param: style}, source: m": `main.yaml:1:17: unknown preset "smal" | did you mean "small"?`,
	} {
		graphs := tree{"part.yaml": presetPart, "plain.yaml": "outputs: {out: u}",
			"main.yaml": "params: {style: smal}\nnodes: {n: {type: " + node + "}, m: {type: material, height: u}}\noutputs: {a: n}"}
		expect(t, graphs.problems(compile.Options{}), want)
	}
}

func TestAPresetsFilesAreAmongTheGraphs(t *testing.T) {
	doc, err := tree{"parts/part.yaml": `params: {file: {type: path, default: plain.png}, extra: 0}
presets: {rich: {file: rich.png, extra: detail}, other: {file: other.png}}
nodes: {photo: {type: image, path: {param: file}}, detail: {type: image, path: detail.png}}
outputs: {out: photo + extra}`, "main.yaml": "params: {style: other}\nnodes: {n: {type: parts/part.yaml, preset: {param: style}}}\noutputs: {a: n}"}.load()
	if err != nil {
		t.Fatal(err)
	}
	for style, want := range map[string]string{"rich": "[main.yaml parts/detail.png parts/part.yaml parts/rich.png]", "other": "[main.yaml parts/other.png parts/part.yaml]"} {
		a := doc.Analyse(compile.Options{Set: set(t, "style="+style)})
		if got := fmt.Sprint(pathsOf(a.Files())); got != want {
			t.Errorf("%s has %s, want %s", style, got, want)
		}
		if params, _, _ := a.Items(); !slices.Equal(params[0].Word.Choices, []string{"rich", "other"}) {
			t.Errorf("the menu has %v", params[0].Word.Choices)
		}
	}
}

func pathsOf(all []compile.File) (paths []string) {
	for _, file := range all {
		paths = append(paths, filepath.ToSlash(file.Path))
	}
	return paths
}
