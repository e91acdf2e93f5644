package cache

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"

	"github.com/texgraph/texgraph/internal/base/lease"
)

// A Store's unfinished entries and the marker of their lease start with its id.
const markerSuffix = ".alive"

var workName = regexp.MustCompile(`^([a-z2-7]{16})\.(alive|\d+\.part)$`)

func (s *Store) newWorkFile() string {
	return filepath.Join(workFolder, fmt.Sprintf("%s.%d.part", s.id, s.workFiles.Add(1)))
}

// workPath is for leases, which take no os.Root.
func (s *Store) workPath(name string) string {
	return filepath.Join(s.root.Name(), workFolder, name)
}

// startWork takes a lease, and clears away what dead processes have left.
func (s *Store) startWork() error {
	marker := s.id + markerSuffix
	err := patiently(func() (err error) {
		if err = s.mkdir(workFolder); err == nil {
			s.lease, err = lease.Take(s.workPath(marker))
		}
		return err
	})
	if err != nil {
		return err
	}
	if file, err := s.root.Open(filepath.Join(workFolder, marker)); err == nil {
		share(file, s.model, fileModes) // others must read it to see that it is abandoned
		_ = file.Close()
	}
	s.sweep()
	return nil
}

// sweep does no harm where it fails.
func (s *Store) sweep() {
	left := map[string][]string{} // by id
	entries, _ := fs.ReadDir(s.root.FS(), workFolder)
	for _, entry := range entries {
		if match := workName.FindStringSubmatch(entry.Name()); match != nil && match[1] != s.id && entry.Type().IsRegular() {
			left[match[1]] = append(left[match[1]], s.workPath(entry.Name()))
		}
	}
	for id, files := range left {
		if s.lease.Abandoned(s.workPath(id+markerSuffix), files...) {
			for _, file := range files { // the marker sorts last
				_ = s.root.Remove(filepath.Join(workFolder, filepath.Base(file)))
			}
		}
	}
}
