package build

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestADamagedManifestCostsOnlyARebuild(t *testing.T) {
	replace := func(old, with string) func(string) string {
		return func(text string) string { return strings.Replace(text, old, with, 1) }
	}
	for name, damage := range map[string]func(string) string{
		"empty":           func(string) string { return "" },
		"cut short":       func(text string) string { return text[:len(text)/2] },
		"zeros":           func(text string) string { return strings.Repeat("\x00", len(text)) },
		"null":            func(string) string { return "null" },
		"no version":      replace(`"manifest":1`, `"manifest":0`),
		"another graph":   replace(`"graph":"g`, `"graph":"h`),
		"no files":        replace(`"files"`, `"filez"`),
		"no sources":      replace(`"sources"`, `"sourcez"`),
		"a wrong name":    replace("g_a.png", "g_c.png"),
		"a wrong key":     replace(`"key":"`, `"key":"0`),
		"a wrong variant": replace(`"variant":0`, `"variant":-7`),
	} {
		t.Run(name, func(t *testing.T) {
			s := newStudio(t, "g.yaml", small("a: u", "b: v"))
			s.build()
			text := s.get(s.manifest("g.yaml"))
			if damage(text) == text {
				t.Fatalf("nothing was damaged in %s", text)
			}
			s.put(s.manifest("g.yaml"), damage(text))
			s.must(os.Remove(s.output("g_a.png")))
			s.build()
			s.holds(s.clean())
			s.settled()
		})
	}
}

func TestAManifestCannotNameFilesOutside(t *testing.T) {
	for _, name := range []string{"../lib/g_a.png", ".git/g_a.png", "sub/../../lib/g_a.png"} {
		s := newStudio(t, "g.yaml", small("a: u"))
		s.build()
		s.put(s.output(name), s.get(s.output("g_a.png")))
		s.put(s.manifest("g.yaml"), strings.Replace(s.get(s.manifest("g.yaml")), "g_a.png", name, 1))
		if why := s.builds("g_a.png").Why["g_a.png"]; why != "its manifest is damaged" {
			t.Errorf("the reason is %q", why)
		}
		s.get(s.output(name))
	}
}

func TestANewerManifestIsLeftAloneUnlessForced(t *testing.T) {
	const newer = `{"manifest": 2, "files": {"in": "another shape"}}`
	s := newStudio(t, "g.yaml", small("a: u"), "gone.yaml", small("a: u"), "h.yaml", small("a: u"))
	want := s.clean()
	s.build()
	s.must(os.Remove(s.source("gone.yaml")))
	s.put(s.manifest("g.yaml"), newer)
	s.put(s.manifest("gone.yaml"), newer)
	s.equal("skipped", s.fails("update texgraph", "g.yaml").Skipped, "h_a.png")
	if s.holds(want); s.get(s.manifest("g.yaml"))+s.get(s.manifest("gone.yaml")) != newer+newer {
		t.Error("a newer manifest was overwritten")
	}
	s.forced().build()
	s.settled()
}

// The folder testdata/v1 is a library and its build as the first release left them. Never remake it.
func TestABuildOfVersion1StillOpens(t *testing.T) {
	s := newStudio(t)
	s.must(os.CopyFS(s.top, os.DirFS(filepath.Join("testdata", "v1"))))
	s.must(os.Remove(s.source("gone.yaml")))
	result := s.build()
	s.equal("removed", result.Removed, "gone_a.png")
	for name, why := range result.Why {
		if !strings.HasSuffix(why, " changed") { // a later release may have other keys, but must know the files
			t.Errorf("%s was made again because %s", name, why)
		}
	}
	// If this fails, an encoder's bytes have changed, and revision must rise.
	s.holds(s.clean())
}
