package build

import (
	"os"
	"strings"
	"testing"
)

func TestANearerLibraryChangesWhatLibNames(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\nexclude: part.yaml\n", "part.yaml", small("a: u"), "i.png", greyPNG(2, 1),
		"sub/part.yaml", small("a: v * v"), "sub/i.png", greyPNG(2, 2),
		"sub/deep/g.yaml", using(`type: "lib:part.yaml"`), "sub/h.yaml", using("type: image, path: lib:i.png"), "top.yaml", using("type: lib:part.yaml"))
	s.build()
	s.settled()
	first := s.clean()
	s.write("sub/texgraph.yaml", "library: 1\n")
	if why := s.builds("sub/deep/g_a.png", "sub/h_a.png").Why["sub/h_a.png"]; why != "sub/texgraph.yaml changed" {
		t.Errorf("the reason is %q", why)
	}
	s.holds(s.clean())
	s.must(os.Remove(s.source("sub/texgraph.yaml")))
	s.builds("sub/deep/g_a.png", "sub/h_a.png")
	s.holds(first)
}

func TestAGraphThatUsesLibIsNotParsedAgain(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\nexclude: part.yaml\n", "part.yaml", small("a: u"+strings.Repeat(" + sin(v)", 2000)), "sub/g.yaml", using("type: lib:part.yaml"))
	s.build()
	idle := testing.AllocsPerRun(1, func() { s.dryRun().builds() })
	planning := testing.AllocsPerRun(1, func() { s.dryRun().forced().builds("sub/g_a.png", "sub/g_b.png") })
	if idle > planning/5 {
		t.Errorf("an idle build allocates %v times, and one that plans %v", idle, planning)
	}
}

func TestAnImageOfASubgraphsPresetIsASource(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\nexclude: parts\n", "parts/plain.png", greyPNG(2, 1), "parts/rich.png", greyPNG(2, 2),
		"parts/p.yaml", using("type: image, path: {param: file}")+"params: {file: {type: path, default: plain.png}}\npresets: {rich: {file: rich.png}}\n",
		"g.yaml", using("type: parts/p.yaml, preset: rich"), "h.yaml", using("type: parts/p.yaml"))
	s.build()
	s.write("parts/rich.png", greyPNG(2, 3))
	s.builds("g_a.png")
}

func TestEachKeyRebuildsOnlyWhatItChanges(t *testing.T) {
	const graph = `texgraph: 1
size: 16
tags: [wall]
physical: {width: 1, relief: 0.1}
params: {rows: {default: 3}}
functions:
  ease(x): x * x
nodes:
  fade: {type: ramp, input: u, stops: [[0, "#ffffff"], [1, "#00000000"]]}
outputs:
  base_color: {value: "rgb(u, v, 0)"}
  height: ease(u) / rows
  opacity: {value: u * v}
  roughness: fade.r
`
	for _, c := range []struct{ target, old, changed, want string }{
		{"plain", "[wall]", "[wall, brick]", ""},
		{"plain", "{default: 3}", "{default: 3, type: int}", ""},
		{"plain", "x * x", "x * x * x", "g_height.png"},
		{"plain", "texgraph: 1", "texgraph: 2", "g_base_color.png g_roughness.png"}, // the color bleeds under its opacity
		{"plain", `0)"}`, `0)", dither: true}`, "g_base_color.png"},
		{"plain", "relief: 0.1", "relief: 0.2", ""},
		{"godot", "relief: 0.1", "relief: 0.2", "g.tres"},
		{"gltf", "u * v}", "u * v, cutoff: 0.5}", "g.glb"},
	} {
		t.Run(c.changed, func(t *testing.T) {
			s := newStudio(t, "g.yaml", graph, "texgraph.yaml", "library: 1\ntarget: "+c.target)
			s.build()
			s.write("g.yaml", strings.Replace(graph, c.old, c.changed, 1))
			s.builds(strings.Fields(c.want)...)
			s.holds(s.clean())
		})
	}
}
