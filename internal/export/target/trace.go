package target

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/export/retouch"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// origin is one component of a graph's output.
type origin struct {
	output    string
	component int
}

const alphaComponent = 3

// tracer stands an unknown in for each origin. A graph's own values could not tell which channel of a map
// comes from which output, since two outputs may be equal.
type tracer struct{ origins []origin }

func (t *tracer) leaf(b *ir.Builder, o origin) ir.Ref {
	if !slices.Contains(t.origins, o) {
		t.origins = append(t.origins, o)
	}
	return b.Leaf(ir.Input, slices.Index(t.origins, o))
}

func (t *tracer) unknown(b *ir.Builder, name string, like value.Value) value.Value {
	for i := range like.Components() {
		like.C[i] = t.leaf(b, origin{name, i})
	}
	return like
}

// trace returns what each channel of a map is made of, and which are gloss.
func (t *Target) trace(m packing, channels int) (origins [4][]origin, gloss [4]pix.Gloss) {
	b := ir.NewBuilder()
	s := &scope{target: t, program: &compile.Program{Builder: b}, tracer: new(tracer)}
	m.layout.Channels = channels
	out, _ := s.output(m)
	for c, root := range out.Roots {
		gloss[c] = retouch.GlossOf(b, root, s.tracer.leaf(b, origin{output: material.Roughness}))
		b.Reach([]ir.Ref{root}, func(r ir.Ref) {
			if n := b.Node(r); n.Op == ir.Input {
				origins[c] = append(origins[c], s.tracer.origins[n.Imm])
			}
		})
	}
	return origins, gloss
}

// inherit gives each channel of a packed map the dither, cutoff, coverage and gloss of the outputs in it.
func (t *Target) inherit(p *compile.Program, m packing, out *compile.Output) {
	origins, gloss := t.trace(m, out.Channels)
	retouch.Roughen(p, out, gloss)
	var coverage ir.Ref
	for c, channel := range origins {
		isColor := out.Space == pix.SRGB && c < out.Colors()
		for _, o := range channel {
			i := p.Find(o.output)
			if i < 0 {
				continue
			}
			from := p.Output(i)
			isAlpha := o.component == alphaComponent || from.Value.Type == value.Number && from.Space == pix.Data
			out.Dither[c] = out.Dither[c] || from.Dither[0]
			if isAlpha && !isColor && from.Cut.At > 0 && (!out.Cut.Is(c) || o.output == material.Opacity) {
				out.Cut = pix.Cut{Channel: c, At: from.Cut.At}
			}
			switch {
			case isColor && o.output == material.BaseColor:
				coverage = retouch.Opacity(p)
			case !isColor && coverage == 0 && (o.output == material.Opacity || isAlpha && from.Space == pix.SRGB):
				coverage = out.Alpha()
			}
		}
	}
	if out.Space == pix.SRGB && coverage != 0 {
		retouch.Cover(p, out, coverage)
	}
}
