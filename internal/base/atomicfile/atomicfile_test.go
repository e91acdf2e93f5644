package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func expectNames(t *testing.T, folder string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	if !slices.EqualFunc(entries, want, func(entry fs.DirEntry, name string) bool { return entry.Name() == name }) {
		t.Errorf("the folder holds %v, want %v", entries, want)
	}
}

// replacing starts to replace a file that holds "old" by one that holds "new".
func replacing(t *testing.T) (f *File, path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "a")
	must(t, os.WriteFile(path, []byte("old"), 0o666))
	f, err := Create(path)
	must(t, err)
	t.Cleanup(f.Abort)
	_, err = f.Write([]byte("new"))
	must(t, err)
	return f, path
}

func TestOnlyCommitChangesTheTarget(t *testing.T) {
	f, path := replacing(t)
	_, err := f.WriteAt([]byte("o"), 1)
	must(t, err)
	must(t, f.Close())
	expectContent(t, path, "old")
	if !IsTemp(f.temp.Name()) || IsTemp(path) {
		t.Error("IsTemp confuses the two files")
	}
	must(t, f.Commit())
	must(t, f.Commit())
	f.Abort()
	expectContent(t, path, "now")
	expectNames(t, filepath.Dir(path), "a")
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	for name, fail := range map[string]func(*File){
		"abort":        (*File).Abort,
		"failed write": func(f *File) { _, _ = f.WriteAt([]byte("x"), -1) },
	} {
		f, path := replacing(t)
		fail(f)
		if err := f.Commit(); err == nil || !strings.Contains(err.Error(), path) || strings.Contains(err.Error(), tempPrefix) {
			t.Errorf("%s: Commit gave %v", name, err)
		}
		expectContent(t, path, "old")
		expectNames(t, filepath.Dir(path), "a")
	}
}

func TestWriteFileMakesFoldersAndTakesTheLongestName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a", "b", strings.Repeat("c", 255))
	must(t, WriteFile(path, []byte("new")))
	expectContent(t, path, "new")
}

func TestBadTargets(t *testing.T) {
	folder := t.TempDir()
	file := filepath.Join(folder, "a")
	must(t, WriteFile(file, nil))
	for _, path := range []string{folder, filepath.Join(folder, "b") + "/"} {
		if err := WriteFile(path, nil); !errors.Is(err, errFolder) {
			t.Errorf("%s gave %v", path, err)
		}
	}
	for _, path := range []string{"", filepath.Join(file, "b")} {
		if err := WriteFile(path, nil); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path) {
			t.Errorf("%q gave %v", path, err)
		}
	}
	expectNames(t, folder, "a")
}

func TestWritersAtOnceLeaveOneWholeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	const size = 1 << 16
	var writers sync.WaitGroup
	for _, letter := range "abcd" {
		writers.Go(func() {
			for range 10 {
				err := WriteFile(path, []byte(strings.Repeat(string(letter), size)))
				got, _ := os.ReadFile(path)
				if err != nil || len(got) != size || strings.Trim(string(got), string(got[0])) != "" {
					t.Errorf("read a mixed or short file of %d bytes; %v", len(got), err)
				}
			}
		})
	}
	writers.Wait()
	expectNames(t, filepath.Dir(path), "a")
}
