package build

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// studio is a library and its build, in a temporary folder that holds them as lib and out.
type studio struct {
	testing.TB
	Options
	top string
}

// newStudio takes pairs of a name within the library and its contents.
func newStudio(t testing.TB, pairs ...string) *studio {
	top := t.TempDir()
	s := &studio{t, Options{Dir: filepath.Join(top, "lib"), Out: filepath.Join(top, "out")}, top}
	s.must(os.Mkdir(s.Dir, 0o777))
	s.write(pairs...)
	return s
}

func (s *studio) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *studio) source(name string) string { return filepath.Join(s.Dir, filepath.FromSlash(name)) }
func (s *studio) output(name string) string { return filepath.Join(s.Out, filepath.FromSlash(name)) }

func (s *studio) manifest(graph string) string {
	return s.output(manifestFolder + "/" + manifestName(graph))
}

func (s *studio) write(pairs ...string) {
	s.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		s.put(s.source(pair[0]), pair[1])
	}
}

func (s *studio) put(file, text string) {
	s.Helper()
	s.must(os.MkdirAll(filepath.Dir(file), 0o777))
	s.must(os.WriteFile(file, []byte(text), 0o666))
}

// putUnseen rewrites a file in place, and gives it back its modification time.
func (s *studio) putUnseen(file, text string) {
	s.Helper()
	info, err := os.Stat(file)
	if s.put(file, text); err == nil {
		s.must(os.Chtimes(file, info.ModTime(), info.ModTime()))
	}
}

func (s *studio) get(file string) string {
	s.Helper()
	data, err := os.ReadFile(file)
	s.must(err)
	return string(data)
}

func (s *studio) link(to, file string) {
	s.Helper()
	if err := os.Symlink(to, file); err != nil {
		s.Skipf("no symbolic links here: %v", err)
	}
}

// with returns the same studio with other options.
func (s *studio) with(change func(*Options)) *studio {
	other := *s
	change(&other.Options)
	return &other
}

func (s *studio) dryRun() *studio { return s.with(func(o *Options) { o.DryRun = true }) }
func (s *studio) forced() *studio { return s.with(func(o *Options) { o.Force = true }) }
func (s *studio) afresh() *studio { return s.with(func(o *Options) { o.Out = s.TempDir() }) }

func (s *studio) shard(index, count int) *studio {
	return s.with(func(o *Options) { o.Shard = Shard{index, count} })
}

// try runs a build in which graphs may fail.
func (s *studio) try() *Result {
	s.Helper()
	result, err := Run(s.Context(), s.Options)
	s.must(err)
	return result
}

func (s *studio) build() *Result {
	s.Helper()
	result := s.try()
	s.must(result.Problems.Err())
	return result
}

// builds runs a build, which must make exactly these files.
func (s *studio) builds(names ...string) *Result {
	s.Helper()
	result := s.build()
	s.equal("built", result.Built, names...)
	return result
}

// fails runs a build in which exactly these graphs must fail, with a message.
func (s *studio) fails(message string, graphs ...string) *Result {
	s.Helper()
	result := s.try()
	s.equal("failed", result.Failed, graphs...)
	if text := result.Problems.Error(); !result.Problems.HasErrors() || !strings.Contains(text, message) {
		s.Fatalf("want an error with %q, got:\n%s", message, text)
	}
	return result
}

func (s *studio) equal(what string, got []string, want ...string) {
	s.Helper()
	if !slices.Equal(got, want) {
		s.Fatalf("%s %q, want %q", what, got, want)
	}
}

func (s *studio) await(what string, happened func() bool) {
	s.Helper()
	for start := time.Now(); !happened(); time.Sleep(2 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			s.Fatalf("waited a minute for %s", what)
		}
	}
}

// tree maps the files below a folder to their contents. An empty folder counts, with a final slash.
type tree map[string]string

func (t tree) names() []string { return slices.Sorted(maps.Keys(t)) }

// read leaves out the build's own state.
func (s *studio) read(dir string) tree {
	s.Helper()
	found, top := tree{}, os.DirFS(dir)
	s.must(fs.WalkDir(top, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name == stateFolder:
			return fs.SkipDir
		case entry.Type().IsRegular():
			found[name] = s.get(filepath.Join(dir, name))
		case entry.IsDir() && name != ".":
			if within, _ := fs.ReadDir(top, name); len(within) == 0 {
				found[name+"/"] = ""
			}
		}
		return nil
	}))
	return found
}

// clean returns the files of a whole build in an empty folder.
func (s *studio) clean() tree {
	s.Helper()
	other := s.afresh().shard(0, 0)
	other.build()
	return s.read(other.Out)
}

// holds requires the build's folder to have these files, byte for byte, and no others.
func (s *studio) holds(want tree) {
	s.Helper()
	got := s.read(s.Out)
	s.equal("the folder holds", got.names(), want.names()...)
	for name := range want {
		if got[name] != want[name] {
			s.Fatalf("%s has other bytes than it should", name)
		}
	}
}

// settled requires that another build has nothing to do, and that no unfinished file is left.
func (s *studio) settled() {
	s.Helper()
	s.equal("removed", s.builds().Removed)
	s.equal("the work folder holds", s.read(s.output(workFolder)).names())
}

// small returns a graph of 8×8 texels with these outputs.
func small(outputs ...string) string {
	return "texgraph: 1\nsize: 8\noutputs:\n  " + strings.Join(outputs, "\n  ") + "\n"
}

// using returns a graph whose output "a" is a node with these keys, and whose output "b" does not read it.
func using(node string, args ...any) string {
	return small("a: it", "b: v") + "nodes:\n  it: {" + fmt.Sprintf(node, args...) + "}\n"
}

// greyPNG returns a square of one value, in a file whose size does not depend on that.
func greyPNG(side int, value byte) string {
	m := image.NewGray(image.Rect(0, 0, side, side))
	m.Pix = bytes.Repeat([]byte{value}, side*side)
	var file strings.Builder
	_ = (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, m) // a Builder takes all
	return file.String()
}
