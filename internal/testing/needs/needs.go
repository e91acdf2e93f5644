// Package needs lets a test ask for something outside the repository. Where that is missing the
// test is skipped, unless TEXGRAPH_STRICT is set, as .ci/run does: then it fails.
package needs

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing skips or fails the test for want of what.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("TEXGRAPH_STRICT") != "" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("%s is missing", what)
}

// Minutes skips a test that builds for other platforms, unless TEXGRAPH_PLATFORMS or
// TEXGRAPH_STRICT is set.
func Minutes(t testing.TB) {
	t.Helper()
	if os.Getenv("TEXGRAPH_PLATFORMS") == "" && os.Getenv("TEXGRAPH_STRICT") == "" {
		t.Skip("this test takes minutes to build; set TEXGRAPH_PLATFORMS=1 to run it")
	}
}

// Strict skips a slow test unless TEXGRAPH_STRICT is set.
func Strict(t testing.TB) {
	t.Helper()
	if os.Getenv("TEXGRAPH_STRICT") == "" {
		t.Skip("this test is slow; set TEXGRAPH_STRICT=1 to run it")
	}
}

// Cases returns how many cases a test should try: a few, or all where TEXGRAPH_STRICT is set.
func Cases(few, all int) int {
	if os.Getenv("TEXGRAPH_STRICT") == "" {
		return few
	}
	return all
}

// Program returns the path of an installed program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "the program "+name)
	}
	return path
}

// Shared returns the path of a file in the folder "shared" beside the repository.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(t, "../shared/"+name)
	}
	return path
}

// Root returns the repository's top folder, which must hold the working directory.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	for err == nil {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			break
		}
		dir = filepath.Dir(dir)
	}
	t.Fatal("no go.mod above the working directory")
	return ""
}
