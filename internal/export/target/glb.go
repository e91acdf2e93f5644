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

func (t *Target) glb(f Facts) (Material, error) {
	name, pictures := f.Name, f.Pictures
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
	look := gltf.Material{Name: name, Transparent: used[0].hasAlpha()}
	if len(m.Embeds) > 0 {
		look.Clamped = tiling.Both &^ f.tile()
	}
	clamped := look.Clamped.Any()
	if m.Recipe = fmt.Sprintf("%q %s %t %q", name, t.shape, look.Transparent, m.Embeds); clamped {
		m.Recipe += [...]string{tiling.U: " clamped u", tiling.V: " clamped v", tiling.Both: " clamped"}[look.Clamped]
	}
	if cutoff := f.Physical.Cutoff; look.Transparent && cutoff > 0 {
		look.Cutoff, m.Recipe = cutoff, fmt.Sprint(m.Recipe, " cutoff ", cutoff)
	}
	if used[3].Scaled {
		m.Measures = used[3].File
	}
	m.Write = func(w io.Writer, r Rendered) error {
		model, err := t.model(f.Baked, clamped)
		var images [len(glbMaps)]gltf.Image
		for i, p := range used {
			if p.File != "" {
				data, failed := r.Read(p.File)
				images[i], err = gltf.Image{Name: p.Name, MediaType: mediaTypes[p.Format], Data: data}, cmp.Or(err, failed)
			}
		}
		if err != nil {
			return err
		}
		whole := look
		whole.BaseColor, whole.ORM, whole.Normal, whole.Emissive = images[0], images[1], images[2], images[3]
		if used[3].Scaled {
			whole.EmissionStrength = r.Strength
		}
		return gltf.Write(w, model, whole)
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
