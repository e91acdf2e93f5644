package pix

import "math"

// linearKnee is where the sRGB curve changes from a line to a power, in linear light.
const linearKnee = 0.0031308

// SRGBToLinear decodes an sRGB value to linear light. It does not clamp, and it gives the same
// bits on every platform.
func SRGBToLinear(v float64) float64 {
	if v <= 0.04045 {
		return v / 12.92
	}
	if v == 1 {
		return 1
	}
	x := (v + 0.055) / 1.055
	fifth := root(x, 5)
	return float64(x * x * fifth * fifth) // x^2.4
}

// LinearToSRGB encodes linear light as an sRGB value. It does not clamp, and it gives the same
// bits on every platform.
func LinearToSRGB(v float64) float64 {
	if v <= linearKnee {
		return float64(v * 12.92)
	}
	if v == 1 {
		return 1
	}
	third := root(v, 3)
	return float64(third*math.Sqrt(math.Sqrt(third))*1.055) - 0.055 // v^(5/12)
}

// root returns the cube or fifth root of a positive x by Newton's method, since math.Pow and
// math.Cbrt differ between platforms.
func root(x float64, n int64) float64 {
	if math.IsInf(x, 1) {
		return x
	}
	const one = 0x3ff << 52
	r := math.Float64frombits(uint64(one + (int64(math.Float64bits(x))-one)/n))
	for range 5 {
		power := r * r
		if n == 5 {
			power *= power
		}
		r += float64((x/power - r) / float64(n))
	}
	return r
}
