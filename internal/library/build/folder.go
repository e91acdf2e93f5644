package build

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/lease"
	"github.com/texgraph/texgraph/internal/base/limits"
)

// The build's own files, within its folder.
const (
	stateFolder    = ".texgraph"
	manifestFolder = stateFolder + "/manifests"
	workFolder     = stateFolder + "/work"
	lockFile       = stateFolder + "/lock"
)

// folder is where a build writes. Every rename and removal goes through an os.Root, so that neither
// a name nor a link can lead outside.
type folder struct {
	dir, real string
	readOnly  bool
	root      *os.Root // nil if readOnly
	fault     func() error

	work      string // this run's folder for unfinished files, within dir
	workFiles atomic.Int64
	lease     *lease.Lease // keeps other runs from removing work
	now       time.Time    // by the file system's clock, at some moment past

	mu sync.Mutex // held with the lock file
}

func (f *folder) file(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

// nameOf returns how a manifest names a library, whose real path is given.
func (f *folder) nameOf(dir string) string {
	if name, err := filepath.Rel(f.real, dir); err == nil {
		dir = name
	}
	return filepath.ToSlash(dir)
}

func (f *folder) graphFile(m *manifest) string {
	return filepath.Join(files.Resolve(filepath.Join(f.real, stateFolder), m.Library), filepath.FromSlash(m.Graph))
}

func (f *folder) manifests() ([]string, error) {
	entries, err := os.ReadDir(f.file(manifestFolder))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names, err
}

// load returns neither a manifest nor an error if there is none.
func (f *folder) load(name string) (*manifest, error) {
	file := f.file(manifestFolder + "/" + name)
	if _, err := os.Lstat(file); err != nil {
		return nil, nil // which spares ReadFile's search for a misspelling
	}
	data, _ := files.Disk{}.ReadFile(file, limits.ManifestBytes) // what cannot be read counts as damaged
	m, err := parseManifest(data)
	if err == nil && manifestName(m.Graph) != name {
		return nil, errDamaged
	}
	return m, err
}

func (f *folder) save(m *manifest) error {
	temp := f.newWorkFile()
	err := os.WriteFile(temp, m.bytes(), 0o666)
	if err == nil {
		err = f.place(temp, manifestFolder+"/"+manifestName(m.Graph))
	}
	if err != nil {
		return fmt.Errorf("cannot write a manifest in %s: %w", f.file(stateFolder), bare(err))
	}
	return nil
}

// refresh saves a manifest whose files are all in place, unless another build has got there first.
// Old is what was loaded, if nothing has been committed since. A failure costs the next build only time.
func (f *folder) refresh(old, fresh *manifest) {
	if old != nil && old.equal(fresh) {
		return
	}
	defer f.lock()()
	current, _ := f.load(manifestName(fresh.Graph))
	if current != nil && len(current.Files) == len(fresh.Files) {
		hashes := map[string]string{}
		for _, p := range current.Files {
			hashes[p.Path] = p.Hash
		}
		if !slices.ContainsFunc(fresh.Files, func(p product) bool { return hashes[p.Path] != p.Hash }) {
			_ = f.save(fresh)
		}
	}
}

// verify says why a file is not as noted, or else returns "" and brings its status up to date.
func (f *folder) verify(c *content) string {
	info, err := os.Lstat(f.file(c.Path))
	switch {
	case err != nil:
		return "the file is missing"
	case !info.Mode().IsRegular():
	case c.Status != "" && c.Status == statusOf(info):
		return ""
	default:
		if hash, err := hashFile(f.file(c.Path)); err == nil && hash == c.Hash {
			c.Status = statusBefore(info, f.now)
			return ""
		}
	}
	return "the file was altered"
}

func hashFile(file string) (string, error) {
	in, err := os.Open(file)
	if err != nil {
		return "", err
	}
	defer in.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, in)
	return hex.EncodeToString(sum.Sum(nil)), err
}

// commit puts a graph's staged files in place, and removes those that it no longer makes. The
// manifest goes first and answers for both the old and the new, so a kill at any point loses no file.
func (f *folder) commit(fresh *manifest, staged map[string]string, spared func(string) bool) (removed []string, err error) {
	defer f.lock()()
	current, _ := f.load(manifestName(fresh.Graph)) // plan has judged one that is of no use
	before := current.owned()
	ahead := *fresh
	ahead.Replaced = slices.Compact(slices.SortedFunc(slices.Values(before), func(x, y content) int {
		return strings.Compare(x.Path+x.Hash, y.Path+y.Hash)
	}))
	if err := f.save(&ahead); err != nil {
		return nil, err
	}
	// Where case does not count, a stale name may be that of a new file.
	if removed, err = f.remove(before, spared); err != nil {
		return removed, err
	}
	for _, p := range fresh.Files {
		if temp, due := staged[p.Path]; due {
			if err := f.place(temp, p.Path); err != nil {
				return removed, fmt.Errorf("cannot write %s: %w", f.file(p.Path), bare(err))
			}
		}
	}
	return removed, nil
}

// place moves a work file to its name.
func (f *folder) place(temp, name string) error {
	from, to := filepath.Join(filepath.FromSlash(f.work), filepath.Base(temp)), filepath.FromSlash(name)
	if info, err := f.root.Lstat(to); err == nil && info.IsDir() {
		return errors.New("it is a folder")
	}
	// Without locks, another build may prune the folder while it is still empty.
	for tries := 3; ; tries-- {
		err := f.root.MkdirAll(filepath.Dir(to), 0o777)
		if err == nil {
			err = f.change(func() error { return f.root.Rename(from, to) })
		} else if _, inside := files.Within(f.real, filepath.Dir(f.file(name))); !inside {
			return fmt.Errorf("a link on the way leads outside %s", f.dir)
		}
		if tries == 1 || !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
}

// change runs a rename or a removal.
func (f *folder) change(step func() error) error {
	if f.fault != nil {
		if err := f.fault(); err != nil {
			return err
		}
	}
	return atomicfile.Persist(step)
}

// unlink succeeds if the file is gone already, as another build may have removed it.
func (f *folder) unlink(name string) error {
	if err := f.change(func() error { return f.root.Remove(filepath.FromSlash(name)) }); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot remove %s: %w", f.file(name), bare(err))
	}
	return nil
}

// forget removes the files of a graph that is gone, and then its manifest.
func (f *folder) forget(m *manifest, spared func(string) bool) ([]string, error) {
	if f.readOnly {
		return f.removable(m.owned(), spared), nil
	}
	defer f.lock()()
	removed, err := f.remove(m.owned(), spared)
	if err == nil {
		err = f.unlink(manifestFolder + "/" + manifestName(m.Graph))
	}
	return removed, err
}

// removable returns those of a build's files that are not spared and that nobody has altered.
func (f *folder) removable(owned []content, spared func(string) bool) (names []string) {
	for _, c := range owned {
		if c.Status = ""; spared(c.Path) {
			continue
		}
		if _, inside := files.Within(f.real, f.file(c.Path)); inside && f.verify(&c) == "" {
			names = append(names, c.Path)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// remove removes what is removable, and the folders of stale files that are then empty. A killed
// build may have left those without their files.
func (f *folder) remove(owned []content, spared func(string) bool) ([]string, error) {
	names := f.removable(owned, spared)
	for i, name := range names {
		if err := f.unlink(name); err != nil {
			return names[:i], err
		}
	}
	for _, c := range owned {
		if !spared(c.Path) {
			f.prune(path.Dir(c.Path))
		}
	}
	return names, nil
}

// prune removes a folder and those above it, as far as they are empty.
func (f *folder) prune(dir string) {
	for ; dir != "."; dir = path.Dir(dir) {
		info, err := f.root.Lstat(filepath.FromSlash(dir))
		if !errors.Is(err, fs.ErrNotExist) && (err != nil || !info.IsDir() || f.root.Remove(filepath.FromSlash(dir)) != nil) {
			return
		}
	}
}

// bare strips an error of the paths of work files, which mean nothing to a user.
func bare(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}
