package compile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Options says what to make of a graph. The zero Options is the graph as it is written.
type Options struct {
	Domain        Domain
	Width, Height int               // a Height of 0 keeps the graph's shape, and a Width of 0 its size
	Samples       int               // replaces the graph's, if not 0
	Slices        int               // replaces the graph's, if not 0
	W             float32           // the w of a flat render that is no volume
	Seed          *float32          // replaces the graph's
	Tile          *tiling.Axes      // replaces the graph's
	Preset        string            // applied first
	Set           []graphfile.Input // applied in order; see graphfile.ParseValue
	Only          []string          // the outputs wanted; nil is all
	Also          []string          `json:"-"` // further outputs beside Only, if the graph has them
	// Outputs, if not nil, replaces the graph's outputs. Their values are read in the graph's
	// scope, in which they may name its outputs too.
	Outputs []graphfile.Output
	// Rules, if not nil, gives the rules that each file follows, in place of its version's.
	Rules func(*graphfile.Graph) rules.Set `json:"-"`
}

// Lower compiles the graph. A faulty graph or option gives a diag.List of all the problems.
func (d *Document) Lower(o Options) (*Program, error) {
	lo := d.start(o)
	lo.lowerOutputs()
	p := lo.program
	if p.warnings = lo.allProblems(); p.warnings.HasErrors() {
		return nil, p.warnings
	}
	if p.Builder.Freeze(); p.Domain == Flat {
		p.warnings = append(p.warnings, p.Imprecise(p.spreadTexels())...)
	}
	return p, nil
}

// start returns a lowering that has lowered nothing. If the size is faulty, it has given up.
func (d *Document) start(o Options) *lowering {
	p := &Program{Builder: ir.NewBuilder(), Domain: o.Domain, doc: d, options: o, producer: map[ir.SourceID]*Pass{}}
	err := p.measure(d.Graph, o)
	lo := newLowering(p)
	if err != nil {
		lo.gaveUp = true
		lo.report(diag.Errorf(diag.Pos{Source: d.Graph.Source}, "%v", err))
	}
	p.Rules = lo.rulesOf(d.root)
	lo.top = &instance{module: d.root, rules: p.Rules, tile: p.Tile, settings: d.settings(o, lo)}
	lo.instances = []*instance{lo.top}
	return lo
}

func (lo *lowering) topScope() scope { return scope{lo: lo, instance: lo.top, place: lo.origin} }

func (lo *lowering) lowerOutputs() {
	p, top := lo.program, lo.topScope()
	top.readsOutputs = p.options.Outputs != nil
	for _, out := range p.doc.wanted(p.options, lo) {
		v := top.bare(out.Value, "an output")
		if output, ok := NewOutput(p, out, v, lo.report); ok {
			p.outputs = append(p.outputs, output)
			lo.addProbe(probe{what: "output " + out.Name, pos: out.Pos, value: v})
		}
	}
	if p.options.Outputs == nil && !lo.gaveUp {
		if p.Physical = top.result().Physical(); p.Physical.Assumed {
			p.Physical.Relief = 0
		}
		lo.checkUnreached()
	}
	lo.review()
	lo.warnOfSmears()
	lo.checkRepeats()
}

// allProblems returns those of the graph's files and of the lowering, sorted. What a salvaged graph
// lacks may be the cause of any other, so it has only its own.
func (lo *lowering) allProblems() diag.List {
	root := lo.top.module
	if root.graph.Salvaged {
		return root.problems.Sorted()
	}
	return root.withCallers(append(root.allProblems(), lo.problems...)).Sorted()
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
	outputs := o.Outputs
	if outputs == nil {
		outputs = lo.ownOutputs()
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
	return slices.DeleteFunc(slices.Clone(outputs), func(out graphfile.Output) bool {
		return !slices.Contains(o.Only, out.Name) && !slices.Contains(o.Also, out.Name)
	})
}

func outputNames(outputs []graphfile.Output) []string {
	names := make([]string, len(outputs))
	for i, out := range outputs {
		names[i] = out.Name
	}
	return names
}

// Fit returns the options for a flat picture, shrunk if need be until its longer side is at most
// side. Of a volume it is the middle slice.
func (o Options) Fit(g *graphfile.Graph, side int) Options {
	if o.Width = cmp.Or(o.Width, g.Width); o.Height == 0 {
		o.Height = max((o.Width*g.Height+g.Width/2)/g.Width, 1)
	}
	if longer := max(o.Width, o.Height); longer > side {
		o.Width, o.Height = max(o.Width*side/longer, 1), max(o.Height*side/longer, 1)
	}
	if g.Slices > 1 {
		o.Slices, o.W = 1, 0.5
	}
	return o
}
