package build

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// warned returns a library with a warning from each stage: reading, lowering, naming files and rendering.
func warned(t *testing.T) *studio {
	return newStudio(t, "texgraph.yaml", "library: 1\nexclude: parts\nseeds: [1]\nrules: [{match: deep.yaml, format: jpeg, depth: 16}]\n",
		"parts/root.yaml", "texgraph: 1\noutputs:\n  a: >\n    sqrt(\n    u - 0.5)\n", "nan.yaml", using("type: ./parts/root.yaml"),
		"hue.yaml", small("a: hsv(120, 1, 1)"), "deep.yaml", small("a: u"), "latin.yaml", small("a: u")+"description: \xea\xe8\xf0\n", "quiet.yaml", small("a: u"))
}

// shown returns problems as the terminal and --json give them.
func shown(problems diag.List) string {
	text, _ := json.Marshal(problems)
	return problems.Error() + "\n" + string(text)
}

// warnsAsAfresh requires the warnings of a first build, which are so many.
func (s *studio) warnsAsAfresh(result *Result, count int) {
	s.Helper()
	first := s.afresh().with(func(o *Options) { o.DryRun = false }).build()
	if got, want := shown(result.Problems), shown(first.Problems); got != want || len(result.Problems) != count {
		s.Fatalf("the warnings are\n%s\nwant %d:\n%s", got, count, want)
	}
}

func TestEveryBuildShowsTheWarningsOfTheFirst(t *testing.T) {
	s := warned(t)
	if text := s.build().Problems.Error(); !strings.Contains(text, "hue.yaml:4:10: warning: hsv takes its hue in turns, from 0 to 1\n      a: hsv(120, 1, 1)\n             ^~~\n    for degrees") {
		t.Errorf("the first build says\n%s", text)
	}
	s.warnsAsAfresh(s.dryRun().builds(), 4)
	idle := s.with(func(o *Options) { o.fault = func() error { panic("a build with nothing to do wrote a file") } })
	s.warnsAsAfresh(idle.builds(), 4)

	s.must(os.Remove(s.output("nan_b.png")))
	s.warnsAsAfresh(s.builds("nan_b.png"), 4)
	s.write("nan.yaml", strings.Replace(s.get(s.source("nan.yaml")), "b: v", "b: u", 1))
	s.warnsAsAfresh(s.builds("nan_b.png", "nan_seed1_b.png"), 4)
	for _, name := range []string{"nan.yaml", "hue.yaml"} {
		s.write(name, "# All moves down a line.\n"+s.get(s.source(name)))
	}
	s.warnsAsAfresh(s.builds(), 4)
	t.Chdir(s.top)
	s.Dir = "lib"
	s.warnsAsAfresh(s.builds(), 4)
	s.warnsAsAfresh(s.builds(), 4)

	s.write("quiet.yaml", small("a: u", "b: log(0 - v)"))
	s.warnsAsAfresh(s.builds("quiet_b.png", "quiet_seed1_b.png"), 5)
	s.write("parts/root.yaml", small("a: u"), "quiet.yaml", small("a: u"))
	s.warnsAsAfresh(s.build(), 3)
	s.warnsAsAfresh(s.builds(), 3)
	s.holds(s.clean())
	s.settled()
}

func TestEachShardShowsItsWarningsInEveryBuild(t *testing.T) {
	s := warned(t)
	for range 2 {
		var all diag.List
		for i := range 3 {
			all = append(all, s.shard(i, 3).build().Problems...)
		}
		s.warnsAsAfresh(&Result{Problems: all.Sorted()}, 4)
	}
}

func TestTheWarningsOfAManifestThatHasNoneAreFound(t *testing.T) {
	s := warned(t)
	s.build()
	for _, graph := range []string{"nan.yaml", "hue.yaml"} {
		text := s.get(s.manifest(graph))
		released := regexp.MustCompile(`,"warnings":.*`).ReplaceAllString(text, "}")
		if _, err := parseManifest([]byte(released)); err != nil || released == text {
			t.Fatalf("%s: %v", released, err)
		}
		s.put(s.manifest(graph), released)
	}
	before, err := os.Stat(s.output("nan_a.png"))
	s.must(err)
	s.warnsAsAfresh(s.builds(), 4)
	if after, _ := os.Stat(s.output("nan_a.png")); !os.SameFile(before, after) {
		t.Error("a file that was up to date has been replaced")
	}
	s.settled()
}

func TestAWarningIsKeptWhole(t *testing.T) {
	source := &diag.Source{Name: "g.yaml", Text: "one\ntwo\n  three\nfour\nfive"}
	want := diag.List{
		diag.Warnf(diag.File("g.yaml"), "the file"),
		diag.Warnf(diag.Pos{Source: source, Line: 2, Column: 2, EndLine: 3, EndColumn: 5}, "a range").WithFix("mend it").WithEdit(""),
		diag.Warnf(diag.Pos{Source: source, Line: 5}, "a line"),
		diag.Warnf(diag.Pos{Source: source, Line: 9, Column: 1}, "past the end"),
	}
	m := manifest{Version: manifestVersion, Warnings: keep("g.yaml", "", want[:2], want)}
	again, err := parseManifest(m.bytes())
	if err != nil {
		t.Fatal(err)
	}
	if got := shown(again.Warnings.list()); got != shown(want) || strings.Contains(string(m.bytes()), "four") {
		t.Errorf("%s gives\n%s", m.bytes(), got)
	}
}
