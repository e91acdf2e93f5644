package build

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/lease"
)

// markerName is that of the marker of a lease, in each run's work folder.
const markerName = "alive"

// openFolder makes a build's folder and this run's work folder, and clears away those of dead runs.
func openFolder(o Options) (_ *folder, err error) {
	dir := o.Out
	f := &folder{dir: dir, real: files.RealPath(dir), readOnly: o.DryRun, fault: o.fault}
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
	lock, err := f.openLock()
	if err != nil {
		return err
	}
	_ = lock.Close() // it was only to be tried
	work := workFolder + "/" + rand.Text()[:16]
	if err := f.root.Mkdir(filepath.FromSlash(work), 0o777); err != nil {
		return err
	}
	f.work = work
	if f.lease, err = lease.Take(f.file(work + "/" + markerName)); err != nil {
		return err
	}
	f.clearWork()
	f.now = f.clock()
	return nil
}

// clearWork removes the work folders of dead runs. What cannot be cleared does no harm.
func (f *folder) clearWork() {
	runs, _ := fs.ReadDir(f.root.FS(), workFolder)
	for _, run := range runs {
		name := workFolder + "/" + run.Name()
		if !run.IsDir() || name == f.work {
			continue
		}
		entries, err := fs.ReadDir(f.root.FS(), name)
		work := []string{f.file(name)}
		for _, entry := range entries {
			work = append(work, f.file(name+"/"+entry.Name()))
		}
		if err == nil && f.lease.Abandoned(f.file(name+"/"+markerName), work...) {
			_ = f.root.RemoveAll(filepath.FromSlash(name))
		}
	}
}

func (f *folder) close() {
	if f.root == nil {
		return
	}
	if f.lease != nil {
		f.lease.Release()
	}
	if f.work != "" {
		_ = f.root.RemoveAll(filepath.FromSlash(f.work)) // or else a later build does
	}
	_ = f.root.Close()
}

func (f *folder) openLock() (*os.File, error) {
	return f.root.OpenFile(filepath.FromSlash(lockFile), os.O_CREATE|os.O_RDWR, 0o666)
}

// lock keeps other builds from committing. Where locking fails they may interleave, which can leave
// a stale file behind but never passes a wrong file as up to date.
func (f *folder) lock() (unlock func()) {
	f.mu.Lock()
	file, err := f.openLock()
	if err != nil {
		return f.mu.Unlock
	}
	_ = lease.Lock(file, lease.Queued)
	return func() {
		_ = file.Close()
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
