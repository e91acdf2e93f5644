package build

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func (s *studio) caching() *studio {
	return s.with(func(o *Options) { o.Cache = filepath.Join(s.top, "cache") })
}

func (s *studio) uncached() *studio { return s.with(func(o *Options) { o.Cache = "" }) }

// entries returns the cache's files.
func (s *studio) entries() []string {
	found, _ := filepath.Glob(filepath.Join(s.Cache, "*", "??", "*")) // it fails only for a bad pattern
	return found
}

// manifests returns a build's, but for the statuses of its files and the way to the library.
func (s *studio) manifests() map[string]string {
	all := s.read(s.output(manifestFolder))
	for name, text := range all {
		m, err := parseManifest([]byte(text))
		s.must(err)
		for i := range m.Files {
			m.Files[i].Status = ""
		}
		m.Library = ""
		all[name] = string(m.bytes())
	}
	return all
}

// renders runs a build that must take all but these files from the cache, as a dry run must foretell,
// and must end as a first build without a cache does.
func (s *studio) renders(names ...string) *Result {
	s.Helper()
	foretold, result := s.dryRun().build(), s.build()
	s.equal("rendered", slices.DeleteFunc(slices.Clone(result.Built), func(name string) bool { return slices.Contains(result.Cached, name) }), names...)
	s.equal("the dry run would take", foretold.Cached, result.Cached...)
	plain := s.afresh().uncached()
	if got, want := shown(result.Problems), shown(plain.build().Problems); got != want {
		s.Fatalf("the warnings are\n%s\nwant\n%s", got, want)
	}
	s.holds(s.read(plain.Out))
	if got, want := s.manifests(), plain.manifests(); !maps.Equal(got, want) {
		s.Fatalf("the manifests are\n%s\nwant\n%s", got, want)
	}
	return result
}

func (s *studio) rename(from, to string) {
	s.Helper()
	s.must(os.MkdirAll(filepath.Dir(s.source(to)), 0o777))
	s.must(os.Rename(s.source(from), s.source(to)))
}

func (s *studio) replace(name, old, changed string) {
	s.Helper()
	s.write(name, strings.Replace(s.get(s.source(name)), old, changed, 1))
}

const lamp = `texgraph: 2
size: 8
params: {gain: 0.5}
nodes:
  photo: {type: image, path: "lib:maps/i.png"}
  worn: {type: "lib:parts/wear.yaml"}
outputs:
  base_color: photo * worn
  roughness: gain * noise(p * 3)
  emissive: rgb(4 * u, 0, 0)
`

func lamps(t *testing.T, settings string) *studio {
	return newStudio(t, "texgraph.yaml", "library: 1\nexclude: parts\n"+settings, "lamp.yaml", lamp, "maps/i.png", greyPNG(2, 90), "parts/wear.yaml", small("a: u")).caching()
}

func TestNoNameOrPlaceIsPartOfAKey(t *testing.T) {
	s := lamps(t, "targets: [gltf, godot, materialx]")
	s.build()
	s.afresh().renders()

	s.rename("lamp.yaml", "street/light.yml")
	s.rename("maps/i.png", "maps/j.png")
	s.rename("parts/wear.yaml", "parts/old/dirt.yaml")
	s.write("street/light.yml", "# A comment.\n"+strings.NewReplacer("i.png", "j.png", "wear", "old/dirt", "worn", "dirt").Replace(lamp))
	s.write("copy.yaml", s.get(s.source("street/light.yml")))
	s.must(os.Rename(s.Dir, filepath.Join(s.top, "clone")))
	s.Dir = filepath.Join(s.top, "clone")
	if built := s.renders().Built; !slices.Contains(built, "gltf/street/light.glb") || !slices.Contains(built, "godot/copy.tres") {
		t.Errorf("built %q", built)
	}
}

func TestAllThatDecidesAPictureIsPartOfItsKey(t *testing.T) {
	const color, emissive, roughness = "lamp_base_color.png", "lamp_emissive.png", "lamp_roughness.png"
	s := lamps(t, "")
	s.renders(color, emissive, roughness)
	s.replace("lamp.yaml", "0.5", "0.6")
	s.afresh().renders(roughness)
	s.write("maps/i.png", greyPNG(2, 91))
	s.afresh().renders(color)
	s.write("parts/wear.yaml", small("a: v"))
	s.afresh().renders(color)
	for _, c := range [][2]string{
		{"seed: 3", roughness}, {"size: 4", color + " " + emissive + " " + roughness}, {"outputs: {roughness: {depth: 16}}", roughness},
		{"outputs: {roughness: {format: jpeg}}", "lamp_roughness.jpg"}, {"outputs: {roughness: {format: jpeg, quality: 9}}", "lamp_roughness.jpg"},
		{"outputs: {roughness: {format: dds}}", "lamp_roughness.dds"}, {"outputs: {roughness: {format: dds, mips: true}}", "lamp_roughness.dds"},
		{"outputs: {roughness: {format: dds-bc4}}", "lamp_roughness.dds"}, {"target: gltf", "lamp.glb " + emissive + " lamp_orm.png"},
	} {
		s.write("texgraph.yaml", "library: 1\nexclude: parts\n"+c[0])
		s.afresh().renders(strings.Fields(c[1])...)
	}
	revision++
	defer func() { revision-- }()
	s.afresh().renders("lamp.glb", color, emissive, "lamp_orm.png")
}

func TestAMaterialFileTakesItsStrengthFromTheCache(t *testing.T) {
	s := lamps(t, "target: godot")
	s.build()
	s.must(os.Remove(s.output("lamp.tres")))
	before := s.read(s.Cache)
	if s.renders("lamp.tres"); !strings.Contains(s.get(s.output("lamp.tres")), "multiplier = 3.75") || !maps.Equal(s.read(s.Cache), before) {
		t.Errorf("the material is\n%s", s.get(s.output("lamp.tres")))
	}
}

func TestWarningsFromTheCacheHaveThePresentNamesAndPlaces(t *testing.T) {
	s := warned(t).caching()
	s.write("high.yaml", small("height: 3 * u"), "stored.yaml", using("type: blur, input: log(u - 0.3), sigma: 0.1"))
	count := len(s.build().Problems)
	s.afresh().renders()
	for _, name := range []string{"nan.yaml", "high.yaml", "stored.yaml", "parts/root.yaml"} {
		s.write(name, "# All moves down a line.\n"+strings.NewReplacer("root", "base", " it", " other").Replace(s.get(s.source(name))))
	}
	s.rename("nan.yaml", "sub.yaml")
	s.rename("parts/root.yaml", "parts/base.yaml")
	if got := s.afresh().renders().Problems; len(got) != count || count != 7 {
		t.Errorf("the warnings are\n%s", got)
	}
	s.renders()
	s.must(os.Remove(s.output("sub_a.png")))
	s.renders()

	// The same bytes warn under one name and not under another.
	s.write("high.yaml", small("ao: {value: 3 * u, depth: 16}"))
	if got := s.renders().Problems; len(got) != count-1 {
		t.Errorf("the warnings are\n%s", got)
	}
}

func TestAFaultIsNotPutDownToAGraphThatLacksIt(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: sqrt(u - 0.5)", "b: u * v")).caching()
	s.renders("g_a.png", "g_b.png")
	s.write("g.yaml", small("b: u * v"))
	s.afresh().renders("g_b.png")
	s.afresh().renders()
	s.write("g.yaml", small("a: it", "b: u * v")+"nodes: {it: sqrt(u - 0.5)}\n")
	s.afresh().renders("g_a.png")
	s.afresh().renders()
}

func TestTheFirstFaultIsShownWhicheverPicturesTheCacheHasLost(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: sqrt(0.5 - v)", "b: sqrt(v - 0.5)", "c: u")).caching()
	s.build()
	whole := s.read(s.Cache)
	for _, lost := range s.entries() {
		for name, text := range whole {
			if !strings.HasSuffix(name, "/") {
				s.put(filepath.Join(s.Cache, name), text)
			}
		}
		s.must(os.Remove(lost))
		if got := s.afresh().build().Problems; len(got) != 1 || !strings.Contains(got[0].Message, "output b is NaN") {
			t.Errorf("the warnings are\n%s", got)
		}
	}
}

func TestEqualGraphsInOneBuildAreRenderedOnce(t *testing.T) {
	s := newStudio(t).caching()
	s.Pool.Jobs = 6
	for i := range s.Pool.Jobs {
		s.write(fmt.Sprint("g", i, ".yaml"), strings.Replace(using("type: fbm"), "size: 8", "size: 256", 1))
	}
	if result := s.build(); len(result.Built) != 12 || len(result.Cached) != 10 {
		t.Errorf("of %q, the cache gave %q", result.Built, result.Cached)
	}
	s.holds(s.uncached().clean())
}

func TestDamagedEntriesAreRenderedAgainAndReplaced(t *testing.T) {
	s := lamps(t, "")
	s.build()
	entries := s.entries()
	s.put(entries[0], s.get(entries[1]))
	s.put(entries[1], s.get(entries[1])[:100])
	s.put(entries[2], strings.Replace(s.get(entries[2]), "IDAT", "IDAS", 1))
	if damaged := s.afresh().renders("lamp_base_color.png", "lamp_emissive.png", "lamp_roughness.png").Damaged; damaged != 3 {
		t.Errorf("%d entries count as damaged", damaged)
	}
	s.afresh().renders()
}

func TestEditingAnOutputLeavesTheCacheAlone(t *testing.T) {
	s := lamps(t, "")
	s.build()
	for range 2 { // a file that was stored, and then one that was taken
		s.put(s.output("lamp_emissive.png"), "painted over")
		s.equal("built", s.renders().Built, "lamp_emissive.png")
	}
}

func TestForceStoresButTakesNothingAndADryRunChangesNothing(t *testing.T) {
	s := lamps(t, "")
	if result := s.dryRun().build(); slices.ContainsFunc(s.read(s.top).names(), func(name string) bool { return !strings.HasPrefix(name, "lib/") }) {
		t.Errorf("the dry run made %q, and said %v", s.read(s.top).names(), result.Problems)
	}
	s.uncached().build()
	for range 2 {
		s.equal("cached", s.forced().build().Cached)
	}
	before := s.read(s.Cache)
	s.afresh().dryRun().with(func(o *Options) { o.CacheSize = 1 }).build()
	if !maps.Equal(s.read(s.Cache), before) {
		t.Error("the dry run changed the cache")
	}
	s.afresh().renders()
}

func TestACacheOfNoUseGivesOneWarning(t *testing.T) {
	s := newStudio(t, "g.yaml", using("type: noise"), "h.yaml", small("a: u"))
	want := s.clean()
	s.put(filepath.Join(s.top, "blocked", "texgraph-cache-v1", "work"), "")
	for dir, message := range map[string]string{"lib/g.yaml": "it is not a folder", "gone/cache": "there is no folder", "blocked": "cannot write to the cache"} {
		other := s.afresh().with(func(o *Options) { o.Cache = filepath.Join(s.top, dir) })
		if got := other.build().Problems; len(got) != 1 || !strings.Contains(got[0].Message, message) {
			t.Errorf("%s gives\n%s", dir, got)
		}
		other.holds(want)
		if got := other.uncached().builds().Problems; got != nil {
			t.Errorf("the next build says\n%s", got)
		}
	}
}

func TestACacheThatIsFullFailsNoBuild(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("this system has no ulimit")
	}
	// The picture is exactly as large as a file may be, so its entry is too large.
	s := newStudio(t, "texgraph.yaml", "library: 1\nformat: r16\nsize: 64\n", "g.yaml", small("height: u")).caching()
	if output, err := s.child(0, needs.Program(t, "bash"), "-c", `ulimit -f 8 && exec "$0"`).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	s.holds(s.uncached().clean())
	s.equal("the cache holds", s.read(s.Cache).names(), "texgraph-cache-v1/work/")
}

func TestProcessesRaceForOneCacheWhileTrimmingIt(t *testing.T) {
	s := farm(t).caching()
	s.edition(0)
	want := s.uncached().clean()
	trimming := s.with(func(o *Options) { o.CacheSize = 3 * 4096 })
	racers := []*studio{s.afresh(), trimming.afresh(), trimming.afresh().forced(), s.shard(0, 2), s.shard(1, 2)}
	s.runAll(racers...)
	for _, racer := range racers {
		racer.holds(want)
	}
	s.runAll(s.afresh().shard(0, 2), s.afresh().shard(1, 2), s.afresh())
	if result := s.afresh().renders(); result.Damaged != 0 {
		t.Errorf("%d entries are damaged", result.Damaged)
	}
	if trimming.build(); len(s.entries()) != 3 {
		t.Errorf("the trimmed cache holds %q", s.entries())
	}
}

func TestABuildFromTheCacheEqualsOneWithout(t *testing.T) {
	for seed := range uint64(*seeds) / 2 {
		e := newEditor(t, 100+seed)
		e.studio = e.caching()
		for range 8 {
			e.edit()
			e.edit()
			e.build()
			e.holds(e.uncached().clean())
			e.afresh().build() // which stores what was up to date
			e.tidy()
			e.afresh().renders()
		}
	}
}
