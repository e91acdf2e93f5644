package render

import (
	"fmt"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
)

// cut is a plane of one w, in which a step runs. The zero cut serves steps that do not depend on w.
type cut struct {
	w    float32
	top  int    // the row at which its bands start among those emitted
	name string // as it follows a texel's
}

// slicesOf returns the cuts of a flat program's outputs.
func slicesOf(p *compile.Program) []cut {
	cuts := make([]cut, p.Slices)
	for i := 0; i < len(cuts) && p.Slices > 1; i++ {
		cuts[i] = cut{w: centre(i, p.Slices), top: i * p.Height, name: fmt.Sprint(" of slice ", i)}
	}
	return cuts
}

// cutThrough returns the cut that holds points of one w.
func cutThrough(w float32) cut {
	if w == 0 {
		return cut{}
	}
	return cut{w: w, name: fmt.Sprint(" where w is ", w)}
}

// centre returns the middle of one of so many equal parts of 0..1.
func centre(i, of int) float32 { return float32((float64(i) + 0.5) / float64(of)) }

// columnCentres returns, for each place of a sample across its texel, the u of every column.
func columnCentres(p *compile.Program) [][]float32 {
	centres := make([][]float32, p.Samples)
	for i := range p.Width * p.Samples {
		centres[i%p.Samples] = append(centres[i%p.Samples], centre(i, p.Width*p.Samples))
	}
	return centres
}

// readsW reports whether roots depend on the w of the cut, other than through passes.
func readsW(p *compile.Program, roots []ir.Ref) (found bool) {
	if p.Domain == compile.Flat && p.Slices == 1 {
		return false
	}
	p.Builder.Reach(roots, func(r ir.Ref) {
		n := p.Builder.Node(r)
		found = found || n.Op == ir.Column && n.Imm == compile.ColumnW
	})
	return found
}

// Sliced reports whether some passes run again for each w.
func (r *Renderer) Sliced() bool { return r.once < len(r.levels) }
