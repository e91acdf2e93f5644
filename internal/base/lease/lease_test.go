package lease_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/base/lease"
	"github.com/texgraph/texgraph/internal/testing/locktest"
)

// folder is where a test keeps its markers and work.
type folder struct {
	*testing.T
	dir string
}

func (f folder) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f folder) file(name string) string { return filepath.Join(f.dir, name) }

func (f folder) take(name string) *lease.Lease {
	l, err := lease.Take(f.file(name))
	f.check(err)
	f.Cleanup(l.Release)
	return l
}

// leave makes a marker as a killed process leaves it.
func (f folder) leave(name string) {
	l := f.take(name)
	text := l.Scope()
	l.Release()
	f.check(os.WriteFile(f.file(name), []byte(text), 0o666))
}

func (f folder) age(name string, by time.Duration) {
	f.check(os.Chtimes(f.file(name), time.Time{}, time.Now().Add(-by)))
}

func (f folder) expect(l *lease.Lease, what, marker string, abandoned bool, work ...string) {
	f.Helper()
	if got := l.Abandoned(f.file(marker), work...); got != abandoned {
		f.Errorf("%s: abandoned is %v", what, got)
	}
}

func replace[T any](t *testing.T, variable *T, value T) {
	before := *variable
	*variable = value
	t.Cleanup(func() { *variable = before })
}

func TestOnlyALockThatWorksProvesADeath(t *testing.T) {
	locktest.Each(t, func(t *testing.T, system locktest.FileSystem) {
		f := folder{t, t.TempDir()}
		f.take("live")
		f.leave("dead")
		f.check(os.WriteFile(f.file("starting"), nil, 0o666))
		own := f.take("own")
		f.expect(own, "a live process", "live", false)
		f.expect(own, "one that is about to lock", "starting", false)
		f.expect(own, "a dead one", "dead", system.Works)
		f.age("dead", lease.Term+time.Hour)
		f.expect(own, "one that died yesterday", "dead", true)
		if f.age("live", lease.Term+time.Hour); system.Works {
			f.expect(own, "one that was suspended yesterday", "live", false)
		}
	})
}

func TestALockThatFailsOnOneSideProvesNothing(t *testing.T) {
	locktest.Each(t, func(t *testing.T, system locktest.FileSystem) {
		f := folder{t, t.TempDir()}
		f.take("first")
		locktest.FileSystems["local"].Use(t)
		f.take("second")
		own := f.take("own")
		f.expect(own, "a process that could not lock", "first", false)
		system.Use(t)
		f.expect(f.take("later"), "one whose lock cannot be seen", "second", false)
	})
}

func TestOtherWorkIsKeptForATerm(t *testing.T) {
	f := folder{t, t.TempDir()}
	own, work := f.take("own"), f.file("work")
	replace(t, lease.Machine, func() string { return "afar" })
	f.leave("foreign") // which is how a live one looks if locks do not reach this far
	f.check(os.WriteFile(work, nil, 0o666))
	for _, c := range []struct{ marker, work time.Duration }{{0, 0}, {23, 25}, {25, 23}, {25, 25}, {-48, 25}} {
		f.age("foreign", c.marker*time.Hour)
		f.age("work", c.work*time.Hour)
		f.expect(own, "another machine's", "foreign", c.marker > 24 && c.work > 24, work)
		f.expect(own, "work without a marker", "none", c.work > 24, work)
	}
}

func TestALeaseIsRenewedUntilItIsReleased(t *testing.T) {
	locktest.FileSystems["no locks"].Use(t)
	f := folder{t, t.TempDir()}
	own := f.take("own")
	replace(t, lease.RenewEvery, time.Millisecond)
	live := f.take("live")
	for range 2 {
		f.age("live", 2*lease.Term)
		for start := time.Now(); own.Abandoned(f.file("live")); time.Sleep(time.Millisecond) {
			if time.Since(start) > time.Minute {
				t.Fatal("the marker is not renewed")
			}
		}
	}
	live.Release()
	if _, err := os.Stat(f.file("live")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the marker stays: %v", err)
	}
}

func TestTheStandInFollowsTheRuleOfNFS(t *testing.T) {
	name := filepath.Join(t.TempDir(), "a")
	for _, flag := range []int{os.O_RDONLY, os.O_WRONLY, os.O_RDWR} {
		for mode, refused := range map[lease.Mode]int{lease.Shared: os.O_WRONLY, lease.Exclusive: os.O_RDONLY, lease.Queued: os.O_RDONLY} {
			file, err := os.OpenFile(name, flag|os.O_CREATE, 0o666)
			if err == nil {
				err = errors.Join(locktest.FileSystems["NFS"].Lock(file, mode), file.Close())
			}
			if (err != nil) != (flag == refused) {
				t.Errorf("the flag %d and the mode %d give %v", flag, mode, err)
			}
		}
	}
}
