// Package placement has the kinds that move, repeat and scatter fields.
package placement

import (
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
)

// Kinds returns the family's kinds.
func Kinds() []kind.Kind {
	return slices.Concat(atlasKinds(), scatterKinds(), stripsKinds(), texgenKinds(), tiltKinds(), transformKinds())
}
