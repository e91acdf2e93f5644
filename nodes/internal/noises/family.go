// Package noises has the kinds that make noise.
package noises

import (
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
)

// Kinds returns the family's kinds.
func Kinds() []kind.Kind {
	return slices.Concat(noiseKinds(), ridgedKinds(), worleyKinds())
}
