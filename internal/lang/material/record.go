package material

import (
	"cmp"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// Fields that a material may have beside its maps.
const (
	Relief    = "relief"    // how tall a height of 1 stands, in widths
	Mask      = "mask"      // how much of each point it covers
	Weathered = "weathered" // where the last filter has changed it
	// BareHeight is the height under any thin coats, and the height itself if there are none. Filters read the
	// relief from it, so that a stack of them blurs one picture, and needs no pass between two of them.
	BareHeight = "bare_height"
)

// DefaultRelief is the Relief of a material whose file does not give one.
const DefaultRelief = 0.03

// MapsOf lists the maps that a record has, in the order of Maps. It is a material if there are any.
func MapsOf(r value.Record) []string {
	return slices.DeleteFunc(Names(), func(name string) bool { return !r.Has(name) })
}

// Combinable lists the fields that keep their meaning when a record's height is changed or mixed with another.
func Combinable(r value.Record) []string {
	return slices.DeleteFunc(slices.Clone(r.Names()), func(name string) bool { return name == BareHeight })
}

// Is reports whether a record is a material.
func Is(r value.Record) bool { return len(MapsOf(r)) > 0 }

// ReliefOf returns a material's Relief.
func ReliefOf(r value.Record) float32 { return cmp.Or(r.Physical().Relief, DefaultRelief) }

// DefaultOf returns what a map counts as in a record that lacks it, as that map's type.
func DefaultOf(b *ir.Builder, r value.Record, name string) value.Value {
	m, _ := Lookup(name)
	v, _ := m.Missing(r.Has).Constant(b).Convert(m.Type)
	return v
}

// Field returns a record's field, or one that a material implies: its Relief and BareHeight and, if it
// is complete, the default of a map that it lacks.
func Field(b *ir.Builder, r value.Record, name string) (value.Record, bool) {
	if name == Relief && (r.IsComplete() || !r.Has(Relief) && Is(r)) {
		return value.Plain(value.Of(b.Float(ReliefOf(r)))), true
	}
	if name == BareHeight && !r.Has(name) {
		name = Height
	}
	if _, isMap := Lookup(name); isMap && r.IsComplete() && !r.Has(name) {
		return value.Plain(DefaultOf(b, r, name)), true
	}
	return r.Field(name)
}

// Repeated returns the size of a material that is shrunk until it fits across the picture so many times.
func Repeated(size value.Physical, times float32) value.Physical {
	if times > 1e-6 && times < 1e6 && math.Abs(float64(times-1)) > 1e-4 {
		size.Assumed = size.Assumed || size.Relief == 0
		size.Width, size.Relief = size.Width*times, cmp.Or(size.Relief, DefaultRelief)/times
	}
	return size
}
