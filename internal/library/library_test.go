package library

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/files"
)

const plainGraph = "texgraph: 1\nsize: 8\nparams: {k: 1}\npresets: {dark: {k: 0.5}, pale: {k: 2}}\noutputs: {ao: u * k}\n"

// open writes pairs of a name and its contents in a new working directory, and opens that.
func open(t *testing.T, o Overrides, pairs ...string) (*Library, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for pair := range slices.Chunk(pairs, 2) {
		if err := errors.Join(os.MkdirAll(filepath.Dir(pair[0]), 0o777), os.WriteFile(pair[0], []byte(pair[1]), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return Open(".", Options{Tree: Disk{Reader: files.Disk{}}, Overrides: o})
}

func paths(t *testing.T, l *Library, err error) string {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, g := range l.Graphs {
		all = append(all, g.Path)
	}
	return strings.Join(all, " ")
}

func TestGraphsAreToldFromOtherFiles(t *testing.T) {
	l, err := open(t, Overrides{},
		"a.yaml", plainGraph, "b/c.YML", plainGraph, "d.json", `{"texgraph": 1, "outputs": {"a": 1}}`, "utf16.yaml", utf16LE(plainGraph),
		"broken.yaml", "texgraph: 1\n\tnodes: [", "cut.json", `{"texgraph": 1, "outp`, "keyless.yaml", "nodes: {}\noutputs: {}\n",
		"pointer.yaml", "version https://git-lfs.github.com/spec/v1\n",
		// These are passed over.
		"ci.yaml", "jobs:\n  texgraph: {}\n", "bad.yaml", "a: [", "empty.yaml", "", "package.json", `{"scripts": {"texgraph": "x"}}`,
		"notes.txt", plainGraph, "a.yaml~", plainGraph, "._a.yaml", plainGraph, ".trash/a.yaml", plainGraph, "node_modules/a.yaml", plainGraph)
	const want = "a.yaml b/c.YML broken.yaml cut.json d.json keyless.yaml pointer.yaml utf16.yaml"
	if got := paths(t, l, err); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if os.Symlink(".", "loop") == nil {
		l, err = Open(".", Options{Tree: Disk{Reader: files.Disk{}}})
		if got := paths(t, l, err); got != want {
			t.Errorf("with a link to a folder, got %s", got)
		}
	}
}

func TestAnEmptiedFileGetsAWarning(t *testing.T) {
	for _, text := range []string{"", "\r\n", "\x00\x00\x00\x00"} {
		l, err := open(t, Overrides{}, "a.yaml", plainGraph, "b.yaml", text, "ci.yaml", "a: 1")
		if got := paths(t, l, err); got != "a.yaml" || len(l.Warnings) != 1 || !strings.Contains(l.Warnings[0].Pos.String(), "b.yaml") {
			t.Errorf("%q gives the graphs %s, and the warnings %v", text, got, l.Warnings)
		}
	}
}

func TestALibraryWithoutGraphsIsAnError(t *testing.T) {
	for _, files := range [][]string{nil, {"ci.yaml", "a: 1"}, {"a.yaml", plainGraph, SettingsName, "library: 1\nexclude: a.yaml"}} {
		if _, err := open(t, Overrides{}, files...); !errors.Is(err, ErrEmpty) {
			t.Errorf("%q gives %v", files, err)
		}
	}
}

func TestPatterns(t *testing.T) {
	all := []string{"a.yaml", "a_wip.yaml", "e\u0301/d.yaml", "old/parts/c.yaml", "parts/b.yaml", "parts/deep/c.yaml"}
	var files []string
	for _, name := range all {
		files = append(files, name, plainGraph)
	}
	for pattern, excluded := range map[string]string{
		"parts":           "old/parts/c.yaml parts/b.yaml parts/deep/c.yaml",
		"parts/":          "old/parts/c.yaml parts/b.yaml parts/deep/c.yaml",
		"/parts":          "parts/b.yaml parts/deep/c.yaml",
		`.\parts\`:        "parts/b.yaml parts/deep/c.yaml",
		"parts/**":        "parts/b.yaml parts/deep/c.yaml",
		`parts\*.yaml`:    "parts/b.yaml",
		"**/parts/c.yaml": "old/parts/c.yaml",
		"*_wip.yaml":      "a_wip.yaml",
		"{a,b}.yaml":      "a.yaml parts/b.yaml",
		"\u00e9":          "e\u0301/d.yaml",
		"Parts":           "",
		"a":               "",
	} {
		l, err := open(t, Overrides{}, append(files, SettingsName, "library: 1\nexclude: '"+pattern+"'\n")...)
		kept := strings.Fields(paths(t, l, err))
		gone := slices.DeleteFunc(slices.Clone(all), func(name string) bool { return slices.Contains(kept, name) })
		if got := strings.Join(gone, " "); got != excluded {
			t.Errorf("%s excludes %q, want %q", pattern, got, excluded)
		}
		if warned := strings.Contains(l.Warnings.Error(), "texgraph.yaml:2:10: warning: this pattern matches nothing"); warned != (excluded == "") {
			t.Errorf("%s gives the warnings %q", pattern, l.Warnings)
		}
	}
}

func TestSettingsInTheWrongPlaceAreNotIgnored(t *testing.T) {
	for _, name := range []string{"texgraph.yml", "texgraph.yaml.txt"} {
		if _, err := open(t, Overrides{}, "a.yaml", plainGraph, name, "library: 1\n"); err == nil || !strings.Contains(err.Error(), "must be called texgraph.yaml") {
			t.Errorf("%s gives %v", name, err)
		}
	}
	l, err := open(t, Overrides{}, "b/a.yaml", plainGraph, "b/"+SettingsName, "library: 1\nexclude: a.yaml\n")
	if paths(t, l, err) != "b/a.yaml" || !strings.Contains(l.Warnings.Error(), "only the settings at the top") {
		t.Errorf("the warnings are %q", l.Warnings)
	}
}
