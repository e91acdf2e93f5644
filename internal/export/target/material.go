package target

import (
	"io"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Picture is a packed output and its file, which lies beside the material files.
type Picture struct {
	pix.Spec
	File   string // its name, without a folder
	Format encode.Format
	Scaled bool // it is divided by the emission's strength
}

func (p Picture) hasAlpha() bool { return pix.HasAlpha(p.Channels) && p.Format.HoldsAlpha() }

// Material is a file that tells an engine how to use the pictures.
type Material struct {
	Extension string
	Embeds    []string // the pictures' files that it holds a copy of
	Measures  string   // the picture's file whose strength it gives, if any
	Recipe    string   // with those files and any baked mesh, it decides every byte
	Write     func(io.Writer, Rendered) error
}

// Rendered is what a material file takes from its finished pictures.
type Rendered struct {
	Read     func(file string) ([]byte, error) // gives the contents of one of Embeds
	Strength float32                           // of the picture that the material Measures
}

// HasMaterials reports whether the target describes any material file.
func (t *Target) HasMaterials() bool { return t.shape != "" || len(t.templates) > 0 }

func (t *Target) writes(extension string) bool {
	return t.shape != "" && strings.EqualFold(extension, glbExtension) ||
		slices.ContainsFunc(t.templates, func(other *template) bool { return strings.EqualFold(extension, other.extension) })
}

// Understands reports whether a packed output means something to the target's engine.
func (t *Target) Understands(output string) bool {
	return slices.Contains(t.inputs(), output) || slices.ContainsFunc(t.maps, func(m packing) bool { return m.layout.Name == output })
}

// Materials returns the material files of a graph's pictures. Of several files of one output, they
// use the first that the engine loads.
func (t *Target) Materials(f Facts) ([]Material, error) {
	f.Pictures, f.strength = t.loadedFirst(f.Pictures), 1
	var materials []Material
	if t.shape != "" {
		glb, err := t.glb(f)
		if err != nil {
			return nil, err
		}
		materials = append(materials, glb)
	}
	for _, template := range t.templates {
		m, sample := Material{Extension: template.extension}, f
		m.Recipe = template.fill(f)
		// The text may differ for a strength above 1, and that is not known yet.
		if sample.strength = 2; f.scaled().File != "" && template.fill(sample) != m.Recipe {
			m.Recipe, m.Measures = m.Recipe+template.fill(sample), f.scaled().File
		}
		m.Write = func(w io.Writer, r Rendered) error {
			rendered := f
			rendered.strength = max(r.Strength, 1)
			_, err := io.WriteString(w, template.fill(rendered))
			return err
		}
		materials = append(materials, m)
	}
	return materials, nil
}

func pictureOf(pictures []Picture, output string) Picture {
	if i := slices.IndexFunc(pictures, func(p Picture) bool { return p.Name == output }); i >= 0 {
		return pictures[i]
	}
	return Picture{}
}
