package lock_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/library/build"
	"github.com/texgraph/texgraph/internal/library/lock"
)

func write(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, dir, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func run(ctx context.Context, t *testing.T, dir string, o lock.Options) (*lock.Result, error) {
	t.Helper()
	l, err := library.Open(dir, library.Options{Tree: library.Disk{Reader: files.Disk{}}})
	if err != nil {
		t.Fatal(err)
	}
	return lock.Run(ctx, l, o)
}

// locked writes a library's lock file, and returns it.
func locked(t *testing.T, dir string, pool library.PoolOptions) string {
	t.Helper()
	if result, err := run(t.Context(), t, dir, lock.Options{Pool: pool}); err != nil || result.Problems.HasErrors() {
		t.Fatal(err, result.Problems)
	}
	return read(t, dir, lock.FileName)
}

// version1 returns a copy of a library that the first release locked. Its files must never change.
func version1(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/v1")); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestVersion1StillMatches(t *testing.T) {
	dir := version1(t)
	result, err := run(t.Context(), t, dir, lock.Options{Check: true})
	if err != nil || result.Count() != 0 || result.Outputs != 7 {
		t.Errorf("%+v, %v", result, err)
	}
}

// pngRows returns each row's big-endian samples, and the channels and bits, as Go's reader finds them.
func pngRows(t *testing.T, data []byte) (rows [][]byte, layout string) {
	t.Helper()
	m, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	bits, channels := data[24], map[byte][]int{0: {0}, 4: {0, 3}, 2: {0, 1, 2}, 6: {0, 1, 2, 3}}[data[25]]
	for y := range m.Bounds().Dy() {
		var row []byte
		for x := range m.Bounds().Dx() {
			for _, c := range channels {
				row = binary.BigEndian.AppendUint16(row, straight(m, x, y)[c])[:len(row)+int(bits)/8]
			}
		}
		rows = append(rows, row)
	}
	return rows, fmt.Sprint(len(channels), " ", bits)
}

func straight(m image.Image, x, y int) [4]uint16 {
	if c, ok := m.At(x, y).(color.NRGBA); ok {
		return [4]uint16{uint16(c.R) << 8, uint16(c.G) << 8, uint16(c.B) << 8, uint16(c.A) << 8}
	}
	c := color.NRGBA64Model.Convert(m.At(x, y)).(color.NRGBA64)
	return [4]uint16{c.R, c.G, c.B, c.A}
}

// pfmRows is pngRows for a little-endian PFM, whose bottom row comes first.
func pfmRows(data []byte) (rows [][]byte, layout string) {
	parts := bytes.SplitN(data, []byte("\n"), 4)
	height, _ := strconv.Atoi(strings.Fields(string(parts[1]))[1])
	for sample := range slices.Chunk(parts[3], 4) {
		if slices.Reverse(sample); string(sample) == "\x80\x00\x00\x00" {
			sample[0] = 0
		}
	}
	rows = slices.Collect(slices.Chunk(parts[3], len(parts[3])/height))
	slices.Reverse(rows)
	return rows, map[string]string{"Pf": "1 32", "PF": "3 32"}[string(parts[0])]
}

func TestTheDocumentedHashOfWhatABuildWrites(t *testing.T) {
	dir, out := version1(t), t.TempDir()
	write(t, dir, "texgraph.yaml", `
library: 1
size: 300x203
presets: all
seeds: [3]
targets: [plain, unity-urp]
rules: [{match: floats.yaml, format: pfm, targets: [plain]}]`)
	write(t, dir, "kinds.yaml", `
texgraph: 1
nodes: {spots: {type: noise}, soft: {type: blur, input: spots, sigma: 0.01}}
outputs:
  roughness: soft * 3 - 1
  holes: sqrt(u - 0.5)
  pair: {value: "[u, v]", channels: 2}
  deep_color: {value: "rgb(u, v, spots, u)", depth: 16}`)
	write(t, dir, "floats.yaml", `
texgraph: 1
outputs:
  base_color: rgb(u, v, 7)
  normal: normal([u - 0.5, v - 0.5, 1])
  height: "u < 0.5 ? -floor(u) : sqrt(v - 0.5)"`)
	if result, err := build.Run(t.Context(), build.Options{Dir: dir, Out: out}); err != nil || len(result.Failed) > 0 {
		t.Fatal(result, err)
	}
	lines := map[string]string{}
	var names []string
	err := fs.WalkDir(os.DirFS(out), ".", func(path string, _ fs.DirEntry, err error) error {
		var rows [][]byte
		var layout string
		switch filepath.Ext(path) {
		case ".png":
			rows, layout = pngRows(t, []byte(read(t, out, path)))
		case ".pfm":
			rows, layout = pfmRows([]byte(read(t, out, path)))
		default:
			return err
		}
		name, space, size := path[:len(path)-len(".png")], "data", "300x203"
		switch {
		case strings.HasSuffix(name, "color"):
			space = "srgb"
		case strings.HasSuffix(name, "normal"):
			space = "normal"
		case strings.Contains(name, "fog"):
			size += "x2"
		}
		whole := sha256.New()
		for _, row := range rows {
			sum := sha256.Sum256(row)
			whole.Write(sum[:])
		}
		fmt.Fprint(whole, layout, " ", space)
		if names, lines[name] = append(names, name), name; strings.Contains(name, " ") {
			lines[name] = `"` + name + `"`
		}
		lines[name] += fmt.Sprintf(" %s %x\n", size, whole.Sum(nil)[:16])
		return nil
	})
	if err != nil || len(names) != 50 {
		t.Fatal(len(names), names, err)
	}
	want := header
	for _, name := range slices.Sorted(slices.Values(names)) {
		want += lines[name]
	}
	for _, pool := range []library.PoolOptions{{Jobs: 5}, {Jobs: 1, Backend: engine.Portable, Memory: 48 << 20}} {
		if got := locked(t, dir, pool); got != want {
			t.Errorf("%+v gives\n%s\nwant\n%s", pool, got, want)
		}
	}
}

func TestWholeNumberFormatsShareAHash(t *testing.T) {
	dir := version1(t)
	var want string
	for _, format := range []string{"png", "tga", "jpeg", "ktx2", "dds-bc1"} {
		write(t, dir, "texgraph.yaml", "{library: 1, size: 8, format: "+format+"}")
		if got := locked(t, dir, library.PoolOptions{}); want == "" {
			want = got
		} else if got != want {
			t.Errorf("%s gives\n%s\nand png\n%s", format, got, want)
		}
	}
}

func TestAFailedRunLeavesTheLockWhole(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx              context.Context
		file, text, want string
	}{
		{t.Context(), "broken.yaml", "texgraph: 1\noutputs: {a: nothing}", "broken.yaml:2:14"},
		{t.Context(), "Fog.yml", "texgraph: 1\noutputs: {density: u}", "as would one of"},
		{t.Context(), lock.FileName, "texgraph-lock 2\n", "newer"},
		{cancelled, "new.yaml", "texgraph: 1\noutputs: {a: u}", "canceled"},
	} {
		dir := version1(t)
		write(t, dir, "texgraph.yaml", "{library: 1, size: 4}")
		write(t, dir, c.file, c.text)
		before := read(t, dir, lock.FileName)
		entries, _ := os.ReadDir(dir)
		result, err := run(c.ctx, t, dir, lock.Options{})
		if err = errors.Join(err, result.Problems.Err()); err == nil || !strings.Contains(err.Error(), c.want) || result.Count() != 0 {
			t.Errorf("%s gives %+v, %v", c.file, result.Changes, err)
		}
		if after, _ := os.ReadDir(dir); read(t, dir, lock.FileName) != before || len(after) != len(entries) {
			t.Errorf("with %s, the lock file or its folder changed", c.file)
		}
	}
}

func TestALinkIsNotWrittenThrough(t *testing.T) {
	dir, elsewhere := version1(t), t.TempDir()
	write(t, elsewhere, "notes", "mine")
	link := filepath.Join(dir, lock.FileName)
	if err := errors.Join(os.Remove(link), os.Symlink(filepath.Join(elsewhere, "notes"), link)); err != nil {
		t.Skip("this system makes no links:", err)
	}
	if _, err := run(t.Context(), t, dir, lock.Options{}); err == nil || read(t, elsewhere, "notes") != "mine" {
		t.Errorf("got %v", err)
	}
}
