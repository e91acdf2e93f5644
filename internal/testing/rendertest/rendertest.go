// Package rendertest renders graphs that tests hold as text.
package rendertest

import (
	"bytes"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Kinds returns the built-in kinds.
func Kinds() *kind.Catalogue { return job.Loader(nil).Kinds }

// Load reads a graph: a path that ends in .yaml, or else the text of "test.yaml", to which the
// line "texgraph: 1" is added at the end if it has none.
func Load(source string) (*compile.Document, error) {
	if strings.HasSuffix(source, ".yaml") && !strings.Contains(source, "\n") {
		return job.Loader(nil).Load(source)
	}
	if !strings.Contains(source, "texgraph:") {
		source += "\ntexgraph: 1\n"
	}
	return job.Loader(nil).Parse("test.yaml", []byte(source))
}

// Lower returns the program of a sound graph.
func Lower(t testing.TB, source string, o compile.Options) *compile.Program {
	t.Helper()
	p, err := lower(source, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func lower(source string, o compile.Options) (*compile.Program, error) {
	doc, err := Load(source)
	if err != nil {
		return nil, err
	}
	return doc.Lower(o)
}

// Problems returns the problems of a faulty graph.
func Problems(t testing.TB, source string, o compile.Options) diag.List {
	t.Helper()
	_, err := lower(source, o)
	if err == nil {
		t.Fatalf("no error in:\n%s", source)
	}
	return diag.From(err)
}

// Renderer compiles a sound graph, until the test ends.
func Renderer(t testing.TB, source string, o compile.Options, how render.Options) *job.Run {
	t.Helper()
	r, err := job.Plan{Plan: outfile.Plan{Program: Lower(t, source, o)}, Job: job.Job{Render: how}}.Start()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.Close)
	return r
}

// Images renders a graph's outputs, in the file's order. A warning fails the test.
func Images(t testing.TB, source string, o compile.Options) []*pix.Image {
	t.Helper()
	r := Renderer(t, source, o, render.Options{})
	images, err := r.Images(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if warnings := r.Warnings(); len(warnings) > 0 {
		t.Fatal(warnings)
	}
	return images
}

// Image renders a graph's first output at a width.
func Image(t testing.TB, source string, width int) *pix.Image {
	t.Helper()
	return Images(t, source, compile.Options{Width: width})[0]
}

// Sample returns the components of an expression, which may name outputs, at each point.
func Sample(t testing.TB, source, expression string, o compile.Options, points ...[3]float32) [][]float32 {
	t.Helper()
	return sampler(t, source, expression, o)(points...)
}

// sampler compiles an expression, until the test ends.
func sampler(t testing.TB, source, expression string, o compile.Options) func(...[3]float32) [][]float32 {
	t.Helper()
	v, err := graphfile.ParseValue("expression", expression)
	if err != nil {
		t.Fatal(err)
	}
	doc, err := Load(source)
	if err != nil {
		t.Fatal(err)
	}
	s, err := job.Job{Graph: doc, Compile: o}.Sample(v)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return func(points ...[3]float32) [][]float32 {
		values, err := s.Values(t.Context(), points)
		if err != nil {
			t.Fatal(err)
		}
		return values
	}
}

// MaxDifference returns the largest difference between two pictures, or infinity if their shapes differ.
func MaxDifference(x, y *pix.Image) float64 {
	if x.Width != y.Width || x.Height != y.Height || len(x.Planes) != len(y.Planes) {
		return math.Inf(1)
	}
	worst := 0.0
	for c := range x.Planes {
		for row := range x.Height {
			for i, v := range x.Row(c, row) {
				worst = max(worst, math.Abs(float64(v)-float64(y.At(c, i, row))))
			}
		}
	}
	return worst
}

// WritePNG saves a picture with 16 bits a channel, for a graph to read or a person to look at.
func WritePNG(t testing.TB, path string, m *pix.Image, space pix.Space) {
	t.Helper()
	var file bytes.Buffer
	spec := pix.Spec{Width: m.Width, Height: m.Height, Channels: len(m.Planes), Depth: 16, Space: space}
	if err := encode.Encode(&file, m, spec, encode.Options{}); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
}
