package graphs_test

import (
	"crypto/sha256"
	"encoding/binary"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

var update = flag.Bool("update", false, "rewrite testdata/pixels.txt")

// A graph keeps its pixels from one release to the next. A kind's or function's line may change only
// when its example does, or when a wrong result is corrected and compile.Revision is raised.
func TestPixelsAreAsReleased(t *testing.T) {
	var lines []string
	add := func(name, source string) {
		hash := sha256.New()
		for _, m := range rendertest.Images(t, source, compile.Options{Width: 45, Height: 27}) {
			for c := range m.Planes {
				for y := range m.Height {
					_ = binary.Write(hash, binary.BigEndian, m.Row(c, y)) // a hash takes every write
				}
			}
		}
		lines = append(lines, fmt.Sprintf("%s %x\n", name, hash.Sum(nil)[:8]))
	}
	for _, k := range rendertest.Kinds().All() {
		add("kind "+k.Name, withEveryField(k, k.ExampleGraph()))
		add("kind "+k.Name+" untiled", withEveryField(k, strings.Replace(k.ExampleGraph(), "tile: true", "size: [5, 3]\nseed: 7", 1)))
		if whole := strings.Replace(k.ExampleGraph(), "outputs:\n  out:", "outputs:", 1); lowers(whole) {
			add("kind "+k.Name+" maps", whole)
		}
		for _, in := range k.Inputs {
			for _, choice := range in.Choices {
				if source := withEveryField(k, withInput(k, in.Name, choice)); lowers(source) {
					add(fmt.Sprintf("kind %s %s=%s", k.Name, in.Name, choice), source)
				}
			}
		}
	}
	for _, f := range expr.Functions() {
		add("function "+f.Name, calling(t, f))
	}
	for _, pattern := range []string{"materials/*.yaml", "../examples/*.yaml"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			add(strings.TrimPrefix(filepath.ToSlash(path), "../"), path)
		}
	}
	compareWithFile(t, "testdata/pixels.txt", lines)
}

func compareWithFile(t *testing.T, path string, lines []string) {
	if *update {
		if err := os.WriteFile(path, []byte(strings.Join(lines, "")), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	released := slices.Collect(strings.Lines(string(text)))
	for _, line := range lines {
		if !slices.Contains(released, line) {
			t.Errorf("new or changed: %s", line)
		}
	}
	if t.Failed() || len(released) != len(lines) {
		t.Errorf("%s has %d lines, for %d pictures; if the change is meant, run go test ./graphs -update", path, len(released), len(lines))
	}
}

func lowers(source string) bool {
	doc, err := rendertest.Load(source)
	if err == nil {
		_, err = doc.Lower(compile.Options{})
	}
	return err == nil
}

// nodeOf matches the start of a node of a kind. Its groups are the node's name and what precedes "type".
func nodeOf(k *kind.Kind) *regexp.Regexp {
	return regexp.MustCompile(`(\w+):( \{|\n +)type: ` + k.Name + `\b`)
}

func withEveryField(k *kind.Kind, source string) string {
	name := nodeOf(k).FindStringSubmatch(source)[1]
	for _, field := range k.Fields {
		if more := fmt.Sprintf("%s  field_%s: %s.%[2]s\n", source, field.Name, name); lowers(more) {
			source = more
		}
	}
	return source
}

// withInput returns a kind's example, untiled, with one input set to a word.
func withInput(k *kind.Kind, input, word string) string {
	source := strings.Replace(k.ExampleGraph(), "tile: true\n", "", 1)
	node := nodeOf(k).FindStringSubmatchIndex(source)
	head, rest := source[:node[1]], source[node[1]:]
	if given := regexp.MustCompile(`\b` + input + `: \w+`).FindString(rest); given != "" {
		return head + strings.Replace(rest, given, input+": "+word, 1)
	}
	return head + strings.Replace(source[node[4]:node[5]], " {", ", ", 1) + input + ": " + word + rest
}

// calling returns a graph that calls a function on the first kind of argument that it takes.
func calling(t *testing.T, f expr.Function) string {
	required, _, _ := strings.Cut(strings.Replace(f.Signature, ", ...", "", 1), "[")
	for _, arguments := range [][]string{
		{"[u, v, 0.3]", "[0.6, u, v] / 2", "[v, 0.9, u] + 1", "u", "v"},
		{"u", "v", "0.3", "0.7"},
		{"[u, v, 0.3]", "3"},
	} {
		call := f.Name + "(" + strings.Join(arguments[:min(strings.Count(required, ",")+1, len(arguments))], ", ") + ")"
		if source := fmt.Sprintf("outputs: {out: %q}", call); lowers(source) {
			return source
		}
	}
	t.Fatalf("no arguments suit %s", f.Signature)
	return ""
}
