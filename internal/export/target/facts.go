package target

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Facts is what material files say of a graph.
type Facts struct {
	Name     string
	Pictures []Picture
	Baked    *mesh.Mesh // that the pictures were made for; nil if they are flat
	Physical value.Physical

	strength float32 // is known once the pictures are rendered
}

const strengthName = "emission_strength"

// numbers returns those that a template can insert.
func (f Facts) numbers() map[string]float32 {
	relief, width := cmp.Or(f.Physical.Relief, material.DefaultRelief), cmp.Or(f.Physical.Width, 1)
	return map[string]float32{
		strengthName: f.strength, "cutoff": cmp.Or(f.Physical.Cutoff, 0.5),
		"relief": relief, "relief_percent": 100 * relief, "relief_metres": relief * width, "width_metres": width,
	}
}

// conditions returns those of a template that are not about one map.
func (f Facts) conditions() map[string]bool {
	tile := f.tile()
	return map[string]bool{
		"tile": tile.Any(), "tile_u": tile.Along(0), "tile_v": tile.Along(1),
		strengthName: f.strength > 1, "cutoff": f.Physical.Cutoff > 0, "relief": f.Physical.Relief > 0,
	}
}

func (f Facts) tile() tiling.Axes {
	switch {
	case f.Baked != nil && f.Baked.NeedsRepeat(): // the bake has wrapped those UVs
		return tiling.Both
	case len(f.Pictures) == 0:
		return tiling.None
	}
	return f.Pictures[0].Tile
}

// scaled returns the picture that is divided by the strength, or the zero Picture.
func (f Facts) scaled() Picture {
	if i := slices.IndexFunc(f.Pictures, func(p Picture) bool { return p.Scaled }); i >= 0 {
		return f.Pictures[i]
	}
	return Picture{}
}

// spell writes a number in plain digits, without the last one or two that are rounding error.
func spell(x float32) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'e', 5, 32), 64) // it reads what it writes
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// Emission returns the map whose strength the target's material files carry. It is empty if any file
// that uses the map would leave the strength out.
func (t *Target) Emission() string {
	name := material.Emissive
	for _, m := range t.maps {
		if m.layout.Name == material.Emissive {
			name = m.layout.Name
			break
		}
		if name == material.Emissive && m.reads(material.Emissive) && !m.reads(material.BaseColor) {
			name = m.layout.Name
		}
	}
	leavesOut := func(text *template) bool { return text.names(name) && !text.inserts(strengthName) }
	if !t.HasMaterials() || !t.uses(name) || slices.ContainsFunc(t.templates, leavesOut) {
		return ""
	}
	return name
}
