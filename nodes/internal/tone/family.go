// Package tone has the kinds that change and combine values and colors.
package tone

import (
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
)

// Kinds returns the family's kinds.
func Kinds() []kind.Kind {
	return slices.Concat(blendKinds(), envCombineKinds(), layerKinds(), pickKinds(), rampKinds(), toneKinds())
}
