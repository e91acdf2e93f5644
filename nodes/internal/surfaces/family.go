// Package surfaces has the kinds that make normals and bundle maps.
package surfaces

import (
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
)

// Kinds returns the family's kinds.
func Kinds() []kind.Kind {
	return slices.Concat(bumpKinds(), materialKinds())
}
