// Package lease tells the unfinished files of a live process from those that a dead one left.
//
// A process keeps a marker file beside its work. It holds a lock on the marker, which the system
// frees however the process ends, and it renews the marker, for the machines that the lock does not reach.
package lease

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"
)

// Term is how long work must lie untouched to count as abandoned, where no lock can tell.
const Term = 24 * time.Hour

var renewEvery = 10 * time.Minute

// unlocked is what a marker holds if its file system has no locks that work.
const unlocked = "unlocked\n"

// Lease marks some work as this process's until it is released.
type Lease struct {
	taken time.Time // by the file system's clock
	scope string    // what the marker holds: where its lock can be seen, or unlocked

	mu      sync.Mutex
	marker  *os.File // nil once it is released
	renewal *time.Timer
}

// Take makes a marker, which must not exist. The work that it stands for is to be started afterwards.
func Take(marker string) (*Lease, error) {
	file, err := os.OpenFile(marker, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	l := &Lease{marker: file, scope: unlocked}
	if info, err := file.Stat(); err == nil {
		l.taken = info.ModTime()
		// Some file systems grant every lock, so this one is tried.
		if Lock(file, Exclusive) == nil && errors.Is(probe(marker), ErrHeld) {
			l.scope = scopeOf(info)
		}
	}
	l.renew()
	return l, nil
}

// renew writes the marker, so that the file system dates it by its own clock.
func (l *Lease) renew() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.marker != nil {
		_, _ = l.marker.WriteAt([]byte(l.scope), 0) // on a full disk the work itself will fail
		l.renewal = time.AfterFunc(renewEvery, l.renew)
	}
}

// Release removes the marker. It may be called again.
func (l *Lease) Release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.marker != nil {
		l.renewal.Stop()
		_ = l.marker.Close() // neither Windows nor NFS removes an open file
		_ = os.Remove(l.marker.Name())
		l.marker = nil
	}
}

// Abandoned reports whether other work on the lease's file system may be removed. That is so at
// once if its marker was locked within sight of this process, and is free. Failing that, nobody may
// hold the marker, which can be missing, and neither it nor the work may have changed for a Term.
func (l *Lease) Abandoned(marker string, work ...string) bool {
	info, err := os.Lstat(marker)
	if err == nil && !info.Mode().IsRegular() {
		return false
	}
	if l.scope != unlocked && holds(marker, l.scope) && probe(marker) == nil {
		return true
	}
	for _, file := range append([]string{marker}, work...) {
		info, err := os.Lstat(file)
		if !errors.Is(err, fs.ErrNotExist) && (err != nil || l.taken.Sub(info.ModTime()) < Term) {
			return false
		}
	}
	return !errors.Is(probe(marker), ErrHeld)
}

func holds(marker, scope string) bool {
	file, err := os.Open(marker)
	if err != nil {
		return false
	}
	defer file.Close()
	text, _ := io.ReadAll(io.LimitReader(file, int64(len(scope)+1)))
	return string(text) == scope
}

// probe returns nil if a marker is free. A shared lock needs no right to write another user's.
func probe(marker string) error {
	file, err := os.Open(marker)
	if err != nil {
		return err
	}
	defer file.Close()
	return Lock(file, Shared)
}

// scopeOf is the same for processes that are sure to see each other's locks on a file: those that
// reach it through one mount of one machine.
func scopeOf(info fs.FileInfo) string {
	return fmt.Sprintf("%x\n", sha256.Sum256(fmt.Append(nil, machine(), deviceOf(info))))
}

// machine includes what Linux calls this boot, as machines can share a name.
var machine = sync.OnceValue(func() string {
	host, _ := os.Hostname()
	boot, _ := os.ReadFile("/proc/sys/kernel/random/boot_id")
	return host + "\n" + string(boot)
})
