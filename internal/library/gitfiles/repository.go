package gitfiles

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/texgraph/texgraph/internal/base/files"
)

// repository runs git in one repository.
type repository struct {
	dir   string
	bare  bool // dir is git's own folder, and no work tree
	inner bool // it is a submodule's

	mu       sync.Mutex
	catFile  *exec.Cmd
	requests io.WriteCloser
	replies  *bufio.Reader
}

// A hook's variables may be relative to another folder, or name another repository. The second
// list can be true of the outermost one alone.
var (
	neverInherited = []string{"GIT_DIR", "GIT_WORK_TREE"}
	outerOnly      = []string{"GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES"}
)

func (r *repository) command(ctx context.Context, args ...string) *exec.Cmd {
	if r.bare { // its settings may name a work tree that is gone
		args = append([]string{"--git-dir=.", "--work-tree=."}, args...)
	}
	cmd := exec.CommandContext(ctx, "git", args...)
	cmd.Dir, cmd.Env = r.dir, slices.DeleteFunc(os.Environ(), func(v string) bool {
		name, _, _ := strings.Cut(v, "=")
		return slices.Contains(neverInherited, name) || r.inner && slices.Contains(outerOnly, name)
	})
	return cmd
}

func (r *repository) git(ctx context.Context, args ...string) (string, error) {
	out, err := r.command(ctx, args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("git %s failed: %s", args[0], bytes.TrimSpace(exit.Stderr))
	} else if err != nil {
		return "", fmt.Errorf("cannot run git: %w", err)
	}
	return strings.TrimSuffix(string(out), "\n"), nil
}

// folder returns one that rev-parse knows, such as --git-dir.
func (r *repository) folder(ctx context.Context, option string) (string, error) {
	dir, err := r.git(ctx, "rev-parse", option)
	return under(r.dir, dir), err
}

// under takes a path from a folder, unless it is absolute.
func under(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

// lfsStore returns the folder of Git LFS's objects, which all the work trees of a repository share.
func (r *repository) lfsStore(ctx context.Context) (string, error) {
	common, err := r.folder(ctx, "--git-common-dir")
	storage, _ := r.git(ctx, "config", "--get", "lfs.storage") // it fails if that is not set
	return filepath.Join(under(common, cmp.Or(storage, "lfs")), "objects"), err
}

var objectName = regexp.MustCompile(`^[0-9a-f]{40,64}$`)

// commit returns the hash of the commit that a name stands for, or nothing.
func (r *repository) commit(ctx context.Context, name string) string {
	// In two steps, as a revision such as ":/text" would take a suffix for part of itself.
	for _, suffix := range []string{"", "^{commit}"} {
		if name == "" || name[0] == '-' { // git would take it for an option
			return ""
		}
		hash, _ := r.git(ctx, "rev-parse", "--verify", "--quiet", name+suffix)
		name = objectName.FindString(hash)
	}
	return name
}

// start runs the git process that blob asks.
func (r *repository) start(ctx context.Context) (err error) {
	r.catFile = r.command(ctx, "cat-file", "--batch")
	if r.requests, err = r.catFile.StdinPipe(); err != nil {
		return err
	}
	replies, err := r.catFile.StdoutPipe()
	if err != nil {
		return err
	}
	r.replies = bufio.NewReader(replies)
	return r.catFile.Start()
}

func (r *repository) close() {
	_ = r.requests.Close()
	_ = r.catFile.Wait() // all that was asked for has been read
}

func (r *repository) blob(e entry, limit int64) ([]byte, error) {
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
