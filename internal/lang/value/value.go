// Package value gives types to the scalar program: numbers, vectors and colors as they exist
// while a graph is lowered.
package value

import "github.com/texgraph/texgraph/internal/backend/ir"

// Type is a type of the expression language.
type Type uint8

// The types. Invalid stands in for a value whose fault has been reported: whatever is made from
// it is Invalid too, and is not reported again.
const (
	Invalid Type = iota
	Number
	Bool
	Vec2
	Vec3
	Vec4
	Color  // linear light with straight alpha
	Normal // x right, y up, z out of the surface
)

// Size returns the number of components.
func (t Type) Size() int { return [...]int{0, 1, 1, 2, 3, 4, 4, 3}[t] }

// Width returns how many components arithmetic acts on: all but a color's alpha.
func (t Type) Width() int {
	if t == Color {
		return 3
	}
	return t.Size()
}

// String returns the type's name in the language.
func (t Type) String() string {
	return [...]string{"invalid value", "number", "bool", "vec2", "vec3", "vec4", "color", "normal"}[t]
}

// Value is a typed group of scalars. Components past the type's size are 0. A Bool's is a mask.
type Value struct {
	Type Type
	C    [4]ir.Ref
}

// Of returns a number or a vector, by the count of its 1 to 4 components.
func Of(components ...ir.Ref) Value {
	v := Value{Type: [...]Type{Invalid, Number, Vec2, Vec3, Vec4}[len(components)]}
	copy(v.C[:], components)
	return v
}

// RGBA returns a color.
func RGBA(r, g, b, a ir.Ref) Value { return Value{Color, [4]ir.Ref{r, g, b, a}} }

// Components returns the components that the type has.
func (v Value) Components() []ir.Ref { return v.C[:v.Type.Size()] }

// Map applies f to every component, alpha included.
func (v Value) Map(f func(ir.Ref) ir.Ref) Value {
	for i := range v.Type.Size() {
		v.C[i] = f(v.C[i])
	}
	return v
}

// Numeric returns a bool as 0 or 1, and any other value as it is.
func (v Value) Numeric(b *ir.Builder) Value {
	if v.Type == Bool {
		return Of(b.Select(v.C[0], ir.One, ir.Zero))
	}
	return v
}

// Zip applies f to each pair of components of two values of one type, alpha included.
func Zip(x, y Value, f func(x, y ir.Ref) ir.Ref) Value {
	for i := range x.Type.Size() {
		x.C[i] = f(x.C[i], y.C[i])
	}
	return x
}

// Convert returns v as another type, where the language accepts that: a number spreads over a
// vector, a number, vec3 or vec4 is a linear color, and a vec3 and a normal pass for each other.
func (v Value) Convert(to Type) (Value, bool) {
	switch {
	case v.Type == to:
		return v, true
	case to == Color && v.Type == Number:
		return RGBA(v.C[0], v.C[0], v.C[0], ir.One), true
	case to == Color && (v.Type == Vec3 || v.Type == Normal):
		return RGBA(v.C[0], v.C[1], v.C[2], ir.One), true
	case v.Type == Number && to >= Vec2 && to <= Vec4:
		return Value{Type: to}.Map(func(ir.Ref) ir.Ref { return v.C[0] }), true
	case to == Color && v.Type == Vec4, to == Vec3 && v.Type == Normal, to == Normal && v.Type == Vec3:
		return Value{to, v.C}, true
	}
	return Value{}, false
}

// Common returns the type that values of both types convert to, or Invalid.
func Common(x, y Type) Type {
	x, y = min(x, y), max(x, y)
	switch {
	case x == y:
		return x
	case x == Number && y == Normal, x == Vec3 && y == Normal:
		return Vec3
	case x == Color && y == Normal:
		return Color
	}
	if _, ok := (Value{Type: x}).Convert(y); ok {
		return y
	}
	return Invalid
}
