// Package material says what a material is: its eight maps, and what each counts as where it is missing.
package material

import (
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// The names of the maps.
const (
	BaseColor = "base_color"
	Normal    = "normal"
	Roughness = "roughness"
	Metallic  = "metallic"
	AO        = "ao"
	Height    = "height"
	Emissive  = "emissive"
	Opacity   = "opacity"
)

// Map is an output that engines understand.
type Map struct {
	Name  string
	Type  value.Type
	Space pix.Space
	Depth int // bits a channel in its file, unless others are asked for
	Help  string
	// Default is what a material that lacks the map shows. A color's is a grey.
	Default []float32
	// Neutral says that the default means "none of this", and is no guess. Only such a default is mixed
	// with another material's map.
	Neutral bool
}

// Maps lists the maps, in the order of a material's fields.
var Maps = []Map{
	{BaseColor, value.Color, pix.SRGB, 8, "The color of the surface, without lighting.", []float32{0.5}, false},
	{Normal, value.Normal, pix.Normal, 8, "Its tangent-space normal, green up.", []float32{0, 0, 1}, true},
	{Roughness, value.Number, pix.Data, 8, "0 is a mirror and 1 is chalk.", []float32{0.5}, false},
	{Metallic, value.Number, pix.Data, 8, "1 for bare metal, 0 for all else.", []float32{0}, true},
	{AO, value.Number, pix.Data, 8, "Ambient occlusion: 1 in the open, and 0 where no ambient light arrives.", []float32{1}, true},
	{Height, value.Number, pix.Data, 16, "The relief, within 0..1.", []float32{0.5}, false},
	{Emissive, value.Color, pix.SRGB, 8, "The light that it gives off.", []float32{0}, true},
	{Opacity, value.Number, pix.Data, 8, "1 where it is solid, and 0 where it is cut away.", []float32{1}, true},
}

// Lookup returns the map with a name.
func Lookup(name string) (Map, bool) {
	if i := slices.IndexFunc(Maps, func(m Map) bool { return m.Name == name }); i >= 0 {
		return Maps[i], true
	}
	return Map{}, false
}

// Names lists the maps' names, in order.
func Names() []string {
	names := make([]string, len(Maps))
	for i, m := range Maps {
		names[i] = m.Name
	}
	return names
}

// Missing returns the map as it is in a material that lacks it, given which maps that has.
func (m Map) Missing(has func(name string) bool) Map {
	if m.Name == BaseColor && has(Emissive) {
		m.Default = []float32{0} // grey would wash out the glow
	}
	return m
}

// Constant returns the default as a normal, or else as a number, which converts to the map's Type.
func (m Map) Constant(b *ir.Builder) value.Value {
	v := value.Value{Type: value.Number}
	if m.Type == value.Normal {
		v.Type = value.Normal
	}
	for i, x := range m.Default {
		v.C[i] = b.Float(x)
	}
	return v
}

// Sources returns, for each of Maps, the place of the output that a viewer shows as that map, or -1.
// Where none is called base_color or normal, the first color or normal of another name stands in.
// Where that leaves nothing to see, the first output is the base color.
func Sources(outputs []pix.Spec) []int {
	sources := make([]int, len(Maps))
	for i, m := range Maps {
		sources[i] = slices.IndexFunc(outputs, func(s pix.Spec) bool { return s.Name == m.Name })
		if sources[i] < 0 && (m.Name == BaseColor || m.Name == Normal) {
			sources[i] = slices.IndexFunc(outputs, func(s pix.Spec) bool {
				_, standard := Lookup(s.Name)
				return s.Space == m.Space && !standard
			})
		}
	}
	if slices.Max(sources) < 0 {
		sources[0] = 0
	}
	return sources
}

// Misnamed returns the fix for an output that seems meant as one of the maps that a material lacks,
// such as metalness, or "".
func Misnamed(output string, has func(name string) bool) (fix string) {
	lacking, name := slices.Sorted(slices.Values(slices.DeleteFunc(Names(), has))), strings.ToLower(output)
	switch meant := diag.Nearest(name, lacking); {
	case slices.Contains([]string{"gloss", "glossiness", "smoothness"}, name) && !has(Roughness):
		return "add the output roughness, which is 1 minus this"
	case meant != "" && (meant[0] == name[0] || diag.Synonym(name, lacking) != ""): // weight is no slip for height
		return "name it " + meant
	}
	return ""
}
