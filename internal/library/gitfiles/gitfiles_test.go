package gitfiles_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library/gitfiles"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

// repository is a new git repository, and the working directory.
type repository struct{ *testing.T }

func newRepository(t *testing.T) repository {
	needs.Program(t, "git")
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	t.Chdir(t.TempDir())
	r := repository{t}
	r.git("init", "--quiet")
	return r
}

func (r repository) git(args ...string) string {
	r.Helper()
	out, err := exec.Command("git", append([]string{"-c", "user.name=test", "-c", "user.email=test@example.invalid"}, args...)...).CombinedOutput()
	if err != nil {
		r.Fatalf("git %v: %v\n%s", args, err, out)
	}
	return strings.TrimSpace(string(out))
}

func (r repository) write(name, text string) {
	r.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(text), 0o600)); err != nil {
		r.Fatal(err)
	}
}

func (r repository) commit(message string) {
	r.git("add", "--all")
	r.git("commit", "--quiet", "--message", message)
}

// link commits a symbolic link, which works on systems that have none.
func (r repository) link(name, to string) {
	r.write(".git/link", to)
	r.git("update-index", "--add", "--cacheinfo", "120000,"+r.git("hash-object", "-w", ".git/link")+","+name)
	r.git("commit", "--quiet", "--message", name)
}

func (r repository) open(revision, root string) *gitfiles.Revision {
	r.Helper()
	past, err := gitfiles.Open(r.Context(), revision, ".", root)
	if err != nil {
		r.Fatal(err)
	}
	r.Cleanup(past.Close)
	return past
}

// reads checks each file's contents, or a part of its error after "!".
func (r repository) reads(past *gitfiles.Revision, want map[string]string) {
	r.Helper()
	for file, text := range want {
		data, err := past.ReadFile(filepath.FromSlash(file), 1000)
		if reason, fails := strings.CutPrefix(text, "!"); fails != (err != nil) || fails && !strings.Contains(err.Error(), reason) || !fails && string(data) != text {
			r.Errorf("%s gives %q, %v; want %q", file, data, err, text)
		}
	}
}

func TestFilesAreAsTheyWere(t *testing.T) {
	r := newRepository(t)
	for _, name := range []string{"lib/a", "lib/gone/b", "lib/.hidden/c", "lib/vieux be\u0301ton/-d", "library", "top"} {
		r.write(name, "old "+name)
	}
	r.write("lib/empty", "")
	r.write("large", strings.Repeat("\x00\n", 1<<17))
	r.commit("first")
	r.write("lib/a", "new")
	r.write("lib/added", "new")
	r.git("rm", "--quiet", "lib/gone/b")
	r.commit("second")
	top := files.RealPath(".")
	t.Chdir("lib")
	t.Setenv("GIT_DIR", ".git") // as in a hook

	past := r.open("HEAD~1", "")
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			r.reads(past, map[string]string{
				"a": "old lib/a", "gone/b": "old lib/gone/b", "../top": "old top", filepath.Join(top, "top"): "old top", "empty": "",
				"vieux béton/-d": "old lib/vieux be\u0301ton/-d", "added": "!does not exist at HEAD~1",
				"../large": "!larger than the limit", "../../x": "!outside the repository",
			})
		})
	}
	group.Wait()
	if _, err := past.ReadFile("added", 1000); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	names, err := past.List(".", func(name string) bool { return !strings.HasPrefix(filepath.Base(name), ".") })
	if err != nil || !slices.Equal(names, []string{"a", "empty", "gone/b", "vieux béton/-d"}) {
		t.Errorf("listed %q, %v", names, err)
	}
	r.reads(r.open("HEAD~1", "."), map[string]string{"a": "old lib/a", "../top": "!outside the root"})
}

func TestRevisions(t *testing.T) {
	r := newRepository(t)
	r.write("lib/a", "old")
	r.commit("the first commit")
	r.git("tag", "--annotate", "--message", "one", "v1")
	r.git("branch", "été")
	hash := r.git("rev-parse", "HEAD")
	r.write("lib/a", "new")
	r.commit("second")
	for _, revision := range []string{"HEAD^", "v1", "été", hash, hash[:8], ":/the first"} {
		r.reads(r.open(revision, ""), map[string]string{"lib/a": "old"})
	}
	for _, revision := range []string{"", "mian", "HEAD~9", "HEAD:lib", "HEAD:lib/a", "v1..HEAD", "^HEAD", strings.Repeat("1", len(hash)), "-h", "--all", "--output=x"} {
		if _, err := gitfiles.Open(t.Context(), revision, ".", ""); err == nil || !strings.Contains(err.Error(), fmt.Sprintf("%q is not a revision", revision)) {
			t.Errorf("%q gives %v", revision, err)
		}
	}
	if status := r.git("status", "--porcelain"); status != "" {
		t.Errorf("the work tree has changed:\n%s", status)
	}
	t.Setenv("PATH", "")
	if _, err := gitfiles.Open(t.Context(), "HEAD", ".", ""); err == nil || !strings.Contains(err.Error(), "cannot run git") {
		t.Errorf("without git: %v", err)
	}
}

func TestLinksAndSubmodules(t *testing.T) {
	r := newRepository(t)
	r.write("parts/a", "part")
	r.write("secret", "secret")
	r.commit("first")
	r.git("update-index", "--add", "--cacheinfo", "160000,"+r.git("rev-parse", "HEAD")+",vendor")
	for name, to := range map[string]string{"lib/parts": "../parts", "lib/b": "parts/a", "loop": "loop", "up": "../x", "absolute": "/x", "parts/leak": "../secret"} {
		r.link(name, to)
	}
	r.reads(r.open("HEAD", ""), map[string]string{
		"lib/parts/a": "part", "lib/b": "part", "loop": "!form a loop", "up": "!leads outside", "absolute": "!leads outside", "vendor/a": "!submodule vendor is not checked out",
	})
	r.reads(r.open("HEAD", "parts"), map[string]string{"parts/a": "part", "parts/leak": "!outside the root"})
}

func TestLFSInALinkedWorkTree(t *testing.T) {
	r := newRepository(t)
	for _, text := range []string{"fetched", "absent"} {
		id := fmt.Sprintf("%x", sha256.Sum256([]byte(text)))
		r.write(text, fmt.Sprintf("version https://git-lfs.github.com/spec/v1\noid sha256:%s\nsize %d\n", id, len(text)))
		if text == "fetched" {
			r.write(filepath.Join(".git/lfs/objects", id[:2], id[2:4], id), text)
		}
	}
	r.commit("first")
	linked := filepath.Join(t.TempDir(), "linked")
	r.git("worktree", "add", "--quiet", linked)
	for _, dir := range []string{".", linked} {
		t.Chdir(dir)
		r.reads(r.open("HEAD", ""), map[string]string{"fetched": "fetched", "absent": "!git lfs fetch"})
	}
	r.git("config", "lfs.storage", "elsewhere")
	r.reads(r.open("HEAD", ""), map[string]string{"fetched": "!git lfs fetch"})
}
