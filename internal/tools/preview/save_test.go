package preview

import (
	"net/http"
	"os"
	"strings"
	"testing"
)

var savedGraph = "\ufeff" + strings.ReplaceAll(`texgraph: 1
size: 8
seed: 3   # lucky
params:
  tint:   '#336699'  # sky
  gain: {default: 0.50, min: 0,   max: 1}
  layers: 2
presets:
  warm: {tint: "#ff8800", layers: 2}
nodes: {n: {type: fbm, octaves: layers}}
outputs: {out: tint * gain * n}
`, "\n", "\r\n")

func (s *site) save(version string, to settings) (status int, reason string) {
	s.t.Helper()
	to.Graph = "g.yaml"
	return s.ask("_/save", saveRequest{to, version})
}

func TestSaveTouchesOnlyTheChangedValues(t *testing.T) {
	s := serveGraph(t, savedGraph)
	version := s.open(liveRequest{}).until(graphFrame).panel.Version
	status, reason := s.save(version, settings{Preset: "warm", Set: map[string]string{"gain": "0.75"}, Seed: new(12.0), Width: 64})
	want := strings.NewReplacer("'#336699'", "'#ff8800'", "0.50", "0.75", "seed: 3", "seed: 12").Replace(savedGraph)
	if got := s.read("g.yaml"); status != http.StatusNoContent || got != want {
		t.Errorf("saving gives %d %s and\n%q, want\n%q", status, reason, got, want)
	}
	if entries, _ := os.ReadDir(s.folder); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestSaveRefusesAndLeavesTheFileAlone(t *testing.T) {
	for name, c := range map[string]struct {
		meanwhile    func(s *site)
		value        string
		status       int
		reason, text string
	}{
		"changed":    {func(s *site) { s.write("g.yaml", savedGraph+"# mine\r\n") }, "3", http.StatusConflict, "has changed", savedGraph + "# mine\r\n"},
		"read-only":  {func(s *site) { s.must(os.Chmod(s.path("g.yaml"), 0o400)) }, "3", http.StatusUnprocessableEntity, "read-only", savedGraph},
		"bad value":  {func(*site) {}, "2.5", http.StatusUnprocessableEntity, "whole number", savedGraph},
		"more lines": {func(*site) {}, "3\ntile: true", http.StatusUnprocessableEntity, "", savedGraph},
	} {
		s := serveGraph(t, savedGraph)
		version := s.open(liveRequest{}).until(graphFrame).panel.Version
		c.meanwhile(s)
		status, reason := s.save(version, settings{Set: map[string]string{"layers": c.value}})
		if got := s.read("g.yaml"); status != c.status || !strings.Contains(reason, c.reason) || got != c.text {
			t.Errorf("%s: saving gives %d %s and\n%s", name, status, reason, got)
		}
	}
}

func TestSaveKeepsEveryDigitOfASeed(t *testing.T) {
	for _, before := range []string{"", "seed: 123456790\n"} { // which is the same float32
		s := serveGraph(t, "texgraph: 1\n"+before+"outputs: {out: u}\n")
		version := s.open(liveRequest{}).until(graphFrame).panel.Version
		status, reason := s.save(version, settings{Seed: new(123456789.0)})
		if got := s.read("g.yaml"); got != "texgraph: 1\nseed: 123456789\noutputs: {out: u}\n" {
			t.Errorf("saving gives %d %s and\n%s", status, reason, got)
		}
	}
}

// The page gives a default as a value where an edit on disk has won over the preset.
func TestAnyDefaultCanBeKeptInSpiteOfThePreset(t *testing.T) {
	text := level("a + b") + "params: {a: {param: b}, b: 0.25}\npresets: {p: {a: 1, b: 0.5}}\n"
	s := serveGraph(t, text)
	version := s.open(liveRequest{}).until(graphFrame).panel.Version
	status, reason := s.save(version, settings{Preset: "p", Set: map[string]string{"a": "{param: b}"}})
	if got := s.read("g.yaml"); got != strings.Replace(text, "0.25", "0.5", 1) {
		t.Errorf("saving gives %d %s and\n%s", status, reason, got)
	}
}
