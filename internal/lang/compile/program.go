package compile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

// Revision rises whenever a correction changes the pixels that a program gives. It is part of
// every fingerprint, so that incremental builds redo their work.
const Revision = 1

// Program is a lowered graph. It never changes: choosing or packing its outputs gives a new one.
type Program struct {
	Builder                        *ir.Builder
	Domain                         Domain
	Width, Height, Slices, Samples int
	Aspect                         float32 // the graph's own width over its height
	Tile                           tiling.Axes
	Rules                          rules.Set      // of the file being rendered
	Physical                       value.Physical // as that file declares it, or else the material of its "outputs: NODE"
	Passes                         []*Pass        // each follows those that it reads

	outputs  []Output
	warnings diag.List
	doc      *Document
	options  Options
	producer map[ir.SourceID]*Pass
}

// Outputs returns a copy of the list of outputs.
func (p *Program) Outputs() []Output { return slices.Clone(p.outputs) }

// Output returns one of Outputs.
func (p *Program) Output(i int) Output { return p.outputs[i] }

// Find returns the place of the output with a name, or -1.
func (p *Program) Find(name string) int {
	return slices.IndexFunc(p.outputs, func(out Output) bool { return out.Name == name })
}

// Has reports whether there is an output with a name.
func (p *Program) Has(name string) bool { return p.Find(name) >= 0 }

// Specs describes the outputs' pictures.
func (p *Program) Specs() []pix.Spec {
	specs := make([]pix.Spec, len(p.outputs))
	for i, out := range p.outputs {
		specs[i] = out.Spec
	}
	return specs
}

// Warnings returns a copy of the list of warnings.
func (p *Program) Warnings() diag.List { return slices.Clone(p.warnings) }

// Source returns the graph's file.
func (p *Program) Source() *diag.Source { return p.doc.Graph.Source }

// With returns a program that has other outputs, made of this one's ops, and further warnings.
func (p *Program) With(outputs []Output, warnings ...diag.Problem) *Program {
	changed := *p
	changed.outputs, changed.warnings = slices.Clone(outputs), slices.Concat(p.warnings, warnings)
	changed.Builder.Freeze()
	return &changed
}

// Draft returns a copy to whose Builder ops can be added, until With finishes it.
func (p *Program) Draft() *Program {
	draft := *p
	draft.Builder = p.Builder.Fork()
	return &draft
}

// String prints the passes and then the outputs, each after the ops that it is the first to need.
func (p *Program) String() string {
	var text strings.Builder
	printer := p.Builder.NewPrinter()
	for _, pass := range p.Passes {
		text.WriteString(printer.Ops(pass.Inputs...))
		var results []string
		for _, source := range pass.Results {
			results = append(results, fmt.Sprint("source", source))
		}
		fmt.Fprintf(&text, "pass %s: %s = %s of %s\n", pass.Node, strings.Join(results, ", "), raster.Describe(pass.Filter), printer.Names(pass.Inputs...))
	}
	for _, out := range p.outputs {
		text.WriteString(printer.Ops(out.Roots...))
		fmt.Fprintf(&text, "output %s: %s\n", out.Name, printer.Names(out.Roots...))
	}
	return text.String()
}

// Fingerprint identifies an output's floats and how they are meant. Names, comments, the order
// of nodes and all that the output does not read leave it alone.
func (p *Program) Fingerprint(out Output) ir.Digest {
	label := fmt.Sprint(p.gridLabel(), p.Domain, p.Slices, out.Channels, out.Depth, out.Space, out.Tile)
	retouching, roots := out.retouching()
	return p.Builder.Fingerprint(label+retouching, roots...)
}

func (p *Program) gridLabel() string { return fmt.Sprint(Revision, p.Width, p.Height, p.Samples, " ") }
