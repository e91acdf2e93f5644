// Package patterns has the kinds that make regular patterns, and the image kind.
package patterns

import (
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
)

// Kinds returns the family's kinds.
func Kinds() []kind.Kind {
	return slices.Concat(bricksKinds(), cracksKinds(), fibresKinds(), herringboneKinds(), hexagonsKinds(), imageKinds(), scratchesKinds(), wavesKinds(), weaveKinds())
}
