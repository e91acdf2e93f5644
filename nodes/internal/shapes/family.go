// Package shapes has the kinds that draw one shape or slope.
package shapes

import (
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
)

// Kinds returns the family's kinds.
func Kinds() []kind.Kind {
	return slices.Concat(gradientKinds(), shapesKinds())
}
