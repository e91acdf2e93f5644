// Package retouch does to rendered pictures what takes more than one texel of one output: it colors
// the texels that nothing covers, scales emission, and gives a file's mips what they need to keep
// roughness and coverage.
package retouch

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// glossByName has the outputs whose names say which channel is rough or smooth.
var glossByName = map[string][4]pix.Gloss{
	material.Roughness: {pix.Roughness, pix.Roughness, pix.Roughness},
	"smoothness":       {pix.Smoothness, pix.Smoothness, pix.Smoothness},
	"glossiness":       {pix.Smoothness, pix.Smoothness, pix.Smoothness},
	"gloss":            {pix.Smoothness, pix.Smoothness, pix.Smoothness},
	"orm":              {1: pix.Roughness},
	"mask_map":         {3: pix.Smoothness},
}

// Companions lists the outputs on which the files of a program's own may depend, if the graph has them.
func Companions(p *compile.Program, mips bool) (names []string) {
	for _, out := range p.Outputs() {
		switch _, standard := material.Lookup(out.Name); {
		case out.Name == material.BaseColor && p.Rules.Has(rules.Bleeding):
			names = append(names, material.Opacity)
		case mips && p.Rules.Has(rules.Mips) && (out.Name == material.Roughness || !standard):
			names = append(names, material.Normal, material.Roughness)
		}
	}
	return slices.DeleteFunc(names, p.Has)
}

// Relate returns the program with each output told what it takes from the others.
func Relate(plain *compile.Program) *compile.Program {
	cutoff := plain.Physical.Cutoff
	if cutoff == 0 && !plain.Rules.Has(rules.Bleeding) && !plain.Rules.Has(rules.Mips) {
		return plain
	}
	p := plain.Draft()
	outputs := p.Outputs()
	for i := range outputs {
		out := &outputs[i]
		if out.Name == material.BaseColor || out.Name == material.Opacity {
			out.CutAt(cmp.Or(out.Cutoff, cutoff))
		}
		if out.Name == material.BaseColor {
			Cover(p, out, Opacity(p))
		} else if out.Space == pix.SRGB {
			Cover(p, out, out.Alpha())
		}
		Roughen(p, out, glossOf(p, *out))
	}
	return p.With(outputs)
}

// Opacity returns how much of a draft's material shows: its base color's alpha times its opacity.
func Opacity(p *compile.Program) ir.Ref {
	alpha := ir.One
	if i := p.Find(material.BaseColor); i >= 0 {
		alpha = p.Output(i).Alpha()
	}
	if i := p.Find(material.Opacity); i >= 0 {
		alpha = p.Builder.Mul(alpha, p.Output(i).Value.C[0])
	}
	return alpha
}

// Cover tells a color of a draft where it shows, if the rules ask for that and it can make a difference.
func Cover(p *compile.Program, out *compile.Output, coverage ir.Ref) {
	if !p.Rules.Has(rules.Bleeding) || !varies(p, coverage) || !varies(p, out.Roots[:out.Colors()]...) {
		return
	}
	if out.Coverage = coverage; coverage != out.Alpha() {
		out.Coverage = p.Builder.Saturate(coverage)
	}
}

// Roughen tells an output which channels are gloss, if the rules ask for that and there are bumps to lose.
func Roughen(p *compile.Program, out *compile.Output, gloss [4]pix.Gloss) {
	i := p.Find(material.Normal)
	if !p.Rules.Has(rules.Mips) || i < 0 || !varies(p, p.Output(i).Roots[:3]...) {
		return
	}
	for c := range out.Channels {
		if gloss[c] != pix.NoGloss && out.Space.OfChannel(c, out.Channels) == pix.Data {
			out.Gloss[c], out.Normal = gloss[c], [3]ir.Ref(p.Output(i).Roots)
		}
	}
}

func varies(p *compile.Program, roots ...ir.Ref) bool {
	return slices.ContainsFunc(roots, func(r ir.Ref) bool {
		_, constant := p.Builder.Constant(r)
		return !constant
	})
}

// GlossOf says what a channel is to a roughness.
func GlossOf(b *ir.Builder, channel, roughness ir.Ref) pix.Gloss {
	switch channel {
	case roughness:
		return pix.Roughness
	case b.Sub(ir.One, roughness):
		return pix.Smoothness
	}
	return pix.NoGloss
}

// glossOf finds the gloss among the channels of a graph's own output: by its name, or else where it
// packs the output roughness with other values.
func glossOf(p *compile.Program, out compile.Output) (gloss [4]pix.Gloss) {
	if named, found := glossByName[out.Name]; found {
		if out.Channels == 2 && named[0] != pix.NoGloss {
			named[1] = pix.NoGloss // its alpha
		}
		return named
	}
	i := p.Find(material.Roughness)
	if _, standard := material.Lookup(out.Name); standard || i < 0 || out.Channels == 1 {
		return gloss
	}
	roughness, matches := p.Output(i).Roots[0], 0
	for c, root := range out.Roots {
		if gloss[c] = GlossOf(p.Builder, root, roughness); gloss[c] != pix.NoGloss {
			matches++
		}
	}
	if !varies(p, roughness) && (matches > 1 || roughness == ir.Zero || roughness == ir.One) {
		return [4]pix.Gloss{} // equal constants may be chance
	}
	return gloss
}
