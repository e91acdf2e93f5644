package files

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

func TestResolveTakesBothSlashes(t *testing.T) {
	for name, want := range map[string]string{`maps\a b.png`: "lib/stone/maps/a b.png", "./a.png": "lib/stone/a.png", `..\..\../a.png`: "../a.png"} {
		if got := Resolve(filepath.FromSlash("lib/stone/wall.yaml"), name); got != filepath.FromSlash(want) {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
	if absolute := RealPath("a.png"); Resolve("lib/wall.yaml", absolute) != absolute {
		t.Errorf("%s is taken as relative", absolute)
	}
}

func TestFoldJoinsWhatAFileSystemMay(t *testing.T) {
	for name, twin := range map[string]string{"Oak.PNG": "oak.png", "\u00c9": "e\u0301", "ΛΊΘΟΣ": "λίθος"} {
		if Fold(name) != Fold(twin) {
			t.Errorf("%q and %q are kept apart", name, twin)
		}
	}
	if Fold("\u00e9") == Fold("e") {
		t.Error("an accent is lost")
	}
}
