package compile_test

import (
	"errors"
	"io/fs"
	"slices"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/texgraph/texgraph/graphs"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// reordered returns a graph with its params and nodes in reverse, after a node that nothing uses.
func reordered(t *testing.T, text []byte) string {
	var file, unused yaml.Node
	if err := errors.Join(yaml.Unmarshal(text, &file), yaml.Unmarshal([]byte("unrelated: {type: worley, seed: 3}"), &unused)); err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(file.Content[0].Content, 2) {
		key, section := pair[0].Value, pair[1]
		if key == "nodes" {
			section.Content = append(section.Content, unused.Content[0].Content...)
		} else if key != "params" {
			continue
		}
		entries := slices.Collect(slices.Chunk(section.Content, 2))
		slices.Reverse(entries)
		section.Content = slices.Concat(entries...)
	}
	text, err := yaml.Marshal(&file)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// Equal fingerprints mean equal pixels, and that a build has nothing to redo.
func TestOrderChangesNoMaterial(t *testing.T) {
	names, _ := fs.Glob(graphs.Materials(), "*.yaml")
	for _, name := range names {
		text, err := fs.ReadFile(graphs.Materials(), name)
		if err != nil {
			t.Fatal(err)
		}
		p, q := rendertest.Lower(t, string(text), compile.Options{}), rendertest.Lower(t, reordered(t, text), compile.Options{})
		for i, out := range p.Outputs() {
			if p.Fingerprint(out) != q.Fingerprint(q.Output(i)) {
				t.Errorf("%s: %s changes", name, out.Name)
			}
		}
	}
}
