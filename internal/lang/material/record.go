package material

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// Fields that a material may have beside its maps.
const (
	Relief    = "relief"    // how tall a height of 1 stands, in widths
	Mask      = "mask"      // how much of each point it covers
	Weathered = "weathered" // where the last filter has changed it
)

// DefaultRelief is the Relief of a material whose file does not give one.
const DefaultRelief = 0.03

// MapsOf lists the maps that a record has, in the order of Maps. It is a material if there are any.
func MapsOf(r value.Record) []string {
	return slices.DeleteFunc(Names(), func(name string) bool { return !r.Has(name) })
}

// Is reports whether a record is a material.
func Is(r value.Record) bool { return len(MapsOf(r)) > 0 }

// ReliefOf returns a material's Relief.
func ReliefOf(r value.Record) float32 { return cmp.Or(r.Physical().Relief, DefaultRelief) }

// Field returns a record's field, or one that a material implies: its Relief, and, if it is complete,
// the default of a map that it lacks.
func Field(b *ir.Builder, r value.Record, name string) (value.Record, bool) {
	if name == Relief && (r.IsComplete() || !r.Has(Relief) && Is(r)) {
		return value.Plain(value.Of(b.Float(ReliefOf(r)))), true
	}
	if m, isMap := Lookup(name); isMap && r.IsComplete() && !r.Has(name) {
		v, _ := m.Missing(r.Has).Constant(b).Convert(m.Type)
		return value.Plain(v), true
	}
	return r.Field(name)
}
