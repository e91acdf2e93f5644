package build

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/base/lease"
	"github.com/texgraph/texgraph/internal/testing/locktest"
)

func TestAShardLeavesARunningShardsWorkAlone(t *testing.T) {
	locktest.Each(t, func(t *testing.T, _ locktest.FileSystem) {
		s := newStudio(t, "a.yaml", small("a: u"), "b.yaml", small("a: v"))
		running, err := openFolder(s.Options)
		s.must(err)
		defer running.close()
		unfinished := running.newWorkFile()
		s.put(unfinished, "half a picture")
		s.shard(1, 2).builds("b_a.png")
		s.get(unfinished)
	})
}

func TestBuildsCommitInTurnOnNFS(t *testing.T) {
	locktest.FileSystems["NFS"].Use(t)
	s := newStudio(t)
	f, err := openFolder(s.Options)
	s.must(err)
	defer f.close()
	defer f.lock()()
	other, err := f.openLock()
	s.must(err)
	defer other.Close()
	if err := lease.Lock(other, lease.Exclusive); !errors.Is(err, lease.ErrHeld) {
		t.Errorf("the folder is not locked: %v", err)
	}
}

func TestAFolderThatAnotherBuildPrunesIsMadeAgain(t *testing.T) {
	s, pruned := newStudio(t, "stone/g.yaml", small("a: u")), false
	s.fault = func() error {
		pruned = pruned || os.Remove(s.output("stone")) == nil
		return nil
	}
	if s.builds("stone/g_a.png"); !pruned {
		t.Error("the folder was never empty")
	}
}

// An empty marker is also what the first release keeps, with or without a lock.
func TestWorkOfWhichNoLockTellsIsClearedAfterADay(t *testing.T) {
	s := newStudio(t, "g.yaml", small("a: u"))
	for name, hours := range map[string]time.Duration{"busy": 23, "dead": 25} {
		dir := s.output(workFolder + "/" + name)
		s.put(dir+"/1.part", "unfinished")
		s.put(dir+"/"+markerName, "")
		for file, age := range map[string]time.Duration{"": 25, "/" + markerName: 25, "/1.part": hours} {
			s.must(os.Chtimes(dir+file, time.Time{}, time.Now().Add(-age*time.Hour)))
		}
	}
	s.build()
	s.equal("the work folder holds", s.read(s.output(workFolder)).names(), "busy/1.part", "busy/alive")
}
