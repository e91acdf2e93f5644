// Package geom is vector arithmetic that gives the same bits on every platform: each product is
// rounded before it is added, so no compiler can fuse the two.
package geom

import "math"

// Vec2 is a point or direction in a plane.
type Vec2 struct{ X, Y float32 }

// Add returns a + b.
func (a Vec2) Add(b Vec2) Vec2 { return Vec2{a.X + b.X, a.Y + b.Y} }

// Sub returns a - b.
func (a Vec2) Sub(b Vec2) Vec2 { return Vec2{a.X - b.X, a.Y - b.Y} }

// Scale returns a times s.
func (a Vec2) Scale(s float32) Vec2 { return Vec2{float32(a.X * s), float32(a.Y * s)} }

// Mul returns the product of a and b, part by part.
func (a Vec2) Mul(b Vec2) Vec2 { return Vec2{float32(a.X * b.X), float32(a.Y * b.Y)} }

// Dot returns the dot product.
func (a Vec2) Dot(b Vec2) float32 { return float32(a.X*b.X) + float32(a.Y*b.Y) }

// Cross returns twice the signed area of the triangle that a and b span.
func (a Vec2) Cross(b Vec2) float32 { return float32(a.X*b.Y) - float32(a.Y*b.X) }

// Length returns the Euclidean length.
func (a Vec2) Length() float32 { return Sqrt(a.Dot(a)) }

// Vec3 is a point, direction or color.
type Vec3 struct{ X, Y, Z float32 }

// V3 returns the vector (x, y, z).
func V3(x, y, z float32) Vec3 { return Vec3{x, y, z} }

// V2 returns the vector (x, y).
func V2(x, y float32) Vec2 { return Vec2{x, y} }

// Add returns a + b.
func (a Vec3) Add(b Vec3) Vec3 { return Vec3{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a - b.
func (a Vec3) Sub(b Vec3) Vec3 { return Vec3{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns a times s.
func (a Vec3) Scale(s float32) Vec3 {
	return Vec3{float32(a.X * s), float32(a.Y * s), float32(a.Z * s)}
}

// Mul returns the product of a and b, part by part.
func (a Vec3) Mul(b Vec3) Vec3 {
	return Vec3{float32(a.X * b.X), float32(a.Y * b.Y), float32(a.Z * b.Z)}
}

// Dot returns the dot product.
func (a Vec3) Dot(b Vec3) float32 { return float32(a.X*b.X) + float32(a.Y*b.Y) + float32(a.Z*b.Z) }

// Cross returns the right-handed cross product.
func (a Vec3) Cross(b Vec3) Vec3 {
	return Vec3{
		float32(a.Y*b.Z) - float32(a.Z*b.Y),
		float32(a.Z*b.X) - float32(a.X*b.Z),
		float32(a.X*b.Y) - float32(a.Y*b.X),
	}
}

// Length returns the Euclidean length.
func (a Vec3) Length() float32 { return Sqrt(a.Dot(a)) }

// Unit returns a at length 1, or the zero vector if a has no direction.
func (a Vec3) Unit() Vec3 {
	if squared := a.Dot(a); squared > 1e-36 && squared < 1e36 {
		return a.Scale(1 / Sqrt(squared))
	}
	x, y, z := float64(a.X), float64(a.Y), float64(a.Z)
	length := math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z))
	if !(length > 0) || math.IsInf(length, 0) {
		return Vec3{}
	}
	return Vec3{float32(x / length), float32(y / length), float32(z / length)}
}

// Mix returns the point a fraction t of the way from a to b.
func (a Vec3) Mix(b Vec3, t float32) Vec3 { return a.Add(b.Sub(a).Scale(t)) }

// Flatten returns a without its part along the unit vector normal.
func (a Vec3) Flatten(normal Vec3) Vec3 { return a.Sub(normal.Scale(a.Dot(normal))) }

// Perpendicular returns some unit vector at right angles to a.
func (a Vec3) Perpendicular() Vec3 {
	if a.Y*a.Y > float32(a.X*a.X)+float32(a.Z*a.Z) {
		return Vec3{a.Y, -a.X, 0}.Unit()
	}
	return Vec3{a.Z, 0, -a.X}.Unit()
}

// Array returns the vector's three numbers.
func (a Vec3) Array() [3]float32 { return [3]float32{a.X, a.Y, a.Z} }

// Frame is three axes.
type Frame struct{ X, Y, Z Vec3 }

// Out returns the vector whose coordinates in the frame are v.
func (f *Frame) Out(v Vec3) Vec3 { return f.X.Scale(v.X).Add(f.Y.Scale(v.Y)).Add(f.Z.Scale(v.Z)) }

// In undoes Out for a frame whose axes are unit vectors at right angles.
func (f *Frame) In(v Vec3) Vec3 { return Vec3{f.X.Dot(v), f.Y.Dot(v), f.Z.Dot(v)} }

// Solve returns the unit vector that Out takes to the direction of v, whatever the axes' lengths
// and angles. It is zero if they lie in one plane and v does too.
func (f *Frame) Solve(v Vec3) Vec3 {
	inverse := Frame{f.Y.Cross(f.Z), f.Z.Cross(f.X), f.X.Cross(f.Y)}
	if f.X.Dot(inverse.X) < 0 {
		v = v.Scale(-1)
	}
	return inverse.In(v).Unit()
}

// Sqrt returns the square root, correctly rounded.
func Sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }
