// Package yamlfile reads YAML as people type and save it, into a tree that remembers where each
// value was written. Scalars keep their text, so that 010 is not octal and "no" is not false.
package yamlfile

import (
	"errors"
	"io"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/texgraph/texgraph/internal/diag"
	"github.com/texgraph/texgraph/internal/limits"
)

// File is a parsed file, and every problem found while parsing and reading it.
type File struct {
	Source   *diag.Source
	Root     *Node // nil if nothing could be read; Null for a file without content
	Problems diag.List
}

// Parse reads one YAML document. A value that is malformed becomes an Invalid node, so that the
// rest of the file can still be checked.
func Parse(name string, data []byte) *File {
	f := &File{Source: &diag.Source{Name: name}}
	if len(data) > limits.GraphBytes {
		f.Report(diag.Errorf(f.Whole(), "the file is larger than the limit of %d MB", limits.GraphBytes>>20))
		return f
	}
	f.Source.Text = Decode(data)
	var document yaml.Node
	err := yaml.NewDecoder(strings.NewReader(f.Source.Text)).Decode(&document)
	switch {
	case errors.Is(err, io.EOF):
		f.Root = &Node{Kind: Null, Pos: f.Whole()}
	case err != nil:
		f.Report(diag.Errorf(f.Whole(), "%v", err))
	default:
		f.Root = buildTree(f, document.Content[0], nil)
	}
	return f
}

// Whole is the place of a problem that concerns the whole file.
func (f *File) Whole() diag.Pos { return diag.Pos{Source: f.Source} }

// Report adds a problem.
func (f *File) Report(p diag.Problem) { f.Problems.Add(p) }
