package gitfiles_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

// track commits a file to Git LFS, in a repository that keeps its objects where storage says.
func (r repository) track(storage, text string) {
	r.git("lfs", "install", "--local", "--skip-repo")
	if storage != "" {
		r.git("config", "lfs.storage", storage)
	}
	r.write(".gitattributes", "*.png filter=lfs -text\n")
	r.write("a.png", text)
	r.commit("tracked")
	if r.git("cat-file", "blob", "HEAD:a.png") == text {
		r.Fatal("the file is not in Git LFS")
	}
}

func TestObjectsAreFoundWhereGitLFSPutsThem(t *testing.T) {
	if os.Getenv("TEXGRAPH_STRICT") == "" {
		t.Skip("this test takes seconds; set TEXGRAPH_STRICT=1 to run it")
	}
	needs.Program(t, "git-lfs")
	for name, storage := range map[string]func() string{
		"relative": func() string { return "../../big files" },
		"absolute": t.TempDir,
	} {
		t.Run(name, func(t *testing.T) {
			r := newRepository(t)
			r.track(storage(), "outer")

			linked := filepath.Join(t.TempDir(), "linked")
			r.git("worktree", "add", "--quiet", linked)
			t.Chdir(linked)
			r.write("b.png", "linked")
			r.git("init", "--quiet", "vendor")
			t.Chdir("vendor")
			r.track("", "inner")
			t.Chdir(linked)
			r.git("submodule", "--quiet", "add", "./vendor", "vendor")
			r.git("submodule", "--quiet", "absorbgitdirs")
			r.commit("a submodule with a store of its own")
			r.reads(r.open("HEAD", ""), map[string]string{"a.png": "outer", "b.png": "linked", "vendor/a.png": "inner"})

			t.Chdir("vendor")
			r.track(storage(), "moved")
			t.Chdir(linked)
			r.commit("a submodule with another store")
			if err := os.RemoveAll("vendor"); err != nil {
				t.Fatal(err)
			}
			r.commit("no submodule")
			r.reads(r.open("HEAD^", ""), map[string]string{"vendor/a.png": "moved"})
			r.reads(r.open("HEAD^^", ""), map[string]string{"vendor/a.png": "!has not been fetched; run: git -C "})
		})
	}
}
