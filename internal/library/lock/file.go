// Package lock hashes a library's pixels, and reads and writes the file that keeps the hashes.
package lock

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// FileName is the name of a library's lock file.
const FileName = "texgraph.lock"

const (
	header  = "texgraph-lock"
	version = 1
	relock  = "write it afresh with: texgraph lock"
)

// Lock has the pictures of a library, each by its path in a build less the extension.
type Lock map[string]Picture

// Picture is what is locked of one output.
type Picture struct {
	Size string // WxH, or WxHxD
	Hash string
}

// Bytes returns the lock file: a header, the flags, then one line a picture, in order.
func (l Lock) Bytes(f Flags) []byte {
	text := fmt.Appendf(nil, "%s %d\n%s", header, version, f.lines())
	for _, name := range slices.Sorted(maps.Keys(l)) {
		text = fmt.Appendf(text, "%s %s %s\n", quote(name), l[name].Size, l[name].Hash)
	}
	return text
}

// quote leaves a name bare if nothing could mistake it. It escapes all but ASCII in one that is
// not, as what counts as printable changes with Unicode.
func quote(name string) string {
	odd := func(c rune) bool { return unicode.IsControl(c) || unicode.IsSpace(c) }
	if name == "" || strings.ContainsAny(name[:1], `"#<>=|`) || strings.ContainsFunc(name, odd) || yamlfile.Decode([]byte(name)) != name {
		return strconv.QuoteToASCII(name)
	}
	return name
}

func unquote(name string) (_ string, err error) {
	if strings.HasPrefix(name, `"`) {
		name, err = strconv.Unquote(name)
	}
	return norm.NFC.String(name), err
}

var (
	start    = regexp.MustCompile(`^` + header + `[ \t]+([1-9]\d{0,8})$`)
	entry    = regexp.MustCompile(`^(\S+|".*")[ \t]+(\d+x\d+(?:x\d+)?)[ \t]+([0-9a-fA-F]{32})$`)
	conflict = regexp.MustCompile(`^(<{7}|={7}|>{7}|\|{7})`)
)

// versionOf returns the version that a line gives, or 0 if it is no header.
func versionOf(line string) (n int) {
	if parts := start.FindStringSubmatch(line); parts != nil {
		n, _ = strconv.Atoi(parts[1])
	}
	return n
}

// names lists the pictures of a lock file, even one with a merge conflict. It is quick, as a build
// with nothing to do may need it.
func names(data []byte) (all []string) {
	for line := range strings.Lines(yamlfile.Decode(data)) {
		line = strings.TrimSpace(line)
		for range 2 { // the hash and the size
			line = strings.TrimSpace(line[:strings.LastIndexAny(line, " \t")+1])
		}
		if name, err := unquote(line); err == nil && name != "" && line[0] != '#' {
			all = append(all, name)
		}
	}
	return all
}

// Parse reads a lock file in any encoding and with any line ends. Its lines may be in any order,
// and repeated, as a merge can leave them.
func Parse(file string, data []byte) (Lock, error) {
	source := &diag.Source{Name: file, Text: yamlfile.Decode(data)}
	fail := func(line int, fix, format string, args ...any) (Lock, error) {
		return nil, diag.Errorf(diag.Pos{Source: source, Line: line}, format, args...).WithFix("%s", fix)
	}
	lines := strings.Split(source.Text, "\n")
	// A later version is looked for first, as no other fault may let it be overwritten.
	for i, line := range lines {
		lines[i] = strings.Trim(line, " \t")
		if n := versionOf(lines[i]); n > version {
			return nil, &NewerError{diag.Errorf(diag.Pos{Source: source, Line: i + 1},
				"this lock file has format version %d, newer than the version %d that this program reads", n, version).WithFix("update texgraph")}
		}
	}
	if i := slices.IndexFunc(lines, conflict.MatchString); i >= 0 {
		return fail(i+1, "merge the graphs, then "+relock, "the lock file has an unresolved merge conflict")
	}
	l, started := Lock{}, false
	for i, line := range lines {
		switch {
		case line == "" || line[0] == '#':
			continue
		case versionOf(line) > 0:
			started = true
			continue
		case strings.HasPrefix(line, files.LFSPointer):
			return fail(i+1, "fetch it with: git lfs pull", "this is a Git LFS pointer, not the file itself")
		case !started:
			return fail(i+1, relock, `this is not a lock file, which starts with "%s %d"`, header, version)
		}
		parts := entry.FindStringSubmatch(line)
		if parts == nil {
			return fail(i+1, relock, "this line is not a name, a size and a hash")
		}
		name, err := unquote(parts[1])
		if err != nil {
			return fail(i+1, relock, "this name's quotes are faulty")
		}
		picture := Picture{parts[2], strings.ToLower(parts[3])}
		if first, twice := l[name]; twice && first != picture {
			return fail(i+1, relock, "%s is locked twice, with different pixels, as a merge can leave it", name)
		}
		l[name] = picture
	}
	if !started {
		return fail(0, relock, "the lock file is empty")
	}
	return l, nil
}

// NewerError refuses a lock file that a later texgraph wrote.
type NewerError struct{ diag.Problem }

func (e *NewerError) Unwrap() error { return e.Problem }

// Changes names the pictures in which two locks differ, in order.
type Changes struct {
	Changed []string `json:"changed"`
	Added   []string `json:"added"`
	Removed []string `json:"removed"`
}

// Count returns how many pictures differ.
func (c Changes) Count() int { return len(c.Changed) + len(c.Added) + len(c.Removed) }

// Compare says how after differs from before. No list is nil.
func Compare(before, after Lock) Changes {
	c := Changes{[]string{}, []string{}, []string{}}
	for _, name := range slices.Sorted(maps.Keys(after)) {
		if old, found := before[name]; !found {
			c.Added = append(c.Added, name)
		} else if old != after[name] {
			c.Changed = append(c.Changed, name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(before)) {
		if _, found := after[name]; !found {
			c.Removed = append(c.Removed, name)
		}
	}
	return c
}
