package preview

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/nodes"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
	"github.com/texgraph/texgraph/internal/tools/diagram"
)

// panel is what the page shows of a graph beside its pictures.
type panel struct {
	Version     string              `json:"version"`
	Description string              `json:"description"`
	Source      string              `json:"source"`
	Width       int                 `json:"width"`
	Height      int                 `json:"height"`
	Seed        float32             `json:"seed"`
	Controls    []control           `json:"controls"`
	Presets     []preset            `json:"presets"`
	Fields      map[string][]string `json:"fields"` // of each node that has them
	Lines       map[string]int      `json:"lines"`  // of each param, node and output; keys are the diagram's ids
}

type widget string

const (
	slider   widget = "slider"
	picker   widget = "color"
	checkbox widget = "checkbox"
	vector   widget = "vector"
	menu     widget = "menu" // takes only its choices
	formula  widget = "formula"
)

// control is a param.
type control struct {
	Name    string   `json:"name"`
	Doc     string   `json:"doc"`
	Widget  widget   `json:"widget"`
	Default string   `json:"default"`
	Min     *float64 `json:"min"`
	Max     *float64 `json:"max"`
	Choices []string `json:"choices"`

	// written has the values that the file or the command line gives the param, by their text.
	// A path is relative to where it was written, and so cannot be made anew from that text.
	written map[string]*graphfile.Value
}

type preset struct {
	Name   string            `json:"name"`
	Values map[string]string `json:"values"`
}

// newPanel describes a graph. Given holds the values from the command line.
func newPanel(doc *loaded, given []graphfile.Input) *panel {
	g := doc.Graph
	p := &panel{
		Version: doc.version, Description: g.Description, Source: g.Source.Text, Width: g.Width, Height: g.Height, Seed: g.Seed,
		Controls: []control{}, Presets: []preset{}, Fields: map[string][]string{}, Lines: map[string]int{},
	}
	written := map[string][]*graphfile.Value{}
	for _, from := range slices.Concat(g.Presets, []graphfile.Preset{{Values: given}}) {
		values := map[string]string{}
		for _, in := range from.Values {
			values[in.Name], written[in.Name] = in.Value.String(), append(written[in.Name], in.Value)
		}
		if from.Name != "" {
			p.Presets = append(p.Presets, preset{from.Name, values})
		}
	}
	words := takenAsWords(doc.Document, given)
	for _, param := range g.Params {
		c := control{Name: param.Name, Doc: param.Doc, Widget: widgetFor(param.Default), Default: param.Default.String(), Min: param.Min, Max: param.Max}
		if choices, isWord := words[c.Name]; isWord || param.Choices != nil {
			if c.Widget = menu; param.Choices != nil {
				choices = param.Choices
			}
			c.written = map[string]*graphfile.Value{}
			for _, choice := range choices {
				c.offer(&graphfile.Value{Text: choice, Pos: param.Pos})
			}
			for _, v := range slices.Concat([]*graphfile.Value{param.Default}, written[c.Name]) {
				c.offer(v)
			}
		}
		p.Controls = append(p.Controls, c)
	}
	params, items, outputs := doc.Items()
	for role, items := range map[diagram.Role][]compile.Item{diagram.Param: params, diagram.Node: items, diagram.Output: outputs} {
		for _, item := range items {
			id := role.ID(item.Name)
			if p.Lines[id] = item.Pos.Line; item.Kind != nil {
				for _, field := range item.Kind.Fields {
					p.Fields[id] = append(p.Fields[id], field.Name)
				}
			}
		}
	}
	return p
}

func (c *control) offer(v *graphfile.Value) {
	if text := v.String(); c.written[text] == nil {
		c.Choices, c.written[text] = append(c.Choices, text), v
	}
}

func widgetFor(v *graphfile.Value) widget {
	isNumber := func(v *graphfile.Value) bool {
		_, ok := yamlfile.ParseNumber(v.Text)
		return ok && v.Form == graphfile.Scalar
	}
	_, isColor := colors.ParseHex(v.Text)
	_, isBool := graphfile.ParseBool(v.Text)
	switch {
	case v.Form == graphfile.List && len(v.Items) >= 2 && len(v.Items) <= 4 && !slices.ContainsFunc(v.Items, func(v *graphfile.Value) bool { return !isNumber(v) }):
		return vector
	case v.Form != graphfile.Scalar:
		return formula
	case isNumber(v):
		return slider
	case isColor:
		return picker
	case isBool && len(v.Text) > 1: // y and n are names
		return checkbox
	}
	return formula
}

// takenAsWords returns the params whose text may be taken as a choice or as a file's name, with
// the choices that their readers offer. Only {param: NAME} can do that, wherever it stands.
func takenAsWords(doc *compile.Document, given []graphfile.Input) map[string][]string {
	words := map[string][]string{}
	note := func(v *graphfile.Value, choices []string) {
		for _, name := range references(v) {
			words[name] = append(words[name], choices...)
		}
	}
	_, items, _ := doc.Items()
	for i, n := range doc.Graph.Nodes {
		kind := items[i].Kind
		for _, in := range n.Inputs {
			if kind == nil || kind.Input(in.Name) == nil {
				note(in.Value, nil)
			} else if declared := kind.Input(in.Name); declared.IsChoice() || declared.Form == nodes.Path {
				note(in.Value, declared.Choices)
			}
		}
	}
	for _, param := range doc.Graph.Params {
		note(param.Default, nil)
	}
	for _, from := range slices.Concat(doc.Graph.Presets, []graphfile.Preset{{Values: given}}) {
		for _, in := range from.Values {
			note(in.Value, nil)
		}
	}
	return words
}

// references returns the params that a value names with {param: NAME}.
func references(v *graphfile.Value) (names []string) {
	if v.Form == graphfile.ParamRef {
		return []string{v.Text}
	}
	for _, item := range v.Items {
		names = append(names, references(item)...)
	}
	return names
}

// steps finds the sliders that must move in whole steps, as a count of octaves or of a tiling
// pattern's cells must, by trying what the graph accepts.
func (p *panel) steps(ctx context.Context, doc *compile.Document) map[string]float64 {
	const mostTried = 64
	steps := map[string]float64{}
	for _, c := range p.Controls[:min(len(p.Controls), mostTried)] {
		start, _ := yamlfile.ParseNumber(c.Default)
		if c.Widget != slider || start != math.Floor(start) {
			continue
		}
		for _, step := range []float64{0.5, 1, 2, 3, 4} {
			tried := start + step
			if c.Max != nil && tried > *c.Max {
				tried = start - step
			}
			set := graphfile.Input{Name: c.Name, Value: &graphfile.Value{Text: strconv.FormatFloat(tried, 'f', -1, 64)}}
			if ctx.Err() != nil {
				return nil
			}
			if _, err := doc.Lower(diagram.Fit(doc.Graph, compile.Options{Set: []graphfile.Input{set}}, firstSide)); err == nil {
				if step >= 1 {
					steps[c.Name] = step
				}
				break
			}
		}
	}
	return steps
}
