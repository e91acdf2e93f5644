package check

import (
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// glare finds a base color so far past white that its levels were probably meant out of 255.
type glare struct {
	outputs []compile.Output
	base    int // -1 if there is none

	mu   sync.Mutex
	peak float32
}

func newGlare(p *compile.Program) *glare {
	return &glare{outputs: p.Outputs(), base: p.Find(material.BaseColor)}
}

// measure takes a Renderer's bands.
func (g *glare) measure(output, _ int, band *pix.Image) error {
	if output != g.base {
		return nil
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	for c := range band.Planes {
		for y := range band.Height {
			g.peak = max(g.peak, slices.Max(band.Row(c, y)))
		}
	}
	return nil
}

func (g *glare) warnings() diag.List {
	const brightest = 16
	if g.peak <= brightest {
		return nil
	}
	return diag.List{diag.Warnf(g.outputs[g.base].Pos, "base_color reaches %.3g, and white is 1", g.peak).
		WithFix(`for levels out of 255, write "#rrggbb" or srgb([r, g, b] / 255)`)}
}
