package cache

import (
	"errors"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// trimsPerLimit is how often a Store is trimmed while as much as its Limit is stored. It bounds how
// far past the Limit one writer takes it.
const trimsPerLimit = 8

var (
	folderName = regexp.MustCompile(`^[0-9a-f]{2}$`)
	entryName  = regexp.MustCompile(`^[0-9a-f]{64}$`)
)

// roomFor counts whole blocks, as a disk does.
func roomFor(bytes int64) int64 {
	const block = 4096
	return (bytes + block - 1) / block * block
}

type listed struct {
	name string
	room int64
	used time.Time
}

// list returns the files that have the name and the place of an entry, from the least recently used on.
func (s *Store) list() (all []listed, room int64) {
	folders, _ := fs.ReadDir(s.root.FS(), ".") // what cannot be listed cannot be trimmed
	for _, folder := range folders {
		if !folder.IsDir() || !folderName.MatchString(folder.Name()) {
			continue
		}
		entries, _ := fs.ReadDir(s.root.FS(), folder.Name())
		for _, entry := range entries {
			if !entryName.MatchString(entry.Name()) || !strings.HasPrefix(entry.Name(), folder.Name()) {
				continue
			}
			if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
				all = append(all, listed{filepath.Join(folder.Name(), entry.Name()), roomFor(info.Size()), info.ModTime()})
				room += roomFor(info.Size())
			}
		}
	}
	slices.SortStableFunc(all, func(a, b listed) int { return a.used.Compare(b.used) })
	return all, room
}

// trim removes entries until the rest are within the Limit. Those who trim at once choose the same
// entries, so together they remove no more than one would.
func (s *Store) trim() {
	s.untrimmed.Store(0)
	all, room := s.list()
	var refusal error
	for _, entry := range all {
		if room <= s.Limit {
			return
		}
		if info, err := s.root.Lstat(entry.name); err == nil && info.ModTime().After(entry.used) {
			continue // it has just been used
		}
		if err := s.root.Remove(entry.name); err == nil || errors.Is(err, fs.ErrNotExist) {
			room -= entry.room
		} else {
			refusal = err
		}
	}
	if room > s.Limit && refusal != nil {
		s.fail("cannot trim", refusal)
	}
}
