package lock

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// Flags is what replaces a library's settings when it is locked. What is empty replaces nothing.
//
// A lock file keeps them in lines that every reader of its version takes for comments. One that
// passes over them can fail a check, but never pass a wrong picture, so they need no new version.
type Flags struct {
	Size   string `json:"size"`   // N or WxH
	Target string `json:"target"` // a built-in one's name, or a path from the library with forward slashes
}

var flagLine = regexp.MustCompile(`^#:[ \t]+(size|target)[ \t]+(.+)$`)

func (f Flags) lines() (text string) {
	if f.Size != "" {
		text += "#: size " + f.Size + "\n"
	}
	if f.Target != "" {
		text += "#: target " + quote(f.Target) + "\n"
	}
	return text
}

// Request is a call for a library to lock or check.
type Request struct {
	Dir        string
	Root       string            // see files.LibraryDisk
	Overrides  library.Overrides // its size and its target each replace the lock file's
	TargetFile string            // where that target lies, if it is not built in
	Reset      bool              // pass over the lock file's size and target
}

// Open opens a library at the size and for the target that are asked for, or else that its lock
// file records, and says which those are.
func Open(r Request) (_ *library.Library, f Flags, err error) {
	disk, o := files.LibraryDisk(r.Dir, r.Root), r.Overrides
	file := filepath.Join(r.Dir, FileName)
	data, _ := disk.ReadFile(file, limits.LockBytes) // Run says what is wrong with it
	recorded := readFlags(file, data)
	if r.Reset {
		recorded = nil
	}
	if o.Compile.Width == 0 {
		err = recorded.use("size", func(text string) (err error) {
			o.Compile.Width, o.Compile.Height, err = graphfile.ParseSize(text)
			return err
		})
	}
	if err == nil && o.Target == nil {
		err = recorded.use("target", func(text string) (err error) {
			f.Target = text
			o.Target, err = r.load(text)
			return err
		})
	} else if err == nil {
		f.Target = r.nameOfTarget()
	}
	if err != nil {
		return nil, Flags{}, err
	}
	if o.Compile.Width != 0 {
		f.Size = strings.TrimSuffix(fmt.Sprintf("%dx%d", o.Compile.Width, o.Compile.Height), "x0")
	}
	l, err := library.Open(r.Dir, library.Options{Tree: library.Disk{Reader: disk}, Overrides: o, Witnesses: []library.Witness{NewWitness()}})
	return l, f, err
}

// nameOfTarget is the same from every working directory, and in every clone.
func (r Request) nameOfTarget() string {
	if r.TargetFile == "" {
		return r.Overrides.Target.Name
	}
	file := filepath.Join(files.RealPath(filepath.Dir(r.TargetFile)), filepath.Base(r.TargetFile))
	name, err := filepath.Rel(files.RealPath(r.Dir), file)
	switch {
	case err != nil: // it is on another drive
		return filepath.ToSlash(file)
	case filepath.IsLocal(name):
		return "./" + filepath.ToSlash(name)
	}
	return filepath.ToSlash(name)
}

// TargetFrom returns the target as --target takes it, for a library in a folder.
func (f Flags) TargetFrom(dir string) string {
	if !target.IsPath(f.Target) {
		return f.Target
	}
	file, actual := files.Resolve(filepath.Join(dir, FileName), f.Target), files.Resolve(filepath.Join(files.RealPath(dir), FileName), f.Target)
	if !target.IsPath(file) || files.RealPath(file) != files.RealPath(actual) { // dir is a link, and .. does not lead back
		return actual
	}
	return file
}

// load reads a recorded target. As with --target, it may lie outside the default root. But a lock
// file can be anyone's, so nothing is told of a file there that is no target.
func (r Request) load(name string) (*target.Target, error) {
	file := Flags{Target: name}.TargetFrom(r.Dir)
	t, err := target.Load(file, files.LibraryDisk(r.Dir, r.Root))
	if err != nil && r.Root == "" {
		if outside, err := target.Load(file, files.Disk{}); err == nil {
			return outside, nil
		}
	}
	return t, err
}

// record has the values that a lock file gives for each flag.
type record map[string][]recordedValue

type recordedValue struct {
	text string
	pos  diag.Pos
}

// readFlags reads even a file with a merge conflict, as lock is to keep its flags when it mends it.
// It leaves alone one of a later version.
func readFlags(file string, data []byte) record {
	source, found := &diag.Source{Name: file, Text: yamlfile.Decode(data)}, record{}
	for i, line := range strings.Split(source.Text, "\n") {
		line = strings.Trim(line, " \t")
		if versionOf(line) > version {
			return nil
		}
		if parts := flagLine.FindStringSubmatch(line); parts != nil {
			if text, err := strconv.Unquote(parts[2]); err == nil {
				parts[2] = text
			}
			found[parts[1]] = append(found[parts[1]], recordedValue{parts[2], diag.Pos{Source: source, Line: i + 1}})
		}
	}
	return found
}

// use passes a flag's value, if it has one, to take, and places its errors.
func (r record) use(flag string, take func(string) error) error {
	values := r[flag]
	if len(values) == 0 {
		return nil
	}
	fix := fmt.Sprintf("give --%s; or, to go by the library's settings, lock with --reset", flag)
	for _, other := range values {
		if other.text != values[0].text {
			return diag.Errorf(other.pos, "the lock file records both the %s %s and %s, as a merge can leave it", flag, values[0].text, other.text).WithFix("%s", fix)
		}
	}
	problems := diag.From(take(values[0].text))
	for i, p := range problems {
		if p.Pos.Source == nil {
			problems[i] = diag.Errorf(values[0].pos, "%s", p.Message).WithFix("%s", cmp.Or(p.Fix, fix))
		}
	}
	return problems.Err()
}

// flags returns the first value of each.
func (r record) flags() (f Flags) {
	for flag, to := range map[string]*string{"size": &f.Size, "target": &f.Target} {
		if len(r[flag]) > 0 {
			*to = r[flag][0].text
		}
	}
	return f
}
