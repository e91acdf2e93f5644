package build

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/texgraph/texgraph/internal/base/files"
)

// abandonedAfter is when the work folder of another machine, whose locks may not reach this one,
// counts as left behind.
const abandonedAfter = 24 * time.Hour

// openFolder makes a build's folder and this run's work folder, and clears away those of dead runs.
func openFolder(o Options) (_ *folder, err error) {
	dir := o.Out
	f := &folder{dir: dir, real: files.RealPath(dir), readOnly: o.DryRun, fault: o.fault, unlock: func() {}}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, errors.New("it is not a folder")
	}
	if f.readOnly {
		return f, nil
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, bare(err)
	}
	if f.root, err = os.OpenRoot(dir); err != nil {
		return nil, bare(err)
	}
	if err := f.start(); err != nil {
		f.close()
		return nil, fmt.Errorf("%s: %w", stateFolder, bare(err))
	}
	return f, nil
}

func (f *folder) start() error {
	if err := f.root.MkdirAll(filepath.FromSlash(workFolder), 0o777); err != nil {
		return err
	}
	// The lock is opened by its path later, so a link in its place must be caught now.
	lock, err := f.root.OpenFile(filepath.FromSlash(lockFile), os.O_CREATE|os.O_RDWR, 0o666)
	if err != nil {
		return err
	}
	defer lock.Close()
	defer f.lock()()
	host, _ := os.Hostname() // without one, all such machines count as the same
	machine := keyOf(host)[:8] + "-"
	f.clearWork(machine)
	f.work = workFolder + "/" + machine + rand.Text()[:12]
	if err := f.root.Mkdir(filepath.FromSlash(f.work), 0o777); err != nil {
		return err
	}
	alive := flock.New(f.file(f.work+"/alive"), flock.SetPermissions(0o666))
	_, _ = alive.TryLock() // where there are no locks, clearWork goes by age
	f.unlock = func() { _ = alive.Close() }
	f.now = f.clock()
	return nil
}

func (f *folder) clearWork(machine string) {
	entries, _ := fs.ReadDir(f.root.FS(), workFolder) // what cannot be cleared does no harm
	for _, entry := range entries {
		name := workFolder + "/" + entry.Name()
		info, err := entry.Info()
		if err != nil || !entry.IsDir() {
			continue
		}
		alive := flock.New(f.file(name+"/alive"), flock.SetFlag(os.O_RDWR))
		free, err := alive.TryLock()
		_ = alive.Close()
		held, gone := err == nil && !free, free || errors.Is(err, fs.ErrNotExist)
		if gone && strings.HasPrefix(entry.Name(), machine) || !held && time.Since(info.ModTime()) > abandonedAfter {
			_ = f.root.RemoveAll(filepath.FromSlash(name))
		}
	}
}

func (f *folder) close() {
	if f.unlock(); f.root == nil {
		return
	}
	if f.work != "" {
		_ = f.root.RemoveAll(filepath.FromSlash(f.work)) // or else the next build does
	}
	_ = f.root.Close()
}

// lock keeps other builds from committing. On a file system without locks they may interleave,
// which can leave a stale file behind but never passes a wrong file as up to date.
func (f *folder) lock() (unlock func()) {
	f.mu.Lock()
	shared := flock.New(f.file(lockFile), flock.SetFlag(os.O_RDWR))
	_ = shared.Lock()
	return func() {
		_ = shared.Close()
		f.mu.Unlock()
	}
}

// newWorkFile returns a path that no other file has, and that is no prefix of another's.
func (f *folder) newWorkFile() string {
	return f.file(fmt.Sprintf("%s/%d.part", f.work, f.workFiles.Add(1)))
}

// clock returns the time that the file system would give a file now, or the zero time.
func (f *folder) clock() time.Time {
	file := f.newWorkFile()
	defer func() { _ = os.Remove(file) }()
	if os.WriteFile(file, nil, 0o666) == nil {
		if info, err := os.Stat(file); err == nil {
			return info.ModTime()
		}
	}
	return time.Time{}
}

// awaitTick waits briefly for the file system's clock to pass all that has been written. On a
// coarse one it gives up, and the next build reads the newest files once more.
func (f *folder) awaitTick() {
	start := f.clock()
	for range 20 {
		if f.now = f.clock(); f.now.After(start) {
			return
		}
		time.Sleep(time.Millisecond)
	}
}
