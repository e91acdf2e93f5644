package outfile

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
)

// Material is a target's material file, and where it goes.
type Material struct {
	target.Material
	Path string
}

// NoMapError says that Options.Only names a map that the target does not make of the graph.
type NoMapError struct{ diag.Problem }

func (e *NoMapError) Unwrap() error { return e.Problem }

func (d Destination) lower(doc *compile.Document, o compile.Options) (*compile.Program, error) {
	if d.Target == nil {
		return doc.Lower(o)
	}
	only := o.Only
	o.Only = nil // a packed map needs all that it reads
	p, err := doc.Lower(o)
	if err == nil {
		err = d.Target.Pack(p)
	}
	if err != nil || only == nil {
		return p, err
	}
	var names []string
	for _, out := range p.Outputs {
		names = append(names, out.Name)
	}
	for _, name := range only {
		if !slices.Contains(names, name) {
			return nil, &NoMapError{diag.Errorf(diag.Pos{Source: doc.Graph.Source}, "the target %s makes no map %q of this graph", d.Target.Name, name).
				WithFix("%s", diag.Suggest(name, names))}
		}
	}
	p.Outputs = slices.DeleteFunc(p.Outputs, func(out compile.Output) bool { return !slices.Contains(only, out.Name) })
	return p, nil
}

// addMaterials names each material file by stem and its own extension.
func (p *Plan) addMaterials(t *target.Target, stem string) error {
	if !t.HasMaterials() {
		return nil
	}
	whole := diag.Pos{Source: p.doc.Graph.Source}
	var pictures []target.Picture
	for _, f := range p.Files {
		if out := p.Program.Outputs[f.Output]; t.Understands(out.Name) {
			pictures = append(pictures, target.Picture{Spec: out.Spec, File: filepath.Base(f.Path), Format: f.Options.Format})
		}
	}
	switch {
	case len(pictures) == 0:
		p.Warnings.Add(diag.Warnf(whole, "the target %s understands none of the outputs, so there is no material file", t.Name).
			WithFix("name them base_color, normal, roughness, metallic, ao, height, emissive or opacity"))
		return nil
	case p.Program.Slices > 1:
		p.Warnings.Add(diag.Warnf(whole, "a volume has no material file"))
		return nil
	}
	materials, err := t.Materials(filepath.Base(stem), pictures)
	if err != nil {
		return diag.Errorf(whole, "%v", err)
	}
	for _, m := range materials {
		p.Materials = append(p.Materials, Material{m, stem + m.Extension})
	}
	return nil
}

// WriteMaterials writes the material files, once the plan's Files are in place.
func (p *Plan) WriteMaterials() error {
	for _, m := range p.Materials {
		err := m.Save(m.Path, func(file string) ([]byte, error) { return os.ReadFile(filepath.Join(filepath.Dir(m.Path), file)) })
		if err != nil {
			return err
		}
	}
	return nil
}

// Save writes the file at path, whole or not at all. Read gives the contents of one of Embeds.
func (m Material) Save(path string, read func(file string) ([]byte, error)) error {
	f, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer f.Abort()
	if err := cmp.Or(m.Write(f, read), f.Close()); err != nil {
		return err
	}
	return f.Commit()
}
