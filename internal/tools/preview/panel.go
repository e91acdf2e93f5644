package preview

import (
	"context"
	"slices"

	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// panel is what the page shows of a graph beside its pictures.
type panel struct {
	Version     string              `json:"version"`
	Description string              `json:"description"`
	Tags        []string            `json:"tags"`
	Source      string              `json:"source"`
	Width       int                 `json:"width"`
	Height      int                 `json:"height"`
	Seed        float64             `json:"seed"`
	ReadOnly    bool                `json:"readOnly"`
	Controls    []control           `json:"controls"`
	Presets     []preset            `json:"presets"`
	Fields      map[string][]string `json:"fields"` // of each node that has them
	Lines       map[string]int      `json:"lines"`  // of each param, node and output; keys are the diagram's ids
	Spans       map[string]span     `json:"spans"`  // of the same
}

type widget string

const (
	slider   widget = "slider"
	picker   widget = "color"
	checkbox widget = "checkbox"
	vector   widget = "vector"
	menu     widget = "menu" // takes only its choices
	formula  widget = "formula"
	words    widget = "text" // is taken as it stands
)

// control is a param.
type control struct {
	Name    string   `json:"name"`
	Doc     string   `json:"doc"`
	Type    string   `json:"type"` // as it is declared, or empty
	Widget  widget   `json:"widget"`
	Default string   `json:"default"`
	Min     *float64 `json:"min"`
	Max     *float64 `json:"max"`
	Choices []string `json:"choices"`

	// written has the default and, for a menu, every choice, by its text.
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
		Version: doc.version, Description: g.Description, Tags: append([]string{}, g.Tags...), Source: g.Source.Text, Width: g.Width, Height: g.Height, Seed: doc.seed,
		Controls: []control{}, Presets: []preset{},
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
	params, _, _ := doc.Analyse(compile.Options{Set: given}).Items()
	for i, param := range g.Params {
		c := control{Name: param.Name, Doc: param.Doc, Type: param.Type, Widget: widgetFor(&param), Default: param.Default.String(), Min: param.Min, Max: param.Max}
		c.written = map[string]*graphfile.Value{c.Default: param.Default}
		choices, word := param.Choices, params[i].Word
		if choices == nil && word != nil {
			choices = word.Choices
		}
		if choices != nil || word != nil && (word.Path || c.Widget != words) {
			c.Widget = menu
			clear(c.written)
			for _, choice := range choices {
				c.offer(&graphfile.Value{Text: choice, Pos: param.Pos})
			}
			for _, v := range slices.Concat([]*graphfile.Value{param.Default}, written[c.Name]) {
				c.offer(v)
			}
		}
		p.Controls = append(p.Controls, c)
	}
	p.locateItems(doc.Document)
	return p
}

func (c *control) offer(v *graphfile.Value) {
	if text := v.String(); v != nil && c.written[text] == nil {
		c.Choices, c.written[text] = append(c.Choices, text), v
	}
}

// widgetFor goes by the param's type where its default is a plain value, and else by how that is written.
func widgetFor(param *graphfile.Param) widget {
	switch param.Type {
	case graphfile.TextType:
		return words
	case graphfile.MaterialType:
		return formula
	}
	written := widgetOf(param.Default)
	switch declared := kind.TypeOfParam(param); {
	case written != slider && written != vector:
		return written
	case declared == value.Color:
		return picker
	case declared.Size() > 1:
		return vector
	}
	return written
}

func widgetOf(v *graphfile.Value) widget {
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

// steps returns the step of each slider that must move in whole ones, as a count of octaves must.
func (p *panel) steps(ctx context.Context, doc *compile.Document) map[string]int {
	const mostControls = 64
	analysis, steps := doc.Analyse(compile.Options{}), map[string]int{}
	for _, c := range p.Controls[:min(len(p.Controls), mostControls)] {
		if ctx.Err() != nil {
			return nil
		}
		if step := analysis.Step(c.Name); step > 0 {
			steps[c.Name] = step
		}
	}
	return steps
}
