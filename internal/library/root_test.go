package library

import (
	"os"
	"path/filepath"
	"testing"
)

func TestDefaultRootIsTheNearestRepository(t *testing.T) {
	top := RealPath(t.TempDir())
	library := filepath.Join(top, "game", "art", "materials")
	if err := os.MkdirAll(library, 0o750); err != nil {
		t.Fatal(err)
	}
	if DefaultRoot(filepath.Dir(top)) == filepath.Dir(top) { // else the temporary folder lies in a repository
		if got := DefaultRoot(library); got != library {
			t.Errorf("outside a repository the root is %s, want %s", got, library)
		}
	}
	for _, repository := range []string{top, filepath.Join(top, "game"), library} {
		if err := os.WriteFile(filepath.Join(repository, ".git"), nil, 0o600); err != nil {
			t.Fatal(err)
		}
		if got := DefaultRoot(library); got != repository {
			t.Errorf("the root is %s, want %s", got, repository)
		}
	}
}
