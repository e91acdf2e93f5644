// Package gitfiles reads files as they were at a git revision, by their paths in the work tree.
// It runs the git program, and checks nothing out.
package gitfiles

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
)

const linkHops, linkBytes = 40, 4096

// Revision is a library.Tree. It has each submodule's files at the commit that it records.
type Revision struct {
	name      string // as the user gave it
	top       string // the work tree's real path
	root      string // the real path outside which nothing is read
	outermost *snapshot

	mu       sync.Mutex
	running  []*repository
	warnings diag.List
}

// Open reads a revision of the repository that holds near. If that is a submodule of the working
// directory's repository, and the latter has such a revision, it is the latter's. Nothing is read
// outside root, which by default is the repository that holds near. The caller must Close the Revision.
func Open(ctx context.Context, revision, near, root string) (_ *Revision, err error) {
	top, found := files.Repository(near)
	if !found {
		return nil, fmt.Errorf("%s is not in a git repository", near)
	}
	r, of := &Revision{name: revision, root: files.RealPath(cmp.Or(root, top))}, &repository{dir: top}
	if _, err := of.folder(ctx, "--git-dir"); err != nil {
		return nil, err
	}
	if here, _ := files.Repository("."); isSubmodule(ctx, top, here) && (&repository{dir: here}).commit(ctx, revision) != "" {
		of.dir = here
	}
	commit := of.commit(ctx, revision)
	if r.top = of.dir; commit == "" {
		return nil, cmp.Or[error](ctx.Err(), diag.Errorf(diag.Pos{}, "%q is not a revision of the repository %s", revision, top).
			WithFix("name a commit, branch or tag; in a shallow clone, fetch it first"))
	}
	if r.outermost, err = r.snapshot(ctx, of, commit, ""); err != nil {
		return nil, err
	}
	return r, nil
}

// isSubmodule reports whether one work tree is a submodule of another, at any depth.
func isSubmodule(ctx context.Context, inner, outer string) bool {
	if inner == outer {
		return false
	}
	above, _ := (&repository{dir: inner, inner: true}).git(ctx, "rev-parse", "--show-superproject-working-tree")
	return above != "" && (files.Same(above, outer) || isSubmodule(ctx, above, outer))
}

// Close ends the git processes.
func (r *Revision) Close() {
	for _, each := range r.running {
		each.close()
	}
}

// Warnings names the submodules that List has left out.
func (r *Revision) Warnings() diag.List {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.warnings.Sorted()
}

// nameOf returns a path relative to the top. Today's links count only on the way to the
// repository; within it, the revision's own do.
func (r *Revision) nameOf(file string) (string, error) {
	absolute := file
	if !filepath.IsAbs(file) {
		absolute = filepath.Join(files.RealPath("."), file)
	}
	name, err := filepath.Rel(r.top, absolute)
	if err == nil && filepath.IsLocal(name) {
		return norm.NFC.String(filepath.ToSlash(name)), nil
	}
	if name, inside := files.Within(r.top, file); inside {
		return norm.NFC.String(name), nil
	}
	return "", fmt.Errorf("it lies outside the repository, so %s does not have it", r.name)
}

// resolve follows the revision's links, and returns a file's name with the snapshot that would have it.
func (r *Revision) resolve(file string) (*snapshot, string, error) {
	name, err := r.nameOf(file)
	if err != nil {
		return nil, "", err
	}
	for range linkHops {
		s, link, err := r.descend(name)
		if err != nil {
			return nil, "", err
		}
		if link == "" {
			if within, err := filepath.Rel(r.root, filepath.Join(r.top, name)); err != nil || !filepath.IsLocal(within) {
				return nil, "", files.OutsideRoot(r.root)
			}
			return s, name, nil
		}
		to, err := s.blob(s.entries[link], linkBytes)
		if err != nil {
			return nil, "", err
		}
		name = path.Join(path.Dir(link), norm.NFC.String(string(to)), name[len(link):])
		if path.IsAbs(string(to)) || !filepath.IsLocal(name) {
			return nil, "", fmt.Errorf("the link %s leads outside the repository", link)
		}
	}
	return nil, "", errors.New("its symbolic links form a loop")
}

// descend enters the submodules on the way to a name, as far as the first link, if there is one.
func (r *Revision) descend(name string) (s *snapshot, link string, err error) {
	s, at := r.outermost, ""
	for part := range strings.SplitSeq(name, "/") {
		at = path.Join(at, part)
		if e := s.entries[at]; e.mode == linkMode {
			return s, at, nil
		} else if e.submodule != nil {
			if s, err = e.submodule(); err != nil {
				return nil, "", err
			}
		}
	}
	return s, "", nil
}

// ReadFile returns a file of the revision. For a Git LFS pointer that is the file itself, if it has been fetched.
func (r *Revision) ReadFile(file string, limit int64) ([]byte, error) {
	s, name, err := r.resolve(file)
	if err != nil {
		return nil, err
	}
	e, found := s.entries[name]
	if !found {
		return nil, fmt.Errorf("%w at %s", fs.ErrNotExist, r.name)
	}
	return s.read(e, limit)
}

// List returns the files that the revision has in and below a folder. It fails if it cannot read a
// submodule, whose graphs would else seem to be new; but one that is neither checked out nor moved
// to another commit is on neither side, and is left out.
func (r *Revision) List(dir string, wanted func(name string) bool) (names []string, err error) {
	s, prefix, err := r.resolve(dir)
	if err == nil {
		names, err = r.list(s, strings.TrimPrefix(prefix+"/", "./"), wanted)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s at %s: %w", dir, r.name, err)
	}
	return names, nil
}

func (r *Revision) list(s *snapshot, prefix string, wanted func(name string) bool) (names []string, err error) {
	for _, name := range slices.Sorted(maps.Keys(s.entries)) {
		rest, within := strings.CutPrefix(name, prefix)
		for part := rest; within && part != "."; part = path.Dir(part) {
			within = wanted(part)
		}
		if !within {
			continue
		}
		more := []string{rest}
		if open := s.entries[name].submodule; open != nil {
			if more, err = r.listSubmodule(open, prefix, wanted); err != nil {
				return nil, err
			}
		}
		names = append(names, more...)
	}
	return names, nil
}

func (r *Revision) listSubmodule(open func() (*snapshot, error), prefix string, wanted func(name string) bool) ([]string, error) {
	s, err := open()
	if absent, ok := errors.AsType[*absentError](err); ok && !absent.moved {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.warnings.Add(diag.Warnf(diag.Pos{}, "the submodule %s is not checked out, so any graphs in it were not compared", absent.path).
			WithFix("run: git submodule update --init --recursive; or exclude it in the library's settings"))
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return r.list(s, prefix, wanted)
}
