package target_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/testing/needs"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

const side = 16

// load returns a built-in target, or reads the text of one called studio.yaml.
func load(source string) (*target.Target, error) {
	if !strings.Contains(source, ":") {
		return target.Load(source, nil)
	}
	return target.Load("studio.yaml", files.FS{FS: fstest.MapFS{"studio.yaml": {Data: []byte(source)}}})
}

func plan(t *testing.T, targetSource, graph string, to outfile.Destination) (job.Plan, error) {
	t.Helper()
	return jobOf(t, targetSource, graph, to).Plan()
}

func jobOf(t *testing.T, targetSource, graph string, to outfile.Destination) job.Job {
	t.Helper()
	var err error
	if to.Target, err = load(targetSource); err != nil {
		t.Fatal(err)
	}
	doc, err := rendertest.Load(graph)
	if err != nil {
		t.Fatal(err)
	}
	return job.Job{Graph: doc, Compile: compile.Options{Width: side}, To: &to}
}

// folder has files by their names.
type folder map[string][]byte

// export renders a graph called test, as PNG.
func export(t *testing.T, targetSource, graph string) folder {
	t.Helper()
	return exportAs(t, targetSource, graph, "test", encode.PNG)
}

func exportAs(t *testing.T, targetSource, graph, name string, format encode.Format) folder {
	t.Helper()
	written, _ := write(t, jobOf(t, targetSource, graph, outfile.Destination{Path: t.TempDir(), Stem: name, Options: encode.Options{Format: format}}))
	return written
}

// write returns a job's files, and its warnings with their fixes, one a line.
func write(t *testing.T, j job.Job) (written folder, warnings string) {
	t.Helper()
	r, err := j.Start()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	if err := r.Write(t.Context()); err != nil {
		t.Fatal(err)
	}
	for _, w := range append(r.Warnings(), r.Notes...) {
		warnings += w.Message + "; " + w.Fix + "\n"
	}
	written = folder{}
	entries, _ := os.ReadDir(j.To.Path)
	for _, entry := range entries {
		if written[entry.Name()], err = os.ReadFile(filepath.Join(j.To.Path, entry.Name())); err != nil {
			t.Fatal(err)
		}
	}
	return written, warnings
}

// names lists the files, less "test_" and ".png".
func (f folder) names() string {
	return strings.NewReplacer("test_", "", ".png", "").Replace(strings.Join(slices.Sorted(maps.Keys(f)), " "))
}

// picture decodes a map with Go's own PNG reader.
func (f folder) picture(t *testing.T, name string) image.Image {
	t.Helper()
	m, err := png.Decode(bytes.NewReader(f["test_"+name+".png"]))
	if err != nil {
		t.Fatalf("%s, among %s: %v", name, f.names(), err)
	}
	return m
}

// stored returns a pixel's numbers from 0 to 1, not multiplied by alpha, and the step between two codes.
func stored(m image.Image, x, y int) (rgba [4]float64, step float64) {
	switch c := m.At(x, y).(type) {
	case color.NRGBA:
		return [4]float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, float64(c.A) / 255}, 1.0 / 255
	case color.NRGBA64:
		return [4]float64{float64(c.R) / 65535, float64(c.G) / 65535, float64(c.B) / 65535, float64(c.A) / 65535}, 1.0 / 65535
	case color.Gray16, color.RGBA64:
		step = 1.0 / 65535
	default:
		step = 1.0 / 255
	}
	r, g, b, _ := m.At(x, y).RGBA()
	return [4]float64{float64(r) / 65535, float64(g) / 65535, float64(b) / 65535, 1}, step
}

// documentedTarget returns the example in the manual.
func documentedTarget(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(needs.Root(t), "docs", "targets.md"))
	if err != nil {
		t.Fatal(err)
	}
	return string(regexp.MustCompile("(?s)```yaml\n# studio.yaml\n(target: 1\n.*?)```").FindSubmatch(page)[1])
}

// subsets returns a graph for each choice of the outputs of everything.
func subsets() (graphs []string) {
	lines := strings.Split(strings.TrimSpace(everything), "\n")[1:]
	for choice := 1; choice < 1<<len(lines); choice++ {
		graph := "outputs:\n"
		for i, line := range lines {
			if choice>>i&1 != 0 {
				graph += line + "\n"
			}
		}
		graphs = append(graphs, graph)
	}
	return graphs
}
