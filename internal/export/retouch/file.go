package retouch

import (
	"fmt"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
)

// Keep returns what the mips of one of an output's files keep.
func Keep(p *compile.Program, out compile.Output, o encode.Options) encode.Keep {
	if !o.Mips {
		return encode.Keep{}
	}
	keep := encode.Keep{Gloss: out.Gloss, Weighted: isCoveredApart(out), Cut: out.Cut}
	if keep.Cut.At == 0 && p.Rules.Has(rules.Mips) && o.Format.CutsOut(out.Spec) {
		keep.Cut = pix.Cut{Channel: out.Channels - 1, At: 0.5}
	}
	return keep
}

// isCoveredApart reports whether a color's coverage is in none of its channels.
func isCoveredApart(out compile.Output) bool { return out.Coverage != 0 && out.Coverage != out.Alpha() }

// Fingerprint identifies the numbers in a file, but for its Format, Mips and Quality. It takes in all
// that they depend on, other outputs included, and no more.
func Fingerprint(p *compile.Program, f render.File) ir.Digest {
	out, keep := p.Output(f.Output), f.Options.Keep
	if f.Options.Format.StoresFloats(out.Spec) {
		out.Dither = [4]bool{}
	}
	picture := p.Fingerprint(out)
	if !f.Options.Format.HeedsCut(out.Spec) {
		out.Cut = pix.Cut{}
	}
	if keep == (encode.Keep{}) && out.Cut.At == 0 {
		return picture
	}
	var normal []ir.Ref
	if keep.Roughens() {
		normal = out.Normal[:]
	}
	return p.Builder.Fingerprint(fmt.Sprint(picture, keep, out.Cut), normal...)
}
