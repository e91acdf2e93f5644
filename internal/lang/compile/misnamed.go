package compile

import (
	"maps"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// Misnamed warns of each output that seems meant as a standard one that the program lacks, such as
// metalness. The reader is what goes by the standard names; uses says what it takes all the same.
func (p *Program) Misnamed(reader string, uses func(Output) bool) (warnings diag.List) {
	lacking := slices.DeleteFunc(slices.Sorted(maps.Keys(standardSpaces)), func(name string) bool {
		return slices.ContainsFunc(p.Outputs, func(out Output) bool { return out.Name == name })
	})
	for _, out := range p.Outputs {
		if _, standard := standardSpaces[out.Name]; standard || uses(out) {
			continue
		}
		warning, name := diag.Warnf(out.Pos, "%s does not use an output called %s", reader, out.Name), strings.ToLower(out.Name)
		switch meant := diag.Nearest(name, lacking); {
		case slices.Contains([]string{"gloss", "glossiness", "smoothness"}, name) && slices.Contains(lacking, "roughness"):
			warnings.Add(warning.WithFix("add the output roughness, which is 1 minus this"))
		case meant != "" && (meant[0] == name[0] || diag.Synonym(name, lacking) != ""): // weight is no slip for height
			warnings.Add(warning.WithFix("name it %s", meant))
		}
	}
	return warnings
}
