package outfile

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/picture/encode"
)

// Material is a target's material file, and where it goes.
type Material struct {
	target.Material
	Path string
}

func (d Destination) pack(p *compile.Program, only []string) (*compile.Program, error) {
	if d.Target == nil {
		return p, nil
	}
	p, err := d.Target.Pack(p)
	if err != nil || only == nil {
		return p, err
	}
	var names []string
	for _, out := range p.Outputs() {
		names = append(names, out.Name)
	}
	for _, name := range only {
		if !p.Has(name) {
			return nil, diag.Misuse{Err: diag.Errorf(diag.Pos{Source: p.Source()}, "the target %s makes no map %q of this graph", d.Target.Name, name).Suggesting(name, names)}
		}
	}
	return p.With(slices.DeleteFunc(p.Outputs(), func(out compile.Output) bool { return !slices.Contains(only, out.Name) })), nil
}

// scales reports whether a map is emission that would be clipped, and whose strength a material file can carry.
func (d Destination) scales(p *compile.Program, out compile.Output, stored []encode.Options) bool {
	return d.Target != nil && p.Rules.Has(rules.EmissionStrength) && p.Slices == 1 && out.Name == d.Target.Emission() &&
		slices.ContainsFunc(stored, func(o encode.Options) bool { return !o.Format.StoresFloats(out.Spec) })
}

// Scaled returns the place of the output that is divided by the emission's strength, or -1.
func (p *Plan) Scaled() int {
	return slices.IndexFunc(p.Program.Outputs(), func(out compile.Output) bool { return out.Scaled })
}

// Untold warns if the emission was divided by a strength, and no material file is written that says so.
func (p *Plan) Untold(strength float32) diag.List {
	if !p.alone || strength <= 1 {
		return nil
	}
	out := p.Program.Output(p.Scaled())
	return diag.List{diag.Warnf(out.Pos, "the output %s is divided by %.6g, and no material file is written to carry that strength", out.Name, strength).
		WithFix("give the engine that strength, or write all the target's maps to a folder")}
}

// pictures describes the files of one output.
func (p *Plan) pictures(output int) (pictures []target.Picture) {
	for _, f := range p.Files {
		if f.Output == output {
			out := p.Program.Output(output)
			pictures = append(pictures, target.Picture{Spec: out.Spec, File: filepath.Base(f.Path), Format: f.Options.Format, Scaled: out.Scaled})
		}
	}
	return pictures
}

// addMaterials names each material file by stem and its own extension.
func (p *Plan) addMaterials(t *target.Target, stem string, facts target.Facts) error {
	if !t.HasMaterials() {
		return nil
	}
	whole := diag.Pos{Source: p.Program.Source()}
	var pictures []target.Picture
	for i, out := range p.Program.Outputs() {
		if t.Understands(out.Name) {
			pictures = append(pictures, p.pictures(i)...)
		}
	}
	switch {
	case len(pictures) == 0:
		p.Notes.Add(diag.Warnf(whole, "the target %s understands none of the outputs, so there is no material file", t.Name).
			WithFix("name them after a material's maps: %s", strings.Join(material.Names(), ", ")))
		return nil
	case p.Program.Slices > 1:
		p.Notes.Add(diag.Warnf(whole, "a volume has no material file"))
		return nil
	}
	facts.Name, facts.Pictures = filepath.Base(stem), pictures
	materials, err := t.Materials(facts)
	if err != nil {
		return diag.Errorf(whole, "%v", err)
	}
	for _, m := range materials {
		p.Materials = append(p.Materials, Material{m, stem + m.Extension})
	}
	return nil
}

// Save writes the file at path, whole or not at all.
func (m Material) Save(ctx context.Context, path string, r target.Rendered) error {
	return atomicfile.WriteAll(ctx, atomicfile.Contents{Path: path, Write: func(w io.Writer) error { return m.Write(w, r) }})
}
