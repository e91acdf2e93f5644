package cache

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func keyOf(n int) Key { return sha256.Sum256(fmt.Append(nil, n)) }

// contentsOf fits in one block of the disk, with its header.
func contentsOf(n int) string { return strings.Repeat(fmt.Sprintf("%04d", n), 900) }

func put(s *Store, n int) {
	s.Put(keyOf(n), fmt.Append(nil, "note ", n), strings.NewReader(contentsOf(n)), int64(len(contentsOf(n))))
}

// has panics if it is given anything but what put stores.
func has(s *Store, n int) bool {
	var contents bytes.Buffer
	note, found := s.Get(keyOf(n), &contents)
	if found && (string(note) != fmt.Sprint("note ", n) || contents.String() != contentsOf(n)) {
		panic(fmt.Sprint("the entry ", n, " has other bytes than were stored"))
	}
	return found
}

func open(t testing.TB, o Options) *Store {
	s := Open(o)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func fileOf(dir string, n int) string { return filepath.Join(dir, layout, keyOf(n).file()) }

// filesIn returns all but the folders.
func filesIn(t testing.TB, dir string) (names []string) {
	t.Helper()
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func write(t testing.TB, file string, data []byte) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(file), 0o777))
	must(t, os.WriteFile(file, data, 0o666))
}

func age(t testing.TB, file string, by time.Duration) {
	t.Helper()
	must(t, os.Chtimes(file, time.Now().Add(-by), time.Now().Add(-by)))
}

func TestAnEntryIsOneFileInAVersionedFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	s := Open(Options{Dir: dir})
	put(s, 1)
	must(t, s.Close())
	want := "texgraph-cache-v1/6b/6b86b273ff34fce19d6b804eff5a3f5747ada4eaa22f1d49c01e52ddb7875b4b"
	if got := filesIn(t, dir); !slices.Equal(got, []string{want}) {
		t.Errorf("the cache holds %q", got)
	}
	if s = open(t, Options{Dir: dir}); !has(s, 1) || has(s, 2) || s.Damaged() != 0 {
		t.Error("another Store must find that entry and no other")
	}
}

func TestAnEntryWithAnyByteChangedOrCutIsRefused(t *testing.T) {
	var file bytes.Buffer
	must(t, writeEntry(&file, keyOf(1), []byte("note"), strings.NewReader("contents"), 8))
	read := func(data []byte) error {
		_, err := readEntry(bytes.NewReader(data), int64(len(data)), keyOf(1), io.Discard)
		return err
	}
	whole := file.Bytes()
	must(t, read(whole))
	for i := range whole {
		changed := slices.Clone(whole)
		changed[i] ^= 0x80
		for _, data := range [][]byte{changed, whole[:i], append(slices.Clone(whole), whole[i:]...)} {
			if err := read(data); !errors.Is(err, errDamaged) {
				t.Fatalf("%q gives %v", data, err)
			}
		}
	}
}

func TestWhatStandsInAnEntrysPlaceIsRefusedAndReplaced(t *testing.T) {
	for name, spoil := range map[string]func(file, other string) error{
		"an empty file": func(file, _ string) error { return os.WriteFile(file, nil, 0o666) },
		"a text":        func(file, _ string) error { return os.WriteFile(file, []byte(contentsOf(1)), 0o666) },
		"another entry": func(file, other string) error {
			data, err := os.ReadFile(other)
			return errors.Join(err, os.WriteFile(file, data, 0o666))
		},
		"a folder": func(file, _ string) error { return os.Mkdir(file, 0o777) },
		"a link":   func(file, other string) error { return os.Symlink(other, file) },
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			s := Open(Options{Dir: dir})
			put(s, 1)
			put(s, 2)
			must(t, os.Remove(fileOf(dir, 1)))
			if err := spoil(fileOf(dir, 1), fileOf(dir, 2)); err != nil {
				t.Skip(err)
			}
			if has(s, 1) || s.Damaged() != 1 {
				t.Error("it was not noticed")
			}
			if put(s, 1); !has(s, 1) || !has(s, 2) {
				t.Error("it was not replaced, or another entry was")
			}
			must(t, s.Close())
		})
	}
}

func TestALinkLeadsNoWriteOrTrimOutOfTheCache(t *testing.T) {
	for _, folder := range []string{workFolder, filepath.Dir(keyOf(1).file())} {
		dir, outside := t.TempDir(), t.TempDir()
		theirs := filepath.Base(keyOf(1).file())
		write(t, filepath.Join(outside, theirs), make([]byte, 1<<14))
		must(t, os.Mkdir(filepath.Join(dir, layout), 0o777))
		if err := os.Symlink(outside, filepath.Join(dir, layout, folder)); err != nil {
			t.Skip(err)
		}
		s := Open(Options{Dir: dir, Limit: 4096})
		put(s, 1)
		if err := s.Close(); err == nil || !strings.Contains(err.Error(), folder+" is not a folder") {
			t.Errorf("the error is %v", err)
		}
		if info, err := os.Stat(filepath.Join(outside, theirs)); err != nil || info.Size() != 1<<14 || len(filesIn(t, outside)) != 1 {
			t.Errorf("the folder outside holds %q", filesIn(t, outside))
		}
	}
}

func TestAFailedWriteLeavesNothingAndIsToldOnce(t *testing.T) {
	dir := t.TempDir()
	s := Open(Options{Dir: dir})
	s.Put(keyOf(1), nil, iotest.ErrReader(errors.New("first")), 9)
	s.Put(keyOf(2), nil, strings.NewReader("short"), 9)
	if err := s.Close(); err == nil || err.Error() != "cannot write to the cache "+dir+": first" || filesIn(t, dir) != nil {
		t.Errorf("%v, and the cache holds %q", err, filesIn(t, dir))
	}
}

func TestTrimmingRemovesTheLeastRecentlyUsedAndNothingForeign(t *testing.T) {
	dir := t.TempDir()
	entry := filepath.ToSlash(keyOf(99).file())
	foreign := []string{"thesis.txt", entry, "texgraph-cache-v2/" + entry, layout + "/" + entry + ".bak", layout + "/zz/" + entry[3:], layout + "/work/notes.part"}
	for _, name := range foreign {
		write(t, filepath.Join(dir, name), make([]byte, 1<<14))
		age(t, filepath.Join(dir, name), 1000*time.Hour)
	}
	s := open(t, Options{Dir: dir})
	for n := range 6 {
		put(s, n)
		age(t, fileOf(dir, n), time.Duration(100-n)*time.Hour)
	}
	has(s, 0)
	has(open(t, Options{Dir: dir, ReadOnly: true}), 1)
	must(t, Open(Options{Dir: dir, Limit: 4096, ReadOnly: true}).Close())
	must(t, Open(Options{Dir: dir, Limit: 3 * 4096}).Close())
	for n, want := range []bool{true, false, false, false, true, true} {
		if has(s, n) != want {
			t.Errorf("the entry %d is kept: %t", n, !want)
		}
	}
	for _, name := range foreign {
		_, err := os.Stat(filepath.Join(dir, name))
		must(t, err)
	}
}

func TestALongRunKeepsNearTheLimit(t *testing.T) {
	const blocks = 16
	s := open(t, Options{Dir: t.TempDir(), Limit: blocks * 4096})
	for n := range 3 * blocks {
		put(s, n)
		if all, _ := s.list(); len(all) > blocks+blocks/trimsPerLimit {
			t.Fatalf("the cache holds %d entries", len(all))
		}
	}
	s.Put(keyOf(-1), nil, bytes.NewReader(make([]byte, s.Limit)), s.Limit)
	if all, _ := s.list(); len(all) < blocks {
		t.Errorf("an entry past the limit has left %d others", len(all))
	}
}

func TestOnlyOldWorkOfAnotherMachineIsSwept(t *testing.T) {
	dir := t.TempDir()
	work := filepath.Join(dir, layout, workFolder)
	for id, since := range map[string]time.Duration{"aaaaaaaaaaaaaaaa": time.Hour, "bbbbbbbbbbbbbbbb": 25 * time.Hour} {
		for _, suffix := range []string{markerSuffix, ".1.part"} {
			write(t, filepath.Join(work, id+suffix), []byte("elsewhere"))
			age(t, filepath.Join(work, id+suffix), since)
		}
	}
	must(t, Open(Options{Dir: dir}).Close())
	if got := filesIn(t, work); !slices.Equal(got, []string{"aaaaaaaaaaaaaaaa.1.part", "aaaaaaaaaaaaaaaa.alive"}) {
		t.Errorf("the work folder holds %q", got)
	}
}
