// Package eval loads texgraph graphs and renders them, in memory or to files.
//
// The pixels are those of the texgraph command, and the same on every machine.
package eval

import (
	"errors"
	"io/fs"
	"slices"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/nodes"
)

// Loader says where graphs, and the subgraphs and images that they name, are read from. The zero
// Loader reads anywhere on the disk.
type Loader struct {
	// FS, if not nil, is read in place of the disk.
	FS fs.FS
	// Root, if not empty, is the folder outside which nothing is read, even through a link.
	// It cannot be used with FS.
	Root string
	// Catalogue, if not nil, has the kinds of node that graphs may use, in place of nodes.Builtin.
	Catalogue *nodes.Catalogue
}

// Load reads a graph file from the disk.
func Load(path string) (*Graph, error) { return Loader{}.Load(path) }

// Parse reads a graph from its text. The name appears in problems and in the names of written
// files, and the paths in the graph are relative to its folder.
func Parse(name string, text []byte) (*Graph, error) { return Loader{}.Parse(name, text) }

// Load reads a graph file and its subgraphs. The error of a faulty graph is Problems.
func (l Loader) Load(path string) (*Graph, error) {
	return l.open(func(loader *compile.Loader) (*compile.Document, error) { return loader.Load(path) })
}

// Parse is Load for a graph whose text is at hand.
func (l Loader) Parse(name string, text []byte) (*Graph, error) {
	return l.open(func(loader *compile.Loader) (*compile.Document, error) { return loader.Parse(name, text) })
}

func (l Loader) open(read func(*compile.Loader) (*compile.Document, error)) (*Graph, error) {
	loader := job.Loader(files.Disk{Root: l.Root})
	if l.Catalogue != nil {
		loader.Kinds = (*kind.Catalogue)(l.Catalogue)
	}
	if l.FS != nil {
		if l.Root != "" {
			return nil, errors.New("a Loader takes FS or Root, not both")
		}
		loader.Files = files.FS{FS: l.FS}
	}
	doc, err := read(loader)
	if err != nil {
		return nil, publicError(err)
	}
	return &Graph{doc}, nil
}

// Graph is a loaded graph. Any number of goroutines may use it at once.
//
// Faults that may depend on params, such as a value of the wrong type, are reported when it is
// rendered. An image that it names is read once, when it is first needed.
type Graph struct{ doc *compile.Document }

// Description returns the graph's free text.
func (g *Graph) Description() string { return g.doc.Graph.Description }

// Tags returns the words by which the graph is searched for.
func (g *Graph) Tags() []string { return slices.Clone(g.doc.Graph.Tags) }

// Size returns the size that the graph gives itself.
func (g *Graph) Size() (width, height int) { return g.doc.Graph.Width, g.doc.Graph.Height }

// Outputs returns the names of the outputs, in the file's order. For "outputs: NODE" they are the material's maps.
func (g *Graph) Outputs() []string {
	var names []string
	for _, out := range g.doc.Outputs() {
		names = append(names, out.Name)
	}
	return names
}

// Presets returns the names of the presets, in the file's order.
func (g *Graph) Presets() []string {
	var names []string
	for _, preset := range g.doc.Graph.Presets {
		names = append(names, preset.Name)
	}
	return names
}

// Param is a value that Options.Params can replace.
type Param struct {
	Name     string
	Default  string // in the form that Options.Params takes; empty for a material that has none
	Doc      string
	Min, Max *float64 // a slider's ends, not limits; nil where the graph gives none
	Choices  []string // a menu's entries; nil where the graph gives none
	Type     string   // as it is declared, such as "int" or "color"; empty for any value
}

// Params returns the params, in the file's order.
func (g *Graph) Params() []Param {
	var params []Param
	for _, p := range g.doc.Graph.Params {
		p = p.Copy()
		params = append(params, Param{p.Name, p.Spell(p.Default), p.Doc, p.Min, p.Max, p.Choices, p.Type})
	}
	return params
}
