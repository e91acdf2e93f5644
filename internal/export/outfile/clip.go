package outfile

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
)

// tolerance is how much a file may clip without a warning, as a root mean square over its texels.
// So a few texels may go a little too far. A light may be small, and is judged by its peak.
const tolerance = 0.02

// flatShare is how much of a data map of 16 bits may lose more than the tolerance, since a height's cut shows as a plateau.
const flatShare = 0.01

// shares are the maps that mean nothing beyond 0 and 1, so that to clip them loses nothing.
var shares = []string{material.Roughness, material.Metallic, material.AO, material.Opacity}

func shareRoots(p *compile.Program) (roots []ir.Ref) {
	for _, out := range p.Outputs() {
		if slices.Contains(shares, out.Name) {
			roots = append(roots, out.Roots[0])
		}
	}
	return roots
}

// isShare reports whether a channel is a share or a color's alpha, or is packed from a share or its complement.
func (p *Plan) isShare(out compile.Output, channel int) bool {
	if out.Space == pix.SRGB {
		return out.Space.OfChannel(channel, out.Channels) == pix.Data
	}
	if _, standard := material.Lookup(out.Name); standard {
		return slices.Contains(shares, out.Name)
	}
	b, root := p.Program.Draft().Builder, out.Roots[channel]
	return slices.ContainsFunc(p.shares, func(share ir.Ref) bool { return root == share || root == b.Sub(ir.One, share) })
}

// Clipping is what one file clips, by channel. It depends on no name, so it can be kept with the file's bytes.
type Clipping [4]Clipped

// Clipped is what a file clips of one channel.
type Clipped struct {
	Cut     uint64  `json:"cut,omitempty"`     // texels that lose more than the tolerance
	Peak    float32 `json:"peak,omitempty"`    // the value that lies furthest out
	Squares uint64  `json:"squares,omitempty"` // of the losses, in whole steps, so that the order of the bands does not matter
}

// gauge measures what one file clips of one channel.
type gauge struct {
	channel     int
	least, most float32 // that the file holds
	hasCoverage bool    // the last channel says where this one shows

	mu sync.Mutex
	Clipped
}

const stepsInOne, mostSteps = 255, 1 << 15

// gauges returns one for each channel that a format could clip.
func gauges(spec pix.Spec, format encode.Format) (all []*gauge) {
	for c := range spec.Channels {
		least, most := format.Range(spec, c)
		if holdsAll := most > math.MaxFloat32 || spec.Space == pix.Normal && least < 0; !holdsAll {
			all = append(all, &gauge{channel: c, least: least, most: most, hasCoverage: spec.Space == pix.SRGB && pix.HasAlpha(spec.Channels)})
		}
	}
	return all
}

func (g *gauge) kept(v float32) float32 { return min(max(v, g.least), g.most) }

func (g *gauge) loss(v float32) float32 { return max(v-g.most, g.least-v, 0) }

func (g *gauge) further(a, b float32) float32 {
	if cmp.Or(cmp.Compare(g.loss(a), g.loss(b)), cmp.Compare(a, b)) > 0 {
		return a
	}
	return b
}

func (g *gauge) measure(band *pix.Image) {
	var peak float32
	var squares, cut uint64
	for y := range band.Height {
		row := band.Row(g.channel, y)
		if pix.WithinUnit(row) { // as most rows are
			continue
		}
		for x, v := range row {
			if (v < g.least || v > g.most) && (!g.hasCoverage || band.At(len(band.Planes)-1, x, y) >= 1.0/stepsInOne) {
				steps := uint64(min(g.loss(v)*stepsInOne, mostSteps))
				peak, squares = g.further(peak, v), squares+steps*steps
				if g.loss(v) > tolerance {
					cut++
				}
			}
		}
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	g.Peak, g.Squares, g.Cut = g.further(g.Peak, peak), g.Squares+squares, g.Cut+cut
}

// fileGauge has the gauges of one file's channels.
type fileGauge []*gauge

func (f *fileGauge) Measure(band *pix.Image) {
	for _, g := range *f {
		g.measure(band)
	}
}

// WritePictures writes the plan's Files, and returns what each clips.
func (p *Plan) WritePictures(ctx context.Context, bands render.Bands) ([]Clipping, error) {
	files, byFile := slices.Clone(p.Files), make([]fileGauge, len(p.Files))
	for i, f := range p.Files {
		if byFile[i] = gauges(p.Program.Output(f.Output).Spec, f.Options.Format); len(byFile[i]) > 0 {
			files[i].Options.Gauge = &byFile[i]
		}
	}
	if err := bands.WriteFiles(ctx, p.Program, files); err != nil {
		return nil, err
	}
	clippings := make([]Clipping, len(p.Files))
	for i, all := range byFile {
		for _, g := range all {
			clippings[i][g.channel] = g.Clipped
		}
	}
	return clippings, nil
}

// ClipWarnings warns of each of the plan's Files that clips more of its output's values than it may.
func (p *Plan) ClipWarnings(clippings []Clipping) (warnings diag.List) {
	for i, clipping := range clippings {
		f := p.Files[i]
		out := p.Program.Output(f.Output)
		all := gauges(out.Spec, f.Options.Format)
		for _, g := range all {
			g.Clipped = clipping[g.channel]
		}
		if clipped := slices.DeleteFunc(all, func(g *gauge) bool { return !p.matters(out, g) }); len(clipped) > 0 {
			g := slices.MaxFunc(clipped, func(a, b *gauge) int { return cmp.Compare(a.loss(a.Peak), b.loss(b.Peak)) })
			warnings.Add(diag.Warnf(out.Pos, "the output %s reaches %.3g, which %s clips to %g", out.Name, g.Peak, f.Options.Format, g.kept(g.Peak)).
				WithFix("%s", clipFix(out, f.Options.Format)))
		}
	}
	return warnings
}

func (p *Plan) matters(out compile.Output, g *gauge) bool {
	texels := float64(out.Width * out.Height * p.Program.Slices)
	lost := math.Sqrt(float64(g.Squares)/texels) / stepsInOne
	if out.Name == material.Emissive || out.Space == pix.Data && out.Depth > 8 && float64(g.Cut) > flatShare*texels {
		lost = float64(g.loss(g.Peak))
	}
	return lost > tolerance && !p.isShare(out, g.channel)
}

func clipFix(out compile.Output, format encode.Format) string {
	switch {
	case out.Space == pix.Normal:
		return "a normal that points into the surface needs a format that stores z"
	case format.StoresFloats(out.Spec):
		return "give it depth 32"
	case out.Name == material.Emissive:
		return "divide it by its peak and give the engine that as the emission's strength, or use exr if the engine loads it"
	}
	return "scale it into 0..1, use a float format such as exr, or say with saturate() that the clipping is meant"
}
