package raster

import "math"

// Products are converted explicitly throughout this package, so that no platform fuses them into a sum.

// within clamps v to lo..hi, and takes NaN as 0.
func within(v, lo, hi float64) float64 {
	if math.IsNaN(v) {
		v = 0
	}
	return min(max(v, lo), hi)
}

func squared(x, y float64) float64 { return float64(x*x) + float64(y*y) }

func floor(v float64) int { return int(math.Floor(v)) }

func ceil(v float64) int { return int(math.Ceil(v)) }

// bell is exp(-z²/2), for z up to about 5.
func bell(z float64) float64 {
	x, v := z*z/-128, 1.0
	for k := 8.0; k > 0; k-- {
		v = 1 + float64(v*x)/k
	}
	for range 6 {
		v *= v
	}
	return float64(v)
}

// heading returns the unit vector at an angle, exactly for multiples of 90 degrees.
func heading(degrees float64) (x, y float64) {
	degrees = math.Mod(within(degrees, -math.MaxFloat32, math.MaxFloat32), 360)
	quarters := math.Round(degrees / 90)
	a := (degrees - float64(quarters*90)) * (math.Pi / 180)
	x, y = 1, 1
	for k := 14.0; k > 0; k -= 2 {
		x = 1 - x*a*a/(k*(k-1))
		y = 1 - y*a*a/(k*(k+1))
	}
	y = float64(y * a)
	for range int(quarters) & 3 {
		x, y = -y, x
	}
	return x, y
}

// rank maps floats to integers of the same order, which compare without branches.
func rank(v float32) int32 {
	bits := int32(math.Float32bits(v))
	return bits ^ (bits >> 31 & math.MaxInt32)
}

func unrank(r int32) float32 {
	return math.Float32frombits(uint32(r ^ (r >> 31 & math.MaxInt32)))
}
