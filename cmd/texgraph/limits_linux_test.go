package main

import (
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

// A trial is a graph, main.yaml, near a limit.
type trial struct {
	name, refusal string // the refusal is empty for a graph that must render
	files         func() map[string]string
}

// chain returns a graph in which each node is link, with %[1]s for the node before.
func chain(link string, length int) string {
	var text strings.Builder
	text.WriteString("texgraph: 1\nsize: 4\nnodes:\n  n0: u * v\n")
	for i := range length {
		fmt.Fprintf(&text, "  n%d: %s\n", i+1, fmt.Sprintf(link, fmt.Sprint("n", i)))
	}
	return fmt.Sprintf("%soutputs: {out: n%d}\n", &text, length)
}

func alone(graph func() string) func() map[string]string {
	return func() map[string]string { return map[string]string{"main.yaml": graph()} }
}

func chained(link string, length int) func() map[string]string {
	return alone(func() string { return chain(link, length) })
}

func sized(size, link string) func() map[string]string {
	return alone(func() string { return strings.Replace(chain(link, 1), "size: 4", "size: "+size, 1) })
}

// nested returns subgraphs within subgraphs, each of which uses the next twice or once.
func nested(depth int, output string) func() map[string]string {
	return func() map[string]string {
		files := map[string]string{fmt.Sprint(depth, ".yaml"): chain("noise(p * %s)", 1)}
		for i := range depth {
			files[strings.Replace(fmt.Sprint("/", i, ".yaml"), "/0", "/main", 1)] = fmt.Sprintf(
				"texgraph: 1\nsize: 4\nnodes:\n  a: {type: ./%d.yaml, seed: 1}\n  b: {type: ./%[1]d.yaml, seed: 2}\noutputs: {out: %s}\n", i+1, output)
		}
		return files
	}
}

// images returns a graph that adds up so many black squares.
func images(count, side int) func() map[string]string {
	return func() map[string]string {
		var file strings.Builder
		_ = png.Encode(&file, image.NewGray(image.Rect(0, 0, side, side))) // a Builder takes every write
		files, nodes, sum := map[string]string{}, "", "u"
		for i := range count {
			files[fmt.Sprint(i, ".png")] = file.String()
			nodes += fmt.Sprintf("  n%d: {type: image, path: %[1]d.png}\n", i)
			sum += fmt.Sprintf(" + n%d", i)
		}
		files["main.yaml"] = "texgraph: 1\nsize: 4\nnodes:\n" + nodes + "outputs: {out: " + sum + "}\n"
		return files
	}
}

func aliases() string {
	text := "texgraph: 1\na0: &a0 [x, x]\n"
	for i := range 40 {
		text += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
	}
	return text
}

var trials = []trial{
	{"10,000 nodes", "", chained("sin(%s) + u", 10_000)},
	{"4 MB of expressions", "", chained("%s"+strings.Repeat(" + u * 0.25 - v * 0.5", 19), 10_000)},
	{"32 subgraphs", "", nested(32, "a")},
	{"the widest picture", "", sized(fmt.Sprint(limits.Side, "x4"), "noise(p * %s)")},
	{"a picture larger than memory", "", sized("32768", "%s")},
	{"bytes", "MB", chained("%s # "+strings.Repeat("note ", 2000), 1000)},
	{"nodes", "nodes", chained("%s + u", limits.Nodes)},
	{"subgraphs", "nested deeper", nested(limits.SubgraphDepth+1, "a")},
	{"doubling subgraphs", "past the limit", nested(40, "a + b")},
	{"side", "65", sized(fmt.Sprint(limits.Side+1), "%s")},
	{"expression depth", "nested", chained(strings.Repeat("abs(", 10_000)+"%s"+strings.Repeat(")", 10_000), 1)},
	{"expression bytes", "bytes", chained("%s"+strings.Repeat(" + u", limits.ExpressionBytes), 1)},
	{"aliases", "values", alone(aliases)},
	{"doubling reads", "past the limit", chained("%[1]s.at(p * 2) + %[1]s.at(p + 0.37)", 60)},
	{"ops", "past the limit", chained("{type: fbm, octaves: 24, at: p + %s}", 1000)},
	{"ops in 10,000 nodes", "past the limit", chained("{type: fbm, at: p + %s}", 10_000)},
	{"raster memory", "past the limit", sized("60000", "{type: distance, mask: %s}")},
	{"raster memory past the cap", "cap on this process", sized("12000", "{type: distance, mask: %s}")},
	{"raster memory within the cap", "", sized("[16384, 1024]", "{type: blur, input: %s, sigma: 0.001}")},
	{"an image past the cap", "cap on this process", images(1, 8192)},
	{"images past the cap", "one image too many", images(80, 2048)},
	{"image pixels", "limit", func() map[string]string {
		return map[string]string{"main.yaml": chain("{type: image, path: a.pfm, at: uv * %s}", 1), "a.pfm": "Pf\n60000 60000\n-1\n"}
	}},
}

// eachTrial renders every trial under a 2 GB cap on address space.
func eachTrial[T interface {
	testing.TB
	Run(string, func(T)) bool
}](t T, repeat func(t T, render func())) {
	program := filepath.Join(t.TempDir(), "texgraph")
	build := exec.Command("go", "build", "-o", program, ".")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, c := range trials {
		t.Run(c.name, func(t T) {
			dir := t.TempDir()
			for name, text := range c.files() {
				if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			repeat(t, func() {
				cmd := exec.Command(needs.Program(t, "sh"), "-c", `ulimit -v 2097152 && exec "$0" render main.yaml --jobs 2`, program)
				cmd.Dir = dir
				output, _ := cmd.CombinedOutput()
				if status := cmd.ProcessState.ExitCode(); status != min(len(c.refusal), 1) || !strings.Contains(string(output), c.refusal) {
					t.Errorf("status %d, want %q:\n%.600s", status, c.refusal, output)
				}
			})
		})
	}
}

func TestLimitsHoldUnderAMemoryCap(t *testing.T) {
	eachTrial(t, func(_ *testing.T, render func()) { render() })
}

func BenchmarkLimits(b *testing.B) {
	eachTrial(b, func(b *testing.B, render func()) {
		for b.Loop() {
			render()
		}
	})
}
