package geom

import "math"

// SinCos returns the sine and cosine of an angle in turns. Quarter turns are exact.
func SinCos(turns float64) (sin, cos float32) {
	quarters := math.Round(float64(turns * 4))
	x := float64((turns - float64(quarters/4)) * (2 * math.Pi))
	s, c := 1.0, 1.0
	for n := 12.0; n > 0; n -= 2 { // Taylor's series, innermost term first
		s = 1 - s*x*x/(n*(n+1))
		c = 1 - c*x*x/(n*(n-1))
	}
	s = float64(s * x)
	for range int(math.Mod(quarters, 4)) & 3 {
		s, c = c, 0-s
	}
	return float32(s), float32(c)
}

// Angle returns the angle between two unit vectors, in radians.
func Angle(a, b Vec3) float32 {
	y, x := float64(a.Cross(b).Length()), float64(a.Dot(b))
	if y == 0 && x == 0 {
		return 0
	}
	obtuse := x < 0
	x = math.Abs(x)
	for range 3 { // halve the angle until a short series gives its arc tangent
		x += math.Sqrt(float64(x*x) + float64(y*y))
	}
	t, sum := y/x, 0.0
	for n := 9.0; n > 0; n -= 2 {
		sum = 1/n - float64(sum*t*t)
	}
	angle := float64(8 * t * sum)
	if obtuse {
		angle = math.Pi - angle
	}
	return float32(angle)
}

// Orbit returns the right, up and back of an eye that starts on +z, goes yaw degrees round toward
// +x and pitch degrees up toward +y, and looks at the origin.
func Orbit(yaw, pitch float64) Frame {
	sinYaw, cosYaw := SinCos(yaw / 360)
	sinPitch, cosPitch := SinCos(pitch / 360)
	right, back := V3(cosYaw, 0, 0-sinYaw), V3(sinYaw, 0, cosYaw).Scale(cosPitch).Add(V3(0, sinPitch, 0))
	return Frame{X: right, Y: back.Cross(right), Z: back}
}
