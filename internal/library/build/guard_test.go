package build

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestOnlyTheBuildsOwnUnalteredFilesAreRemoved(t *testing.T) {
	s := newStudio(t, "stays.yaml", small("a: u", "dropped: v"), "deep/er/gone.yaml", small("a: u"), "mixed/gone.yaml", small("a: u", "painted: v"),
		"wip.yaml", small("a: u"))
	s.build()
	theirs := tree{"notes.txt": "mine", "mixed/gone_extra.png": "mine", "mixed/gone_painted.png": "painted over"}
	for name, text := range theirs {
		s.put(s.output(name), text)
	}
	s.write("stays.yaml", small("a: u"), "texgraph.yaml", "library: 1\nexclude: wip.yaml\n")
	s.must(os.RemoveAll(s.source("deep")))
	s.must(os.RemoveAll(s.source("mixed")))
	s.equal("removed", s.builds().Removed, "deep/er/gone_a.png", "mixed/gone_a.png", "stays_dropped.png", "wip_a.png")
	theirs["stays_a.png"] = s.clean()["stays_a.png"]
	s.holds(theirs)
	s.settled()
}

func TestWithoutItsStateABuildStartsAfreshAndRemovesNothing(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u", "b: v"))
	want := s.clean()
	s.build()
	s.must(os.RemoveAll(s.output(stateFolder)))
	s.write("g.yaml", small("a: u"))
	s.builds("g_a.png")
	s.holds(want)
}

func TestAFileMayPassFromOneGraphToAnother(t *testing.T) {
	for _, order := range [][]Shard{{{}}, {{0, 2}, {1, 2}}, {{1, 2}, {0, 2}}} {
		s := newStudio(t, "g.yaml", small("a: u", "h_a: v"))
		s.build()
		s.write("g.yaml", small("a: u"), "g_h.yaml", small("a: v"))
		for _, part := range order {
			s.shard(part.Index, part.Count).build()
		}
		s.holds(s.clean())
	}
}

func TestTwoLibrariesShareAFolder(t *testing.T) {
	first, second := newStudio(t, "g.yaml", small("h_a: u")), newStudio(t, "h.yaml", small("a: v"))
	second.Out = first.Out
	first.build()
	second.build()
	first.settled()
	second.settled()
	second.write("g_h.yaml", small("a: v"))
	second.fails("as would h_a of", "g_h.yaml")
	first.settled()
}

func TestTwoOutputsWithOneNameAreAnError(t *testing.T) {
	for name, c := range map[string]struct{ files, failed []string }{
		"extensions": {[]string{"g.yaml", small("a: u"), "g.yml", small("a: v")}, []string{"g.yaml", "g.yml"}},
		"stems":      {[]string{"g.yaml", small("h_a: u"), "g_h.yaml", small("a: v")}, []string{"g.yaml", "g_h.yaml"}},
		"case":       {[]string{"G.yml", small("a: u"), "g.yaml", small("a: v")}, []string{"G.yml", "g.yaml"}},
		"accents":    {[]string{"ze\u0301.yml", small("a: u"), "z\u00e9.yaml", small("a: v")}, []string{"ze\u0301.yml", "z\u00e9.yaml"}},
		"a preset": {
			[]string{"texgraph.yaml", "library: 1\npresets: all\n", "g.yaml", small("a: k", "dark_a: v") + "params: {k: 1}\npresets: {dark: {k: 0}}\n"},
			[]string{"g.yaml"},
		},
		"a size's folder": {
			[]string{"texgraph.yaml", "library: 1\nrules: [{match: /g.yaml, sizes: [4]}]\n", "4/g.yaml", small("a: u"), "g.yaml", small("a: v")},
			[]string{"4/g.yaml", "g.yaml"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newStudio(t, append(c.files, "\u00ff.yaml", small("a: u"))...)
			s.equal("built", s.fails("would be written to", c.failed...).Built, "\u00ff_a.png")
			for i, graph := range c.failed { // shards that see only one of the two, in folders of their own
				s.afresh().shard(i, 3).fails("would be written to", graph)
			}
		})
	}
}

func TestASourceIsNeverOverwritten(t *testing.T) {
	for name, path := range map[string]string{"by its name": "g_a.png", "through a link": "link.png"} {
		t.Run(name, func(t *testing.T) {
			s := newStudio(t, "g.yaml", small("a: u"), "reader.yaml", using("type: image, path: %s", path), "g_a.png", greyPNG(2, 1))
			if s.Out = s.Dir; path == "link.png" {
				s.link("g_a.png", s.source(path))
			}
			for _, run := range []*studio{s.shard(0, 2), s, s, s.forced()} {
				run.fails("which the library reads", "g.yaml")
			}
			s.write("reader.yaml", "texgraph: 1\nnodes: [\n") // what it read is remembered while it is broken
			s.fails("which the library reads", "g.yaml", "reader.yaml")
			if s.get(s.source("g_a.png")) != greyPNG(2, 1) {
				t.Error("the image was overwritten")
			}
		})
	}
}

func TestAMaterialFileNeverOverwritesAGraph(t *testing.T) {
	s := newStudio(t, "g.yaml", small("ao: u"), "texgraph.yaml", "library: 1\ntarget: ./t.yaml\n",
		"t.yaml", "target: 1\nmaterials: [{extension: .yaml, escape: json, template: x}]\n")
	s.Out = s.Dir
	before := s.read(s.Dir)
	s.fails("which the library reads", "g.yaml")
	s.holds(before)
}

func TestAStaleFileThatBecameASourceStays(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u"))
	s.Out = s.source("out")
	s.build()
	s.must(os.Remove(s.source("g.yaml")))
	s.write("h.yaml", using("type: image, path: out/g_a.png"))
	s.equal("removed", s.builds("h_a.png", "h_b.png").Removed)
	s.settled()
}

func TestNoNameLeadsOutside(t *testing.T) {
	for _, name := range []string{"../../../x", `..\..\..\x`, "/x", "a/b", "..", "C:x"} {
		s := newStudio(t, "texgraph.yaml", "library: 1\npresets: all\n", "output.yaml", small("'"+name+"': u"),
			"preset.yaml", small("a: k")+"params: {k: 1}\npresets: {'"+name+"': {k: 0}}\n")
		s.fails("file name", "output.yaml", "preset.yaml")
		s.holds(tree{})
		for _, key := range []string{"maps: {'" + name + "': ao}", "materials: [{extension: './" + name + "', escape: json, template: x}]"} {
			s.write("texgraph.yaml", "library: 1\ntargets: [./t.yaml]\n", "t.yaml", "target: 1\n"+key+"\n")
			if _, err := Run(t.Context(), s.Options); err == nil || !strings.Contains(err.Error(), "t.yaml:2:") {
				t.Errorf("a target with %s gives %v", key, err)
			}
		}
	}
}

func TestNoLinkLeadsOutside(t *testing.T) {
	s := newStudio(t, "sub/g.yaml", small("a: u"), "h.yaml", small("a: v"))
	s.build()
	outside := filepath.Join(s.top, "outside")
	s.must(os.Rename(s.output("sub"), outside))
	s.link(outside, s.output("sub"))
	s.must(os.Remove(s.output("h_a.png")))
	s.link(filepath.Join(outside, "g_a.png"), s.output("h_a.png"))
	before := s.read(outside)

	s.write("sub/g.yaml", small("a: u * u"))
	s.equal("built", s.fails("leads outside", "sub/g.yaml").Built, "h_a.png")
	s.must(os.Remove(s.source("sub/g.yaml")))
	s.settled()
	s.must(os.RemoveAll(s.output(stateFolder)))
	s.link(outside, s.output(stateFolder))
	if _, err := Run(t.Context(), s.Options); err == nil {
		t.Error("the build keeps its state behind a link")
	}
	s.with(func(o *Options) { o.Out = outside }).holds(before)
}

func TestTheFolderItselfMayBeALink(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u"))
	s.link(t.TempDir(), s.Out)
	s.build()
	s.write("g.yaml", small("b: u"))
	s.equal("removed", s.builds("g_b.png").Removed, "g_a.png")
}

func TestAFolderInTheWayFailsOneGraph(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u"), "h.yaml", small("a: u"))
	s.put(s.output("g_a.png/mine.txt"), "mine")
	s.equal("built", s.fails("g_a.png: it is a folder", "g.yaml").Built, "h_a.png")
	s.must(os.RemoveAll(s.output("g_a.png")))
	s.builds("g_a.png")
}

func TestANameThatIsNotUTF8IsRefused(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("this system has no such names")
	}
	newStudio(t, "caf\xe9.yaml", small("a: u")).fails("not UTF-8", "caf\xe9.yaml")
}

func TestTheRootConfinesWhatIsRead(t *testing.T) {
	s := newStudio(t, "image.yaml", using("type: image, path: ../i.png"), "part.yaml", using("type: ../p.yaml"), "../i.png", greyPNG(2, 1), "../p.yaml", small("a: u"))
	s.link("../p.yaml", s.source("link.yaml"))
	confined := func(s *studio) { t.Helper(); s.fails("outside the root", "image.yaml", "link.yaml", "part.yaml") }
	if _, err := os.Stat(filepath.Join(os.TempDir(), ".git")); err == nil {
		t.Skip("the temporary folder is a repository")
	}
	confined(s)
	s.with(func(o *Options) { o.Root = s.top }).build()
	confined(s) // although all is up to date
	s.must(os.Mkdir(filepath.Join(s.top, ".git"), 0o777))
	s.settled()
	confined(s.with(func(o *Options) { o.Root = s.Dir }))
}
