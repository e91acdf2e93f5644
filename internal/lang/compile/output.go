package compile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Output is one picture of a program.
type Output struct {
	pix.Spec
	Pos   diag.Pos
	Value value.Value // as the expression gives it; a bool has become 0 or 1
	Roots []ir.Ref    // one a channel
	// DepthGiven says that Depth was asked for, and is not a default.
	DepthGiven bool
	Cutoff     float32 // as it was asked for, though the picture may have no channel to Cut

	// The rest says how the picture is retouched. Package retouch sets it.
	Coverage ir.Ref       // where a color shows; where it does not, black stands for no color. 0 if that is not asked.
	Gloss    [4]pix.Gloss // by channel
	Normal   [3]ir.Ref    // whose bumps add to the Gloss in mips
	Scaled   bool         // it is divided by its peak, if that is above 1
}

// Alpha returns the picture's alpha channel, or 1.
func (o Output) Alpha() ir.Ref {
	if pix.HasAlpha(o.Channels) {
		return o.Roots[o.Channels-1]
	}
	return ir.One
}

// CutAt makes the output a cut-out by its alpha, or by its value if it is a number. 0 changes nothing.
func (o *Output) CutAt(cutoff float32) {
	switch o.Cutoff = cutoff; {
	case cutoff == 0:
	case o.Space == pix.Data && o.Value.Type == value.Number:
		o.Cut = pix.Cut{At: cutoff}
	case pix.HasAlpha(o.Channels):
		o.Cut = pix.Cut{Channel: o.Channels - 1, At: cutoff}
	}
}

// isCoverage reports whether a map says where a material shows.
func isCoverage(name string) bool { return name == material.BaseColor || name == material.Opacity }

// cutoffOf returns that of the material which some outputs make, or 0. The opacity's wins.
func cutoffOf(outputs []graphfile.Output) (cutoff float32) {
	for _, out := range outputs {
		if isCoverage(out.Name) && out.Cutoff > 0 && (cutoff == 0 || out.Name == material.Opacity) {
			cutoff = out.Cutoff
		}
	}
	return cutoff
}

// retouching describes what Fingerprint must know of a picture beside its channels, and adds to their roots.
func (o Output) retouching() (label string, roots []ir.Ref) {
	for c, dithered := range o.Dither[:o.Channels] {
		if dithered && !o.Cut.Is(c) {
			label += fmt.Sprint(" dither", c)
		}
	}
	if o.Scaled {
		label += " scaled"
	}
	if o.Coverage != 0 {
		return label + " covered", append(slices.Clone(o.Roots), o.Coverage)
	}
	return label, o.Roots
}

// NewOutput lays a value out as the picture that out describes, or reports why it cannot.
func NewOutput(p *Program, out graphfile.Output, v value.Value, report func(diag.Problem)) (Output, bool) {
	b, pos := p.Builder, out.Pos
	if out.Value != nil {
		pos = out.Value.Pos
	}
	v = v.Numeric(b)
	usual, standard := material.Lookup(out.Name)
	space := usual.Space
	if standard && out.Space != "" && out.Space != space.String() {
		report(diag.Errorf(out.Pos, "%s always has the space %s, not %s", out.Name, space, out.Space).
			WithFix("remove space, or give the output another name"))
	}
	switch {
	case standard:
	case out.Space == "srgb", out.Space == "" && v.Type == value.Color:
		space = pix.SRGB
	case out.Space == "normal", out.Space == "" && v.Type == value.Normal:
		space = pix.Normal
	}
	want := v.Type
	switch {
	case space == pix.Normal:
		want = value.Normal
	case space == pix.SRGB && v.Type != value.Number:
		want = value.Color
	case space == pix.Data && standard:
		want = usual.Type
	}
	converted, ok := v.Convert(want)
	switch {
	case v.Type == value.Invalid:
		return Output{}, false
	case !ok:
		report(kind.Mismatch(pos, out.Name, v.Type, want))
		return Output{}, false
	case space == pix.Normal && out.Channels != 0 && out.Channels < 3:
		report(diag.Errorf(out.Pos, "a normal needs 3 or 4 channels, not %d", out.Channels))
		return Output{}, false
	case space == pix.Normal:
		converted = kind.UnitNormal(b, [3]ir.Ref(converted.C[:]))
	}
	roots := channels(b, converted, out.Channels)
	spec := pix.Spec{Name: out.Name, Width: p.Width, Height: p.Height, Channels: len(roots), Depth: cmp.Or(out.Depth, usual.Depth, 8), Space: space, Tile: p.Tile}
	for c := range roots {
		spec.Dither[c] = out.Dither
	}
	output := Output{Spec: spec, Pos: out.Pos, Value: v, Roots: roots, DepthGiven: out.Depth != 0}
	output.CutAt(out.Cutoff)
	// A color may have alpha with other params, and a base color's cutoff goes for the opacity too.
	isCut := output.Cut.At > 0 || space == pix.SRGB
	if out.Cutoff > 0 && (!isCut || standard && !isCoverage(out.Name)) {
		report(diag.Errorf(out.Pos, "%s has no coverage for a cutoff to test", out.Name).
			WithFix("give the cutoff to opacity, to a color with alpha, or to a mask"))
		return Output{}, false
	}
	return output, true
}

// channels returns a value as grey, grey and alpha, RGB or RGBA. A count of 0 is what the type needs.
func channels(b *ir.Builder, v value.Value, count int) []ir.Ref {
	rgba := [4]ir.Ref{ir.Zero, ir.Zero, ir.Zero, ir.One}
	copy(rgba[:], v.Components())
	if v.Type == value.Number {
		rgba[1], rgba[2] = rgba[0], rgba[0]
	}
	switch {
	case count != 0:
	case v.Type == value.Number:
		count = 1
	case v.Type == value.Vec4, rgba[3] != ir.One:
		count = 4
	default:
		count = 3
	}
	if count <= 2 && (v.Type == value.Color || v.Type == value.Number) {
		if v.Type == value.Color {
			rgba[0] = colors.Luminance(b, [3]ir.Ref(rgba[:]))
		}
		rgba[1] = rgba[3]
	}
	return slices.Clone(rgba[:count])
}

// Misnamed warns of each output that seems meant as a material's map that the program lacks, such as
// metalness. The reader is what goes by those names; uses says what it takes all the same.
func (p *Program) Misnamed(reader string, uses func(Output) bool) (warnings diag.List) {
	for _, out := range p.outputs {
		if _, standard := material.Lookup(out.Name); standard || uses(out) {
			continue
		}
		if fix := material.Misnamed(out.Name, p.Has); fix != "" {
			warnings.Add(diag.Warnf(out.Pos, "%s does not use an output called %s", reader, out.Name).WithFix("%s", fix))
		}
	}
	return warnings
}
