package gitfiles

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/files"
)

// The modes of git's entries that are not plain files.
const linkMode, submoduleMode = "120000", "160000"

// snapshot is one commit: the revision's own, or one that it records for a submodule.
type snapshot struct {
	*repository
	commit  string
	path    string           // of its top, within the outermost; empty for that one
	store   string           // the folder of Git LFS's objects
	entries map[string]entry // by their paths within the outermost
}

type entry struct {
	mode, object string
	submodule    func() (*snapshot, error) // opens it, once; nil for a file
}

// snapshot lists a commit of a repository whose top lies at a path.
func (r *Revision) snapshot(ctx context.Context, of *repository, commit, at string) (*snapshot, error) {
	store, err := of.lfsStore(ctx)
	if err != nil {
		return nil, err
	}
	// Without sizes, for which a partial clone would fetch every file.
	listing, err := of.git(ctx, "ls-tree", "-r", "-z", "--full-tree", commit)
	if err != nil {
		return nil, err
	}
	s := &snapshot{of, commit, at, store, map[string]entry{}}
	for line := range strings.SplitSeq(listing, "\x00") {
		about, name, _ := strings.Cut(line, "\t")
		if fields := strings.Fields(about); len(fields) == 3 {
			e := entry{mode: fields[0], object: fields[2]}
			if e.mode == submoduleMode {
				e.submodule = sync.OnceValues(func() (*snapshot, error) { return r.submodule(ctx, s, name, e.object) })
			}
			s.entries[norm.NFC.String(path.Join(at, name))] = e
		}
	}
	if err := of.start(ctx); err != nil {
		return nil, err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.running = append(r.running, of)
	return s, nil
}

// absentError is for a submodule that the work tree should have, but has not checked out.
type absentError struct {
	path  string
	moved bool // the work tree records another commit for it than the revision does
}

func (e *absentError) Error() string {
	return fmt.Sprintf("the submodule %s is not checked out; run: git submodule update --init --recursive", e.path)
}

// submodule opens the commit that a snapshot records under a name.
func (r *Revision) submodule(ctx context.Context, parent *snapshot, name, commit string) (*snapshot, error) {
	at := path.Join(parent.path, name)
	dir := filepath.Join(r.top, filepath.FromSlash(at))
	places, remedy := parent.keptModules(ctx, name), "check out a commit that has the submodule, and update it"
	if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
		places = append([]*repository{{dir: dir, inner: true}}, places...)
		remedy = fmt.Sprintf("run: git -C %q fetch origin %s", dir, commit)
	} else if now, _ := parent.git(ctx, "ls-files", "--stage", "--", ":(literal)"+name); !parent.bare && strings.HasPrefix(now, submoduleMode) {
		return nil, &absentError{at, !strings.HasPrefix(now, submoduleMode+" "+commit)}
	}
	for _, place := range places {
		if place.commit(ctx, commit) != "" {
			return r.snapshot(ctx, place, commit, at)
		}
	}
	return nil, fmt.Errorf("%s records the commit %.12s of the submodule %s, and this clone does not have it; %s", r.name, commit, at, remedy)
}

// keptModules returns where git may keep a submodule that has since been moved or removed. Those
// folders go by the name that .gitmodules gave it.
func (s *snapshot) keptModules(ctx context.Context, at string) (places []*repository) {
	settings, _ := s.git(ctx, "config", "-z", "--blob", s.commit+":.gitmodules", "--get-regexp", `^submodule\..*\.path$`) // there may be none
	for setting := range strings.SplitSeq(settings, "\x00") {
		key, value, _ := strings.Cut(setting, "\n")
		name := filepath.FromSlash(strings.TrimSuffix(strings.TrimPrefix(key, "submodule."), ".path"))
		if value != at || !filepath.IsLocal(name) {
			continue
		}
		for _, option := range []string{"--git-dir", "--git-common-dir"} {
			if dir, err := s.folder(ctx, option); err == nil {
				places = append(places, &repository{dir: filepath.Join(dir, "modules", name), bare: true, inner: true})
			}
		}
	}
	return places
}

var lfsPointer = regexp.MustCompile("^" + files.LFSPointer + `[^\n]*\n(?:.*\n)*?oid sha256:([0-9a-f]{64})\r?\n`)

// read returns an entry's contents. For a Git LFS pointer that is the file itself, if it has been fetched.
func (s *snapshot) read(e entry, limit int64) ([]byte, error) {
	data, err := s.blob(e, limit)
	parts := lfsPointer.FindSubmatch(data[:min(len(data), 1024)])
	if parts == nil {
		return data, err
	}
	id, git := string(parts[1]), "git"
	if s.inner {
		git = fmt.Sprintf("git -C %q", s.dir)
	}
	if data, err = (files.Disk{}).ReadFile(filepath.Join(s.store, id[:2], id[2:4], id), limit); errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("it is kept in Git LFS, and has not been fetched; run: %s lfs fetch origin %s", git, s.commit)
	}
	return data, err
}
