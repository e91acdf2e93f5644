package compat

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/eval"
)

// pictureHashes returns a line for each way in which a graph is rendered. The sizes are large enough
// for a blur to take its coarse grid, and for values to be carried from one level to the next.
func pictureHashes(t *testing.T, name string) (lines []string) {
	g, err := eval.Load(filepath.Join(frozen, "graphs", name))
	must(t, err)
	add := func(label string, o eval.Options) {
		o.Warn = func(p eval.Problem) { t.Error(p) }
		images, err := g.RenderAll(t.Context(), o)
		must(t, err)
		hash := sha256.New()
		for _, m := range images {
			fmt.Fprintln(hash, m.Name(), m.Space(), m.Bounds())
			for c := range m.Channels() {
				must(t, binary.Write(hash, binary.LittleEndian, m.Floats(c)))
			}
		}
		lines = append(lines, fmt.Sprintf("%s %s %x\n", name, label, hash.Sum(nil)[:12]))
	}
	add("512", eval.Options{Width: 512})
	add("330x270", eval.Options{Width: 330, Height: 270, Seed: new(7.0)})
	for _, preset := range g.Presets() {
		add("264:"+preset, eval.Options{Width: 264, Preset: preset})
	}
	return lines
}

// The hashes are those that the first release gives. No flag rewrites them: a line changes only
// when a wrong result is corrected.
func TestVersion1GraphsKeepTheirPixels(t *testing.T) {
	names, err := fs.Glob(os.DirFS(filepath.Join(frozen, "graphs")), "*/*.yaml")
	must(t, err)
	released := map[string][]string{}
	for line := range strings.Lines(read(t, frozen, "pixels.txt")) {
		name, _, _ := strings.Cut(line, " ")
		released[name] = append(released[name], line)
	}
	if len(names) != len(released) {
		t.Errorf("there are %d graphs, and hashes of %d", len(names), len(released))
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := pictureHashes(t, name); !slices.Equal(got, released[name]) {
				t.Errorf("got\n%swant\n%s", strings.Join(got, ""), strings.Join(released[name], ""))
			}
		})
	}
}
