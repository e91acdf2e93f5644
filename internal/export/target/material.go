package target

import (
	"io"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Picture is a packed output and its file, which lies beside the material files.
type Picture struct {
	pix.Spec
	File   string // its name, without a folder
	Format encode.Format
}

func (p Picture) hasAlpha() bool { return pix.HasAlpha(p.Channels) && p.Format.HoldsAlpha() }

// Material is a file that tells an engine how to use the pictures.
type Material struct {
	Extension string
	Embeds    []string // the pictures' files that it holds a copy of
	Recipe    string   // with those files and any baked mesh, it decides every byte
	// Write writes the file. Read gives the contents of one of Embeds.
	Write func(w io.Writer, read func(file string) ([]byte, error)) error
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
// use the first that the engine loads. Baked, if not nil, is the mesh that the pictures were made for.
func (t *Target) Materials(name string, pictures []Picture, baked *mesh.Mesh) ([]Material, error) {
	pictures = t.loadedFirst(pictures)
	if baked != nil && baked.NeedsRepeat() { // the bake has wrapped those UVs
		for i := range pictures {
			pictures[i].Tile = tiling.Both
		}
	}
	var materials []Material
	if t.shape != "" {
		glb, err := t.glb(name, pictures, baked)
		if err != nil {
			return nil, err
		}
		materials = append(materials, glb)
	}
	for _, template := range t.templates {
		text := template.fill(name, pictures)
		materials = append(materials, Material{Extension: template.extension, Recipe: text, Write: func(w io.Writer, _ func(string) ([]byte, error)) error {
			_, err := io.WriteString(w, text)
			return err
		}})
	}
	return materials, nil
}

func pictureOf(pictures []Picture, output string) Picture {
	if i := slices.IndexFunc(pictures, func(p Picture) bool { return p.Name == output }); i >= 0 {
		return pictures[i]
	}
	return Picture{}
}

// repeats returns the axes along which any of the pictures repeats.
func repeats(pictures []Picture) (axes tiling.Axes) {
	for _, p := range pictures {
		axes |= p.Tile
	}
	return axes
}
