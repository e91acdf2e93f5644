package graph

import (
	"os"
	"testing"
)

func TestParseReadsEverySection(t *testing.T) {
	data, err := os.ReadFile("testdata/rings.yaml")
	if err != nil {
		t.Fatal(err)
	}
	g, problems := Parse("rings.yaml", data)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	if len(g.Params) != 3 || len(g.Presets) != 1 || len(g.Nodes) != 6 || len(g.Outputs) != 3 || !IsGraph(data) {
		t.Errorf("got %+v", g)
	}
}
