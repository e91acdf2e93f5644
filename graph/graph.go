// Package graph reads a graph file, tells where everything in it is written, and changes values
// while every other byte, comments included, stays as it was.
//
// It knows the file's structure, but no kinds of node and no expressions. Package eval checks those.
package graph

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// File is a graph file. It never changes: Set returns another.
type File struct {
	data  []byte
	graph *graphfile.Graph
}

// Range is a part of a file, from its first character to just past its last. Lines and columns count
// characters from 1.
type Range struct {
	Line, Column       int
	EndLine, EndColumn int
}

// Value is what a key is given.
type Value struct {
	Text  string // as Set takes it: "2.5", "#ff8800", "[1, 2]", a mode, a path or an expression
	Range Range  // with any quotes; for an alias, that of its anchor's value
}

// Input is a key and its value.
type Input struct {
	Name  string
	Value Value
}

// Param is a value that a preset, a caller or an enclosing graph can replace.
type Param struct {
	Name     string
	Range    Range // of its name and all that belongs to it, as for a Node and an Output
	Default  Value // the zero Value for a material that has none
	Doc      string
	Min, Max *float64 // a slider's ends, not limits; nil where the graph gives none
	Choices  []string // a menu's entries; nil where the graph gives none
	Type     string   // as it is declared, such as "int" or "color"; empty for any value
}

// Preset is a named set of param values.
type Preset struct {
	Name   string
	Values []Input
}

// Function is one that the file defines.
type Function struct {
	Name   string
	Range  Range
	Params []string
	Body   Value
}

// Node has either a Type or an Expr. The other is the zero Value, as both are if it is malformed.
type Node struct {
	Name   string
	Range  Range
	Type   Value // a kind's name, or a subgraph's path
	Expr   Value
	Inputs []Input // with at and seed, in the file's order
}

// Output is one picture to write.
type Output struct {
	Name  string
	Range Range
	Value Value
}

// Parse reads a graph, in any encoding that texgraph does. The name appears in problems. The error of
// a broken graph is Problems, and the File then still has all that could be understood.
func Parse(name string, data []byte) (*File, error) {
	g, problems := graphfile.Open(name, data)
	return &File{slices.Clone(data), g}, publicError(problems.Err())
}

func publicError(err error) error {
	if err == nil {
		return nil
	}
	return Problems(diag.Flatten[Problem](diag.From(err)))
}

// Bytes returns the file's contents.
func (f *File) Bytes() []byte { return slices.Clone(f.data) }

// Params returns the params. Like the other lists, they are in the file's order.
func (f *File) Params() []Param {
	var params []Param
	for _, p := range f.graph.Params {
		p = p.Copy()
		value := Value{p.Spell(p.Default), valueOf(p.Default).Range}
		params = append(params, Param{p.Name, rangeOf(p.Whole), value, p.Doc, p.Min, p.Max, p.Choices, p.Type})
	}
	return params
}

// Presets returns the presets.
func (f *File) Presets() []Preset {
	var presets []Preset
	for _, p := range f.graph.Presets {
		presets = append(presets, Preset{p.Name, inputsOf(p.Values)})
	}
	return presets
}

// Functions returns the functions.
func (f *File) Functions() []Function {
	var functions []Function
	for _, each := range f.graph.Functions {
		functions = append(functions, Function{each.Name, rangeOf(each.Whole), slices.Clone(each.Params), valueOf(each.Body)})
	}
	return functions
}

// Nodes returns the nodes.
func (f *File) Nodes() []Node {
	var nodes []Node
	for _, n := range f.graph.Nodes {
		inputs := inputsOf(append([]graphfile.Input{{Name: "at", Value: n.At}, {Name: "seed", Value: n.Seed}}, n.Inputs...))
		slices.SortStableFunc(inputs, func(a, b Input) int {
			return cmp.Or(a.Value.Range.Line-b.Value.Range.Line, a.Value.Range.Column-b.Value.Range.Column)
		})
		nodes = append(nodes, Node{n.Name, rangeOf(n.Whole), valueOf(n.Type), valueOf(n.Expr), inputs})
	}
	return nodes
}

// Material returns what "outputs: NODE" names, or the zero Value if the file lists its outputs.
func (f *File) Material() Value { return valueOf(f.graph.Material) }

// Outputs returns the outputs that the file lists.
func (f *File) Outputs() []Output {
	var outputs []Output
	for _, out := range f.graph.Outputs {
		outputs = append(outputs, Output{out.Name, rangeOf(out.Whole), valueOf(out.Value)})
	}
	return outputs
}

// Set returns the file with a value at a path of keys, such as {"nodes", "grain", "scale"}. A path that
// ends at a param, an expression's node or an output sets its default, expression or value, however
// that is written. The last key is added if its map lacks it, but no map is.
//
// The value is written as for texgraph's --set, and gets quotes where YAML needs them. A comment within
// the old value stays by its item in a list with dashes, unless that item goes. Any other moves below the new value.
//
// Set refuses a broken file, a value that a YAML alias shares, and a value that would break the file,
// whose problems then show the file as it would have been. Its error is Problems.
func (f *File) Set(path []string, value string) (*File, error) {
	edited, err := graphfile.Set(f.graph.Source.Name, f.data, path, value)
	if err != nil {
		return nil, publicError(err)
	}
	changed, err := Parse(f.graph.Source.Name, edited)
	if err != nil {
		return nil, err
	}
	return changed, nil
}

func rangeOf(pos diag.Pos) Range {
	line, column := pos.End()
	return Range{pos.Line, pos.Column, line, column}
}

func valueOf(v *graphfile.Value) Value {
	if v == nil {
		return Value{}
	}
	return Value{v.String(), rangeOf(v.Whole())}
}

func inputsOf(written []graphfile.Input) (inputs []Input) {
	for _, in := range written {
		if in.Value != nil {
			inputs = append(inputs, Input{in.Name, valueOf(in.Value)})
		}
	}
	return inputs
}
