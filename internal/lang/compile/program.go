package compile

import (
	"fmt"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Revision rises whenever a correction changes the pixels that a program gives. It is part of
// every fingerprint, so that incremental builds redo their work.
const Revision = 1

// Options says what to make of a graph. The zero Options is the graph as it is written.
type Options struct {
	Domain        Domain
	Width, Height int               // a Height of 0 keeps the graph's shape, and a Width of 0 its size
	Samples       int               // replaces the graph's, if not 0
	Slices        int               // replaces the graph's, if not 0
	W             float32           // the w of a flat render that is no volume
	Seed          *float32          // replaces the graph's
	Tile          *bool             // replaces the graph's
	Preset        string            // applied first
	Set           []graphfile.Input // applied in order; see graphfile.ParseValue
	Only          []string          // the outputs wanted; nil is all
	// Outputs, if not nil, replaces the graph's outputs. Their values are read in the graph's
	// scope, in which they may name its outputs too.
	Outputs []graphfile.Output
}

// Program is a lowered graph. Nothing may add to its Builder once it is being rendered.
type Program struct {
	Builder                        *ir.Builder
	Domain                         Domain
	Width, Height, Slices, Samples int
	Aspect                         float32 // the graph's own width over its height
	Tile                           bool
	Outputs                        []Output
	Passes                         []*Pass // each follows those that it reads
	Warnings                       diag.List

	doc      *Document
	options  Options
	producer map[ir.SourceID]*Pass
}

// Lower compiles the graph. A faulty graph or option gives a diag.List of all the problems.
func (d *Document) Lower(o Options) (*Program, error) {
	lo, err := d.lower(o, false)
	if err != nil {
		return nil, err
	}
	return lo.program, nil
}

func (d *Document) lower(o Options, tracing bool) (*lowering, error) {
	p := &Program{Builder: ir.NewBuilder(), Domain: o.Domain, doc: d, options: o, producer: map[ir.SourceID]*Pass{}}
	if err := p.measure(d.Graph, o); err != nil {
		return nil, diag.List{diag.Errorf(diag.Pos{Source: d.Graph.Source}, "%v", err)}
	}
	lo := newLowering(p)
	lo.tracing = tracing
	lo.top = &instance{module: d.root, tile: p.Tile, settings: d.settings(o, lo)}
	top := scope{lo: lo, instance: lo.top, place: lo.origin}
	for _, out := range d.wanted(o, lo) {
		top.readsOutputs = o.Outputs != nil
		v := top.bare(out.Value, "an output")
		if output, ok := NewOutput(p, out, v, lo.report); ok {
			p.Outputs = append(p.Outputs, output)
			lo.addProbe(probe{what: "output " + out.Name, pos: out.Pos, value: v})
		}
	}
	if o.Outputs == nil {
		lo.checkUnreached()
	}
	p.Warnings = append(d.root.allProblems(), lo.problems...).Sorted()
	return lo, p.Warnings.Err()
}

// measure settles the size of the output.
func (p *Program) measure(g *graphfile.Graph, o Options) error {
	p.Width, p.Height, p.Slices, p.Samples, p.Tile = g.Width, g.Height, max(g.Slices, 1), g.Samples, g.Tile
	p.Aspect = float32(g.Width) / float32(g.Height)
	if o.Width != 0 {
		if p.Width, p.Height = o.Width, o.Height; o.Height == 0 {
			p.Height = int(min(max(math.Round(float64(o.Width)*float64(g.Height)/float64(g.Width)), 1), math.MaxInt32))
		}
	}
	if o.Slices != 0 {
		p.Slices = o.Slices
	}
	if o.Samples != 0 {
		p.Samples = o.Samples
	}
	if o.Tile != nil {
		p.Tile = *o.Tile
	}
	switch {
	case min(p.Width, p.Height) < 1 || max(p.Width, p.Height) > limits.Side:
		return fmt.Errorf("the size %dx%d is past the limit: each side must be 1 to %d", p.Width, p.Height, limits.Side)
	case p.Slices < 1 || p.Slices > limits.Side:
		return fmt.Errorf("slices must be 1 to %d, not %d", limits.Side, p.Slices)
	case p.Samples < 1 || p.Samples > limits.Samples:
		return fmt.Errorf("samples must be 1 to %d, not %d", limits.Samples, p.Samples)
	}
	return nil
}

// wanted returns the outputs to lower, in the file's order.
func (d *Document) wanted(o Options, lo *lowering) []graphfile.Output {
	outputs := d.Graph.Outputs
	if o.Outputs != nil {
		outputs = o.Outputs
	}
	if o.Only == nil {
		return outputs
	}
	names := outputNames(outputs)
	for _, name := range o.Only {
		if !slices.Contains(names, name) {
			lo.report(d.unknown("output", name, names))
		}
	}
	return slices.DeleteFunc(slices.Clone(outputs), func(out graphfile.Output) bool { return !slices.Contains(o.Only, out.Name) })
}

func outputNames(outputs []graphfile.Output) []string {
	names := make([]string, len(outputs))
	for i, out := range outputs {
		names[i] = out.Name
	}
	return names
}

// Fingerprint identifies an output's floats and how they are meant. Names, comments, the order
// of nodes and all that the output does not read leave it alone.
func (p *Program) Fingerprint(out Output) ir.Digest {
	label := fmt.Sprint(p.gridLabel(), p.Domain, p.Slices, out.Channels, out.Depth, out.Space, out.Tile)
	return p.Builder.Fingerprint(label, out.Roots...)
}

func (p *Program) gridLabel() string { return fmt.Sprint(Revision, p.Width, p.Height, p.Samples, " ") }
