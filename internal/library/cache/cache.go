// Package cache keeps files by key, in a folder that processes, users and machines share.
//
// It asks no more of a file system than to rename a file. An entry is written whole and then renamed,
// and is verified each time it is read, so no race or crash can do worse than lose one. For the same
// reason no call fails: a Store does what it can, and Close tells the first thing that it could not.
package cache

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/lease"
)

// layout is the one folder that a Store makes within the one that it is given. Its number rises
// with any change to the names or the format of what it holds, so that releases can share a cache.
const layout = "texgraph-cache-v1"

// workFolder has unfinished entries, within layout. Every other folder there has finished ones.
const workFolder = "work"

// Key identifies all that decides an entry.
type Key [sha256.Size]byte

// file is in lower case alone, and within layout.
func (k Key) file() string {
	name := hex.EncodeToString(k[:])
	return filepath.Join(name[:2], name)
}

// Options says where a Store is, and what it may do.
type Options struct {
	Dir      string // it is made if the folder above it is there
	Limit    int64  // the bytes to trim it to; 0 is no limit
	ReadOnly bool   // change nothing, not even the time of an entry
}

// Store is an open cache. It is safe for concurrent use until Close.
type Store struct {
	Options
	root  *os.Root    // layout, so that no link leads out of it; nil if it cannot be opened
	model fs.FileInfo // the folder whose owner and permissions all that is made takes

	id         string       // starts the names of this Store's work
	lease      *lease.Lease // keeps others from sweeping that away
	unwritable error        // why there is no lease
	workFiles  atomic.Int64
	untrimmed  atomic.Int64 // bytes stored since the last trim

	trouble atomic.Pointer[error]
	damaged sync.Map // a set of keys
}

// Open returns a Store, which is empty and keeps nothing if the folder is of no use.
func Open(o Options) *Store {
	s := &Store{Options: o, id: strings.ToLower(rand.Text()[:16])}
	if err := s.open(); err != nil {
		s.unwritable = err
		s.fail("cannot use", err)
	} else if s.root != nil && !s.ReadOnly {
		s.unwritable = s.startWork() // which matters only to a Put
	}
	return s
}

func (s *Store) open() (err error) {
	dir, top := filepath.Clean(s.Dir), filepath.Join(s.Dir, layout)
	above, err := os.Stat(filepath.Dir(dir))
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no folder %s", filepath.Dir(dir))
	}
	// A sticky folder such as /tmp is open to all, but what they put there is not meant to be.
	if err == nil && !s.ReadOnly && os.Mkdir(dir, 0o777) == nil && above.Mode()&fs.ModeSticky == 0 {
		shareFolder(os.Open, dir, above)
	}
	if s.ReadOnly {
		if _, err := os.Stat(top); errors.Is(err, fs.ErrNotExist) {
			return nil
		}
	}
	if s.model, err = os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return errors.New("it is not there, and cannot be made")
	} else if err != nil {
		return err
	} else if !s.model.IsDir() {
		return errors.New("it is not a folder")
	}
	return patiently(func() error {
		if !s.ReadOnly {
			if err := os.Mkdir(top, 0o777); err == nil {
				shareFolder(os.Open, top, s.model)
			} else if _, missing := os.Stat(top); missing != nil {
				return err
			}
		}
		s.root, err = os.OpenRoot(top)
		return err
	})
}

// Get copies an entry's contents to w, and returns its note. If it reports false, w may have been
// given anything.
func (s *Store) Get(key Key, w io.Writer) (note []byte, found bool) {
	if s.root == nil {
		return nil, false
	}
	note, err := s.read(key, w)
	switch {
	case err == nil:
		s.touch(key)
	case errors.Is(err, errDamaged):
		s.damaged.Store(key, true)
	case errors.Is(err, fs.ErrPermission) && s.refuses(key):
		s.fail("cannot read", err)
	}
	return note, err == nil
}

// refuses reports whether an entry stays unreadable, and is not just being made or removed.
func (s *Store) refuses(key Key) bool {
	return s.trouble.Load() != nil || errors.Is(patiently(func() error {
		_, err := s.read(key, io.Discard)
		return err
	}), fs.ErrPermission)
}

func (s *Store) read(key Key, w io.Writer) (note []byte, err error) {
	info, err := s.root.Lstat(key.file())
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() { // to open a pipe would wait for ever
		return nil, errDamaged
	}
	file, err := s.root.Open(key.file())
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err = file.Stat(); err != nil {
		return nil, err
	}
	return readEntry(file, info.Size(), key, w)
}

// touch notes that an entry has been used, in its modification time.
func (s *Store) touch(key Key) {
	if now := time.Now(); s.ReadOnly || s.root.Chtimes(key.file(), now, now) == nil {
		return
	}
	// Only its owner may set a file's time, but any write does so too. All entries start with this byte.
	if file, err := s.root.OpenFile(key.file(), os.O_WRONLY, 0); err == nil {
		_, _ = file.Write(magic[:1]) // or else the entry is trimmed sooner
		_ = file.Close()
	}
}

// Put stores a note and size bytes of contents, in place of whatever has that key. An entry that is
// larger than the Limit is left out.
func (s *Store) Put(key Key, note []byte, contents io.Reader, size int64) {
	room := roomFor(entryBytes(int64(len(note)), size))
	if s.ReadOnly || s.Limit > 0 && room > s.Limit {
		return
	}
	err := s.unwritable
	if err == nil {
		err = s.write(key, note, contents, size)
	}
	if err != nil {
		s.fail("cannot write to", err)
	} else if s.Limit > 0 && s.untrimmed.Add(room) > s.Limit/trimsPerLimit {
		s.trim()
	}
}

func (s *Store) write(key Key, note []byte, contents io.Reader, size int64) error {
	temp := s.newWorkFile()
	file, err := s.root.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	share(file, s.model, fileModes)
	err = writeEntry(file, key, note, contents, size)
	if closed := file.Close(); err == nil {
		err = closed
	}
	if err == nil {
		err = patiently(func() error { return s.place(temp, key) })
	}
	_ = s.root.Remove(temp) // it is left only if it was not placed
	return err
}

func (s *Store) place(temp string, key Key) error {
	name := key.file()
	if err := s.mkdir(filepath.Dir(name)); err != nil {
		return err
	}
	if info, err := s.root.Lstat(name); err == nil && info.IsDir() {
		_ = s.root.Remove(name) // one that holds files is not the cache's to remove, and the rename fails
	}
	return atomicfile.Persist(func() error {
		err := s.root.Rename(temp, name)
		if err != nil {
			// Some file systems replace no file, or none that is being read. A rival's entry is as good.
			if _, bad := s.read(key, io.Discard); bad == nil {
				return nil
			} else if errors.Is(bad, errDamaged) && s.root.Remove(name) == nil {
				return s.root.Rename(temp, name)
			}
		}
		return err
	})
}

// Damaged returns how many entries Get has refused.
func (s *Store) Damaged() (count int) {
	for range s.damaged.Range {
		count++
	}
	return count
}

// Close trims the Store, and returns the first thing that it could not do, if any.
func (s *Store) Close() error {
	if s.root != nil {
		if s.Limit > 0 && !s.ReadOnly {
			s.trim()
		}
		if s.lease != nil {
			s.lease.Release()
		}
		_ = s.root.Close()
	}
	if trouble := s.trouble.Load(); trouble != nil {
		return *trouble
	}
	return nil
}

// fail leaves out the names of the Store's own files, which mean nothing to a user.
func (s *Store) fail(what string, err error) {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	s.trouble.CompareAndSwap(nil, new(fmt.Errorf("%s the cache %s: %w", what, s.Dir, err)))
}
