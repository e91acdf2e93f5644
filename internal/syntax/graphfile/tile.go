package graphfile

import (
	"strings"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// tile reads the key tile, of a graph or a node.
func (r *reader) tile(n *yamlfile.Node) (tiling.Axes, bool) {
	text, ok := r.Word(n, "tile", "true, false, u or v", func(text string) bool {
		_, ok := parseTile(text)
		return ok
	})
	axes, _ := parseTile(text)
	return axes, ok
}

func parseTile(text string) (tiling.Axes, bool) {
	for _, one := range [...]tiling.Axes{tiling.U, tiling.V} {
		if strings.EqualFold(strings.TrimSpace(text), one.String()) {
			return one, true
		}
	}
	both, ok := yamlfile.ParseBool(text)
	if both {
		return tiling.Both, ok
	}
	return tiling.None, ok
}
