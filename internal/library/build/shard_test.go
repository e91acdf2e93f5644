package build

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"
)

// farm returns a library of several folders. Each edition changes pixels, and adds and drops files and graphs.
func farm(t *testing.T) *studio {
	s := newStudio(t)
	s.edition(0)
	return s
}

func (s *studio) edition(n int) {
	s.must(os.RemoveAll(s.Dir))
	s.write("texgraph.yaml", "library: 1\nexclude: parts\nrules: [{match: g1.yaml, target: gltf}]\n", "parts/p.yaml", using("type: noise, seed: %d", n))
	for i := n; i < n+3; i++ {
		s.write(fmt.Sprintf("f%d/deep/g%d.yaml", (i+1)/2, i), small("ao: it", fmt.Sprintf("only%d: v", n), "same: u")+"nodes: {it: {type: ../../parts/p.yaml}}\n")
	}
}

func TestShardsShareOutTheFiles(t *testing.T) {
	s := farm(t)
	want := s.clean()
	for _, count := range []int{1, 2, 5} {
		joined, together := s.afresh(), s.afresh()
		var built []string
		for i := range count {
			apart := s.afresh().shard(i, count)
			built = append(built, apart.build().Built...)
			s.must(os.Remove(apart.output(lockFile))) // CopyFS overwrites nothing, and this is all that they share
			s.must(os.CopyFS(joined.Out, os.DirFS(apart.Out)))
			together.shard(i, count).build()
		}
		slices.Sort(built)
		s.equal("the shards built", built, want.names()...)
		for _, s := range []*studio{joined, together} {
			s.holds(want)
			s.settled()
		}
	}
}

func TestAShardTakesEveryNthGraphAndAnswersOnlyForThose(t *testing.T) {
	s := newStudio(t, "a.yaml", small("x: u"), "b.yaml", small("x: nothing"), "c/d.yaml", small("x: u"))
	s.shard(0, 2).builds("a_x.png", "c/d_x.png")
	s.shard(1, 2).fails("nothing", "b.yaml")
}

func TestShardsWriteOneFolderAtOnce(t *testing.T) {
	s := farm(t)
	for edition := range 3 {
		s.edition(edition)
		s.runAll(s.shard(0, 3), s.shard(1, 3), s.shard(2, 3))
		s.holds(s.clean())
		s.settled()
	}
}

func TestTwoBuildsAtOnceDoNoHarm(t *testing.T) {
	s := farm(t)
	for edition := range 4 {
		s.edition(edition)
		s.runAll(s, s, s.forced())
		s.holds(s.clean())
		s.settled()
	}
}

func TestBuildsThatDisagreeLeaveWholeFilesThatTheNextOneSortsOut(t *testing.T) {
	s := farm(t)
	other := s.with(func(o *Options) { o.Overrides.Compile.Width = 16 })
	ours, theirs := s.clean(), other.clean()
	for range 4 {
		s.runAll(s.forced(), other.forced())
		s.eachIsOneOf(ours, theirs)
		s.build()
		s.holds(ours)
	}
}

// eachIsOneOf requires every file to be whole: as one of two builds has it.
func (s *studio) eachIsOneOf(x, y tree) {
	s.Helper()
	found := s.read(s.Out)
	maps.DeleteFunc(found, func(name, text string) bool {
		return name[len(name)-1] == '/' || text != "" && (text == x[name] || text == y[name])
	})
	s.equal("these are of neither build:", found.names())
}
