package target

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// droppedAlphas warns of each color whose alpha is in no map: every map would be the same without it.
func (t *Target) droppedAlphas(p *compile.Program, read map[string]bool) (warnings diag.List) {
	for _, out := range p.Outputs() {
		if !read[out.Name] || out.Space != pix.SRGB || valueOf(out).C[3] == ir.One {
			continue
		}
		if slices.ContainsFunc(t.maps, func(m packing) bool {
			with, _ := (&scope{target: t, program: p}).output(m)
			without, _ := (&scope{target: t, program: p, opaque: out.Name}).output(m)
			return !slices.Equal(with.Roots, without.Roots)
		}) {
			continue
		}
		fix := "multiply the color by it, as in c.rgb * c.a"
		if out.Name == material.BaseColor {
			fix = "move it to the output opacity"
		}
		warnings.Add(diag.Warnf(out.Pos, "the target %s leaves out the alpha of %s", t.Name, out.Name).
			WithFix("%s, or write c.rgb if it means nothing", fix))
	}
	return warnings
}

// askedDepth returns the greatest depth that a graph asks for among the outputs that the map reads, or 0.
func (m packing) askedDepth(plain *compile.Program) (depth int) {
	for _, name := range m.formula.names() {
		if i := plain.Find(name.Text); i >= 0 && plain.Output(i).DepthGiven {
			depth = max(depth, plain.Output(i).Depth)
		}
	}
	return depth
}

// DroppedDepth warns if the target gives one of its maps fewer bits than the graph asks for.
func (t *Target) DroppedDepth(plain *compile.Program, packed compile.Output) diag.List {
	for _, m := range t.maps {
		if asked := m.askedDepth(plain); m.layout.Name == packed.Name && m.layout.Depth != 0 && asked > packed.Depth {
			return diag.List{diag.Warnf(packed.Pos, "the target %s gives %s depth %d, and the graph asks for %d", t.Name, packed.Name, packed.Depth, asked).
				WithFix("change either depth")}
		}
	}
	return nil
}
