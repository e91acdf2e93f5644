package lock_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/library/lock"
)

const (
	hashA, hashB = "0123456789abcdef0123456789abcdef", "fedcba9876543210fedcba9876543210"

	header = "texgraph-lock 1\n"
	first  = "béton_ao 4x2 " + hashA + "\n"
	second = `"old wall_ao" 4x2x3 ` + hashB + "\n"
	clean  = header + first + second
)

var parsed = lock.Lock{"béton_ao": {Size: "4x2", Hash: hashA}, "old wall_ao": {Size: "4x2x3", Hash: hashB}}

func wide(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func savedForms() map[string]string {
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	windows1252, _ := charmap.Windows1252.NewEncoder().String(crlf)
	return map[string]string{
		"clean": clean, "BOM": "\uFEFF" + clean, "CRLF": crlf, "CR": strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE": wide("\uFEFF"+crlf, false), "UTF-16BE": wide("\uFEFF"+clean, true), "UTF-16 without BOM": wide(crlf, false),
		"Windows-1252": windows1252, "macOS accents": norm.NFD.String(clean), "no last newline": strings.TrimSpace(clean),
		"edited":      "# ours\n\n" + header + "  " + second + "béton_ao\t4x2  " + strings.ToUpper(hashA) + " \n\n",
		"line twice":  clean + first,
		"union merge": clean + clean,
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	if got := string(parsed.Bytes(lock.Flags{})); got != clean {
		t.Errorf("wrote %q", got)
	}
	for name, text := range savedForms() {
		if got, err := lock.Parse("x.lock", []byte(text)); err != nil || !maps.Equal(got, parsed) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
}

var faults = map[string]string{
	"":                  "x.lock: the lock file is empty",
	first:               "x.lock:1: this is not a lock file",
	"texgraph-lock 0\n": "x.lock:1: this is not a lock file",
	"version https://git-lfs.github.com/spec/v1\n":                           "x.lock:1: this is a Git LFS pointer",
	"texgraph-lock 2\n======= anything at all\n":                             "x.lock:1: this lock file has format version 2, newer",
	clean + "texgraph-lock 2\n":                                              "x.lock:4: this lock file has format version 2, newer",
	header + "<<<<<<< HEAD\n" + first + "=======\n" + second + ">>>>>>> b\n": "x.lock:2: the lock file has an unresolved merge conflict",
	"<<<<<<< HEAD\n" + clean:                                                 "x.lock:1: the lock file has an unresolved merge conflict",
	clean + "béton_ao 4x2 " + hashB:                                          "x.lock:4: béton_ao is locked twice",
	clean[:len(clean)-5]:                                                     "x.lock:3: this line is not a name, a size and a hash",
	header + `"a\q" 4x2 ` + hashA:                                            "x.lock:2: this name's quotes are faulty",
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range faults {
		_, err := lock.Parse("x.lock", []byte(text))
		if err == nil || !strings.HasPrefix(err.Error(), want) || errors.As(err, new(*lock.NewerError)) != strings.HasSuffix(want, "newer") {
			t.Errorf("%q gives %v\nwant %s", text, err, want)
		}
	}
}

func TestCompare(t *testing.T) {
	a, b, larger := lock.Picture{Size: "1x1", Hash: hashA}, lock.Picture{Size: "1x1", Hash: hashB}, lock.Picture{Size: "2x1", Hash: hashA}
	c := lock.Compare(lock.Lock{"same": a, "pixels": a, "size": a, "gone": a}, lock.Lock{"same": a, "pixels": b, "size": larger, "new": a})
	if !slices.Equal(c.Changed, []string{"pixels", "size"}) || !slices.Equal(c.Added, []string{"new"}) || !slices.Equal(c.Removed, []string{"gone"}) || c.Count() != 4 {
		t.Errorf("%+v", c)
	}
}

// Any text is refused at a place in it, or is a lock that survives being written. Any text
// survives as a name, on one line.
func FuzzParse(f *testing.F) {
	for _, text := range savedForms() {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text)
	}
	for _, name := range []string{"#1_ao", "=======_ao", `"a"_ao`, "a\u200bb", "a\u00a0b", "a\u00adb", "a\xffb", "a\uffffb", "a\x1a", "texgraph-lock"} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, text string) {
		survives := func(l lock.Lock) {
			written := l.Bytes(lock.Flags{})
			if again, err := lock.Parse("x.lock", written); err != nil || !maps.Equal(again, l) || strings.Count(string(written), "\n") != 1+len(l) {
				t.Fatalf("%q is written as %q, and read as %q: %v", l, written, again, err)
			}
		}
		if l, err := lock.Parse("x.lock", []byte(text)); err == nil {
			survives(l)
		} else if p := diag.From(err)[0]; p.Pos.Source == nil || p.Pos.Line > 1+strings.Count(p.Pos.Source.Text, "\n") || !strings.HasPrefix(err.Error(), "x.lock") {
			t.Fatalf("the error has no place: %v", err)
		}
		survives(lock.Lock{norm.NFC.String(text): {Size: "1x1", Hash: hashA}})
	})
}
