// Package diagram draws a graph as boxes and wires, in SVG or DOT.
package diagram

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Diagram is a graph's params, nodes and outputs, and the wires between them.
type Diagram struct {
	job   job.Job
	boxes []*box // params, nodes, then outputs, each in the file's order
}

// Role says what a box stands for.
type Role string

// The roles.
const (
	Param  Role = "param"
	Node   Role = "node"
	Output Role = "output"
)

type box struct {
	role   Role
	name   string
	detail string // a param's value, a node's type, or an expression
	group  string
	line   int
	used   bool
	inputs []wire
	shows  graphfile.Output // what the thumbnail is of
	thumb  thumbnail
}

// A wire stands for every mention of one box in another.
type wire struct {
	from  *box
	label string // the keys under which it is mentioned
}

// New returns the diagram of a graph, without thumbnails. Of the job's Compile options it uses the
// preset, the params and the seed.
func New(j job.Job) *Diagram {
	g, values := j.Graph.Graph, j.Graph.Values(j.Compile)
	j.Compile = compile.Options{Preset: j.Compile.Preset, Set: j.Compile.Set, Seed: j.Compile.Seed, Samples: 1}.Fit(g, thumbnailSide)
	d := &Diagram{job: j}
	params, nodeItems, outputs := j.Graph.Analyse(j.Compile).Items()
	named := map[string]*box{}
	add := func(r Role, item compile.Item, detail string) *box {
		b := &box{role: r, name: item.Name, detail: strings.Join(strings.Fields(detail), " "), line: item.Pos.Line, used: item.Used}
		if d.boxes = append(d.boxes, b); r != Output {
			named[b.name] = b
		}
		return b
	}
	for i, item := range params {
		add(Param, item, cmp.Or(values[item.Name].String(), g.Params[i].Type))
	}
	for i, item := range nodeItems {
		b := add(Node, item, cmp.Or(g.Nodes[i].Type, g.Nodes[i].Expr).String())
		if b.shows = NodeOutput(item.Name); item.Kind != nil {
			b.group, b.detail = item.Kind.Family, item.Kind.Name
		}
		if item.Preset != nil && item.Preset.Form == graphfile.Scalar { // a param gives it by a wire
			b.detail = item.Preset.String() + " · " + b.detail
		}
	}
	for i, item := range outputs {
		add(Output, item, cmp.Or(g.Material, j.Graph.Outputs()[i].Value).String()).shows = j.Graph.Outputs()[i]
	}
	for i, item := range slices.Concat(params, nodeItems, outputs) {
		for _, w := range item.Wires {
			d.boxes[i].connect(named[w.From], w.Input)
		}
	}
	return d
}

func (b *box) connect(from *box, label string) {
	if b.role == Output {
		label = ""
	}
	i := slices.IndexFunc(b.inputs, func(w wire) bool { return w.from == from })
	switch {
	case i < 0:
		b.inputs = append(b.inputs, wire{from, label})
	case b.inputs[i].label == "":
		b.inputs[i].label = label
	case label != "":
		b.inputs[i].label += ", " + label
	}
}

// ID returns the id of a box. The name alone will not do, as an output may share it with a node.
func (r Role) ID(name string) string { return string(r) + ":" + name }

func (b *box) id() string { return b.role.ID(b.name) }
