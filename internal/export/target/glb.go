package target

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/export/gltf"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

const glbExtension = ".glb"

var (
	glbMaps    = [...]string{material.BaseColor, "orm", material.Normal, material.Emissive}
	mediaTypes = map[encode.Format]string{encode.PNG: "image/png", encode.JPEG: "image/jpeg"}
)

func (t *Target) glb(name string, pictures []Picture, baked *mesh.Mesh) (Material, error) {
	embeddable := slices.DeleteFunc(slices.Clone(pictures), func(p Picture) bool { return mediaTypes[p.Format] == "" })
	var used [len(glbMaps)]Picture
	m := Material{Extension: glbExtension}
	for i, output := range glbMaps {
		if used[i] = pictureOf(embeddable, output); used[i].File != "" {
			m.Embeds = append(m.Embeds, used[i].File)
		} else if other := pictureOf(pictures, output); other.File != "" {
			return m, fmt.Errorf("the target %s makes a .glb, which holds only png and jpeg, but %s is %s", t.Name, output, other.Format)
		}
	}
	transparent, clamped := used[0].hasAlpha(), tiling.None
	if len(m.Embeds) > 0 {
		clamped = tiling.Both &^ repeats(pictures)
	}
	if m.Recipe = fmt.Sprintf("%q %s %t %q", name, t.shape, transparent, m.Embeds); clamped.Any() {
		m.Recipe += [...]string{tiling.U: " clamped u", tiling.V: " clamped v", tiling.Both: " clamped"}[clamped]
	}
	m.Write = func(w io.Writer, read func(string) ([]byte, error)) error {
		model, err := t.model(baked, clamped.Any())
		var images [len(glbMaps)]gltf.Image
		for i, p := range used {
			if p.File != "" {
				data, failed := read(p.File)
				images[i], err = gltf.Image{Name: p.Name, MediaType: mediaTypes[p.Format], Data: data}, cmp.Or(err, failed)
			}
		}
		if err != nil {
			return err
		}
		return gltf.Write(w, model, gltf.Material{
			Name: name, BaseColor: images[0], ORM: images[1], Normal: images[2], Emissive: images[3], Transparent: transparent, Clamped: clamped,
		})
	}
	return m, nil
}

// model returns the mesh of a .glb.
func (t *Target) model(baked *mesh.Mesh, clamped bool) (*mesh.Mesh, error) {
	// A round shape shows the picture two or three times. With 72 segments, each copy ends on an edge.
	const segments, stackableSegments = 64, 72
	switch {
	case baked != nil:
		return baked, nil
	case !clamped:
		return mesh.Shape(t.shape, segments)
	}
	shape, err := mesh.Shape(t.shape, stackableSegments)
	if err != nil {
		return nil, err
	}
	return shape.Stacked(), nil
}
