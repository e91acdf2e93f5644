package preview

import (
	"context"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/tools/diagram"
)

// span is a range of the file, as in a diag.Pos.
type span struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

// locateItems notes where each param, node and output is written.
func (p *panel) locateItems(doc *compile.Document) {
	g := doc.Graph
	p.Lines, p.Spans = map[string]int{}, map[string]span{}
	add := func(role diagram.Role, name string, whole diag.Pos) {
		endLine, endColumn := whole.End()
		p.Lines[role.ID(name)], p.Spans[role.ID(name)] = whole.Line, span{whole.Line, whole.Column, endLine, endColumn}
	}
	for _, param := range g.Params {
		add(diagram.Param, param.Name, param.Whole)
	}
	for _, node := range g.Nodes {
		add(diagram.Node, node.Name, node.Whole)
	}
	for _, out := range doc.Outputs() {
		add(diagram.Output, out.Name, out.Whole)
	}
}

// fieldsOf returns the named fields of each node that has them, by the diagram's ids. The first
// picture waits for it, so of a huge graph it covers the chosen node and only some of the others.
func fieldsOf(ctx context.Context, doc *compile.Document, o compile.Options, chosen string) map[string][]string {
	analysis, fields, ops := doc.Analyse(o), map[string][]string{}, 0
	for i, node := range doc.Graph.Nodes {
		if node.Name != chosen && (i >= limits.Thumbnails || ops > compile.OpsTogether) || ctx.Err() != nil {
			continue
		}
		typing := analysis.TypeOf(compile.Named(node.Name))
		if ops += typing.Ops; typing.Fields != nil {
			fields[diagram.Node.ID(node.Name)] = typing.Fields
		}
	}
	return fields
}
