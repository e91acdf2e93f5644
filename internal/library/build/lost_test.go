package build

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestAGraphThatIsCutShortKeepsItsFiles(t *testing.T) {
	for name, whole := range map[string]string{
		"g.yaml": "# A ramp.\ndescription: Across.\ntexgraph: 1\nsize: 2\noutputs: {a: u}",
		"g.json": `{"size": 2, "texgraph": 1, "outputs": {"a": "u"}}`,
	} {
		s := newStudio(t, name, whole) // the only graph, so that the library would else be empty
		s.build()
		want := s.read(s.Out)
		remains := []string{"\x00\x00\x00\x00", "\uFEFF", "\t\n", "{}", "null", "name: something else"}
		for end := range len(whole) {
			remains = append(remains, whole[:end])
		}
		for _, text := range remains {
			s.write(name, text)
			s.equal("removed", s.fails("", name).Removed)
		}
		s.write(name, "")
		s.forced().fails("delete the file", name)
		s.dryRun().fails("delete the file", name)
		s.holds(want)
		s.write(name, whole)
		s.settled()
	}
}

func TestALostGraphGoesWithItsFile(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u"), "h.yaml", small("a: v"))
	s.build()
	s.write("g.yaml", "")
	s.fails("is empty", "g.yaml")
	s.must(os.Remove(s.source("g.yaml")))
	s.equal("removed", s.builds().Removed, "g_a.png")
}

func TestALostGraphMovesNoOtherBetweenShards(t *testing.T) {
	s := newStudio(t, "a.yaml", small("a: u"), "b.yaml", small("a: u"), "c.yaml", small("a: u"))
	s.shard(0, 2).build()
	s.write("a.yaml", "")
	knowing, unknowing := s.shard(0, 2).fails("is empty", "a.yaml"), s.afresh().shard(1, 2).build()
	s.equal("built", slices.Concat(knowing.Built, unknowing.Built), "b_a.png", "c_a.png")
}

func TestAnotherLibrarysManifestDoesNotMakeAFileAGraph(t *testing.T) {
	theirs := newStudio(t, "g.yaml", small("a: u"))
	theirs.build()
	ours := newStudio(t, "g.yaml", "name: no graph", "h.yaml", small("a: v"))
	ours.Out = theirs.Out
	if result := ours.builds("h_a.png"); len(result.Removed) > 0 || strings.Contains(result.Problems.Error(), "g.yaml") {
		t.Errorf("%+v", result)
	}
}
