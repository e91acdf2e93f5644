package target

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/export/gltf"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

const glbExtension, shapeSegments = ".glb", 64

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
	Recipe    string   // with those files, it decides every byte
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
// use the first.
func (t *Target) Materials(name string, pictures []Picture) ([]Material, error) {
	var materials []Material
	if t.shape != "" {
		glb, err := t.glb(name, pictures)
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

var mediaTypes = map[encode.Format]string{encode.PNG: "image/png", encode.JPEG: "image/jpeg"}

func (t *Target) glb(name string, pictures []Picture) (Material, error) {
	embeddable := slices.DeleteFunc(slices.Clone(pictures), func(p Picture) bool { return mediaTypes[p.Format] == "" })
	outputs := [...]string{material.BaseColor, "orm", material.Normal, material.Emissive}
	var used [len(outputs)]Picture
	m := Material{Extension: glbExtension}
	for i, output := range outputs {
		if used[i] = pictureOf(embeddable, output); used[i].File != "" {
			m.Embeds = append(m.Embeds, used[i].File)
		} else if other := pictureOf(pictures, output); other.File != "" {
			return m, fmt.Errorf("the target %s makes a .glb, which holds only png and jpeg, but %s is %s", t.Name, output, other.Format)
		}
	}
	transparent := used[0].hasAlpha()
	m.Recipe = fmt.Sprintf("%q %s %t %q", name, t.shape, transparent, m.Embeds)
	m.Write = func(w io.Writer, read func(string) ([]byte, error)) error {
		shape, err := mesh.Shape(t.shape, shapeSegments)
		var images [len(outputs)]gltf.Image
		for i, p := range used {
			if p.File != "" {
				data, failed := read(p.File)
				images[i], err = gltf.Image{Name: p.Name, MediaType: mediaTypes[p.Format], Data: data}, cmp.Or(err, failed)
			}
		}
		if err != nil {
			return err
		}
		return gltf.Write(w, shape, gltf.Material{
			Name: name, BaseColor: images[0], ORM: images[1], Normal: images[2], Emissive: images[3], Transparent: transparent,
		})
	}
	return m, nil
}
