package build

import (
	"errors"
	"fmt"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/library"
)

// hasChangeTimes is true where a status sees an edit that keeps a file's size and modification time.
const hasChangeTimes = runtime.GOOS == "linux" || runtime.GOOS == "darwin"

func TestFilesMirrorTheLibraryAndHoldTheirVariantsPixels(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\nsizes: [4, 2x6]\npresets: all\ntargets: [plain]\n",
		"stone/wall.yaml", small("a: k")+"params: {k: 0.2}\npresets: {light: {k: 0.8}}\n")
	s.builds("plain/2x6/stone/wall_a.png", "plain/2x6/stone/wall_light_a.png", "plain/4/stone/wall_a.png", "plain/4/stone/wall_light_a.png")
	for name, want := range map[string]string{"plain/2x6/stone/wall_a.png": "(2,6) {51}", "plain/4/stone/wall_light_a.png": "(4,4) {204}"} {
		m, err := png.Decode(strings.NewReader(s.get(s.output(name))))
		s.must(err)
		if got := fmt.Sprint(m.Bounds().Max, m.At(1, 1)); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

func TestASeedVariationIsTheGraphWithThatSeed(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\nrules: [{match: g.yaml, seeds: 6..7}]\n",
		"g.yaml", using("type: noise"), "h.yaml", using("type: noise")+"seed: 7\n")
	if made := s.clean(); made["g_seed7_a.png"] != made["h_a.png"] || made["g_seed7_a.png"] == made["g_seed6_a.png"] || made["g_seed6_a.png"] == made["g_a.png"] {
		t.Errorf("the seeds do not decide the pictures of %q", made.names())
	}
}

func TestEditingASharedPartRebuildsExactlyItsUsers(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\nexclude: parts\n",
		"parts/inner.yaml", small("a: u", "spare: v"), "parts/outer.yaml", using("type: ./inner.yaml"), "parts/other.yaml", small("a: v"),
		"direct.yaml", using("type: ./parts/inner.yaml"), "deep/indirect.yaml", using("type: ../parts/outer.yaml"), "apart.yaml", using("type: ./parts/other.yaml"))
	s.build()
	s.write("parts/inner.yaml", small("a: u * u", "spare: v"))
	s.builds("deep/indirect_a.png", "direct_a.png")
	s.holds(s.clean())
	s.write("parts/inner.yaml", small("a: u * u", "spare: v * v"))
	s.builds()
}

func TestEachFileHasItsReason(t *testing.T) {
	s := newStudio(t, "g.yaml", using("type: image, path: i.png"), "i.png", greyPNG(2, 1))
	because := func(s *studio, reason string, names ...string) {
		t.Helper()
		for name, got := range s.builds(names...).Why {
			if got != reason {
				t.Errorf("%s was made because %q, want %q", name, got, reason)
			}
		}
	}
	because(s, "it is new", "g_a.png", "g_b.png")
	because(s.forced(), "forced", "g_a.png", "g_b.png")
	s.write("i.png", greyPNG(2, 2))
	because(s, "i.png changed", "g_a.png")
	s.must(os.Remove(s.output("g_b.png")))
	because(s, "the file is missing", "g_b.png")
	s.put(s.output("g_b.png"), "painted over")
	because(s, "the file was altered", "g_b.png")
	s.write("texgraph.yaml", "library: 1\nsize: 4\n")
	because(s, "the settings changed", "g_a.png", "g_b.png")
	s.write("texgraph.yaml", "library: 1\n", "i.png", greyPNG(2, 3), "g.yaml", using("type: image, path: i.png, wrap: clamp"))
	because(s, "g.yaml, i.png and the settings changed", "g_a.png", "g_b.png")
	revision++
	defer func() { revision-- }()
	because(s, "texgraph's revision changed", "g_a.png", "g_b.png")
}

func TestAnotherProgramOfTheSameRevisionRendersNothing(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u"))
	s.build()
	defer func(was func() string) { executable = was }(executable)
	executable = func() string { return "another" }
	s.settled()
}

func TestAnUnchangedGraphIsNotParsed(t *testing.T) {
	sum := "a: u"
	for i := range 400 {
		sum += fmt.Sprintf(" + sin(%d * v)", i)
	}
	s := newStudio(t, "g.yaml", small(sum))
	s.build()
	idle := testing.AllocsPerRun(1, func() { s.dryRun().builds() })
	planning := testing.AllocsPerRun(1, func() { s.dryRun().forced().builds("g_a.png") })
	if idle > planning/5 {
		t.Errorf("an idle build allocates %v times, and one that plans %v", idle, planning)
	}
}

func TestAnIdleBuildReplacesNoManifest(t *testing.T) {
	s := newStudio(t, "g.yaml", using("type: image, path: i.png"), "i.png", greyPNG(2, 1))
	var changes atomic.Int64
	s.fault = func() error { changes.Add(1); return nil }
	s.await("a build that changes nothing", func() bool { // on a coarse clock, the second still adds statuses
		s.build()
		return changes.Swap(0) == 0
	})
}

func TestAStampedFileEditedUnseenIsFound(t *testing.T) {
	if !hasChangeTimes {
		t.Skip("this system has no status-change times")
	}
	defer func(was time.Duration) { settleTime = was }(settleTime)
	settleTime = 20 * time.Millisecond
	s := newStudio(t, "g.yaml", using("type: image, path: i.png"), "i.png", greyPNG(600, 1))
	s.await("stamps", func() bool {
		s.build()
		m, err := parseManifest([]byte(s.get(s.manifest("g.yaml"))))
		s.must(err)
		return m.Sources[1].Status != "" && m.Files[1].Status != ""
	})
	s.putUnseen(s.source("i.png"), greyPNG(600, 2))
	s.putUnseen(s.output("g_b.png"), strings.Repeat("x", len(s.get(s.output("g_b.png")))))
	s.builds("g_a.png", "g_b.png")
	s.holds(s.clean())
}

func TestAYoungFileHasNoStamp(t *testing.T) {
	s := newStudio(t, "f", "")
	info, err := os.Stat(s.source("f"))
	s.must(err)
	if statusBefore(info, info.ModTime()) != "" || statusBefore(info, info.ModTime().Add(time.Minute)) == "" {
		t.Error("a status must count only once the clock has passed the file's time")
	}
}

func TestADryRunWritesNothing(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u"), "h.yaml", small("a: v"))
	s.dryRun().builds("g_a.png", "h_a.png")
	s.equal("the folder holds", s.read(s.top).names(), "lib/g.yaml", "lib/h.yaml")
	s.build()
	s.must(os.Remove(s.source("h.yaml")))
	s.write("g.yaml", small("b: u"))
	before := s.read(s.top)
	s.equal("would remove", s.dryRun().builds("g_b.png").Removed, "g_a.png", "h_a.png")
	if !maps.Equal(s.read(s.top), before) {
		t.Error("the dry run changed files")
	}
}

func TestABadGraphFailsAloneAndKeepsItsFiles(t *testing.T) {
	for name, bad := range map[string]struct{ text, message string }{
		"a misspelt name": {small("a: uu"), "bad.yaml:4:6: "},
		"broken YAML":     {small("a: [u"), "bad.yaml:"},
		"a merge":         {"<<<<<<< ours\n" + small("a: u") + "=======\n>>>>>>> theirs\n", "bad.yaml:1"},
		"no version":      {"nodes: {k: u}\noutputs: {a: k}\n", "version is missing"},
		"a newer version": {"texgraph: 3\n", "update texgraph"},
		"an LFS pointer":  {"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "LFS"},
		"a missing image": {using("type: image, path: none.png"), "none.png"},
		"a missing part":  {using("type: ./none.yaml"), "none.yaml"},
		"no such format":  {small("a: {value: u, depth: 32}"), "depth 32 needs a float format"},
	} {
		t.Run(name, func(t *testing.T) {
			s := newStudio(t, "bad.yaml", small("a: u"), "good.yaml", small("a: u"))
			s.build()
			s.write("good.yaml", small("a: v"))
			want := s.clean()
			s.write("bad.yaml", bad.text)
			s.equal("built", s.fails(bad.message, "bad.yaml").Built, "good_a.png")
			s.fails(bad.message, "bad.yaml")
			s.holds(want)
			s.write("bad.yaml", small("a: u"))
			s.settled()
		})
	}
}

func TestAMovedLibraryGivesTheSameFiles(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\ntargets: [godot, gltf, materialx]\nexclude: parts\n",
		"parts/p.yaml", using(`type: image, path: ..\maps\é 1.png`), "maps/é 1.png", greyPNG(2, 9),
		"a b/g.yaml", small("base_color: it")+"nodes: {it: {type: ../parts/p.yaml}}\n", "gone.yaml", small("a: u"))
	s.build()
	elsewhere := t.TempDir()
	s.must(os.Remove(s.source("gone.yaml")))
	want := s.clean()
	s.must(os.Rename(s.Dir, filepath.Join(elsewhere, "moved")))
	for dir, name := range map[string]string{elsewhere: "moved", filepath.Join(elsewhere, "moved", "a b"): ".."} {
		t.Chdir(dir)
		s.Dir = name
		s.builds()
		s.holds(want)
		s.holds(s.clean())
	}
}

func TestAnEmptyLibraryIsAnErrorAndRemovesNothing(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u"))
	want := s.clean()
	s.build()
	s.must(os.Rename(s.source("g.yaml"), s.source("g.bak")))
	if _, err := Run(t.Context(), s.Options); !errors.Is(err, library.ErrEmpty) {
		t.Errorf("got %v", err)
	}
	s.holds(want)
}

func TestNeitherThreadsNorMemoryChangeAFile(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\nsize: 300\nseeds: [1]\n",
		"g.yaml", using("type: blur, input: noise(p * 9), sigma: 0.01"), "h.yaml", using("type: fbm"))
	want := s.clean()
	for _, pool := range []library.PoolOptions{{Jobs: 1}, {Jobs: 5, Memory: 48 << 20}} {
		s.Pool = pool
		s.forced().build()
		s.holds(want)
	}
}

func TestSettingsForAnOutputThatNoGraphHasGetAWarning(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\noutputs:\n  heigt: {depth: 8}\n  ao: {depth: 16}\n", "g.yaml", small("height: u"), "h.yaml", small("ao: u"))
	for range 2 { // the second time from the manifests
		problems := s.build().Problems
		if len(problems) != 1 || problems[0].Pos.Line != 3 || problems[0].Fix != `did you mean "height"?` {
			t.Errorf("got %v", problems)
		}
	}
	for i, want := range []int{1, 0} {
		if problems := s.afresh().shard(i, 2).build().Problems; len(problems) != want {
			t.Errorf("the shard %d says %v", i, problems)
		}
	}
}

func TestEverySettingThatReachesAFileRedoesIt(t *testing.T) {
	s := newStudio(t, "g.yaml", using("type: noise"))
	const both = "library: 1\nformats: [jpeg, dds]\n"
	for _, changed := range []string{
		both + "mips: true", both + "quality: 10", both + "depth: 16", both + "samples: 2", both + "seed: 1", both + "size: 8x4",
		strings.Replace(both, "dds", "dds-bc1", 1),
	} {
		s.write("texgraph.yaml", both)
		s.build()
		if s.write("texgraph.yaml", changed); len(s.build().Built) == 0 {
			t.Errorf("nothing was redone for\n%s", changed)
		}
		s.holds(s.clean())
	}
}
