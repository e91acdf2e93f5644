// Package gitfiles reads files as they were at a git revision, by their paths in the work tree.
// It runs the git program, and checks nothing out.
package gitfiles

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
)

// The modes of git's entries that are not plain files.
const linkMode, submoduleMode = "120000", "160000"

const linkHops, linkBytes = 40, 4096

// Revision is a library.Tree.
type Revision struct {
	name    string // as the user gave it
	top     string // the work tree's real path
	root    string // the real path outside which nothing is read
	store   string // the folder of Git LFS's objects
	entries map[string]entry

	mu       sync.Mutex
	catFile  *exec.Cmd
	requests io.WriteCloser
	replies  *bufio.Reader
}

type entry struct{ mode, object string }

// Open reads a revision of the repository that holds near. Nothing outside root is read, if that
// is not empty. The caller must Close the Revision.
func Open(ctx context.Context, revision, near, root string) (*Revision, error) {
	top, found := files.Repository(near)
	if !found {
		return nil, fmt.Errorf("%s is not in a git repository", near)
	}
	r := &Revision{name: revision, top: top, root: top, entries: map[string]entry{}}
	if root != "" {
		r.root = files.RealPath(root)
	}
	store, err := r.git(ctx, "rev-parse", "--git-common-dir")
	if err != nil {
		return nil, err
	}
	r.store = filepath.Join(files.Resolve(filepath.Join(top, ".git"), strings.TrimSpace(store)), "lfs", "objects")
	// In two steps, as a revision such as ":/text" would take a suffix for part of itself.
	commit := r.object(ctx, revision)
	if commit != "" {
		commit = r.object(ctx, commit+"^{commit}")
	}
	if commit == "" {
		return nil, cmp.Or[error](ctx.Err(), diag.Errorf(diag.Pos{}, "%q is not a revision of the repository %s", revision, top).
			WithFix("name a commit, branch or tag; in a shallow clone, fetch it first"))
	}
	// Without sizes, for which a partial clone would fetch every file.
	listing, err := r.git(ctx, "ls-tree", "-r", "-z", "--full-tree", commit)
	if err != nil {
		return nil, err
	}
	for line := range strings.SplitSeq(listing, "\x00") {
		about, name, _ := strings.Cut(line, "\t")
		if fields := strings.Fields(about); len(fields) == 3 {
			r.entries[norm.NFC.String(name)] = entry{fields[0], fields[2]}
		}
	}
	r.catFile = r.command(ctx, "cat-file", "--batch")
	if r.requests, err = r.catFile.StdinPipe(); err != nil {
		return nil, err
	}
	replies, err := r.catFile.StdoutPipe()
	if err != nil {
		return nil, err
	}
	r.replies = bufio.NewReader(replies)
	return r, r.catFile.Start()
}

var objectName = regexp.MustCompile(`^[0-9a-f]{40,64}$`)

// object returns the hash that a name stands for, or nothing.
func (r *Revision) object(ctx context.Context, name string) string {
	if strings.HasPrefix(name, "-") { // git would take it for an option
		return ""
	}
	hash, _ := r.git(ctx, "rev-parse", "--verify", "--quiet", name)
	return objectName.FindString(strings.TrimSpace(hash))
}

func (r *Revision) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "git", args...)
	// A hook's GIT_DIR may be relative to another folder, or name another repository.
	cmd.Dir, cmd.Env = r.top, slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "GIT_DIR=") || strings.HasPrefix(v, "GIT_WORK_TREE=")
	})
	return cmd
}

func (r *Revision) git(ctx context.Context, args ...string) (string, error) {
	out, err := r.command(ctx, args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("git %s failed: %s", args[0], bytes.TrimSpace(exit.Stderr))
	} else if err != nil {
		return "", fmt.Errorf("cannot run git: %w", err)
	}
	return string(out), nil
}

// Close ends the git process.
func (r *Revision) Close() {
	_ = r.requests.Close()
	_ = r.catFile.Wait() // all that was asked for has been read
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

// resolve follows the revision's links.
func (r *Revision) resolve(file string) (string, error) {
	name, err := r.nameOf(file)
	if err != nil {
		return "", err
	}
	for range linkHops {
		link := name
		for link != "." && r.entries[link].mode != linkMode {
			if r.entries[link].mode == submoduleMode {
				return "", fmt.Errorf("it lies in the submodule %s, which is not read at a revision", link)
			}
			link = path.Dir(link)
		}
		if link == "." {
			if within, err := filepath.Rel(r.root, filepath.Join(r.top, name)); err != nil || !filepath.IsLocal(within) {
				return "", files.OutsideRoot(r.root)
			}
			return name, nil
		}
		to, err := r.blob(r.entries[link], linkBytes)
		if err != nil {
			return "", err
		}
		name = path.Join(path.Dir(link), norm.NFC.String(string(to)), name[len(link):])
		if path.IsAbs(string(to)) || !filepath.IsLocal(name) {
			return "", fmt.Errorf("the link %s leads outside the repository", link)
		}
	}
	return "", errors.New("its symbolic links form a loop")
}

var lfsPointer = regexp.MustCompile("^" + files.LFSPointer + `[^\n]*\n(?:.*\n)*?oid sha256:([0-9a-f]{64})\r?\n`)

// ReadFile returns a file of the revision. For a Git LFS pointer that is the file itself, if it has been fetched.
func (r *Revision) ReadFile(file string, limit int64) ([]byte, error) {
	name, err := r.resolve(file)
	if err != nil {
		return nil, err
	}
	e, found := r.entries[name]
	if !found {
		return nil, fmt.Errorf("%w at %s", fs.ErrNotExist, r.name)
	}
	data, err := r.blob(e, limit)
	if parts := lfsPointer.FindSubmatch(data[:min(len(data), 1024)]); parts != nil {
		id := string(parts[1])
		if data, err = (files.Disk{}).ReadFile(filepath.Join(r.store, id[:2], id[2:4], id), limit); errors.Is(err, fs.ErrNotExist) {
			err = fmt.Errorf("it is kept in Git LFS, and has not been fetched; run: git lfs fetch origin %s", r.name)
		}
	}
	return data, err
}

func (r *Revision) blob(e entry, limit int64) ([]byte, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if _, err := fmt.Fprintln(r.requests, e.object); err != nil {
		return nil, fmt.Errorf("git has ended: %w", err)
	}
	reply, _ := r.replies.ReadString('\n')
	size, err := strconv.ParseInt(strings.TrimPrefix(strings.TrimSpace(reply), e.object+" blob "), 10, 64)
	if err != nil {
		return nil, fmt.Errorf("git cannot give its object %s", e.object)
	}
	// A newline follows the contents.
	if size > limit {
		_, _ = io.CopyN(io.Discard, r.replies, size+1) // if git has ended, the next request says so
		return nil, files.TooLarge(limit)
	}
	data := make([]byte, size+1)
	if _, err := io.ReadFull(r.replies, data); err != nil {
		return nil, fmt.Errorf("git has ended: %w", err)
	}
	return data[:size], nil
}

// List returns the files that the revision has in and below a folder.
func (r *Revision) List(dir string, wanted func(name string) bool) (names []string, err error) {
	prefix, err := r.resolve(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", dir, err)
	}
	prefix = strings.TrimPrefix(prefix+"/", "./")
	for _, name := range slices.Sorted(maps.Keys(r.entries)) {
		rest, within := strings.CutPrefix(name, prefix)
		for part := rest; within && part != "."; part = path.Dir(part) {
			within = wanted(part)
		}
		if within && r.entries[name].mode != submoduleMode {
			names = append(names, rest)
		}
	}
	return names, nil
}
