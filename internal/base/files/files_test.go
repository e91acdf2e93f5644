package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

// enter makes a new folder the working directory, and fills it. An entry is a file, which holds
// its own name, or "link -> target".
func enter(t *testing.T, entries ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, entry := range entries {
		name, target, isLink := strings.Cut(entry, " -> ")
		if err := os.MkdirAll(filepath.Dir(name), 0o750); err != nil {
			t.Fatal(err)
		}
		if isLink {
			if err := os.Symlink(filepath.FromSlash(target), name); err != nil {
				t.Skipf("no symbolic links here: %v", err)
			}
		} else if err := os.WriteFile(name, []byte(name), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// expect reads each path, and looks for a text in its contents or its error.
func expect(t *testing.T, r Reader, wanted map[string]string) {
	t.Helper()
	for path, want := range wanted {
		data, err := r.ReadFile(filepath.FromSlash(path), 20)
		got := string(data)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %q, want %q", path, got, want)
		}
	}
}

const outside = "outside the root"

func TestARootConfinesThroughLinks(t *testing.T) {
	enter(t, "root/a", "root/..b", "root2/c", "other/d", "root/in -> a", "root/out -> ../other/d", "root/door -> ../other", "alias -> root")
	for _, root := range []string{"root", "alias", RealPath("root")} {
		expect(t, Disk{Root: root}, map[string]string{
			"root/a": "root/a", "root/..b": "root/..b", "root/in": "root/a", "alias/a": "root/a",
			"root2/c": outside, "root/../other/d": outside, "root/out": outside, "root/door/d": outside,
			"other/missing": outside, "root/door/missing": outside, "other/D": outside,
		})
		if _, err := (Disk{Root: root}).ReadFile("root/no/such", 20); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("a missing file within the root gives %v", err)
		}
	}
	if _, err := (Disk{Root: "missing"}).ReadFile("missing/a", 20); err == nil || errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing root gives %v, which must not pass for a missing file", err)
	}
}

func TestDotsLeadUpFromTheRealWorkingDirectory(t *testing.T) {
	enter(t, "repo/art/a", "repo/shared/b", "home/shared/b", "home/art -> ../repo/art")
	repo, home := RealPath("repo"), RealPath("home")
	t.Chdir(filepath.Join(home, "art"))
	if data, _ := os.ReadFile("../shared/b"); string(data) != "repo/shared/b" {
		t.Skip("this system takes .. by name")
	}
	expect(t, Disk{Root: repo}, map[string]string{"a": "repo/art/a", "../shared/b": "repo/shared/b"})
	expect(t, Disk{Root: ".."}, map[string]string{"a": "repo/art/a"})
	expect(t, Disk{Root: home}, map[string]string{"a": outside, "../shared/b": outside})
}

func TestAccentsAreFoundInEitherSpelling(t *testing.T) {
	enter(t, "caf\u00e9", "the\u0301")
	wanted := map[string]string{"cafe\u0301": "caf\u00e9", "th\u00e9": "the\u0301"}
	expect(t, Disk{}, wanted)
	for path, name := range wanted {
		if info, err := Stat(path); err != nil || info.Size() != int64(len(name)) {
			t.Errorf("Stat(%q) gives %v, %v", path, info, err)
		}
	}
}

func TestWhatCannotBeReadSaysWhy(t *testing.T) {
	enter(t, "Maps/Stone", "exactly twenty bytes", "one more than twenty.")
	sizes := map[string]string{"exactly twenty bytes": "exactly", "one more than twenty.": "larger than the limit"}
	expect(t, Disk{}, sizes)
	expect(t, FS{os.DirFS(".")}, sizes)
	expect(t, Disk{}, map[string]string{"Maps": "a folder"})
	if _, err := os.Stat("maps"); err != nil {
		expect(t, Disk{}, map[string]string{"maps/Stone": `"Maps" differs only in case`, "Maps/stone": `"Stone" differs only in case`})
	}
}

func TestRecorderListsWhatWasAskedFor(t *testing.T) {
	r := &Recorder{Reader: FS{fstest.MapFS{"a": {}, "b": {}, "c": {}}}}
	expect(t, r, map[string]string{"b": "", "a": "", "missing": "not exist"})
	if got := r.Paths(); !slices.Equal(got, []string{"a", "b", "missing"}) {
		t.Errorf("got %q", got)
	}
}
