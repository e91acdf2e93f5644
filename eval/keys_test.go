package eval_test

import (
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/texgraph/texgraph/eval"
)

func TestAGraphInAnFSGivesItsTagsTypesAndLibrary(t *testing.T) {
	g, err := eval.Loader{FS: fstest.MapFS{
		"texgraph.yaml":   {Data: []byte("library: 1")},
		"parts/part.yaml": {Data: []byte("texgraph: 2\noutputs: {height: 0.25}")},
		"walls/wall.yaml": {Data: []byte(`texgraph: 2
tags: masonry, old  wall
params: {source: {type: material}, label: {type: text, default: "[1]"}}
nodes: {part: {type: "lib:parts/part.yaml"}}
outputs: part`)},
	}}.Load("walls/wall.yaml")
	if err != nil {
		t.Fatal(err)
	}
	source, label := g.Params()[0], g.Params()[1]
	got := fmt.Sprintf("%q %q %q", g.Tags(), g.Outputs(), []string{source.Type, source.Default, label.Type, label.Default})
	if want := `["masonry" "old wall"] ["height"] ["material" "" "text" "'[1]'"]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	m, err := g.Render(t.Context(), "height", eval.Options{Width: 2, Params: map[string]string{label.Name: label.Default}})
	if err != nil || m.Floats(0)[0] != 0.25 {
		t.Errorf("got %v (%v)", m, err)
	}
}
