// Package rasters has the kinds that store a field as a picture and filter it.
package rasters

import (
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
)

// Kinds returns the family's kinds.
func Kinds() []kind.Kind {
	return slices.Concat(bufferKinds(), distanceKinds(), floodFillKinds(), reliefKinds(), smearKinds())
}
