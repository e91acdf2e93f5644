package build

import (
	"strings"
	"testing"
)

func TestANewCutoffRebuildsTheBlocksThatKeepToIt(t *testing.T) {
	const graph = "texgraph: 2\nsize: 16\noutputs:\n  leaf: {value: 'rgb(u, v, 0, fract(u * 7 + v * v * 5))', cutoff: 0.5}\n"
	s := newStudio(t, "texgraph.yaml", "library: 1\nformats: [png, dds-bc7, ktx2-bc1]\n", "g.yaml", graph)
	s.build()
	s.write("g.yaml", strings.Replace(graph, "0.5", "0.3", 1))
	s.builds("g_leaf.dds", "g_leaf.ktx2")
	s.holds(s.clean())
}
