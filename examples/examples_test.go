// Package examples_test checks each example graph against the formula that it teaches.
package examples_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// probe returns the field of an expression in an example, with params given as name, value, ….
func probe(t *testing.T, file, expression string, params ...string) rendertest.Field {
	t.Helper()
	var o compile.Options
	for pair := range slices.Chunk(params, 2) {
		value, err := graphfile.ParseValue(pair[0], pair[1])
		if err != nil {
			t.Fatal(err)
		}
		o.Set = append(o.Set, graphfile.Input{Name: pair[0], Value: value})
	}
	return rendertest.Probe(t, file, expression, o)
}

// scaled returns a color with its red, green and blue multiplied.
func scaled(color []float64, by float64) []float64 {
	return []float64{color[0] * by, color[1] * by, color[2] * by, color[3]}
}

// decal returns a color with another laid over it, which leaves its alpha alone.
func decal(under, over []float64) []float64 {
	result := slices.Clone(under)
	for i := range 3 {
		result[i] += (over[i] - under[i]) * over[3]
	}
	return result
}

func TestEveryExampleShowsSomething(t *testing.T) {
	files, err := filepath.Glob("*.yaml")
	if err != nil || len(files) == 0 {
		t.Fatal(files, err)
	}
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			varied := false
			for _, m := range rendertest.Images(t, file, compile.Options{Width: 48}) {
				for _, plane := range m.Planes {
					varied = varied || slices.Max(plane)-slices.Min(plane) > 0.2
				}
			}
			// A flat picture lies at one depth, so ChromaDepth gives it one color.
			if !varied && file != "chromadepth.yaml" {
				t.Error("every output is flat")
			}
		})
	}
}
